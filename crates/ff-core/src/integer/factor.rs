//! Factoring within a budget: known primes, trial division, rho, then elliptic curves.

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::{ecm, is_probable_prime_with, perfect_power, primes_below, rho, small_primes};
use super::{to_ubig, ubig_words};
use crate::{Cancelled, Integer, Observer, PrimeField, PrimeField64, Progress, ResidueRing, Ring};

/// Trial division goes this far on a word, where rho soon overtakes it. Sieving so few primes is
/// quicker than the first use of the table, which serves anything larger.
const WORD_TRIAL_BOUND: u32 = 1 << 8;

/// Rho finds primes to about 2^30 in this many multiplications, and beyond that curves are faster.
const RHO_MULTIPLICATIONS: u64 = 1 << 17;

/// A cofactor of more bits is left as it is, as even testing it takes minutes.
const MAX_COFACTOR_BITS: usize = 1 << 16;

/// The work allowed beyond trial division and primality tests, in multiplications of 256-bit
/// residues. Cofactors below 2^64 are always split, whatever is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(pub u64);

impl Budget {
    /// Nothing: trial division, and a cofactor that is a word, a prime or a prime power.
    pub const NONE: Self = Self(0);
    /// Some milliseconds.
    pub const QUICK: Self = Self(1 << 18);
    /// A few seconds.
    pub const DEFAULT: Self = Self(1 << 27);
}

/// The primes found in a number, and what is left of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// The primes in increasing order, each with its full exponent.
    pub primes: Vec<(UBig, u32)>,
    /// The unfactored part, coprime to the primes; 1 if there is none.
    pub cofactor: UBig,
}

/// Why factoring stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FactorError {
    /// A known factor is not prime.
    #[error("the given factor {} is not prime", .0.brief())]
    NotPrime(Integer),
    /// A known factor does not divide the number.
    #[error("the given factor {} does not divide the number", .0.brief())]
    NotADivisor(Integer),
    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<Cancelled> for FactorError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The complete factorisation of a word; empty for 0 and 1.
pub fn factor_u64(n: u64) -> Vec<(u64, u32)> {
    let primes =
        factor(&n.into(), &[], Budget::NONE, &mut ()).map_or(Vec::new(), |found| found.primes);
    primes
        .iter()
        .filter_map(|(prime, exponent)| Some((u64::try_from(prime).ok()?, *exponent)))
        .collect()
}

/// Factors `n` as far as the budget allows, given some of its primes. Zero is its own cofactor.
///
/// # Errors
/// A known factor is not a prime divisor of `n`, or the observer cancelled.
pub fn factor(
    n: &UBig,
    known: &[UBig],
    budget: Budget,
    observer: &mut dyn Observer,
) -> Result<Factorization, FactorError> {
    factor_parts(n, vec![n.clone()], known, budget, observer)
}

/// [`factor`] for q - 1. In an extension field it starts from the cyclotomic factors of p^k - 1.
///
/// # Errors
/// As [`factor`].
pub fn factor_group_order<R: Ring>(
    ring: &R,
    known: &[UBig],
    budget: Budget,
    observer: &mut dyn Observer,
) -> Result<Factorization, FactorError> {
    let order = to_ubig(ring.order()) - 1_u8;
    factor_parts(&order, group_order_parts(ring), known, budget, observer)
}

/// The cyclotomic factors of p^k - 1.
pub fn group_order_parts<R: Ring>(ring: &R) -> Vec<UBig> {
    cyclotomic_parts(&to_ubig(ring.characteristic()), ring.degree())
}

/// The values at `p` of the cyclotomic polynomials whose product is p^`k` - 1.
pub fn cyclotomic_parts(p: &UBig, k: usize) -> Vec<UBig> {
    let mut cyclotomic: Vec<(usize, UBig)> = Vec::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let lower = cyclotomic.iter().filter(|(e, _)| d.is_multiple_of(*e));
        cyclotomic.push((
            d,
            lower.fold(p.pow(d) - 1_u8, |rest, (_, value)| rest / value),
        ));
    }
    cyclotomic.into_iter().map(|(_, value)| value).collect()
}

