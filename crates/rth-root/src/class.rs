//! [`Class`]: the integers with one remainder.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::Gcd;

use crate::group::inverse_mod;

/// The integers that are `residue` modulo `modulus`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// The least of them from 0.
    pub residue: UBig,
    /// A positive number.
    pub modulus: UBig,
}

impl Class {
    /// Every integer.
    pub const ALL: Self = Self::new(UBig::ZERO, UBig::ONE);

    /// The class of a `residue` that is below `modulus`.
    pub const fn new(residue: UBig, modulus: UBig) -> Self {
        Self { residue, modulus }
    }

    /// The integers in both classes, if there are any. The moduli need not be coprime.
    pub(crate) fn meet(&self, other: &Self) -> Option<Self> {
        let common = (&self.modulus).gcd(&other.modulus);
        let gap = &other.residue + &other.modulus - &self.residue % &other.modulus;
        if !(&gap % &common).is_zero() {
            return None;
        }
        let growth = &other.modulus / &common;
        let steps = gap / &common * inverse_mod(&(&self.modulus / common), &growth) % &growth;
        let residue = &self.residue + steps * &self.modulus;
        Some(Self::new(residue, growth * &self.modulus))
    }
}
