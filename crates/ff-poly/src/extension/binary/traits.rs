//! [`Ring`] and [`Field`] for [`PackedExtension`].

use alloc::borrow::Cow;
use alloc::vec;
use core::cmp::Ordering;

use ff_core::internal::words;
use ff_core::{Field, NotInvertible, PrimeElem, PrimeField32, Ring};
use smallvec::SmallVec;

use super::modulus::xor;
use super::{PackedExtension, convolve};
use crate::extension::{Storage, conjugates};

/// An unreduced product, on the stack up to k = 512.
type Wide = SmallVec<[u64; 16]>;

impl<V: Storage<u64>> Ring for PackedExtension<V> {
    type Elem = V;

    fn order(&self) -> &[u64] {
        &self.shared.order
    }

    fn characteristic(&self) -> &[u64] {
        &[2]
    }

    #[inline]
    fn degree(&self) -> usize {
        self.shared.modulus.degree
    }

    #[inline]
    fn zero(&self) -> V {
        self.element(|_| 0)
    }

    #[inline]
    fn one(&self) -> V {
        self.from_u64(1)
    }

    #[inline]
    fn from_u64(&self, n: u64) -> V {
        self.element(|i| if i == 0 { n & 1 } else { 0 })
    }

    fn from_words(&self, number: &[u64]) -> Option<V> {
        let reduced = words::bit_len(number) <= self.degree();
        reduced.then(|| self.element(|i| number.get(i).copied().unwrap_or(0)))
    }

    fn to_words(&self, a: &V, number: &mut [u64]) {
        words::copy(a.items(), number);
    }

    #[inline]
    fn add(&self, a: &V, b: &V) -> V {
        let (a, b) = (self.view(a), self.view(b));
        self.element(|i| a[i] ^ b[i])
    }

    #[inline]
    fn sub(&self, a: &V, b: &V) -> V {
        self.add(a, b)
    }

    #[inline]
    fn neg(&self, a: &V) -> V {
        a.clone()
    }

    #[inline]
    fn mul(&self, a: &V, b: &V) -> V {
        let mut product = self.copy(a);
        self.shared.modulus.scale(product.items_mut(), self.view(b));
        product
    }

    #[inline]
    fn square(&self, a: &V) -> V {
        self.square_n(a, 1)
    }

    #[inline]
    fn square_n(&self, a: &V, n: usize) -> V {
        let mut power = self.copy(a);
        let n = if n < self.degree() {
            n
        } else {
            n % self.degree()
        };
        self.shared.modulus.square(power.items_mut(), n);
        power
    }

    fn try_inv(&self, a: &V) -> Result<V, NotInvertible> {
        // The norm is 0 or 1.
        self.shared.prime_field.try_inv(&self.norm(a))?;
        Ok(conjugates::product_of_others(self, a))
    }

    #[inline]
    fn is_zero(&self, a: &V) -> bool {
        a.items().iter().all(|&word| word == 0)
    }

    fn contains(&self, a: &V) -> bool {
        a.items().len() == self.len() && words::bit_len(a.items()) <= self.degree()
    }

    fn compare(&self, a: &V, b: &V) -> Ordering {
        words::compare(a.items(), b.items())
    }

    fn add_slice(&self, a: &mut [V], b: &[V]) {
        a.iter_mut()
            .zip(b)
            .for_each(|(a, b)| xor(a.items_mut(), b.items()));
    }

    fn sub_slice(&self, a: &mut [V], b: &[V]) {
        self.add_slice(a, b);
    }

    fn mul_slice(&self, a: &mut [V], b: &[V]) {
        let modulus = &self.shared.modulus;
        match (V::flat_mut(a), V::flat(b)) {
            (Some(a), Some(b)) => modulus.multiply(a, b),
            _ => a
                .iter_mut()
                .zip(b)
                .for_each(|(a, b)| modulus.multiply(a.items_mut(), b.items())),
        }
    }

    fn square_slice(&self, a: &mut [V], n: usize) {
        let (modulus, n) = (&self.shared.modulus, n % self.degree());
        match V::flat_mut(a) {
            Some(a) => modulus.square(a, n),
            None => a.iter_mut().for_each(|a| modulus.square(a.items_mut(), n)),
        }
    }

    fn scale_slice(&self, a: &mut [V], c: &V) {
        let (modulus, c) = (&self.shared.modulus, self.view(c));
        match V::flat_mut(a) {
            Some(a) => modulus.scale(a, c),
            None => a.iter_mut().for_each(|a| modulus.scale(a.items_mut(), c)),
        }
    }

