//! The tests of ff-core.

mod crypto_bigint_twin;
mod ct;
mod elements;
mod integers;
mod laws;
mod moduli;
mod signed;

use ff_core::Integer;
use ff_core::internal::laws::on_both_kernels;

fn two_to(bits: u32) -> Integer {
    Integer::from(2).checked_pow(bits).unwrap()
}
