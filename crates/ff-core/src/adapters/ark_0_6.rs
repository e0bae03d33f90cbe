//! arkworks' prime fields.

use core::any::TypeId;
use core::marker::PhantomData;

use super::foreign::{Foreign, adapter};
use super::own::{Adapted, Own};
use crate::home::kept;
use crate::internal::words;

/// The field whose elements are the `ark_ff::PrimeField` type `T`. It has size zero.
///
/// `T` is inferred from the elements: `rth_root::sqrt(&ArkField::new(), &a)`.
///
/// It needs the feature `ark-0_6`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArkField<T>(PhantomData<T>);

impl<T: ark_ff::PrimeField> ArkField<T> {
    /// The field. It trusts `T` that the modulus is prime.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: ark_ff::PrimeField> Adapted for ArkField<T> {
    const WORDS: usize = T::MODULUS_BIT_SIZE.div_ceil(64) as usize;
    const LASTS: bool = true;

    fn own(&self) -> &Own {
        kept(TypeId::of::<Self>(), || {
            Own::new::<Self>(T::characteristic())
        })
    }
}

impl<T: ark_ff::PrimeField> Foreign for ArkField<T> {
    fn read(&self, number: &[u64]) -> T {
        let mut integer = T::BigInt::default();
        words::copy(number, integer.as_mut());
        T::from_bigint(integer).unwrap_or(T::ZERO)
    }

    fn write(&self, a: &T, number: &mut [u64]) {
        words::copy(a.into_bigint().as_ref(), number);
    }

    #[inline]
    fn bit(&self, is_one: bool) -> T {
        if is_one { T::ONE } else { T::ZERO }
    }

    #[inline]
    fn squared(a: &T) -> T {
        a.square()
    }
}

adapter!(
    [T: ark_ff::PrimeField] ArkField<T>,
    T,
    fn order(&self) -> &[u64] {
        words::trim(T::characteristic())
    }
);
