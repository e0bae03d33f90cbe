//! Algorithm 3.14, Step V: split x^r - beta by the values that psi_a^d takes at its roots.

use alloc::vec::Vec;
use core::iter::successors;

use ff_core::Ring;

use super::factor::Steps;
use super::failure::Failure;
use super::find_k0::K0;
use super::gcd::{Factor, Gcd};
use crate::power::pow_word;

/// From this r, one GCD with a product of candidates comes before a GCD with each, and this is
/// the number in a product. About 1 candidate in r succeeds, so a smaller r would skip few.
const BATCHED_CANDIDATES: usize = 32;

/// The n and the z of one g_d(x, a, z), where z = c * x^i.
struct Candidate<E> {
    n: u64,
    c: E,
    i: usize,
}

impl<R: Ring> Steps<'_, R> {
    pub(super) fn split(&mut self, k0: &K0<'_, R::Elem>) -> Result<Factor<R::Elem>, Failure> {
        let (ring, beta, r, ell) = (self.quotient.ring, self.quotient.beta, self.r, k0.ell);
        // Each z is zeta^n, or in V.3 x^n = beta^(n div r) * x^(n mod r).
        let (label, order, zeta) = if ell != r {
            let zeta = self.paper.zeta(k0.prime, self.observer)?;
            trace!(
                self.observer,
                "V.1.1",
                "zeta_{ell} = {}",
                ring.display(zeta)
            );
            ("V.1", ell, Some(zeta))
        } else if !ring.is_one(&pow_word(ring, beta, r)) {
            let zeta = self.paper.zeta_squared(k0.prime, self.observer)?;
            trace!(
                self.observer,
                "V.2.1",
                "zeta_{} = {}",
                r * r,
                ring.display(zeta)
            );
            ("V.2", r * r, Some(zeta))
        } else {
            ("V.3", r * r, None)
        };
        let next = |Candidate { n, c, i }: &Candidate<R::Elem>| match zeta {
            Some(zeta) => Some(Candidate {
                n: n + 1,
                c: ring.mul(c, zeta),
                i: 0,
            }),
            None if (n + 1) % r == 0 => Some(Candidate {
                n: n + 1,
                c: ring.mul(c, beta),
                i: 0,
            }),
            None => Some(Candidate {
                n: n + 1,
                c: c.clone(),
                i: i + 1,
            }),
        };
        let powers = successors(
            Some(Candidate {
                n: 0,
                c: ring.one(),
                i: 0,
            }),
            next,
        );
        let mut units = powers.take(order as usize).filter(|z| z.n % ell != 0);

        let batch = if self.quotient.r < BATCHED_CANDIDATES {
            1
        } else {
            BATCHED_CANDIDATES
        };
        loop {
            let candidates: Vec<_> = units.by_ref().take(batch).collect();
            if candidates.is_empty() {
                return Err(Failure::Impossible(label));
            }
            if batch > 1 && self.all_coprime(&k0.psi_d, &candidates, order)? {
                continue;
            }
            for Candidate { n, c, i } in candidates {
                self.quotient
                    .report(self.observer, "Step V", n as usize, order as usize)?;
                let g = self.quotient.minus_term(&k0.psi_d, &c, i);
                if let Gcd::Proper(factor) = self.quotient.gcd(g, self.observer)? {
                    trace!(
                        self.observer,
                        label,
                        "n = {n} gives {}",
                        factor.display(ring)
                    );
                    return Ok(factor);
                }
            }
        }
    }

    /// Whether f_n is 1 for each of `candidates`.
    fn all_coprime(
        &mut self,
        psi_d: &[R::Elem],
        candidates: &[Candidate<R::Elem>],
        order: u64,
    ) -> Result<bool, Failure> {
        let quotient = &self.quotient;
        let mut product = quotient.minus_term(psi_d, &candidates[0].c, candidates[0].i);
        for z in &candidates[1..] {
            quotient.report(self.observer, "Step V", z.n as usize, order as usize)?;
            quotient.mul(&mut product, &quotient.minus_term(psi_d, &z.c, z.i));
        }
        Ok(matches!(quotient.gcd(product, self.observer)?, Gcd::One))
    }
}
