//! Parts factors of one degree d, by the traces from F_{q^d} to F_q (von zur Gathen and Shoup).
//!
//! A trace is a constant modulo each factor. It is reduced down the tree of splits for as long as
//! those constants differ, so in a large field one trace serves the whole tree.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Progress;

use super::algebra::{Algebra, Watch};
use crate::error::{Error, Result};
use crate::parallel;

/// After this many traces of scattered polynomials come those of x, x^2 and so on. Two factors
/// differ in one of their first 2d power sums, so splitting ends on any input.
const SCATTERED_TRACES: u64 = 256;

/// A product of factors, and two remainders modulo a multiple of it.
#[derive(Clone)]
struct Node<P> {
    f: P,
    x_q: P,
    trace: P,
    /// The traces and the separators that have been tried above it.
    traces: u64,
    attempts: u64,
}

/// The factors of the monic squarefree `f`, which all have degree `d`. `x_q` is x^q modulo a
/// multiple of `f`.
pub(super) fn factors<A: Algebra>(
    algebra: &A,
    f: A::Poly,
    d: usize,
    x_q: &A::Poly,
    observer: Watch,
) -> Result<Vec<A::Poly>> {
    let total = A::degree(&f) / d;
    if total == 1 {
        return Ok(vec![f]);
    } else if d == 1 {
        return algebra.linear_factors(&f, observer);
    }
    let mut level = vec![Node {
        f,
        x_q: x_q.clone(),
        trace: algebra.monomial(0)?,
        traces: 0,
        attempts: 0,
    }];
    let mut factors = Vec::with_capacity(total);
    while !level.is_empty() {
        let progress = Progress::new("parting factors", factors.len() as u64, total as u64);
        let work = algebra
            .bytes(total.saturating_sub(factors.len()) * d)
            .saturating_mul(8);
        let halves = parallel::map(level, work, observer, &|node, observer| {
            observer.progress(progress)?;
            split(algebra, node, d, observer)
        })?;
        level = Vec::new();
        for node in halves.into_iter().flatten() {
            if A::degree(&node.f) > d {
                level.push(node);
            } else {
                factors.push(node.f);
            }
        }
    }
    Ok(factors)
}

/// Two proper factors of a node that has several.
fn split<A: Algebra>(
    algebra: &A,
    mut node: Node<A::Poly>,
    d: usize,
    observer: Watch,
) -> Result<[Node<A::Poly>; 2]> {
    let (modulus, degree) = (algebra.modulus(&node.f, observer)?, A::degree(&node.f));
    node.x_q = A::reduce(&modulus, &node.x_q);
    node.trace = A::reduce(&modulus, &node.trace);
    while A::degree(&node.trace) == 0 {
        let a = match node.traces.checked_sub(SCATTERED_TRACES) {
            None => algebra.scattered(degree, node.traces),
            Some(i) if i < 2 * d as u64 => algebra.monomial(i as usize)?,
            Some(_) => return Err(Error::CheckFailed),
        };
        node.trace = algebra.trace(&modulus, &a, d, &node.x_q, observer)?;
        node.traces += 1;
    }
    loop {
        let separator = algebra.separator(&modulus, &node.trace, node.attempts, observer)?;
        node.attempts += 1;
        let f = algebra.gcd(&node.f, &separator, observer)?;
        if (1..degree).contains(&A::degree(&f)) {
            node.f = algebra.div(&node.f, &f, observer)?;
            return Ok([Node { f, ..node.clone() }, node]);
        }
    }
}
