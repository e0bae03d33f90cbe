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
/// From about this many zeros in N - 1, a power of 2 for each prime costs less than passing them.
const MIN_SKIPPED_ZEROS: usize = 1 << 15;

/// The primes in `range`, which ends by 2^32, in order.
pub(crate) fn primes_in(range: Range<u64>) -> impl Iterator<Item = u32> {
    sieving_moduli(range).map(|prime| prime as u32)
}

/// The primes in `range`, in order. Above 2^32 they are mixed with the composites that have no
/// prime in the table, which are 3 in 10 at 2^40.
pub(crate) fn sieving_moduli(range: Range<u64>) -> impl Iterator<Item = u64> {
    let Range { start, end } = range;
    let first = small_primes().partition_point(|&p| u64::from(p) < start);
    let tabled = small_primes()[first..]
        .iter()
        .map(|&p| u64::from(p))
        .take_while(move |&p| p < end);
    let windows = (start.max(TABLE_BOUND)..end).step_by(WINDOW as usize);
    tabled.chain(windows.flat_map(move |low| eratosthenes(low | 1, end.min(low + WINDOW))))
}

/// The numbers in `low..high` with no prime in the table, for an odd `low` above it.
fn eratosthenes(low: u64, high: u64) -> Vec<u64> {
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
        .filter_map(|(number, is_prime)| is_prime.then_some(number))
        .collect()
}

/// For a `base` and a `p` below 2^32.
fn pow_mod(base: u64, exponent: u64, p: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |power, bit| {
            let square = power * power % p;
            if exponent >> bit & 1 == 1 {
                square * base % p
            } else {
                square
            }
        })
}

/// The least prime in `range` that divides `number`.
pub(crate) fn least_divisor(
    number: &Integer,
    range: Range<u64>,
    observer: &mut dyn Observer,
) -> Result<Option<u64>, Cancelled> {
    // N = head * 2^zeros + 1, or else N = head.
    let zeros = (number.bits() > MIN_SKIPPED_ZEROS)
        .then(|| (number - 1u8).twos())
        .filter(|&zeros| zeros >= MIN_SKIPPED_ZEROS);
    let head = number >> zeros.unwrap_or(0);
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
        let remainder = head.rem_word(product);
        let divides = |&prime: &u64| match zeros {
            Some(zeros) => {
                (remainder % prime * pow_mod(2, zeros as u64, prime) + 1).is_multiple_of(prime)
            }
            None => remainder.is_multiple_of(prime),
        };
        if let Some(prime) = group.iter().copied().find(divides) {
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
    fn skipping_zeros_finds_the_same_divisor() {
        for zeros in MIN_SKIPPED_ZEROS - 1..MIN_SKIPPED_ZEROS + 20 {
            for head in [Integer::from(3u8), (Integer::ONE << 200) + 15u8] {
                let number = (head << zeros) + 1u8;
                for range in [2..500, 100..2000] {
                    let mut primes = primes_in(range.clone()).map(u64::from);
                    let expected = primes.find(|&prime| number.rem_word(prime) == 0);
                    assert_eq!(least_divisor(&number, range, &mut ()), Ok(expected));
                }
            }
        }
        // 641 * 6700417 = 2^32 + 1, which divides 2^(32 * odd) + 1.
        let number = (Integer::ONE << (32 * 1025)) + 1u8;
        let found = least_divisor(&number, 6_700_417..6_700_500, &mut ());
        assert_eq!(found, Ok(Some(6_700_417)));
    }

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
