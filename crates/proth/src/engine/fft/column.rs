//! The outermost step of the transform, which runs across the four rows of one column.
//!
//! It splits a polynomial modulo X^(4 len) - i into four modulo X^len - w, and transposes, so that
//! each of the four has a lane. The twiddles are the powers of a sixteenth of a turn. Only their
//! directions are applied here, as their lengths are part of the weights.
//!
//! The cyclic step splits a real polynomial modulo X^(8 len) - 1. Up to conjugates that has five
//! factors X^len - w. Four take the lanes, and X^len - 1 goes to a fifth row.

use core::f64::consts::FRAC_1_SQRT_2;

use super::butterfly::{self, Complex};
use super::lanes::{Lanes, Point, Quad};
use super::wide::Wide;

/// The vectors in a column: the real parts of the four rows, then the imaginary parts.
pub const SLOTS: usize = 8;

const TANGENT: f64 = 0.414_213_562_373_095_03;
const COSINE: Wide = Wide {
    high: 0.923_879_532_511_286_7,
    low: 1.764_504_708_433_667_7e-17,
};
const ROOT_HALF: Wide = Wide {
    high: FRAC_1_SQRT_2,
    low: -4.833_646_656_726_457e-17,
};

/// The part of each row's twiddle that is left to the weights, in both directions.
pub const ROW_FACTORS: [Wide; 4] = [Wide::new(1.0), COSINE, ROOT_HALF, COSINE];

/// The w of each lane, in sixteenths of a turn.
pub const NEGACYCLIC_ANGLES: [usize; 4] = [1, 5, 9, 13];
pub const CYCLIC_ANGLES: [usize; 4] = [8, 4, 2, 10];

/// The data as four rows of equal length, and the fifth of a cyclic transform.
pub struct Grid<'a>([&'a mut [Point]; 4], &'a mut [Point]);

impl<'a> Grid<'a> {
    #[inline(always)]
    pub fn new(data: &'a mut [Point], columns: usize) -> Self {
        let (first, rest) = data.split_at_mut(columns);
        let (second, rest) = rest.split_at_mut(columns);
        let (third, rest) = rest.split_at_mut(columns);
        let (fourth, rest) = rest.split_at_mut(columns);
        Self([first, second, third, fourth], rest)
    }

    #[inline(always)]
    pub fn slot(&mut self, column: usize, slot: usize) -> &mut Quad {
        let point = &mut self.0[slot % 4][column];
        if slot < 4 {
            &mut point.re
        } else {
            &mut point.im
        }
    }

    #[inline(always)]
    pub fn load<V: Lanes>(&mut self, column: usize) -> [V; SLOTS] {
        let mut slots = [V::splat(0.0); SLOTS];
        for (slot, value) in slots.iter_mut().enumerate() {
            *value = V::load(self.slot(column, slot));
        }
        slots
    }

    #[inline(always)]
    pub fn store<V: Lanes>(&mut self, column: usize, slots: [V; SLOTS]) {
        for (slot, value) in slots.iter().enumerate() {
            *self.slot(column, slot) = value.store();
        }
    }

    /// Weights a column of digits, takes the first step of the transform, and stores that.
    #[inline(always)]
    pub fn spread<V: Lanes, const CYCLIC: bool>(
        &mut self,
        column: usize,
        mut digits: [V; SLOTS],
        weights: &[Quad; SLOTS],
    ) {
        for (digit, weight) in digits.iter_mut().zip(weights) {
            *digit = *digit * V::load(weight);
        }
        if CYCLIC {
            let (slots, sum) = split_cyclic(digits);
            self.1[column].re = sum.store();
            self.store(column, transpose(slots));
        } else {
            self.store(column, transpose(split(digits)));
        }
    }

    /// The last step of the inverse transform. The weights are still on the result.
    #[inline(always)]
    pub fn gather<V: Lanes, const CYCLIC: bool>(&mut self, column: usize) -> [V; SLOTS] {
        let slots = transpose(self.load(column));
        if CYCLIC {
            join_cyclic(slots, V::load(&self.1[column].re))
        } else {
            join(slots)
        }
    }
}

