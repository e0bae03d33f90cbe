//! One square root with no plan, where the set-up of a plan would cost as much as the root.
//!
//! Here q-1 = 2^e * t with t odd, in a prime field.

use alloc::vec;

use ff_core::Field;
use ff_core::internal::words;

use super::elements::least_nonsquare;
use crate::power::MAX_QUICK_WORDS;
use crate::roots::lesser_sign;

/// Up to this e the e^2/4 products of Tonelli-Shanks cost less than tables. In a word-sized field
/// they are SIMD, and it wins at any e. It is where the two counts of products cross.
const MAX_TWO_ADICITY: usize = 20;

/// Up to this e one exponentiation gives the root, and no table can help.
pub(super) const MAX_FORMULA: usize = 2;

/// The e of `field`, if this method suits it.
pub(super) fn two_adicity<F: Field>(field: &F) -> Option<usize> {
    if field.degree() > 1 || field.order() == [2] || field.order().len() > MAX_QUICK_WORDS {
        return None;
    }
    let e = words::two_adicity(field.order());
    (e <= MAX_TWO_ADICITY || field.order().len() == 1).then_some(e)
}

/// The lesser square root of `a`.
pub(super) fn sqrt<F: Field>(field: &F, e: usize, a: &F::Elem) -> Option<F::Elem> {
    // The power (t-1)/2.
    let quotient = |a: &F::Elem| {
        words::with_copy(field.order(), |exponent| {
            words::shift_right(exponent, e + 1);
            field.pow(a, exponent)
        })
    };
    let root = if e == 1 {
        // The power (p+1)/4, which near a power of two has far fewer ones than the one below it.
        let root = words::with_copy(field.order(), |exponent| {
            words::shift_right(exponent, 2);
            words::mul_add_word(exponent, 1, 1);
            field.pow(a, exponent)
        });
        (field.square(&root) == *a).then_some(root)?
    } else if e == 2 {
        // Atkin: 2 is a nonsquare, so i = (2a)^t is a root of -1, and (i-1)^2 = 2/i. For a nonsquare
        // a, it is a root of 1.
        let twice = field.double(a);
        let w = quotient(&twice);
        let guess = field.mul(a, &w);
        let i = field.mul(&field.double(&guess), &w);
        let has_root = !field.is_one(&i) && !field.is_one(&field.neg(&i));
        has_root.then(|| field.mul(&guess, &field.sub(&i, &field.one())))?
    } else {
        let w = quotient(a);
        let guess = field.mul(a, &w);
        let generator =
            || least_nonsquare(field).map(|z| field.mul(&field.square(&quotient(&z)), &z));
        let root = tonelli_shanks(field, e, field.mul(&guess, &w), guess, generator)?;
        (field.square(&root) == *a).then_some(root)?
    };
    Some(lesser_sign(field, root))
}

/// Removes `error` = root^2 / a from `root`, a bit at a time. Each repeated square of the error is
/// kept up to date, so the products of one step are independent.
fn tonelli_shanks<F: Field>(
    field: &F,
    e: usize,
    error: F::Elem,
    mut root: F::Elem,
    generator: impl FnOnce() -> Option<F::Elem>,
) -> Option<F::Elem> {
    let (mut stack, mut heap): ([_; 2 * 64], _);
    let (errors, generators) = if const { size_of::<F::Elem>() <= 8 } && e <= 64 {
        stack = core::array::from_fn(|_| field.zero());
        stack[..2 * e].split_at_mut(e)
    } else {
        heap = vec![field.zero(); 2 * e];
        heap.split_at_mut(e)
    };
    let fill = |squares: &mut [F::Elem], mut a: F::Elem| {
        for slot in &mut squares[..e - 1] {
            let square = field.square(&a);
            *slot = core::mem::replace(&mut a, square);
        }
        squares[e - 1] = a;
    };
    fill(errors, error);
    if field.is_zero(&root) || field.is_one(&errors[0]) {
        return Some(root);
    } else if !field.is_one(&errors[e - 1]) {
        return None;
    }
    fill(generators, generator()?);
    for bit in 1..e {
        let (lower, top) = errors.split_at_mut(e - 1 - bit);
        if !field.is_one(&top[0]) {
            field.mul_slice(lower, &generators[bit..]);
            root = field.mul(&root, &generators[bit - 1]);
        }
    }
    Some(root)
}
