//! Products: the dispatcher, and the ways of fitting a product to a transform.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use crate::memory::Footprint;
use crate::poly::above;
use crate::transform::Transform;
use crate::{Error, Poly, PolyRing, karatsuba, schoolbook};

/// A product that passes a power of two by at most one part in this many is left to wrap around.
const WRAP_FRACTION: usize = 8;
/// An operand this many times longer than the other is cut into pieces.
const UNBALANCED_RATIO: usize = 8;

impl<R: Ring> PolyRing<R> {
    /// `a * b`, at a cost of M(n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let (a, b) = (polys.from_i64s(&[5, 1]), polys.from_i64s(&[-5, 1]));
    /// assert_eq!(polys.mul(&a, &b), polys.parse("x^2 + 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn mul(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.poly(mul_slices(self, a.coeffs(), b.coeffs()))
    }

    /// `a * a`, at about two thirds of the cost of a product.
    pub fn square(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.mul(a, a)
    }

    /// `a` to the power `n`, at a few times the cost of the last squaring. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] past [`MAX_DEGREE`](crate::MAX_DEGREE) or
    /// [`MAX_BITS`](crate::MAX_BITS), or [`Error::OutOfMemory`].
    pub fn pow(&self, a: &Poly<R::Elem>, n: u64) -> Result<Poly<R::Elem>, Error> {
        self.check_size(
            a.degree().unwrap_or(0) as u128 * u128::from(n),
            Footprint::PRODUCT,
        )?;
        let Some(top_bit) = n.checked_ilog2() else {
            return Ok(self.one());
        };
        Ok((0..top_bit).rev().fold(a.clone(), |power, bit| {
            let square = self.square(&power);
            if n >> bit & 1 == 1 {
                self.mul(&square, a)
            } else {
                square
            }
        }))
    }
}

/// All `a.len() + b.len() - 1` coefficients of `a * b`, or none if either is empty. The same slice
/// twice is squared.
pub fn mul_slices<R: Ring>(polys: &PolyRing<R>, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (ring, cutoffs) = (polys.base(), polys.cutoffs());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() <= 1 {
        let Some(c) = b.first() else {
            return Vec::new();
        };
        let mut product = a.to_vec();
        ring.scale_slice(&mut product, c);
        return product;
    }
    if let Some(product) = (b.len() >= cutoffs.transform)
        .then(|| by_transform(polys, a, b))
        .flatten()
    {
        return product;
    }
    if ring.degree() > 1 {
        let mut product = vec![ring.zero(); a.len() + b.len() - 1];
        if ring.convolve(a, b, &mut product) {
            return product;
        }
    }
    if b.len() >= cutoffs.karatsuba.min(cutoffs.transform) {
        karatsuba::mul(polys, a, b)
    } else if core::ptr::eq(a, b) {
        schoolbook::square(ring, a)
    } else {
        schoolbook::mul(ring, a, b)
    }
}

/// `a * b` where `a` is no shorter than `b`, or `None` if no transform is that long.
fn by_transform<R: Ring>(
    polys: &PolyRing<R>,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Option<Vec<R::Elem>> {
    if a.len() / UNBALANCED_RATIO >= b.len() {
        return in_pieces(polys, a, b);
    }
    let len = a.len() + b.len() - 1;
    let power = 1 << len.ilog2();
    let wraps = len - power <= power / WRAP_FRACTION;
    let transform = Transform::linear(polys, if wraps { power } else { len });
    if transform.is_plain() {
        return None;
    }
    let whole = transform.whole_product(a, b);
    let mut product = whole.unwrap_or_else(|| by_spectra(&transform, a, b));
    if product.len() < len {
        // What wrapped around depends only on as many leading coefficients of each operand.
        let excess = len - product.len();
        let leading = |a| above(a, <[_]>::len(a).saturating_sub(excess));
        let top = mul_slices(polys, leading(a), leading(b));
        let top = &top[top.len() - excess..];
        polys.base().sub_slice(&mut product, top);
        product.reserve_exact(excess);
        product.extend_from_slice(top);
    }
    Some(product)
}

/// `a * b`, wrapped around if it is longer than the transform.
fn by_spectra<R: Ring>(transform: &Transform<R>, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut spectrum = transform.forward(a);
    if core::ptr::eq(a, b) {
        transform.square(&mut spectrum);
    } else {
        let factor = transform.forward(b);
        transform.mul(&mut spectrum, &factor);
        transform.recycle(factor);
    }
    transform.inverse(spectrum, 0..transform.size().min(a.len() + b.len() - 1))
}

/// `a * b` by short transforms, with that of `b` made once.
fn in_pieces<R: Ring>(polys: &PolyRing<R>, a: &[R::Elem], b: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let transform = Transform::cyclic(polys, 4 * b.len());
    if transform.is_plain() {
        return None;
    }
    let (factor, step) = (transform.forward(b), transform.size() - b.len() + 1);
    let mut product = vec![polys.base().zero(); a.len() + b.len() - 1];
    for (i, piece) in a.chunks(step).enumerate() {
        let mut spectrum = transform.forward(piece);
        transform.mul(&mut spectrum, &factor);
        let part = transform.inverse(spectrum, 0..piece.len() + b.len() - 1);
        polys.base().add_slice(&mut product[i * step..], &part);
    }
    Some(product)
}
