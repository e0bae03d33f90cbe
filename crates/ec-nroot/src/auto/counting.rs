//! Counting points. The order N starts as any number in the Hasse interval, and each step rules
//! some out, until one is left: so it is proved.
//!
//! Schoof's algorithm gives N modulo one small prime after another, while that is the cheaper step.
//! Then come the baby steps of Shanks and Mestre: N sends each point to infinity, as 2q + 2 - N does
//! each point of the quadratic twist. Cremona and Sutherland showed that those suffice above q = 49.
//! If the fixed points do not, Schoof's algorithm goes on. Nothing needs a root or a nonresidue.

use ff_core::internal::{integers, scan, words};
use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::PolyRing;

use super::baby_steps::{BabySteps, MAX_BABY_STEPS, Walk};
use super::schoof;
use crate::curve::TwistedPoint;
use crate::limits::{MAX_COUNTED_BITS, MAX_SCHOOF_BITS, MAX_SCHOOF_DEGREE};
use crate::{Curve, Error, Point};

/// Fields up to this size are counted one x at a time.
const ENUMERATED: u64 = 64;

/// The cost of counting for each unit of q^(1/4), and of solving for each coefficient and each bit
/// of q, in units of about 5 ns at word size. Set by the goldilocks row and a sweep of n and the size of q.
const COUNTING_COST: u64 = 12;
const SOLVING_COST: u64 = 24;

/// Whether to count the points, rather than to solve for each prime of n, which are its `factors`.
pub(super) fn is_quicker(q: &[u64], factors: &[(usize, usize)]) -> bool {
    let bits = words::bit_len(q);
    let degrees = factors
        .iter()
        .map(|&(l, e)| (if l == 2 { 1 } else { l * l }) as u64 * e as u64);
    let solving = SOLVING_COST * bits as u64 * degrees.sum::<u64>();
    // A dozen scalar multiplications come on top of the steps.
    bits <= MAX_COUNTED_BITS && (COUNTING_COST << bits.div_ceil(4)) + 200 * (bits as u64) < solving
}

/// Whether `field` is within the limits for counting.
pub(crate) fn can_count<F: Field>(field: &F) -> bool {
    let bits = words::bit_len(field.order());
    let has_schoof = field.characteristic() != [2] && field.degree() <= MAX_SCHOOF_DEGREE;
    bits <= MAX_COUNTED_BITS || has_schoof && bits <= MAX_SCHOOF_BITS
}

/// The number of points.
pub(super) fn count<F: Field>(
    curve: &Curve<F>,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let f = curve.field();
    if let &[q @ ..=ENUMERATED] = f.order() {
        let counts = (0..q).map(|i| curve.points_at(&scan::nth(f, i)).map(|points| points.len()));
        return Ok((counts.sum::<Result<usize, _>>()? + 1).into());
    }
    if !can_count(f) {
        return Err(Error::TooLargeToCount);
    }
    let mut orders = Orders::new(f.order());
    let (polys, mut points) = (PolyRing::new(f), curve.twisted_points());
    let (bits, total) = (words::bit_len(f.order()), orders.count.bits() as u64);
    let mut l = 2;
    while !orders.count.is_one() {
        let has_schoof = f.characteristic() != [2];
        while !integers::is_prime_u64(l) || f.characteristic() == [l] || orders.knows(l) {
            l += 1;
        }
        let point = match orders.count.to_u64() {
            Some(count) if !has_schoof || saving(count, l) < schoof::cost(l, bits) => points.next(),
            _ => None,
        };
        if let Some(point) = point {
            let before = orders.count.clone();
            orders.keep_annihilating(&point, observer)?;
            trace!(
                observer,
                "3.1", "baby steps", "a point leaves {} of {before} traces", orders.count
            );
        } else if has_schoof {
            let progress =
                Progress::new("counting points", total - orders.count.bits() as u64, total);
            let trace =
                schoof::trace_modulo(curve, &polys, l, &mut |_| observer.progress(progress))?;
            trace!(observer, "3.1", "Schoof", "the trace is {trace} modulo {l}");
            orders.keep_trace(trace, l)?;
        } else {
            return Err(Error::CheckFailed);
        }
    }
    Ok(orders.first)
}

