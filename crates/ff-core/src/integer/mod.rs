//! Integers: the public type, slices of words, primality, Jacobi symbols and factoring.

#[cfg(feature = "alloc")]
mod big;
pub mod digits;
#[cfg(feature = "alloc")]
mod ecm;
#[cfg(feature = "alloc")]
mod factor;
mod jacobi;
#[cfg(feature = "alloc")]
mod perfect_power;
mod primality;
#[cfg(feature = "alloc")]
mod rho;
#[cfg(feature = "alloc")]
mod sieve;
#[cfg(feature = "alloc")]
mod signed;
mod unity;
pub mod words;

pub use jacobi::{jacobi_u64, jacobi_word, jacobi_words};
pub use primality::{has_prime_order, is_prime_u64, is_strong_probable_prime};
pub use unity::two_adic_root_u64;
#[cfg(feature = "alloc")]
pub use {
    big::{to_ubig, ubig_words},
    factor::{Budget, FactorError, Factorization, factor, factor_group_order, factor_u64},
    factor::{cyclotomic_parts, factor_parts, group_order_parts},
    jacobi::jacobi,
    perfect_power::perfect_power,
    primality::{is_probable_prime, is_probable_prime_with},
    sieve::{SMALL_PRIME_BOUND, primes_below, small_primes},
    signed::Integer,
};
