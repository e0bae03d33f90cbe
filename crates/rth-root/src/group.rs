//! Integer arithmetic on q-1, the order of the multiplicative group.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::integers::{self, Budget, FactorError, Factorization};
use ff_core::internal::{UBig, to_ubig};
use ff_core::{Integer, Observer, Ring};

use crate::Error;
use crate::limits::MAX_TRIAL_PRIME;

/// A prime and how often it divides some number.
pub(crate) type PrimePower = (UBig, u32);

/// q-1.
pub(crate) fn group_order<R: Ring>(ring: &R) -> UBig {
    to_ubig(ring.order()) - UBig::ONE
}

/// The inverse of `a` in `0..modulus`, given that they are coprime.
pub(crate) fn inverse_mod(a: &UBig, modulus: &UBig) -> UBig {
    Integer::from(a.clone())
        .inverse_mod(&modulus.clone().into())
        .magnitude()
}

/// The `(e, t)` with `number = r^e * t` and `t` coprime to the prime `r`.
pub(crate) fn split_off(number: &UBig, r: &UBig) -> (usize, UBig) {
    let mut t = number.clone();
    (t.remove(r).unwrap_or(0), t)
}

/// The primes of `n` up to 2^17 with their exponents, the least first, and what is left of `n`.
pub fn small_primes(mut n: Integer) -> (Vec<(u64, usize)>, Integer) {
    let mut primes = Vec::new();
    for r in core::iter::once(2).chain((3..=MAX_TRIAL_PRIME).step_by(2)) {
        if n.is_one() {
            break;
        }
        if n.rem_word(r) == 0 {
            primes.push((r, n.remove(&r.into())));
        }
    }
    (primes, n)
}

/// `n`, if it is a positive divisor of `order`.
pub(crate) fn divisor_of(order: &UBig, n: Integer) -> Result<UBig, Error> {
    let magnitude = n.magnitude();
    if n.is_negative() || n.is_zero() || !(order % &magnitude).is_zero() {
        return Err(Error::NotADivisor(n));
    }
    Ok(magnitude)
}

/// The caller's `factors`, once each is seen to be a prime that divides `order`.
pub(crate) fn checked_primes(
    order: &UBig,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Vec<UBig>, Error> {
    let check = |factor: &Integer| match divisor_of(order, factor.clone()) {
        Ok(divisor) if integers::is_probable_prime_with(&divisor, observer)? => Ok(divisor),
        _ => Err(Error::WrongFactor(factor.clone())),
    };
    let mut factors: Vec<_> = factors.iter().collect();
    factors.sort();
    factors.dedup();
    factors.into_iter().map(check).collect()
}

/// The whole factorisation of the divisor `number` of q-1, the least prime first.
pub(crate) fn factor(
    number: &UBig,
    known: &[UBig],
    observer: &mut dyn Observer,
) -> Result<Vec<PrimePower>, Error> {
    factor_within(number, known, Budget::DEFAULT, observer)
}

/// [`factor`] with another budget.
pub(crate) fn factor_within(
    number: &UBig,
    known: &[UBig],
    budget: Budget,
    observer: &mut dyn Observer,
) -> Result<Vec<PrimePower>, Error> {
    // The usual n is so small that trial division would be most of a root in a word-sized field.
    match u64::try_from(number) {
        Ok(1) => return Ok(Vec::new()),
        Ok(n) if n.is_power_of_two() => return Ok(vec![(2u8.into(), n.ilog2())]),
        Ok(n) if integers::is_prime_u64(n) => return Ok(vec![(n.into(), 1)]),
        _ => {}
    }
    let known: Vec<_> = known
        .iter()
        .filter(|r| (number % *r).is_zero())
        .cloned()
        .collect();
    complete(integers::factor(number, &known, budget, observer))
}

/// The factorisation of q-1, the least prime first, with the help of the known primes `factors`.
///
/// # Errors
/// [`Error::WrongFactor`], [`Error::Unfactored`] or [`Error::Cancelled`].
pub fn primes_of_group<R: Ring>(
    ring: &R,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Vec<(UBig, u32)>, Error> {
    let known = checked_primes(&group_order(ring), factors, observer)?;
    complete(integers::factor_group_order(
        ring,
        &known,
        Budget::DEFAULT,
        observer,
    ))
}

fn complete(found: Result<Factorization, FactorError>) -> Result<Vec<PrimePower>, Error> {
    match found? {
        found if found.cofactor.is_one() => Ok(found.primes),
        found => Err(Error::Unfactored(found.cofactor.into())),
    }
}

#[doc(hidden)]
impl From<FactorError> for Error {
    fn from(error: FactorError) -> Self {
        match error {
            FactorError::NotPrime(r) | FactorError::NotADivisor(r) => Self::WrongFactor(r),
            FactorError::Cancelled => Self::Cancelled,
        }
    }
}
