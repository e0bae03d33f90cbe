//! Products in degree 2, where z^2 = r0 + r1 z.

use ff_core::Ring;

use super::reduce::Constant;

/// Karatsuba's three products.
#[inline]
pub(super) fn product<F: Ring>(
    base: &F,
    [r0, r1]: &[Constant<F::Elem>; 2],
    [a0, a1]: [&F::Elem; 2],
    [b0, b1]: [&F::Elem; 2],
) -> [F::Elem; 2] {
    let (low, high) = (base.mul(a0, b0), base.mul(a1, b1));
    let all = base.mul(&base.add(a0, a1), &base.add(b0, b1));
    let middle = base.sub(&base.sub(&all, &low), &high);
    [
        r0.mul_add(base, &high, &low),
        r1.mul_add(base, &high, &middle),
    ]
}

/// Two products where z^2 is a constant, and otherwise three.
#[inline]
pub(super) fn square<F: Ring>(
    base: &F,
    [r0, r1]: &[Constant<F::Elem>; 2],
    [a0, a1]: [&F::Elem; 2],
) -> [F::Elem; 2] {
    let cross = base.mul(a0, a1);
    let middle = base.double(&cross);
    match (r0, r1) {
        (Constant::MinusOne, Constant::Zero) => {
            [base.mul(&base.add(a0, a1), &base.sub(a0, a1)), middle]
        }
        (_, Constant::Zero) => {
            let all = base.mul(&base.add(a0, a1), &r0.mul_add(base, a1, a0));
            [base.sub(&all, &r0.mul_add(base, &cross, &cross)), middle]
        }
        _ => {
            let high = base.square(a1);
            [
                r0.mul_add(base, &high, &base.square(a0)),
                r1.mul_add(base, &high, &middle),
            ]
        }
    }
}
