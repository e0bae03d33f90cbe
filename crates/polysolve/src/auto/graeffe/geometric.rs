//! Lists of powers, built by doubling so that the work is done on slices.

use alloc::vec::Vec;

use ff_core::Field;

/// g^i for i < `len`.
pub(super) fn powers<F: Field>(field: &F, g: &F::Elem, len: usize) -> Vec<F::Elem> {
    let mut powers = Vec::with_capacity(len);
    powers.push(field.one());
    let mut leap = g.clone();
    while powers.len() < len {
        let known = powers.len();
        powers.extend_from_within(..known.min(len - known));
        field.scale_slice(&mut powers[known..], &leap);
        leap = field.square(&leap);
    }
    powers
}

/// g^(i (i - 1) / 2) for i < `len`. The term i + j is the terms i and j times g^(i j).
pub(super) fn chirp<F: Field>(field: &F, g: &F::Elem, len: usize) -> Vec<F::Elem> {
    let mut chirp = Vec::with_capacity(len);
    chirp.push(field.one());
    while chirp.len() < len {
        let known = chirp.len();
        let (j, more) = (known as u64, known.min(len - known));
        chirp.extend_from_within(..more);
        field.mul_slice(
            &mut chirp[known..],
            &powers(field, &field.pow(g, &[j]), more),
        );
        field.scale_slice(&mut chirp[known..], &field.pow(g, &[j * (j - 1) / 2]));
    }
    chirp
}

/// The products of `a` and `b`, term by term.
pub(super) fn weighted<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = a.to_vec();
    field.mul_slice(&mut product, b);
    product
}
