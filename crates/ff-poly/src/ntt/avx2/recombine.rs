//! Eight integers at once from their Chinese-remainder digits, reduced modulo `p`.
//!
//! Each digit is cut into halves of 25 bits and each cofactor into limbs of 32, so a column of the
//! dot product is summed with no carry. Two more columns hold each cofactor over `p`, and give the
//! multiple of `p` to take away. That falls short only if the rest is within `p / 2^31` of `p`.

use alloc::vec::Vec;

use ff_core::Integer;

use super::vector::{Avx2, Vector};
use crate::ntt::Block;

/// With more, a column would not fit a word.
const MAX_PRIMES: usize = 63;
const HALF_BITS: usize = 25;
/// The bits after the point in the sum of each digit over its prime.
const FRACTION_BITS: usize = 56;
const LOW_32: u64 = u32::MAX as u64;

pub(crate) struct Recombiner {
    cpu: Avx2,
    /// For each prime, `2^(FRACTION_BITS + HALF_BITS)` over it.
    reciprocals: Vec<u64>,
    /// Rows of one word for each half digit, cut in two: the fractions, then each limb.
    rows: Vec<[u64; 2]>,
    /// The limbs of `2^(64 limbs) - p`.
    minus_p: Vec<u64>,
}

impl Recombiner {
    /// `cofactors` are below `p`: one for each prime, and the last for the multiple of their
    /// product. Returns `None` where only the portable code serves.
    pub fn new(p: &[u64], primes: &[u64], cofactors: &[Integer]) -> Option<Self> {
        let cpu = Avx2::detect().filter(|_| primes.len() <= MAX_PRIMES)?;
        let (modulus, width) = (Integer::from_words(p), 2 * primes.len() + 1);
        let halves = cofactors
            .iter()
            .flat_map(|c| [c.clone(), (c << HALF_BITS) % &modulus]);
        let mut rows = alloc::vec![[0; 2]; width * (p.len() + 1)];
        for (i, cofactor) in halves.take(width).enumerate() {
            let fraction = (&cofactor << 64) / &modulus;
            let column = rows[i..].iter_mut().step_by(width);
            for (slot, word) in column.zip(((cofactor << 64) + fraction).to_words()) {
                *slot = [word & LOW_32, word >> 32];
            }
        }
        let mut minus_p = ((Integer::ONE << (64 * p.len())) - modulus).to_words();
        minus_p.resize(p.len(), 0);
        let reciprocal = |&m| ((1 << (FRACTION_BITS + HALF_BITS)) / u128::from(m)) as u64;
        Some(Self {
            cpu,
            reciprocals: primes.iter().map(reciprocal).collect(),
            rows,
            minus_p,
        })
    }

    /// Fills `sums` with numbers one word longer than `p`, for the digits in each of `planes` from
    /// block `start` on. It holds a multiple of eight of them.
    pub fn join(&self, planes: &[Block], start: usize, sums: &mut [u64]) {
        let (count, words) = (self.reciprocals.len(), self.minus_p.len() + 1);
        let pitch = planes.len() / count;
        let halves = &mut alloc::vec![[Block::ZERO; 2]; 2 * count + 1][..];
        self.cpu.run(
            #[inline(always)]
            || {
                for (i, sums) in sums.chunks_exact_mut(8 * words).enumerate() {
                    for side in 0..2 {
                        self.cut(&planes[start + 2 * i + side..], pitch, halves, side);
                    }
                    self.sum(halves, sums);
                }
            },
        );
    }

    #[inline(always)]
    fn cut(&self, planes: &[Block], pitch: usize, halves: &mut [[Block; 2]], side: usize) {
        let cpu = self.cpu;
        let (pairs, last) = halves.as_chunks_mut();
        let mut fraction = cpu.splat(1 << (FRACTION_BITS - 1));
        for (i, ([low, high], &reciprocal)) in pairs.iter_mut().zip(&self.reciprocals).enumerate() {
            let digit = cpu.load(&planes[i * pitch].0);
            let top = digit.shr(cpu.splat(HALF_BITS as u64));
            low[side] = digit.and(cpu.splat((1 << HALF_BITS) - 1)).into_block();
            high[side] = top.into_block();
            fraction = fraction.add(top.mul_halves(cpu.splat(reciprocal)));
        }
        last[0][side] = fraction.shr(cpu.splat(FRACTION_BITS as u64)).into_block();
    }

    /// For each block, the sums for the low and the high half of the words in row `index`.
    #[inline(always)]
    fn dot(&self, halves: &[[Block; 2]], index: usize) -> [[Vector; 2]; 2] {
        let cpu = self.cpu;
        let mut sums = [[cpu.splat(0); 2]; 2];
        for (blocks, word) in halves.iter().zip(&self.rows[index * halves.len()..]) {
            for side in 0..2 {
                let half = cpu.load(&blocks[side].0);
                sums[side][0] = sums[side][0].add(half.mul_halves(cpu.splat(word[0])));
                sums[side][1] = sums[side][1].add(half.mul_halves(cpu.splat(word[1])));
            }
        }
        sums
    }

    #[inline(always)]
    fn sum(&self, halves: &[[Block; 2]], sums: &mut [u64]) {
        let (cpu, limbs) = (self.cpu, self.minus_p.len());
        let [[a, b], [c, d]] = self.dot(halves, 0);
        let quotients = [b.add(a.shr32()).shr32(), d.add(c.shr32()).shr32()];
        let mut carries = [cpu.splat(0); 2];
        for (limb, &minus_p) in self.minus_p.iter().enumerate() {
            let (columns, minus_p) = (self.dot(halves, limb + 1), cpu.splat(minus_p));
            for side in 0..2 {
                let ([low, high], quotient) = (columns[side], quotients[side]);
                let low = self.carry(low, quotient.mul_halves(minus_p), &mut carries[side]);
                let high = self.carry(
                    high,
                    quotient.mul_halves(minus_p.highs()),
                    &mut carries[side],
                );
                scatter(
                    low.blend32(high.lows()),
                    &mut sums[4 * side * (limbs + 1) + limb..],
                    limbs + 1,
                );
            }
        }
        for side in 0..2 {
            let top = carries[side].sub(quotients[side]);
            scatter(top, &mut sums[4 * side * (limbs + 1) + limbs..], limbs + 1);
        }
    }

    /// Leaves all but the low half of `column + product + carry`, which may pass a word, in `carry`.
    #[inline(always)]
    fn carry(&self, column: Vector, product: Vector, carry: &mut Vector) -> Vector {
        let column = column.add(*carry);
        let sum = product.add(column.and(self.cpu.splat(LOW_32)));
        *carry = column.shr32().add(sum.shr32());
        sum
    }
}

#[inline(always)]
fn scatter(words: Vector, out: &mut [u64], stride: usize) {
    for (lane, word) in words.into_block().0.into_iter().enumerate() {
        out[lane * stride] = word;
    }
}
