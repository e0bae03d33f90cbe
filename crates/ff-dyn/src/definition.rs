//! Which field a [`Field`](crate::Field) is.

use std::sync::Arc;

use ff_core::internal::integers;
use ff_core::{Integer, Observer};
use ff_poly::internal::{Domain, Notation};

use crate::error::{Error, ErrorKind, Remedy};
use crate::typed::{MAX_ORDER_BITS, MAX_PRIME_BITS, Typed};

/// The `k + 1` reduced coefficients of a monic modulus, and its letter if it has one.
pub(crate) type Modulus = (Vec<Integer>, Option<char>);

/// A field that has been checked. Two are equal if they have the same p and the same modulus.
#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) characteristic: Integer,
    pub(crate) order: Integer,
    /// From the constant term up. A prime field has none.
    pub(crate) modulus: Option<Vec<Integer>>,
    pub(crate) typed: Arc<Typed>,
    /// How text is read, which does not count in equality.
    pub(crate) notation: Notation,
}

impl Definition {
    /// F_p, which the caller wrote as part of p^`k`.
    pub(crate) fn prime(p: &Integer, k: usize, observer: &mut dyn Observer) -> Result<Self, Error> {
        let typed = Typed::prime(p, observer).map_err(|error| match error.kind() {
            ErrorKind::Input if *p > 1.into() => prime_power_hint(p, k)
                .unwrap_or(error)
                .with_remedy(Some(Remedy::UseModulus)),
            _ => error,
        })?;
        Ok(Self {
            characteristic: p.clone(),
            order: p.clone(),
            modulus: None,
            typed: Arc::new(typed),
            notation: Notation::default(),
        })
    }

    /// The extension of degree `k` of this prime field, by this modulus or by the default.
    pub(crate) fn extend(
        self,
        k: usize,
        modulus: Option<Modulus>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if k == 1 {
            return Ok(self);
        }
        let (given, letter) = modulus.unzip();
        let (typed, modulus) =
            Typed::extension(&self.characteristic, k, given.as_deref(), observer)?;
        let order = self.characteristic.checked_pow(k as u32);
        Ok(Self {
            order: order.ok_or(ff_core::Error::IntegerTooLarge)?,
            modulus: Some(modulus),
            typed: Arc::new(typed),
            notation: Notation {
                generator: letter.flatten(),
                integers: None,
            },
            ..self
        })
    }

    /// The k of p^k.
    pub(crate) fn degree(&self) -> usize {
        self.modulus.as_ref().map_or(1, |modulus| modulus.len() - 1)
    }

    /// About how much memory its tables may come to hold: one for each power of two up to k.
    pub(crate) fn bytes(&self) -> usize {
        let table = (self.degree() * self.order.bits()).saturating_mul(8);
        table.min(ff_poly::internal::MAX_TABLE_BYTES) * (self.degree().ilog2() as usize + 1)
    }

    /// What the reader of formulas needs to know.
    pub(crate) fn domain(&self) -> Domain<'_> {
        Domain {
            order: &self.order,
            characteristic: &self.characteristic,
            degree: self.degree(),
            max_degree: polysolve::MAX_DEGREE,
            notation: self.notation,
        }
    }

    /// The number of the element that `n` stands for.
    #[inline]
    pub(crate) fn reduce(&self, n: Integer) -> Result<Integer, Error> {
        match (n.is_negative(), &self.modulus) {
            (false, _) if n < self.order => Ok(n),
            (_, None) => Ok(n.checked_rem_euclid(&self.order).unwrap_or_default()),
            (true, Some(_)) => self.typed.negative(&n.abs()),
            (false, Some(_)) => Err(ff_core::Error::Unreduced.into()),
        }
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || self.characteristic == other.characteristic && self.modulus == other.modulus
    }
}

impl Eq for Definition {}

/// The k of p^k, if it is within the limit.
pub(crate) fn checked_degree(k: &Integer) -> Result<usize, Error> {
    let limit = ff_poly::MAX_EXTENSION_DEGREE;
    let kind = match k.to_u64() {
        Some(degree @ 1..) if degree <= limit as u64 => return Ok(degree as usize),
        _ if k.is_zero() || k.is_negative() => ErrorKind::Input,
        _ => ErrorKind::Limit,
    };
    let message = format!("the degree k of p^k must be from 1 to the limit of {limit}");
    let remedy = (kind == ErrorKind::Limit).then_some(Remedy::UseModulus);
    Err(Error::new(kind, &message).with_remedy(remedy))
}

/// p and k, if `n` is p^k for a prime p, with k above 1, and is no larger than a field may be.
pub fn proper_prime_power(n: &Integer) -> Option<(Integer, usize)> {
    if n.is_negative() || n.bits() > MAX_ORDER_BITS {
        return None;
    }
    let (p, k) = integers::perfect_power(&n.magnitude())?;
    let p = Integer::from(p);
    (p.bits() <= MAX_PRIME_BITS && integers::is_probable_prime(p.natural()))
        .then_some((p, k as usize))
}

/// A prime power that is written out could mean the ring or the field.
fn prime_power_hint(n: &Integer, k: usize) -> Option<Error> {
    if n.bits() > MAX_PRIME_BITS {
        return None;
    }
    let (p, exponent) = proper_prime_power(n)?;
    let (n, p, k) = (n.brief(), p.brief(), exponent * k);
    Some(Error::input(format!(
        "{n} is a prime power, which has two readings; for the field with that many elements, write {p}^{k}"
    )))
}
