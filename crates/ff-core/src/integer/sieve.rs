//! The sieve of Eratosthenes.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

/// The primes below this are kept in a table.
pub const SMALL_PRIME_BOUND: u32 = 1 << 16;

/// The primes below [`SMALL_PRIME_BOUND`], in order, sieved on first use.
pub fn small_primes() -> &'static [u32] {
    static TABLE: OnceBox<Vec<u32>> = OnceBox::new();
    TABLE.get_or_init(|| Box::new(primes_below(SMALL_PRIME_BOUND)))
}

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
