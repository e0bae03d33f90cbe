//! The addition chain of an exponent: sliding windows, after a repeating prefix if it has one.
//!
//! The exponents of primes such as 2^k - c begin with a run of ones, or with the repeating bits of
//! a fraction such as 1/9. A pattern that repeats m times costs about log m multiplications. The
//! chain is found as it is followed, which takes no memory and a few cycles a link.

use super::windows::{Windows, matching_bits};
use crate::internal::words;

/// Enough registers for windows of six bits. A seventh saves under 1% at 4096 bits.
pub const REGISTERS: usize = 34;

/// From this length, a run of leading ones is cheaper by doubling its length than by windows.
const LONG_RUN: usize = 32;

/// The same for a run that is most of the exponent, where it also saves the table.
const SHORT_RUN: usize = 8;

/// The fewest repeats that pay for spelling out a pattern bit by bit.
const MIN_REPEATS: usize = 4;

/// The register of the base, which is also the first odd power.
const BASE: usize = 0;

/// Squares register `source` so many times, multiplies it by register `factor`, and only then
/// writes the result to register `target`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Link {
    pub source: usize,
    pub squarings: usize,
    pub factor: Option<usize>,
    pub target: usize,
}

/// Gives `follow` each link of a chain on `registers` registers, from 4 to [`REGISTERS`], of which
/// the first starts as the base. Returns the one that ends as the power, or `None` if `exponent` is
/// zero. The links depend on the exponent alone.
pub fn links(exponent: &[u64], registers: usize, follow: &mut dyn FnMut(Link)) -> Option<usize> {
    let bits = words::bit_len(exponent);
    let (period, repeats) = repeating_prefix(exponent, bits);
    // Runs of ones take the upper half of the pool, and odd powers the rest.
    let pool = registers - 2;
    let table = if period == 1 { pool / 2 } else { pool };
    let mut chain = Chain {
        follow,
        power: pool,
        spare: pool + 1,
        odd_powers: 1,
        first_run: table,
        runs: [0; REGISTERS / 2],
        run_count: 0,
    };
    let rest = bits - period * repeats;
    let width = best_width(exponent, rest, period == 1, table.ilog2() as usize + 1);
    let mut windows = Windows::new(exponent, rest, width);
    let mut source = match repeats {
        0 => chain.odd_power(windows.next()?.1?),
        _ => chain.repeat(words::bits_at(exponent, bits - period, period), repeats),
    };
    while let Some((squarings, factor)) = chain.next_factor(&mut windows, width) {
        source = chain.link(source, squarings, factor, chain.power);
    }
    Some(source)
}

struct Chain<'a> {
    follow: &'a mut dyn FnMut(Link),
    /// The register of the running power.
    power: usize,
    /// The register of the prefix's pattern, and then of the base's square.
    spare: usize,
    /// How many odd powers have been made. Each is made when it is first needed.
    odd_powers: usize,
    /// The registers from this one up hold the runs of ones that the prefix left behind.
    first_run: usize,
    runs: [usize; REGISTERS / 2],
    run_count: usize,
}

impl Chain<'_> {
    #[inline]
    fn link(
        &mut self,
        source: usize,
        squarings: usize,
        factor: Option<usize>,
        target: usize,
    ) -> usize {
        (self.follow)(Link {
            source,
            squarings,
            factor,
            target,
        });
        target
    }

    /// The register of the power `2 * index + 1`.
    #[inline]
    fn odd_power(&mut self, index: usize) -> usize {
        while self.odd_powers <= index {
            if self.odd_powers == 1 {
                self.link(BASE, 1, None, self.spare);
            }
            self.link(self.odd_powers - 1, 0, Some(self.spare), self.odd_powers);
            self.odd_powers += 1;
        }
        index
    }

    /// The register of `pattern` written `repeats` times, by doubling.
    fn repeat(&mut self, pattern: u64, repeats: usize) -> usize {
        let period = pattern.ilog2() as usize + 1;
        let once = (0..period - 1).rev().fold(BASE, |source, bit| {
            let factor = (pattern >> bit & 1 == 1).then_some(BASE);
            self.link(source, 1, factor, self.spare)
        });
        (0..repeats.ilog2()).rev().fold(once, |source, bit| {
            let target = self.power.min(self.first_run + self.run_count);
            self.link(
                source,
                (repeats >> (bit + 1)) * period,
                Some(source),
                target,
            );
            if repeats >> bit & 1 == 1 {
                self.link(target, period, Some(once), target);
            }
            if target < self.power {
                self.runs[self.run_count] = repeats >> bit;
                self.run_count += 1;
            }
            target
        })
    }

    /// The next squarings and factor: a run of ones that is at hand, or else a window.
    #[inline]
    fn next_factor(
        &mut self,
        windows: &mut Windows,
        width: usize,
    ) -> Option<(usize, Option<usize>)> {
        if self.run_count > 0 {
            let useful = width..=windows.next_run();
            let runs = &self.runs[..self.run_count];
            if let Some(index) = runs.iter().rposition(|run| useful.contains(run)) {
                return Some((windows.pass_ones(runs[index]), Some(self.first_run + index)));
            }
        }
        let (squarings, index) = windows.next()?;
        Some((squarings, index.map(|index| self.odd_power(index))))
    }
}

