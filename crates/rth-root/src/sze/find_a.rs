//! Algorithm 3.6, Step II: find a such that g_{a,k} is coprime to x^r - beta, with k = r * t.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use super::factor::{Exit, Steps};
use super::failure::Failure;
use super::gcd::{Factor, Gcd};
use crate::power::pow_word;

/// Condition (A), as two powers of psi_a.
pub(super) struct A<E> {
    pub psi_t: Vec<E>,
    pub psi_rt: Vec<E>,
}

impl<R: Ring> Steps<'_, R> {
    /// The k + 1 candidates are tried one at a time. By Lemma 3.5 at most k of them fail.
    pub(super) fn find_a(&mut self) -> Result<A<R::Elem>, Exit<R::Elem>> {
        let (paper, ring, k) = (self.paper, self.quotient.ring, &self.t * self.r);
        let candidates = paper.candidates(&(&k + paper.skipped)).skip(paper.skipped);
        for (tried, a) in candidates.enumerate() {
            let shown = ring.display(&a);
            let norm = ring.sub(&pow_word(ring, &a, self.r), self.quotient.beta);
            if ring.is_zero(&norm) {
                let factor = Factor(vec![ring.neg(&a), ring.one()]);
                trace!(
                    self.observer,
                    "II.1",
                    "{shown}^r = beta gives {}",
                    factor.display(ring)
                );
                return Err(Exit::Found(factor));
            }
            let psi_t = self
                .quotient
                .pow(&self.psi(&a, &norm)?, &self.t, self.observer)?;
            let mut psi_rt = psi_t.clone();
            self.quotient.raise(&mut psi_rt, self.r, self.observer)?;
            match self.quotient.gcd_at_one(&psi_rt, self.observer)? {
                Gcd::Proper(factor) => {
                    trace!(
                        self.observer,
                        "II.2",
                        "a = {shown}, k = {k} give {}",
                        factor.display(ring)
                    );
                    return Err(Exit::Found(factor));
                }
                Gcd::One => {
                    trace!(self.observer, "II.3", "a = {shown}, k = {k} give the GCD 1");
                    return Ok(A { psi_t, psi_rt });
                }
                Gcd::Whole => {
                    trace!(
                        self.observer,
                        "II", "a = {shown}, k = {k} give the GCD x^r - beta"
                    );
                    paper.inconclusive(&a, tried, self.observer)?;
                }
            }
        }
        Err(Failure::Impossible("II").into())
    }

    /// psi_a = (a - x) / (a - rho x), given `norm` = a^r - beta. The inverse of a - rho x is the
    /// sum of a^(r-1-i) (rho x)^i, over the norm.
    fn psi(&self, a: &R::Elem, norm: &R::Elem) -> Result<Vec<R::Elem>, Failure> {
        let (ring, r) = (self.quotient.ring, self.quotient.r);
        let scale = ring
            .try_inv(norm)
            .map_err(|error| Failure::not_invertible(&error, "II"))?;
        let mut inverse = vec![scale; r];
        let (mut a_power, mut rho_power) = (a.clone(), self.rho.clone());
        for i in 1..r {
            inverse[i] = ring.mul(&inverse[i], &rho_power);
            inverse[r - 1 - i] = ring.mul(&inverse[r - 1 - i], &a_power);
            (a_power, rho_power) = (ring.mul(&a_power, a), ring.mul(&rho_power, self.rho));
        }
        let mut psi = inverse.clone();
        ring.scale_slice(&mut psi, a);
        psi[0] = ring.sub(&psi[0], &ring.mul(&inverse[r - 1], self.quotient.beta));
        ring.sub_slice(&mut psi[1..], &inverse);
        Ok(psi)
    }
}
