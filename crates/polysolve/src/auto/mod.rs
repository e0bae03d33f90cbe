//! The method `auto`: picks a way to solve each polynomial, and gathers the roots.

mod characters;
mod descent;
mod evaluation;
mod graeffe;
mod multiplicity;
mod quadratic;
mod radicals;
mod shifts;
mod traces;

use alloc::vec::Vec;

use ff_core::{Field, Observer};
use ff_poly::internal::Footprint;
use ff_poly::{Poly, PolyRing};

use crate::error::Result;
use crate::found::{Distinct, Found, Goal};
use crate::shape::{Shape, degree};
pub(crate) use multiplicity::weigh;
use shifts::SCATTERED_SHIFTS;
pub(crate) use shifts::shift;

pub(crate) fn solve<F: Field>(
    field: &F,
    shape: &Shape<'_, F::Elem>,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Found<F::Elem>> {
    let mut found = Found::new();
    if shape.valuation > 0 {
        found.roots.push((field.zero(), shape.valuation));
    }
    if shape.stride == 0 || (shape.valuation > 0 && matches!(goal, Goal::Least | Goal::Any)) {
        return Ok(found);
    }
    let polys = &PolyRing::new(field);
    let g = shape.deflated(polys, shape.stride)?;
    if shape.stride == 1 {
        return Search {
            polys,
            goal,
            observer,
            found,
        }
        .run(g);
    }
    let inner = if goal == Goal::Multiplicities {
        goal
    } else {
        Goal::Distinct
    };
    let values = Search {
        polys,
        goal: inner,
        observer,
        found: Found::new(),
    }
    .run(g)?;
    radicals::solve(
        field,
        shape.stride,
        &values.roots,
        goal,
        &mut found,
        observer,
    )?;
    Ok(found)
}

/// What is known of the repeated factors of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeats {
    Unknown,
    /// It has none, and each of its roots has this multiplicity in the caller's polynomial.
    Each(usize),
}

struct Search<'a, F: Field> {
    polys: &'a PolyRing<F>,
    goal: Goal,
    observer: &'a mut dyn Observer,
    found: Found<F::Elem>,
}

impl<F: Field> Search<'_, F> {
    /// Adds the roots of the monic `f`.
    fn run(mut self, f: Poly<F::Elem>) -> Result<Found<F::Elem>> {
        if evaluation::reaches_order(self.polys.base(), &f) {
            self.above_order(&f)?;
        } else if multiplicity::has_few_distinct_factors(self.polys, &f, self.observer)? {
            self.by_squarefree_parts(&f)?;
        } else {
            self.by_graeffe(f, Repeats::Unknown)?;
        }
        Ok(self.found)
    }

    fn is_over(&self) -> bool {
        self.goal == Goal::Any && !self.found.roots.is_empty()
    }

    fn above_order(&mut self, f: &Poly<F::Elem>) -> Result<()> {
        let (polys, observer) = (self.polys, &mut *self.observer);
        let goal = if self.goal == Goal::Any {
            Goal::Any
        } else {
            Goal::Distinct
        };
        let folded = evaluation::fold(polys, f);
        let roots = Search {
            polys,
            goal,
            observer,
            found: Found::new(),
        }
        .run_folded(folded)?;
        self.record(f, roots, Repeats::Unknown)
    }

    fn run_folded(self, folded: Poly<F::Elem>) -> Result<Vec<F::Elem>> {
        if folded.is_zero() {
            return Ok(evaluation::elements(self.polys.base()));
        }
        let monic = self.polys.monic(&folded);
        Ok(self.run(monic)?.into_roots().collect())
    }

    fn by_squarefree_parts(&mut self, f: &Poly<F::Elem>) -> Result<()> {
        Footprint::PRODUCT
            .with_table(2)
            .check(self.polys, degree(f))?;
        for (part, multiplicity) in self.polys.squarefree_with(f, self.observer)? {
            if !self.is_over() {
                self.by_graeffe(part, Repeats::Each(multiplicity))?;
            }
        }
        Ok(())
    }

    /// Takes rounds of tangent Graeffe for as long as they pay, and splits what they leave.
    fn by_graeffe(&mut self, mut f: Poly<F::Elem>, repeats: Repeats) -> Result<()> {
        Footprint::DIVISION.check(self.polys, degree(&f))?;
        for attempt in 0..SCATTERED_SHIFTS {
            if evaluation::pays(self.polys.base(), &f) {
                break;
            }
            let plan = graeffe::Plan::new(self.polys, degree(&f));
            let Some(plan) = plan.filter(|plan| plan.fits_in_memory(self.polys, degree(&f))) else {
                break;
            };
            let shift = shift(self.polys.base(), attempt);
            let round = plan.round(self.polys, &f, &shift, self.observer)?;
            let multiplicity = if let Repeats::Each(m) = repeats { m } else { 1 };
            self.found.extend(round.roots.iter().cloned(), multiplicity);
            if round.crowded == 0 || self.is_over() {
                return Ok(());
            }
            f = graeffe::deflate(self.polys, &f, &round.roots, self.observer)?;
            // Chance collisions are the smaller part of a round. Repeated roots never part.
            match (round.crowded > round.roots.len(), repeats) {
                (false, _) => {}
                (true, Repeats::Unknown) => return self.by_squarefree_parts(&f),
                (true, Repeats::Each(_)) => break,
            }
        }
        self.without_graeffe(&f, repeats)
    }

    fn without_graeffe(&mut self, f: &Poly<F::Elem>, repeats: Repeats) -> Result<()> {
        let (polys, field) = (self.polys, self.polys.base());
        let found = if evaluation::pays(field, f) {
            evaluation::roots(polys, f, self.observer)?.into()
        } else if degree(f) <= 2 {
            quadratic::roots(field, f)?.into()
        } else if traces::serve(field) {
            traces::roots(polys, f, self.goal, self.observer)?
        } else {
            characters::roots(polys, f, self.goal, self.observer)?
        };
        match found {
            Distinct::Listed(roots) => return self.record(f, roots, repeats),
            Distinct::Counted(count) => self.found.unlisted += count,
        }
        Ok(())
    }

    /// Adds `roots`, which are distinct roots of `f`.
    fn record(&mut self, f: &Poly<F::Elem>, roots: Vec<F::Elem>, repeats: Repeats) -> Result<()> {
        match repeats {
            Repeats::Each(multiplicity) => self.found.extend(roots, multiplicity),
            Repeats::Unknown if self.goal != Goal::Multiplicities => self.found.extend(roots, 1),
            Repeats::Unknown => {
                weigh(self.polys, f, roots, &mut self.found, self.observer)?;
            }
        }
        Ok(())
    }
}
