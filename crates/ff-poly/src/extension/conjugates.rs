//! Itoh and Tsujii's chain, which gives inverses and norms.

use ff_core::Field;

/// The product of the conjugates of `a` other than `a` itself, so that `a` times it is the norm.
/// It takes at most 2 log2(k) products.
pub(super) fn product_of_others<F: Field>(field: &F, a: &F::Elem) -> F::Elem {
    let count = field.degree() - 1;
    if count == 0 {
        return field.one();
    }
    // `product` is that of the first `done` conjugates, starting with `a`.
    let (mut product, mut done) = (a.clone(), 1);
    for bit in (0..count.ilog2()).rev() {
        product = field.mul(&product, &field.frobenius(&product, done));
        done *= 2;
        if count >> bit & 1 == 1 {
            product = field.mul(a, &field.frobenius(&product, 1));
            done += 1;
        }
    }
    field.frobenius(&product, 1)
}
