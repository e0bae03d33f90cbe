//! Integers as residues modulo 50-bit primes, and back, modulo the characteristic `p`.
//!
//! With `M` the product of the primes `m_i`, and `y_i = x / (M / m_i)` modulo `m_i`, the integer is
//! `x = sum(y_i M / m_i) - kM`, where `k` is the nearest integer to `sum(y_i / m_i)`. So `x` modulo
//! `p` is a short dot product, and `x` itself is never formed (Montgomery and Silverman).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicU32, Ordering};

use ff_core::Integer;
use ff_core::internal::LanesMut;
use ff_core::internal::integers::is_prime_u64;
use ff_core::internal::{Montgomery, words};

use crate::ntt::{self, Block, CHUNK_BITS, Ntt, Pointwise};

/// Every prime is 1 modulo 2 to this power.
pub(super) const MAX_LOG_LEN: u32 = 30;
/// Enough for a characteristic of about 25,000 bits. The constants grow as the square of this.
pub(super) const MAX_PRIMES: usize = 1024;
const PRIME_BITS: usize = 50;
/// The bits after the point in the sum that gives `k`.
const FRACTION_BITS: usize = 53;

/// How many primes have a product above `2^bits` by a margin of a tenth.
pub(super) fn primes_for(bits: usize) -> usize {
    // Each of the primes that we use is within 1/32 of a bit of its nominal size.
    (32 * bits + 6).div_ceil(32 * PRIME_BITS - 1)
}

/// The largest primes of our form, found once.
fn primes(count: usize) -> Vec<u64> {
    static MULTIPLIERS: [AtomicU32; MAX_PRIMES] = [const { AtomicU32::new(0) }; _];
    let candidate = |multiplier: u32| u64::from(multiplier) << MAX_LOG_LEN | 1;
    let mut last = 1 << (PRIME_BITS as u32 - MAX_LOG_LEN);
    let next = |slot: &AtomicU32| {
        last = match slot.load(Ordering::Relaxed) {
            0 => (1..last)
                .rfind(|&c| is_prime_u64(candidate(c)))
                .expect("there are 60,000 of them"),
            known => known,
        };
        slot.store(last, Ordering::Relaxed);
        candidate(last)
    };
    MULTIPLIERS[..count].iter().map(next).collect()
}

pub(super) struct Residues {
    primes: Vec<Box<dyn Ntt>>,
    /// The words in an integer below `p`, and the chunks that it is cut into.
    limbs: usize,
    chunks: usize,
    /// For each prime, the weight of each chunk, times the kernel's radix.
    chunk_weights: Vec<[u64; 2]>,
    /// For each prime, what takes the kernel's form of `x` to `y_i`.
    scales: Vec<u64>,
    /// For each prime, `2^(FRACTION_BITS + 20) / m_i`.
    reciprocals: Vec<u64>,
    /// For each limb, that limb of each `M / m_i` and of `-M`, modulo `p`.
    cofactors: Vec<u64>,
    /// For a word-sized field. The cofactors are then times 2^64 over the field's radix.
    word: Option<Montgomery>,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    recombiner: Option<ntt::Recombiner>,
}

impl Residues {
    /// `radix` is that of an odd word-sized field, which is to use [`join_words`](Self::join_words).
    pub fn new(p: &[u64], count: usize, radix: Option<u64>) -> Self {
        let (moduli, chunks) = (primes(count), words::bit_len(p).div_ceil(CHUNK_BITS));
        let primes: Vec<_> = moduli.iter().filter_map(|&m| ntt::for_prime(m)).collect();
        let (mut chunk_weights, mut scales) = (Vec::new(), Vec::new());
        for ntt in &primes {
            let scalar = ntt.scalar();
            let weights = core::iter::successors(Some(ntt.radix()), |&w| {
                Some(scalar.mul(w, 1 << CHUNK_BITS))
            });
            chunk_weights.extend(weights.take(chunks).map(|w| ntt.weight(w)));
            let others = moduli.iter().filter(|&&m| m != scalar.p);
            scales.push(scalar.inv(others.fold(ntt.radix(), |product, &m| scalar.mul(product, m))));
        }
        let reciprocals = moduli
            .iter()
            .map(|&m| ((1 << (FRACTION_BITS + 20)) / u128::from(m)) as u64)
            .collect();

        let (modulus, product) = (
            Integer::from_words(p),
            moduli.iter().copied().product::<Integer>(),
        );
        let terms = moduli
            .iter()
            .map(|&m| &product / m)
            .chain([&product * (&modulus - 1u8)]);
        let terms: Vec<_> = terms.map(|term| term % &modulus).collect();
        let mut cofactors = vec![0; p.len() * (count + 1)];
        for (i, term) in terms.iter().enumerate() {
            let column = cofactors[i..].iter_mut().step_by(count + 1);
            column
                .zip(term.to_words())
                .for_each(|(slot, limb)| *slot = limb);
        }
        let word = radix.map(|radix| {
            let scalar = Montgomery::new(p[0]);
            let scale = scalar.raise(scalar.inv(radix));
            cofactors
                .iter_mut()
                .for_each(|c| *c = scalar.mul(*c, scale));
            scalar
        });
        Self {
            primes,
            limbs: p.len(),
            chunks,
            chunk_weights,
            scales,
            reciprocals,
            cofactors,
            word,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            recombiner: radix.map_or_else(|| ntt::Recombiner::new(p, &moduli, &terms), |_| None),
        }
    }

