//! Counting points in a small field, by the method of Shanks and Mestre.
//!
//! The order N is a multiple of each point's order, and 2q + 2 - N is one for each point of the
//! quadratic twist. Points of both are taken until one N in the Hasse interval is left, which
//! proves it. Cremona and Sutherland showed that the two exponents always suffice above q = 49.

use ff_core::internal::integers::Budget;
use ff_core::internal::{integers, scan, words};
use ff_core::{Cancelled, Field, Integer, Observer, Ring};

use super::baby_steps::{BabySteps, Walk};
use crate::curve::{hasse_interval, sum_of_monomials};
use crate::{Curve, Error, Point};

/// In a field of at most this many bits the points can be counted, so n may have any prime factors.
pub const MAX_COUNTED_BITS: usize = 80;

/// Fields up to this size are counted one x at a time.
const ENUMERATED: u64 = 64;

/// The cost of counting for each unit of q^(1/4), and of solving for each coefficient and each bit
/// of q, in units of about 5 ns at word size. Set by the goldilocks row and a sweep of n and the size of q.
const COUNTING_COST: u64 = 12;
const SOLVING_COST: u64 = 24;

/// Whether to count the points, rather than to solve for each prime of n. Its `factors` are `None`
/// if one is too large for that.
pub(super) fn is_quicker(q: &[u64], factors: Option<&[(usize, usize)]>) -> bool {
    let bits = words::bit_len(q);
    let degrees = |factors: &[(usize, usize)]| -> u64 {
        factors
            .iter()
            .map(|&(l, e)| (if l == 2 { 1 } else { l * l }) as u64 * e as u64)
            .sum()
    };
    let solving = factors.map_or(u64::MAX, |factors| {
        SOLVING_COST * bits as u64 * degrees(factors)
    });
    // A dozen scalar multiplications come on top of the steps.
    bits <= MAX_COUNTED_BITS && (COUNTING_COST << bits.div_ceil(4)) + 200 * (bits as u64) < solving
}

/// The number of points, or `None` if the field is too large or the fixed points do not settle it.
pub fn count_points<F: Field>(
    curve: &Curve<F>,
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    let f = curve.field();
    if let &[q @ ..=ENUMERATED] = f.order() {
        let counts = (0..q).map(|i| curve.points_at(&scan::nth(f, i)).map(|points| points.len()));
        return Ok(Some((counts.sum::<Result<usize, _>>()? + 1).into()));
    }
    let [least, most] = hasse_interval(f.order()).map(|end| end.to_i128());
    let (Some(first), Some(last), true) =
        (least, most, words::bit_len(f.order()) <= MAX_COUNTED_BITS)
    else {
        return Ok(None);
    };
    let Some(twist) = twist(curve) else {
        return Ok(None);
    };
    let mut orders = Progression {
        first,
        step: 1,
        last,
    };
    let both = first + last;
    let mut samples = [curve, &twist].map(|curve| (curve, curve.sample_points()));
    for turn in 0.. {
        let (curve, points) = &mut samples[turn % 2];
        let Some(point) = points.next() else { break };
        orders = orders
            .annihilating(curve, &point, observer)?
            .subtracted_from(both);
        if orders.first == orders.last {
            let order = if turn % 2 == 0 {
                both - orders.first
            } else {
                orders.first
            };
            return Ok(Some(order.into()));
        }
    }
    Ok(None)
}

/// The orders that are still possible.
#[derive(Clone, Copy)]
struct Progression {
    first: i128,
    step: i128,
    last: i128,
}

impl Progression {
    /// The same possibilities, for the twist.
    fn subtracted_from(self, sum: i128) -> Self {
        Self {
            first: sum - self.last,
            step: self.step,
            last: sum - self.first,
        }
    }

    /// Those that send `point` to infinity.
    fn annihilating<F: Field>(
        self,
        curve: &Curve<F>,
        point: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let radius = ((self.last - self.first) / self.step + 1) / 2;
        let middle = self.first + radius * self.step;
        // Orders near the middle are likelier, so the giants walk outward, both ways in turn.
        let reach = (radius as u64 / 2).isqrt().max(1);
        let stride = 2 * i128::from(reach) + 1;
        let base = curve.mul(self.step, point);
        let (start, giant) = (curve.mul(middle, point), curve.mul(stride, &base));
        let downward = Walk::new(curve, curve.sub(&start, &giant), curve.neg(&giant));
        let giants = Walk::new(curve, start, giant)
            .zip(downward)
            .flat_map(<[_; 2]>::from);
        let babies = BabySteps::new(curve, &base, reach, observer)?;
        let found = babies.first_among(giants, 2 * (radius / stride) as u64 + 4, observer)?;
        let (i, baby) = found
            .map(|(i, baby)| (i128::from(i), baby))
            .ok_or(Error::CheckFailed)?;
        let giants = if i % 2 == 0 { i / 2 } else { -(i + 1) / 2 };
        let multiple = middle + (giants * stride - i128::from(baby)) * self.step;

        let Some(order) = order_of(curve, &base, multiple.unsigned_abs(), observer)? else {
            return Ok(self);
        };
        let step = self.step * order;
        let first = self.first + (multiple - self.first).rem_euclid(step);
        if first > self.last {
            return Err(Error::CheckFailed);
        }
        Ok(Self {
            first,
            step,
            last: self.last - (self.last - first) % step,
        })
    }
}

/// The order of `point`, given a multiple of it that is positive and can be factored.
fn order_of<F: Field>(
    curve: &Curve<F>,
    point: &Point<F::Elem>,
    multiple: u128,
    observer: &mut dyn Observer,
) -> Result<Option<i128>, Error> {
    if multiple == 0 {
        return Ok(None);
    }
    let mut order = Integer::from(multiple);
    let factors =
        integers::factor(order.natural(), &[], Budget::DEFAULT, observer).map_err(|_| Cancelled)?;
    for (prime, exponent) in factors.primes {
        let prime = &Integer::from(prime);
        for _ in 0..exponent {
            if !curve.is_product(&(&order / prime), point, &Point::Infinity) {
                break;
            }
            order /= prime;
        }
    }
    Ok(order.to_i128().filter(|_| factors.cofactor.is_one()))
}

fn twist<F: Field>(curve: &Curve<F>) -> Option<Curve<F>> {
    let (f, [a1, a2, a3, a4, a6], [b2, b4, b6, _]) = (curve.field(), &curve.a, &curve.b);
    let sum = |terms: &[(i64, &[&F::Elem])]| sum_of_monomials(f, terms);
    let mut elements = (0..256).map(|i| scan::scattered(f, i));
    let coefficients = if f.characteristic() == [2] {
        // Adds d (a1 x + a3)^2 to the cubic, for a d of trace 1.
        let d = &elements.find(|d| !f.prime_field().is_zero(&f.trace(d)))?;
        let [a2, a6] = [(a2, a1), (a6, a3)].map(|(a, h)| sum(&[(1, &[a]), (1, &[d, h, h])]));
        [a1.clone(), a2, a3.clone(), a4.clone(), a6]
    } else {
        let d = &elements.find(|d| f.legendre(d) < 0)?;
        let [a2, a4] = [sum(&[(1, &[d, b2])]), sum(&[(8, &[d, d, b4])])];
        [f.zero(), a2, f.zero(), a4, sum(&[(16, &[d, d, d, b6])])]
    };
    Curve::new(f, coefficients).ok()
}
