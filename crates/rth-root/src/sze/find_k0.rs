//! Algorithm 3.10, Step IV: find the largest k_0 for which D_k is x^r - beta.
//!
//! D_k is the GCD of g_{a,(q-1)/ell^k} and x^r - beta, and it divides D_(k-1). So if any D_k is a
//! proper factor then D_(k_0+1) is one, and that is the only GCD to compute.

use alloc::vec::Vec;

use ff_core::Ring;

use super::factor::{Exit, Steps};
use super::failure::Failure;
use super::find_ell::Ell;
use super::gcd::Gcd;
use super::paper::Prime;

/// Condition (K).
pub(super) struct K0<'a, E> {
    pub ell: u64,
    pub prime: &'a Prime<E>,
    /// psi_a to the power d of Step V.
    pub psi_d: Vec<E>,
}

impl<'a, R: Ring> Steps<'a, R> {
    pub(super) fn find_k0(
        &mut self,
        found: Ell<'a, R::Elem>,
    ) -> Result<K0<'a, R::Elem>, Exit<R::Elem>> {
        let (
            quotient,
            Ell {
                ell,
                prime,
                psi_h,
                psi_cofactor,
            },
        ) = (&self.quotient, found);
        let e_prime = prime.e - usize::from(ell == self.r);
        // The powers of psi_a behind D_(k+2), D_(k+1) and D_k.
        let (mut before, mut last, mut power) = (psi_h.clone(), psi_cofactor, psi_h);
        for k in (0..e_prime).rev() {
            quotient.report(self.observer, "Step IV", e_prime - k, e_prime)?;
            core::mem::swap(&mut before, &mut last);
            last.clone_from_slice(&power);
            quotient.raise(&mut power, ell, self.observer)?;
            if !quotient.is_one(&power) {
                continue;
            }
            trace!(
                self.observer,
                "IV.1", "e' = {e_prime}, and D_k = x^r - beta up to k = {k}"
            );
            if let Gcd::Proper(factor) = quotient.gcd_at_one(&last, self.observer)? {
                trace!(
                    self.observer,
                    "IV.2",
                    "D_{} is {}",
                    k + 1,
                    factor.display(quotient.ring)
                );
                return Err(Exit::Found(factor));
            }
            trace!(self.observer, "IV.3", "k_0 = {k}");
            return Ok(K0 {
                ell,
                prime,
                psi_d: if ell == self.r { before } else { last },
            });
        }
        Err(Failure::Impossible("IV").into())
    }
}
