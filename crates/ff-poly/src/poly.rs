//! The polynomial as data.

use alloc::vec::Vec;

use ff_core::Ring;

/// A polynomial with coefficients `E`: the constant term first, and no leading zero.
///
/// It does not know its ring. Given to a [`PolyRing`](crate::PolyRing) over another ring it yields
/// an unspecified polynomial or an error, but no panic or hang.
///
/// ```
/// use ff_poly::Poly;
/// use ff_poly::ff_core::{PrimeField64, Ring};
///
/// // 1 + 2x + 13x^2 is linear modulo 13.
/// let f13 = PrimeField64::new(13)?;
/// let f = Poly::new(&f13, [1, 2, 13].map(|c| f13.from_u64(c)).to_vec());
/// assert_eq!((f.degree(), f.leading()), (Some(1), Some(&f13.from_u64(2))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<E> {
    coeffs: Vec<E>,
}

impl<E> Poly<E> {
    /// The sum of `coeffs[i] * x^i`. Leading zeros are dropped.
    pub fn new<R: Ring<Elem = E>>(ring: &R, mut coeffs: Vec<E>) -> Self {
        trim(ring, &mut coeffs);
        coeffs.iter_mut().for_each(|c| ring.normalise(c));
        Self { coeffs }
    }

    /// The zero polynomial, which has no coefficients.
    pub const fn zero() -> Self {
        Self { coeffs: Vec::new() }
    }

    /// The coefficients, the constant term first.
    pub fn coeffs(&self) -> &[E] {
        &self.coeffs
    }

    /// The coefficients, the constant term first.
    pub fn into_coeffs(self) -> Vec<E> {
        self.coeffs
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading(&self) -> Option<&E> {
        self.coeffs.last()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }
}

impl<E> AsRef<[E]> for Poly<E> {
    fn as_ref(&self) -> &[E] {
        self.coeffs()
    }
}

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Self::zero()
    }
}

/// Drops leading zeros.
pub(crate) fn trim<R: Ring>(ring: &R, a: &mut Vec<R::Elem>) {
    while a.pop_if(|c| ring.is_zero(c)).is_some() {}
}

/// `a += b`, padding `a` as needed.
pub(crate) fn add_into<R: Ring>(ring: &R, a: &mut Vec<R::Elem>, b: &[R::Elem]) {
    ring.add_slice(a, b);
    a.extend_from_slice(&b[a.len().min(b.len())..]);
}

/// `a -= b`, padding `a` as needed.
pub(crate) fn sub_from<R: Ring>(ring: &R, a: &mut Vec<R::Elem>, b: &[R::Elem]) {
    if a.len() < b.len() {
        a.resize(b.len(), ring.zero());
    }
    ring.sub_slice(a, b);
}

/// The coefficients, the leading one first.
pub(crate) fn reversed<E: Clone>(a: &[E]) -> Vec<E> {
    a.iter().rev().cloned().collect()
}

/// `a` divided by `x^n`, rounded down.
pub(crate) fn above<E>(a: &[E], n: usize) -> &[E] {
    &a[n.min(a.len())..]
}

/// `a` modulo `x^n`.
pub(crate) fn below<E>(a: &[E], n: usize) -> &[E] {
    &a[..n.min(a.len())]
}
