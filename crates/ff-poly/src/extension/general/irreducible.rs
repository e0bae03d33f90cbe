//! The test of a modulus, and the search for the default one.

use alloc::vec;

use ff_core::internal::words;
use ff_core::{Field, Observer, Progress, Ring};

use super::Extension;
use crate::extension::{Storage, is_maximal_divisor};
use crate::{Error, Poly};

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    /// Whether the modulus is irreducible, by Rabin's test. Most reducible polynomials have a small
    /// factor, so it looks for those first, as Ben-Or does.
    pub(super) fn is_field(&self, observer: &mut dyn Observer) -> Result<bool, Error> {
        let (base, k) = (&self.base, self.k());
        if k == 2 && base.order() != [2] {
            let [c, b] = [0, 1].map(|i| &self.modulus()[i]);
            let discriminant = base.sub(&base.square(b), &base.double(&base.double(c)));
            return Ok(base.legendre(&discriminant) == -1);
        }
        let (z, image) = (self.z(), self.z_to_the_p());
        let small_degree = (4 * k.ilog2() as usize).min(k / 2);
        let (mut power, mut differences) = (image.clone(), self.one());
        for i in 1..k {
            // Here `power` is z^(p^i).
            observer.progress(Progress::new("testing the modulus", i as u64, k as u64))?;
            let decisive = is_maximal_divisor(i, k);
            if i <= small_degree || decisive {
                differences = self.mul(&differences, &self.sub(&power, &z));
            }
            let due = i == small_degree || i < small_degree && i.is_power_of_two();
            if (due || decisive) && !self.is_unit(&differences) {
                return Ok(false);
            }
            if i == small_degree && i == k / 2 {
                return Ok(true);
            }
            power = self.next_conjugate(&image, &power);
        }
        Ok(power == z)
    }

    fn next_conjugate(&self, image: &V, a: &V) -> V {
        let p = self.base.order();
        // A table costs up to k products to build, and most candidates fail after a few uses.
        if words::bit_len(p) <= self.frobenius_cost().max(self.k().isqrt()).min(32) {
            self.pow(a, p)
        } else {
            self.frobenius_from(image, a)
        }
    }

    fn is_unit(&self, a: &V) -> bool {
        let [a, modulus] = [a.items(), self.modulus()].map(|c| Poly::new(&self.base, c.to_vec()));
        self.shared.reducer.polys.gcd(&modulus, &a).degree() == Some(0)
    }

    /// The field of the first irreducible polynomial, by height and then by number.
    pub(super) fn least_by_height(
        base: &F,
        degree: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let (mut height, mut digits, mut tried) = (0, vec![0; degree], 0);
        loop {
            if digits.contains(&height) && (digits[0] != 0 || degree == 1) {
                tried += 1;
                let mut searching =
                    |_| observer.progress(Progress::new("finding a modulus", tried, 0));
                let modulus = digits
                    .iter()
                    .chain(&[1])
                    .map(|&c| base.from_u64(c))
                    .collect();
                let ring = Self::quotient_ring(base, modulus);
                if ring.is_field(&mut searching)? {
                    return Ok(ring);
                }
            }
            // Count in base `height + 1`. Every degree has an irreducible of height below p.
            let carry = digits.iter().position(|&digit| digit < height);
            digits[..carry.unwrap_or(degree)].fill(0);
            match carry {
                Some(i) => digits[i] += 1,
                None => height += 1,
            }
        }
    }
}
