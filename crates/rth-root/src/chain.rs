//! Addition chains for a fixed exponent: sliding windows, after a repeating prefix if it has one.
//!
//! The exponents of primes such as 2^k - c begin with a run of ones, or with the repeating bits of
//! a fraction such as 1/9. A pattern that repeats m times costs about log m multiplications.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use ff_core::internal::words::{bit, bit_len};
use ff_core::{Cancelled, Observer, Progress, Ring};

/// The widest window tried. Its table pays from about 5,000 bits.
const MAX_WINDOW: usize = 8;

/// The longest repeating pattern looked for.
const MAX_PERIOD: usize = 64;

/// Squares a copy of one register, and multiplies it by another.
#[derive(Clone, Copy, Debug)]
struct Link {
    source: usize,
    squarings: usize,
    factor: Option<usize>,
}

/// A program for one positive exponent. Register 0 is the base, and each link of `table` adds one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chain {
    table: Vec<Link>,
    /// The register that the running power starts as.
    start: usize,
    /// For each step, the squarings of the running power and the register that it is multiplied by.
    steps: Vec<(usize, usize)>,
    last_squarings: usize,
}

impl Chain {
    /// The cheapest of the chains that we know for `exponent`, which is not zero.
    pub fn new(exponent: &[u64]) -> Self {
        let bits: Vec<bool> = (0..bit_len(exponent))
            .rev()
            .map(|i| bit(exponent, i))
            .collect();
        let widest = (bits.len().ilog2() as usize)
            .saturating_sub(1)
            .clamp(2, MAX_WINDOW);
        let prefixes = [
            None,
            repeating_prefix(&bits, 1),
            repeating_prefix(&bits, MAX_PERIOD),
        ];
        let choices = (1..=widest).flat_map(|window| prefixes.map(|prefix| (window, prefix)));
        let chains = choices.map(|(window, prefix)| Self::build(&bits, window, prefix));
        chains.min_by_key(Self::cost).unwrap_or_default()
    }

    /// The squarings and multiplications of one run.
    pub fn cost(&self) -> usize {
        let table = self
            .table
            .iter()
            .map(|link| link.squarings + link.factor.iter().len());
        let steps = self.steps.iter().map(|(squarings, _)| squarings + 1);
        table.chain(steps).sum::<usize>() + self.last_squarings
    }

    fn build(bits: &[bool], window: usize, prefix: Option<(usize, usize)>) -> Self {
        let mut chain = Self::default();
        let mut odd_powers = vec![0];
        // The lengths and registers of the runs of ones that the prefix leaves behind.
        let mut runs = Vec::new();
        let mut done = 0;
        if let Some((period, repeats)) = prefix {
            let blocks = chain.repeat(&bits[..period], repeats);
            chain.start = blocks[blocks.len() - 1].1;
            runs = if period == 1 { blocks } else { runs };
            done = period * repeats;
        }
        while let Some(zeros) = bits[done..].iter().position(|&bit| bit) {
            let rest = &bits[done + zeros..];
            let ones = rest.iter().take_while(|&&bit| bit).count();
            let width = rest
                .iter()
                .take(window)
                .rposition(|&bit| bit)
                .map_or(1, |last| last + 1);
            let run = runs
                .iter()
                .rfind(|(length, _)| (width..=ones).contains(length));
            let (width, register) = run.copied().unwrap_or_else(|| {
                let value = rest[..width]
                    .iter()
                    .fold(0, |sum, &bit| 2 * sum + usize::from(bit));
                (width, chain.odd_power(&mut odd_powers, value))
            });
            if done == 0 {
                chain.start = register;
            } else {
                chain.steps.push((zeros + width, register));
            }
            done += zeros + width;
        }
        chain.last_squarings = bits.len() - done;
        chain
    }

    fn push(&mut self, source: usize, squarings: usize, factor: Option<usize>) -> usize {
        self.table.push(Link {
            source,
            squarings,
            factor,
        });
        self.table.len()
    }

    /// The register of the odd power `value`, making the odd powers up to it.
    fn odd_power(&mut self, odd_powers: &mut Vec<usize>, value: usize) -> usize {
        if odd_powers.len() == 1 && value > 1 {
            let square = self.push(0, 1, None);
            odd_powers.push(self.push(square, 0, Some(0)));
        }
        while odd_powers.len() <= value / 2 {
            let square = odd_powers[1] - 1;
            odd_powers.push(self.push(odd_powers[odd_powers.len() - 1], 0, Some(square)));
        }
        odd_powers[value / 2]
    }