/// The values of the polynomial of these 8 terms at the [`CYCLIC_ANGLES`], and at 1.
#[inline(always)]
fn split_cyclic<V: Lanes>(x: [V; SLOTS]) -> ([V; SLOTS], V) {
    let sums = [x[0] + x[4], x[1] + x[5], x[2] + x[6], x[3] + x[7]];
    let [a, b, c, d] = [x[0] - x[4], x[1] - x[5], x[2] - x[6], x[3] - x[7]];
    let (even, odd) = (sums[0] + sums[2], sums[1] + sums[3]);
    let (re, im, root) = (b - d, b + d, V::splat(FRAC_1_SQRT_2));
    let slots = [
        even - odd,
        sums[0] - sums[2],
        re.mul_add(root, a),
        re.neg_mul_add(root, a),
        V::splat(0.0),
        sums[1] - sums[3],
        im.mul_add(root, c),
        im.neg_mul_add(root, c),
    ];
    (slots, even + odd)
}

/// Four times the inverse of [`split_cyclic`].
#[inline(always)]
fn join_cyclic<V: Lanes>(y: [V; SLOTS], sum: V) -> [V; SLOTS] {
    let (half, root) = (V::splat(0.5), V::splat(FRAC_1_SQRT_2));
    let (even, odd) = (sum + y[0], sum - y[0]);
    let (s0, s2) = (even.mul_add(half, y[1]), even.mul_sub(half, y[1]));
    let (s1, s3) = (odd.mul_add(half, y[5]), odd.mul_sub(half, y[5]));
    let (re, im) = (y[2] - y[3], y[6] - y[7]);
    let [a, b, c, d] = [y[2] + y[3], im + re, y[6] + y[7], im - re];
    [
        s0 + a,
        b.mul_add(root, s1),
        s2 + c,
        d.mul_add(root, s3),
        s0 - a,
        b.neg_mul_add(root, s1),
        s2 - c,
        d.neg_mul_add(root, s3),
    ]
}

/// The values of the polynomial of these 8 terms at the [`NEGACYCLIC_ANGLES`].
#[inline(always)]
fn split<V: Lanes>(digits: [V; SLOTS]) -> [V; SLOTS] {
    let [a, b, c, d] = to_complex(digits);
    // d * (TANGENT + i), without a negation.
    let tangent = V::splat(TANGENT);
    let d = Complex {
        re: d.re.mul_sub(tangent, d.im),
        im: d.im.mul_add(tangent, d.re),
    };
    to_slots(butterfly::forward([a, b.sheared(TANGENT), c.diagonal(), d]))
}

/// Four times the inverse of [`split`].
#[inline(always)]
fn join<V: Lanes>(slots: [V; SLOTS]) -> [V; SLOTS] {
    let [a, b, c, d] = butterfly::inverse(to_complex(slots));
    let tangent = V::splat(TANGENT);
    let d = Complex {
        re: d.re.mul_add(tangent, d.im),
        im: d.im.mul_sub(tangent, d.re),
    };
    to_slots([
        a,
        b.swapped().sheared(TANGENT).swapped(),
        c.swapped().diagonal().swapped(),
        d,
    ])
}

/// A step across the lanes of four points of the fifth row. Forward, it takes their real parts, the
/// quarters of a polynomial modulo X^len - 1, to its remainders modulo each X^(len/4) - i^lane.
#[inline(always)]
pub fn across_lanes<V: Lanes, const FORWARD: bool>(points: &mut [Point; 4]) {
    let mut slots = [V::splat(0.0); SLOTS];
    for (i, point) in points.iter().enumerate() {
        slots[i] = V::load(&point.re);
        if !FORWARD {
            slots[i + 4] = V::load(&point.im);
        }
    }
    let x = to_complex(transpose(slots));
    let x = if FORWARD {
        butterfly::forward(x)
    } else {
        butterfly::inverse(x)
    };
    let slots = transpose(to_slots(x));
    for (i, point) in points.iter_mut().enumerate() {
        point.re = slots[i].store();
        if FORWARD {
            point.im = slots[i + 4].store();
        }
    }
}

#[inline(always)]
fn transpose<V: Lanes>([a, b, c, d, e, f, g, h]: [V; SLOTS]) -> [V; SLOTS] {
    let ([a, b, c, d], [e, f, g, h]) = (V::transpose([a, b, c, d]), V::transpose([e, f, g, h]));
    [a, b, c, d, e, f, g, h]
}

#[inline(always)]
fn to_complex<V: Lanes>([a, b, c, d, e, f, g, h]: [V; SLOTS]) -> [Complex<V>; 4] {
    [
        Complex { re: a, im: e },
        Complex { re: b, im: f },
        Complex { re: c, im: g },
        Complex { re: d, im: h },
    ]
}

#[inline(always)]
fn to_slots<V: Lanes>([a, b, c, d]: [Complex<V>; 4]) -> [V; SLOTS] {
    [a.re, b.re, c.re, d.re, a.im, b.im, c.im, d.im]
}
