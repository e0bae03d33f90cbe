//! The Frobenius map, by tables that are built on first use.

use alloc::boxed::Box;

use ff_core::internal::words;
use ff_core::{Field, Ring};

use super::Extension;
use super::reduce::{Constant, Method};
use super::tables::Substitution;
use crate::extension::Storage;

/// The most memory for one table. A larger map is applied in pieces, as Brent and Kung do.
pub const MAX_TABLE_BYTES: usize = 1 << 22;
const TABLE_WORDS: usize = MAX_TABLE_BYTES / 8;

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    /// `a` to the power p^n, for n below the degree.
    pub(super) fn conjugate(&self, a: &V, n: usize) -> V {
        let base = &self.base;
        match (self.view(a), &self.shared.reducer.method) {
            // The other root of z^2 - r1 z - r0 is r1 - z.
            ([a0, a1], Method::Quadratic([_, r1])) if n == 1 => {
                self.pair([r1.mul_add(base, a1, a0), base.neg(a1)])
            }
            _ if n == 0 => a.clone(),
            _ if n * words::bit_len(base.order()) <= self.frobenius_cost() => {
                (0..n).fold(a.clone(), |a, _| self.power(&a, base.order()))
            }
            _ => (0..self.shared.frobenius.0.len())
                .filter(|j| n >> j & 1 == 1)
                .fold(a.clone(), |a, j| self.substitute(self.table(j), &a)),
        }
    }

    /// The norm of `a` in degree 2, at two or three products in F_p.
    pub(super) fn quadratic_norm(&self, a: &V) -> Option<F::Elem> {
        let base = &self.base;
        let ([a0, a1], Method::Quadratic([r0, r1])) = (self.view(a), &self.shared.reducer.method)
        else {
            return None;
        };
        let leading = match r1 {
            Constant::Zero => base.square(a0),
            _ => base.mul(a0, &r1.mul_add(base, a1, a0)),
        };
        Some(r0.mul_add(base, &base.neg(&base.square(a1)), &leading))
    }

    /// `a` to the power p, given `image` = z^p. This holds for a reducible modulus too.
    pub(super) fn frobenius_from(&self, image: &V, a: &V) -> V {
        let table = self.shared.frobenius.0[0].get_or_init(|| self.substitution(image));
        self.substitute(table, a)
    }

    /// The products that one use of a table costs, roughly.
    pub(super) fn frobenius_cost(&self) -> usize {
        self.k().div_ceil(self.table_width()) + self.k() / 64
    }

    fn table_width(&self) -> usize {
        (TABLE_WORDS / (self.k() * self.base.order().len())).clamp(1, self.k())
    }

    fn table(&self, j: usize) -> &Substitution<F::Elem, V> {
        self.shared.frobenius.0[j].get_or_init(|| {
            let image = match j.checked_sub(1).map(|j| self.table(j)) {
                Some(half) => self.substitute(half, &self.substitute(half, &self.z())),
                None => self.z_to_the_p(),
            };
            self.substitution(&image)
        })
    }

    fn substitution(&self, g: &V) -> Box<Substitution<F::Elem, V>> {
        let width = self.table_width();
        let mut rows = alloc::vec![self.base.zero(); self.k() * width];
        let mut power = self.one();
        for column in 0..width {
            for (row, c) in rows.chunks_exact_mut(width).zip(power.items()) {
                row[column] = c.clone();
            }
            power = self.mul(&power, g);
        }
        Box::new(Substitution {
            width,
            rows,
            stride: power,
        })
    }

    fn substitute(&self, map: &Substitution<F::Elem, V>, a: &V) -> V {
        let pieces = self.view(a).chunks(map.width).rev();
        pieces
            .map(|piece| self.element(|i| self.base.dot(piece, &map.rows[i * map.width..])))
            .reduce(|high, low| self.add(&self.mul(&high, &map.stride), &low))
            .unwrap_or_else(|| self.zero())
    }
}
