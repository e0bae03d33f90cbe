//! Products, squares and sums of products.

use ff_core::internal::Lanes;
use ff_core::{Field, Ring};
use smallvec::SmallVec;

use super::reduce::{Constant, Method};
use super::{Extension, quadratic, tiny};
use crate::Poly;
use crate::extension::Storage;

/// The coordinates that fit in a work area on the stack.
const SCRATCH: usize = 64;

pub(super) type Scratch<E> = SmallVec<[E; SCRATCH]>;

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    #[inline]
    pub(super) fn product(&self, a: &V, b: &V) -> V {
        let (a, b) = (self.view(a), self.view(b));
        match (a, b, &self.shared.reducer.method) {
            ([a0, a1], [b0, b1], Method::Quadratic(rule)) => {
                self.pair(quadratic::product(&self.base, rule, [a0, a1], [b0, b1]))
            }
            (_, _, Method::Horner(rule)) => self.horner(rule, a, b),
            _ => self.general_product(a, b),
        }
    }

    #[inline]
    pub(super) fn squared(&self, a: &V) -> V {
        let a = self.view(a);
        match (a, &self.shared.reducer.method) {
            ([a0, a1], Method::Quadratic(rule)) => {
                self.pair(quadratic::square(&self.base, rule, [a0, a1]))
            }
            (_, Method::Horner(rule)) => self.horner(rule, a, a),
            _ => self.general_square(a),
        }
    }

    /// The sum of `a[i] * b[i]`, reduced by the modulus once.
    pub(super) fn sum_of_products(&self, a: &[V], b: &[V]) -> V {
        let (base, k) = (&self.base, self.k());
        if self.is_tiny() {
            return self.tiny_sum(&mut a.iter().zip(b).map(|(a, b)| (self.view(a), self.view(b))));
        } else if self.shared.reducer.is_large || a.len().min(b.len()) <= 1 {
            let products = a.iter().zip(b).map(|(a, b)| self.product(a, b));
            return products.fold(self.zero(), |sum, product| self.add(&sum, &product));
        }
        let (mut wide, mut left, mut right) = (Scratch::new(), Scratch::new(), Scratch::new());
        wide.resize(2 * k - 1, base.zero());
        let batch = (SCRATCH / k).max(1);
        // With a batch laid out coordinate by coordinate, each power of z is one long dot product.
        for (a, b) in a.chunks(batch).zip(b.chunks(batch)) {
            let len = a.len().min(b.len());
            left.clear();
            right.clear();
            for i in 0..k {
                left.extend(a[..len].iter().map(|a| self.view(a)[i].clone()));
                right.extend(b[..len].iter().map(|b| self.view(b)[k - 1 - i].clone()));
            }
            for (power, sum) in wide.iter_mut().enumerate() {
                *sum = base.add(sum, &self.coefficient(&left, &right, power, len));
            }
        }
        self.reduced(&mut wide)
    }

    /// The element that the 2k - 1 coefficients of `wide` stand for.
    pub(super) fn reduced(&self, wide: &mut [F::Elem]) -> V {
        self.shared.reducer.reduce(&self.base, wide);
        self.element(|i| core::mem::replace(&mut wide[i], self.base.zero()))
    }

    #[inline]
    pub(super) fn pair(&self, mut coordinates: [F::Elem; 2]) -> V {
        self.element(|i| core::mem::replace(&mut coordinates[i & 1], self.base.zero()))
    }

    /// Multiplies by z and adds the next multiple of `a`, in one pass for each coordinate of `b`.
    fn horner(&self, rule: &[Constant<F::Elem>], a: &[F::Elem], b: &[F::Elem]) -> V {
        let (base, k) = (&self.base, self.k());
        let mut product = self.element(|i| base.mul(&a[i], &b[k - 1]));
        let (sum, rule, a) = (&mut product.items_mut()[..k], &rule[..k], &a[..k]);
        for c in b[..k - 1].iter().rev() {
            let (top, mut below) = (sum[k - 1].clone(), base.zero());
            for i in 0..k {
                let next = rule[i].mul_add(base, &top, &base.add(&below, &base.mul(&a[i], c)));
                below = core::mem::replace(&mut sum[i], next);
            }
        }
        product
    }

    fn general_product(&self, a: &[F::Elem], b: &[F::Elem]) -> V {
        if self.is_tiny() {
            return self.tiny_sum(&mut core::iter::once((a, b)));
        } else if self.shared.reducer.is_large {
            let [a, b] = [a, b].map(|a| Poly::new(&self.base, a.to_vec()));
            return self.reduced_poly(self.shared.reducer.polys.mul(&a, &b));
        }
        let (mut reversed, mut wide) = (Scratch::new(), Scratch::new());
        reversed.extend(b.iter().rev().cloned());
        wide.extend((0..2 * self.k() - 1).map(|power| self.coefficient(a, &reversed, power, 1)));
        self.reduced(&mut wide)
    }

    fn general_square(&self, a: &[F::Elem]) -> V {
        let (base, k) = (&self.base, self.k());
        if self.is_tiny() {
            return self.general_product(a, a);
        } else if self.shared.reducer.is_large {
            let a = Poly::new(base, a.to_vec());
            return self.reduced_poly(self.shared.reducer.polys.square(&a));
        }
        // Each cross term is taken once, against a doubled coordinate. The square on the diagonal
        // joins the same dot product, so it is undoubled for its turn.
        let (mut reversed, mut wide) = (Scratch::new(), Scratch::new());
        reversed.extend(a.iter().rev().map(|c| base.double(c)));
        wide.extend((0..2 * k - 1).map(|power| {
            let (first, middle) = (power.saturating_sub(k - 1), power / 2);
            let start = k - 1 + first - power;
            let partners = start..=start + middle - first;
            if power % 2 == 1 {
                return base.dot(&a[first..=middle], &reversed[partners]);
            }
            let doubled = core::mem::replace(&mut reversed[k - 1 - middle], a[middle].clone());
            let sum = base.dot(&a[first..=middle], &reversed[partners]);
            reversed[k - 1 - middle] = doubled;
            sum
        }));
        self.reduced(&mut wide)
    }

    #[inline]
    fn is_tiny(&self) -> bool {
        !matches!(self.base.lanes(&[]), Lanes::None) && tiny::serves(self.base.order(), self.k())
    }

    fn tiny_sum(&self, pairs: &mut dyn Iterator<Item = (&[F::Elem], &[F::Elem])>) -> V {
        let (base, mut sum) = (&self.base, [0; _]);
        for (a, b) in pairs {
            tiny::add_product(&mut sum, base.lanes(a), base.lanes(b));
        }
        let sums = sum[..2 * self.k() - 1].iter();
        self.reduced(&mut Scratch::from_iter(
            sums.map(|&sum| base.reduce_lifted(&[sum])),
        ))
    }

    fn reduced_poly(&self, product: Poly<F::Elem>) -> V {
        let mut wide = product.into_coeffs();
        wide.resize(2 * self.k() - 1, self.base.zero());
        self.reduced(&mut wide)
    }

    /// The coefficient of z^`power` in a sum of `len` products. Both operands hold k runs of `len`
    /// coordinates: `a` from z^0 up, and `reversed` from z^(k-1) down.
    #[inline]
    fn coefficient(
        &self,
        a: &[F::Elem],
        reversed: &[F::Elem],
        power: usize,
        len: usize,
    ) -> F::Elem {
        let top = self.k() - 1;
        let (first, partner) = (power.saturating_sub(top), top.saturating_sub(power));
        self.base.dot(&a[first * len..], &reversed[partner * len..])
    }
}
