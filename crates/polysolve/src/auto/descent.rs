//! The tree that both kinds of splitting go down. A chain of polynomials is computed once and
//! reduced modulo each factor, and each level uses the next of them to split the factors further.

use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use super::quadratic;
use crate::error::Result;
use crate::found::Goal;
use crate::shape::degree;
use crate::{parallel, power_chain};

/// Coprime products of distinct linear factors, and a chain modulo a multiple of them all.
pub(super) struct Split<E, S> {
    /// Each comes with what the method knows of its roots.
    pub(super) factors: Vec<(Poly<E>, S)>,
    pub(super) chain: Vec<Poly<E>>,
}

/// A way to split.
pub(super) trait Method<F: Field>: Sync {
    /// What is known of the roots of a factor.
    type State: Send;

    /// Splits `f`, of degree at least 3, by the first of `chain` or of a new chain if it is empty.
    /// The one factor may be `f` itself.
    fn split(
        &self,
        f: Poly<F::Elem>,
        state: Self::State,
        chain: Vec<Poly<F::Elem>>,
        observer: &mut dyn Observer,
    ) -> Result<Split<F::Elem, Self::State>>;
}

/// The roots of the factors in `top`, or for [`Goal::Any`] those of one.
pub(super) fn roots<F: Field, M: Method<F>>(
    polys: &PolyRing<F>,
    method: &M,
    top: Split<F::Elem, M::State>,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>> {
    let field = polys.base();
    let total: usize = top.factors.iter().map(|(f, _)| degree(f)).sum();
    let (mut roots, mut level) = (Vec::with_capacity(total), alloc::vec![top]);
    while !level.is_empty() {
        let progress = Progress::new("splitting", roots.len() as u64, total as u64);
        let mut tasks: Vec<(Poly<F::Elem>, _, _)> = Vec::new();
        for Split { factors, chain } in &mut level {
            for (f, state) in core::mem::take(factors) {
                if degree(&f) == 0 {
                    continue;
                }
                if goal != Goal::Any || tasks.is_empty() {
                    tasks.push((f, state, &*chain));
                } else if degree(&f) < degree(&tasks[0].0) {
                    tasks[0] = (f, state, &*chain);
                }
            }
        }
        let work = parallel::tree_work(field, total.saturating_sub(roots.len()));
        let outcomes = parallel::map(tasks, work, observer, &|(f, state, chain), observer| {
            observer.progress(progress)?;
            if degree(&f) <= 2 {
                return Ok((quadratic::roots(field, &f)?, None));
            }
            let chain = power_chain::reduce(polys, chain, &f, observer)?;
            Ok((Vec::new(), Some(method.split(f, state, chain, observer)?)))
        })?;
        level.clear();
        for (mut found, split) in outcomes {
            roots.append(&mut found);
            if let Some(split) = split {
                level.push(split);
            }
        }
    }
    Ok(roots)
}
