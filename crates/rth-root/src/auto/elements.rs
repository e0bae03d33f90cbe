//! Nonresidues, roots of unity and generators, by scanning the field in a fixed order.

use ff_core::internal::{UBig, scan, words};
use ff_core::{Cancelled, Field, Integer, Observer, Progress};

use crate::Error;
use crate::equation::is_residue;
use crate::group::{
    PrimePower, checked_primes, divisor_of, factor, group_order, inverse_mod, primes_of_group,
};
use crate::power::{pow, pow_with};

/// An element that is not an `r`-th power. In a prime field it is the least one.
///
/// Each candidate costs an exponentiation, or a Jacobi symbol for r = 2, and about 1 in `r` fails.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(73)?;
/// assert_eq!(rth_root::nonresidue(&f, 2)?, f.from_u64(5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NotADivisor`] unless `r` is a positive divisor of q-1; [`Error::NoNonresidue`] for 1.
pub fn nonresidue<F: Field>(field: &F, r: impl Into<Integer>) -> Result<F::Elem, Error> {
    nonresidue_with(field, r, &mut ())
}

/// [`nonresidue`], with progress and cancellation.
///
/// # Errors
/// Those of [`nonresidue`], and [`Error::Cancelled`].
pub fn nonresidue_with<F: Field>(
    field: &F,
    r: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let r = divisor_of(&group_order(field), r.into())?;
    if r.is_one() {
        return Err(Error::NoNonresidue);
    }
    for z in nonresidue_candidates(field) {
        if !is_residue(field, &z, &r, observer)? {
            return Ok(z);
        }
    }
    Err(Error::CheckFailed)
}

/// An element of order exactly `n`.
///
/// The choices fit together: `unity(m * n)` to the power m is `unity(n)`. For a power of two it is
/// `nonresidue(2)` to the power (q-1)/n. It costs the factoring of `n`, never of q-1, and about an
/// exponentiation for each prime of `n`.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(998244353)?;
/// let w = rth_root::unity(&f, 1 << 23)?;
/// assert_eq!(w, f.from_u64(15311432)); // 3^119
/// assert_eq!(f.pow(&w, &[1 << 22]), f.from_i64(-1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NotADivisor`] unless `n` is a positive divisor of q-1; [`Error::Unfactored`] if `n`
/// has two primes too large to find.
pub fn unity<F: Field>(field: &F, n: impl Into<Integer>) -> Result<F::Elem, Error> {
    unity_with(field, n, &[], &mut ())
}

/// [`unity`], given some primes of q-1 as `factors`, and with progress and cancellation.
///
/// # Errors
/// Those of [`unity`], [`Error::WrongFactor`] and [`Error::Cancelled`].
pub fn unity_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let order = group_order(field);
    of_order(
        field,
        &divisor_of(&order, n.into())?,
        &checked_primes(&order, factors, observer)?,
        observer,
    )
}

/// A generator of the multiplicative group. In a prime field it is the least one.
///
/// It costs the factoring of q-1, by trial division, rho and elliptic curves within a fixed budget,
/// and a few exponentiations for each candidate.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(41)?;
/// assert_eq!(rth_root::generator(&f)?, f.from_u64(6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Unfactored`] names what is left of q-1; give its primes to [`generator_with`].
pub fn generator<F: Field>(field: &F) -> Result<F::Elem, Error> {
    generator_with(field, &[], &mut ())
}

/// [`generator`], given some primes of q-1 as `factors`, and with progress and cancellation.
///
/// # Errors
/// [`Error::Unfactored`], [`Error::WrongFactor`] or [`Error::Cancelled`].
pub fn generator_with<F: Field>(
    field: &F,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let primes = primes_of_group(field, factors, observer)?;
    for (done, z) in candidates(field, |_| true).enumerate() {
        observer.progress(Progress::new("testing generators", done as u64, 0))?;
        if is_generator(field, &z, &primes, observer)? {
            return Ok(z);
        }
    }
    Err(Error::CheckFailed)
}

