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
        Self {
            columns: other
                .columns
                .each_ref()
                .map(|column| [entry(0, column), entry(1, column)]),
        }
    }

    /// `size` is a power of two, and at least twice the degree.
    pub fn prepare<R: Ring<Elem = E>>(&self, polys: &PolyRing<R>, size: usize) -> Prepared<'_, R> {
        let transform = Transform::cyclic(polys, size);
        let columns = self
            .columns
            .each_ref()
            .map(|column| column.each_ref().map(|a| transform.forward(a)));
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
        let mut image = [(); 2].map(|()| Vec::with_capacity(range.len() + 1));
        for start in range.clone().step_by(step) {
            let (first, end) = (start.saturating_sub(degree), range.end.min(start + step));
            let [a, b] = pair
                .each_ref()
                .map(|a| transform.forward(above(below(a, end), first)));
            let mut top = transform.product(&a, &self.columns[0][0]);
            let mut bottom = a;
            transform.mul(&mut bottom, &self.columns[0][1]);
            transform.add_product(&mut top, &b, &self.columns[1][0]);
            transform.add_product(&mut bottom, &b, &self.columns[1][1]);
            image[0].extend(transform.inverse(top, start - first..end - first));
            image[1].extend(transform.inverse(bottom, start - first..end - first));
        }
        image
    }

    fn trimmed(&self, mut pair: Pair<R::Elem>) -> Pair<R::Elem> {
        pair.iter_mut().for_each(|a| trim(self.transform.ring(), a));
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
        let [first, second] = [0, 1].map(|i| {
            schoolbook::coefficient(
                ring,
                &pair[i],
                &reversed(&self.matrix.columns[i][0]),
                degree,
            )
        });
        image[0].push(ring.add(&first, &second));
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
        let mut product = Matrix {
            columns: Default::default(),
        };
        for row in 0..2 {
            let [a, b] = later
                .columns
                .each_ref()
                .map(|column| transform.forward(&column[row]));
            for (column, [u, v]) in product.columns.iter_mut().zip(&self.columns) {
                let mut sum = transform.product(&a, u);
                transform.add_product(&mut sum, &b, v);
                column[row] = transform.inverse(sum, 0..transform.size().min(degree + 1));
            }
        }
        if degree == transform.size() {
            // The one term that wrapped around.
            let [a, b] = [self.matrix, later].map(|matrix| &matrix.columns[1][1][matrix.degree()]);
            let (lead, last) = (ring.mul(a, b), &mut product.columns[1][1]);
            last[0] = ring.sub(&last[0], &lead);
            last.push(lead);
        }
        Matrix {
            columns: product.columns.map(|column| self.trimmed(column)),
        }
    }
}
