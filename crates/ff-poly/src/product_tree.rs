//! Products of many polynomials, by balanced trees.

use alloc::vec::Vec;

use ff_core::{Observer, Progress, Ring};

use crate::multiply::mul_slices;
use crate::{Error, Poly, PolyRing};

/// Up to this many linear factors are multiplied in one at a time.
pub(crate) const LEAF_ROOTS: usize = 16;

impl<R: Ring> PolyRing<R> {
    /// The product of `factors`, or 1 if there are none. It costs O(M(n) log n).
    pub fn product(&self, factors: &[Poly<R::Elem>]) -> Poly<R::Elem> {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }

    /// The product of `x - root` over `roots`. It costs O(M(n) log n), and linear memory.
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::{PrimeField64, Ring}};
    /// let f13 = PrimeField64::new(13)?;
    /// let polys = PolyRing::new(&f13);
    /// let units: Vec<_> = (1..13).map(|a| f13.from_u64(a)).collect();
    /// assert_eq!(polys.from_roots(&units), polys.parse("x^12 - 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_roots(&self, roots: &[R::Elem]) -> Poly<R::Elem> {
        self.from_roots_with(roots, &mut ()).unwrap_or_default()
    }

    /// [`from_roots`](Self::from_roots), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn from_roots_with(
        &self,
        roots: &[R::Elem],
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        Ok(self.poly(self.subproduct(roots, 0, roots.len(), observer)?))
    }

    fn subproduct(
        &self,
        roots: &[R::Elem],
        done: usize,
        total: usize,
        observer: &mut dyn Observer,
    ) -> Result<Vec<R::Elem>, Error> {
        if roots.len() <= LEAF_ROOTS {
            return Ok(leaf_product(self.base(), roots));
        }
        let (left, right) = halve(roots);
        let a = self.subproduct(left, done, total, observer)?;
        let b = self.subproduct(right, done + left.len(), total, observer)?;
        observer.progress(Progress::new(
            "multiplying",
            (done + roots.len()) as u64,
            total as u64,
        ))?;
        Ok(mul_monic(self, &a, &b))
    }
}

/// `a * b`, where both are monic. Without their leading terms they fit a shorter transform.
pub(crate) fn mul_monic<R: Ring>(
    polys: &PolyRing<R>,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Vec<R::Elem> {
    let (ring, a, b) = (polys.base(), &a[..a.len() - 1], &b[..b.len() - 1]);
    let mut product = mul_slices(polys, a, b);
    product.reserve_exact(2);
    product.extend([ring.zero(), ring.one()]);
    ring.add_slice(&mut product[a.len()..], b);
    ring.add_slice(&mut product[b.len()..], a);
    product
}

/// Cuts at a power of two, so that the products below fill their transforms.
pub(crate) fn halve<E>(roots: &[E]) -> (&[E], &[E]) {
    roots.split_at(roots.len().next_power_of_two() / 2)
}

/// The product of `x - root` over `roots`, in quadratic time.
pub(crate) fn leaf_product<R: Ring>(ring: &R, roots: &[R::Elem]) -> Vec<R::Elem> {
    // The leading coefficient comes first until the end.
    let mut product = Vec::with_capacity(roots.len() + 1);
    product.push(ring.one());
    for root in roots {
        product.push(ring.zero());
        for i in (2..product.len()).rev() {
            product[i] = ring.sub(&product[i], &ring.mul(&product[i - 1], root));
        }
        product[1] = ring.sub(&product[1], root);
    }
    product.reverse();
    product
}
