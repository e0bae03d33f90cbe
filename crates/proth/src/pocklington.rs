//! Proth's theorem, and Pocklington's, of which the paper's generalized Proth theorem is the case
//! of one prime.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::integers;
use ff_core::{Integer, Observer, Progress};

use crate::cofactor_powers::{self, product};
use crate::powers::Powers;
use crate::small_primes::primes_in;
use crate::{Certificate, Error, Evidence};

/// The base whose residue other programs print for a number that is not a Proth number.
const FERMAT_BASE: u64 = 3;
/// One N in a thousand has no nonresidue up to this prime, and only then is it tested for being a
/// square, which has none at all.
const SQUARE_TEST_AFTER: u64 = 31;

/// Why a proof ended early.
pub(crate) enum Stop {
    Composite(Evidence),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// The least odd prime above `after` whose Jacobi symbol modulo the odd `number` is -1.
fn nonresidue(number: &Integer, after: u64, observer: &mut dyn Observer) -> Result<u64, Stop> {
    let mut tested_for_square = false;
    for prime in primes_in(after.max(2) + 1..1 << 32).map(u64::from) {
        if prime > SQUARE_TEST_AFTER {
            observer.progress(Progress::new("choosing a base", prime, 0))?;
            if !tested_for_square
                && let root = number.isqrt()
                && root.power(2) == *number
            {
                return Err(Stop::Composite(Evidence::factor(root)));
            }
            tested_for_square = true;
        }
        let reciprocity = if number.bit(1) && prime % 4 == 3 {
            -1
        } else {
            1
        };
        if reciprocity * integers::jacobi_u64(number.rem_word(prime), prime) == -1 {
            return Ok(prime);
        }
    }
    // Being a residue modulo 2*10^8 primes takes far more bits than a candidate has.
    Err(Error::CheckFailed.into())
}

/// The witness for 2 that every certificate needs. Once `number` is proved prime it costs no
/// power: by Euler's criterion any quadratic nonresidue is one.
pub(crate) fn witness_for_two(number: &Integer, observer: &mut dyn Observer) -> Result<u64, Error> {
    nonresidue(number, 0, observer).map_err(|stop| match stop {
        Stop::Composite(_) => Error::CheckFailed,
        Stop::Failed(error) => error,
    })
}

/// Returns the least base above `after` of symbol -1, if N passes the Euler test to it.
fn euler(powers: &mut Powers<'_>, after: u64) -> Result<u64, Stop> {
    let base = nonresidue(powers.number, after, powers.observer)?;
    let half = powers.long(base, &2u8.into())?;
    if half != powers.number - 1u8 {
        return Err(Stop::Composite(Evidence::euler(base, &half)));
    }
    Ok(base)
}

/// Proth's theorem: one power decides N = t*2^e + 1 with 2^e > t.
pub(crate) fn proth(powers: &mut Powers<'_>) -> Result<Certificate, Stop> {
    Ok(Certificate::bls5(
        powers.number,
        vec![(2u8, euler(powers, 0)?)],
    ))
}

/// The Fermat test, for an N that has no proof in reach.
pub(crate) fn fermat(powers: &mut Powers<'_>) -> Result<(), Stop> {
    let residue = powers.long(FERMAT_BASE, &Integer::ONE)?;
    if residue.is_one() {
        Ok(())
    } else {
        Err(Stop::Composite(Evidence::fermat(FERMAT_BASE, &residue)))
    }
}

/// Evidence against an odd N that is known to be composite. The Euler test fails for some base of
/// symbol -1, since those bases generate the units and the bases that pass form a proper subgroup.
pub(crate) fn refute(powers: &mut Powers<'_>) -> Stop {
    let mut base = 0;
    loop {
        match euler(powers, base) {
            Ok(liar) => base = liar,
            Err(stop) => return stop,
        }
    }
}

/// Pocklington's theorem, for an odd N and primes whose powers in N - 1 exceed the rest of it.
///
/// Base 3 settles nearly every composite, and most primes. Later bases have Jacobi symbol -1, so
/// each either passes the strong test or refutes N, as in [`refute`].
pub(crate) fn pocklington(
    powers: &mut Powers<'_>,
    primes: &[Integer],
) -> Result<Certificate, Stop> {
    let number = powers.number;
    let mut pending: Vec<Integer> = primes
        .iter()
        .filter(|prime| prime.bit(0))
        .cloned()
        .collect();
    let mut two_is_pending = pending.len() < primes.len();
    let mut witnesses = Vec::new();
    let mut base = FERMAT_BASE;
    loop {
        let odd_part = product(&pending);
        let root = powers.long(base, &(&odd_part * 2u8))?;
        let half = powers.short(&root, &odd_part)?;
        if half == number - 1u8 {
            two_is_pending = false;
        } else if base != FERMAT_BASE {
            return Err(Stop::Composite(Evidence::euler(base, &half)));
        } else if !half.is_one() {
            let residue = powers.engine.square(&half);
            return Err(Stop::Composite(match residue.is_one() {
                true => Evidence::factor((half - 1u8).gcd(number)),
                false => Evidence::fermat(base, &residue),
            }));
        }

        let unsettled = unwitnessed(powers, &powers.engine.square(&root), &pending)?;
        let settled = pending.iter().filter(|prime| !unsettled.contains(prime));
        witnesses.extend(settled.map(|prime| (prime.clone(), base)));
        pending = unsettled;
        if pending.is_empty() && !two_is_pending {
            witnesses.push((2u8.into(), witness_for_two(number, powers.observer)?));
            witnesses.sort_unstable();
            return Ok(Certificate::bls5(number, witnesses));
        }
        base = nonresidue(number, base, powers.observer)?;
    }
}

/// Given `x` = a^((N-1)/Q) with a^(N-1) = 1, where Q is the product of `primes`: those q for which
/// a^((N-1)/q) = 1. For all the others, a^((N-1)/q) - 1 is a unit, or else a factor comes out.
fn unwitnessed(
    powers: &mut Powers<'_>,
    x: &Integer,
    primes: &[Integer],
) -> Result<Vec<Integer>, Stop> {
    let (engine, number) = (powers.engine.clone(), powers.number);
    let mut unsettled = Vec::new();
    // The differences share one GCD. If one would make their product zero, the product so far is
    // a zero divisor already.
    let mut differences = Integer::ONE;
    let mut visit = |prime: &Integer, power: &Integer| {
        if power.is_one() {
            unsettled.push(prime.clone());
            return Ok(());
        }
        let product = engine.mul(&differences, &(power - 1u8));
        if !product.is_zero() {
            differences = product;
        }
        Ok(())
    };
    cofactor_powers::for_each(
        x,
        primes,
        &mut |x, exponent| powers.short(x, exponent),
        &mut visit,
    )?;
    let common = differences.gcd(number);
    if common.is_one() {
        Ok(unsettled)
    } else {
        Err(Stop::Composite(Evidence::factor(common)))
    }
}
