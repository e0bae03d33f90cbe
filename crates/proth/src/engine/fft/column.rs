//! The outermost step of the transform, which runs across the four rows of one column.
//!
//! It splits a polynomial modulo X^(4 len) - i into four modulo X^len - w, and transposes, so that
//! each of the four has a lane. The twiddles are the powers of a sixteenth of a turn. Only their
//! directions are applied here, as their lengths are part of the weights.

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

/// The data as four rows of equal length.
pub struct Grid<'a>([&'a mut [Point]; 4]);

impl<'a> Grid<'a> {
    #[inline(always)]
    pub fn new(data: &'a mut [Point], columns: usize) -> Self {
        let (first, rest) = data.split_at_mut(columns);
        let (second, rest) = rest.split_at_mut(columns);
        let (third, rest) = rest.split_at_mut(columns);
        Self([first, second, third, &mut rest[..columns]])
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
}

/// Weights a column of digits, and takes the first step of the transform.
#[inline(always)]
pub fn spread<V: Lanes>(mut digits: [V; SLOTS], weights: &[Quad; SLOTS]) -> [V; SLOTS] {
    for (digit, weight) in digits.iter_mut().zip(weights) {
        *digit = *digit * V::load(weight);
    }
    let [a, b, c, d] = to_complex(digits);
    // d * (TANGENT + i), without a negation.
    let tangent = V::splat(TANGENT);
    let d = Complex {
        re: d.re.mul_sub(tangent, d.im),
        im: d.im.mul_add(tangent, d.re),
    };
    transpose(to_slots(butterfly::forward([
        a,
        b.sheared(TANGENT),
        c.diagonal(),
        d,
    ])))
}

/// The last step of the inverse transform. The weights are still on the result.
#[inline(always)]
pub fn gather<V: Lanes>(slots: [V; SLOTS]) -> [V; SLOTS] {
    let [a, b, c, d] = butterfly::inverse(to_complex(transpose(slots)));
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
