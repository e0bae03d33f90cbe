//! Constant-time logarithms in the subgroup of order 2^s, where p - 1 = 2^s t with t odd.
//!
//! The logarithm is found by halves (Bernstein, 2001). Its bits are secret, but their positions
//! are not, and every table is read whole.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use crate::FixedWidth;
use crate::internal::words;

/// The bits of a logarithm that one scan of a table finds.
const LEAF_BITS: usize = 4;

/// The stored powers of the generator. Past this 2-adicity the ones between are squared again.
const STORED: usize = 64;

/// a^((t-1)/2) and a^t.
pub(super) fn odd_power<F: FixedWidth>(field: &F, a: &F::Elem) -> (F::Elem, F::Elem) {
    let half_power = words::with_copy(field.order(), |exponent| {
        words::shift_right(exponent, words::two_adicity(field.order()) + 1);
        let exponent = if field.order() == [2] {
            &[]
        } else {
            &*exponent
        };
        field.secret_pow(a, exponent)
    });
    let half_power = half_power.unwrap_or(field.one());
    (
        half_power,
        field.secret_mul(&field.secret_square_n(&half_power, 1), a),
    )
}

#[derive(Clone, Debug)]
pub(super) struct Sylow<F: FixedWidth> {
    field: F,
    s: usize,
    stride: usize,
    /// g^(-2^(i stride)) for the generator g.
    inverse_powers: [F::Elem; STORED],
    /// The powers of the inverse of g^(2^(s - LEAF_BITS)), or of g if s is smaller.
    leaves: [F::Elem; 1 << LEAF_BITS],
}

impl<F: FixedWidth> Sylow<F> {
    pub(super) fn new(field: &F, generator: &F::Elem) -> Self {
        let s = words::two_adicity(field.order());
        let inverse = if s > 1 {
            field.inv(generator).unwrap_or_default()
        } else {
            *generator
        };
        let stride = s.div_ceil(STORED).max(1);
        let mut sylow = Self {
            field: *field,
            s,
            stride,
            inverse_powers: [inverse; STORED],
            leaves: [field.one(); _],
        };
        for i in 1..s.div_ceil(stride) {
            sylow.inverse_powers[i] = field.square_n(&sylow.inverse_powers[i - 1], stride);
        }
        let base = sylow.inverse_power(s.saturating_sub(LEAF_BITS));
        for i in 1..1 << s.min(LEAF_BITS) {
            sylow.leaves[i] = field.mul(&sylow.leaves[i - 1], &base);
        }
        sylow
    }

    pub(super) fn field(&self) -> &F {
        &self.field
    }

    /// With a^t = g^e: whether e is even, and a^((t-1)/2) g^(-floor(e/2)). For a nonzero square
    /// that is 1 / sqrt(a).
    pub(super) fn inverse_root(&self, a: &F::Elem) -> (Choice, F::Elem) {
        let (half_power, in_subgroup) = odd_power(&self.field, a);
        words::with_zeros(self.s / 64 + 1, |log| {
            self.find_bits(in_subgroup, 0, self.s, log);
            (
                !secret_bit(log, 0),
                self.divide(half_power, 0, log, 1..self.s),
            )
        })
    }

    /// g^(-2^i).
    fn inverse_power(&self, i: usize) -> F::Elem {
        self.field
            .square_n(&self.inverse_powers[i / self.stride], i % self.stride)
    }

    /// `h / g^(2^shift e)`, where e has the `bits` of `log`.
    fn divide(
        &self,
        mut h: F::Elem,
        shift: usize,
        log: &[u64],
        bits: core::ops::Range<usize>,
    ) -> F::Elem {
        let (field, mut factor) = (&self.field, self.inverse_power(shift));
        for (i, bit) in (shift..).zip(bits) {
            if i > shift {
                factor = if i % self.stride == 0 {
                    self.inverse_powers[i / self.stride]
                } else {
                    field.square(&factor)
                };
            }
            h = field.secret_mul(
                &h,
                &F::Elem::conditional_select(&field.one(), &factor, secret_bit(log, bit)),
            );
        }
        h
    }

    /// Writes the `count` bits of e to `log` from bit `start`, where h = g^(2^(s - count) e).
    fn find_bits(&self, h: F::Elem, start: usize, count: usize, log: &mut [u64]) {
        if count <= LEAF_BITS {
            // The table holds inverse powers, so its index is -e.
            let step = 1 << (self.s.min(LEAF_BITS) - count);
            let mut e = 0_u64;
            for (index, leaf) in (0..1_u64 << count).zip(self.leaves.iter().step_by(step)) {
                e.conditional_assign(&(index.wrapping_neg() % (1 << count)), h.ct_eq(leaf));
            }
            // `start` is a multiple of LEAF_BITS, so the bits lie in one word.
            log[start / 64] |= e << (start % 64);
            return;
        }
        let low = count.div_ceil(LEAF_BITS) / 2 * LEAF_BITS;
        self.find_bits(self.field.secret_square_n(&h, count - low), start, low, log);
        self.find_bits(
            self.divide(h, self.s - count, log, start..start + low),
            start + low,
            count - low,
            log,
        );
    }
}

fn secret_bit(log: &[u64], index: usize) -> Choice {
    ((log[index / 64] >> (index % 64) & 1) as u8).into()
}
