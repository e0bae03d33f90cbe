//! zkcrypto's prime fields, for both versions of ff.
//!
//! The trait promises a canonical form only through `to_repr` and `from_repr`, and no byte order.
//! k256's base field leaves sums unreduced, compares raw limbs, and is wrong once too many sums
//! pile up. So each type is probed once, for its byte order and for such laziness.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, Mul, Sub};

use super::own::{Adapted, Own};
use crate::internal::words;

/// The values that are tried for laziness, after the edges.
const PROBES: usize = 32;

/// What the two versions have in common.
pub(super) trait Repr {
    type Value: Copy
        + Eq
        + Add<Output = Self::Value>
        + Sub<Output = Self::Value>
        + Mul<Output = Self::Value>;
    type Bytes: Default + AsRef<[u8]> + AsMut<[u8]>;
    const BITS: usize;
    /// 0, 1 and 1/2.
    const CONSTANTS: [Self::Value; 3];

    fn encode(a: &Self::Value) -> Self::Bytes;
    fn decode(bytes: Self::Bytes) -> Option<Self::Value>;
    fn is_odd(a: &Self::Value) -> bool;

    fn canonical(a: &Self::Value) -> Self::Value {
        Self::decode(Self::encode(a)).unwrap_or(*a)
    }
}

/// What the probes found.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Findings {
    pub own: Own,
    pub layout: Layout,
    pub is_lazy: bool,
}

impl Findings {
    pub fn of<A: Repr + Adapted>() -> Self {
        let layout = Layout::of::<A>();
        let mut order = layout.number::<A>(&minus_one::<A>());
        words::mul_add_word(&mut order, 1, 1);
        Self {
            own: Own::new::<A>(&order),
            layout,
            is_lazy: is_lazy::<A>(),
        }
    }
}

fn minus_one<A: Repr>() -> A::Value {
    let [zero, one, _] = A::CONSTANTS;
    A::canonical(&(zero - one))
}

/// Whether some constant or result is unequal to its canonical form.
fn is_lazy<A: Repr>() -> bool {
    let ([zero, one, half], minus_one) = (A::CONSTANTS, minus_one::<A>());
    let next = |a: &A::Value| Some(A::canonical(&(A::canonical(&(*a * *a)) + half)));
    let mixed = core::iter::successors(next(&half), next).take(PROBES);
    let values: Vec<_> = [zero, one, minus_one, half]
        .into_iter()
        .chain(mixed)
        .collect();
    let differs = |a: A::Value| A::canonical(&a) != a;
    values.iter().any(|&a| {
        differs(a)
            || values[..8]
                .iter()
                .any(|&b| differs(a + b) || differs(a - b) || differs(a * b))
    })
}

/// How `to_repr` lays out a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    LittleEndian,
    BigEndian,
    Opaque,
}

impl Layout {
    fn of<A: Repr>() -> Self {
        // A type below 2^17 may not take the constants here, and is quick to read bit by bit.
        if A::BITS <= 17 {
            return Self::Opaque;
        }
        // Every byte of the first number differs, and the second reaches the top byte.
        let bytes =
            |word: usize| u64::from_le_bytes(core::array::from_fn(|i| (8 * word + i + 1) as u8));
        let mut counting: Vec<_> = (0..A::BITS.div_ceil(64)).map(bytes).collect();
        let spare = 64 * counting.len() + 1 - A::BITS;
        words::shift_right(&mut counting, spare);
        let fits = |layout: &Self| {
            [counting.clone(), layout.number::<A>(&minus_one::<A>())]
                .iter()
                .zip([Self::Opaque.read::<A>(&counting), minus_one::<A>()])
                .all(|(number, value)| {
                    let is_value = |a| A::encode(&a).as_ref() == A::encode(&value).as_ref();
                    layout.number::<A>(&value) == *number
                        && is_value(layout.read::<A>(number))
                        && is_value(Self::Opaque.read::<A>(number))
                })
        };
        let known = [Self::LittleEndian, Self::BigEndian];
        known.into_iter().find(fits).unwrap_or(Self::Opaque)
    }

    fn number<A: Repr>(self, a: &A::Value) -> Vec<u64> {
        let mut number = vec![0; A::BITS.div_ceil(64)];
        self.write::<A>(a, &mut number);
        number
    }

    pub fn write<A: Repr>(self, a: &A::Value, number: &mut [u64]) {
        number.fill(0);
        if self == Self::Opaque {
            let ([_, one, half], mut rest) = (A::CONSTANTS, A::canonical(a));
            for bit in 0..A::BITS.min(64 * number.len()) {
                if A::is_odd(&rest) {
                    number[bit / 64] |= 1 << (bit % 64);
                    rest = A::canonical(&(rest - one));
                }
                rest = A::canonical(&(rest * half));
            }
            return;
        }
        let mut bytes = A::encode(a);
        if self == Self::BigEndian {
            bytes.as_mut().reverse();
        }
        for (word, chunk) in number.iter_mut().zip(bytes.as_ref().chunks(8)) {
            let mut whole = [0; 8];
            whole[..chunk.len()].copy_from_slice(chunk);
            *word = u64::from_le_bytes(whole);
        }
    }

