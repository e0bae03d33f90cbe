//! Products and Montgomery's reduction in less than quadratic time. Both are variable-time.
//!
//! The cut-offs were set by timing `ResidueRing::mul` and `square` on both sides of each.

use alloc::boxed::Box;
use alloc::vec;

use dashu_int::UBig;

use super::{Long, Multiplier, add, montgomery, sub};
use crate::internal::{to_ubig, ubig_words, words};

/// The words from which Karatsuba's method takes over, for products and for squares.
const KARATSUBA: usize = 36;
const KARATSUBA_SQUARE: usize = 60;
/// The words from which dashu's products do, which end in a number-theoretic transform.
const TRANSFORM: usize = 3072;
/// The words from which a reduction is two products.
const BY_PRODUCTS: usize = 448;
/// The words from which it pays to skip the zeros of a modulus.
const SPARSE: usize = 16;

/// Writes `a * b`, or `a * a`, to `wide`, which is twice as long as each.
#[inline]
pub(crate) fn product(wide: &mut [u64], a: &[u64], b: Option<&[u64]>) {
    match b {
        Some(b) if a.len() < KARATSUBA => Long::best().product(wide, a, b),
        None if a.len() < KARATSUBA_SQUARE => Long::best().square(wide, a),
        _ => long_product(wide, a, b),
    }
}

#[inline(never)]
fn long_product(wide: &mut [u64], a: &[u64], b: Option<&[u64]>) {
    if a.len() >= TRANSFORM {
        let a = to_ubig(a);
        let product = b.map_or_else(|| a.sqr(), |b| &a * to_ubig(b));
        return words::copy(&ubig_words(&product), wide);
    }
    let half = a.len().div_ceil(2);
    let (low, high) = wide.split_at_mut(2 * half);
    product(low, &a[..half], b.map(|b| &b[..half]));
    product(high, &a[half..], b.map(|b| &b[half..]));

    // The cross terms are low + high - (a0 - a1)(b0 - b1).
    let mut scratch = vec![0; 4 * half];
    let (cross, middle) = scratch.split_at_mut(2 * half);
    let (a_gap, b_gap) = cross.split_at_mut(half);
    let a_is_less = gap(a_gap, a);
    let b_is_less = b.map_or(a_is_less, |b| gap(b_gap, b));
    product(middle, a_gap, b.and(Some(b_gap)));
    words::copy(high, cross);
    let mut carry = u64::from(add(cross, low));
    if a_is_less == b_is_less {
        carry -= u64::from(sub(cross, middle));
    } else {
        carry += u64::from(add(cross, middle));
    }
    carry += u64::from(add(&mut wide[half..], cross));
    ripple(&mut wide[3 * half..], carry, u64::overflowing_add);
}

/// Writes the distance between the halves of `a`, and tells whether the low one is the less.
fn gap(target: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = a.split_at(target.len());
    let is_less = words::compare(low, high).is_lt();
    let (greater, lesser) = if is_less { (high, low) } else { (low, high) };
    words::copy(greater, target);
    subtract(target, lesser);
    is_less
}

/// Subtracts a `b` that may be shorter than `a`, and returns the borrow.
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let borrow = sub(a, b);
    ripple(&mut a[b.len()..], borrow.into(), u64::overflowing_sub)
}

/// Passes `carry` up through `number`, and tells whether it leaves the top.
#[inline]
fn ripple(number: &mut [u64], mut carry: u64, step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    for word in number {
        if carry == 0 {
            break;
        }
        let (next, overflows) = step(*word, carry);
        (*word, carry) = (next, overflows.into());
    }
    carry != 0
}

/// How a wide value is divided by R modulo an odd p.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Reduction {
    /// A row for each word, in quadratic time.
    Rows,
    /// p is 1 modulo this power of 2^64, which is at least the square root of R, as a Proth number
    /// is. The multiple of p to subtract can be read off, and only its top words are multiplied.
    Sparse(usize),
    /// Two products, the first by this inverse of p modulo R.
    Products(Box<[u64]>),
}

impl Reduction {
    /// The quickest for `p`. `factor` is -1/p modulo 2^64.
    pub(crate) fn new(p: &[u64], factor: u64) -> Self {
        let (n, low) = (p.len(), words::two_adicity(p) / 64);
        if n >= SPARSE && 2 * low >= n && n - low < BY_PRODUCTS {
            return Self::Sparse(low);
        }
        if n < BY_PRODUCTS {
            return Self::Rows;
        }
        let mut inverse = vec![0; n];
        subtract(&mut inverse, &ubig_words(&negative_inverse(p, factor, n)));
        Self::Products(inverse.into())
    }

