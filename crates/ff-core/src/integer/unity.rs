//! The root of unity of a transform over a word prime.

use super::jacobi_u64;
use crate::{PrimeField64, Ring};

/// For a prime p with 2^s exactly dividing p - 1: an element of order 2^s, and s. The element is
/// the least quadratic nonresidue to the power (p-1) / 2^s. It is (1, 0) for p = 2.
pub fn two_adic_root_u64(p: u64) -> (u64, u32) {
    // The least nonresidue of a word prime is far below this bound, which ends the scan otherwise.
    let Some(nonresidue) = (2..p.min(1 << 16)).find(|&a| jacobi_u64(a, p) == -1) else {
        return (1, 0);
    };
    let (field, twos) = (PrimeField64::unchecked(p), (p - 1).trailing_zeros());
    (
        field.to_u64(&field.pow(&field.from_u64(nonresidue), &[p >> twos])),
        twos,
    )
}
