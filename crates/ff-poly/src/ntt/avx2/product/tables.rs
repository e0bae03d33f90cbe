//! The twiddles of a whole product, and the constants that undo its skews.
//!
//! A block has one twiddle, so all its terms are skewed alike. Block 0 is split and joined without
//! a product, so it has no skew at any depth, and one table serves every shorter length.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::Montgomery;
use ff_core::internal::integers::two_adic_root_u64;

use super::lanes::SIGN;
use crate::ntt::twiddles::{bit_reversed_powers, shorter_root};

/// A multiplier `w`: the signed low halves of `2^16 w` and `2^32 w` modulo p, then the high halves.
#[derive(Clone, Copy)]
pub(super) struct Entry(pub [u32; 2]);

impl Entry {
    pub fn new(scalar: &Montgomery, w: u64) -> Self {
        let raised = u128::from(scalar.raise(w));
        let [u, v] = [16, 32].map(|shift| centred(scalar, scalar.reduce(raised << shift)));
        let high = |a: u32| a.wrapping_add(SIGN) >> 16;
        Self([u & 0xffff | v << 16, high(u) | high(v) << 16])
    }
}

/// The signed residue of least size.
fn centred(scalar: &Montgomery, a: u64) -> u32 {
    a.wrapping_sub(if a > scalar.p / 2 { scalar.p } else { 0 }) as u32
}

/// All that the last level needs for block `k` of 16 terms, whose twiddle is `t`.
pub(super) struct Pair {
    /// `t / 2^16`.
    pub split: Entry,
    /// `1 / t`.
    pub join: Entry,
    /// For each half: x^8 / 2^16.
    pub wraps: [Entry; 2],
    /// For each half: what to add to an operand, so that it shrinks to its true value.
    pub corrections: [u32; 2],
    /// For each half: what to add to the product, for the inverse transform to take away.
    pub allowances: [u32; 2],
}

pub(super) struct Tables {
    /// `t[k]`, and `1 / t[k]`, for the blocks of more than 16 terms.
    pub twiddles: [Vec<Entry>; 2],
    pub pairs: Vec<Pair>,
}

impl Tables {
    /// For products of up to `8 * blocks` terms.
    pub fn new(scalar: &Montgomery, blocks: usize) -> Self {
        let (p, sign) = (scalar.p, u64::from(SIGN));
        let (half, shrink) = (p.div_ceil(2), scalar.inv_length(1 << 16));
        let (add, mul) = (|a, b| scalar.sub(a, p - b), |a, b| scalar.mul(a, b));
        let both = |a, b| [add(a, b), scalar.sub(a, b)];
        let skewed = |a, w| scalar.sub(mul(w, scalar.sub(a, sign)), half);
        let entry = |w| Entry::new(scalar, w);

        let root = shorter_root(scalar, two_adic_root_u64(p).0, blocks.ilog2());
        let [twiddles, inverses] =
            [root, scalar.inv(root)].map(|w| bit_reversed_powers(scalar, w, blocks));
        let (mut skews, mut allowances) = (vec![0; 2], vec![0; 2]);
        let mut pairs = Vec::with_capacity(blocks / 2);
        for (k, (&t, &inverse)) in twiddles.iter().zip(&inverses).enumerate() {
            let (skew, allowance) = (skews[k], allowances[k]);
            // What the halves must carry, for both results of their join to carry `allowance`.
            let difference = add(mul(t, add(allowance, half)), sign);
            let halves = both(allowance, difference).map(|twice| mul(twice, half));
            if (1..blocks / 4).contains(&k) {
                skews.extend(both(skew, skewed(skew, t)));
                allowances.extend(halves);
            }
            let split = mul(t, shrink);
            let last = both(scalar.sub(mul(skew, shrink), half), skewed(skew, split));
            pairs.push(Pair {
                split: entry(split),
                join: entry(inverse),
                wraps: [entry(split), entry(p - split)],
                corrections: last.map(|skew| centred(scalar, scalar.sub(sign, skew))),
                allowances: halves.map(|allowance| centred(scalar, allowance)),
            });
        }
        let upper = |t: Vec<u64>| t[..blocks / 4].iter().map(|&w| entry(w)).collect();
        Self {
            twiddles: [twiddles, inverses].map(upper),
            pairs,
        }
    }
}
