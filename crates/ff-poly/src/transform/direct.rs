//! Transforms in a word-sized field that has the roots of unity. A spectrum then holds the
//! polynomial's values, so any expression in spectra can be inverted.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut};

use crate::ntt::{self, Block, Ntt, Pointwise};

pub(super) struct Direct {
    pub ntt: Box<dyn Ntt>,
    /// What words are multiplied by on their way in, and on their way out.
    to_kernel: u64,
    to_field: u64,
}

/// The word in which a word-sized field stores 1, which is its Montgomery radix.
pub(super) fn stored_one<R: Ring>(ring: &R) -> Option<u64> {
    match ring.lanes(&[ring.one()]) {
        Lanes::U32(&[one]) => Some(one.into()),
        Lanes::U64(&[one]) => Some(one),
        _ => None,
    }
}

fn copy<A: Copy, B>(from: &[A], to: &mut [B], convert: impl Fn(A) -> B) {
    to.iter_mut()
        .zip(from)
        .for_each(|(to, &from)| *to = convert(from));
}

impl Direct {
    pub fn new<R: Ring>(ring: &R) -> Option<Self> {
        let (ntt, radix) = (ntt::for_prime(ring.order()[0])?, stored_one(ring)?);
        let scalar = *ntt.scalar();
        let to_kernel = scalar.mul(ntt.radix(), scalar.inv(radix));
        Some(Self::scaled(ntt, to_kernel, scalar.inv(to_kernel)))
    }

    pub fn scaled(ntt: Box<dyn Ntt>, to_kernel: u64, to_field: u64) -> Self {
        Self {
            ntt,
            to_kernel,
            to_field,
        }
    }

    /// Writes elements to `blocks`, and returns how many blocks they fill.
    pub fn load(&self, words: Lanes<'_>, blocks: &mut [Block]) -> usize {
        let lanes = self.ntt.lanes();
        let used = match words {
            Lanes::U32(words) => words.len().div_ceil(lanes),
            Lanes::U64(words) => words.len().div_ceil(lanes),
            Lanes::None => 0,
        };
        blocks[used.saturating_sub(1)] = Block::ZERO;
        match (words, lanes) {
            (Lanes::U32(words), 8) => copy(words, Block::half_words_mut(blocks), |w| w),
            (Lanes::U64(words), 8) => copy(words, Block::half_words_mut(blocks), |w| w as u32),
            (Lanes::U32(words), _) => copy(words, Block::words_mut(blocks), u64::from),
            (Lanes::U64(words), _) => copy(words, Block::words_mut(blocks), |w| w),
            (Lanes::None, _) => {}
        }
        self.ntt
            .pointwise(&mut blocks[..used], Pointwise::Import(self.to_kernel));
        used
    }

    /// The elements in `range` of `blocks`, divided by `divisor`, a transform's length.
    pub fn store<R: Ring>(
        &self,
        ring: &R,
        blocks: &mut [Block],
        range: Range<usize>,
        divisor: usize,
    ) -> Vec<R::Elem> {
        let mut elements = vec![ring.zero(); range.len()];
        self.store_words(blocks, range, divisor, ring.lanes_mut(&mut elements));
        elements
    }

    /// Turns the blocks that hold `range` into stored words, divided by `divisor`.
    pub fn export(&self, blocks: &mut [Block], range: Range<usize>, divisor: usize) {
        let (scalar, lanes) = (self.ntt.scalar(), self.ntt.lanes());
        let scale = Pointwise::Export(scalar.mul(self.to_field, scalar.inv_length(divisor)));
        self.ntt.pointwise(
            &mut blocks[range.start / lanes..range.end.div_ceil(lanes)],
            scale,
        );
    }

    fn store_words(
        &self,
        blocks: &mut [Block],
        range: Range<usize>,
        divisor: usize,
        words: LanesMut<'_>,
    ) {
        self.export(blocks, range.clone(), divisor);
        match (words, self.ntt.lanes()) {
            (LanesMut::U32(words), 8) => copy(&Block::half_words(blocks)[range], words, |w| w),
            (LanesMut::U64(words), 8) => copy(&Block::half_words(blocks)[range], words, u64::from),
            (LanesMut::U32(words), _) => copy(&Block::words(blocks)[range], words, |w| w as u32),
            (LanesMut::U64(words), _) => copy(&Block::words(blocks)[range], words, |w| w),
            (LanesMut::None, _) => {}
        }
    }
}
