//! Karatsuba's product: three products of half the length.

use alloc::vec::Vec;

use ff_core::Ring;

use crate::PolyRing;
use crate::multiply::mul_slices;
use crate::poly::add_into;

/// `a * b`, where `a` is no shorter than `b`, and `b` has two coefficients or more.
pub(crate) fn mul<R: Ring>(polys: &PolyRing<R>, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (ring, len, half) = (polys.base(), a.len() + b.len() - 1, a.len().div_ceil(2));
    let (a_low, a_high) = a.split_at(half);
    let (mut product, middle);
    if b.len() <= half {
        (product, middle) = (mul_slices(polys, a_low, b), mul_slices(polys, a_high, b));
        product.resize(len, ring.zero());
    } else {
        let (b_low, b_high) = b.split_at(half);
        let sum = |low: &[R::Elem], high| {
            let mut sum = low.to_vec();
            add_into(ring, &mut sum, high);
            sum
        };
        let a_sum = sum(a_low, a_high);
        let b_sum = (!core::ptr::eq(a, b)).then(|| sum(b_low, b_high));
        let mut cross = mul_slices(polys, &a_sum, b_sum.as_ref().unwrap_or(&a_sum));
        let high = mul_slices(polys, a_high, b_high);
        product = mul_slices(polys, a_low, b_low);
        ring.sub_slice(&mut cross, &product);
        ring.sub_slice(&mut cross, &high);
        product.push(ring.zero());
        product.extend(high);
        middle = cross;
    }
    ring.add_slice(&mut product[half..], &middle);
    product
}
