//! Splitting in characteristic 2, by the traces Tr(b x) at the roots (Berlekamp).
//!
//! One run through the powers x^(2^i) gives the traces for many b, and also gcd(f, x^q - x). As b
//! runs through a basis, any two roots are parted, so the time is polynomial on every input.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use super::descent::{self, Method, Split};
use super::shifts::{basis, shift};
use crate::error::{Error, Result};
use crate::found::{Distinct, Goal};
use crate::power_chain;
use crate::shape::degree;

/// A run takes this many traces more than the logarithm of the degree.
/// Set by split polynomials of degree 2^10 over F_{2^64}.
const SPARE_TRACES: usize = 2;

/// The distinct roots of the monic `f`.
pub(super) fn roots<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Distinct<F::Elem>> {
    let field = polys.base();
    // A well-mixed scale keeps the first traces from being constant on a subfield or a subspace.
    let scale = Some(shift(field, 0))
        .filter(|c| !field.is_zero(c))
        .unwrap_or_else(|| field.one());
    let basis = if goal == Goal::Count {
        Vec::new()
    } else {
        basis(field, scale).collect()
    };
    let method = Traces { polys, basis };
    let (chain, x_q) = method.run(f, 0, observer)?;
    let linear = polys.gcd_with(f, &polys.sub(&x_q, &polys.x()), observer)?;
    if goal == Goal::Count {
        return Ok(Distinct::Counted(degree(&linear)));
    }
    let top = Split {
        factors: vec![(linear, 0)],
        chain,
    };
    Ok(descent::roots(polys, &method, top, goal, observer)?.into())
}

struct Traces<'a, F: Field> {
    polys: &'a PolyRing<F>,
    basis: Vec<F::Elem>,
}

impl<F: Field> Traces<'_, F> {
    /// Some traces from the basis element `first` on, and x^q, all modulo `f`.
    #[expect(clippy::type_complexity)]
    fn run(
        &self,
        f: &Poly<F::Elem>,
        first: usize,
        observer: &mut dyn Observer,
    ) -> Result<(Vec<Poly<F::Elem>>, Poly<F::Elem>)> {
        let (field, d) = (self.polys.base(), degree(f));
        let count = (d.ilog2() as usize + SPARE_TRACES).min(power_chain::max_len(field, d));
        let mut scales: Vec<_> = self.basis.iter().skip(first).take(count).cloned().collect();
        let mut traces = vec![vec![field.zero(); d]; scales.len()];
        let modulus = self.polys.modulus(f)?;
        let mut power = self.polys.x();
        for i in 0..field.degree() {
            observer.progress(Progress::new(
                "taking traces",
                i as u64,
                field.degree() as u64,
            ))?;
            for (trace, scale) in traces.iter_mut().zip(&scales) {
                field.add_scaled_slice(trace, power.coeffs(), scale);
            }
            field.square_slice(&mut scales, 1);
            power = modulus.square(&power);
        }
        Ok((
            traces
                .into_iter()
                .map(|trace| Poly::new(field, trace))
                .collect(),
            power,
        ))
    }
}

impl<F: Field> Method<F> for Traces<'_, F> {
    /// The number of traces in which the roots agree.
    type State = usize;

    fn split(
        &self,
        f: Poly<F::Elem>,
        used: usize,
        mut chain: Vec<Poly<F::Elem>>,
        observer: &mut dyn Observer,
    ) -> Result<Split<F::Elem, usize>> {
        if used >= self.basis.len() {
            return Err(Error::CheckFailed);
        }
        if chain.is_empty() {
            chain = self.run(&f, used, observer)?.0;
        }
        let zeros = self.polys.gcd_with(&f, &chain.remove(0), observer)?;
        let factors = vec![(self.polys.div(&f, &zeros)?, used + 1), (zeros, used + 1)];
        Ok(Split { factors, chain })
    }
}
