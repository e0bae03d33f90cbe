//! The half-GCD. Quotients whose degrees sum to at most k depend on only the leading 2k + 1 terms.

use ff_core::Ring;

use super::matrix::Matrix;
use super::{Pair, Run};
use crate::Error;
use crate::poly::above;

impl<R: Ring> Run<'_, R> {
    /// The matrix of all the steps on `pair` that leave the degree of `pair[0]` lower by at most
    /// `fall`. `pair[0]` is the longer.
    pub(super) fn half_gcd(
        &mut self,
        pair: &Pair<R::Elem>,
        fall: usize,
    ) -> Result<Matrix<R::Elem>, Error> {
        let (polys, len) = (self.polys, pair[0].len());
        let goes_on = |[a, b]: &Pair<R::Elem>, fall| !b.is_empty() && a.len() - b.len() <= fall;
        let ignored = len.saturating_sub(2 * fall + 1);
        let mut steps = Matrix::identity(polys.base());
        if !goes_on(pair, fall) {
            return Ok(steps);
        }
        if fall <= polys.cutoffs().half_gcd_recursion {
            let mut top = pair.each_ref().map(|a| above(a, ignored).to_vec());
            self.euclid(&mut top, &mut steps.columns, Some(fall))?;
            return Ok(steps);
        }

        let half = fall.next_power_of_two() / 2;
        let first = self.half_gcd(pair, half)?;
        self.report()?;
        let prepared = first.prepare(polys, 2 * half);
        let mut left = fall - first.degree();
        let mut rest =
            prepared.remainders(pair, (len - first.degree()).saturating_sub(2 * left + 1));
        if !goes_on(&rest, left) {
            drop(prepared);
            return Ok(first);
        }
        let second = if first.degree() == half {
            self.half_gcd(&rest, left)?
        } else {
            // A quotient straddles the middle.
            left -= rest[0].len() - rest[1].len();
            self.divide(&mut rest, &mut steps.columns)?;
            self.half_gcd(&rest, left)?.mul(polys, &steps)
        };
        self.report()?;
        Ok(prepared.followed_by(&second))
    }
}
