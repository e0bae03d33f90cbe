//! Powers through the Frobenius map.
//!
//! With the exponent written in base P = p^s, a^e is the product of the conjugates a^(P^i), each to
//! the power of its digit. They share one run of log2(P) squarings, as in Straus's method.

use alloc::vec::Vec;

use ff_core::internal::power::Windows;
use ff_core::internal::words;
use ff_core::{Field, Integer, Ring};

use super::Extension;
use crate::extension::Storage;

/// Shorter exponents do not repay being split into digits.
const SPLIT_BITS: usize = 48;

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    pub(super) fn power(&self, a: &V, exponent: &[u64]) -> V {
        let bits = words::bit_len(exponent);
        // About sqrt(bits) digits balance the squarings against the conjugates' tables.
        let p_bits = words::bit_len(self.base.order());
        let wanted = bits.saturating_mul(2 * self.frobenius_cost()).isqrt();
        let step = wanted.div_ceil(p_bits).next_power_of_two();
        if bits < SPLIT_BITS.max(step * p_bits * 5 / 4) || step >= self.k() {
            return self.joint_power(a, &[exponent], 0);
        }
        let radix = Integer::from_words(self.base.order()).power(step);
        let (mut rest, mut digits) = (Integer::from_words(exponent), Vec::new());
        if words::compare(exponent, self.order()).is_ge() {
            // The same power of a unit, and still positive for the sake of zero.
            rest = (rest - Integer::ONE) % (Integer::from_words(self.order()) - Integer::ONE)
                + Integer::ONE;
        }
        while rest != Integer::ZERO {
            digits.push((&rest % &radix).to_words());
            rest /= &radix;
        }
        self.joint_power(
            a,
            &digits.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            step,
        )
    }

    /// The product of the a^(p^(i * step)) to the powers `digits[i]`.
    fn joint_power(&self, a: &V, digits: &[&[u64]], step: usize) -> V {
        let bits = digits
            .iter()
            .map(|digit| words::bit_len(digit))
            .max()
            .unwrap_or(0);
        let width = [6, 24, 80, 240]
            .iter()
            .filter(|&&bound| bits > bound)
            .count()
            + 1;
        let per_digit = 1 << (width - 1);
        let mut odd_powers = smallvec::SmallVec::<[V; 16]>::new();
        odd_powers.push(a.clone());
        if width > 1 {
            let square = self.square(a);
            (1..per_digit).for_each(|i| odd_powers.push(self.mul(&odd_powers[i - 1], &square)));
        }
        for i in per_digit..per_digit * digits.len() {
            odd_powers.push(self.conjugate(&odd_powers[i - per_digit], step));
        }
        let open = |digit| {
            let mut windows = Windows::new(digit, bits, width);
            (windows.next_product(), windows)
        };
        let mut windows = smallvec::SmallVec::<[_; 8]>::from_iter(digits.iter().copied().map(open));
        let mut result: Option<V> = None;
        for bit in (0..bits).rev() {
            result = result.map(|result| self.square(&result));
            for (i, (next, later)) in windows.iter_mut().enumerate() {
                if let Some((_, index)) = next.filter(|(end, _)| *end == bit) {
                    let factor = &odd_powers[i * per_digit + index];
                    result = Some(result.map_or_else(|| factor.clone(), |r| self.mul(&r, factor)));
                    *next = later.next_product();
                }
            }
        }
        result.unwrap_or_else(|| self.one())
    }

    /// z^p, where each multiplication by z is a shift.
    pub(super) fn z_to_the_p(&self) -> V {
        let p = self.base.order();
        (0..words::bit_len(p) - 1)
            .rev()
            .fold(self.z(), |power, bit| {
                let mut power = self.square(&power);
                if words::bit(p, bit) {
                    let coordinates = power.items_mut();
                    coordinates.rotate_right(1);
                    let top = core::mem::replace(&mut coordinates[0], self.base.zero());
                    self.base
                        .add_scaled_slice(coordinates, self.modulus(), &self.base.neg(&top));
                }
                power
            })
    }
}
