//! Extension fields F_{p^k}: coordinates over any prime field, and packed bits for p = 2.

mod binary;
mod conjugates;
mod general;
mod storage;

pub use binary::{
    BinaryField, BitModulus, BitPoly, Carryless, FixedBinaryField, PackedExtension, WordJob,
    WordTables, Words,
};
pub use general::{Extension, ExtensionField, FixedExtensionField, MAX_TABLE_BYTES};
pub use storage::Coordinates;

use crate::{Error, MAX_EXTENSION_BITS, MAX_EXTENSION_DEGREE};
use storage::Storage;

fn check_degree(degree: usize, characteristic_bits: usize) -> Result<(), Error> {
    if !(1..=MAX_EXTENSION_DEGREE).contains(&degree) {
        return Err(Error::ExtensionDegree(degree));
    }
    match degree.saturating_mul(characteristic_bits) {
        bits if bits > MAX_EXTENSION_BITS => Err(Error::ExtensionTooLarge(bits)),
        _ => Ok(()),
    }
}

/// Checks that `V` can hold the `len` items of an element of this degree.
fn check_storage<T, V: Storage<T>>(degree: usize, len: usize) -> Result<(), Error> {
    match V::LEN {
        Some(fixed) if fixed != len => Err(Error::FixedDegreeMismatch(degree)),
        _ => Ok(()),
    }
}

/// Whether Rabin's irreducibility test for degree `k` takes a GCD with z^(p^i) - z. The divisors
/// of `k` that are `k` over a prime are enough.
fn is_maximal_divisor(i: usize, k: usize) -> bool {
    k.is_multiple_of(i) && ff_core::internal::integers::is_prime_u64((k / i) as u64)
}