    fn add_scaled_slice(&self, a: &mut [V], b: &[V], c: &V) {
        let (modulus, c) = (&self.shared.modulus, self.view(c));
        if let (Some(a), Some(b)) = (V::flat_mut(a), V::flat(b)) {
            return modulus.add_scaled(a, b, c);
        }
        a.iter_mut()
            .zip(b)
            .for_each(|(a, b)| modulus.add_scaled(a.items_mut(), b.items(), c));
    }

    fn dot(&self, a: &[V], b: &[V]) -> V {
        let (modulus, mut sum) = (&self.shared.modulus, Wide::from_elem(0, 2 * self.len()));
        match (V::flat(a), V::flat(b)) {
            (Some(a), Some(b)) => modulus.add_products(&mut sum, a, b),
            _ => a
                .iter()
                .zip(b)
                .for_each(|(a, b)| modulus.add_products(&mut sum, a.items(), b.items())),
        }
        self.reduced(&sum)
    }

    #[inline]
    fn fingerprint(&self, a: &V) -> u64 {
        words::fold(a.items())
    }

    fn lift(&self, a: &V, lifted: &mut [u64]) {
        lifted
            .iter_mut()
            .enumerate()
            .for_each(|(i, c)| *c = words::bit(a.items(), i).into());
    }

    fn reduce_lifted(&self, sum: &[u64]) -> V {
        let count = 2 * self.degree() - 1;
        let mut wide = Wide::from_elem(0, 2 * self.len());
        for (i, low_word) in sum
            .iter()
            .step_by((sum.len() / count).max(1))
            .take(count)
            .enumerate()
        {
            wide[i / 64] |= (low_word & 1) << (i % 64);
        }
        self.reduced(&wide)
    }

    fn can_lift(&self) -> bool {
        true
    }

    fn convolve(&self, a: &[V], b: &[V], product: &mut [V]) -> bool {
        if a.is_empty() || b.is_empty() || product.len() != a.len() + b.len() - 1 {
            return false;
        }
        let (modulus, n) = (&self.shared.modulus, self.len());
        let left = self.flattened(a);
        let right = (!core::ptr::eq(a, b)).then(|| self.flattened(b));
        let right = right.as_ref().unwrap_or(&left);
        if let Some(product) = V::flat_mut(product) {
            convolve::convolve(modulus, product, &left, right);
            return true;
        }
        let mut flat = vec![0; product.len() * n];
        convolve::convolve(modulus, &mut flat, &left, right);
        product
            .iter_mut()
            .zip(flat.chunks_exact(n))
            .for_each(|(c, flat)| *c = self.element(|i| flat[i]));
        true
    }
}

impl<V: Storage<u64>> Field for PackedExtension<V> {
    type Prime = PrimeField32;

    fn prime_field(&self) -> &PrimeField32 {
        &self.shared.prime_field
    }

    fn coordinate(&self, a: &V, i: usize) -> PrimeElem<Self> {
        self.prime_field().from_u64(words::bit(a.items(), i).into())
    }

    fn from_coordinates(&self, coordinates: &[PrimeElem<Self>]) -> V {
        let mut a = self.zero();
        for (i, c) in coordinates.iter().take(self.degree()).enumerate() {
            a.items_mut()[i / 64] |= u64::from(!self.prime_field().is_zero(c)) << (i % 64);
        }
        a
    }

    fn frobenius(&self, a: &V, n: usize) -> V {
        self.square_n(a, n)
    }

    fn norm(&self, a: &V) -> PrimeElem<Self> {
        self.prime_field().from_u64((!self.is_zero(a)).into())
    }

    fn trace(&self, a: &V) -> PrimeElem<Self> {
        // Euler: the trace of a is the top coordinate of a * f'(z).
        let (modulus, mut product) = (&self.shared.modulus, self.copy(a));
        modulus.scale(product.items_mut(), &modulus.derivative);
        self.coordinate(&product, self.degree() - 1)
    }
}

impl<V: Storage<u64>> PackedExtension<V> {
    fn reduced(&self, wide: &[u64]) -> V {
        let mut a = self.zero();
        self.shared.modulus.reduce(a.items_mut(), wide);
        a
    }

    fn flattened<'a>(&self, a: &'a [V]) -> Cow<'a, [u64]> {
        V::flat(a).map_or_else(
            || a.iter().flat_map(|a| self.view(a)).copied().collect(),
            Cow::Borrowed,
        )
    }
}