/// The additions of points that one more prime `l` spares a search among `count` orders.
fn saving(count: u64, l: u64) -> u64 {
    (count.isqrt() - (count / l).isqrt()) * 3 / 2
}

/// The orders that are still possible: `first + k * step`, for k below `count`.
pub(super) struct Orders {
    first: Integer,
    step: Integer,
    count: Integer,
    /// q + 1.
    middle: Integer,
}

impl Orders {
    /// The Hasse interval of F_q.
    pub(super) fn new(q: &[u64]) -> Self {
        let q = Integer::from_words(q);
        let (radius, middle) = ((&q << 2usize).isqrt(), q + Integer::ONE);
        Self {
            first: &middle - &radius,
            step: Integer::ONE,
            count: radius * 2 + 1,
            middle,
        }
    }

    pub(super) fn spans(&self, order: &Integer) -> bool {
        self.first <= *order && *order < &self.first + &self.count * &self.step
    }

    /// What sends a point of the curve, or of its twist, to infinity if the curve has `order` points.
    pub(super) fn multiplier(&self, order: &Integer, is_twist: bool) -> Integer {
        if is_twist {
            order - &self.middle * 2
        } else {
            order.clone()
        }
    }

    fn knows(&self, l: u64) -> bool {
        self.step.rem_word(l) == 0
    }

    /// Keeps those whose k is `index` modulo `modulus`.
    fn keep(&mut self, index: u64, modulus: u64) -> Result<(), Error> {
        if self.count <= index.into() {
            return Err(Error::CheckFailed);
        }
        self.first += &self.step * index;
        self.count = (&self.count - index - 1) / modulus + 1;
        self.step *= modulus;
        Ok(())
    }

    fn keep_trace(&mut self, trace: u64, l: u64) -> Result<(), Error> {
        let offset = self.middle.rem_word(l) + 2 * l - trace - self.first.rem_word(l);
        let index = self.step.inverse_mod(&l.into()) * offset;
        self.keep(index.rem_word(l), l)
    }

    /// Keeps those that send the point to infinity. Their number must fit a word.
    fn keep_annihilating<F: Field>(
        &mut self,
        sample: &TwistedPoint<F>,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        let (curve, count) = (&sample.curve, self.count.low_word());
        let reach = (count / 2).isqrt().clamp(1, MAX_BABY_STEPS);
        let stride = 2 * reach + 1;
        let base = curve.times(&self.step, &sample.point);
        let start = self.multiplier(&self.first, sample.is_twist) + &self.step * reach;
        let mut giants = Walk::new(
            curve,
            curve.mul(start, &sample.point),
            curve.times(&stride.into(), &base),
        );
        let babies = BabySteps::new(curve, &base, reach, observer)?;

        // Each giant covers `stride` values of k, and a base of smaller order matches every giant.
        let (mut done, windows) = (0, count.div_ceil(stride).max(2));
        let mut matches = [None; 2];
        for found in &mut matches {
            let Some((i, baby)) = babies.first_among(&mut giants, windows - done, observer)? else {
                break;
            };
            *found = ((done + i) * stride + reach).checked_add_signed(-baby);
            done += i + 1;
        }
        match matches {
            [Some(only), None] => self.keep(only, count),
            [Some(first), Some(second)] => {
                let mut order = second - first;
                for (prime, _) in integers::factor_u64(order) {
                    while order.is_multiple_of(prime)
                        && curve.is_product(&(order / prime).into(), &base, &Point::Infinity)
                    {
                        order /= prime;
                    }
                }
                self.keep(first % order, order)
            }
            _ => Err(Error::CheckFailed),
        }
    }
}
