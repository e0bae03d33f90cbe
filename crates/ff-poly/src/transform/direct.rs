//! Transforms in a word-sized field that has the roots of unity. A spectrum then holds the
//! polynomial's values, so any expression in spectra can be inverted.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut};

use super::pool::Pool;
use crate::ntt::{self, Block, MIN_PRODUCT_SIZE, Ntt, Pointwise, Product};

pub(super) struct Direct {
    pub ntt: Box<dyn Ntt>,
    /// The kernel's radix over the field's, and the inverse of that.
    to_kernel: u64,
    to_field: u64,
    product: Option<Box<dyn Product>>,
    /// What takes a product of two stored words to a stored word.
    radix_inverse: u64,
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

/// The words of a field below 2^32.
fn half_words(words: Lanes<'_>) -> Cow<'_, [u32]> {
    match words {
        Lanes::U32(words) => words.into(),
        Lanes::U64(words) => words.iter().map(|&w| w as u32).collect(),
        Lanes::None => Cow::default(),
    }
}

impl Direct {
    pub fn new<R: Ring>(ring: &R) -> Option<Self> {
        let (ntt, radix) = (ntt::for_prime(ring.order()[0])?, stored_one(ring)?);
        let scalar = ntt.scalar();
        let radix_inverse = scalar.inv(radix);
        let to_kernel = scalar.mul(ntt.radix(), radix_inverse);
        Some(Self {
            to_kernel,
            to_field: scalar.inv(to_kernel),
            product: ntt::product_for_prime(*scalar),
            radix_inverse,
            ntt,
        })
    }

    /// The stored words of a product modulo `x^size - 1`, if a [`Product`] serves it.
    pub fn multiply(&self, operands: [Lanes<'_>; 2], size: usize, pool: &Pool) -> Option<Vec<u32>> {
        let product = self.product.as_ref().filter(|_| size >= MIN_PRODUCT_SIZE)?;
        let is_square = matches!(operands, [Lanes::U64(a), Lanes::U64(b)] if core::ptr::eq(a, b));
        let [a, b] = operands;
        let (a, b) = (half_words(a), (!is_square).then(|| half_words(b)));
        let mut room = pool.take(product.room(size));
        let words = product.multiply(
            [&a, b.as_ref().unwrap_or(&a)],
            self.radix_inverse,
            size,
            &mut room,
        );
        pool.give(room);
        Some(words)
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

    fn store_words(
        &self,
        blocks: &mut [Block],
        range: Range<usize>,
        divisor: usize,
        words: LanesMut<'_>,
    ) {
        let (scalar, lanes) = (self.ntt.scalar(), self.ntt.lanes());
        let scale = Pointwise::Export(scalar.mul(self.to_field, scalar.inv_length(divisor)));
        self.ntt.pointwise(
            &mut blocks[range.start / lanes..range.end.div_ceil(lanes)],
            scale,
        );
        match (words, lanes) {
            (LanesMut::U32(words), 8) => copy(&Block::half_words(blocks)[range], words, |w| w),
            (LanesMut::U64(words), 8) => copy(&Block::half_words(blocks)[range], words, u64::from),
            (LanesMut::U32(words), _) => copy(&Block::words(blocks)[range], words, |w| w as u32),
            (LanesMut::U64(words), _) => copy(&Block::words(blocks)[range], words, |w| w),
            (LanesMut::None, _) => {}
        }
    }
}
