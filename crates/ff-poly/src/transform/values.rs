//! The spectrum of a direct transform, as the polynomial's values.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use super::{Backend, Spectrum, Transform};
use crate::PolyRing;
use crate::ntt::{Block, MIN_SIZE, Pointwise};

/// The methods of a direct transform. They panic on any other.
impl<R: Ring> Transform<R> {
    /// The cyclic transform of `size` in the field itself, if the field is word-sized and `size`
    /// is a power of two, at least 16, that divides q - 1. A prime above 2^50 may be refused
    /// unless 2^32 divides q - 1.
    pub fn direct(polys: &PolyRing<R>, size: usize) -> Option<Self> {
        let exists = size >= MIN_SIZE
            && size.is_power_of_two()
            && polys.tables().direct(polys.base(), size).is_some();
        exists.then(|| Self::new(polys, Backend::Direct, size))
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
