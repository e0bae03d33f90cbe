//! Loops of butterflies. All are inlined into a function that enables the kernel's instructions.

use super::Block;
use super::kernel::Kernel;
use super::twiddles::Twiddles;

/// One level of block `index`.
#[inline(always)]
pub(super) fn radix2<K: Kernel, const INVERSE: bool>(
    k: K,
    table: &Twiddles,
    data: &mut [Block],
    index: usize,
) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    butterflies::<K, INVERSE>(k, k.splat(table.run::<INVERSE>(index, 1)), low, high);
}

/// Splits or joins `low[i]` and `high[i]`.
#[inline(always)]
pub(super) fn butterflies<K: Kernel, const INVERSE: bool>(
    k: K,
    w: K::Factor,
    low: &mut [Block],
    high: &mut [Block],
) {
    for (a, b) in low.iter_mut().zip(high) {
        let pair = [k.read(a), k.read(b)];
        let [x, y] = if INVERSE {
            k.join(pair, Some(w), true)
        } else {
            k.split(pair, Some(w), true)
        };
        (*a, *b) = (k.write(x), k.write(y));
    }
}

/// Two levels of each part of `len` blocks of block `index`.
#[inline(always)]
fn radix4<K: Kernel, const INVERSE: bool>(
    k: K,
    table: &Twiddles,
    data: &mut [Block],
    index: usize,
    len: usize,
) {
    let count = data.len() >> len.trailing_zeros();
    let outer = table.run::<INVERSE>(index, count).chunks_exact(K::WIDTH);
    let inner = table
        .run::<INVERSE>(index, 2 * count)
        .chunks_exact(2 * K::WIDTH);
    let mut rest = data;
    for (outer, inner) in outer.zip(inner) {
        let part;
        if INVERSE {
            (rest, part) = rest.split_at_mut(rest.len() - len);
        } else {
            (part, rest) = rest.split_at_mut(len);
        }
        let (first, second) = (k.splat(inner), k.splat(&inner[K::WIDTH..]));
        let (low, high) = if INVERSE {
            (second, first)
        } else {
            (first, second)
        };
        quarters::<K, INVERSE>(k, part, Some(k.splat(outer)), Some(low), Some(high));
    }
}

/// The first two levels of block `index`. In block 0, three twiddles in four are 1.
#[inline(always)]
pub(super) fn top_levels<K: Kernel, const INVERSE: bool>(
    k: K,
    table: &Twiddles,
    data: &mut [Block],
    index: usize,
) {
    if index == 0 {
        quarters::<K, INVERSE>(
            k,
            data,
            None,
            None,
            Some(k.splat(table.run::<INVERSE>(1, 1))),
        );
    } else {
        radix4::<K, INVERSE>(k, table, data, index, data.len());
    }
}

/// Two levels of one block, given the twiddles of the whole and of its halves.
#[inline(always)]
fn quarters<K: Kernel, const INVERSE: bool>(
    k: K,
    data: &mut [Block],
    whole: Option<K::Factor>,
    low: Option<K::Factor>,
    high: Option<K::Factor>,
) {
    let quarter = data.len() / 4;
    let (left, right) = data.split_at_mut(2 * quarter);
    let ((p0, p1), (p2, p3)) = (left.split_at_mut(quarter), right.split_at_mut(quarter));
    for (((a, b), c), d) in p0.iter_mut().zip(p1).zip(p2).zip(p3) {
        let [x0, x1, x2, x3] = [k.read(a), k.read(b), k.read(c), k.read(d)];
        let [z0, z1, z2, z3];
        if INVERSE {
            let [y0, y1] = k.join([x0, x1], low, false);
            let [y2, y3] = k.join([x2, x3], high, false);
            [z0, z2] = k.join([y0, y2], whole, true);
            [z1, z3] = k.join([y1, y3], whole, true);
        } else {
            let [y0, y2] = k.split([x0, x2], whole, true);
            let [y1, y3] = k.split([x1, x3], whole, false);
            [z0, z1] = k.split([y0, y1], low, false);
            [z2, z3] = k.split([y2, y3], high, false);
        }
        (*a, *b, *c, *d) = (k.write(z0), k.write(z1), k.write(z2), k.write(z3));
    }
}

/// The level inside the vectors at which a pair of blocks holds `N` parts.
#[inline(always)]
fn split_lanes<K: Kernel, const N: usize>(
    k: K,
    table: &Twiddles,
    data: &mut [Block],
    index: usize,
) {
    let entries = table
        .run::<false>(index, data.len() * N / 2)
        .chunks_exact(N * K::WIDTH);
    for ([a, b], entries) in data.as_chunks_mut().0.iter_mut().zip(entries) {
        let pair = k.transpose::<N>(k.read(a), k.read(b));
        let [mut x, mut y] = k.split(pair, Some(k.spread::<N, false>(entries)), false);
        if N == K::LANES {
            (x, y) = (k.tighten(x), k.tighten(y));
        }
        (*a, *b) = (k.write(x), k.write(y));
    }
}

/// Undoes [`split_lanes`].
#[inline(always)]
fn join_lanes<K: Kernel, const N: usize>(k: K, table: &Twiddles, data: &mut [Block], index: usize) {
    let entries = table
        .run::<true>(index, data.len() * N / 2)
        .chunks_exact(N * K::WIDTH);
    for ([a, b], entries) in data.as_chunks_mut().0.iter_mut().rev().zip(entries) {
        let [x, y] = k.join(
            [k.read(a), k.read(b)],
            Some(k.spread::<N, true>(entries)),
            N == 2,
        );
        let [x, y] = k.transpose::<N>(x, y);
        (*a, *b) = (k.write(x), k.write(y));
    }
}

/// Every level of block `index`, which has at most [`LEAF_BLOCKS`].
#[inline(always)]
pub(super) fn forward_leaf<K: Kernel>(k: K, table: &Twiddles, data: &mut [Block], index: usize) {
    let mut len = data.len();
    if len.trailing_zeros() % 2 == 1 {
        radix2::<K, false>(k, table, data, index);
        len /= 2;
    }
    while len > 4 {
        radix4::<K, false>(k, table, data, index, len);
        len /= 4;
    }
    // Written apart so that the inner loop, of one turn, is compiled away.
    if len == 4 {
        radix4::<K, false>(k, table, data, index, 4);
    }
    split_lanes::<K, 2>(k, table, data, index);
    split_lanes::<K, 4>(k, table, data, index);
    if K::LANES == 8 {
        split_lanes::<K, 8>(k, table, data, index);
    }
}

/// Undoes [`forward_leaf`], but for a factor of 2 at each level.
#[inline(always)]
pub(super) fn inverse_leaf<K: Kernel>(k: K, table: &Twiddles, data: &mut [Block], index: usize) {
    if K::LANES == 8 {
        join_lanes::<K, 8>(k, table, data, index);
    }
    join_lanes::<K, 4>(k, table, data, index);
    join_lanes::<K, 2>(k, table, data, index);
    if data.len() >= 4 {
        radix4::<K, true>(k, table, data, index, 4);
    }
    let mut len = 16;
    while len <= data.len() {
        radix4::<K, true>(k, table, data, index, len);
        len *= 4;
    }
    if data.len().trailing_zeros() % 2 == 1 {
        radix2::<K, true>(k, table, data, index);
    }
}
