//! Graeffe steps on a direct transform, in place: at millions of coefficients, a fresh buffer costs
//! as much as the transform that fills it.

use alloc::vec::Vec;

use ff_core::Ring;

use super::{Spectrum, Transform};
use crate::ntt::{Block, Pointwise};

/// The blocks that a step finishes at a time, within the first-level cache.
const TILE: usize = 64;

/// These panic unless the transform is direct, and of size at least 32.
impl<R: Ring> Transform<R> {
    /// As [`forward`](Self::forward) for exactly `size` coefficients, reusing `spectrum`.
    pub fn forward_into(&self, a: &[R::Elem], spectrum: &mut Spectrum<R::Elem>) {
        let (direct, blocks) = (self.field(), &mut spectrum.blocks[..self.span]);
        direct.load(self.ring().lanes(&a[..self.size]), blocks);
        direct.ntt.forward(blocks, 0, self.span, self.span);
    }

    /// From the `values` of a polynomial where x^size = 1, sets `odd` to the size times its values
    /// where x^size = -1. `top` holds its e + 1 coefficients from `x^size` up, or none. Returns the
    /// e below those, where 2e is less than the size.
    pub fn odd_values(
        &self,
        values: &Spectrum<R::Elem>,
        top: &[R::Elem],
        odd: &mut Spectrum<R::Elem>,
    ) -> Vec<R::Elem> {
        let (direct, ring, span) = (self.field(), self.ring(), self.span);
        let (odd, mut below) = (&mut odd.blocks[..span], Vec::new());
        odd.copy_from_slice(&values.blocks[..span]);
        direct.ntt.inverse(odd, span);
        if let Some(e) = top.len().checked_sub(1) {
            let count = top.len().div_ceil(direct.ntt.lanes());
            let (mut blocks, end) = (odd[span - count..].to_vec(), count * direct.ntt.lanes());
            if e > 0 {
                below = direct.store(ring, &mut blocks, end - e..end, self.size);
            }
            // From the residue modulo x^size - 1 to that modulo x^size + 1.
            let mut twice = top.to_vec();
            ring.scale_slice(&mut twice, &ring.from_u64(2 * self.size as u64));
            direct.load(ring.lanes(&twice), &mut blocks);
            direct
                .ntt
                .pointwise(&mut odd[..count], Pointwise::Sub(&blocks));
        }
        direct.ntt.forward(odd, 1, span, span);
        below
    }

    /// Replaces the values of P = A + eB, where e^2 = 0, by those of the G with
    /// G(x^2) = P(x) P(-x). `odd` holds the [`odd_values`](Self::odd_values) of A and B.
    pub fn graeffe_step(&self, [a, b]: &mut [Spectrum<R::Elem>; 2], odd: &[Spectrum<R::Elem>; 2]) {
        let (ntt, half) = (&self.field().ntt, self.span / 2);
        let (tile, inverse_size) = (TILE.min(half), ntt.scalar().inv_length(self.size));
        let unscale = Pointwise::Scale(ntt.scalar().mul(inverse_size, inverse_size));
        let mut tiles = [[Block::ZERO; TILE]; 4];
        let [a_plus, a_minus, b_plus, b_minus] = tiles.each_mut().map(|blocks| &mut blocks[..tile]);
        for start in (0..self.span).step_by(tile) {
            // A tile is written no further on than it was read from.
            let (from_a, from_b) = if start < half {
                (&*a, &*b)
            } else {
                (&odd[0], &odd[1])
            };
            deal(&from_a.blocks[2 * (start % half)..], a_plus, a_minus);
            deal(&from_b.blocks[2 * (start % half)..], b_plus, b_minus);
            ntt.pointwise(b_plus, Pointwise::Mul(a_minus));
            ntt.pointwise(b_plus, Pointwise::AddProduct(a_plus, b_minus));
            ntt.pointwise(a_plus, Pointwise::Mul(a_minus));
            for (product, to) in [(&mut *a_plus, &mut *a), (&mut *b_plus, &mut *b)] {
                if start >= half {
                    ntt.pointwise(product, unscale);
                }
                ntt.unzip(product);
                to.blocks[start..][..tile].copy_from_slice(product);
            }
        }
    }
}

/// Blocks alternate between the values at x and those at -x.
fn deal(blocks: &[Block], plus: &mut [Block], minus: &mut [Block]) {
    for ((pair, plus), minus) in blocks.as_chunks::<2>().0.iter().zip(plus).zip(minus) {
        [*plus, *minus] = *pair;
    }
}
