//! The field types that the command is built with, and which one serves which field.
//!
//! Each type costs build time and binary size, so one is added only for a clear gain.

use ff_core::internal::integers;
use ff_core::{BigPrimeField, Field, Integer, Observer, PrimeField, PrimeField32, PrimeField64};
use ff_poly::{BinaryField, ExtensionField, FixedExtensionField};

use super::AnyField;
use super::backend::{Typed, elements, numbers};
use crate::failure::Failure;

/// The most bits in a field's characteristic.
pub const MAX_PRIME_BITS: usize = BigPrimeField::MAX_BITS;
/// The most bits in a field's order.
pub const MAX_ORDER_BITS: usize = ff_poly::MAX_EXTENSION_BITS;

/// Builds an extension of type `$extension` over `$prime`. The types share no constructor trait.
macro_rules! extend {
    ($extension:ty, $prime:expr, $k:expr, $modulus:expr, $observer:expr) => {{
        let prime = $prime;
        let field = match $modulus {
            Some(modulus) => {
                <$extension>::new_with(&prime, &elements(&prime, modulus)?, $observer)?
            }
            None => <$extension>::of_degree_with(&prime, $k, $observer)?,
        };
        let default_modulus = $modulus.is_none().then(|| numbers(&prime, field.modulus()));
        Ok(AnyField {
            default_modulus,
            ..AnyField::of(field)
        })
    }};
}

impl AnyField {
    fn of<F: Field + 'static>(field: F) -> Self {
        let (order, degree) = (Integer::from_words(field.order()), field.degree());
        Self {
            backend: Box::new(Typed(field)),
            order,
            degree,
            default_modulus: None,
        }
    }

    /// F_p, which the user wrote as part of p^`k`.
    pub fn prime(p: &Integer, k: usize, observer: &mut dyn Observer) -> Result<Self, Failure> {
        let field = match p.bits() {
            ..=31 => PrimeField32::new(p).map(Self::of),
            32..=64 => PrimeField64::new(p).map(Self::of),
            65..=256 => PrimeField::<4>::new(p).map(Self::of),
            257..=384 => PrimeField::<6>::new(p).map(Self::of),
            385..=576 => PrimeField::<9>::new(p).map(Self::of),
            _ => BigPrimeField::new_with(p, observer).map(Self::of),
        };
        field.map_err(|error| prime_power_hint(p, k).unwrap_or_else(|| error.into()))
    }

    /// F_{p^k} for k > 1, by the `k + 1` coefficients of its modulus or by the default one.
    pub fn extension(
        p: &Integer,
        k: usize,
        modulus: Option<&[Integer]>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        match (p.bits(), k) {
            _ if *p == Integer::from(2) => Self::binary(k, modulus, observer),
            (..=64, _) => extend!(
                ExtensionField<_>,
                PrimeField64::new(p)?,
                k,
                modulus,
                observer
            ),
            (..=576, 2) => {
                extend!(FixedExtensionField<_, 2>, PrimeField::<9>::new(p)?, k, modulus, observer)
            }
            _ => extend!(
                ExtensionField<_>,
                BigPrimeField::new_with(p, observer)?,
                k,
                modulus,
                observer
            ),
        }
    }

    fn binary(
        k: usize,
        modulus: Option<&[Integer]>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        let Some(coefficients) = modulus else {
            let field = BinaryField::of_degree_with(k, observer)?;
            return Ok(Self {
                default_modulus: Some(binary_digits(&field.modulus())),
                ..Self::of(field)
            });
        };
        let pack = |bits: &[Integer]| {
            bits.iter()
                .rev()
                .fold(0, |word, bit| word << 1 | u64::from(!bit.is_zero()))
        };
        let words: Vec<u64> = coefficients.chunks(64).map(pack).collect();
        Ok(Self::of(BinaryField::new_with(
            Integer::from_words(&words),
            observer,
        )?))
    }
}

/// The bits of `n`, the lowest first.
pub fn binary_digits(n: &Integer) -> Vec<Integer> {
    let words = n.to_words();
    (0..n.bits())
        .map(|bit| Integer::from(words[bit / 64] >> (bit % 64) & 1))
        .collect()
}

/// A prime power that is written out could mean the ring or the field.
fn prime_power_hint(n: &Integer, k: usize) -> Option<Failure> {
    let (p, exponent) = integers::perfect_power(&n.magnitude()).filter(|_| !n.is_negative())?;
    integers::is_probable_prime(&p).then(|| {
        let (p, k) = (Integer::from(p).brief().to_string(), exponent as usize * k);
        Failure::new(format!(
            "{} is a prime power, and the integers modulo it are no field; for the field, write {p}^{k}",
            n.brief()
        ))
    })
}
