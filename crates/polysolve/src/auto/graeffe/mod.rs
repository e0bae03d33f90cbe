//! Tangent Graeffe (Grenet, van der Hoeven and Lecerf; van der Hoeven and Monagan).
//!
//! Write q-1 = n s, with s a few times the degree. Graeffe steps turn f(x + e), where e^2 = 0, into
//! A + eB, in which each root a has become (a - e)^n. A root lies in F_q* exactly when a^n is an
//! s-th root of unity, so evaluating A at those finds the image of every root in F_q* and of no
//! other. A simple zero b of A is the image of one simple root, which is n b A'(b) / B(b). So
//! nothing is assumed of f, and nothing that is found needs a check.

mod geometric;
mod plan;
mod steps;
mod sweep;

use alloc::vec::Vec;

use ff_core::{Field, Observer};
use ff_poly::internal::Footprint;
use ff_poly::{Poly, PolyRing};

pub(super) use plan::Plan;

use crate::error::{Error, Result};
use crate::parallel;
use crate::shape::degree;

/// What one round has found.
pub(super) struct Round<E> {
    /// Simple roots.
    pub(super) roots: Vec<E>,
    /// The number of images that several roots share. If 0, there are no other roots.
    pub(super) crowded: usize,
}

impl Plan {
    /// Whether the process can get the memory for a round, which may be far more than for splitting.
    pub(super) fn fits_in_memory<F: Field>(&self, polys: &PolyRing<F>, degree: usize) -> bool {
        let mut stages = self.footprints(degree).into_iter();
        stages.all(|(work, len)| work.check(polys, len / 2).is_ok())
    }

    /// What the steps and the sweep hold at their peaks, with the lengths of their transforms.
    fn footprints(&self, degree: usize) -> [(Footprint, usize); 2] {
        let threads = parallel::width(degree) as u64;
        let steps = match (self.direct, self.odd_orders.iter().max()) {
            (Some(len), Some(&order)) => {
                let tasks = threads.min(order);
                (Footprint::new(2 + 4 * tasks, 6 + 6 * tasks), len)
            }
            (Some(len), None) => (Footprint::new(6, 6), len),
            (None, order) => (Footprint::new(6, 8), *order.unwrap_or(&2) as usize * degree),
        };
        let len = self
            .coset
            .unwrap_or(sweep::chirp_len(degree, self.points).next_power_of_two());
        let tasks = threads.min(self.points.div_ceil(len) as u64);
        let shared = if self.coset.is_some() { 1 } else { 5 };
        [
            steps,
            (Footprint::new(shared + 2 * tasks, 4 + 4 * tasks), len),
        ]
    }

    /// One round on the monic `f`, whose roots are first moved by `shift` to break any pattern.
    pub(super) fn round<F: Field>(
        &self,
        polys: &PolyRing<F>,
        f: &Poly<F::Elem>,
        shift: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<Round<F::Elem>> {
        let field = polys.base();
        // Without steps no two roots can meet.
        let shift = if self.has_steps() {
            shift.clone()
        } else {
            field.zero()
        };
        let a = polys.taylor_shift(f, &shift);
        let mut b = polys.derivative(&a).into_coeffs();
        b.resize(a.coeffs().len(), field.zero());
        let at_origin = field.is_zero(&a.coeffs()[0]).then(|| field.is_zero(&b[0]));

        let tangent = steps::apply(polys, self, [a.into_coeffs(), b], observer)?;
        let mut zeros = sweep::zeros(polys, self, tangent, observer)?;
        let mut roots = zeros.tangents;
        field.inv_slice(&mut roots);
        field.mul_slice(&mut roots, &zeros.slopes);
        // n s = q-1 is -1 in the field.
        let n = field.inv(&field.neg(&field.from_u64(self.points as u64)));
        field.scale_slice(&mut roots, &n.ok_or(Error::CheckFailed)?);
        match at_origin {
            Some(true) => zeros.crowded += 1,
            Some(false) => roots.push(field.zero()),
            None => {}
        }
        roots
            .iter_mut()
            .for_each(|root| *root = field.add(root, &shift));
        Ok(Round {
            roots,
            crowded: zeros.crowded,
        })
    }
}

/// `f` without its factors x - a, for a in `roots`.
pub(super) fn deflate<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    roots: &[F::Elem],
    observer: &mut dyn Observer,
) -> Result<Poly<F::Elem>> {
    let work = parallel::tree_work(polys.base(), degree(f));
    let shares = roots
        .chunks(roots.len().div_ceil(parallel::width(work)).max(1))
        .collect();
    let product = |share, observer: &mut dyn Observer| Ok(polys.from_roots_with(share, observer)?);
    let factors = parallel::map(shares, work, observer, &product)?;
    Ok(polys.div(f, &polys.product(&factors))?)
}
