//! Holds the lanes to their stated values and bounds, at the edges of their operands.

use alloc::vec::Vec;

use ff_core::internal::Montgomery;

use super::super::vector::Avx2;
use super::lanes::Lanes;
use super::tables::Entry;
use crate::ntt::tests::PRODUCT_PRIMES;

/// The numbers up to `bound` in size whose halves are the largest or the smallest.
fn edges(bound: i64) -> Vec<i64> {
    let top = bound >> 16;
    let highs = [-top - 1, -top, 1 - top, -1, 0, top - 1, top];
    let near = highs.map(|high| [0, 1, 0x7fff, 0x8000, 0xffff].map(|low| (high << 16) + low));
    let within = near.into_iter().flatten().filter(|a| a.abs() <= bound);
    within.chain([-bound, bound]).collect()
}

#[test]
fn products_by_twiddles_keep_their_bounds() {
    let Some(cpu) = Avx2::detect() else { return };
    for p in PRODUCT_PRIMES {
        let (scalar, k, signed_p) = (Montgomery::new(p), Lanes::new(cpu, p as u32), p as i64);
        let residue = |a: i64| a.rem_euclid(signed_p) as u64;
        // Either constant of the entry is taken to each edge.
        let twiddles = edges(signed_p / 2).into_iter().flat_map(|edge| {
            [1 << 16, (1 << 32) % p].map(|radix| scalar.mul(residue(edge), scalar.inv(radix)))
        });
        for w in twiddles {
            let factor = k.splat(Entry::new(&scalar, w));
            for a in edges(2 * signed_p + (1 << 15)) {
                let (lanes, exact) = (cpu.splat32(a as u32), scalar.mul(w, residue(a - (1 << 15))));
                for (result, expected) in [
                    (k.scale_biased(lanes, factor), exact),
                    (k.skewed(lanes, factor), scalar.sub(exact, p.div_ceil(2))),
                ] {
                    let result = i64::from(result.into_half_words()[0] as i32);
                    assert!(result.abs() < signed_p, "{p} {w} {a}");
                    assert_eq!(residue(result), expected, "{p} {w} {a}");
                }
            }
        }
    }
}

#[test]
fn direct_products_keep_their_bounds() {
    let Some(cpu) = Avx2::detect() else { return };
    for p in PRODUCT_PRIMES.map(|p| p as i64) {
        let (k, shrunk) = (Lanes::new(cpu, p as u32), p / 2 + (1 << 15));
        for (a, b) in [(shrunk, p), (shrunk, -p), (-shrunk, p), (-shrunk, -p)] {
            for term in k
                .convolve(&[a as u32; 8], &[b as u32; 17])
                .into_half_words()
            {
                let term = i64::from(term as i32);
                assert!(2 * term.abs() <= 3 * p);
                assert_eq!((term << 32).rem_euclid(p), (8 * a * b).rem_euclid(p));
            }
        }
    }
}