    /// As [`montgomery::reduce`].
    #[inline]
    pub(crate) fn reduce(&self, wide: &mut [u64], p: &[u64], factor: u64) {
        let is_negative = match self {
            Self::Rows => return montgomery::reduce(Long::best(), wide, p, factor),
            Self::Sparse(low) => subtract_sparse_multiple(wide, &p[*low..], *low),
            Self::Products(inverse) => subtract_multiple(wide, p, inverse),
        };
        if is_negative {
            add(&mut wide[p.len()..], p);
        }
    }
}

/// -1/p modulo 2^(64 `n`), from the `factor` that is this modulo 2^64.
pub(super) fn negative_inverse(p: &[u64], factor: u64, n: usize) -> UBig {
    // Each of Newton's steps doubles the words that are right.
    let (mut negative, mut known) = (UBig::from(factor), 1);
    while known < n {
        known = n.min(2 * known);
        negative *= &negative * to_ubig(&p[..known.min(p.len())]) + 2u8;
        negative.clear_high_bits(64 * known);
    }
    negative
}

/// Subtracts the multiple of `p` that has the same low half as `wide`, and returns the borrow. The
/// low half is left as scratch.
#[inline(never)]
fn subtract_multiple(wide: &mut [u64], p: &[u64], inverse: &[u64]) -> bool {
    let (n, mut multiple) = (p.len(), vec![0; wide.len()]);
    let (low, high) = wide.split_at_mut(n);
    product(&mut multiple, low, Some(inverse));
    low.copy_from_slice(&multiple[..n]);
    product(&mut multiple, low, Some(p));
    sub(high, &multiple[n..])
}

/// [`subtract_multiple`] for p = `top` * 2^(64 `low`) + 1, where `top` has at most `low` words.
#[inline(never)]
fn subtract_sparse_multiple(wide: &mut [u64], top: &[u64], low: usize) -> bool {
    let n = low + top.len();
    words::with_scratch::<u64, 40, 132, _>(n, |scratch| {
        let mut is_negative = false;
        for digits in [0..low, low..n] {
            let term = &mut scratch[..digits.len() + top.len()];
            Long::best().product(term, top, &wide[digits.clone()]);
            is_negative |= subtract(&mut wide[digits.start + low..], term);
        }
        is_negative
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::internal::scan::mix;
    use crate::{Integer, ResidueRing, Ring};

    /// Mixed words, or runs of zeros and ones, which make the longest carries.
    fn number(length: usize, seed: u64) -> UBig {
        let word = |i| match seed % 3 {
            0 => mix(seed << 32 | i),
            1 => (mix(seed << 32 | (i / 9)) & 1).wrapping_neg(),
            _ => u64::MAX,
        };
        to_ubig(&Box::from_iter((0..length as u64).map(word)))
    }

    #[test]
    fn every_way_agrees_with_plain_integers() {
        let lengths = [
            SPARSE,
            KARATSUBA + 1,
            2 * KARATSUBA_SQUARE + 3,
            BY_PRODUCTS + 1,
        ];
        for n in lengths.into_iter().chain([TRANSFORM]) {
            for (seed, zeros) in (0..).zip([0, n / 2, n.div_ceil(2), n - 2, n - 1]) {
                let top = number(n - zeros, seed) | UBig::ONE << (64 * (n - zeros) - 7);
                let p = top << (64 * zeros) | UBig::ONE;
                let ring = ResidueRing::new(Integer::from(p.clone())).unwrap();
                let element = |a: &UBig| ring.from_words(&ubig_words(&(a % &p))).unwrap();
                let values = [number(n, seed + 7), number(n, seed + 8), &p - 1u8];
                for (a, b) in values.iter().zip(values.iter().cycle().skip(1)) {
                    let (x, y) = (element(a), element(b));
                    let value = |z| ring.to_integer(&z).magnitude();
                    assert_eq!(value(ring.mul(&x, &y)), a * b % &p, "{n} {zeros}");
                    assert_eq!(value(ring.square(&x)), a * a % &p, "{n} {zeros}");
                    assert_eq!(ring.pow(&x, &[5]), ring.mul(&ring.square_n(&x, 2), &x));
                    assert!(ring.is_one(&ring.pow(&x, &[0])));
                    let pair = [x, y];
                    assert_eq!(value(ring.dot(&pair, &pair)), (a * a + b * b) % &p);
                }
            }
        }
    }
}