/// [`factor`], which beyond trial division looks only for the primes of these divisors of `n`.
///
/// # Errors
/// As [`factor`].
pub fn factor_parts(
    n: &UBig,
    mut parts: Vec<UBig>,
    known: &[UBig],
    mut budget: Budget,
    observer: &mut dyn Observer,
) -> Result<Factorization, FactorError> {
    let mut found = Factorization {
        primes: Vec::new(),
        cofactor: n.clone(),
    };
    if n.is_zero() {
        return Ok(found);
    }
    for prime in known {
        if prime.is_zero() || !(n % prime).is_zero() {
            return Err(FactorError::NotADivisor(prime.clone().into()));
        } else if !is_probable_prime_with(prime, observer)? {
            return Err(FactorError::NotPrime(prime.clone().into()));
        }
        found.take(prime);
    }
    let least = primes_below(WORD_TRIAL_BOUND);
    found.take_small_primes(&least);
    if found.cofactor.bit_len() > 64 {
        found.take_small_primes(&small_primes()[least.len()..]);
    }
    // Small parts go first, so that a hard one cannot starve them.
    parts.sort_by(|a, b| b.cmp(a));
    while let Some(part) = parts.pop() {
        let part = part.gcd(&found.cofactor);
        if part.is_one() || part.bit_len() > MAX_COFACTOR_BITS {
            continue;
        }
        if is_probable_prime_with(&part, observer)? {
            found.take(&part);
        } else if let Some((base, _)) = perfect_power(&part) {
            parts.push(base);
        } else if let Some(divisor) = split(&part, &mut budget, observer)? {
            parts.extend([part / &divisor, divisor]);
            parts.sort_by(|a, b| b.cmp(a));
        }
    }
    found.primes.sort();
    Ok(found)
}

impl Factorization {
    fn take(&mut self, prime: &UBig) {
        if let Some(exponent @ 1..) = self.cofactor.remove(prime) {
            self.primes.push((prime.clone(), exponent as u32));
        }
    }

    fn take_small_primes(&mut self, primes: &[u32]) {
        // Four primes below 2^16 fit a word, and share one long division.
        for group in primes.chunks(4) {
            let rest =
                &self.cofactor % group.iter().map(|&prime| u64::from(prime)).product::<u64>();
            for &prime in group
                .iter()
                .filter(|&&prime| rest.is_multiple_of(prime.into()))
            {
                self.take(&prime.into());
            }
        }
    }
}

/// A proper divisor of an odd composite that is no perfect power.
fn split(
    n: &UBig,
    budget: &mut Budget,
    observer: &mut dyn Observer,
) -> Result<Option<UBig>, Cancelled> {
    let (words, total) = (ubig_words(n), budget.0);
    // Sixteenths of a 256-bit multiplication. Longer residues also pay for an allocation.
    let weight = if words.len() <= 4 {
        16
    } else {
        (words.len() as u64).pow(2) + 48
    };
    let mut watched = Ok(());
    let mut spend = |multiplications: u64| {
        budget.0 = budget.0.saturating_sub(multiplications * weight / 16);
        watched = watched
            .and_then(|()| observer.progress(Progress::new("factoring", total - budget.0, total)));
        watched.is_ok() && budget.0 > 0
    };
    let divisor = match *words {
        [word] => rho::split(&PrimeField64::unchecked(word), &mut |_| true),
        _ if words.len() <= 4 => {
            let padded = core::array::from_fn(|i| words.get(i).copied().unwrap_or(0));
            split_in(&PrimeField::<4>::unchecked(padded), &mut spend)
        }
        _ => ResidueRing::new(n.clone())
            .ok()
            .and_then(|ring| split_in(&ring, &mut spend)),
    };
    watched.map(|()| divisor)
}

fn split_in<R: Ring>(ring: &R, spend: &mut dyn FnMut(u64) -> bool) -> Option<UBig> {
    let mut spent = 0;
    let by_rho = rho::split(ring, &mut |multiplications| {
        spent += multiplications;
        spent <= RHO_MULTIPLICATIONS && spend(multiplications)
    });
    by_rho.or_else(|| ecm::split(ring, spend))
}
