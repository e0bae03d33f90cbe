//! Theorems 2.2 and 2.3: nonresidues, roots of unity and generators, by repeated roots.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Field, Integer, Observer, Ring};

use super::options::Options;
use super::paper::Paper;
use crate::Error;
use crate::group::{PrimePower, checked_primes, divisor_of, group_order, primes_of_group};
use crate::limits::MAX_PRIME;

/// An element that is not an `r`-th power: for the least prime of `r`, a root of unity whose order
/// is the largest power of that prime in q-1. It costs a root for each time that the prime divides
/// q-1 after the first.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(19)?;
/// // 19 - 1 = 2 * 3^2, so an element of order 9 is no cube.
/// let a = rth_root::sze::nonresidue(&f, 3, &mut ())?;
/// assert_eq!(rth_root::order_of(&f, &a)?, 9.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`nonresidue`](crate::nonresidue), [`Error::PrimeTooLargeForSze`],
/// [`Error::Unfactored`] and [`Error::Cancelled`].
pub fn nonresidue<F: Field>(
    field: &F,
    r: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    nonresidue_with(field, r, &Options::new(), observer)
}

/// [`nonresidue`], strictly or with supplied roots of unity. Known factors make no difference to it.
///
/// # Errors
/// Those of [`nonresidue`], and those that [`Options`] names.
pub fn nonresidue_with<F: Field>(
    field: &F,
    r: impl Into<Integer>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let paper = Paper::with_options(field, &[], options, observer)?;
    let primes = paper
        .class
        .factor(&divisor_of(&paper.order, r.into())?, &[], observer)?;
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
    unity_with(field, n, &Options::new().factors(factors), observer)
}

/// [`unity`], strictly or with supplied roots of unity.
///
/// # Errors
/// Those of [`unity`], and those that [`Options`] names.
pub fn unity_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let order = group_order(field);
    let (n, known) = (
        divisor_of(&order, n.into())?,
        checked_primes(&order, &options.factors, observer)?,
    );
    let paper = Paper::with_options(field, &words(&known), options, observer)?;
    paper.of_order(&paper.class.factor(&n, &known, observer)?, observer)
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
    generator_with(field, &Options::new().factors(factors), observer)
}

/// [`generator`], strictly or with supplied roots of unity.
///
/// # Errors
/// Those of [`generator`], and those that [`Options`] names.
pub fn generator_with<F: Field>(
    field: &F,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    if options.strict {
        return unity_with(field, Integer::from(group_order(field)), options, observer);
    }
    let primes = primes_of_group(field, &options.factors, observer)?;
    let known = words(primes.iter().map(|(r, _)| r));
    Paper::with_options(field, &known, options, observer)?.of_order(&primes, observer)
}

/// Those of `primes` that fit a word.
pub(super) fn words<'a>(primes: impl IntoIterator<Item = &'a UBig>) -> Vec<u64> {
    primes
        .into_iter()
        .filter_map(|r| r.try_into().ok())
        .collect()
}

impl<R: Ring> Paper<R> {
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
        self.class.require(prime_powers)?;
        prime_powers
            .iter()
            .try_fold(self.ring.one(), |product, (r, f)| {
                let part = self.of_prime_power_order(self.prime(r), *f as usize, observer)?;
                Ok(self.ring.mul(&product, &part))
            })
    }
}
