//! The tests of rth-root, in one binary.

mod brute_force;
mod composite;
mod elements;
mod extension;
mod large;
mod laws;
mod logarithms;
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
