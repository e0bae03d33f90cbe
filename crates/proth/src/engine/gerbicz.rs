//! A power on the transform, with Gerbicz's check as Li extended it to any exponent.
//!
//! A segment is m blocks of L bits e_j, with x_(j+1) = x_j^(2^L) a^(e_j). Multiplying those m
//! equations gives d x_m = x_0 d^(2^L) a^s, where d is the product of x_0 to x_(m-1) and s is the
//! sum of the e_j. That costs a product for each block and L squarings at the end. The two sides
//! are compared as integers, so the check covers the conversions too.

use alloc::vec::Vec;

use ff_core::internal::dashu::ops::{BitTest, UnsignedAbs};
use ff_core::internal::{IBig, UBig, to_ubig, ubig_words};

use super::ladder::{self, Base, Ladder, WATCHED};
use super::modular::{Modular, Residue};
use super::plan::Plan;
use super::{Snapshot, exact};

/// Fewer bits than this are quicker in exact arithmetic. Two blocks fit in any more.
pub const MIN_BITS: usize = 8;

/// Longer blocks would save under 0.4%, and delay a checkpoint, which waits for up to three.
const MAX_BLOCK_BITS: usize = 400;

/// Bounds the work that an error can undo. The check then costs 0.1%.
const MAX_BLOCKS: usize = 1000;

/// A power starts with small fractions, for this many bits after it has grown to the size of N, and
/// it may end with roots of unity, which are such fractions too where k is a perfect power.
pub const PATTERNED_BITS: usize = 8;

/// How a slice of work ended.
pub enum Outcome {
    Unfinished,
    Passed(Snapshot),
    Failed,
}

/// One power on one transform.
pub struct Checked {
    modular: Modular,
    base: Base,
    exponent: Vec<u64>,
    total: usize,
    one: Residue,
    x: Residue,
    segment: Option<Segment>,
}

struct Segment {
    block_bits: usize,
    /// The blocks that have been begun, and that are planned.
    begun: usize,
    planned: usize,
    /// The bits of the exponent below the block last begun.
    below: usize,
    product: Residue,
    sum: UBig,
    ladder: Ladder,
    /// d^(2^L) a^s, while the ladder works on that and not on x.
    check: Option<Residue>,
}

impl Checked {
    pub fn new(
        modulus: &UBig,
        plan: &Plan,
        portable: bool,
        base: &UBig,
        exponent: &UBig,
        from: &Snapshot,
    ) -> Self {
        let mut modular = Modular::new(modulus, plan, ladder::multiplier(base), portable);
        let base = Base::new(&mut modular, base, exponent.count_ones());
        let one = modular.load(&UBig::ONE);
        let x = if from.residue.is_one() {
            one.clone()
        } else {
            modular.load(&from.residue)
        };
        let total = exponent.bit_len();
        Self {
            modular,
            base,
            exponent: ubig_words(exponent),
            total,
            one,
            x,
            segment: None,
        }
    }

    /// The greatest rounding error so far.
    pub fn error(&self) -> f64 {
        self.modular.error()
    }

    /// The bits that have been applied, unless all of them are checked.
    pub fn unchecked(&self) -> Option<usize> {
        let segment = self.segment.as_ref()?;
        let left = if segment.check.is_some() {
            0
        } else {
            segment.ladder.left()
        };
        Some(self.total - segment.below - left)
    }

    /// Brings the check forward. With a single block it would only repeat the same operations.
    pub fn hurry(&mut self) {
        if let Some(segment) = &mut self.segment {
            segment.planned = segment.begun.max(2);
        }
    }

