//! The group law in affine coordinates.

use alloc::vec::Vec;

use ff_core::Field;

use crate::{Curve, Point};

impl<F: Field> Curve<F> {
    /// `-p`.
    pub fn neg(&self, p: &Point<F::Elem>) -> Point<F::Elem> {
        let (f, Some((x, y))) = (&self.field, p.coordinates()) else {
            return Point::Infinity;
        };
        let (y, mut x) = (f.neg(&f.add(y, &self.linear(x))), x.clone());
        f.normalise(&mut x);
        Point::Affine { x, y }
    }

    /// `p + q`, at the cost of one inversion.
    pub fn add(&self, p: &Point<F::Elem>, q: &Point<F::Elem>) -> Point<F::Elem> {
        match (p.coordinates(), q.coordinates()) {
            (None, _) => q.clone(),
            (_, None) => p.clone(),
            (Some(p), Some(q)) => match self.slope(p, q) {
                Some(slope) => self.chord_sum(&slope, p, q.0),
                None => Point::Infinity,
            },
        }
    }

    /// `p - q`, at the cost of one inversion.
    pub fn sub(&self, p: &Point<F::Elem>, q: &Point<F::Elem>) -> Point<F::Elem> {
        self.add(p, &self.neg(q))
    }

    /// Each of `points` plus `shift`, with one inversion in all.
    pub(crate) fn translate(
        &self,
        points: &[Point<F::Elem>],
        shift: &Point<F::Elem>,
    ) -> Vec<Point<F::Elem>> {
        let (f, Some((x0, y0))) = (&self.field, shift.coordinates()) else {
            return points.to_vec();
        };
        let run = |p: &Point<_>| {
            p.coordinates()
                .map_or_else(|| f.zero(), |(x, _)| f.sub(x, x0))
        };
        let mut inverses: Vec<_> = points.iter().map(run).collect();
        f.inv_slice(&mut inverses);
        let sums = points
            .iter()
            .zip(&inverses)
            .map(|(p, inverse)| match p.coordinates() {
                Some((x, y)) if !f.is_zero(inverse) => {
                    self.chord_sum(&f.mul(&f.sub(y, y0), inverse), (x0, y0), x)
                }
                _ => self.add(p, shift),
            });
        sums.collect()
    }

    /// The slope of the chord or tangent through two points, or `None` if it is vertical.
    pub(crate) fn slope(
        &self,
        (x1, y1): (&F::Elem, &F::Elem),
        (x2, y2): (&F::Elem, &F::Elem),
    ) -> Option<F::Elem> {
        let (f, [a1, a2, _, a4, _]) = (&self.field, &self.a);
        let run = f.sub(x2, x1);
        let (rise, run) = if !f.is_zero(&run) {
            (f.sub(y2, y1), run)
        } else {
            let derivative = f.add(&f.mul(&f.add(&f.double(&f.add(x1, a2)), x1), x1), a4);
            (
                self.add_term(derivative, a1, || f.neg(y1)),
                f.add(&f.add(y1, y2), &self.linear(x1)),
            )
        };
        Some(f.mul(&rise, &f.inv(&run)?))
    }

    /// The sum of (x1, y1) and the point over x2 on the line through it with this slope.
    #[inline]
    pub(crate) fn chord_sum(
        &self,
        slope: &F::Elem,
        (x1, y1): (&F::Elem, &F::Elem),
        x2: &F::Elem,
    ) -> Point<F::Elem> {
        let (f, [a1, a2, ..]) = (&self.field, &self.a);
        let x = f.sub(&f.mul(slope, &f.add(slope, a1)), &f.add(&f.add(x1, x2), a2));
        let y = f.sub(&f.mul(slope, &f.sub(x1, &x)), &f.add(y1, &self.linear(&x)));
        Point::Affine { x, y }
    }
}
