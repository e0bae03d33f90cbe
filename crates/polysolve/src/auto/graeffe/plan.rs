//! Shares q-1 between the Graeffe steps and the points of the sweep, by a model of their cost.
//!
//! Costs are in units of one transform at the degree, rounded to a power of two.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::integers::primes_below;
use ff_core::internal::words;
use ff_core::{Field, Integer};
use ff_poly::PolyRing;
use ff_poly::internal::Transform;

use crate::power_chain::group_order;

/// Below this degree splitting is quicker. Set by split polynomials over 998244353.
const MIN_DEGREE: usize = 16;

/// The shortest transform that can take a step.
const MIN_LEN: usize = 32;

/// A degree that passes a power of two, from the first of these up, by at most one part in the
/// second is left to wrap around. The products for the wrapped terms then cost less than it saves.
const MIN_WRAPPED_LEN: usize = 256;
const WRAP_FRACTION: usize = 16;

/// A step of a higher order costs more than splitting does in any field that reaches it.
const ORDER_BOUND: u64 = 512;

/// The same is true of a sweep with more points than this for each unit of degree.
const MAX_POINTS_PER_DEGREE: usize = 256;

/// A step by products holds polynomials of its order times the degree. Above order 3, this caps
/// their size in words.
const MAX_PRODUCT_WORDS: usize = 1 << 23;

/// Longer cosets cost more in fresh memory than they save in folding. Set by the scale row.
const MAX_COSET: usize = 1 << 20;

// The costs below count transforms and passes. They were checked by timing both methods on split
// polynomials over goldilocks, 5*2^55+1, 2^31-1, 2^61-1 and 2*3^30+1.
/// A step of order 2 on reused transforms.
const DOUBLING_COST: f64 = 5.0;
/// Each rotation in a step of odd order on transforms.
const ROTATION_COST: f64 = 3.2;
/// Each rotation in a step by products, and more for each bit of its order. Set by 2^31-1.
const PRODUCT_ROTATION_COST: (f64, f64) = (8.0, 7.0);
/// A sweep by chirps: its set-up, and each transform's worth of points.
const CHIRP_COST: (f64, f64) = (24.0, 6.5);
/// A sweep by cosets: the folding for each coset, and each transform's worth of points.
const COSET_COST: (f64, f64) = (0.4, 4.2);
/// Each level of the tree that divides out the roots.
const TREE_LEVEL_COST: f64 = 3.0;
/// Splitting: each bit of q, and each level of each GCD.
const SPLITTING_COST: (f64, f64) = (10.0, 8.0);

/// How to run a round at one degree.
pub(in crate::auto) struct Plan {
    /// The number of steps of order 2.
    pub(super) doublings: usize,
    /// The orders of the other steps.
    pub(super) odd_orders: Vec<u64>,
    /// s, the number of points.
    pub(super) points: usize,
    /// The length of the field's own transform, if it has one that is long enough for the steps.
    pub(super) direct: Option<usize>,
    /// The number of points in a coset, if the sweep goes by cosets.
    pub(super) coset: Option<usize>,
}

impl Plan {
    /// The best plan, unless splitting is quicker.
    pub(in crate::auto) fn new<F: Field>(polys: &PolyRing<F>, degree: usize) -> Option<Self> {
        if degree < MIN_DEGREE {
            return None;
        }
        let (primes, rough) = smooth_part(group_order(polys.base()), degree)?;
        let (whole, below) = (degree.next_power_of_two().max(MIN_LEN), 1 << degree.ilog2());
        let is_direct = Transform::direct(polys, 2 * whole).is_some();
        let wraps =
            is_direct && below >= MIN_WRAPPED_LEN && degree - below <= below / WRAP_FRACTION;
        let len = if wraps { below } else { whole };
        let model = Model {
            degree,
            words: degree.saturating_mul(polys.base().order().len()),
            len,
            is_direct,
        };
        model.best_plan(&primes, rough, words::bit_len(polys.base().order()))
    }

    pub(super) fn has_steps(&self) -> bool {
        self.doublings > 0 || !self.odd_orders.is_empty()
    }
}

/// The primes of q-1 that a step can take, with their exponents, and the cofactor if a sweep can
/// take that.
fn smooth_part(mut cofactor: Integer, degree: usize) -> Option<(Vec<(u64, usize)>, usize)> {
    let mut primes = Vec::new();
    for r in primes_below(ORDER_BOUND as _) {
        let (r, mut e) = (r as u64, 0);
        while cofactor.rem_word(r) == 0 {
            cofactor /= r;
            e += 1;
        }
        if e > 0 {
            primes.push((r, e));
        }
    }
    let rough = cofactor.to_usize()?;
    can_sweep(rough, degree).then_some((primes, rough))
}

