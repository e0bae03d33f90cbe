//! The arithmetic and the printing that both kinds of element share.

/// The type supplies `ring()`, `bare()`, `with(bare)`, and `operand(other)`, which is the bare
/// value of the right-hand side.
macro_rules! number {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// Whether this is 0.
            #[inline]
            pub fn is_zero(&self) -> bool {
                self.ring().is_zero(self.bare())
            }

            /// `self * self`.
            #[inline]
            #[must_use]
            pub fn square(&self) -> Self {
                self.with(self.ring().square(self.bare()))
            }

            /// The power. 0^0 is 1.
            #[inline]
            #[must_use]
            pub fn pow(&self, exponent: u64) -> Self {
                // The powers that formulas have cost only their products.
                match exponent {
                    2 => self.square(),
                    3 => self.square() * self,
                    4 => self.square().square(),
                    _ => self.with(self.ring().pow(self.bare(), &[exponent])),
                }
            }

            /// The power for any integer. A negative one is a power of the inverse.
            ///
            /// It needs the feature `alloc`.
            ///
            /// # Errors
            /// The exponent is negative, and there is no inverse.
            #[cfg(feature = "alloc")]
            pub fn pow_integer(
                &self,
                exponent: impl Into<$crate::Integer>,
            ) -> Result<Self, $crate::NotInvertible> {
                let power = self.ring().pow_integer(self.bare(), &exponent.into())?;
                Ok(self.with(power))
            }

            /// `1 / self`, or `None` where `/` would panic.
            #[inline]
            pub fn inv(&self) -> Option<Self> {
                Some(self.with(self.ring().try_inv(self.bare()).ok()?))
            }

            /// The number of this element: in a prime field, its least value.
            ///
            /// It needs the feature `alloc`.
            #[cfg(feature = "alloc")]
            pub fn to_integer(&self) -> $crate::Integer {
                self.ring().to_integer(self.bare())
            }

            #[inline]
            fn integer(&self, n: i64) -> Self {
                self.with(self.ring().from_i64(n))
            }

            #[inline]
            #[track_caller]
            fn plus(&self, other: &Self) -> Self {
                self.with(self.ring().add(self.bare(), self.operand(other)))
            }

            #[inline]
            #[track_caller]
            fn minus(&self, other: &Self) -> Self {
                self.with(self.ring().sub(self.bare(), self.operand(other)))
            }

            #[inline]
            #[track_caller]
            fn times(&self, other: &Self) -> Self {
                self.with(self.ring().mul(self.bare(), self.operand(other)))
            }

            #[track_caller]
            fn over(&self, other: &Self) -> Self {
                self.times(&other.inv().expect("the divisor has no inverse"))
            }
        }

        impl<$($generics)*> core::ops::Neg for &$type {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                self.with(self.ring().neg(self.bare()))
            }
        }

        impl<$($generics)*> core::ops::Neg for $type {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                -&self
            }
        }

        $crate::element::operators::binary!([$($generics)*] $type, Add add AddAssign add_assign plus);
        $crate::element::operators::binary!([$($generics)*] $type, Sub sub SubAssign sub_assign minus);
        $crate::element::operators::binary!([$($generics)*] $type, Mul mul MulAssign mul_assign times);
        $crate::element::operators::binary!([$($generics)*] $type, Div div DivAssign div_assign over);
        $crate::element::operators::printing!([$($generics)*] $type, Display);
        $crate::element::operators::printing!([$($generics)*] $type, Debug);
        $crate::element::operators::printing!([$($generics)*] $type, LowerHex);
    };
}

/// One operator, for every pair of an element, a reference to one, and an `i64`. With only one
/// type of integer, the type of `3 * x` is known without a suffix.
macro_rules! binary {
    ($generics:tt $type:ty, $operator:ident $method:ident $assign:ident $assign_method:ident $by:ident) => {
        $crate::element::operators::binary! {
            @each $generics $type, $operator $method, |a, b|
            $type, $type => a.$by(&b);
            $type, &$type => a.$by(b);
            &$type, $type => a.$by(&b);
            &$type, &$type => a.$by(b);
            $type, i64 => a.$by(&a.integer(b));
            &$type, i64 => a.$by(&a.integer(b));
            i64, $type => b.integer(a).$by(&b);
            i64, &$type => b.integer(a).$by(b);
        }
        $crate::element::operators::binary!(@assign $generics $type, $type, $operator $method $assign $assign_method);
        $crate::element::operators::binary!(@assign $generics $type, &$type, $operator $method $assign $assign_method);
        $crate::element::operators::binary!(@assign $generics $type, i64, $operator $method $assign $assign_method);
    };
    (@each $generics:tt $type:ty, $operator:ident $method:ident, |$a:ident, $b:ident| $($left:ty, $right:ty => $body:expr;)*) => {$(
        $crate::element::operators::binary!(@one $generics $type, $operator $method, |$a: $left, $b: $right| $body);
    )*};
    (@one [$($generics:tt)*] $type:ty, $operator:ident $method:ident, |$a:ident: $left:ty, $b:ident: $right:ty| $body:expr) => {
        impl<$($generics)*> core::ops::$operator<$right> for $left {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> $type {
                let $a = self;
                $body
            }
        }
    };
    (@assign [$($generics:tt)*] $type:ty, $right:ty, $operator:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<$($generics)*> core::ops::$assign<$right> for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = core::ops::$operator::$method(&*self, other);
            }
        }
    };
}

macro_rules! printing {
    ([$($generics:tt)*] $type:ty, $format:ident) => {
        impl<$($generics)*> core::fmt::$format for $type {
            fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::$format::fmt(&self.ring().display(self.bare()), formatter)
            }
        }
    };
}

pub(super) use {binary, number, printing};
