//! What an adapter says of its type, and the `Ring` and `Field` that follow from it.

use alloc::vec::Vec;
use core::any::TypeId;

use super::own::{Adapted, Own};
use crate::Field;
use crate::home::{Job, carry};

/// From this many squarings, the way to our field and back costs less than it saves.
pub(super) const CARRIED_SQUARINGS: usize = 32;

pub(super) trait Foreign: Adapted {
    /// The element with this number, which is below the order.
    fn read(&self, number: &[u64]) -> Self::Elem;

    /// As `Ring::to_words`.
    fn write(&self, a: &Self::Elem, number: &mut [u64]);

    /// 1 or 0.
    fn bit(&self, is_one: bool) -> Self::Elem;

    fn squared(a: &Self::Elem) -> Self::Elem;

    /// Whether an element can have a form that its own operators or `==` get wrong.
    #[inline]
    fn is_lazy(&self) -> bool {
        false
    }

    /// The one form of `a` that they get right.
    #[inline]
    fn normal(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// `operator` on two elements in any form.
    #[inline]
    fn apply(
        &self,
        (a, b): (&Self::Elem, &Self::Elem),
        operator: impl Fn(&Self::Elem, &Self::Elem) -> Self::Elem,
    ) -> Self::Elem {
        match self.is_lazy() {
            true => self.normal(&operator(&self.normal(a), &self.normal(b))),
            false => operator(a, b),
        }
    }
}

/// The long operations of a field, each on a slice.
#[derive(Clone, Copy)]
pub(super) enum Long<'a> {
    Power(&'a [u64]),
    Squarings(usize),
    Inverse,
}

impl Long<'_> {
    pub fn of<A: Foreign>(self, adapter: &A, a: &A::Elem) -> A::Elem {
        let mut one = [a.clone()];
        Own::run(adapter, (self, &mut one[..]));
        let [result] = one;
        result
    }

    fn on<F: Field>(self, field: &F, a: &mut [F::Elem]) {
        match (self, a) {
            (Self::Power(exponent), a) => field.pow_slice(a, exponent),
            (Self::Squarings(n), a) => field.square_slice(a, n),
            (Self::Inverse, [a]) => *a = field.inv(a).unwrap_or_else(|| field.zero()),
            (Self::Inverse, a) => field.inv_slice(a),
        }
    }
}

impl<A: Foreign> Job<A> for (Long<'_>, &mut [A::Elem]) {
    type Output = ();

    fn here(self, field: &A) {
        Own::run(field, self);
    }

    fn abroad<H: Field>(self, field: &A, home: &H, _: Option<TypeId>) {
        let (operation, values) = self;
        if let [a] = values {
            let mut one = [carry(field, home, a)];
            operation.on(home, &mut one);
            *a = carry(home, field, &one[0]);
            return;
        }
        let mut carried: Vec<_> = values.iter().map(|a| carry(field, home, a)).collect();
        operation.on(home, &mut carried);
        for (a, result) in values.iter_mut().zip(&carried) {
            *a = carry(home, field, result);
        }
    }
}

/// Implements `Ring` and `Field` for a [`Foreign`] whose elements have the usual operators.
macro_rules! adapter {
    ([$($generics:tt)*] $adapter:ty, $element:ty $(, $item:item)*) => {
        const _: () = {
            use $crate::adapters::foreign::{CARRIED_SQUARINGS, Foreign, Long};
            use $crate::adapters::own::Own;
            use $crate::{Field, NotInvertible, Ring};

            #[allow(clippy::clone_on_copy, reason = "some elements are on the heap")]
            impl<$($generics)*> Ring for $adapter {
                type Elem = $element;

                $crate::ring::degree_one_items!();

                #[inline]
                fn zero(&self) -> $element {
                    self.bit(false)
                }

                #[inline]
                fn one(&self) -> $element {
                    self.bit(true)
                }

                fn from_u64(&self, n: u64) -> $element {
                    match *self.order() {
                        [p] => self.read(&[n % p]),
                        _ => self.read(&[n]),
                    }
                }

                fn from_words(&self, number: &[u64]) -> Option<$element> {
                    let is_reduced = $crate::internal::words::compare(number, self.order()).is_lt();
                    is_reduced.then(|| self.read(number))
                }

                fn to_words(&self, a: &$element, number: &mut [u64]) {
                    self.write(a, number);
                }

                #[inline]
                fn add(&self, a: &$element, b: &$element) -> $element {
                    self.apply((a, b), |a, b| a.clone() + b)
                }

                #[inline]
                fn sub(&self, a: &$element, b: &$element) -> $element {
                    self.apply((a, b), |a, b| a.clone() - b)
                }

                #[inline]
                fn mul(&self, a: &$element, b: &$element) -> $element {
                    self.apply((a, b), |a, b| a.clone() * b)
                }

                #[inline]
                fn square(&self, a: &$element) -> $element {
                    self.apply((a, a), |a, _| Self::squared(a))
                }

                fn square_n(&self, a: &$element, n: usize) -> $element {
                    match n {
                        ..CARRIED_SQUARINGS => (0..n).fold(self.normal(a), |a, _| self.square(&a)),
                        _ => Long::Squarings(n).of(self, a),
                    }
                }

                fn pow(&self, a: &$element, exponent: &[u64]) -> $element {
                    Long::Power(exponent).of(self, a)
                }

                fn pow_slice(&self, a: &mut [$element], exponent: &[u64]) {
                    Own::run(self, (Long::Power(exponent), a));
                }

                fn try_inv(&self, a: &$element) -> Result<$element, NotInvertible> {
                    let inverse = (!self.is_zero(a)).then(|| Long::Inverse.of(self, a));
                    inverse.ok_or(NotInvertible::ZERO)
                }

                #[inline]
                fn is_zero(&self, a: &$element) -> bool {
                    self.normal(a) == self.zero()
                }

                #[inline]
                fn is_one(&self, a: &$element) -> bool {
                    self.normal(a) == self.one()
                }

                #[inline]
                fn normalise(&self, a: &mut $element) {
                    if self.is_lazy() {
                        *a = self.normal(a);
                    }
                }

                $($item)*
            }

            impl<$($generics)*> Field for $adapter {
                $crate::field::prime_field_items!();

                fn inv_slice(&self, a: &mut [$element]) {
                    Own::run(self, (Long::Inverse, a));
                }

                fn legendre(&self, a: &$element) -> i8 {
                    $crate::field::legendre_by_jacobi(self, a)
                }

                #[inline]
                fn at_home<J: $crate::home::Job<Self>>(&self, job: J) -> J::Output {
                    Own::run(self, job)
                }
            }
        };
    };
}
pub(super) use adapter;