    pub fn primes(&self) -> &[Box<dyn Ntt>] {
        &self.primes
    }

    /// Writes the residues of `integers`, a multiple of eight, to each plane from block `start` on.
    pub fn split(
        &self,
        integers: &[u64],
        planes: &mut [Block],
        start: usize,
        chunks: &mut Vec<[Block; 2]>,
    ) {
        let (limbs, pitch) = (self.limbs, planes.len() / self.primes.len());
        chunks.resize(integers.len() / (8 * limbs) * self.chunks, [Block::ZERO; 2]);
        for j in 0..self.chunks {
            let (limb, shift) = (j * CHUNK_BITS / 64, j * CHUNK_BITS % 64);
            let next = (limb + 1).min(limbs - 1);
            let mask = (1 << CHUNK_BITS.min(64 * limbs - j * CHUNK_BITS)) - 1;
            for (eight, pairs) in integers
                .chunks_exact(8 * limbs)
                .zip(chunks.chunks_exact_mut(self.chunks))
            {
                for (lane, chunk) in Block::words_mut(&mut pairs[j]).iter_mut().enumerate() {
                    let (low, high) = (eight[lane * limbs + limb], eight[lane * limbs + next]);
                    *chunk = (low >> shift | high << 1 << (63 - shift)) & mask;
                }
            }
        }
        let weights = self.chunk_weights.chunks_exact(self.chunks);
        for (i, (ntt, weights)) in self.primes.iter().zip(weights).enumerate() {
            ntt.combine(&mut planes[i * pitch + start..], chunks, weights);
        }
    }

    /// Turns the entries in `range` of each plane, which are `len` times too large, into the `y_i`.
    pub fn export(&self, planes: &mut [Block], range: Range<usize>, len: usize) {
        let planes = planes.chunks_exact_mut(planes.len() / self.primes.len());
        for ((ntt, plane), &scale) in self.primes.iter().zip(planes).zip(&self.scales) {
            let scale = ntt.scalar().mul(scale, ntt.scalar().inv_length(len));
            ntt.pointwise(
                &mut plane[range.start / 4..range.end.div_ceil(4)],
                Pointwise::Export(scale),
            );
        }
    }

