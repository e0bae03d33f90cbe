//! Strikes from a tile the candidates k*b^n±1 that a small prime divides.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use ff_core::internal::{Index, Montgomery};
use ff_core::{Cancelled, Integer, Observer, Progress};

use super::tile::Tile;
use crate::sign::Sign;
use crate::small_primes::sieving_moduli;

/// No search gets here.
const MAX_DEPTH: u64 = 1 << 62;
/// What finding one prime and raising the base to a power modulo it take.
const PRIME_NANOS: f64 = 300.0;
/// What one row takes, for each prime.
const ROW_NANOS: f64 = 4.0;
/// What one baby or giant step takes.
const STEP_NANOS: f64 = 5.0;
/// The work between two reports of progress.
const REPORT_NANOS: f64 = 1e7;

/// Threads share it, each with its own primes.
pub(super) struct Sieve<'a> {
    tile: Tile,
    base: &'a Integer,
    sign: Sign,
    struck: Vec<AtomicBool>,
    /// Where logarithms are quicker than going through the rows.
    lattice: Option<Lattice>,
    /// What one prime costs.
    pub prime_nanos: f64,
}

/// Where the survivors lie. Small primes often leave a k only every 24th n, or none.
struct Lattice {
    /// Each column that has any, and a row below `stride` from which they are `stride` apart.
    columns: Vec<(usize, usize)>,
    stride: usize,
    baby_steps: usize,
}

impl<'a> Sieve<'a> {
    pub fn new(tile: Tile, base: &'a Integer, sign: Sign) -> Self {
        let mut sieve = Self {
            tile,
            base,
            sign,
            struck: iter::repeat_with(AtomicBool::default)
                .take(tile.len())
                .collect(),
            lattice: None,
            prime_nanos: 0.0,
        };
        sieve.aim(&mut (0..tile.len()));
        sieve
    }

    /// Picks the quickest way to strike the candidates at these indices. Others may then be missed.
    pub fn aim(&mut self, survivors: &mut dyn Iterator<Item = usize>) {
        let Tile { width, height, .. } = self.tile;
        let mut nanos = height as f64 * ROW_NANOS;
        self.lattice = None;
        // Each column takes a step at least.
        if width <= height {
            let (mut first_rows, mut stride) = (vec![None; width], 0);
            for index in survivors {
                let row = index / width;
                let mut gap = row.abs_diff(*first_rows[index % width].get_or_insert(row));
                while gap != 0 && stride != 1 {
                    (stride, gap) = (gap, stride % gap);
                }
            }
            let stride = if stride == 0 { height } else { stride };
            let columns = first_rows.into_iter().enumerate();
            let columns =
                Vec::from_iter(columns.filter_map(|(column, row)| Some((column, row? % stride))));
            let rows = height.div_ceil(stride);
            let baby_steps = (columns.len() * rows).isqrt().clamp(1, rows);
            let column_steps = rows.div_ceil(baby_steps) + 2 + stride.ilog2() as usize;
            let by_logarithms = (baby_steps + columns.len() * column_steps) as f64 * STEP_NANOS;
            if by_logarithms < nanos {
                nanos = by_logarithms;
                self.lattice = Some(Lattice {
                    columns,
                    stride,
                    baby_steps,
                });
            }
        }
        self.prime_nanos = PRIME_NANOS + nanos + (self.base.bits() / 32) as f64;
    }

    /// The bound at which a prime costs what it saves: p saves 1/p of `tests_nanos`. It is not
    /// above any candidate, so that none is struck for being its own divisor.
    pub fn depth(&self, tests_nanos: f64) -> u64 {
        let base = self.base.to_u64().unwrap_or(u64::MAX);
        let least = base
            .saturating_pow(self.tile.n.min(64) as u32)
            .saturating_mul(self.tile.k);
        ((tests_nanos / self.prime_nanos) as u64)
            .min(MAX_DEPTH)
            .min(least - u64::from(self.sign == Sign::Minus))
    }

    pub fn is_struck(&self, index: usize) -> bool {
        self.struck[index].load(Relaxed)
    }

    /// Strikes the multiples of the primes in `range`. A modulus need only be coprime to the base.
    /// Returns how many moduli there were.
    pub fn strike(&self, range: Range<u64>, observer: &mut dyn Observer) -> Result<u64, Cancelled> {
        let primes_a_report = (REPORT_NANOS / self.prime_nanos) as u64 + 1;
        let mut logarithms = self
            .lattice
            .as_ref()
            .map(|lattice| (lattice, BabySteps::new(lattice.baby_steps)));
        let mut count = 0;
        for p in sieving_moduli(range.clone()) {
            if count % primes_a_report == 0 {
                observer.progress(Progress::new("sieving", p, range.end))?;
            }
            count += 1;
            let (ring, b) = (&Montgomery::new(p), self.base.rem_word(p));
            let inverse = if p == 2 { b } else { ring.inv(b) };
            if inverse == 0 {
                continue;
            }
            // p divides the candidates of row j for which k*b^j is this.
            let target = |j: u64| {
                let power = ring.mul_reduce(1, power(ring, ring.raise(inverse), self.tile.n + j));
                if self.sign == Sign::Plus {
                    p - power
                } else {
                    power
                }
            };
            let is_done = logarithms.as_mut().is_some_and(|(lattice, table)| {
                self.by_logarithms(ring, b, target(0), lattice, table)
            });
            if !is_done {
                self.by_rows(ring, b, target(self.tile.height as u64 - 1));
            }
        }
        Ok(count)
    }

