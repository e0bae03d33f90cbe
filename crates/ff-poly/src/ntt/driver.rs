//! Whole transforms on any kernel: depth first, so that each part is finished while it is in
//! cache, and truncated as in van der Hoeven's "The truncated Fourier transform and applications".

use alloc::boxed::Box;

use ff_core::internal::Montgomery;
use ff_core::internal::integers::two_adic_root_u64;

use super::kernel::Kernel;
use super::passes;
use super::twiddles::{ByLength, LEAF_BLOCKS, Twiddles, shorter_root};
use super::{Block, Ntt, Pointwise};

/// Runs a loop with the instructions of the kernel, which it names `$k`.
macro_rules! vectorised {
    ($driver:ident, |$k:ident| $body:expr) => {{
        // Read inside: a copy made out here is stored in halves, which stalls the loads.
        let kernel = &$driver.kernel;
        kernel.run(
            #[inline(always)]
            move || {
                let $k = *kernel;
                $body
            },
        )
    }};
}

/// Sets each block of `$out`, named `$x`, from itself and the blocks beside it in the operands.
macro_rules! update {
    ($k:ident, $out:expr, |$x:ident $(, $name:ident in $operand:ident)*| $value:expr) => {{
        let out: &mut [Block] = $out;
        let len = out.len()$(.min($operand.len()))*;
        $(let $name = &$operand[..len];)*
        for (_i, block) in out[..len].iter_mut().enumerate() {
            let $x = $k.read(block);
            $(let $name = $k.read(&$name[_i]);)*
            *block = $k.write($value);
        }
    }};
}

pub(super) struct Driver<K> {
    kernel: K,
    scalar: Montgomery,
    /// A root of unity whose order is the largest power of two in `p - 1`.
    root: u64,
    tables: ByLength<Twiddles>,
}

impl<K: Kernel> Driver<K> {
    pub fn boxed(kernel: K, scalar: Montgomery) -> Box<dyn Ntt> {
        Box::new(Self {
            kernel,
            scalar,
            root: two_adic_root_u64(scalar.p).0,
            tables: ByLength::default(),
        })
    }

    /// A table for transforms of `blocks`.
    fn table(&self, blocks: usize) -> &Twiddles {
        let len = (blocks * K::LANES).next_power_of_two();
        let build = || Twiddles::new(self.kernel, &self.scalar, self.root(len.ilog2()), len);
        self.tables.at_least(len, build)
    }

    fn forward_whole(&self, table: &Twiddles, data: &mut [Block], index: usize) {
        let len = data.len();
        if len <= LEAF_BLOCKS {
            return vectorised!(self, |k| passes::forward_leaf(k, table, data, index));
        }
        let whole = &mut *data;
        vectorised!(self, |k| passes::top_levels::<K, false>(
            k, table, whole, index
        ));
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            self.forward_whole(table, quarter, 4 * index + i);
        }
    }

    fn inverse_whole(&self, table: &Twiddles, data: &mut [Block], index: usize) {
        let len = data.len();
        if len <= LEAF_BLOCKS {
            return vectorised!(self, |k| passes::inverse_leaf(k, table, data, index));
        }
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            self.inverse_whole(table, quarter, 4 * index + i);
        }
        vectorised!(self, |k| passes::top_levels::<K, true>(
            k, table, data, index
        ));
    }

    fn forward_part(
        &self,
        table: &Twiddles,
        data: &mut [Block],
        index: usize,
        used: usize,
        wanted: usize,
    ) {
        let half = data.len() / 2;
        if half == 1 || (used > half && wanted >= data.len()) {
            return self.forward_whole(table, data, index);
        }
        if used > half {
            let whole = &mut *data;
            vectorised!(self, |k| passes::radix2::<K, false>(k, table, whole, index));
        } else if wanted > half {
            data.copy_within(..half, half);
        }
        let (low, high) = data.split_at_mut(half);
        self.forward_part(table, low, 2 * index, used, wanted);
        if wanted > half {
            self.forward_part(table, high, 2 * index + 1, used, wanted - half);
        }
    }

    /// `data` holds `known` blocks of values, then the later coefficients times the length. Turns
    /// the values into coefficients too. The residues of `a + b x^half` are `a + wb` and `a - wb`.
    fn inverse_part(&self, table: &Twiddles, data: &mut [Block], index: usize, known: usize) {
        if known == data.len() {
            return self.inverse_whole(table, data, index);
        } else if known == 0 {
            return;
        }
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        let w = table.run::<false>(index, 1);
        if let Some(more) = known.checked_sub(half) {
            self.inverse_whole(table, low, 2 * index);
            let (left, right) = (&mut low[more..], &mut high[more..]);
            vectorised!(self, |k| {
                let w = k.splat(w);
                for (a, b) in left.iter_mut().zip(right) {
                    let plus = k.read(a);
                    let minus = k.tighten(k.sub(plus, k.scale(k.read(b), w)));
                    (*a, *b) = (k.write(k.tighten(k.add(plus, minus))), k.write(minus));
                }
            });
            self.inverse_part(table, high, 2 * index + 1, more);
            let (w, left) = (table.run::<true>(index, 1), &mut low[..more]);
            vectorised!(self, |k| passes::butterflies::<K, true>(
                k,
                k.splat(w),
                left,
                high
            ));
        } else {
            let one_half = self.kernel.entry(&self.scalar, self.scalar.inv_length(2));
            let (left, right) = (&mut low[known..], &high[known..]);
            vectorised!(self, |k| {
                let (w, one_half) = (k.splat(w), k.splat(&one_half));
                update!(k, left, |a, b in right| k.scale(k.add(a, k.scale(b, w)), one_half));
            });
            self.inverse_part(table, low, 2 * index, known);
            vectorised!(self, |k| {
                let w = k.splat(w);
                update!(k, &mut low[..known], |plus, b in high| {
                    k.tighten(k.add(plus, k.tighten(k.sub(plus, k.scale(b, w)))))
                });
            });
        }
    }
}

