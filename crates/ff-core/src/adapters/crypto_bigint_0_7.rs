//! crypto-bigint's Montgomery forms. They take any odd modulus, so it is tested for primality.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::any::TypeId;
use core::marker::PhantomData;

use crypto_bigint::modular::{ConstMontyForm, ConstMontyParams};
use crypto_bigint::{Integer as _, Limb, MontyForm, Uint, Unsigned, Word};

use super::foreign::{Foreign, adapter};
use super::own::{Adapted, Own};
use crate::home::kept;
use crate::{BigPrimeField, Error, Integer};

const LIMBS_PER_WORD: usize = (u64::BITS / Limb::BITS) as usize;

#[allow(
    clippy::unnecessary_cast,
    reason = "a Word has 32 bits on some targets"
)]
fn to_words(limbs: &[Limb], number: &mut [u64]) {
    number.fill(0);
    for (word, parts) in number.iter_mut().zip(limbs.chunks(LIMBS_PER_WORD)) {
        let shifts = (0..).step_by(Limb::BITS as usize);
        *word = parts
            .iter()
            .zip(shifts)
            .map(|(part, shift): (_, u32)| (part.0 as u64) << shift)
            .sum();
    }
}

/// `number`, as wide as `like`.
fn from_words<U: Unsigned>(number: &[u64], like: &U) -> U {
    let mut integer = U::from_limb_like(Limb::ZERO, like);
    for (parts, word) in integer
        .as_mut_limbs()
        .chunks_mut(LIMBS_PER_WORD)
        .zip(number)
    {
        for (i, part) in parts.iter_mut().enumerate() {
            *part = Limb((word >> (i as u32 * Limb::BITS)) as Word);
        }
    }
    integer
}

fn own_if_prime<A: Adapted>(modulus: &[Limb]) -> Result<Own, Error> {
    let mut order: Vec<u64> = vec![0; modulus.len().div_ceil(LIMBS_PER_WORD)];
    to_words(modulus, &mut order);
    BigPrimeField::new(Integer::from_words(&order)).map(|_| Own::new::<A>(&order))
}

/// The field whose elements are crypto-bigint's `ConstMontyForm<M, LIMBS>`.
///
/// Both are inferred from the elements: `rth_root::sqrt(&ConstMontyField::new()?, &a)`.
///
/// It needs the features `crypto-bigint-0_7` and `alloc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstMontyField<M, const LIMBS: usize> {
    own: &'static Own,
    modulus: PhantomData<M>,
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> ConstMontyField<M, LIMBS> {
    /// The field. The first call for a modulus tests it, and later ones cost a look-up.
    ///
    /// # Errors
    /// Those of [`BigPrimeField::new`].
    pub fn new() -> Result<Self, Error> {
        let test = || own_if_prime::<Self>(M::PARAMS.modulus().as_limbs());
        Ok(Self {
            own: kept(TypeId::of::<Self>(), test)
                .as_ref()
                .map_err(Error::clone)?,
            modulus: PhantomData,
        })
    }
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> Adapted for ConstMontyField<M, LIMBS> {
    const WORDS: usize = LIMBS.div_ceil(LIMBS_PER_WORD);
    const LASTS: bool = true;

    #[inline]
    fn own(&self) -> &Own {
        self.own
    }
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> Foreign for ConstMontyField<M, LIMBS> {
    fn read(&self, number: &[u64]) -> Self::Elem {
        ConstMontyForm::new(&from_words(number, &Uint::ZERO))
    }

    fn write(&self, a: &Self::Elem, number: &mut [u64]) {
        to_words(a.retrieve().as_limbs(), number);
    }

    #[inline]
    fn bit(&self, is_one: bool) -> Self::Elem {
        if is_one {
            ConstMontyForm::ONE
        } else {
            ConstMontyForm::ZERO
        }
    }

    #[inline]
    fn squared(a: &Self::Elem) -> Self::Elem {
        a.square()
    }
}

adapter!(
    [M: ConstMontyParams<LIMBS>, const LIMBS: usize] ConstMontyField<M, LIMBS>,
    ConstMontyForm<M, LIMBS>,
    fn order(&self) -> &[u64] {
        &self.own.order
    }
);

/// The field whose elements are crypto-bigint's `FixedMontyForm` or `BoxedMontyForm`, with the
/// modulus chosen at run time. A clone shares it.
///
/// It needs the features `crypto-bigint-0_7` and `alloc`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MontyField<T: MontyForm>(Arc<(Own, T::Params)>);

impl<T: MontyForm> MontyField<T> {
    /// The field of `params`. This tests the modulus, in about three exponentiations, so keep the
    /// value.
    ///
    /// # Errors
    /// Those of [`BigPrimeField::new`].
    pub fn new(params: &T::Params) -> Result<Self, Error> {
        let own = own_if_prime::<Self>(params.as_ref().modulus().as_ref().as_limbs())?;
        Ok(Self(Arc::new((own, params.clone()))))
    }

    fn params(&self) -> &T::Params {
        &self.0.1
    }
}

impl<T: MontyForm> Adapted for MontyField<T> {
    // An integer that owns no memory is its limbs.
    const WORDS: usize = match core::mem::needs_drop::<T::Integer>() {
        true => usize::MAX,
        false => size_of::<T::Integer>().div_ceil(8),
    };
    const LASTS: bool = false;

    #[inline]
    fn own(&self) -> &Own {
        &self.0.0
    }
}

impl<T: MontyForm> Foreign for MontyField<T> {
    fn read(&self, number: &[u64]) -> T {
        T::new(
            from_words(number, self.params().as_ref().one()),
            self.params(),
        )
    }

    fn write(&self, a: &T, number: &mut [u64]) {
        to_words(self.normal(a).retrieve().as_limbs(), number);
    }

    fn bit(&self, is_one: bool) -> T {
        if is_one {
            T::one(self.params())
        } else {
            T::zero(self.params())
        }
    }

    #[inline]
    fn squared(a: &T) -> T {
        a.square()
    }

    /// The operators panic on an element with another modulus.
    #[inline]
    fn is_lazy(&self) -> bool {
        true
    }

    fn normal(&self, a: &T) -> T {
        match a.params() == self.params() {
            true => a.clone(),
            false => self.bit(true),
        }
    }
}

adapter!(
    [T: MontyForm] MontyField<T>,
    T,
    fn order(&self) -> &[u64] {
        &self.own().order
    },
    fn contains(&self, a: &T) -> bool {
        a.params() == self.params()
    }
);
