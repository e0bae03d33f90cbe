//! Lifts an n-th root of a unit from modulo p, or modulo 4, to modulo p^k.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::{BitTest, DivRemAssign};
use ff_core::{Cancelled, Observer};

use super::p_adic::PAdic;
use crate::group::split_off;

/// Up to here a square root is quicker by its digits than by Newton's method: at 5 digits of 61
/// bits, several times.
const MAX_SCHOOLBOOK_DIGITS: usize = 12;

/// A positive n = p^`zeros` * `unit`.
#[derive(Clone, Debug)]
pub(super) struct Index {
    pub n: UBig,
    pub zeros: usize,
    unit: UBig,
}

/// The digits from which Newton's method converges.
pub(super) fn least_digits(ring: &PAdic) -> usize {
    1 + usize::from(ring.is_binary())
}

impl Index {
    pub fn new(n: UBig, p: &UBig) -> Self {
        let (zeros, unit) = split_off(&n, p);
        Self { n, zeros, unit }
    }

    /// The n-th root of `unit` in `ring` whose inverse begins with `start`.
    pub fn lift(
        &self,
        ring: &PAdic,
        unit: &UBig,
        start: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Cancelled> {
        if let (Ok(p @ 3..), Ok(start)) = (u64::try_from(ring.prime()), u64::try_from(start))
            && self.n == UBig::from(2u8)
            && ring.digits() <= MAX_SCHOOLBOOK_DIGITS
        {
            return Ok(schoolbook_square_root(
                p,
                ring.digits(),
                unit.clone(),
                start,
            ));
        }
        let half = ring.with_digits((ring.digits() + least_digits(ring)) / 2);
        let (inverse, reciprocal) = self.inverse_root(&half, unit, start, observer)?;
        let mut slope = half.unit_pow(&inverse, &(&self.n - UBig::ONE), observer)?;
        let root = half.mul(&slope, &half.reduced(unit));
        // The last step is Karp and Markstein's, on the root y itself: y + (unit - y^n) / (n y^(n-1)).
        let wide = ring.with_digits(ring.digits() + self.zeros);
        let error = wide.sub(
            &wide.reduced(unit),
            &wide.unit_pow(&root, &self.n, observer)?,
        );
        if !self.unit.is_one() {
            slope = half.mul(
                &slope,
                &half.refine_inverse(&half.reduced(&self.unit), &reciprocal),
            );
        }
        Ok(ring.reduce(ring.shifted_down(error, self.zeros) * slope + root))
    }

    /// The z with `unit` z^n = 1 in `ring`, and 1 over the unit part of n to half its digits. Newton's
    /// step z + z (1 - unit z^n) / n needs no division, and doubles the digits, less one for p = 2.
    fn inverse_root(
        &self,
        ring: &PAdic,
        unit: &UBig,
        start: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<(UBig, UBig), Cancelled> {
        let (digits, least) = (ring.digits(), least_digits(ring));
        if digits <= least {
            return Ok((start.clone(), ring.inverse(&ring.reduced(&self.unit))));
        } else if ring.is_binary() && digits + self.zeros <= 128 {
            let (root, reciprocal) = self.binary_inverse_root(digits, low(unit), low(start));
            return Ok((ring.reduce(root.into()), ring.reduce(reciprocal.into())));
        }
        let wide = ring.with_digits(digits + self.zeros);
        let half = ring.with_digits((digits + least) / 2);
        let unit = wide.reduced(unit);
        let (root, mut reciprocal) = self.inverse_root(&half, &unit, start, observer)?;
        let power = wide.mul(&wide.unit_pow(&root, &self.n, observer)?, &unit);
        let mut step = ring.shifted_down(wide.sub(&UBig::ONE, &power), self.zeros);
        if !self.unit.is_one() {
            // The step is a multiple of p^half, so that many digits of 1/n are enough for it.
            reciprocal = half.refine_inverse(&half.reduced(&self.unit), &reciprocal);
            step = ring.mul(&step, &reciprocal);
        }
        Ok((ring.reduce(step * &root + root), reciprocal))
    }

    /// The first steps of [`inverse_root`](Self::inverse_root) for p = 2, in machine arithmetic.
    fn binary_inverse_root(&self, digits: usize, unit: u128, mut root: u128) -> (u128, u128) {
        let (n, odd, top) = (low(&self.n), low(&self.unit), self.n.bit_len().min(128));
        let (mut reciprocal, mut known) = (odd, 2);
        while known < digits {
            let power = (0..top).rev().fold(1u128, |power, bit| {
                let factor = if n >> bit & 1 == 1 { root } else { 1 };
                power.wrapping_mul(power).wrapping_mul(factor)
            });
            let step = 1u128.wrapping_sub(power.wrapping_mul(unit)) >> self.zeros;
            root = root.wrapping_add(step.wrapping_mul(reciprocal).wrapping_mul(root));
            reciprocal = reciprocal.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(reciprocal)));
            known = 2 * known - 1;
        }
        (root, reciprocal)
    }
}

/// `a` modulo 2^128.
fn low(a: &UBig) -> u128 {
    a & u128::MAX
}

/// The square root of `unit` modulo the odd p^`digits` whose inverse begins with `inverse`. Each
/// digit y_i is what column i of the square needs: 2 y_0 y_i, beside products that are known.
fn schoolbook_square_root(p: u64, digits: usize, mut unit: UBig, inverse: u64) -> UBig {
    let mut next_digit = || u128::from(unit.div_rem_assign(p));
    let (p, inverse) = (u128::from(p), u128::from(inverse));
    let over_twice_first = inverse * p.div_ceil(2) % p;
    let mut y = [0; MAX_SCHOOLBOOK_DIGITS];
    y[0] = next_digit() * inverse % p;
    let mut carry = y[0] * y[0] / p;
    for i in 1..digits {
        // The column is high * p + low, so that it cannot overflow.
        let (mut high, mut low) = (0, carry);
        for product in (1..i).map(|j| y[j] * y[i - j]) {
            (high, low) = (high + product / p, low + product % p);
        }
        y[i] = (next_digit() + p - low % p) % p * over_twice_first % p;
        let product = y[0] * y[i];
        carry = high + 2 * (product / p) + (low + 2 * (product % p)) / p;
    }
    let horner = |sum: UBig, digit: &u128| sum * p as u64 + *digit as u64;
    y[..digits].iter().rev().fold(UBig::ZERO, horner)
}
