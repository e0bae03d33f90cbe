//! The primes below 2^32, and trial division by them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::internal::integers::{SMALL_PRIME_BOUND, small_primes};
use ff_core::{Cancelled, Integer, Observer, Progress};

/// The primes below this are kept in a table, and sieve all those below 2^32.
pub(crate) const TABLE_BOUND: u64 = SMALL_PRIME_BOUND as u64;
/// How many numbers are sieved at once. Their odd half fits the second-level cache.
const WINDOW: u64 = 1 << 18;
/// The bits that trial division passes over between two reports of progress.
const BITS_A_REPORT: usize = 1 << 26;

/// The primes in `range`, which ends by 2^32, in order.
pub(crate) fn primes_in(range: Range<u64>) -> impl Iterator<Item = u32> {
    let Range { start, end } = range;
    let first = small_primes().partition_point(|&p| u64::from(p) < start);
    let tabled = small_primes()[first..]
        .iter()
        .copied()
        .take_while(move |&p| u64::from(p) < end);
    let windows = (start.max(TABLE_BOUND)..end).step_by(WINDOW as usize);
    tabled.chain(windows.flat_map(move |low| eratosthenes(low | 1, end.min(low + WINDOW))))
}

/// The primes in `low..high`, for an odd `low` above the table.
fn eratosthenes(low: u64, high: u64) -> Vec<u32> {
    let mut is_prime = vec![true; high.saturating_sub(low).div_ceil(2) as usize];
    for p in small_primes()[1..]
        .iter()
        .map(|&p| u64::from(p))
        .take_while(|p| p * p < high)
    {
        let odd_multiple = (low.div_ceil(p) | 1) * p;
        let first = ((odd_multiple - low) / 2) as usize;
        is_prime
            .iter_mut()
            .skip(first)
            .step_by(p as usize)
            .for_each(|flag| *flag = false);
    }
    let odd_numbers = (low..high).step_by(2).zip(is_prime);
    odd_numbers
        .filter_map(|(number, is_prime)| is_prime.then_some(number as u32))
        .collect()
}

/// The least prime in `range` that divides `number`.
pub(crate) fn least_divisor(
    number: &Integer,
    range: Range<u64>,
    observer: &mut dyn Observer,
) -> Result<Option<u64>, Cancelled> {
    let end = range.end;
    let mut primes = primes_in(range).map(u64::from).peekable();
    let mut group = Vec::new();
    let mut bits_passed = 0;
    while let Some(&next) = primes.peek() {
        bits_passed += number.bits();
        if bits_passed > BITS_A_REPORT {
            bits_passed = 0;
            observer.progress(Progress::new("trial division", next, end))?;
        }
        // One pass over the number serves as many primes as multiply into a word.
        let mut product = 1u64;
        group.clear();
        while let Some(prime) = primes.next_if(|&prime| product.checked_mul(prime).is_some()) {
            product *= prime;
            group.push(prime);
        }
        let remainder = number.rem_word(product);
        if let Some(&prime) = group.iter().find(|&&prime| remainder.is_multiple_of(prime)) {
            return Ok(Some(prime));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use ff_core::internal::integers;

    use super::*;

    #[test]
    fn ranges_hold_exactly_their_primes() {
        let top = 1 << 32;
        for range in [
            0..100,
            3..3,
            65_000..600_001,
            65_537..65_538,
            70_000..70_001,
            top - 3000..top,
        ] {
            let expected = range.clone().filter(|&n| integers::is_prime_u64(n));
            assert!(
                primes_in(range.clone()).map(u64::from).eq(expected),
                "{range:?}"
            );
        }
    }
}
