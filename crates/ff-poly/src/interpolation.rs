//! Lagrange's interpolation, as a sum of fractions up a balanced tree.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Field;

use crate::multiply::mul_slices;
use crate::poly::add_into;
use crate::product_tree::{halve, mul_monic};
use crate::{Error, Poly, PolyRing};

impl<F: Field> PolyRing<F> {
    /// The polynomial of least degree that has these `values` at these `points`. For n of each it
    /// costs O(M(n) log n).
    ///
    /// ```
    /// use ff_poly::PolyRing;
    /// use ff_poly::ff_core::{PrimeField64, Ring};
    ///
    /// let field = PrimeField64::new(101)?;
    /// let polys = PolyRing::new(&field);
    /// let [points, values] = [[1, 2, 3], [2, 5, 10]].map(|a| a.map(|n| field.from_u64(n)));
    /// assert_eq!(polys.interpolate(&points, &values)?, polys.parse("x^2 + 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnpairedValues`] or [`Error::RepeatedPoint`].
    pub fn interpolate(
        &self,
        points: &[F::Elem],
        values: &[F::Elem],
    ) -> Result<Poly<F::Elem>, Error> {
        if points.len() != values.len() {
            return Err(Error::UnpairedValues(points.len(), values.len()));
        } else if points.is_empty() {
            return Ok(Poly::zero());
        }
        let field = self.base();
        let mut weights = self.eval_many(&self.derivative(&self.from_roots(points)), points);
        if let Some(index) = weights.iter().position(|weight| field.is_zero(weight)) {
            return Err(Error::RepeatedPoint(index));
        }
        field.inv_slice(&mut weights);
        field.mul_slice(&mut weights, values);
        let [numerator, _] = self.sum_of_fractions(points, &weights);
        Ok(self.poly(numerator))
    }

    /// The numerator and the denominator of the sum of `weight / (x - point)`.
    fn sum_of_fractions(&self, points: &[F::Elem], weights: &[F::Elem]) -> [Vec<F::Elem>; 2] {
        let field = self.base();
        if let [point] = points {
            return [weights.to_vec(), vec![field.neg(point), field.one()]];
        }
        let (points, weights) = (halve(points), halve(weights));
        let [a, b] = self.sum_of_fractions(points.0, weights.0);
        let [c, d] = self.sum_of_fractions(points.1, weights.1);
        let mut numerator = mul_slices(self, &a, &d);
        add_into(field, &mut numerator, &mul_slices(self, &c, &b));
        [numerator, mul_monic(self, &b, &d)]
    }
}
