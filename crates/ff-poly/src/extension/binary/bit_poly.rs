//! Polynomials over F_2 of any degree, packed in words.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::words::{self, bit_len};
use ff_core::{Cancelled, Observer, Progress, Ring};
use once_cell::race::OnceBox;

use super::bit_product::{add_columns, scratch_digits};
use super::modulus::{Digit, PackedModulus, monomial, xor, xor_shifted};
use super::{bit_division, irreducible};

/// Any modulus of one word has the kernels for products over F_2.
fn multiplier() -> &'static PackedModulus {
    static MULTIPLIER: OnceBox<PackedModulus> = OnceBox::new();
    MULTIPLIER.get_or_init(|| Box::new(PackedModulus::new(&monomial(64))))
}

/// Bit i is the coefficient of x^i. No word on top is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitPoly(Vec<u64>);

impl BitPoly {
    /// The polynomial with these bits.
    pub fn new(mut words: Vec<u64>) -> Self {
        words.truncate(words::trim(&words).len());
        Self(words)
    }

    /// The polynomial with these coefficients, in a ring of two elements.
    pub fn pack<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Self {
        let mut words = vec![0; coeffs.len().div_ceil(64)];
        for (i, c) in coeffs.iter().enumerate() {
            words[i / 64] |= u64::from(!ring.is_zero(c)) << (i % 64);
        }
        Self::new(words)
    }

    /// The coefficients, the constant term first.
    pub fn unpack<R: Ring>(&self, ring: &R) -> Vec<R::Elem> {
        let coefficient = |i| ring.from_u64(words::bit(&self.0, i).into());
        (0..bit_len(&self.0)).map(coefficient).collect()
    }

    /// x^`n`.
    pub fn monomial(n: usize) -> Self {
        Self(monomial(n))
    }

    /// The degree, or 0 for zero.
    pub fn degree(&self) -> usize {
        bit_len(&self.0).saturating_sub(1)
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = self.0.clone();
        sum.resize(sum.len().max(other.0.len()), 0);
        xor(&mut sum, &other.0);
        Self::new(sum)
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().map(|w| w >> 1 & MASKS[0]).collect())
    }

    /// The square root of a square.
    pub fn sqrt(&self) -> Self {
        let pack = |pair: &[u64]| pair.iter().rev().fold(0, |high, &w| high << 32 | gather(w));
        Self::new(self.0.chunks(2).map(pack).collect())
    }

    /// The quotient and the remainder by `divisor`, which is not zero, in quadratic time.
    ///
    /// # Errors
    /// The observer stopped the work.
    pub fn div_rem(
        &self,
        divisor: &Self,
        observer: &mut dyn Observer,
    ) -> Result<[Self; 2], Cancelled> {
        let (mut quotient, mut rest) = (vec![0; self.0.len()], self.0.clone());
        let (b, stage) = (&divisor.0, "dividing");
        bit_division::divide(multiplier(), &mut rest, b, &mut quotient, stage, observer)?;
        Ok([Self::new(quotient), Self(rest)])
    }

    /// The greatest common divisor, in quadratic time.
    ///
    /// # Errors
    /// The observer stopped the work.
    pub fn gcd(&self, other: &Self, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        bit_division::gcd(multiplier(), [self.0.clone(), other.0.clone()], observer).map(Self)
    }

    /// Whether this polynomial, which is not constant, is irreducible.
    pub(crate) fn is_irreducible(&self, observer: &mut dyn Observer) -> Result<bool, Cancelled> {
        let mut renamed =
            |at: Progress| observer.progress(Progress::new("squaring", at.done, at.total));
        irreducible::is_irreducible(&PackedModulus::new(&self.0), &mut renamed)
    }
}

/// Entry i has runs of 2^i ones, with as many zeros between them.
const MASKS: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// Moves bit i of the low half to bit 2i, which squares.
fn spread(word: u64) -> u64 {
    let step = |w: u64, i: usize| (w | w << (1 << i)) & MASKS[i];
    (0..5).rev().fold(word & MASKS[5], step)
}

/// Undoes [`spread`].
fn gather(word: u64) -> u64 {
    (0..5).fold(word, |w, i| (w | w >> (1 << i)) & MASKS[i + 1])
}

/// `a` divided by x^`n`, rounded down.
fn above(a: &[u64], n: usize) -> Vec<u64> {
    let mut high = a[a.len().min(n / 64)..].to_vec();
    words::shift_right(&mut high, n % 64);
    high
}

