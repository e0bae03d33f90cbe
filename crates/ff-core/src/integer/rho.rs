//! Pollard's rho method, with Brent's cycle search.

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use super::to_ubig;
use crate::Ring;

/// Differences that share one GCD.
const BATCH: u64 = 256;

/// The GCD of `a` and the modulus.
pub(super) fn common_factor<R: Ring>(ring: &R, a: &R::Elem) -> UBig {
    ring.to_integer(a).magnitude().gcd(to_ubig(ring.order()))
}

/// A proper divisor of the composite modulus. `spend` is told of each batch of multiplications,
/// and ends the search by answering false.
pub(super) fn split<R: Ring>(ring: &R, spend: &mut dyn FnMut(u64) -> bool) -> Option<UBig> {
    let n = to_ubig(ring.order());
    let mut shift = ring.zero();
    'polynomials: loop {
        shift = ring.add(&shift, &ring.one());
        let step = |x: &R::Elem| ring.add(&ring.square(x), &shift);
        let (mut hare, mut tortoise) = (ring.from_u64(2), ring.from_u64(2));
        for batch in 1_u64.. {
            spend(2 * BATCH).then_some(())?;
            if batch.is_power_of_two() {
                tortoise = hare.clone();
            }
            let (mut start, mut product) = (hare.clone(), ring.one());
            for _ in 0..BATCH {
                hare = step(&hare);
                product = ring.mul(&product, &ring.sub(&hare, &tortoise));
            }
            let mut divisor = common_factor(ring, &product);
            if divisor == n {
                // Every prime closed its cycle in this batch: go through it a step at a time.
                divisor = UBig::ONE;
                while divisor.is_one() {
                    start = step(&start);
                    divisor = common_factor(ring, &ring.sub(&start, &tortoise));
                }
            }
            if divisor == n {
                continue 'polynomials;
            } else if !divisor.is_one() {
                return Some(divisor);
            }
        }
    }
}