    /// Fills `sums` with numbers of `limbs + 1` words that are congruent to the integers from
    /// `start` on. Both `start` and their count are multiples of eight.
    pub fn join(&self, planes: &[Block], start: usize, sums: &mut [u64]) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(recombiner) = &self.recombiner {
            return recombiner.join(planes, start / 4, sums);
        }
        self.join_portable(planes, start, sums);
    }

    fn join_portable(&self, planes: &[Block], start: usize, sums: &mut [u64]) {
        let (planes, count) = (Block::words(planes), self.primes.len());
        let mut digits = vec![0; count + 1];
        let pitch = planes.len() / count;
        for (index, sum) in (start..).zip(sums.chunks_exact_mut(self.limbs + 1)) {
            let mut fraction = 1 << (FRACTION_BITS - 1);
            for (i, (digit, reciprocal)) in digits.iter_mut().zip(&self.reciprocals).enumerate() {
                *digit = planes[i * pitch + index];
                fraction += (*digit >> 20) * reciprocal;
            }
            digits[count] = fraction >> FRACTION_BITS;
            let mut carry = 0u128;
            for (limb, row) in sum.iter_mut().zip(self.cofactors.chunks_exact(count + 1)) {
                carry = row
                    .iter()
                    .zip(&*digits)
                    .fold(carry, |sum, (&c, &y)| sum + u128::from(c) * u128::from(y));
                (*limb, carry) = (carry as u64, carry >> 64);
            }
            sum[self.limbs] = carry as u64;
        }
    }

    /// Fills `out` with the stored words of the products from `start` on, in a word-sized field.
    pub fn join_words(&self, planes: &[Block], start: usize, out: LanesMut<'_>) {
        match out {
            LanesMut::U32(out) => self.join_narrowed(planes, start, out, |word| word as u32),
            LanesMut::U64(out) => self.join_narrowed(planes, start, out, |word| word),
            LanesMut::None => {}
        }
    }

    fn join_narrowed<W>(
        &self,
        planes: &[Block],
        start: usize,
        out: &mut [W],
        narrow: impl Fn(u64) -> W,
    ) {
        match self.primes.len() {
            1 => self.join_words_of::<1, W>(planes, start, out, narrow),
            2 => self.join_words_of::<2, W>(planes, start, out, narrow),
            3 => self.join_words_of::<3, W>(planes, start, out, narrow),
            _ => self.join_words_of::<4, W>(planes, start, out, narrow),
        }
    }

    fn join_words_of<const N: usize, W>(
        &self,
        planes: &[Block],
        start: usize,
        out: &mut [W],
        narrow: impl Fn(u64) -> W,
    ) {
        let Some(scalar) = self.word else { return };
        let planes = Block::words(planes);
        let planes: [_; N] =
            core::array::from_fn(|i| &planes[i * (planes.len() / N) + start..][..out.len()]);
        let cofactors: [_; N] = core::array::from_fn(|i| u128::from(self.cofactors[i]));
        let multiples = [0, 1, 2, 3, 4, 5, 6, 7].map(|k| k * u128::from(self.cofactors[N]));
        for (index, out) in out.iter_mut().enumerate() {
            // The first few primes are so near 2^50 that a shift divides by them.
            let digits = planes.map(|plane| plane[index]);
            let k = (digits.iter().sum::<u64>() + (1 << (PRIME_BITS - 1))) >> PRIME_BITS;
            let sum = (0..N).fold(multiples[k as usize % 8], |sum, i| {
                sum + cofactors[i] * u128::from(digits[i])
            });
            *out = narrow(scalar.reduce(sum));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_as_near_their_nominal_size_as_we_assume() {
        let primes = primes(MAX_PRIMES);
        assert!(primes[3] > (1 << PRIME_BITS) - (1 << (PRIME_BITS - 10)));
        let mut product = Integer::ONE;
        for (i, &m) in primes.iter().enumerate() {
            product *= m;
            let bits = (0..=PRIME_BITS * (i + 1))
                .rfind(|&bits| primes_for(bits) <= i + 1)
                .unwrap();
            assert!(&product * 10u8 > (Integer::ONE << bits) * 11u8);
        }
    }

    #[test]
    fn both_ways_of_joining_give_the_integer_at_the_ends_of_the_range() {
        let ones = [u64::MAX; 24];
        for (p, count) in [
            (&[2][..], 1),
            (&[1, 1], 3),
            (&ones[..4], 11),
            (&ones, 63),
            (&ones, 64),
        ] {
            let (residues, modulus) = (Residues::new(p, count, None), Integer::from_words(p));
            let moduli = primes(count);
            let product = moduli.iter().copied().product::<Integer>();
            let edge = &product * 10u8 / 22u8;
            // The digits of the last two are all at their largest and their smallest.
            let ones = moduli.iter().map(|&m| &product / m).sum::<Integer>();
            let sizes = [edge.clone(), &edge - &edge % &modulus, Integer::ONE, ones];
            let mut planes = vec![Block::ZERO; 2 * count];
            for (plane, &m) in planes.chunks_mut(2).zip(&moduli) {
                let scalar = Montgomery::new(m);
                let scale = scalar.inv((&product / m).rem_word(m));
                plane[0].0 = sizes
                    .each_ref()
                    .map(|size| scalar.mul(size.rem_word(m), scale));
                plane[1].0 = plane[0].0.map(|digit| scalar.sub(0, digit));
            }
            for join in [Residues::join, Residues::join_portable] {
                let mut sums = vec![0; 8 * (p.len() + 1)];
                join(&residues, &planes, 0, &mut sums);
                let sums: Vec<_> = sums.chunks(p.len() + 1).map(Integer::from_words).collect();
                for (i, size) in sizes.iter().enumerate() {
                    assert_eq!(&sums[i] % &modulus, size % &modulus);
                    assert_eq!((&sums[4 + i] + size) % &modulus, Integer::ZERO);
                }
            }
        }
    }
}