    pub fn read<A: Repr>(self, number: &[u64]) -> A::Value {
        let [zero, one, _] = A::CONSTANTS;
        if self == Self::Opaque {
            // Some types take `From<u64>` only below the modulus, so it is not used.
            return (0..words::bit_len(number))
                .rev()
                .fold(A::canonical(&zero), |high, bit| {
                    A::canonical(&(high + high + if words::bit(number, bit) { one } else { zero }))
                });
        }
        let mut bytes = A::Bytes::default();
        bytes.as_mut().fill(0);
        for (chunk, word) in bytes.as_mut().chunks_mut(8).zip(number) {
            chunk.copy_from_slice(&word.to_le_bytes()[..chunk.len()]);
        }
        if self == Self::BigEndian {
            bytes.as_mut().reverse();
        }
        A::decode(bytes).unwrap_or(zero)
    }
}

/// Defines `FfField` for the version of ff with this crate name.
macro_rules! ff_field {
    ($ff:ident) => {
        use core::any::TypeId;
        use core::marker::PhantomData;

        use super::foreign::{Foreign, adapter};
        use super::own::{Adapted, Own};
        use super::repr::{Findings, Repr};

        /// The field whose elements are the `ff::PrimeField` type `T`.
        ///
        /// `T` is inferred from the elements: `rth_root::sqrt(&FfField::new(), &a)`. Where `T`
        /// leaves sums unreduced, as k256's base field does, any form is taken, and results are
        /// in the form that `from_repr` gives.
        ///
        /// It needs the feature `ff-0_14`, or in the module `ff_0_13` the feature `ff-0_13`.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct FfField<T> {
            findings: &'static Findings,
            element: PhantomData<T>,
        }

        impl<T: $ff::PrimeField> FfField<T> {
            /// The field. The first call for a type finds its modulus and byte order, and later
            /// ones cost a look-up. It trusts `T` that the modulus is prime.
            pub fn new() -> Self {
                Self {
                    findings: $crate::home::kept(TypeId::of::<Self>(), Findings::of::<Self>),
                    element: PhantomData,
                }
            }
        }

        impl<T: $ff::PrimeField> Default for FfField<T> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<T: $ff::PrimeField> Repr for FfField<T> {
            type Value = T;
            type Bytes = T::Repr;
            const BITS: usize = T::NUM_BITS as usize;
            const CONSTANTS: [T; 3] = [T::ZERO, T::ONE, T::TWO_INV];

            fn encode(a: &T) -> T::Repr {
                a.to_repr()
            }

            fn decode(bytes: T::Repr) -> Option<T> {
                T::from_repr_vartime(bytes)
            }

            fn is_odd(a: &T) -> bool {
                a.is_odd().into()
            }
        }

        impl<T: $ff::PrimeField> Adapted for FfField<T> {
            const WORDS: usize = Self::BITS.div_ceil(64);
            const LASTS: bool = true;

            #[inline]
            fn own(&self) -> &Own {
                &self.findings.own
            }
        }

        impl<T: $ff::PrimeField> Foreign for FfField<T> {
            fn read(&self, number: &[u64]) -> T {
                self.findings.layout.read::<Self>(number)
            }

            fn write(&self, a: &T, number: &mut [u64]) {
                self.findings.layout.write::<Self>(a, number);
            }

            #[inline]
            fn bit(&self, is_one: bool) -> T {
                self.normal(&if is_one { T::ONE } else { T::ZERO })
            }

            #[inline]
            fn squared(a: &T) -> T {
                a.square()
            }

            #[inline]
            fn is_lazy(&self) -> bool {
                self.findings.is_lazy
            }

            #[inline]
            fn normal(&self, a: &T) -> T {
                if self.is_lazy() { Self::canonical(a) } else { *a }
            }
        }

        adapter!(
            [T: $ff::PrimeField] FfField<T>,
            T,
            fn order(&self) -> &[u64] {
                &self.findings.own.order
            }
        );
    };
}
pub(super) use ff_field;

#[cfg(test)]
mod tests {
    use core::ops::{Add, Mul, Sub};

    use super::*;

    const P: u64 = (1 << 31) - 1;

    /// Sums stay unreduced, and the bytes are those of three times the value.
    #[derive(Clone, Copy, PartialEq, Eq)]
    struct Odd(u64);

    macro_rules! operator {
        ($trait:ident $method:ident, $value:expr) => {
            impl $trait for Odd {
                type Output = Self;

                fn $method(self, other: Self) -> Self {
                    Self($value(self.0, other.0))
                }
            }
        };
    }
    operator!(Add add, |a, b| a + b);
    operator!(Sub sub, |a, b| a + P - b % P);
    operator!(Mul mul, |a, b| a * b % P);

    impl Repr for Odd {
        type Value = Self;
        type Bytes = [u8; 8];
        const BITS: usize = 31;
        const CONSTANTS: [Self; 3] = [Self(0), Self(1), Self(1 << 30)];

        fn encode(a: &Self) -> [u8; 8] {
            (a.0 * 3 % P).to_le_bytes()
        }

        fn decode(bytes: [u8; 8]) -> Option<Self> {
            let thrice = Some(u64::from_le_bytes(bytes)).filter(|&n| n < P)?;
            Some(Self(thrice * (P - P / 3) % P))
        }

        fn is_odd(a: &Self) -> bool {
            a.0 % 2 == 1
        }
    }

    #[test]
    fn an_opaque_lazy_type_is_read_bit_by_bit() {
        assert!(is_lazy::<Odd>() && Layout::of::<Odd>() == Layout::Opaque);
        for n in [0, 1, 77_777, P - 1] {
            assert_eq!(Layout::Opaque.number::<Odd>(&Odd(n + P)), [n]);
            assert!(Layout::Opaque.read::<Odd>(&[n]) == Odd(n));
        }
    }
}
