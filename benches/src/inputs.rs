//! Seeded inputs, the same on every machine.

use ff_core::internal::{UBig, integers, to_ubig};
use ff_core::{Field, Integer, Ring, named};
use oorandom::Rand64;

/// A named modulus, or the value of an expression.
pub fn modulus(text: &str) -> Integer {
    named::modulus(text).unwrap_or_else(|| text.parse().expect("a name or an expression"))
}

/// A stream of pseudo-random inputs.
pub struct Seeded(Rand64);

impl Default for Seeded {
    fn default() -> Self {
        Self(Rand64::new(1))
    }
}

impl Seeded {
    /// A number of at most `bits` bits.
    pub fn number(&mut self, bits: usize) -> UBig {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.0.rand_u64()).collect();
        to_ubig(&words) >> (64 * words.len() - bits)
    }

    /// Uniform nonzero elements.
    pub fn elements<R: Ring>(&mut self, ring: &R, count: usize) -> Vec<R::Elem> {
        let spare_bits = ring.order().last().map_or(0, |top| top.leading_zeros());
        let mut words = ring.order().to_vec();
        let candidates = std::iter::repeat_with(|| {
            words.fill_with(|| self.0.rand_u64());
            *words.last_mut()? >>= spare_bits;
            ring.from_words(&words)
        });
        candidates
            .flatten()
            .filter(|a| !ring.is_zero(a))
            .take(count)
            .collect()
    }

    /// Distinct nonzero elements, sorted.
    pub fn distinct<F: Field>(&mut self, field: &F, count: usize) -> Vec<F::Elem> {
        let mut elements = Vec::new();
        while elements.len() < count {
            elements.extend(self.elements(field, count - elements.len()));
            ff_core::internal::sort(field, &mut elements);
            elements.dedup();
        }
        elements
    }

    /// A prime of `bits` bits and no special form, such that r^e divides p - 1 and r^(e+1) does
    /// not.
    pub fn prime(&mut self, bits: usize, r: u64, e: usize) -> Integer {
        let power = UBig::from(r).pow(e);
        let top = UBig::ONE << (bits - 1);
        loop {
            let cofactor = (&top + self.number(bits - 1)) / &power;
            let p = &cofactor * &power + UBig::ONE;
            if p > top && cofactor % r != 0 && integers::is_probable_prime(&p) {
                return p.into();
            }
        }
    }
}

/// The numbers of some elements, as the peers read them.
pub fn numbers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Integer> {
    elements.iter().map(|a| ring.to_integer(a)).collect()
}

/// The elements with these numbers.
pub fn elements<R: Ring>(ring: &R, numbers: &[Integer]) -> Vec<R::Elem> {
    numbers
        .iter()
        .map(|n| ring.from_integer(n).expect("an element's number"))
        .collect()
}
