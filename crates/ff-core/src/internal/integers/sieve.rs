//! The sieve of Eratosthenes.

use alloc::vec;
use alloc::vec::Vec;

/// The primes below `bound`, in order. The sieve takes `bound / 2` bytes.
pub fn primes_below(bound: u32) -> Vec<u32> {
    // Entry i stands for 2i + 1.
    let mut composite = vec![false; bound as usize / 2];
    for odd in (3..=bound.isqrt() as usize).step_by(2) {
        if !composite[odd / 2] {
            composite
                .iter_mut()
                .skip(odd * odd / 2)
                .step_by(odd)
                .for_each(|entry| *entry = true);
        }
    }
    let odd_primes = (1..bound / 2)
        .filter(|&i| !composite[i as usize])
        .map(|i| 2 * i + 1);
    (bound > 2)
        .then_some(2)
        .into_iter()
        .chain(odd_primes)
        .collect()
}
