//! [`Ring`] and [`Field`] for [`PackedExtension`].

use alloc::boxed::Box;
use alloc::vec;
use core::any::Any;
use core::cmp::Ordering;

use ff_core::internal::words;
use ff_core::{Field, NotInvertible, PrimeElem, PrimeField32, Ring};
use smallvec::SmallVec;

use super::modulus::xor;
use super::runs::Run;
use super::{PackedExtension, WordTables, convolve, euclid};
use crate::extension::{Storage, conjugates};

/// From this many words on, Euclid's algorithm inverts faster than k squarings do. Set by timing
/// both with sparse moduli; dense ones favour it more.
const EUCLID_WORDS: usize = 5;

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

    #[inline]
    fn from_words(&self, number: &[u64]) -> Option<V> {
        let reduced = words::bit_len(number) <= self.degree();
        reduced.then(|| self.element(|i| number.get(i).copied().unwrap_or(0)))
    }

    #[inline]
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
        if self.len() < EUCLID_WORDS {
            return Ok(conjugates::product_of_others(self, a));
        }
        let inverse =
            euclid::inverse(self.view(a), &self.shared.modulus.polynomial).unwrap_or_default();
        Ok(self.element(|i| inverse.get(i).copied().unwrap_or(0)))
    }

    #[inline]
    fn is_zero(&self, a: &V) -> bool {
        a.items().iter().all(|&word| word == 0)
    }

    #[inline]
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
        self.update(a, b, |a, b| self.shared.modulus.multiply(a, b));
    }

    fn square_slice(&self, a: &mut [V], n: usize) {
        self.update(a, &[], |a, _| {
            self.shared.modulus.square(a, n % self.degree())
        });
    }

    fn scale_slice(&self, a: &mut [V], c: &V) {
        self.update(a, &[], |a, _| self.shared.modulus.scale(a, self.view(c)));
    }

    fn add_scaled_slice(&self, a: &mut [V], b: &[V], c: &V) {
        let len = a.len().min(b.len());
        self.update(&mut a[..len], b, |a, b| {
            self.shared.modulus.add_scaled(a, b, self.view(c))
        });
    }

    fn dot(&self, a: &[V], b: &[V]) -> V {
        let (mut sum, mut left, mut right) =
            (Wide::from_elem(0, 2 * self.len()), Run::new(), Run::new());
        for (a, b) in a.chunks(self.run_len()).zip(b.chunks(self.run_len())) {
            let (a, b) = (self.flattened(a, &mut left), self.flattened(b, &mut right));
            self.shared.modulus.add_products(&mut sum, a, b);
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
        let (modulus, mut left, mut right) = (&self.shared.modulus, Run::new(), Run::new());
        let left = self.flattened(a, &mut left);
        let right = if core::ptr::eq(a, b) {
            left
        } else {
            self.flattened(b, &mut right)
        };
        if let Some(product) = V::flat_mut(product) {
            convolve::convolve(modulus, product, left, right);
        } else {
            let mut flat = vec![0; product.len() * self.len()];
            convolve::convolve(modulus, &mut flat, left, right);
            self.unflatten(product, &flat);
        }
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

    #[inline]
    fn word_tables(&self) -> Option<&dyn Any> {
        let build = || Box::new(WordTables::new(&self.shared.modulus.polynomial));
        (2..=64)
            .contains(&self.degree())
            .then(|| self.shared.word_tables.get_or_init(build) as _)
    }
}

impl<V: Storage<u64>> PackedExtension<V> {
    fn reduced(&self, wide: &[u64]) -> V {
        let mut a = self.zero();
        self.shared.modulus.reduce(a.items_mut(), wide);
        a
    }
}