/// Whether the nonzero `z` generates the group, whose order has these `primes`, the least first.
pub(crate) fn is_generator<F: Field>(
    field: &F,
    z: &F::Elem,
    primes: &[PrimePower],
    observer: &mut dyn Observer,
) -> Result<bool, Cancelled> {
    let (two, odd) = primes.split_at(usize::from(field.characteristic() != [2]));
    if !two.is_empty() && field.legendre(z) == 1 {
        return Ok(false);
    }
    let power = pow_with(field, z, &(group_order(field) / radical(odd)), observer)?;
    has_each_prime(field, &power, odd, observer)
}

fn radical(primes: &[PrimePower]) -> UBig {
    primes.iter().map(|(r, _)| r).product()
}

/// Whether `a`, whose order divides the product of `primes`, has that whole order.
fn has_each_prime<F: Field>(
    field: &F,
    a: &F::Elem,
    primes: &[PrimePower],
    observer: &mut dyn Observer,
) -> Result<bool, Cancelled> {
    if primes.len() <= 1 {
        return Ok(primes.is_empty() || !field.is_one(a));
    }
    let (low, high) = primes.split_at(primes.len() / 2);
    Ok(has_each_prime(
        field,
        &pow_with(field, a, &radical(high), observer)?,
        low,
        observer,
    )? && has_each_prime(
        field,
        &pow_with(field, a, &radical(low), observer)?,
        high,
        observer,
    )?)
}

/// [`unity`] for a divisor `n` of q-1.
pub(super) fn of_order<F: Field>(
    field: &F,
    n: &UBig,
    known: &[UBig],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let primes = factor(n, known, observer)?;
    let mut product = field.one();
    for (done, (r, f)) in primes.iter().enumerate() {
        observer.progress(Progress::new(
            "root of unity",
            done as u64,
            primes.len() as u64,
        ))?;
        let part = of_prime_power_order(field, r, *f as usize, observer)?;
        // This power makes every answer a power of the same generator of the group.
        let order = r.pow(*f as usize);
        product = field.mul(
            &product,
            &pow(field, &part, &inverse_mod(&(n / &order), &order)),
        );
    }
    Ok(product)
}

/// The first r-th nonresidue to the power (q-1)/r^f, for a prime `r` and a positive `f`.
pub(super) fn of_prime_power_order<F: Field>(
    field: &F,
    r: &UBig,
    f: usize,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    if *r == UBig::from(2u8) {
        let z = least_nonsquare(field).ok_or(Error::CheckFailed)?;
        return Ok(pow_with(field, &z, &(group_order(field) >> f), observer)?);
    }
    let below = r.pow(f - 1);
    let exponent = group_order(field) / (&below * r);
    for z in nonresidue_candidates(field) {
        let power = pow_with(field, &z, &exponent, observer)?;
        if !field.is_one(&pow_with(field, &power, &below, observer)?) {
            return Ok(power);
        }
    }
    Err(Error::CheckFailed)
}

/// The first nonsquare in the scan.
pub(super) fn least_nonsquare<F: Field>(field: &F) -> Option<F::Elem> {
    nonresidue_candidates(field).find(|z| field.legendre(z) < 0)
}

/// A product of residues is a residue, so in a prime field the least nonresidue is prime, and the
/// multiples of 2 and 3 are passed over.
fn nonresidue_candidates<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> {
    candidates(field, |&i| {
        field.degree() > 1 || matches!((i, i % 6), (2 | 3, _) | (5.., 1 | 5))
    })
}

/// The nonzero elements in the order of the scan. Under GRH the least nonresidue is below
/// 2 (ln q)^2, so the bound is met only by a `Field` that is not one.
fn candidates<F: Field>(field: &F, keep: impl Fn(&u64) -> bool) -> impl Iterator<Item = F::Elem> {
    let bound = (words::bit_len(field.order()) as u64 + 256).pow(2);
    let bound = if let [q] = field.order() {
        bound.min(*q)
    } else {
        bound
    };
    (0..bound)
        .filter(keep)
        .map(|i| scan::nth(field, i))
        .filter(|z| !field.is_zero(z))
}