    /// Makes `pattern` repeated `repeats` times by doubling, and returns each count of repeats on
    /// the way with its register.
    fn repeat(&mut self, pattern: &[bool], repeats: usize) -> Vec<(usize, usize)> {
        let period = pattern.len();
        let once = pattern[1..]
            .iter()
            .fold(0, |last, &bit| self.push(last, 1, bit.then_some(0)));
        let mut blocks = vec![(1, once)];
        let (mut count, mut register) = blocks[0];
        for shift in (0..repeats.ilog2()).rev() {
            (count, register) = (
                2 * count,
                self.push(register, count * period, Some(register)),
            );
            blocks.push((count, register));
            if repeats >> shift & 1 == 1 {
                (count, register) = (count + 1, self.push(register, period, Some(once)));
                blocks.push((count, register));
            }
        }
        blocks
    }

    /// Raises `a` to the exponent.
    pub fn apply<R: Ring>(&self, ring: &R, a: &R::Elem) -> R::Elem {
        let square = |a: &mut R::Elem, n| *a = ring.square_n(a, n);
        self.run(a.clone(), square, |a, b| *a = ring.mul(a, b))
    }

    /// [`apply`](Self::apply), reporting each squaring.
    pub fn apply_with<R: Ring>(
        &self,
        ring: &R,
        a: &R::Elem,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Cancelled> {
        // Once it is cancelled, the rest of the run does no arithmetic.
        let (status, mut done, total) = (Cell::new(Ok(())), 0, self.cost() as u64);
        let square = |a: &mut R::Elem, n| {
            for _ in (0..n).take_while(|_| status.get().is_ok()) {
                *a = ring.square(a);
                done += 1;
                status.set(observer.progress(Progress::new("exponentiation", done, total)));
            }
        };
        let power = self.run(a.clone(), square, |a, b| {
            if status.get().is_ok() {
                *a = ring.mul(a, b);
            }
        });
        status.get().map(|()| power)
    }

    /// Raises each of `values` to the exponent.
    pub fn apply_each<R: Ring>(&self, ring: &R, values: Vec<R::Elem>) -> Vec<R::Elem> {
        self.run(
            values,
            |a, n| ring.square_slice(a, n),
            |a, b| ring.mul_slice(a, b),
        )
    }

    fn run<V: Clone>(
        &self,
        base: V,
        mut square: impl FnMut(&mut V, usize),
        mul: impl Fn(&mut V, &V),
    ) -> V {
        let mut square = |value: &mut V, n| (n > 0).then(|| square(value, n));
        let mut registers = Vec::with_capacity(self.table.len() + 1);
        registers.push(base);
        for link in &self.table {
            let mut value = registers[link.source].clone();
            square(&mut value, link.squarings);
            link.factor
                .inspect(|&factor| mul(&mut value, &registers[factor]));
            registers.push(value);
        }
        let mut power = registers[self.start].clone();
        for &(squarings, factor) in &self.steps {
            square(&mut power, squarings);
            mul(&mut power, &registers[factor]);
        }
        square(&mut power, self.last_squarings);
        power
    }
}

/// The period, at most `max_period`, and the number of repeats that cover most of the start of
/// `bits`. A longer period must win by more than its own length, which it costs to spell out.
fn repeating_prefix(bits: &[bool], max_period: usize) -> Option<(usize, usize)> {
    let prefixes = (1..=max_period.min(bits.len() / 2)).map(|period| {
        let matched = bits
            .iter()
            .zip(&bits[period..])
            .take_while(|(a, b)| a == b)
            .count();
        (period, matched / period + 1)
    });
    let prefixes = prefixes.filter(|&(_, repeats)| repeats > 1);
    prefixes
        .rev()
        .max_by_key(|&(period, repeats)| period * (repeats - 2))
}

#[cfg(test)]
mod tests {
    use ff_core::internal::{UBig, ubig_words};

    use super::*;

    /// Runs the chain on exponents, where squaring is doubling and multiplying is adding.
    fn exponent_of(chain: &Chain) -> UBig {
        chain.run(UBig::ONE, |a, n| *a <<= n, |a, b| *a += b)
    }

    #[test]
    fn chains_compute_their_exponents() {
        let small = (1u32..3000).map(UBig::from);
        let fractions = (1u32..200).map(|d| (UBig::ONE << 300) / d + UBig::from(d * d));
        let mixed = (1..100).map(|k| UBig::from(7u8).pow(5 * k) << (k % 5));
        for exponent in small.chain(fractions).chain(mixed) {
            assert_eq!(exponent_of(&Chain::new(&ubig_words(&exponent))), exponent);
        }
    }

    #[test]
    fn repeating_exponents_need_few_multiplications() {
        let p = (UBig::ONE << 256) - (UBig::ONE << 32) - UBig::from(977u32);
        assert!(Chain::new(&ubig_words(&((&p + 1u8) / 4u8))).cost() <= 253 + 18);
        assert!(Chain::new(&ubig_words(&((&p + 2u8) / 9u8))).cost() <= 253 + 26);
    }
}
