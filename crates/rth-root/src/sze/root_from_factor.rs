//! Algorithm 3.1: an r-th root of beta from a factor of x^r - beta.

use ff_core::{Observer, Ring};

use super::failure::Failure;
use super::gcd::Factor;
use crate::power::pow_word;

/// With n the degree of the monic factor, c_0 its constant term and u * n + v * r = 1, the root is
/// (-1)^(n u) * c_0^u * beta^v. Here u is in `1..r`, so v is not positive, and one inversion serves
/// both for beta^v and for making the factor monic.
pub(super) fn root_from_factor<R: Ring>(
    ring: &R,
    r: u64,
    beta: &R::Elem,
    factor: &Factor<R::Elem>,
    observer: &mut dyn Observer,
) -> Result<R::Elem, Failure> {
    let (constant, leading, n) = (
        &factor.0[0],
        &factor.0[factor.degree()],
        factor.degree() as u64,
    );
    let u = (1..r)
        .find(|u| u * n % r == 1)
        .ok_or(Failure::Impossible("3.1"))?;
    let minus_v = u * n / r;
    let signed = if n % 2 == 1 {
        ring.neg(constant)
    } else {
        constant.clone()
    };
    let divisor = ring.mul(&pow_word(ring, leading, u), &pow_word(ring, beta, minus_v));
    let inverse = ring
        .try_inv(&divisor)
        .map_err(|error| Failure::not_invertible(&error, "3.1"))?;
    let root = ring.mul(&pow_word(ring, &signed, u), &inverse);
    let v = -(minus_v as i64);
    trace!(
        observer,
        "3.1",
        "n = {n}, u = {u}, v = {v} give the root {}",
        ring.display(&root)
    );
    Ok(root)
}
