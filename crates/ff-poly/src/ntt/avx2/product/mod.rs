//! Whole products modulo a prime below 2^30 that is 1 modulo 2^17.
//!
//! The transforms stop at single blocks, which are residues modulo `x^8 - w`, and those are
//! multiplied directly. Both operands go down together and their product comes straight back up,
//! so each part is finished while it is in cache. No spectrum is ever seen from outside, which is
//! what lets the butterflies leave their results skewed.

mod lanes;
mod passes;
mod tables;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::Montgomery;

use super::vector::Avx2;
use crate::ntt::twiddles::ByLength;
use crate::ntt::{Block, Product};
use crate::poly::{above, below};
use lanes::Lanes;
use tables::{Entry, Tables};

/// The most blocks of each operand that are transformed level by level.
const CACHED_BLOCKS: usize = 512;
/// The blocks of each quarter of an operand that are loaded at once.
const TILE_BLOCKS: usize = 32;
/// A load waits for any recent store to the same place in another page of this many blocks.
const PAGE_BLOCKS: usize = 128;

/// Runs a loop with the instructions enabled, on the lanes `$k`.
macro_rules! vectorised {
    ($fused:ident, |$k:ident| $body:expr) => {
        $fused.cpu.run(
            #[inline(always)]
            || {
                let $k = Lanes::new($fused.cpu, $fused.scalar.p as u32);
                $body
            },
        )
    };
}

pub(in crate::ntt) struct Fused {
    cpu: Avx2,
    scalar: Montgomery,
    tables: ByLength<Tables>,
}

impl Fused {
    /// The largest such prime is below `2^30 - 2^18`, as the bounds of [`Lanes`] need.
    pub fn boxed(cpu: Avx2, scalar: Montgomery) -> Option<Box<dyn Product>> {
        let fits = scalar.p < 1 << 30 && scalar.p % (1 << 17) == 1;
        let tables = ByLength::default();
        fits.then(|| {
            Box::new(Self {
                cpu,
                scalar,
                tables,
            }) as _
        })
    }

    /// Sets `data` to `a` as block `index`, 0 or 1, two levels on.
    fn load(&self, tables: &Tables, a: &[u32], data: &mut [Block], index: usize) {
        let (p, quarter) = (self.scalar.p as u32, data.len() / 4);
        let (low, high) = a.split_at(a.len().min(8 * data.len()));
        let (width, mut rows) = (TILE_BLOCKS.min(quarter), passes::quarters(data));
        let mut tiles = [[[0; 8]; TILE_BLOCKS]; 4];
        for column in (0..quarter).step_by(width) {
            let mut terms: [&[_]; 4] = [&[]; 4];
            for (row, tile) in tiles.iter_mut().enumerate() {
                let start = 8 * (row * quarter + column);
                let (low, high) = (below(above(low, start), 8 * width), above(high, start));
                // Terms are read where they are, unless they run out or others wrap onto them.
                if low.len() == 8 * width && high.is_empty() {
                    terms[row] = low.as_chunks().0;
                    continue;
                }
                let words = tile[..width].as_flattened_mut();
                words[..low.len()].copy_from_slice(low);
                words[low.len()..].fill(0);
                for (x, &y) in words.iter_mut().zip(high) {
                    *x = x.wrapping_sub(if index == 0 { p - y } else { y });
                }
                terms[row] = tile;
            }
            let rows = rows.each_mut().map(|row| &mut row[column..][..width]);
            vectorised!(self, |k| passes::first_levels(
                k, tables, terms, rows, index
            ));
        }
    }

    /// Multiplies `a` by `b`, or by itself, as block `index`.
    fn descend(&self, tables: &Tables, a: &mut [Block], mut b: Option<&mut [Block]>, index: usize) {
        let len = a.len();
        for data in [b.as_deref_mut(), Some(&mut *a)].into_iter().flatten() {
            if len <= CACHED_BLOCKS {
                (2..=len.ilog2())
                    .rev()
                    .for_each(|i| self.level::<false>(tables, data, index, 1 << i));
            } else {
                vectorised!(self, |k| passes::radix4::<false>(k, tables, data, index));
            }
        }
        if len > CACHED_BLOCKS {
            return self.multiply_quarters(tables, a, b, index);
        }
        let pairs = &tables.pairs[index * len / 2..];
        vectorised!(self, |k| passes::multiply_pairs(k, pairs, a, b.as_deref()));
        (2..=len.ilog2()).for_each(|i| self.level::<true>(tables, a, index, 1 << i));
    }

