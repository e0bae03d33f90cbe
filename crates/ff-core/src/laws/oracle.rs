//! F_p[z] modulo a polynomial in schoolbook num-bigint arithmetic, on the numbers of elements.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

pub(super) fn big(words: &[u64]) -> BigUint {
    BigUint::from_bytes_le(
        &words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<u8>>(),
    )
}

pub(super) struct Oracle {
    pub(super) p: BigUint,
    /// The monic modulus without its leading 1.
    pub(super) tail: Vec<BigUint>,
}

impl Oracle {
    pub(super) fn digits(&self, number: &BigUint) -> Vec<BigUint> {
        let mut rest = number.clone();
        let mut next = || {
            let digit = &rest % &self.p;
            rest /= &self.p;
            digit
        };
        self.tail.iter().map(|_| next()).collect()
    }

    pub(super) fn number(&self, digits: &[BigUint]) -> BigUint {
        digits.iter().rev().fold(BigUint::ZERO, |high, digit| {
            high * &self.p + digit % &self.p
        })
    }

    pub(super) fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.number(
            &self
                .digits(a)
                .iter()
                .zip(self.digits(b))
                .map(|(a, b)| a + b)
                .collect::<Vec<_>>(),
        )
    }

    pub(super) fn neg(&self, a: &BigUint) -> BigUint {
        self.number(
            &self
                .digits(a)
                .iter()
                .map(|a| &self.p - a)
                .collect::<Vec<_>>(),
        )
    }

    pub(super) fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let mut product = vec![BigUint::ZERO; 2 * self.tail.len() - 1];
        add_product(&mut product, &self.digits(a), &self.digits(b));
        while product.len() > self.tail.len() {
            let top = &self.p - product.pop().unwrap_or_default() % &self.p;
            let start = product.len() - self.tail.len();
            add_product(&mut product[start..], &[top], &self.tail);
        }
        self.number(&product)
    }
}

/// Adds the product of two polynomials over the integers to `sum`.
pub(super) fn add_product(sum: &mut [BigUint], a: &[BigUint], b: &[BigUint]) {
    for (i, a) in a.iter().enumerate().filter(|(_, a)| a.bits() > 0) {
        sum[i..]
            .iter_mut()
            .zip(b)
            .for_each(|(sum, b)| *sum += a * b);
    }
}
