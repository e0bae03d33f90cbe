//! Small fields: folding by x^q = x, and trying every element.

use alloc::vec::Vec;

use ff_core::{Field, Observer};
use ff_poly::{Poly, PolyRing};

use crate::error::Result;
use crate::shape::degree;

/// Trying every element pays up to this order, for any degree past the formulas.
/// Set by split polynomials over F_251, F_{2^8} and F_{2^12}.
const MAX_TRIED_ORDER: usize = 256;

fn small_order<F: Field>(field: &F) -> Option<usize> {
    match *field.order() {
        [q] => q.try_into().ok(),
        _ => None,
    }
}

/// Whether the degree of `f` is at least q.
pub(super) fn reaches_order<F: Field>(field: &F, f: &Poly<F::Elem>) -> bool {
    small_order(field).is_some_and(|q| q <= degree(f))
}

/// Whether trying every element is the quickest way to solve `f`.
pub(super) fn pays<F: Field>(field: &F, f: &Poly<F::Elem>) -> bool {
    degree(f) > 2 && small_order(field).is_some_and(|q| q <= MAX_TRIED_ORDER)
}

/// `f` modulo x^q - x, which has the same values.
pub(super) fn fold<F: Field>(polys: &PolyRing<F>, f: &Poly<F::Elem>) -> Poly<F::Elem> {
    let field = polys.base();
    let q = small_order(field)
        .unwrap_or(usize::MAX)
        .min(f.coeffs().len());
    let (low, high) = f.coeffs().split_at(q);
    let mut folded = low.to_vec();
    for block in high.chunks(q - 1) {
        field.add_slice(&mut folded[1..], block);
    }
    Poly::new(field, folded)
}

/// Every element of a small field.
pub(super) fn elements<F: Field>(field: &F) -> Vec<F::Elem> {
    (0..)
        .map_while(|number| field.from_words(&[number]))
        .collect()
}

pub(super) fn roots<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>> {
    let [roots, _] = partition(polys, f, elements(polys.base()), observer)?;
    Ok(roots)
}

/// Parts `points` into the roots of `f` and the others.
pub(super) fn partition<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    points: Vec<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<[Vec<F::Elem>; 2]> {
    let mut values = polys.eval_many_with(f, &points, observer)?.into_iter();
    let is_root = |_: &F::Elem| {
        values
            .next()
            .is_some_and(|value| polys.base().is_zero(&value))
    };
    Ok(points.into_iter().partition(is_root).into())
}