/// With a `usize` of 32 bits, the first bound alone lets a saturated count through.
fn can_sweep(points: usize, degree: usize) -> bool {
    points / MAX_POINTS_PER_DEGREE <= degree && points <= usize::MAX / 2
}

struct Model {
    degree: usize,
    /// The size of the polynomial.
    words: usize,
    len: usize,
    is_direct: bool,
}

impl Model {
    /// For q-1 = `rough` times the powers of `primes`, where q has `bits` bits.
    fn best_plan(&self, primes: &[(u64, usize)], rough: usize, bits: usize) -> Option<Plan> {
        let all_steps: f64 = primes.iter().map(|&(r, e)| self.step(r) * e as f64).sum();
        let mut choices = vec![(rough, all_steps)];
        for &(r, e) in primes {
            for i in 0..choices.len() {
                let (mut points, mut steps) = choices[i];
                for _ in 0..e {
                    (points, steps) = (points.saturating_mul(r as usize), steps - self.step(r));
                    if !can_sweep(points, self.degree) {
                        break;
                    }
                    choices.push((points, steps));
                }
            }
        }
        let costs = choices
            .into_iter()
            .map(|(points, steps)| (points, self.total(points, steps)));
        let (points, cost) = costs.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (cost < self.splitting(bits)).then(|| self.plan(primes, points))
    }

    fn step(&self, order: u64) -> f64 {
        /// Large enough to rule a step out, and small enough to be subtracted exactly.
        const PROHIBITIVE: f64 = 1e9;
        match (self.is_direct, order) {
            (true, 2) => DOUBLING_COST,
            (true, _) => {
                (ROTATION_COST * order as f64 + 2.0) * self.degree.div_ceil(self.len) as f64
            }
            (false, 4..) if self.words > MAX_PRODUCT_WORDS / order as usize => PROHIBITIVE,
            (false, _) => {
                let (base, per_bit) = PRODUCT_ROTATION_COST;
                (base + per_bit * f64::from(order.ilog2())) * order as f64
            }
        }
    }

    /// The cost of the cheaper sweep, and its coset if it has one.
    fn sweep(&self, points: usize) -> (f64, Option<usize>) {
        let transforms = points as f64 / self.len as f64;
        let by_chirps = CHIRP_COST.0 + CHIRP_COST.1 * transforms;
        let coset = (1 << points.trailing_zeros()).min(self.len).min(MAX_COSET);
        let by_cosets = COSET_COST.0 * (points / coset) as f64 + COSET_COST.1 * transforms;
        if self.is_direct && coset >= MIN_LEN && by_cosets < by_chirps {
            (by_cosets, Some(coset))
        } else {
            (by_chirps, None)
        }
    }

    /// The cost of this round and of those after it.
    fn total(&self, points: usize, steps: f64) -> f64 {
        let round = steps + self.sweep(points).0;
        if steps < 1.0 {
            return round;
        }
        // A root is found with probability exp(-load). The later rounds are a geometric series,
        // and each pays for a length that is rounded up.
        let load = self.degree as f64 / points as f64;
        if load > 1.0 {
            return f64::INFINITY;
        }
        let missed = 1.4 * load * (1.0 - load / 2.0);
        (round + TREE_LEVEL_COST * f64::from(self.len.ilog2())) / (1.0 - missed)
    }

    /// The cost of splitting a polynomial that has all its roots in the field.
    fn splitting(&self, bits: usize) -> f64 {
        let levels = f64::from(self.len.ilog2());
        SPLITTING_COST.0 * bits as f64 + SPLITTING_COST.1 * levels * levels
    }

    fn plan(&self, primes: &[(u64, usize)], points: usize) -> Plan {
        let mut orders = Vec::new();
        let mut swept = points as u64;
        for r in primes.iter().flat_map(|&(r, e)| core::iter::repeat_n(r, e)) {
            if swept.is_multiple_of(r) {
                swept /= r;
            } else {
                orders.push(r);
            }
        }
        let doublings = orders.partition_point(|&r| r == 2);
        Plan {
            doublings,
            odd_orders: orders.split_off(doublings),
            points,
            direct: self.is_direct.then_some(self.len),
            coset: self.sweep(points).1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_saturated_count_of_points_is_too_many_at_any_degree() {
        let degree = usize::MAX / MAX_POINTS_PER_DEGREE;
        assert!(can_sweep(usize::MAX / 2, degree));
        assert!(!can_sweep(usize::MAX, degree));
    }
}
