//! The element of a fixed-width field, and what all bare residues share.

use core::fmt;

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use crate::limbs::{MAX_UNROLLED, pinned};

/// An element of a [`PrimeField<N>`](crate::PrimeField): N words in Montgomery form. The default is zero.
#[derive(Clone, Copy, Eq)]
pub struct Residue<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> Residue<N> {
    #[inline(always)]
    pub(crate) fn pinned(word: impl Fn(usize) -> u64) -> Self {
        let mut words = [0; N];
        words
            .iter_mut()
            .enumerate()
            .for_each(|(i, slot)| *slot = word(i));
        if const { N <= MAX_UNROLLED } {
            words.iter_mut().for_each(|slot| *slot = pinned(*slot));
        }
        Self(words)
    }

    #[inline]
    fn differing_bits(&self, other: &Self) -> u64 {
        self.0
            .iter()
            .zip(&other.0)
            .fold(0, |bits, (a, b)| bits | (a ^ b))
    }
}

impl<const N: usize> Default for Residue<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> PartialEq for Residue<N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.differing_bits(other) == 0
    }
}

impl<const N: usize> core::hash::Hash for Residue<N> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<const N: usize> ConstantTimeEq for Residue<N> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.differing_bits(other).ct_eq(&0)
    }
}

impl<const N: usize> ConditionallySelectable for Residue<N> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(core::array::from_fn(|i| {
            u64::conditional_select(&a.0[i], &b.0[i], choice)
        }))
    }
}

impl<const N: usize> fmt::Debug for Residue<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_stored("Residue", &self.0, formatter)
    }
}

/// A bare residue cannot know its value without its field, so it says what its words are.
pub(crate) fn debug_stored(
    name: &str,
    words: &[u64],
    formatter: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (top, rest) = crate::internal::words::trim(words)
        .split_last()
        .unwrap_or((&0, &[]));
    write!(formatter, "{name} {{ montgomery_form: {top:#x}")?;
    for word in rest.iter().rev() {
        write!(formatter, "{word:016x}")?;
    }
    formatter.write_str(" }")
}

#[cfg(feature = "zeroize")]
mod wiping {
    use zeroize::DefaultIsZeroes;

    impl<const N: usize> DefaultIsZeroes for super::Residue<N> {}
    impl DefaultIsZeroes for crate::Residue32 {}
    impl DefaultIsZeroes for crate::Residue64 {}
}
