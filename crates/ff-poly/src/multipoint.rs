//! Evaluation: Horner's rule, and Bernstein's scaled remainder tree for many points.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Observer, Progress, Ring};

use crate::poly::reversed;
use crate::product_tree::{LEAF_ROOTS, halve, leaf_product, mul_monic};
use crate::transform::Transform;
use crate::{Error, Poly, PolyRing, schoolbook};

/// The most points under one tree, which keeps n log n coefficients.
const TREE_POINTS: usize = 1 << 19;

/// The product of `x - point` over some points, above those over each half of them.
struct Tree<E> {
    product: Vec<E>,
    halves: Option<Box<[Tree<E>; 2]>>,
}

/// The values so far, and who is told of them.
struct Values<'a, E> {
    found: Vec<E>,
    total: usize,
    observer: &'a mut dyn Observer,
}

impl<E> Values<'_, E> {
    fn report(&mut self) -> Result<(), Error> {
        let progress = Progress::new("evaluating", self.found.len() as u64, self.total as u64);
        Ok(self.observer.progress(progress)?)
    }
}

impl<R: Ring> PolyRing<R> {
    /// The value of `a` at `point`, in linear time.
    pub fn eval(&self, a: &Poly<R::Elem>, point: &R::Elem) -> R::Elem {
        horner(self.base(), a.coeffs(), point)
    }

    /// The values of `a` at `points`, in their order. For n of each it costs O(M(n) log n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::{PrimeField64, Ring}};
    /// let f13 = PrimeField64::new(13)?;
    /// let polys = PolyRing::new(&f13);
    /// let values = polys.eval_many(&polys.parse("x^3 + 1")?, &[1, 2, 3].map(|x| f13.from_u64(x)));
    /// assert_eq!(values, [2, 9, 28].map(|y| f13.from_u64(y)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eval_many(&self, a: &Poly<R::Elem>, points: &[R::Elem]) -> Vec<R::Elem> {
        self.eval_many_with(a, points, &mut ()).unwrap_or_default()
    }

    /// [`eval_many`](Self::eval_many), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn eval_many_with(
        &self,
        a: &Poly<R::Elem>,
        points: &[R::Elem],
        observer: &mut dyn Observer,
    ) -> Result<Vec<R::Elem>, Error> {
        let (ring, a) = (self.base(), a.coeffs());
        let mut values = Values {
            found: Vec::with_capacity(points.len()),
            total: points.len(),
            observer,
        };
        if a.len().min(points.len()) < self.cutoffs().newton {
            for points in points.chunks(LEAF_ROOTS) {
                values.report()?;
                horner_many(ring, a, points, &mut values.found);
            }
            return Ok(values.found);
        }
        for points in points.chunks(a.len().next_power_of_two().min(TREE_POINTS)) {
            let tree = self.tree(points, &mut values)?;
            let mut shifted = vec![ring.zero(); points.len()];
            shifted.extend_from_slice(a);
            let mut fraction = self.quotient(&shifted, &tree.product)?;
            fraction.resize(points.len(), ring.zero());
            self.descend(tree, points, &fraction, &mut values)?;
        }
        Ok(values.found)
    }

    fn tree(
        &self,
        points: &[R::Elem],
        values: &mut Values<'_, R::Elem>,
    ) -> Result<Tree<R::Elem>, Error> {
        if points.len() <= LEAF_ROOTS {
            return Ok(Tree {
                product: leaf_product(self.base(), points),
                halves: None,
            });
        }
        let (left, right) = halve(points);
        let halves = Box::new([self.tree(left, values)?, self.tree(right, values)?]);
        values.report()?;
        Ok(Tree {
            product: mul_monic(self, &halves[0].product, &halves[1].product),
            halves: Some(halves),
        })
    }

    /// `fraction / x^m` is the fractional part of `a / tree.product`, to its m points' precision.
    fn descend(
        &self,
        tree: Tree<R::Elem>,
        points: &[R::Elem],
        fraction: &[R::Elem],
        values: &mut Values<'_, R::Elem>,
    ) -> Result<(), Error> {
        let (ring, m) = (self.base(), points.len());
        let Some(halves) = tree.halves else {
            let product = reversed(&tree.product);
            let remainder: Vec<_> = (m..2 * m)
                .map(|k| schoolbook::coefficient(ring, fraction, &product, k))
                .collect();
            horner_many(ring, &remainder, points, &mut values.found);
            return Ok(());
        };
        values.report()?;
        // Multiplying by one half's product leaves a fraction over the other's.
        let ([left, right], (left_points, right_points)) = (*halves, halve(points));
        let transform = Transform::cyclic(self, m);
        let spectrum = transform.forward(fraction);
        let left_fraction = transform.times(&right.product, &spectrum, right_points.len()..m);
        let right_fraction = transform.times(&left.product, &spectrum, left_points.len()..m);
        drop(spectrum);
        self.descend(left, left_points, &left_fraction, values)?;
        self.descend(right, right_points, &right_fraction, values)
    }
}

fn horner<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> R::Elem {
    a.iter().rev().fold(ring.zero(), |value, c| {
        ring.add(&ring.mul(&value, point), c)
    })
}

/// Appends the values at `points`, which advance together so that their products overlap.
fn horner_many<R: Ring>(ring: &R, a: &[R::Elem], points: &[R::Elem], values: &mut Vec<R::Elem>) {
    let start = values.len();
    values.resize(start + points.len(), ring.zero());
    for c in a.iter().rev() {
        ring.mul_slice(&mut values[start..], points);
        values[start..]
            .iter_mut()
            .for_each(|value| *value = ring.add(value, c));
    }
}