    /// Squares about `budget` times. `verified` is the point where the last check passed, with at
    /// least [`MIN_BITS`] to go. After [`Outcome::Failed`] this value is of no more use.
    pub fn advance(&mut self, verified: &Snapshot, mut budget: usize) -> Outcome {
        let mut segment = self
            .segment
            .take()
            .unwrap_or_else(|| self.open(verified.done as usize));
        while budget > 0 {
            let value = segment.check.as_mut().unwrap_or(&mut self.x);
            budget = segment
                .ladder
                .climb(&mut self.modular, &self.base, value, budget);
            if segment.ladder.left() > 0 {
                break;
            } else if let Some(check) = &segment.check {
                return self.compare(&verified.residue, &segment, check);
            } else if segment.begun < segment.planned {
                let factor = self.modular.spectrum(self.x.clone());
                self.modular
                    .multiply(&mut segment.product, Some(&factor), WATCHED);
                let length = segment.block_bits;
                self.begin_block(&mut segment, length);
            } else {
                self.begin_check(&mut segment);
            }
        }
        self.segment = Some(segment);
        Outcome::Unfinished
    }

    fn open(&self, done: usize) -> Segment {
        let below = self.total - done;
        // A block's product costs 1.5 squarings, and the check L of them.
        let block_bits = (below + below / 2).isqrt().min(MAX_BLOCK_BITS);
        // Leading zeros leave 1 as it is, so the very first block may be short.
        let first = if done == 0 {
            (below - 1) % block_bits + 1
        } else {
            block_bits
        };
        let mut segment = Segment {
            block_bits,
            begun: 0,
            planned: (1 + (below - first) / block_bits).min(MAX_BLOCKS),
            below,
            product: self.x.clone(),
            sum: UBig::ZERO,
            ladder: Ladder::new(&UBig::ZERO, 0),
            check: None,
        };
        self.begin_block(&mut segment, first);
        segment
    }

    fn begin_block(&self, segment: &mut Segment, length: usize) {
        let below = segment.below - length;
        let mut block =
            to_ubig(&self.exponent[below / 64..segment.below.div_ceil(64)]) >> (below % 64);
        block.clear_high_bits(length);
        let opening = self.modular.modulus().bit_len().ilog2() as usize + PATTERNED_BITS;
        segment.ladder = Ladder::new(&block, length);
        segment.ladder.ordinary =
            PATTERNED_BITS.saturating_sub(below)..self.total.saturating_sub(opening + below);
        (segment.below, segment.begun) = (below, segment.begun + 1);
        segment.sum += block;
    }

    fn begin_check(&mut self, segment: &mut Segment) {
        let (high, mut check) = (&segment.sum >> segment.block_bits, segment.product.clone());
        if !high.is_zero() {
            let mut power = self.one.clone();
            let mut ladder = Ladder::for_check(&high, high.bit_len());
            ladder.climb(&mut self.modular, &self.base, &mut power, usize::MAX);
            let factor = self.modular.spectrum(power);
            self.modular.multiply(&mut check, Some(&factor), WATCHED);
        }
        (segment.ladder, segment.check) = (
            Ladder::for_check(&segment.sum, segment.block_bits),
            Some(check),
        );
    }

    fn compare(&mut self, start: &UBig, segment: &Segment, check: &Residue) -> Outcome {
        let [product, end, check] =
            [&segment.product, &self.x, check].map(|x| self.modular.store(x));
        let difference = (IBig::from(&product * &end) - start * check).unsigned_abs();
        // A product of zero would pass whatever came before it.
        if product.is_zero()
            || !self.base.is_intact(&mut self.modular, &self.one)
            || !exact::reduce(difference, self.modular.modulus()).is_zero()
        {
            return Outcome::Failed;
        }
        Outcome::Passed(Snapshot {
            done: (self.total - segment.below) as u64,
            residue: end,
        })
    }

    #[cfg(test)]
    pub fn inject_table_error(&mut self, entry: usize) {
        self.base.inject_error(&self.modular, entry);
    }

    /// Adds 1 to the running value.
    #[cfg(test)]
    pub fn inject_error(&mut self) {
        self.x = self
            .modular
            .load(&((self.modular.store(&self.x) + 1u8) % self.modular.modulus()));
    }
}
