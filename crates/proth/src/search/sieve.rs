//! Strikes from a tile the candidates k*b^n+1 that a small prime divides.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use ff_core::internal::Index;
use ff_core::{Cancelled, Integer, Observer, Progress};

use super::tile::Tile;
use crate::small_primes::{pow_mod, primes_in};

/// Residues must multiply within a word.
const MAX_DEPTH: u64 = 1 << 32;
/// What finding one prime and raising the base to a power modulo it take.
const PRIME_NANOS: f64 = 300.0;
/// What one row takes, for each prime.
const ROW_NANOS: f64 = 5.0;
/// What one baby or giant step takes.
const STEP_NANOS: f64 = 8.0;
/// The work between two reports of progress.
const REPORT_NANOS: f64 = 1e7;

/// Threads share it, each with its own primes.
pub(super) struct Sieve<'a> {
    tile: Tile,
    base: &'a Integer,
    struck: Vec<AtomicBool>,
    /// How many baby steps to take, where logarithms are quicker than going through the rows.
    baby_steps: Option<usize>,
    prime_nanos: f64,
}

impl<'a> Sieve<'a> {
    pub fn new(tile: Tile, base: &'a Integer) -> Self {
        let baby_steps = tile.len().isqrt().min(tile.height);
        let giant_steps = tile.width * (tile.height.div_ceil(baby_steps) + 1);
        let by_logarithms = (baby_steps + giant_steps) as f64 * STEP_NANOS;
        let by_rows = tile.height as f64 * ROW_NANOS;
        Self {
            tile,
            base,
            struck: iter::repeat_with(AtomicBool::default)
                .take(tile.len())
                .collect(),
            baby_steps: (by_logarithms < by_rows).then_some(baby_steps),
            prime_nanos: PRIME_NANOS + by_logarithms.min(by_rows) + (base.bits() / 32) as f64,
        }
    }

    /// The bound at which a prime costs what it saves: p saves 1/p of `tests_nanos`. It is below
    /// every candidate, so that none is struck for being its own divisor.
    pub fn depth(&self, tests_nanos: f64) -> u64 {
        let base = self.base.to_u64().unwrap_or(u64::MAX);
        let least = base
            .saturating_pow(self.tile.n.min(64) as u32)
            .saturating_mul(self.tile.k);
        ((tests_nanos / self.prime_nanos) as u64)
            .min(MAX_DEPTH)
            .min(least)
    }

    pub fn is_struck(&self, index: usize) -> bool {
        self.struck[index].load(Relaxed)
    }

    /// Strikes the multiples of the primes in `range`.
    pub fn strike(&self, range: Range<u64>, observer: &mut dyn Observer) -> Result<(), Cancelled> {
        let primes_a_report = (REPORT_NANOS / self.prime_nanos) as usize + 1;
        let mut table = self.baby_steps.map(BabySteps::new);
        for (count, p) in primes_in(range.clone()).map(u64::from).enumerate() {
            if count % primes_a_report == 0 {
                observer.progress(Progress::new("sieving", p, range.end))?;
            }
            let b = self.base.rem_word(p);
            if b != 0
                && !table
                    .as_mut()
                    .is_some_and(|table| self.by_logarithms(p, b, table))
            {
                self.by_rows(p, b);
            }
        }
        Ok(())
    }

    /// In row n, p divides the candidates with k = -b^-n. Going down the rows multiplies that by b.
    fn by_rows(&self, p: u64, b: u64) {
        let Tile {
            k,
            width,
            n,
            height,
            ..
        } = self.tile;
        let top = n + (height as u64 - 1);
        let mut root = p - pow_mod(b, p - 1 - top % (p - 1), p);
        let least_k = k % p;
        for row in self.struck.chunks_exact(width).rev() {
            let first = if root >= least_k {
                root - least_k
            } else {
                root + p - least_k
            };
            if first < width as u64 {
                row[first as usize..]
                    .iter()
                    .step_by(p as usize)
                    .for_each(|flag| flag.store(true, Relaxed));
            }
            root = root * b % p;
        }
    }

    /// For each k, solves k*b^(n + i*m) = -b^j with j < m, which strikes row i*m - j. It declines
    /// if the order of b is below m, where there may be several j.
    fn by_logarithms(&self, p: u64, b: u64, table: &mut BabySteps) -> bool {
        let Tile {
            k,
            width,
            n,
            height,
            ..
        } = self.tile;
        let m = table.residues.len();
        table.index.clear();
        let mut power = 1;
        for j in 0..m {
            if j > 0 && power == 1 {
                return false;
            }
            table.residues[j] = p - power;
            table.index.insert(p - power, j);
            power = power * b % p;
        }
        let first_row = pow_mod(b, n, p);
        for column in 0..width {
            let mut giant = (k + column as u64) % p * first_row % p;
            for stride in (0..height + m - 1).step_by(m) {
                if let Some(j) = table.index.find(giant, |j| table.residues[j] == giant)
                    && let Some(row) = stride.checked_sub(j).filter(|&row| row < height)
                {
                    self.struck[row * width + column].store(true, Relaxed);
                }
                giant = giant * power % p;
            }
        }
        true
    }
}

/// The residues -b^j, and a sparse index of them.
struct BabySteps {
    residues: Vec<u64>,
    index: Index,
}

impl BabySteps {
    fn new(count: usize) -> Self {
        Self {
            residues: vec![0; count],
            index: Index::new(count, 8),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Striking too little only costs time, so no test of the results would notice it.
    #[test]
    fn strikes_exactly_the_multiples() {
        let tiles = [
            (3, 1, 7, 900),
            (5, 3, 0, 1500),
            (1, 700, 9, 3),
            (u64::MAX - 9, 10, 100, 1),
        ];
        for (k, width, n, height) in tiles {
            for (base, primes) in [(2u8, 2..700), (15, 2..700), (3, (1 << 32) - 200..1 << 32)] {
                let tile = Tile {
                    position: 0,
                    k,
                    width,
                    n,
                    height,
                    largest_first: false,
                    test_nanos: 0.0,
                };
                let base = Integer::from(base);
                let sieve = Sieve::new(tile, &base);
                assert_eq!(sieve.baby_steps.is_some(), height > 100);
                sieve.strike(primes.clone(), &mut ()).unwrap();
                let primes: Vec<_> = primes_in(primes).collect();
                for index in 0..tile.len() {
                    let (k, n) = tile.coordinates(index);
                    let number = base.power(n as usize) * k + 1u8;
                    let has_factor = primes.iter().any(|&p| number.rem_word(p.into()) == 0);
                    // A prime of the base is passed over, though it may divide k*b^0+1.
                    assert!(
                        sieve.is_struck(index) == has_factor || n == 0 && has_factor,
                        "{k}*{base}^{n}+1"
                    );
                }
            }
        }
    }
}
