//! Algorithm 5.1, Step II, repeated until every factor is linear (Lemma 5.4).
//!
//! Run afresh on a factor, the algorithm would retrace its passes up to the one that found that
//! factor. So each factor goes on from there, and the powers x^(d/r_j) are computed once.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::Nested;
use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::Poly;

use super::Plan;
use crate::error::{Error, Result};
use crate::power_chain;
use crate::shape::degree;

/// A product f of distinct linear factors that divides x^d - a.
struct State<E> {
    f: Poly<E>,
    a: E,
    /// The passes through Step II.1 so far. d is the product of the primes of the others.
    pass: usize,
    /// x^(d/r_j) modulo f for some of the coming passes.
    chain: Vec<Poly<E>>,
}

impl<F: Field> Plan<F> {
    /// The roots of the monic squarefree `f`, where f(0) is not 0.
    pub(super) fn factor_completely(
        &self,
        f: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<F::Elem>> {
        let (polys, field) = (&self.polys, self.field());
        let (x_d, chain) = self.chain(f, 0, observer)?;
        let f = polys.gcd_with(f, &polys.sub(&x_d, &polys.one()), observer)?;
        let total = degree(&f);
        trace!(
            observer,
            "5", "its linear factors, the GCD with x^(q-1) - 1, have degree {total}"
        );

        let mut pending = vec![self.state(f, field.one(), 0, &chain, observer)?];
        drop(chain);
        let mut roots = Vec::new();
        while let Some(state) = pending.pop() {
            observer.progress(Progress::new("splitting", roots.len() as u64, total as u64))?;
            match state.f.coeffs() {
                [_] => {}
                [c, _] => roots.push(field.neg(c)),
                _ => pending.extend(self.pass(state, observer)?.into_iter().rev()),
            }
        }
        Ok(roots)
    }

    /// Step II.1 once. Returns each g_i that is not 1, with its own a.
    fn pass(
        &self,
        State {
            f,
            a,
            pass,
            mut chain,
        }: State<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<State<F::Elem>>> {
        let (polys, field) = (&self.polys, self.field());
        // With d = 1, f would divide x - a (Lemma 5.2).
        let &r = self.passes.get(pass).ok_or(Error::CheckFailed)?;
        let (_, zeta) = self
            .zetas
            .iter()
            .find(|&&(prime, _)| prime == r)
            .ok_or(Error::CheckFailed)?;
        if chain.is_empty() {
            chain = self.chain(&f, pass, observer)?.1;
        }

        let b = self
            .paper
            .root(r, &a, &mut Nested(observer))
            .map_err(rth_root::Error::from)?;
        trace!(
            observer,
            "II.1.1",
            "b = {} has b^{r} = a = {}",
            field.display(&b),
            field.display(&a)
        );

        let (mut factors, mut missing, mut value) = (Vec::new(), degree(&f), b);
        for i in 0..r {
            observer.progress(Progress::new("taking GCDs", i, r))?;
            let g = polys.gcd_with(
                &f,
                &polys.sub(&chain[0], &polys.constant(value.clone())),
                observer,
            )?;
            let (d, shown) = (degree(&g), field.display(&value));
            if d > 0 {
                trace!(
                    observer,
                    "II.1.2", "g_{i} = gcd(f, x^(d/{r}) - {shown}) has degree {d}"
                );
                if d < degree(&f) {
                    trace!(observer, "II.1.3", "g_{i} is a non-trivial factor of f");
                } else {
                    trace!(observer, "II.1.3", "g_{i} = f, so i0 = {i}");
                    trace!(observer, "II.1.4", "a = {shown} and d = d/{r}");
                }
                missing = missing.checked_sub(d).ok_or(Error::CheckFailed)?;
                factors.push(self.state(g, value.clone(), pass + 1, &chain[1..], observer)?);
            }
            // The product of the g_i is f, so the others are 1.
            if missing == 0 {
                return Ok(factors);
            }
            value = field.mul(&value, zeta);
        }
        Err(Error::CheckFailed)
    }

    /// The state of `f`, given the chain of a multiple of `f`.
    fn state(
        &self,
        f: Poly<F::Elem>,
        a: F::Elem,
        pass: usize,
        chain: &[Poly<F::Elem>],
        observer: &mut dyn Observer,
    ) -> Result<State<F::Elem>> {
        let needed = if degree(&f) > 1 { chain } else { &[] };
        Ok(State {
            chain: power_chain::reduce(&self.polys, needed, &f, observer)?,
            f,
            a,
            pass,
        })
    }

    /// x^d modulo `f` for the d of `pass`, and the chain from there on, as far as memory allows.
    #[expect(clippy::type_complexity)]
    fn chain(
        &self,
        f: &Poly<F::Elem>,
        pass: usize,
        observer: &mut dyn Observer,
    ) -> Result<(Poly<F::Elem>, Vec<Poly<F::Elem>>)> {
        let coming = &self.passes[pass..];
        let (near, far) =
            coming.split_at(power_chain::kept_len(self.field(), degree(f), coming.len()));
        let exponent = far.iter().fold(Integer::ONE, |product, &r| product * r);
        let modulus = self.polys.modulus(f)?;
        let lowest = modulus.pow_x_with(&exponent.to_words(), observer)?;
        let mut chain = power_chain::climb(&modulus, lowest, near, observer)?;
        Ok((chain.remove(0), chain))
    }
}