/// The period and the number of repeats of the pattern at the top of the exponent, or two zeros.
fn repeating_prefix(exponent: &[u64], bits: usize) -> (usize, usize) {
    let at = |start, count| words::bits_at(exponent, start, count);
    if bits >= 96 {
        let top = u128::from(at(bits - 64, 64)) << 32 | u128::from(at(bits - 96, 32));
        let recurs = |period: &usize| (top >> (32 - period)) as u64 == (top >> 32) as u64;
        if let Some(period) = (1..=32).find(recurs) {
            let matched = matching_bits(bits - period, |start, count| {
                at(start, count) ^ at(start + period, count)
            });
            if matched / period + 1 >= MIN_REPEATS {
                return (period, matched / period + 1);
            }
        }
    }
    match Windows::new(exponent, bits, 1).next_run() {
        run if run >= LONG_RUN || (run >= SHORT_RUN && 2 * run >= bits) => (1, run),
        _ => (0, 0),
    }
}

/// The width that minimises the table's 2^(w-1) products plus the windows' bits / (w+1), for the
/// low `bits` of the exponent, less long runs of zeros. Where runs of ones are at hand, each run costs about two products.
fn best_width(exponent: &[u64], bits: usize, has_runs: bool, max_width: usize) -> usize {
    if bits < SHORT_RUN {
        return 1;
    }
    let (mut ones, mut runs, mut busy_bits) = (0, 0, 0);
    for (i, word) in exponent.iter().enumerate().take(bits.div_ceil(64)) {
        let word = word & u64::MAX >> (64 * (i + 1)).saturating_sub(bits);
        busy_bits += if word == 0 {
            0
        } else {
            word.ilog2() as usize + 1
        };
        ones += word.count_ones() as usize;
        runs += (word & !(word >> 1)).count_ones() as usize;
    }
    let factors = if has_runs { ones.min(2 * runs) } else { ones };
    let cost = |&width: &usize| match width {
        1 => factors,
        _ => (1 << (width - 1)) + factors.min(busy_bits / (width + 1) + 1),
    };
    (1..=max_width).min_by_key(cost).unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    /// The exponent that the chain computes, and its multiplications other than squarings.
    fn run(exponent: &BigUint, registers: usize) -> (BigUint, usize) {
        let (mut values, mut products) = ([const { BigUint::ZERO }; REGISTERS], 0);
        values[BASE] = 1u8.into();
        let result = links(&exponent.to_u64_digits(), registers, &mut |link| {
            let values = &mut values[..registers];
            let factor = link.factor.map(|factor| values[factor].clone());
            products += usize::from(factor.is_some());
            values[link.target] =
                (&values[link.source] << link.squarings) + factor.unwrap_or_default();
        });
        let power = result.map_or(BigUint::ZERO, |register| values[register].clone());
        (power, products)
    }

    fn two_to(bits: usize) -> BigUint {
        BigUint::from(1u8) << bits
    }

    #[test]
    fn chains_compute_their_exponents() {
        let small = (0u32..3000).map(BigUint::from);
        let fractions = (1u32..200).map(|d| two_to(300) / d + d * d);
        let runs = (1..200).map(|k| two_to(3 * k) - two_to(2 * k) + two_to(k + k % 7) - 1u8);
        let mixed = (1..100).map(|k| BigUint::from(7u8).pow(9 * k) << (k % 5));
        for exponent in small.chain(fractions).chain(runs).chain(mixed) {
            for registers in [4, 10, REGISTERS] {
                assert_eq!(run(&exponent, registers).0, exponent);
            }
        }
    }

    #[test]
    fn repeating_exponents_need_few_multiplications() {
        let p = two_to(256) - two_to(32) - 977u32;
        assert!(run(&((&p + 1u8) / 4u8), REGISTERS).1 <= 18);
        assert!(run(&((&p + 2u8) / 9u8), REGISTERS).1 <= 26);
    }

    #[test]
    fn a_gap_of_zeros_does_not_hide_the_use_of_windows() {
        let pallas = two_to(254) + 0x2246_98fc_094c_f91b_992d_30ed_0000_0001_u128;
        assert!(run(&(pallas >> 33), REGISTERS).1 <= 27);
    }
}