    /// The rest of [`descend`](Self::descend), after two levels.
    fn multiply_quarters(
        &self,
        tables: &Tables,
        a: &mut [Block],
        b: Option<&mut [Block]>,
        index: usize,
    ) {
        let mut factors = b.into_iter().flat_map(passes::quarters);
        for (i, quarter) in passes::quarters(a).into_iter().enumerate() {
            self.descend(tables, quarter, factors.next(), 4 * index + i);
        }
        vectorised!(self, |k| passes::radix4::<true>(k, tables, a, index));
    }

    /// One level of each part of `len` blocks. Short parts are compiled with no inner loop.
    fn level<const INVERSE: bool>(
        &self,
        tables: &Tables,
        data: &mut [Block],
        index: usize,
        len: usize,
    ) {
        vectorised!(self, |k| match len {
            4 => passes::radix2::<INVERSE, 2>(k, tables, data, index, 4),
            8 => passes::radix2::<INVERSE, 4>(k, tables, data, index, 8),
            16 => passes::radix2::<INVERSE, 8>(k, tables, data, index, 16),
            _ => passes::radix2::<INVERSE, 8>(k, tables, data, index, len),
        });
    }
}

/// `len` blocks of `room`, which start half a page from `source` if there is a page to spare.
fn away_from<'a>(source: &[u32], room: &'a mut [Block], len: usize) -> &'a mut [Block] {
    let gap = source.as_ptr().addr().wrapping_sub(room.as_ptr().addr()) / size_of::<Block>();
    let skipped = ((gap + PAGE_BLOCKS / 2) % PAGE_BLOCKS).min(room.len() - len);
    &mut room[skipped..][..len]
}

/// The blocks to spare beside an operand. Short ones would not repay clearing them.
fn slack(size: usize) -> usize {
    if size < 1 << 14 { 0 } else { PAGE_BLOCKS }
}

impl Product for Fused {
    fn reduce(&self, words: &[u64], residues: &mut Vec<u32>) {
        let (p, p_inverse) = (self.scalar.p as u32, self.scalar.p_inverse as u32);
        let radix = p.wrapping_neg() % p;
        residues.resize(words.len(), 0);
        // The compiler takes this loop to the vector instructions.
        vectorised!(
            self,
            |_k| for (residue, &word) in residues.iter_mut().zip(words) {
                let folded = (word >> 32) * u64::from(radix) + u64::from(word as u32);
                let multiple = u64::from((folded as u32).wrapping_mul(p_inverse)) * u64::from(p);
                let difference = (folded.wrapping_sub(multiple) >> 32) as u32;
                *residue = difference.min(difference.wrapping_add(p));
            }
        );
    }

    fn room(&self, size: usize) -> usize {
        3 * size / 16 + 2 * slack(size)
    }

    fn multiply(&self, [a, b]: [&[u32]; 2], c: u64, size: usize, room: &mut [Block]) -> Vec<u32> {
        let (scalar, blocks) = (&self.scalar, size / 8);
        let tables = self.tables.at_least(blocks, || Tables::new(scalar, blocks));
        let (halves, factor) = room.split_at_mut(blocks + slack(size));
        let (halves, factor) = (
            away_from(a, halves, blocks),
            away_from(b, factor, blocks / 2),
        );
        for (index, product) in halves.chunks_exact_mut(blocks / 2).enumerate() {
            let mut factor = (!core::ptr::eq(a, b)).then_some(&mut *factor);
            self.load(tables, a, product, index);
            if let Some(factor) = &mut factor {
                self.load(tables, b, factor, index);
            }
            self.multiply_quarters(tables, product, factor, index);
        }
        // The halves hold the product times `blocks / 2^96`.
        let c = scalar.mul(scalar.raise(c), (1 << 32) % scalar.p);
        let c = Entry::new(scalar, scalar.mul(c, scalar.inv_length(blocks)));
        let (len, halves) = (a.len() + b.len() - 1, halves.split_at_mut(blocks / 2));
        let groups = len.div_ceil(passes::GROUP);
        let mut product = Vec::with_capacity(groups);
        vectorised!(self, |k| passes::finish(
            k,
            halves.into(),
            c,
            groups,
            &mut product
        ));
        let mut product = product.into_flattened();
        product.truncate(len);
        product
    }
}
