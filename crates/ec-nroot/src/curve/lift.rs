//! The points over a given x.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Field;
use ff_core::internal::scan;
use ff_poly::Poly;

use crate::{Curve, Error, Point, point};

/// How many values of x [`Curve::sample_points`] tries. About half lie under a point.
const SAMPLE_TRIES: u64 = 512;

impl<F: Field> Curve<F> {
    /// The points whose first coordinate is `x`, sorted: none, one or two. It costs a square root.
    ///
    /// ```
    /// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
    /// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
    /// assert_eq!(curve.points_at(&f.from_u64(3))?, [point(3, 6)?, point(3, 97)?]);
    /// assert_eq!(curve.points_at(&f.zero())?, []);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ForeignElement`].
    pub fn points_at(&self, x: &F::Elem) -> Result<Vec<Point<F::Elem>>, Error> {
        if !self.field.contains(x) {
            return Err(Error::ForeignElement);
        }
        let mut x = x.clone();
        self.field.normalise(&mut x);
        let mut points: Vec<_> = self
            .lift(&x)
            .into_iter()
            .flat_map(|p| [self.neg(&p), p])
            .collect();
        point::sort(&self.field, &mut points);
        points.dedup();
        Ok(points)
    }

    /// One of the points over `x`.
    pub(crate) fn lift(&self, x: &F::Elem) -> Option<Point<F::Elem>> {
        let f = &self.field;
        let y = if f.characteristic() == [2] {
            polysolve::internal::any_root(f, &self.equation_in_y(x), &mut ()).ok()??
        } else {
            let shift = self.halved(&self.linear(x));
            f.sub(
                &rth_root::sqrt(f, &f.add(&self.cubic(x), &f.square(&shift)))?,
                &shift,
            )
        };
        Some(Point::Affine { x: x.clone(), y })
    }

    /// The curve's equation at `x`, as a polynomial in y.
    pub(crate) fn equation_in_y(&self, x: &F::Elem) -> Poly<F::Elem> {
        let f = &self.field;
        Poly::new(f, vec![f.neg(&self.cubic(x)), self.linear(x), f.one()])
    }

    /// A fixed, finite, well-mixed sequence of points.
    pub(crate) fn sample_points(&self) -> impl Iterator<Item = Point<F::Elem>> {
        (0..SAMPLE_TRIES).filter_map(|i| self.lift(&scan::scattered(&self.field, i)))
    }

    /// `a / 2`, in odd characteristic.
    pub(crate) fn halved(&self, a: &F::Elem) -> F::Elem {
        let f = &self.field;
        self.add_term(f.zero(), a, || {
            f.inv(&f.from_u64(2)).unwrap_or_else(|| f.zero())
        })
    }
}
