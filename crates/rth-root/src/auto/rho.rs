//! A logarithm in a group of large prime order, by Pollard's rho with distinguished points (van
//! Oorschot and Wiener). The walks are fixed, their length is heuristic, and the answer is checked.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Observer, Progress, Ring};

use crate::Error;
use crate::group::inverse_mod;
use crate::power::pow_word;

/// Walks taken in turn, so that their products overlap in the processor.
const WALKS: usize = 8;

/// A hash's top bits choose among 2^this jumps.
const JUMP_BITS: u32 = 6;

/// About 2^this points are stored in sqrt(r) steps.
const STORED_BITS: u32 = 9;

/// An attempt ends after this many times sqrt(r) steps, which bounds the store. One in e^32 does.
const PATIENCE: u64 = 8;

/// Only arithmetic that is not a group's fails this often.
const ATTEMPTS: usize = 8;

/// The steps of each walk between two reports of progress.
const STEPS_PER_REPORT: u64 = 1 << 8;

/// 2^64 over the golden ratio, which spreads a fingerprint over the high bits of a product.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// The exponents of a point base^`of_base` * target^`of_target`. A jump adds only to the first.
#[derive(Clone, Copy)]
struct Exponents {
    of_base: u128,
    of_target: u64,
}

/// The logarithm of `target`, a power of `base`, whose order is the prime `r`.
pub(super) fn logarithm<R: Ring>(
    ring: &R,
    base: &R::Elem,
    target: &R::Elem,
    r: u64,
    observer: &mut dyn Observer,
) -> Result<u64, Error> {
    if ring.is_one(target) {
        return Ok(0);
    }
    let hash = |point: &R::Elem| ring.fingerprint(point).wrapping_mul(SPREAD);
    // Each exponent is a hash of the power before it, so they have no linear pattern.
    let mut drawn = 0u64;
    let mut last = base.clone();
    let mut draw = || {
        drawn += 1;
        let exponent = (hash(&last) ^ drawn.wrapping_mul(SPREAD)) % r;
        last = pow_word(ring, base, exponent);
        (last.clone(), exponent)
    };
    let rarity = (r.ilog2() / 2).saturating_sub(STORED_BITS);
    let distinguished = !(u64::MAX >> rarity) >> JUMP_BITS;
    let expected = r.isqrt() * 5 / 4;
    for _ in 0..ATTEMPTS {
        let jumps: Vec<_> = (0..1 << JUMP_BITS).map(|_| draw()).collect();
        let jumps = &jumps[..1 << JUMP_BITS];
        let mut started = 0;
        let mut start = || {
            started += 1;
            let (power, exponent) = draw();
            let exponents = Exponents {
                of_base: exponent.into(),
                of_target: started,
            };
            let point = ring.mul(&power, &pow_word(ring, target, started));
            (point, exponents)
        };
        let mut walks: [_; WALKS] = core::array::from_fn(|_| start());
        let mut seen = BTreeMap::new();
        for step in 0..PATIENCE * r.isqrt() / WALKS as u64 {
            if step % STEPS_PER_REPORT == 0 {
                let done = step * WALKS as u64;
                let total = if done < expected { expected } else { 0 };
                observer.progress(Progress::new("discrete logarithm", done, total))?;
            }
            for walk in &mut walks {
                let hash = hash(&walk.0);
                if hash & distinguished == 0
                    && let Some(earlier) = seen.insert(hash, walk.1)
                {
                    let found = solve(earlier, walk.1, r);
                    if pow_word(ring, base, found) == *target {
                        return Ok(found);
                    }
                    // The walk met its own trail.
                    *walk = start();
                    continue;
                }
                let (jump, exponent) = &jumps[(hash >> (64 - JUMP_BITS)) as usize];
                walk.0 = ring.mul(&walk.0, jump);
                walk.1.of_base += u128::from(*exponent);
            }
        }
    }
    Err(Error::CheckFailed)
}

/// The logarithm that makes two points equal, or 0 if they say nothing.
#[cold]
fn solve(one: Exponents, other: Exponents, r: u64) -> u64 {
    let r = u128::from(r);
    let difference = |a: u128, b: u128| UBig::from((a % r + r - b % r) % r);
    let slope = difference(other.of_target.into(), one.of_target.into());
    if slope.is_zero() {
        return 0;
    }
    (difference(one.of_base, other.of_base) * inverse_mod(&slope, &r.into()) % r) as u64
}
