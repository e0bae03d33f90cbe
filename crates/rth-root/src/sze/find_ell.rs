//! Algorithm 3.8, Step III: find ell = r_j such that g_{a,h_j} is coprime to x^r - beta.

use alloc::vec::Vec;

use ff_core::Ring;

use super::factor::{Exit, Steps};
use super::failure::Failure;
use super::find_a::A;
use super::gcd::Gcd;
use super::paper::Prime;

/// Condition (L).
pub(super) struct Ell<'a, E> {
    pub ell: u64,
    pub prime: &'a Prime<E>,
    /// psi_a to the power h_j.
    pub psi_h: Vec<E>,
    /// psi_a to the power (q-1) / ell^e: the same, unless ell = r, when it is an r-th root of that.
    pub psi_cofactor: Vec<E>,
}

impl<'a, R: Ring> Steps<'a, R> {
    /// The primes are tried one at a time, and r last, since it alone needs a second root in Step V.
    pub(super) fn find_ell(&mut self, a: A<R::Elem>) -> Result<Ell<'a, R::Elem>, Exit<R::Elem>> {
        // With r alone, h_1 is the k of Step II.
        if let [(ell, prime)] = self.primes[..] {
            trace!(self.observer, "III.2", "ell = {ell}");
            return Ok(Ell {
                ell,
                prime,
                psi_h: a.psi_rt,
                psi_cofactor: a.psi_t,
            });
        }
        for &(ell, prime) in &self.primes {
            let psi_cofactor =
                self.quotient
                    .pow(&a.psi_t, &(&prime.cofactor / &self.t), self.observer)?;
            let mut psi_h = psi_cofactor.clone();
            if ell == self.r {
                self.quotient.raise(&mut psi_h, ell, self.observer)?;
            }
            match self.quotient.gcd_at_one(&psi_h, self.observer)? {
                Gcd::Proper(factor) => {
                    let ring = self.quotient.ring;
                    trace!(
                        self.observer,
                        "III.1",
                        "r_j = {ell} gives {}",
                        factor.display(ring)
                    );
                    return Err(Exit::Found(factor));
                }
                Gcd::One => {
                    trace!(self.observer, "III.2", "ell = {ell}");
                    return Ok(Ell {
                        ell,
                        prime,
                        psi_h,
                        psi_cofactor,
                    });
                }
                Gcd::Whole => {}
            }
        }
        Err(Failure::Impossible("III").into())
    }
}
