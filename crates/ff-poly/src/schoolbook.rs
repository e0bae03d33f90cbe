//! Quadratic products and division. As a rule each coefficient is one [`Ring::dot`], so is reduced once.

use alloc::vec::Vec;

use ff_core::Ring;

use crate::poly::reversed;

/// Coefficient `k` of `a * b`, given `b` with its leading coefficient first.
#[inline]
pub(crate) fn coefficient<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b_reversed: &[R::Elem],
    k: usize,
) -> R::Elem {
    let first = (k + 1).saturating_sub(b_reversed.len());
    ring.dot(
        &a[first.min(a.len())..],
        &b_reversed[b_reversed.len() + first - (k + 1)..],
    )
}

/// `a * b`, where neither is empty.
pub(crate) fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let b_reversed = reversed(b);
    (0..a.len() + b.len() - 1)
        .map(|k| coefficient(ring, a, &b_reversed, k))
        .collect()
}

/// `a * a`, where `a` is not empty, with each cross term computed once.
pub(crate) fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    // With the cross terms doubled beforehand, the diagonal term joins their dot product.
    let n = a.len();
    let mut doubled: Vec<_> = a.iter().rev().map(|c| ring.double(c)).collect();
    let mut square = Vec::with_capacity(2 * n - 1);
    for (i, diagonal) in a.iter().enumerate() {
        doubled[n - 1 - i] = diagonal.clone();
        square.push(coefficient(ring, &a[..=i], &doubled, 2 * i));
        if i + 1 < n {
            square.push(coefficient(ring, &a[..=i], &doubled, 2 * i + 1));
        }
    }
    square
}

/// Divides by a polynomial `f` of degree `d`, leaving the remainder in `a[..d]` and the quotient in
/// `a[d..]`. `tail` is `f` below its leading coefficient, reversed; `lead_inverse` is `None` if
/// that coefficient is 1.
pub(crate) fn divide<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    tail: &[R::Elem],
    lead_inverse: Option<&R::Elem>,
) {
    let Some((remainder, quotient)) = a.split_at_mut_checked(tail.len()) else {
        return;
    };
    for i in (0..quotient.len()).rev() {
        let rest = ring.sub(&quotient[i], &ring.dot(&quotient[i + 1..], tail));
        quotient[i] = lead_inverse
            .map(|inverse| ring.mul(&rest, inverse))
            .unwrap_or(rest);
    }
    for (i, c) in remainder.iter_mut().rev().enumerate() {
        *c = ring.sub(c, &ring.dot(quotient, &tail[i..]));
    }
}

/// As [`divide`], by subtracting one multiple of `f` at a time. `tail` is not reversed.
pub(crate) fn divide_by_rows<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    tail: &[R::Elem],
    lead_inverse: Option<&R::Elem>,
) {
    for top in (tail.len()..a.len()).rev() {
        if let Some(inverse) = lead_inverse {
            a[top] = ring.mul(&a[top], inverse);
        }
        let scale = ring.neg(&a[top]);
        ring.add_scaled_slice(&mut a[top - tail.len()..top], tail, &scale);
    }
}
