//! The field types that this crate is built with, and which one serves which field.
//!
//! Each type costs build time and binary size, so one is added only for a clear gain.

use std::sync::OnceLock;

use ff_core::{
    BigPrimeField, Field, Integer, Observer, PrimeField, PrimeField32, PrimeField64, Ring,
};
use ff_poly::{BinaryField, ExtensionField, FixedBinaryField, FixedExtensionField};

use super::convert::{elements, numbers};
use crate::error::Error;

/// The most bits in a field's characteristic.
pub(crate) const MAX_PRIME_BITS: usize = BigPrimeField::MAX_BITS;
/// The most bits in a field's order.
pub(crate) const MAX_ORDER_BITS: usize = ff_poly::MAX_EXTENSION_BITS;

/// One field, in the types that serve it.
pub(crate) struct Typed {
    pub(crate) fastest: Fastest,
    general: OnceLock<General>,
}

/// The types for roots, equations and factoring by the method `auto`.
pub(crate) enum Fastest {
    /// No type is faster than the general one.
    General(General),
    Prime32(PrimeField32),
    Prime576(PrimeField<9>),
    Binary64(FixedBinaryField<1>),
    Quadratic256(FixedExtensionField<PrimeField<4>, 2>),
    Quadratic576(FixedExtensionField<PrimeField<9>, 2>),
}

/// Fewer types, which between them hold every field: for curves and for the paper's method.
#[derive(Clone)]
pub(crate) enum General {
    Prime64(PrimeField64),
    Prime256(PrimeField<4>),
    Prime384(PrimeField<6>),
    Prime(BigPrimeField),
    Binary(BinaryField),
    Extension64(ExtensionField<PrimeField64>),
    Extension(ExtensionField<BigPrimeField>),
}

/// Evaluates `$body` with `$field` bound to the field inside a `&General`.
macro_rules! on_general {
    ($general:expr, |$field:ident| $body:expr) => {{
        use $crate::typed::select::General;
        match $general {
            General::Prime64($field) => $body,
            General::Prime256($field) => $body,
            General::Prime384($field) => $body,
            General::Prime($field) => $body,
            General::Binary($field) => $body,
            General::Extension64($field) => $body,
            General::Extension($field) => $body,
        }
    }};
}

/// Evaluates `$body` with `$field` bound to the fastest field of a [`Typed`].
macro_rules! on_fastest {
    ($typed:expr, |$field:ident| $body:expr) => {{
        use $crate::typed::select::Fastest;
        match &$typed.fastest {
            Fastest::General(general) => {
                $crate::typed::select::on_general!(general, |$field| $body)
            }
            Fastest::Prime32($field) => $body,
            Fastest::Prime576($field) => $body,
            Fastest::Binary64($field) => $body,
            Fastest::Quadratic256($field) => $body,
            Fastest::Quadratic576($field) => $body,
        }
    }};
}

pub(super) use {on_fastest, on_general};

/// An extension of type `$extension`, and its modulus. The types share no constructor trait.
macro_rules! extend {
    ($extension:ty, $prime:expr, $k:expr, $modulus:expr, $observer:expr) => {{
        let prime = $prime;
        let field = match $modulus {
            Some(modulus) => {
                <$extension>::new_with(&prime, &elements(&prime, modulus)?, $observer)?
            }
            None => <$extension>::of_degree_with(&prime, $k, $observer)?,
        };
        let modulus = numbers(&prime, field.modulus());
        (field, modulus)
    }};
}

/// As `extend!`, in characteristic 2.
macro_rules! binary {
    ($extension:ty, $k:expr, $modulus:expr, $observer:expr) => {{
        let field = match $modulus {
            Some(modulus) => <$extension>::new_with(from_binary_digits(modulus), $observer)?,
            None => <$extension>::of_degree_with($k, $observer)?,
        };
        let modulus = binary_digits(&field.modulus());
        (field, modulus)
    }};
}

impl Typed {
    fn new(fastest: Fastest) -> Self {
        Self {
            fastest,
            general: OnceLock::new(),
        }
    }

    /// F_p.
    pub(crate) fn prime(p: &Integer, observer: &mut dyn Observer) -> Result<Self, Error> {
        Ok(Self::new(match p.bits() {
            ..=31 => Fastest::Prime32(PrimeField32::new(p)?),
            385..=576 => Fastest::Prime576(PrimeField::new(p)?),
            _ => Fastest::General(General::prime(p, observer)?),
        }))
    }