impl<K: Kernel> Ntt for Driver<K> {
    fn scalar(&self) -> &Montgomery {
        &self.scalar
    }

    fn lanes(&self) -> usize {
        K::LANES
    }

    fn radix(&self) -> u64 {
        self.kernel.radix(&self.scalar)
    }

    fn root(&self, log_len: u32) -> u64 {
        shorter_root(&self.scalar, self.root, log_len)
    }

    fn forward(&self, data: &mut [Block], index: usize, used: usize, wanted: usize) {
        let read = used.next_power_of_two().max(2);
        data[used..read].fill(Block::ZERO);
        self.forward_part(
            self.table(data.len() * (index + 1)),
            data,
            index,
            used,
            wanted,
        );
    }

    fn inverse(&self, data: &mut [Block], known: usize) {
        data[known..].fill(Block::ZERO);
        self.inverse_part(self.table(data.len()), data, 0, known);
    }

    fn pointwise(&self, out: &mut [Block], operation: Pointwise<'_>) {
        use Pointwise::*;
        let entry = match operation {
            Scale(c) | Import(c) | Export(c) => self.kernel.entry(&self.scalar, c),
            _ => [0; 2],
        };
        vectorised!(self, |k| {
            let c = k.splat(&entry);
            match operation {
                Add(a) => update!(k, out, |x, a in a| k.tighten(k.add(x, a))),
                Sub(a) => update!(k, out, |x, a in a| k.tighten(k.sub(x, a))),
                Mul(a) => update!(k, out, |x, a in a| k.mul(x, a)),
                Square => update!(k, out, |x| k.mul(x, x)),
                AddProduct(a, b) => {
                    update!(k, out, |x, a in a, b in b| k.tighten(k.add(x, k.mul(a, b))))
                }
                SubProduct(a, b) => {
                    update!(k, out, |x, a in a, b in b| k.tighten(k.sub(x, k.mul(a, b))))
                }
                Scale(_) => update!(k, out, |x| k.scale(x, c)),
                Import(1) => update!(k, out, |x| k.import(x)),
                Import(_) => update!(k, out, |x| k.scale(k.import(x), c)),
                Export(_) => update!(k, out, |x| k.export(k.scale(x, c))),
            }
        });
    }

    fn combine(&self, out: &mut [Block], chunks: &[[Block; 2]], weights: &[[u64; 2]]) {
        vectorised!(self, |k| {
            let mut rest = chunks;
            for out in out.as_chunks_mut::<2>().0 {
                let Some((chunks, later)) = rest.split_at_checked(weights.len()) else {
                    break;
                };
                let mut sums = [k.read(&Block::ZERO); 2];
                // With slack, the sum of a reduced value and six tight ones is still exact.
                for (chunks, weights) in chunks.chunks(6).zip(weights.chunks(6)) {
                    for (pair, weight) in chunks.iter().zip(weights) {
                        for (sum, chunk) in sums.iter_mut().zip(pair) {
                            let term = k.scale(k.import(k.read(chunk)), k.splat(weight));
                            *sum = k.tighten_if(false, k.add(*sum, term));
                        }
                    }
                    sums = [k.tighten(sums[0]), k.tighten(sums[1])];
                }
                (*out, rest) = ([k.write(sums[0]), k.write(sums[1])], later);
            }
        });
    }

    fn weight(&self, w: u64) -> [u64; 2] {
        self.kernel.entry(&self.scalar, w)
    }

    fn unzip(&self, data: &mut [Block]) {
        vectorised!(self, |k| for [a, b] in data.as_chunks_mut().0 {
            let [x, y] = k.transpose::<2>(k.read(a), k.read(b));
            let [x, y] = k.transpose::<4>(x, y);
            let [x, y] = if K::LANES == 8 {
                k.transpose::<8>(x, y)
            } else {
                [x, y]
            };
            (*a, *b) = (k.write(x), k.write(y));
        });
    }

    fn zip(&self, data: &mut [Block]) {
        vectorised!(self, |k| for [a, b] in data.as_chunks_mut().0 {
            let (x, y) = (k.read(a), k.read(b));
            let [x, y] = if K::LANES == 8 {
                k.transpose::<8>(x, y)
            } else {
                [x, y]
            };
            let [x, y] = k.transpose::<4>(x, y);
            let [x, y] = k.transpose::<2>(x, y);
            (*a, *b) = (k.write(x), k.write(y));
        });
    }
}
