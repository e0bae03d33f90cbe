//! Definition 2.1: whether q is in the paper's class, and where each root of unity comes from.

use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::UBig;
use ff_core::{Integer, Observer};

use super::options::{Constructions, Options};
use crate::Error;
use crate::group::{PrimePower, factor, small_primes};

/// The bound on t in the smallest fields, where the square of the length would leave no room.
const LEAST_BOUND: u64 = 256;

/// What is known of a ring before any work in it.
#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    /// The polynomial bound: on t in the strict method, and otherwise on the length of a scan for
    /// a root of unity that can also be built.
    pub bound: u64,
    /// The characteristic, with what may be built modulo it.
    pub constructions: Option<(Integer, Constructions)>,
    /// Present in the strict method.
    pub split: Option<Split>,
}

/// q-1 = r_1^e_1 ... r_m^e_m * t.
#[derive(Clone, Debug)]
pub(super) struct Split {
    /// The r_j: the small primes whose roots of unity are at hand.
    pub primes: Vec<u64>,
    /// The orders of the roots of unity that are not at hand, each with the part of t that it leaves.
    lacking: Vec<(u64, Integer)>,
    /// The rest of t, which trial division left.
    rest: Integer,
}

/// The paper's z_j, for a prime `r` that divides q-1 `e` times.
fn z(r: u64, e: usize) -> u64 {
    if r == 2 && e > 1 { 4 } else { r }
}

/// The orders that stand for roots by these `primes`, in [`Class::require`].
pub(super) fn for_roots(primes: &[u64], order: &UBig) -> Vec<PrimePower> {
    let exponent = |r: u64| if order % (r * r) == 0 { 3 } else { 1 };
    primes.iter().map(|&r| (r.into(), exponent(r))).collect()
}

impl fmt::Display for Split {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let t = self
            .lacking
            .iter()
            .fold(self.rest.clone(), |t, (_, part)| t * part);
        write!(out, "the r_j are {:?}, t = {}", self.primes, t.brief())
    }
}

impl Class {
    /// For a field of characteristic `p` with `order` units. The supplied roots must be right.
    pub fn new(p: Integer, order: &UBig, options: &Options) -> Self {
        let order = Integer::from(order.clone());
        let bound = ((&order + 1u8).bits() as u64).pow(2).max(LEAST_BOUND);
        let mut class = Self {
            bound: options.scan_bound.unwrap_or(bound),
            constructions: options
                .constructions
                .map(|constructions| (p, constructions)),
            split: None,
        };
        if options.strict {
            let (powers, rest) = small_primes(order.clone());
            let (mut primes, mut lacking) = (Vec::new(), Vec::new());
            for (r, e) in powers {
                let (z, power) = (z(r, e), Integer::from(r).power(e));
                let is_supplied = options.unity.iter().any(|(n, _)| n.rem_word(z) == 0);
                let is_scanned = &order / &power <= class.bound.into();
                match z == 2 || is_supplied || is_scanned || class.can_build(z) {
                    true => primes.push(r),
                    // Only square roots need the order 4. For the others, -1 will do.
                    false if r == 2 => {
                        primes.push(r);
                        lacking.push((z, Integer::ONE));
                    }
                    false => lacking.push((z, power)),
                }
            }
            class.split = Some(Split {
                primes,
                lacking,
                rest,
            });
        }
        class
    }

    pub fn can_build(&self, order: u64) -> bool {
        self.constructions
            .as_ref()
            .is_some_and(|(p, constructions)| (constructions.applies)(p, order))
    }

    /// How many candidates to scan for a root of unity of this `order`, where q-1 = r^e * `t`.
    pub fn scan_length(&self, order: u64, t: &UBig) -> usize {
        match self.split {
            Some(_) if *t > self.bound.into() => 0,
            None if self.can_build(order) => usize::try_from(self.bound).unwrap_or(usize::MAX),
            _ => usize::MAX,
        }
    }

    /// In the strict method, refuses unless the paper's bounds hold for building an element whose
    /// order is the product of `prime_powers`. An r-th root needs what the order r^3 does.
    pub fn require(&self, prime_powers: &[PrimePower]) -> Result<(), Error> {
        let Some(split) = &self.split else {
            return Ok(());
        };
        let (mut missing, mut takes_roots) = (Vec::new(), false);
        for (r, f) in prime_powers {
            let large = || Error::NotSmooth(r.clone().into());
            let r = u64::try_from(r).map_err(|_| large())?;
            let order = z(r, *f as usize);
            takes_roots |= *f > if r == 2 { 2 } else { 1 };
            if split.lacking.iter().any(|&(z, _)| z == order) {
                missing.push(order);
            } else if !split.primes.contains(&r) {
                return Err(large());
            }
        }
        if takes_roots {
            // Step II scans r * t + 1 elements, so the largest parts of t must become r_j.
            let mut t = split.rest.clone();
            if t > self.bound.into() {
                return Err(Error::NotSmooth(t));
            }
            let mut parts = Vec::from_iter(&split.lacking);
            parts.retain(|(z, _)| !missing.contains(z));
            parts.sort_by(|a, b| a.1.cmp(&b.1));
            for (z, power) in parts {
                t *= power;
                missing.extend((t > self.bound.into()).then_some(z));
            }
        }
        missing.sort_unstable();
        missing.dedup();
        match missing.is_empty() {
            true => Ok(()),
            false => Err(Error::UnityNeeded(missing)),
        }
    }

    /// The factorisation of a divisor of q-1. The strict method uses only trial division.
    pub fn factor(
        &self,
        n: &UBig,
        known: &[UBig],
        observer: &mut dyn Observer,
    ) -> Result<Vec<PrimePower>, Error> {
        if self.split.is_none() {
            return factor(n, known, observer);
        }
        match small_primes(n.clone().into()) {
            (_, rest) if !rest.is_one() => Err(Error::NotSmooth(rest)),
            (primes, _) => Ok(primes.iter().map(|&(r, e)| (r.into(), e as u32)).collect()),
        }
    }
}
