//! Inversion by the division steps of Bernstein and Yang (2019), in variable time. At 256 bits it
//! is several times as fast as crypto-bigint's, against which it is tested.

use super::{add, sub};
use crate::internal::words;

/// Steps taken on the low words alone. Each row of their matrix sums to at most 2^62 in size.
const STEPS: u32 = 62;

/// The low bits of g that one multiple of f can clear: `3f ^ 2` is 1/f to that many.
const CLEARED_BITS: i64 = 5;

/// A signed number in two's complement.
#[derive(Clone, Copy)]
struct Signed<const N: usize> {
    low: [u64; N],
    top: i64,
}

/// `scale / a` modulo the odd `p`, for `scale` below it.
pub(crate) fn divide<const N: usize>(
    scale: &[u64; N],
    a: &[u64; N],
    p: &[u64; N],
) -> Option<[u64; N]> {
    let signed = |low: [u64; N]| Signed { low, top: 0 };
    let inverse = words::invert_word(p[0]);
    // Throughout, f scale = d a and g scale = e a modulo p.
    let (mut f, mut g, mut d, mut e) = (signed(*p), signed(*a), signed([0; N]), signed(*scale));
    let mut delta = 1;
    while g.top != 0 || g.low.iter().any(|&word| word != 0) {
        let [first, second] = steps(&mut delta, f.low[0], g.low[0]);
        (f, g) = (combine(first, &f, &g, 0, p), combine(second, &f, &g, 0, p));
        (d, e) = (
            combine_modulo(first, &d, &e, p, inverse),
            combine_modulo(second, &d, &e, p, inverse),
        );
    }
    if f.top == 0 {
        return (words::trim(&f.low) == [1]).then_some(d.low);
    }
    let mut negative = *p;
    sub(&mut negative, &d.low);
    (f.low == [u64::MAX; N]).then_some(negative)
}

/// The matrix that takes (f, g) to 2^STEPS times their values after that many steps.
fn steps(delta: &mut i64, mut f: u64, mut g: u64) -> [[i64; 2]; 2] {
    let (mut first, mut second, mut left) = ([1_i64, 0], [0_i64, 1], STEPS);
    loop {
        let halvings = (g | 1 << left).trailing_zeros();
        (g, first) = (g >> halvings, first.map(|entry| entry << halvings));
        (*delta, left) = (*delta + i64::from(halvings), left - halvings);
        if left == 0 {
            return [first, second];
        }
        if *delta > 0 {
            (*delta, f, g) = (-*delta, g, f.wrapping_neg());
            (first, second) = (second, first.map(|entry| -entry));
        }
        // No swap can come in the next 1 - delta steps, so their additions of f are made at once.
        let bits = (1 - *delta).min(left.into()).min(CLEARED_BITS);
        let multiple = g.wrapping_mul(f.wrapping_mul(3) ^ 2).wrapping_neg() & ((1 << bits) - 1);
        g = g.wrapping_add(multiple.wrapping_mul(f));
        second = [0, 1].map(|i| second[i] + multiple as i64 * first[i]);
    }
}

/// `(u x + v y + multiple p) / 2^STEPS`, which is exact.
#[inline(always)]
fn combine<const N: usize>(
    [u, v]: [i64; 2],
    x: &Signed<N>,
    y: &Signed<N>,
    multiple: u64,
    p: &[u64; N],
) -> Signed<N> {
    let (u, v, mut sum, mut low) = (i128::from(u), i128::from(v), 0_i128, [0; N]);
    for i in 0..N {
        sum += u * i128::from(x.low[i])
            + v * i128::from(y.low[i])
            + i128::from(multiple) * i128::from(p[i]);
        (low[i], sum) = (sum as u64, sum >> 64);
    }
    sum += u * i128::from(x.top) + v * i128::from(y.top);
    for i in 0..N {
        low[i] = low[i] >> STEPS | low.get(i + 1).copied().unwrap_or(sum as u64) << (64 - STEPS);
    }
    Signed {
        low,
        top: (sum >> STEPS) as i64,
    }
}

/// `(u x + v y) / 2^STEPS` modulo p, where `inverse` is 1/p modulo 2^64.
#[inline(always)]
fn combine_modulo<const N: usize>(
    row: [i64; 2],
    x: &Signed<N>,
    y: &Signed<N>,
    p: &[u64; N],
    inverse: u64,
) -> Signed<N> {
    let low = (row[0] as u64)
        .wrapping_mul(x.low[0])
        .wrapping_add((row[1] as u64).wrapping_mul(y.low[0]));
    let multiple = low.wrapping_mul(inverse).wrapping_neg() & ((1 << STEPS) - 1);
    // This lies between -p and 2p.
    let Signed { mut low, top } = combine(row, x, y, multiple, p);
    if top < 0 {
        add(&mut low, p);
    } else if top > 0 || low.iter().rev().ge(p.iter().rev()) {
        sub(&mut low, p);
    }
    Signed { low, top: 0 }
}
