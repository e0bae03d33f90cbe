//! Polynomials over F_2 of any degree, packed in words.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::words::{self, bit_len};
use ff_core::{Cancelled, Observer, Progress, Ring};

use super::modulus::{PackedModulus, monomial, xor, xor_shifted};
use super::{convolve, irreducible};

/// The bits of quotient between two reports to the observer.
const REPORT_BITS: usize = 1 << 12;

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
        divide(&mut rest, &divisor.0, &mut quotient, "dividing", observer)?;
        Ok([Self::new(quotient), Self(rest)])
    }

    /// The greatest common divisor, in quadratic time.
    ///
    /// # Errors
    /// The observer stopped the work.
    pub fn gcd(&self, other: &Self, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        let (mut a, mut b) = (self.0.clone(), other.0.clone());
        while !b.is_empty() {
            divide(&mut a, &b, &mut [], "taking a GCD", observer)?;
            core::mem::swap(&mut a, &mut b);
        }
        Ok(Self(a))
    }

    /// Whether this polynomial, which is not constant, is irreducible.
    pub(crate) fn is_irreducible(&self, observer: &mut dyn Observer) -> Result<bool, Cancelled> {
        let mut renamed =
            |at: Progress| observer.progress(Progress::new("squaring", at.done, at.total));
        irreducible::is_irreducible(&PackedModulus::new(&self.0), &mut renamed)
    }
}

/// Replaces `a` by its remainder, trimmed, and sets the bits of `quotient` that it has room for.
fn divide(
    a: &mut Vec<u64>,
    b: &[u64],
    quotient: &mut [u64],
    stage: &'static str,
    observer: &mut dyn Observer,
) -> Result<(), Cancelled> {
    let (mut a_bits, b_bits) = (bit_len(a), bit_len(b));
    while let Some(shift) = a_bits.checked_sub(b_bits) {
        xor_shifted(a, b, shift);
        if let Some(word) = quotient.get_mut(shift / 64) {
            *word |= 1 << (shift % 64);
        }
        while a.pop_if(|word| *word == 0).is_some() {}
        let before = core::mem::replace(&mut a_bits, bit_len(a));
        if before / REPORT_BITS != a_bits / REPORT_BITS {
            observer.progress(Progress::new(stage, 0, 0))?;
        }
    }
    Ok(())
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

/// A polynomial f of degree n >= 1, prepared for Barrett's reduction.
pub struct BitModulus {
    degree: usize,
    /// f, and x^(2n) div f, each less x^n. Where the first is short, so is the second.
    tail: BitPoly,
    reciprocal: BitPoly,
    /// Lends its kernels for products of words.
    multiplier: PackedModulus,
}

impl BitModulus {
    /// Prepares arithmetic modulo `f`, which is not constant.
    ///
    /// # Errors
    /// The observer stopped the work.
    pub fn new(f: &BitPoly, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        let degree = f.degree();
        let top = BitPoly::monomial(degree);
        let [reciprocal, _] = BitPoly::monomial(2 * degree).div_rem(f, observer)?;
        Ok(Self {
            degree,
            tail: f.plus(&top),
            reciprocal: reciprocal.plus(&top),
            multiplier: PackedModulus::new(&monomial(64)),
        })
    }

    /// `a * b` modulo f, where both are remainders.
    pub fn mul(&self, a: &BitPoly, b: &BitPoly) -> BitPoly {
        self.remainder(self.product(&a.0, &b.0))
    }

    /// `a * a` modulo f, where `a` is a remainder.
    pub fn square(&self, a: &BitPoly) -> BitPoly {
        let halves = |&word: &u64| [spread(word), spread(word >> 32)];
        self.remainder(a.0.iter().map(halves).collect::<Vec<_>>().into_flattened())
    }

    /// `a` modulo f.
    pub fn reduce(&self, a: &BitPoly) -> BitPoly {
        let mut a = a.clone();
        // Each pass replaces the top 2n bits by their remainder.
        while let Some(low_bits) = bit_len(&a.0).checked_sub(2 * self.degree + 1) {
            let top = above(&a.0, low_bits + 1);
            xor_shifted(&mut a.0, &top, low_bits + 1);
            xor_shifted(&mut a.0, &self.remainder(top).0, low_bits + 1);
            a = BitPoly::new(a.0);
        }
        self.remainder(a.0)
    }

    /// For `a` of at most 2n bits. Over F_2 Barrett's quotient is exact.
    fn remainder(&self, mut a: Vec<u64>) -> BitPoly {
        let n = self.degree;
        let mut quotient = BitPoly::new(above(&a, n)).0;
        let correction = above(&self.product(&quotient, &self.reciprocal.0), n);
        xor(&mut quotient, &correction);
        a.resize(n / 64 + 1, 0);
        xor(&mut a, &self.product(&quotient, &self.tail.0));
        a[n / 64] &= (1 << (n % 64)) - 1;
        BitPoly::new(a)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        // Each coefficient of the product in x^64 has two words, and overlaps the next.
        let mut product = convolve::unreduced(&self.multiplier, a, b);
        let (len, mut carry) = (product.len() / 2, 0);
        for i in 0..len {
            (product[i], carry) = (product[2 * i] ^ carry, product[2 * i + 1]);
        }
        product[len] = carry;
        product.truncate(len + 1);
        product
    }
}
