//! arkworks' prime fields.

use core::marker::PhantomData;

use super::ring_by_operators;
use crate::field::prime_field_items;
use crate::internal::words;
use crate::{Field, NotInvertible, Ring};

/// The field whose elements are the `ark_ff::PrimeField` type `T`. It has size zero.
///
/// `T` is inferred from the elements: `rth_root::sqrt(&ArkField::new(), &a)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArkField<T>(PhantomData<T>);

impl<T: ark_ff::PrimeField> ArkField<T> {
    /// The field. It trusts `T` that the modulus is prime.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: ark_ff::PrimeField> Ring for ArkField<T> {
    ring_by_operators!(T);

    fn order(&self) -> &[u64] {
        words::trim(T::characteristic())
    }

    fn to_words(&self, a: &T, number: &mut [u64]) {
        words::copy(a.into_bigint().as_ref(), number);
    }

    fn try_inv(&self, a: &T) -> Result<T, NotInvertible> {
        a.inverse().ok_or(NotInvertible::ZERO)
    }
}

impl<T: ark_ff::PrimeField> Field for ArkField<T> {
    prime_field_items!();

    fn legendre(&self, a: &T) -> i8 {
        crate::field::legendre_by_jacobi(self, a)
    }
}
