//! Solves x^n = a for each root a of g, which gives the roots of g(x^n).

use ff_core::internal::memory;
use ff_core::{Field, Observer, Progress};
use rth_root::Plan;

use crate::error::Result;
use crate::found::{Found, Goal};
use crate::power_chain::group_order;
use crate::shape::{gcd, inseparable_degree};

/// This many values repay the tables of a [`Plan`]. Set by g(x^2) over goldilocks.
const PLAN_VALUES: usize = 16;

/// The roots listed between two reports of progress.
const ROOTS_PER_REPORT: usize = 1 << 12;

/// Adds the n-th roots of each of `values`, which are nonzero and come with multiplicities.
pub(super) fn solve<F: Field>(
    field: &F,
    n: usize,
    values: &[(F::Elem, usize)],
    goal: Goal,
    found: &mut Found<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<()> {
    let plan = if values.len() >= PLAN_VALUES {
        Some(Plan::new(field, n)?)
    } else {
        None
    };
    let conjugates = gcd(n, group_order(field).rem_word(n as u64) as usize);
    let repeats = inseparable_degree(field, n);
    let (mut unity, each) = (None, memory::element_bytes(field) + 8);
    for (i, (value, multiplicity)) in values.iter().enumerate() {
        let progress = Progress::new("taking n-th roots", i as u64, values.len() as u64);
        observer.progress(progress)?;
        let root = match &plan {
            Some(plan) => plan.root(value),
            None => rth_root::root_with(field, n, value, observer)?,
        };
        let Some(mut root) = root else { continue };
        if goal == Goal::Count {
            found.unlisted += conjugates;
            continue;
        }
        found.roots.push((root.clone(), multiplicity * repeats));
        if goal == Goal::Any {
            break;
        }
        for j in 1..conjugates {
            if j % ROOTS_PER_REPORT == 0 {
                observer.progress(progress)?;
            }
            let unity = match &unity {
                Some(unity) => unity,
                None => unity.insert(rth_root::unity(field, conjugates)?),
            };
            root = field.mul(&root, unity);
            memory::grow(&mut found.roots, each)?;
            found.roots.push((root.clone(), multiplicity * repeats));
        }
    }
    // Sorting will hold each root's number and place beside it.
    let key = size_of_val(field.order()) as u64 + 16;
    Ok(memory::check_list(found.roots.len() as u64, key)?)
}