    /// In the top row, p divides the candidates with k = `root`. Going down multiplies that by b.
    fn by_rows(&self, ring: &Montgomery, b: u64, mut root: u64) {
        let (least_k, b) = (self.tile.k % ring.p, ring.raise(b));
        let step = usize::try_from(ring.p).unwrap_or(usize::MAX);
        for row in self.struck.chunks_exact(self.tile.width).rev() {
            let first = ring.sub(root, least_k);
            if first < row.len() as u64 {
                let multiples = row[first as usize..].iter().step_by(step);
                multiples.for_each(|flag| flag.store(true, Relaxed));
            }
            root = ring.mul_reduce(root, b);
        }
    }

    /// With B = b^stride, solves k*b^r*B^(i*m) = target*B^j with j < m for each column, which
    /// strikes row r + (i*m - j)*stride. It declines if the order of B is below m, where there may
    /// be several j.
    fn by_logarithms(
        &self,
        ring: &Montgomery,
        b: u64,
        target: u64,
        lattice: &Lattice,
        table: &mut BabySteps,
    ) -> bool {
        let Tile {
            k, width, height, ..
        } = self.tile;
        let (m, stride, b) = (lattice.baby_steps, lattice.stride, ring.raise(b));
        let baby_step = power(ring, b, stride as u64);
        table.index.clear();
        let mut baby = target;
        for j in 0..m {
            if j > 0 && baby == target {
                return false;
            }
            table.residues[j] = baby;
            table.index.insert(baby, j);
            baby = ring.mul_reduce(baby, baby_step);
        }
        let giant_step = power(ring, baby_step, m as u64);
        for &(column, first_row) in &lattice.columns {
            let mut giant = ring.mul_reduce(k + column as u64, power(ring, b, first_row as u64));
            for steps in (0..height.div_ceil(stride) + m - 1).step_by(m) {
                if let Some(j) = table.index.find(giant, |j| table.residues[j] == giant)
                    && let Some(steps) = steps.checked_sub(j)
                    && let row = first_row + steps * stride
                    && row < height
                {
                    self.struck[row * width + column].store(true, Relaxed);
                }
                giant = ring.mul_reduce(giant, giant_step);
            }
        }
        true
    }
}

/// In Montgomery's form.
fn power(ring: &Montgomery, base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(ring.radix, |power, bit| {
            let square = ring.mul_reduce(power, power);
            if exponent >> bit & 1 == 1 {
                ring.mul_reduce(square, base)
            } else {
                square
            }
        })
}

/// The residues target*B^j, and a sparse index of them.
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
        // 2^47 + 1 has the prime 165768537521.
        let deep = 165_768_537_500..165_768_537_600;
        let tiles = [
            (1, 1, 7, 900),
            (5, 3, 0, 600),
            (1, 700, 9, 3),
            (u64::MAX - 9, 10, 100, 1),
            (1, 2, 47, 1),
        ];
        for (k, width, n, height) in tiles {
            for (base, primes) in [(2u8, 2..400), (15, 2..400), (2, deep.clone())] {
                for (sign, stride) in [
                    (Sign::Plus, 1),
                    (Sign::Minus, 1),
                    (Sign::Plus, 4),
                    (Sign::Minus, 6),
                ] {
                    let tile = Tile {
                        position: 0,
                        k,
                        width,
                        n,
                        height,
                        largest_first: false,
                    };
                    let base = Integer::from(base);
                    let mut sieve = Sieve::new(tile, &base, sign);
                    let aimed = (0..tile.len())
                        .filter(|index| (index / width + index % width) % stride == 0);
                    sieve.aim(&mut aimed.clone());
                    assert_eq!(
                        sieve.lattice.as_ref().map(|lattice| lattice.stride),
                        (height > 100).then_some(stride)
                    );
                    sieve.strike(primes.clone(), &mut ()).unwrap();
                    let primes: Vec<_> = sieving_moduli(primes.clone()).collect();
                    for index in aimed {
                        let (k, n) = tile.coordinates(index);
                        let number =
                            base.power(n as usize) * k + if sign == Sign::Plus { 1 } else { -1 };
                        let has_factor = primes.iter().any(|&p| number.rem_word(p) == 0);
                        // A prime of the base is passed over, though it may divide k*b^0±1.
                        assert!(
                            sieve.is_struck(index) == has_factor || n == 0 && has_factor,
                            "{k}*{base}^{n}, {sign:?}"
                        );
                    }
                }
            }
        }
    }
}
