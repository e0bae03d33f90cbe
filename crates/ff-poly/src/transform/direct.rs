//! Transforms in a word-sized field that has the roots of unity. A spectrum then holds the
//! polynomial's values, so any expression in spectra can be inverted.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut};

use super::{Backend, MIN_SIZE, Spectrum, Transform};
use crate::PolyRing;
use crate::ntt::{self, Block, Ntt, Pointwise};

pub(super) struct Direct {
    pub ntt: Box<dyn Ntt>,
    /// The kernel's radix over the field's, and the inverse of that.
    to_kernel: u64,
    to_field: u64,
}

/// The field's own transform, if it has one of this size, a power of two.
pub(super) fn of<R: Ring>(polys: &PolyRing<R>, size: usize) -> Option<&Direct> {
    let (ring, p) = (polys.base(), polys.base().order()[0]);
    if matches!(ring.lanes(&[]), Lanes::None) || (p - 1).trailing_zeros() < size.ilog2() {
        return None;
    }
    let build = || {
        let (ntt, radix) = (ntt::for_prime(p)?, stored_one(ring)?);
        let scalar = ntt.scalar();
        let to_kernel = scalar.mul(ntt.radix(), scalar.inv(radix));
        Some(Direct {
            to_kernel,
            to_field: scalar.inv(to_kernel),
            ntt,
        })
    };
    polys
        .tables()
        .direct
        .get_or_init(|| Box::new(build()))
        .as_ref()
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

/// The methods of a direct transform. They panic on any other.
impl<R: Ring> Transform<R> {
    /// The cyclic transform of `size` in the field itself, if the field is word-sized and `size`
    /// is a power of two, at least 16, that divides q - 1. A prime above 2^50 may be refused
    /// unless 2^32 divides q - 1.
    pub fn direct(polys: &PolyRing<R>, size: usize) -> Option<Self> {
        let exists = size >= MIN_SIZE && size.is_power_of_two() && of(polys, size).is_some();
        exists.then(|| Self::new(polys, Backend::Direct, size))
    }

    pub(super) fn field(&self) -> &Direct {
        let direct = self.polys.tables().direct.get().and_then(Option::as_ref);
        direct
            .filter(|_| self.backend == Backend::Direct)
            .expect("the transform is direct")
    }

    /// The root of unity `w`, whose order is the size. That of half the size is its square.
    pub fn root(&self) -> R::Elem {
        self.ring()
            .from_u64(self.field().ntt.root(self.size.ilog2()))
    }

    /// The values in `spectrum`: entry `i` is at `w` to the power of `i` with its bits reversed.
    pub fn values(&self, mut spectrum: Spectrum<R::Elem>) -> Vec<R::Elem> {
        self.field().ntt.zip(&mut spectrum.blocks[..self.span]);
        self.field()
            .store(self.ring(), &mut spectrum.blocks, 0..self.size, 1)
    }

    /// Undoes [`values`](Self::values).
    pub fn from_values(&self, values: &[R::Elem]) -> Spectrum<R::Elem> {
        let mut blocks = vec![Block::ZERO; self.pitch()];
        self.field()
            .load(self.ring().lanes(&values[..self.size]), &mut blocks);
        self.field().ntt.unzip(&mut blocks[..self.span]);
        blocks.into()
    }

    /// `a *= c`.
    pub fn scale(&self, a: &mut Spectrum<R::Elem>, c: &R::Elem) {
        let mut number = [0];
        self.ring().to_words(c, &mut number);
        let ntt = &self.field().ntt;
        ntt.pointwise(
            &mut a.blocks[..self.span],
            Pointwise::Scale(number[0] % ntt.scalar().p),
        );
    }
}
