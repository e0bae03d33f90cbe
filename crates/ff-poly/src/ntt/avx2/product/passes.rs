//! The loops of a whole product. All are inlined into a function that enables the instructions.

use alloc::vec::Vec;

use super::lanes::{Factor, Lanes, SIGN};
use super::tables::{Entry, Pair, Tables};
use crate::ntt::Block;
use crate::ntt::avx2::vector::Vector;

/// The pairs of blocks that are prepared at once: a load across two recent stores would stall.
const BATCH: usize = 16;

/// The twiddles of a block, and of its halves. `None` is block 0's, which is 1.
type Twiddles = [Option<Factor>; 3];

/// Runs `$body` with the [`Twiddles`] of block `$index`, compiled apart for block 0.
macro_rules! with_twiddles {
    ($k:ident, $table:expr, $index:ident, |$twiddles:ident| $body:expr) => {{
        let (table, i): (&[Entry], _) = (&$table, $index);
        let high = Some($k.splat(table[2 * i + 1]));
        if i == 0 {
            let $twiddles: Twiddles = [None, None, high];
            $body
        } else {
            let $twiddles = [Some($k.splat(table[i])), Some($k.splat(table[2 * i])), high];
            $body
        }
    }};
}

/// One level of each part of `len` blocks of block `index`, `N` butterflies at a time.
#[inline(always)]
pub(super) fn radix2<const INVERSE: bool, const N: usize>(
    k: Lanes,
    tables: &Tables,
    data: &mut [Block],
    index: usize,
    len: usize,
) {
    let first = index * (data.len() >> len.trailing_zeros());
    let (mut rest, mut twiddles) = (data, tables.twiddles[usize::from(INVERSE)][first..].iter());
    if index == 0 {
        let part;
        (part, rest) = rest.split_at_mut(len);
        halves::<INVERSE, 1>(k, part, None);
        twiddles.next();
    }
    for (part, &w) in rest.chunks_exact_mut(len).zip(twiddles) {
        halves::<INVERSE, N>(k, part, Some(k.splat(w)));
    }
}

#[inline(always)]
fn halves<const INVERSE: bool, const N: usize>(k: Lanes, data: &mut [Block], w: Option<Factor>) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (low, high) in low
        .as_chunks_mut::<N>()
        .0
        .iter_mut()
        .zip(high.as_chunks_mut::<N>().0)
    {
        for (a, b) in low.iter_mut().zip(high) {
            let pair = [k.read(a), k.read(b)];
            let [x, y] = if INVERSE {
                k.join(pair, w)
            } else {
                k.split(pair, w)
            };
            (*a, *b) = (x.into_block(), y.into_block());
        }
    }
}

/// Two levels of block `index`.
#[inline(always)]
pub(super) fn radix4<const INVERSE: bool>(
    k: Lanes,
    tables: &Tables,
    data: &mut [Block],
    index: usize,
) {
    let rows = quarters(data);
    let len = rows[0].len();
    with_twiddles!(
        k,
        tables.twiddles[usize::from(INVERSE)],
        index,
        |twiddles| {
            // Each column is begun a turn ahead, or the units would wait on its chain of products.
            let mut ahead = first_level::<INVERSE>(k, column(k, &rows, 0), twiddles);
            for i in 1..len {
                let next = first_level::<INVERSE>(k, column(k, &rows, i), twiddles);
                let [a, b, c, d] = second_level::<INVERSE>(k, ahead, twiddles);
                (
                    rows[0][i - 1],
                    rows[1][i - 1],
                    rows[2][i - 1],
                    rows[3][i - 1],
                ) = (a, b, c, d);
                ahead = next;
            }
            let last = second_level::<INVERSE>(k, ahead, twiddles);
            for (row, block) in rows.into_iter().zip(last) {
                row[len - 1] = block;
            }
        }
    );
}

/// The first two levels of block `index`, 0 or 1, from `terms`, which are tight, to `rows`.
#[inline(always)]
pub(super) fn first_levels(
    k: Lanes,
    tables: &Tables,
    terms: [&[[u32; 8]]; 4],
    rows: [&mut [Block]; 4],
    index: usize,
) {
    let [r0, r1, r2, r3] = rows;
    let len = r0.len();
    let (r1, r2, r3) = (&mut r1[..len], &mut r2[..len], &mut r3[..len]);
    let [t0, t1, t2, t3] = terms.map(|row| &row[..len]);
    with_twiddles!(k, tables.twiddles[0], index, |twiddles| for i in 0..len {
        let [y0, y2] = k.split_tight([k.cpu.load32(&t0[i]), k.cpu.load32(&t2[i])], twiddles[0]);
        let [y1, y3] = k.split_tight([k.cpu.load32(&t1[i]), k.cpu.load32(&t3[i])], twiddles[0]);
        [r0[i], r1[i], r2[i], r3[i]] = second_level::<false>(k, [y0, y1, y2, y3], twiddles);
    });
}

#[inline(always)]
pub(super) fn quarters(data: &mut [Block]) -> [&mut [Block]; 4] {
    let len = data.len() / 4;
    let (left, right) = data.split_at_mut(2 * len);
    let ((a, b), (c, d)) = (left.split_at_mut(len), right.split_at_mut(len));
    [a, &mut b[..len], c, &mut d[..len]]
}

