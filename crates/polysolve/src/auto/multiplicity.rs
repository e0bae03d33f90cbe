//! The multiplicities of known roots, and a quick test for high powers.

use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::internal::Footprint;
use ff_poly::{Poly, PolyRing};

use super::evaluation::partition;
use crate::error::Result;
use crate::found::Found;
use crate::shape::degree;

/// This many divisions by x - a cost less than a squarefree decomposition.
/// Set by a 61-fold root at degrees 2^6 and 2^11 over 2^64-59.
const MAX_DIVISIONS: usize = 128;

/// Euclid's algorithm is given one step for this many units of degree, up to [`MAX_PROBE_STEPS`].
/// The probe then takes under d^2 / 1000 products, and a bounded number.
const DEGREE_PER_PROBE_STEP: usize = 1 << 7;
const MAX_PROBE_STEPS: usize = 64;

/// Whether gcd(f, f') is reached in a few steps of Euclid's algorithm, as it is for a product of a
/// few high powers. The squarefree parts are then cheap, and far smaller than `f`.
pub(super) fn has_few_distinct_factors<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<bool> {
    let steps = (degree(f) / DEGREE_PER_PROBE_STEP).min(MAX_PROBE_STEPS);
    if steps == 0 {
        return Ok(false);
    }
    // The leading coefficients settle the first steps, so they alone are carried through.
    let field = polys.base();
    let skipped = degree(f) - 4 * steps;
    let top = &f.coeffs()[skipped..];
    let slope = top.iter().zip(skipped..).skip(1);
    let slope = slope
        .map(|(c, i)| field.mul(c, &field.from_u64(i as u64)))
        .collect();
    let (mut a, mut b) = (Poly::new(field, top.to_vec()), Poly::new(field, slope));
    observer.progress(Progress::new("looking for repeated factors", 0, 0))?;
    while degree(&b) >= 3 * steps {
        (b, a) = (polys.rem(&a, &b)?, b);
    }
    // What is left of a zero remainder is the error from the skipped coefficients.
    Ok(degree(&b) <= 4 * steps - degree(&a))
}

/// Adds `roots`, which are distinct roots of `f`, with their multiplicities.
pub(crate) fn weigh<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    roots: Vec<F::Elem>,
    found: &mut Found<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<()> {
    if roots.is_empty() || roots.len() == degree(f) {
        found.extend(roots, 1);
        return Ok(());
    }
    Footprint::COPY.with_table(1).check(polys, degree(f))?;
    let [mut repeated, simple] = partition(polys, &polys.derivative(f), roots, observer)?;
    found.extend(simple, 1);
    if (1..MAX_DIVISIONS / 2).contains(&repeated.len()) {
        by_division(polys.base(), f, &mut repeated, found, observer)?;
    }
    if !repeated.is_empty() {
        Footprint::PRODUCT.with_table(2).check(polys, degree(f))?;
        let mut parts = polys.squarefree_with(f, observer)?;
        parts.retain(|&(_, multiplicity)| multiplicity > 1);
        by_parts(polys, &parts, repeated, found, observer)?;
    }
    Ok(())
}

/// Moves roots to `found` for as long as [`MAX_DIVISIONS`] lasts.
fn by_division<F: Field>(
    field: &F,
    f: &Poly<F::Elem>,
    roots: &mut Vec<F::Elem>,
    found: &mut Found<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<()> {
    let (mut quotient, mut multiplicity) = (f.coeffs().to_vec(), 0);
    for done in 0..MAX_DIVISIONS {
        let Some(root) = roots.last() else { break };
        observer.progress(Progress::new("dividing by roots", done as u64, 0))?;
        let mut value = field.zero();
        for c in quotient.iter_mut().rev() {
            let next = field.add(&field.mul(&value, root), c);
            *c = core::mem::replace(&mut value, next);
        }
        multiplicity += 1;
        if !field.is_zero(&value) {
            found.extend(roots.pop(), multiplicity - 1);
            quotient.clone_from_slice(f.coeffs());
            multiplicity = 0;
        }
    }
    Ok(())
}

/// Each of `roots` is a root of one of the squarefree `parts`. Bisects to find which.
fn by_parts<F: Field>(
    polys: &PolyRing<F>,
    parts: &[(Poly<F::Elem>, usize)],
    roots: Vec<F::Elem>,
    found: &mut Found<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<()> {
    if let [(_, multiplicity)] = parts {
        found.extend(roots, *multiplicity);
    } else if !parts.is_empty() && !roots.is_empty() {
        let (left, right) = parts.split_at(parts.len() / 2);
        let factors: Vec<_> = left.iter().map(|(part, _)| part.clone()).collect();
        let [in_left, in_right] = partition(polys, &polys.product(&factors), roots, observer)?;
        by_parts(polys, left, in_left, found, observer)?;
        by_parts(polys, right, in_right, found, observer)?;
    }
    Ok(())
}