/// A polynomial f of degree at least 1, prepared for Barrett's reduction.
///
/// That works modulo g = f x^shift, whose degree N is a whole number of digits.
pub struct BitModulus {
    degree: usize,
    shift: usize,
    /// g, and x^(2N) div g, each less x^N. Where the first is short, so is the second.
    tail: Vec<Digit>,
    reciprocal: Vec<Digit>,
}

impl BitModulus {
    /// Prepares arithmetic modulo `f`, which is not constant.
    ///
    /// # Errors
    /// The observer stopped the work.
    pub fn new(f: &BitPoly, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        let (degree, whole) = (f.degree(), f.degree().next_multiple_of(128));
        let [reciprocal, _] = BitPoly::monomial(whole + degree).div_rem(f, observer)?;
        let low_digits = |a: &BitPoly, shift| {
            let mut low = vec![[0; 2]; whole / 128];
            xor_shifted(low.as_flattened_mut(), &a.0, shift);
            while low.pop_if(|digit| *digit == [0; 2]).is_some() {}
            low
        };
        Ok(Self {
            degree,
            shift: whole - degree,
            tail: low_digits(f, whole - degree),
            reciprocal: low_digits(&reciprocal, 0),
        })
    }

    /// The bytes that a remainder holds, as it keeps the memory in which it was worked out.
    pub fn remainder_bytes(degree: usize) -> usize {
        size_of::<Digit>() * 4 * degree.div_ceil(128)
    }

    /// `a * b` modulo f, where both are remainders.
    pub fn mul(&self, a: &BitPoly, b: &BitPoly) -> BitPoly {
        self.remainder(|wide, [left, right], scratch| {
            xor_shifted(left.as_flattened_mut(), &a.0, self.shift);
            xor(right.as_flattened_mut(), &b.0);
            let right = &right[..b.0.len().div_ceil(2)];
            add_columns(multiplier(), wide, [left, right], 0, scratch);
        })
    }

    /// `a * a` modulo f, where `a` is a remainder.
    pub fn square(&self, a: &BitPoly) -> BitPoly {
        self.remainder(|wide, [shifted, _], _| {
            xor_shifted(shifted.as_flattened_mut(), &a.0, self.shift / 2);
            for (square, &word) in wide.iter_mut().zip(shifted.as_flattened()) {
                *square = [word, word >> 32].map(|half| spread(half) << (self.shift % 2));
            }
        })
    }

    /// `a` modulo f.
    pub fn reduce(&self, a: &BitPoly) -> BitPoly {
        let of_short = |a: &[u64]| {
            self.remainder(|wide, _, _| xor_shifted(wide.as_flattened_mut(), a, self.shift))
        };
        let mut a = a.clone();
        // Each pass replaces the top bits, twice as many as the degree, by their remainder.
        while let Some(low_bits) = bit_len(&a.0).checked_sub(2 * self.degree + 1) {
            let top = above(&a.0, low_bits + 1);
            xor_shifted(&mut a.0, &top, low_bits + 1);
            xor_shifted(&mut a.0, &of_short(&top).0, low_bits + 1);
            a = BitPoly::new(a.0);
        }
        of_short(&a.0)
    }

    /// The remainder of a polynomial that `write` puts, times x^shift, in 2N bits of zeros. It is
    /// lent two more runs of N, and the scratch of a product.
    fn remainder(
        &self,
        write: impl FnOnce(&mut [Digit], [&mut [Digit]; 2], &mut [Digit]),
    ) -> BitPoly {
        let n = self.degree.div_ceil(128);
        let (mut work, mut scratch) = (Vec::new(), vec![[0; 2]; scratch_digits(n)]);
        work.resize(4 * n, [0; 2]);
        let (wide, rest) = work.split_at_mut(2 * n);
        let (left, right) = rest.split_at_mut(n);
        write(wide, [left, right], &mut scratch);
        // Over F_2 Barrett's quotient is exact. The column below it carries into it.
        let ((low, high), quotient) = (wide.split_at_mut(n), &mut rest[..=n]);
        quotient[1..].copy_from_slice(high);
        let (multiplier, scratch) = (multiplier(), &mut scratch);
        add_columns(
            multiplier,
            quotient,
            [high, &self.reciprocal],
            n - 1,
            scratch,
        );
        add_columns(multiplier, low, [&quotient[1..], &self.tail], 0, scratch);
        let mut words = work.into_flattened();
        words.truncate(2 * n);
        words::shift_right(&mut words, self.shift);
        BitPoly::new(words)
    }
}
