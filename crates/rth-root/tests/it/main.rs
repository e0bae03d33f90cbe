//! The tests of rth-root, in one binary.

mod brute_force;
mod composite;
mod elements;
mod extension;
mod large;
mod laws;
mod logarithms;
// It runs only in release builds, and its three field types of its own are slow to compile.
#[cfg(any(not(debug_assertions), clippy))]
mod matrix;
mod misuse;
mod modular;
mod paper;
mod progress;
mod small;

use rth_root::ff_core::Integer;

fn integer(expression: &str) -> Integer {
    expression.parse().unwrap()
}

fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).filter(|&p| (2..=p.isqrt()).all(|d| p % d != 0))
}
