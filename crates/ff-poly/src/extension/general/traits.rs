//! [`Ring`] and [`Field`] for [`Extension`].

use alloc::vec;
use core::cmp::Ordering;

use ff_core::internal::words;
use ff_core::{Field, Integer, NotInvertible, Ring};

use super::Extension;
use super::multiply::Scratch;
use crate::Poly;
use crate::extension::{Storage, conjugates};

/// From this degree on, Euclid's algorithm inverts faster than the conjugates do. Set by timing
/// both over F_3 and over 2^61 - 1.
const EUCLID_DEGREE: usize = 17;

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Ring for Extension<F, V> {
    type Elem = V;

    fn order(&self) -> &[u64] {
        &self.shared.order
    }

    fn characteristic(&self) -> &[u64] {
        self.base.order()
    }

    #[inline]
    fn degree(&self) -> usize {
        self.k()
    }

    #[inline]
    fn zero(&self) -> V {
        self.element(|_| self.base.zero())
    }

    fn one(&self) -> V {
        self.from_coordinates(&[self.base.one()])
    }

    fn from_u64(&self, n: u64) -> V {
        self.from_coordinates(&[self.base.from_u64(n)])
    }

    fn from_words(&self, number: &[u64]) -> Option<V> {
        if words::compare(number, self.order()).is_ge() {
            return None;
        }
        let (p, mut rest) = (
            Integer::from_words(self.base.order()),
            Integer::from_words(number),
        );
        Some(self.element(|_| {
            let digit = (&rest % &p).to_words();
            rest /= &p;
            self.base
                .from_words(&digit)
                .unwrap_or_else(|| self.base.zero())
        }))
    }

    fn to_words(&self, a: &V, number: &mut [u64]) {
        let (p, mut digit) = (
            Integer::from_words(self.base.order()),
            vec![0; self.base.order().len()],
        );
        let value = self.view(a).iter().rev().fold(Integer::ZERO, |value, c| {
            self.base.to_words(c, &mut digit);
            value * &p + Integer::from_words(&digit)
        });
        words::copy(&value.to_words(), number);
    }

    #[inline]
    fn add(&self, a: &V, b: &V) -> V {
        let (a, b) = (self.view(a), self.view(b));
        self.element(|i| self.base.add(&a[i], &b[i]))
    }

    #[inline]
    fn sub(&self, a: &V, b: &V) -> V {
        let (a, b) = (self.view(a), self.view(b));
        self.element(|i| self.base.sub(&a[i], &b[i]))
    }

    fn neg(&self, a: &V) -> V {
        let a = self.view(a);
        self.element(|i| self.base.neg(&a[i]))
    }

    fn mul(&self, a: &V, b: &V) -> V {
        self.product(a, b)
    }

    fn square(&self, a: &V) -> V {
        self.squared(a)
    }

    fn try_inv(&self, a: &V) -> Result<V, NotInvertible> {
        if self.k() >= EUCLID_DEGREE && !self.is_zero(a) {
            let [a, modulus] =
                [self.view(a), self.modulus()].map(|c| Poly::new(&self.base, c.to_vec()));
            return Ok(
                self.from_coordinates(self.shared.reducer.polys.xgcd(&a, &modulus).1.coeffs())
            );
        }
        let mut others = conjugates::product_of_others(self, a);
        let norm = self
            .quadratic_norm(a)
            .unwrap_or_else(|| self.constant_term(a, &others));
        self.base
            .scale_slice(others.items_mut(), &self.base.try_inv(&norm)?);
        Ok(others)
    }

    fn pow(&self, a: &V, exponent: &[u64]) -> V {
        self.power(a, exponent)
    }

    #[inline]
    fn is_zero(&self, a: &V) -> bool {
        a.items().iter().all(|c| self.base.is_zero(c))
    }

    fn is_one(&self, a: &V) -> bool {
        let a = self.view(a);
        self.base.is_one(&a[0]) && a[1..].iter().all(|c| self.base.is_zero(c))
    }

    fn contains(&self, a: &V) -> bool {
        a.items().len() == self.k() && a.items().iter().all(|c| self.base.contains(c))
    }

    fn compare(&self, a: &V, b: &V) -> Ordering {
        let pairs = self.view(a).iter().zip(self.view(b)).rev();
        let mut orders = pairs
            .filter(|(a, b)| a != b)
            .map(|(a, b)| self.base.compare(a, b));
        orders
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    #[inline]
    fn normalise(&self, a: &mut V) {
        a.items_mut()
            .iter_mut()
            .for_each(|c| self.base.normalise(c));
    }

    fn add_slice(&self, a: &mut [V], b: &[V]) {
        match (V::flat_mut(a), V::flat(b)) {
            (Some(a), Some(b)) => self.base.add_slice(a, b),
            _ => a
                .iter_mut()
                .zip(b)
                .for_each(|(a, b)| self.base.add_slice(a.items_mut(), b.items())),
        }
    }

    fn sub_slice(&self, a: &mut [V], b: &[V]) {
        match (V::flat_mut(a), V::flat(b)) {
            (Some(a), Some(b)) => self.base.sub_slice(a, b),
            _ => a
                .iter_mut()
                .zip(b)
                .for_each(|(a, b)| self.base.sub_slice(a.items_mut(), b.items())),
        }
    }

    fn dot(&self, a: &[V], b: &[V]) -> V {
        self.sum_of_products(a, b)
    }

    fn fingerprint(&self, a: &V) -> u64 {
        let digests = a.items().iter().map(|c| self.base.fingerprint(c));
        digests.fold(0, |sum: u64, digest| {
            sum.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(digest)
        })
    }

    fn lift(&self, a: &V, lifted: &mut [u64]) {
        for (c, lifted) in self
            .view(a)
            .iter()
            .zip(lifted.chunks_mut(self.base.order().len()))
        {
            self.base.lift(c, lifted);
        }
    }

    fn reduce_lifted(&self, sum: &[u64]) -> V {
        let count = 2 * self.k() - 1;
        let len = sum.len() / count;
        let mut wide = Scratch::new();
        wide.extend((0..count).map(|i| self.base.reduce_lifted(&sum[i * len..][..len])));
        self.reduced(&mut wide)
    }

    fn can_lift(&self) -> bool {
        self.base.can_lift()
    }
}

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Field for Extension<F, V> {
    type Prime = F;

    #[inline]
    fn prime_field(&self) -> &F {
        &self.base
    }

    fn coordinate(&self, a: &V, i: usize) -> F::Elem {
        a.items()
            .get(i)
            .cloned()
            .unwrap_or_else(|| self.base.zero())
    }

    fn from_coordinates(&self, coordinates: &[F::Elem]) -> V {
        let given = |i| coordinates.get(i).cloned();
        let mut a = self.element(|i| given(i).unwrap_or_else(|| self.base.zero()));
        self.normalise(&mut a);
        a
    }

    fn frobenius(&self, a: &V, n: usize) -> V {
        self.conjugate(a, n % self.k())
    }

    fn norm(&self, a: &V) -> F::Elem {
        self.quadratic_norm(a)
            .unwrap_or_else(|| self.constant_term(a, &conjugates::product_of_others(self, a)))
    }

    fn trace(&self, a: &V) -> F::Elem {
        // Euler: the trace of a is the top coordinate of a * f'(z).
        let base = &self.base;
        let derivative =
            self.element(|i| base.mul(&base.from_u64(i as u64 + 1), &self.modulus()[i + 1]));
        self.coordinate(&self.mul(a, &derivative), self.k() - 1)
    }
}

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    fn constant_term(&self, a: &V, b: &V) -> F::Elem {
        self.coordinate(&self.mul(a, b), 0)
    }
}
