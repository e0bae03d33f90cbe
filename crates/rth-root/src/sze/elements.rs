//! Theorems 2.2 and 2.3: nonresidues, roots of unity and generators, by repeated roots.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Field, Integer, Observer, Ring};

use super::paper::Paper;
use crate::Error;
use crate::group::{PrimePower, checked_primes, divisor_of, factor, group_order, primes_of_group};
use crate::limits::MAX_PRIME;

/// An element that is not an `r`-th power: for the least prime of `r`, a root of unity whose order
/// is the largest power of that prime in q-1. It costs a root for each time that the prime divides
/// q-1 after the first.
///
/// # Errors
/// Those of [`nonresidue`](crate::nonresidue), [`Error::PrimeTooLargeForSze`],
/// [`Error::Unfactored`] and [`Error::Cancelled`].
pub fn nonresidue<F: Field>(
    field: &F,
    r: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let paper = Paper::new(field, &[]);
    let primes = factor(&divisor_of(&paper.order, r.into())?, &[], observer)?;
    let (r, _) = primes.into_iter().next().ok_or(Error::NoNonresidue)?;
    let e = paper.prime(&r).e as u32;
    paper.of_order(&[(r, e)], observer)
}

/// An element of order exactly `n`, given some primes of q-1 as `factors`. It costs a scan for each
/// prime of `n`, and a root for each time that the prime divides `n` after the first.
///
/// # Errors
/// Those of [`unity_with`](crate::unity_with), and [`Error::PrimeTooLargeForSze`].
pub fn unity<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let order = group_order(field);
    let (n, known) = (
        divisor_of(&order, n.into())?,
        checked_primes(&order, factors, observer)?,
    );
    Paper::with_primes(field, &known).of_order(&factor(&n, &known, observer)?, observer)
}

/// A generator of the multiplicative group, given some primes of q-1 as `factors`: the product of a
/// [`nonresidue`] for each prime of q-1. It costs those, and the factoring of q-1.
///
/// # Errors
/// Those of [`generator_with`](crate::generator_with), and [`Error::PrimeTooLargeForSze`].
pub fn generator<F: Field>(
    field: &F,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let primes = primes_of_group(field, factors, observer)?;
    Paper::with_primes(field, primes.iter().map(|(r, _)| r)).of_order(&primes, observer)
}

impl<R: Ring> Paper<R> {
    pub(super) fn with_primes<'a>(ring: &R, primes: impl IntoIterator<Item = &'a UBig>) -> Self {
        let primes: Vec<u64> = primes
            .into_iter()
            .filter_map(|r| r.try_into().ok())
            .collect();
        Self::new(ring, &primes)
    }

    /// An element whose order is the product of `prime_powers`.
    pub(super) fn of_order(
        &self,
        prime_powers: &[PrimePower],
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Error> {
        if let Some((r, _)) = prime_powers
            .iter()
            .find(|(r, f)| *f > 1 && *r > MAX_PRIME.into())
        {
            return Err(Error::PrimeTooLargeForSze(r.clone().into()));
        }
        prime_powers
            .iter()
            .try_fold(self.ring.one(), |product, (r, f)| {
                let part = self.of_prime_power_order(self.prime(r), *f as usize, observer)?;
                Ok(self.ring.mul(&product, &part))
            })
    }
}
