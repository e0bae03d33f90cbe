//! The formulas for degree at most 2.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::{scan, words};
use ff_core::{Field, Ring};
use ff_poly::Poly;

use crate::error::{Error, Result};

/// The distinct roots of the monic `f` of degree at most 2.
pub(super) fn roots<F: Field>(field: &F, f: &Poly<F::Elem>) -> Result<Vec<F::Elem>> {
    match f.coeffs() {
        [c, _] => Ok(vec![field.neg(c)]),
        [c, b, _] if field.characteristic() == [2] => in_characteristic_2(field, b, c),
        [c, b, _] => by_discriminant(field, b, c),
        _ => Ok(Vec::new()),
    }
}

/// Solves x^2 + bx + c = 0 as (x - m)^2 = m^2 - c, with m = -b/2.
fn by_discriminant<F: Field>(field: &F, b: &F::Elem, c: &F::Elem) -> Result<Vec<F::Elem>> {
    let minus_half = words::with_copy(field.characteristic(), |p| {
        words::shift_right(p, 1);
        field.from_words(p).ok_or(Error::CheckFailed)
    })?;
    let middle = field.mul(b, &minus_half);
    Ok(
        match rth_root::sqrt(field, &field.sub(&field.square(&middle), c)) {
            None => Vec::new(),
            Some(radius) if field.is_zero(&radius) => vec![middle],
            Some(radius) => vec![field.add(&middle, &radius), field.sub(&middle, &radius)],
        },
    )
}

/// Solves x^2 + bx + c = 0 as y^2 + y = c/b^2, with x = by.
fn in_characteristic_2<F: Field>(field: &F, b: &F::Elem, c: &F::Elem) -> Result<Vec<F::Elem>> {
    let Some(inverse) = field.inv(b) else {
        return Ok(vec![field.square_n(c, field.degree() - 1)]);
    };
    let t = field.mul(c, &field.square(&inverse));
    if !field.prime_field().is_zero(&field.trace(&t)) {
        return Ok(Vec::new());
    }
    // Hilbert's Theorem 90: for u of trace 1, y is the sum of t^(2^i) u^(2^j) over i < j < k.
    let u = trace_one(field)?;
    let (mut y, mut partial_trace) = (field.zero(), t.clone());
    for _ in 1..field.degree() {
        partial_trace = field.square(&partial_trace);
        y = field.add(&field.square(&y), &field.mul(&partial_trace, &u));
        partial_trace = field.add(&partial_trace, &t);
    }
    let x = field.mul(b, &y);
    Ok(vec![field.add(&x, b), x])
}

/// An element of trace 1. Half of all elements are, and so is one of any basis.
fn trace_one<F: Field>(field: &F) -> Result<F::Elem> {
    let scattered = (0..8).map(|counter| scan::scattered(field, counter));
    let mut candidates = scattered.chain(super::shifts::basis(field, field.one()));
    candidates
        .find(|u| field.prime_field().is_one(&field.trace(u)))
        .ok_or(Error::CheckFailed)
}
