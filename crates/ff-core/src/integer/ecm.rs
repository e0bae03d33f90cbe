//! Lenstra's elliptic-curve method, on Montgomery curves in Suyama's family. Within the default
//! budget it finds primes of about 22 digits, where rho stops at 15.

use alloc::vec::Vec;

use dashu_int::UBig;

use super::primes_below;
use super::rho::common_factor;
use super::to_ubig;
use crate::Ring;

/// The stage-one bound of curve i is `FIRST_BOUND + i * BOUND_STEP`, so small primes fall first.
const FIRST_BOUND: u32 = 400;
const BOUND_STEP: u32 = 150;

/// Stage two goes this many times as far, which makes it cost about as much as stage one.
const SECOND_BOUND_RATIO: u64 = 40;

/// The giant step of stage two.
const WHEEL: u64 = 2 * 3 * 5 * 7 * 11;

/// X and Z, where x = X/Z.
type Point<R> = [<R as Ring>::Elem; 2];

struct Curve<'a, R: Ring> {
    ring: &'a R,
    /// (A + 2) / 4 for the curve B y^2 = x^3 + A x^2 + x.
    a24: R::Elem,
}

/// A proper divisor of the composite modulus. `spend` is told of each batch of multiplications,
/// and ends the search by answering false.
pub(super) fn split<R: Ring>(ring: &R, spend: &mut dyn FnMut(u64) -> bool) -> Option<UBig> {
    let n = to_ubig(ring.order());
    for index in 0..1 << 20 {
        let witness = match Curve::suyama(ring, 6 + u64::from(index)) {
            Ok((curve, point)) => curve.witness(point, FIRST_BOUND + index * BOUND_STEP, spend)?,
            Err(not_invertible) => not_invertible,
        };
        let divisor = common_factor(ring, &witness);
        if !divisor.is_one() && divisor != n {
            return Some(divisor);
        }
    }
    None
}

impl<'a, R: Ring> Curve<'a, R> {
    /// A curve whose order is a multiple of 12, and a point on it; or a value with no inverse.
    fn suyama(ring: &'a R, sigma: u64) -> Result<(Self, Point<R>), R::Elem> {
        let (u, v) = (ring.from_u64(sigma * sigma - 5), ring.from_u64(4 * sigma));
        let cube = |a: &R::Elem| ring.mul(&ring.square(a), a);
        let numerator = ring.mul(
            &cube(&ring.sub(&v, &u)),
            &ring.from_u64(3 * (sigma * sigma - 5) + 4 * sigma),
        );
        let denominator = ring.mul(&cube(&u), &ring.from_u64(64 * sigma));
        let inverse = ring.try_inv(&denominator).map_err(|_| denominator)?;
        Ok((
            Self {
                ring,
                a24: ring.mul(&numerator, &inverse),
            },
            [cube(&u), cube(&v)],
        ))
    }

    /// A value that is zero modulo each prime for which the order of `point` is smooth.
    fn witness(
        &self,
        mut point: Point<R>,
        bound: u32,
        spend: &mut dyn FnMut(u64) -> bool,
    ) -> Option<R::Elem> {
        for prime in primes_below(bound) {
            let power = u64::from(prime).pow(bound.ilog(prime));
            spend(11 * u64::from(power.ilog2()) + 5).then_some(())?;
            point = self.multiple(&point, power);
        }
        // A last prime g WHEEL +- b makes the x of the giant step g that of the baby step b.
        let twice = self.double(&point);
        let (mut babies, mut previous, mut baby) = (Vec::new(), point.clone(), point.clone());
        for b in (1..WHEEL / 2).step_by(2) {
            spend(6).then_some(())?;
            if [3, 5, 7, 11].iter().all(|prime| b % prime != 0) {
                babies.push([baby[1].clone(), self.ring.neg(&baby[0])]);
            }
            (baby, previous) = (self.add(&baby, &twice, &previous), baby);
        }
        let stride = self.multiple(&point, WHEEL);
        let (mut giant, mut next, mut product) =
            (stride.clone(), self.double(&stride), point[1].clone());
        for _ in 0..SECOND_BOUND_RATIO * u64::from(bound) / WHEEL {
            spend(3 * babies.len() as u64).then_some(())?;
            product = babies.iter().fold(product, |product, baby| {
                self.ring.mul(&product, &self.ring.dot(&giant, baby))
            });
            (next, giant) = (self.add(&next, &stride, &giant), next);
        }
        Some(product)
    }

    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (plus, minus) = (ring.square(&ring.add(x, z)), ring.square(&ring.sub(x, z)));
        let four_xz = ring.sub(&plus, &minus);
        [
            ring.mul(&plus, &minus),
            ring.mul(&four_xz, &ring.add(&minus, &ring.mul(&self.a24, &four_xz))),
        ]
    }

    fn add(&self, [x1, z1]: &Point<R>, [x2, z2]: &Point<R>, difference: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (u, v) = (
            ring.mul(&ring.sub(x1, z1), &ring.add(x2, z2)),
            ring.mul(&ring.add(x1, z1), &ring.sub(x2, z2)),
        );
        [
            ring.mul(&difference[1], &ring.square(&ring.add(&u, &v))),
            ring.mul(&difference[0], &ring.square(&ring.sub(&u, &v))),
        ]
    }

    /// `k * point` for a positive k, by Montgomery's ladder.
    fn multiple(&self, point: &Point<R>, k: u64) -> Point<R> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let middle = self.add(&low, &high, point);
            (low, high) = if k >> bit & 1 == 1 {
                (middle, self.double(&high))
            } else {
                (self.double(&low), middle)
            };
        }
        low
    }
}
