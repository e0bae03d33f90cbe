//! The 2 by 2 matrices of the half-GCD. Each entry is transformed once for all its products.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;

use crate::multiply::mul_slices;
use crate::poly::{above, add_into, below, reversed, trim};
use crate::transform::{Spectrum, Transform};
use crate::{PolyRing, schoolbook};

/// Two neighbours in a sequence of remainders, or of their cofactors, trimmed.
pub(super) type Pair<E> = [Vec<E>; 2];

/// A product of steps of Euclid's algorithm. Its last entry alone has its full degree, which is
/// the sum of those of the quotients.
pub(super) struct Matrix<E> {
    pub columns: [Pair<E>; 2],
}

/// A matrix beside the transforms of its entries.
pub(super) struct Prepared<'a, R: Ring> {
    matrix: &'a Matrix<R::Elem>,
    transform: Transform<R>,
    columns: [[Spectrum<R::Elem>; 2]; 2],
}

impl<E: Clone> Matrix<E> {
    pub fn identity<R: Ring<Elem = E>>(ring: &R) -> Self {
        Self {
            columns: [
                [vec![ring.one()], Vec::new()],
                [Vec::new(), vec![ring.one()]],
            ],
        }
    }

    pub fn degree(&self) -> usize {
        self.columns[1][1].len() - 1
    }

    /// `self * other`, with no sharing: for a factor of low degree.
    pub fn mul<R: Ring<Elem = E>>(&self, polys: &PolyRing<R>, other: &Self) -> Self {
        let entry = |row: usize, [u, v]: &Pair<E>| {
            let mut sum = mul_slices(polys, &self.columns[0][row], u);
            add_into(
                polys.base(),
                &mut sum,
                &mul_slices(polys, &self.columns[1][row], v),
            );
            trim(polys.base(), &mut sum);
            sum
        };
        let [left, right] = &other.columns;
        Self {
            columns: [
                [entry(0, left), entry(1, left)],
                [entry(0, right), entry(1, right)],
            ],
        }
    }

    /// `size` is a power of two, and at least twice the degree.
    pub fn prepare<R: Ring<Elem = E>>(&self, polys: &PolyRing<R>, size: usize) -> Prepared<'_, R> {
        let transform = Transform::cyclic(polys, size);
        let forward = |[u, v]: &Pair<E>| [transform.forward(u), transform.forward(v)];
        let columns = [forward(&self.columns[0]), forward(&self.columns[1])];
        Prepared {
            matrix: self,
            transform,
            columns,
        }
    }
}

impl<R: Ring> Prepared<'_, R> {
    /// The terms in `range` of the matrix times `pair`, by overlapping middle products.
    fn apply(&self, pair: &Pair<R::Elem>, range: Range<usize>) -> Pair<R::Elem> {
        let (transform, degree) = (&self.transform, self.matrix.degree());
        let step = transform.size() - degree;
        let room = range.len() + 1;
        let mut image = [Vec::with_capacity(room), Vec::with_capacity(room)];
        for start in range.clone().step_by(step) {
            let (first, end) = (start.saturating_sub(degree), range.end.min(start + step));
            let forward = |i: usize| transform.forward(above(below(&pair[i], end), first));
            let (a, b) = (forward(0), forward(1));
            let mut top = transform.product(&a, &self.columns[0][0]);
            let mut bottom = a;
            transform.mul(&mut bottom, &self.columns[0][1]);
            transform.add_product(&mut top, &b, &self.columns[1][0]);
            transform.add_product(&mut bottom, &b, &self.columns[1][1]);
            image[0].append(&mut transform.inverse(top, start - first..end - first));
            image[1].append(&mut transform.inverse(bottom, start - first..end - first));
        }
        image
    }

    fn trimmed(&self, mut pair: Pair<R::Elem>) -> Pair<R::Elem> {
        trim(self.transform.ring(), &mut pair[0]);
        trim(self.transform.ring(), &mut pair[1]);
        pair
    }

    /// The remainders to which the matrix takes `pair`, without their `ignored` lowest terms.
    pub fn remainders(&self, pair: &Pair<R::Elem>, ignored: usize) -> Pair<R::Elem> {
        let (ring, degree) = (
            self.transform.ring(),
            pair[0].len() - 1 - self.matrix.degree(),
        );
        let mut image = self.apply(pair, ignored..degree);
        // The leading term would often need a transform to itself.
        let term = |i: usize| {
            let entry = reversed(&self.matrix.columns[i][0]);
            schoolbook::coefficient(ring, &pair[i], &entry, degree)
        };
        image[0].push(ring.add(&term(0), &term(1)));
        self.trimmed(image)
    }

    /// The matrix times `column`.
    pub fn cofactors(&self, column: &Pair<R::Elem>) -> Pair<R::Elem> {
        let len = column[0].len().max(column[1].len()) + self.matrix.degree();
        self.trimmed(self.apply(column, 0..len))
    }

    /// `later` times the matrix, where the two degrees sum to at most the size of the transform.
    pub fn followed_by(self, later: &Matrix<R::Elem>) -> Matrix<R::Elem> {
        let (transform, ring) = (&self.transform, self.transform.ring());
        let degree = self.matrix.degree() + later.degree();
        let mut product = [[Vec::new(), Vec::new()], [Vec::new(), Vec::new()]];
        for row in 0..2 {
            let forward = |i: usize| transform.forward(&later.columns[i][row]);
            let (a, b) = (forward(0), forward(1));
            for (column, [u, v]) in product.iter_mut().zip(&self.columns) {
                let mut sum = transform.product(&a, u);
                transform.add_product(&mut sum, &b, v);
                column[row] = transform.inverse(sum, 0..transform.size().min(degree + 1));
            }
        }
        let [left, mut right] = product;
        if degree == transform.size() {
            // The one term that wrapped around.
            let lead = ring.mul(
                &self.matrix.columns[1][1][self.matrix.degree()],
                &later.columns[1][1][later.degree()],
            );
            right[1][0] = ring.sub(&right[1][0], &lead);
            right[1].push(lead);
        }
        Matrix {
            columns: [self.trimmed(left), self.trimmed(right)],
        }
    }
}
