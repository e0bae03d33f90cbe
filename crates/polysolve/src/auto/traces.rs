//! Splitting in characteristic 2, by the traces Tr(b x) at the roots (Berlekamp).
//!
//! One run through the powers x^(2^i) gives the traces for many b, and also gcd(f, x^q - x). As b
//! runs through a basis, any two roots are parted, so the time is polynomial on every input.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use super::{Distinct, quadratic, shift, tree_work};
use crate::error::{Error, Result};
use crate::found::Goal;
use crate::shape::degree;
use crate::{parallel, power_chain};

/// A run takes this many traces more than the logarithm of the degree.
/// Set by split polynomials of degree 2^10 over F_{2^64}.
const SPARE_TRACES: usize = 2;

/// The basis `scale` z^j of a binary field.
pub(super) fn basis<F: Field>(field: &F, scale: F::Elem) -> impl Iterator<Item = F::Elem> {
    let z = field.from_words(&[2]).unwrap_or_else(|| field.zero());
    core::iter::successors(Some(scale), move |b| Some(field.mul(b, &z))).take(field.degree())
}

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
    let splitter = Splitter { polys, basis, goal };
    let (traces, x_q) = splitter.run(f, 0, observer)?;
    let poly = polys.gcd_with(f, &polys.sub(&x_q, &polys.x()), observer)?;
    if goal == Goal::Count {
        return Ok(Distinct::Counted(degree(&poly)));
    }
    let piece = splitter.narrow(poly, &traces, 0, observer)?;
    drop(traces);
    Ok(splitter.finish(piece, observer)?.into())
}

struct Splitter<'a, F: Field> {
    polys: &'a PolyRing<F>,
    basis: Vec<F::Elem>,
    goal: Goal,
}

/// A product of distinct linear factors, whose roots agree in their first `used` traces.
struct Piece<E> {
    poly: Poly<E>,
    /// The next traces, modulo `poly`.
    traces: Vec<Poly<E>>,
    used: usize,
}

impl<F: Field> Splitter<'_, F> {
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

    fn narrow(
        &self,
        poly: Poly<F::Elem>,
        traces: &[Poly<F::Elem>],
        used: usize,
        observer: &mut dyn Observer,
    ) -> Result<Piece<F::Elem>> {
        let needed = if degree(&poly) > 2 { traces } else { &[] };
        Ok(Piece {
            traces: power_chain::reduce(self.polys, needed, &poly, observer)?,
            poly,
            used,
        })
    }

    /// The roots of `piece`.
    fn finish(
        &self,
        mut piece: Piece<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<F::Elem>> {
        let (polys, field) = (self.polys, self.polys.base());
        while degree(&piece.poly) > 2 {
            if piece.traces.is_empty() {
                piece.traces = self.run(&piece.poly, piece.used, observer)?.0;
            }
            let (trace, later) = piece.traces.split_first().ok_or(Error::NotAField)?;
            observer.progress(Progress::new("splitting", 0, 0))?;
            let zeros = polys.gcd_with(&piece.poly, trace, observer)?;
            let mut halves = vec![polys.div(&piece.poly, &zeros)?, zeros];
            halves.retain(|half| degree(half) > 0);
            halves.sort_by_key(degree);
            let narrow = |half, observer: &mut dyn Observer| {
                self.narrow(half, later, piece.used + 1, observer)
            };
            if halves.len() == 1 || self.goal == Goal::Any {
                piece = narrow(halves.swap_remove(0), observer)?;
                continue;
            }
            let work = tree_work(field, &piece.poly);
            let pieces = parallel::map(halves, work, observer, &narrow)?;
            drop(piece);
            let finish = |piece, observer: &mut dyn Observer| self.finish(piece, observer);
            return Ok(parallel::map(pieces, work, observer, &finish)?.concat());
        }
        quadratic::roots(field, &piece.poly)
    }
}