    /// F_{p^k} for k > 1, and the `k + 1` coefficients of its modulus: those given, or the default.
    pub(crate) fn extension(
        p: &Integer,
        k: usize,
        modulus: Option<&[Integer]>,
        observer: &mut dyn Observer,
    ) -> Result<(Self, Vec<Integer>), Error> {
        let (fastest, modulus) = match (p.bits(), k) {
            (_, ..=64) if p.to_u64() == Some(2) => {
                let (field, modulus) = binary!(FixedBinaryField<1>, k, modulus, observer);
                (Fastest::Binary64(field), modulus)
            }
            (65..=256, 2) => {
                let (field, modulus) =
                    extend!(FixedExtensionField<_, 2>, PrimeField::new(p)?, k, modulus, observer);
                (Fastest::Quadratic256(field), modulus)
            }
            (257..=576, 2) => {
                let (field, modulus) =
                    extend!(FixedExtensionField<_, 2>, PrimeField::new(p)?, k, modulus, observer);
                (Fastest::Quadratic576(field), modulus)
            }
            _ => {
                let (general, modulus) = General::extension(p, k, modulus, observer)?;
                (Fastest::General(general), modulus)
            }
        };
        Ok((Self::new(fastest), modulus))
    }

    /// The same field in a general type. Only small fields have two types, so this is quick.
    pub(crate) fn general(&self) -> Result<&General, Error> {
        if let Some(general) = self.general.get() {
            return Ok(general);
        }
        let modulus = match &self.fastest {
            Fastest::General(general) => return Ok(general),
            Fastest::Prime32(_) | Fastest::Prime576(_) => None,
            Fastest::Binary64(field) => Some(binary_digits(&field.modulus())),
            Fastest::Quadratic256(field) => Some(numbers(field.prime_field(), field.modulus())),
            Fastest::Quadratic576(field) => Some(numbers(field.prime_field(), field.modulus())),
        };
        let p = Integer::from_words(on_fastest!(self, |field| field.characteristic()));
        let general = match modulus {
            Some(modulus) => General::extension(&p, modulus.len() - 1, Some(&modulus), &mut ())?.0,
            None => General::prime(&p, &mut ())?,
        };
        Ok(self.general.get_or_init(|| general))
    }
}

impl General {
    fn prime(p: &Integer, observer: &mut dyn Observer) -> Result<Self, Error> {
        Ok(match p.bits() {
            ..=64 => Self::Prime64(PrimeField64::new(p)?),
            65..=256 => Self::Prime256(PrimeField::new(p)?),
            257..=384 => Self::Prime384(PrimeField::new(p)?),
            _ => Self::Prime(BigPrimeField::new_with(p, observer)?),
        })
    }

    fn extension(
        p: &Integer,
        k: usize,
        modulus: Option<&[Integer]>,
        observer: &mut dyn Observer,
    ) -> Result<(Self, Vec<Integer>), Error> {
        Ok(match p.to_u64() {
            Some(2) => {
                let (field, modulus) = binary!(BinaryField, k, modulus, observer);
                (Self::Binary(field), modulus)
            }
            Some(_) => {
                let prime = PrimeField64::new(p)?;
                let (field, modulus) = extend!(ExtensionField<_>, prime, k, modulus, observer);
                (Self::Extension64(field), modulus)
            }
            None => {
                let prime = BigPrimeField::new_with(p, observer)?;
                let (field, modulus) = extend!(ExtensionField<_>, prime, k, modulus, observer);
                (Self::Extension(field), modulus)
            }
        })
    }
}

/// The bits of `n`, the lowest first.
pub(crate) fn binary_digits(n: &Integer) -> Vec<Integer> {
    let words = n.to_words();
    (0..n.bits())
        .map(|bit| Integer::from(words[bit / 64] >> (bit % 64) & 1))
        .collect()
}

fn from_binary_digits(digits: &[Integer]) -> Integer {
    let pack = |bits: &[Integer]| {
        bits.iter()
            .rev()
            .fold(0, |word, bit| word << 1 | u64::from(!bit.is_zero()))
    };
    Integer::from_words(&Vec::from_iter(digits.chunks(64).map(pack)))
}