#[inline(always)]
fn column(k: Lanes, [a, b, c, d]: &[&mut [Block]; 4], i: usize) -> [Vector; 4] {
    [k.read(&a[i]), k.read(&b[i]), k.read(&c[i]), k.read(&d[i])]
}

#[inline(always)]
fn first_level<const INVERSE: bool>(
    k: Lanes,
    [a, b, c, d]: [Vector; 4],
    [whole, low, high]: Twiddles,
) -> [Vector; 4] {
    if INVERSE {
        let [[a, b], [c, d]] = [k.join([a, b], low), k.join([c, d], high)];
        [a, b, c, d]
    } else {
        let [[a, c], [b, d]] = [k.split([a, c], whole), k.split([b, d], whole)];
        [a, b, c, d]
    }
}

#[inline(always)]
fn second_level<const INVERSE: bool>(
    k: Lanes,
    [mut a, mut b, mut c, mut d]: [Vector; 4],
    [whole, low, high]: Twiddles,
) -> [Block; 4] {
    if INVERSE {
        [[a, c], [b, d]] = [k.join([a, c], whole), k.join([b, d], whole)];
    } else {
        [[a, b], [c, d]] = [k.split([a, b], low), k.split([c, d], high)];
    }
    [
        a.into_block(),
        b.into_block(),
        c.into_block(),
        d.into_block(),
    ]
}

/// For each half of a pair: `wb` and `b`, so that no load spans two lines. Then the halves of `a`.
type Operands = [Block; 6];

#[repr(align(64))]
struct Batch([Operands; BATCH]);

/// Sets each pair of blocks of `a` to twice its product with that of `b`, or else with itself,
/// over 2^96. Loose to tight.
#[inline(always)]
pub(super) fn multiply_pairs(k: Lanes, pairs: &[Pair], a: &mut [Block], b: Option<&[Block]>) {
    let Batch(batch) = &mut Batch([[Block::ZERO; 6]; BATCH]);
    let batches = a
        .as_chunks_mut::<2>()
        .0
        .chunks_mut(BATCH)
        .zip(pairs.chunks(BATCH));
    for (i, (a, pairs)) in batches.enumerate() {
        let b = b.map_or(&*a, |b| &b.as_chunks().0[i * BATCH..]);
        for (((a, b), pair), operands) in a.iter().zip(b).zip(pairs).zip(&mut *batch) {
            let (b, a) = (last_level(k, b, pair), last_level(k, a, pair));
            for j in 0..2 {
                operands[2 * j] = k.scale_biased(b[j], k.splat(pair.wraps[j])).into_block();
                operands[2 * j + 1] = k.shrink(b[j]).into_block();
                operands[4 + j] = k.shrink(a[j]).into_block();
            }
        }
        for (a, operands) in a.iter_mut().zip(&*batch) {
            let words = Block::half_words(operands);
            for j in 0..2 {
                a[j] = k
                    .convolve(&words[32 + 8 * j..], &words[16 * j..])
                    .into_block();
            }
        }
        for ([a, b], pair) in a.iter_mut().zip(pairs) {
            let x = k.tighten(k.read(a).add32(k.cpu.splat32(pair.allowances[0])));
            let y = k.tighten(k.read(b).add32(k.cpu.splat32(pair.allowances[1])));
            let [x, y] = k.join([x, y], Some(k.splat(pair.join)));
            (*a, *b) = (x.into_block(), y.into_block());
        }
    }
}

/// The halves of a pair of blocks over 2^16, with no skew but a bias of 2^15.
#[inline(always)]
fn last_level(k: Lanes, [a, b]: &[Block; 2], pair: &Pair) -> [Vector; 2] {
    let [x, y] = k.split_tight([k.shrink(k.read(a)), k.read(b)], Some(k.splat(pair.split)));
    [
        x.add32(k.cpu.splat32(pair.corrections[0])),
        y.add32(k.cpu.splat32(pair.corrections[1])),
    ]
}

/// The terms that [`finish`] appends at once.
pub(super) const GROUP: usize = 32;

/// Appends the last level of the inverse transform, times `c`, in `0..p`, until `out` has `len` groups.
#[inline(always)]
pub(super) fn finish(
    k: Lanes,
    [low, high]: [&mut [Block]; 2],
    c: Entry,
    len: usize,
    out: &mut Vec<[u32; GROUP]>,
) {
    let (c, bias, mut group) = (k.splat(c), k.cpu.splat32(SIGN), [0; GROUP]);
    let (low, high) = (
        low.as_chunks::<{ GROUP / 8 }>().0,
        high.as_chunks_mut::<{ GROUP / 8 }>().0,
    );
    for (low, high) in low.iter().zip(&mut *high) {
        for ((a, b), terms) in low.iter().zip(high).zip(group.as_chunks_mut().0) {
            let (x, y) = (k.read(a).add32(bias), k.read(b));
            *b = x.sub32(y).into_block();
            *terms = k.unsigned(k.scale_biased(x.add32(y), c)).into_half_words();
        }
        out.push(group);
    }
    for high in high.iter().take(len - low.len()) {
        for (difference, terms) in high.iter().zip(group.as_chunks_mut().0) {
            *terms = k
                .unsigned(k.scale_biased(k.read(difference), c))
                .into_half_words();
        }
        out.push(group);
    }
}
