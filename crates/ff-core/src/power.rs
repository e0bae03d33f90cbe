//! Exponentiation by sliding windows.

use crate::Ring;
use crate::internal::words;

/// The widest window. A sixth bit saves under 2% at 4096 bits, and doubles the table.
const MAX_WIDTH: usize = 5;

/// From this length, a run of leading ones is cheaper by doubling its length than by windows.
/// Primes just below a power of two give such exponents.
const LONG_RUN: usize = 32;

/// The width that minimises the table's 2^(w-1) products plus the windows' bits / (w+1), for the
/// low `bits` of the exponent, which has only ones above them.
fn best_width(exponent: &[u64], bits: usize, max_width: usize) -> usize {
    let all_ones: usize = exponent.iter().map(|word| word.count_ones() as usize).sum();
    let ones = all_ones - (words::bit_len(exponent) - bits);
    let cost = |&width: &usize| match width {
        1 => ones,
        _ => (1 << (width - 1)) + ones.min(bits / (width + 1) + 1),
    };
    (1..=max_width).min_by_key(cost).unwrap_or(1)
}

/// The steps of an exponent from the top: square so many times, then multiply by the odd power
/// with this index, if any.
struct Windows<'a> {
    exponent: &'a [u64],
    width: usize,
    bits_left: usize,
}

impl<'a> Windows<'a> {
    fn new(exponent: &'a [u64], bits: usize, max_width: usize) -> Self {
        Self {
            exponent,
            width: best_width(exponent, bits, max_width),
            bits_left: bits,
        }
    }

    fn table_len(&self) -> usize {
        1 << (self.width - 1)
    }
}

impl Iterator for Windows<'_> {
    type Item = (usize, Option<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.bits_left;
        let top = words::bit_len_below(self.exponent, start);
        if top == 0 {
            self.bits_left = 0;
            return (start > 0).then_some((start, None));
        }
        let low = top.saturating_sub(self.width);
        let window = words::bits_at(self.exponent, low, top - low);
        let zeros = window.trailing_zeros() as usize;
        self.bits_left = low + zeros;
        Some((
            start - self.bits_left,
            Some((window >> (zeros + 1)) as usize),
        ))
    }
}

pub(crate) fn sliding_window<R: Ring>(ring: &R, a: &R::Elem, exponent: &[u64]) -> R::Elem {
    walk(
        a,
        exponent,
        |a, b| ring.mul(a, b),
        |a, n| ring.square_n(a, n),
    )
    .unwrap_or_else(|| ring.one())
}

/// `a` to a nonzero power. The order of operations depends on the exponent alone.
pub(crate) fn walk<E: Clone>(
    a: &E,
    exponent: &[u64],
    mul: impl Fn(&E, &E) -> E,
    square_n: impl Fn(&E, usize) -> E,
) -> Option<E> {
    let bits = words::bit_len(exponent);
    let run = (0..bits)
        .rev()
        .take_while(|&bit| words::bit(exponent, bit))
        .count();
    let run = if run >= LONG_RUN { run } else { 0 };
    let mut windows = Windows::new(exponent, bits - run, MAX_WIDTH);
    let mut odd_powers: [Option<E>; 1 << (MAX_WIDTH - 1)] = Default::default();
    odd_powers[0] = Some(a.clone());
    if windows.table_len() > 1 {
        let square = square_n(a, 1);
        for i in 1..windows.table_len() {
            odd_powers[i] = odd_powers[i - 1].as_ref().map(|last| mul(last, &square));
        }
    }
    let odd_power = |index: Option<usize>| odd_powers[index?].as_ref();
    let first = match run.checked_ilog2() {
        None => odd_power(windows.next()?.1)?.clone(),
        // a^(2^k - 1), as k takes the bits of the run's length.
        Some(top) => (0..top).rev().fold(a.clone(), |power, bit| {
            let doubled = mul(&square_n(&power, run >> (bit + 1)), &power);
            if run >> bit & 1 == 1 {
                mul(&square_n(&doubled, 1), a)
            } else {
                doubled
            }
        }),
    };
    Some(windows.fold(first, |power, (squarings, index)| {
        let power = square_n(&power, squarings);
        match odd_power(index) {
            Some(factor) => mul(&power, factor),
            None => power,
        }
    }))
}

/// The same walk on the slice operations, a block at a time, so that the table stays in L1.
pub(crate) fn sliding_window_slice<R: Ring<Elem: Copy>>(
    ring: &R,
    values: &mut [R::Elem],
    exponent: &[u64],
) {
    const BLOCK: usize = 128;
    const WIDTH: usize = 3;
    let mut odd_powers = [[ring.zero(); BLOCK]; 1 << (WIDTH - 1)];
    for block in values.chunks_mut(BLOCK) {
        let (mut windows, length) = (
            Windows::new(exponent, words::bit_len(exponent), WIDTH),
            block.len(),
        );
        odd_powers[0][..length].copy_from_slice(block);
        ring.square_slice(block, usize::from(windows.table_len() > 1));
        for i in 1..windows.table_len() {
            odd_powers[i] = odd_powers[i - 1];
            ring.mul_slice(&mut odd_powers[i], block);
        }
        match windows.next() {
            Some((_, Some(index))) => block.copy_from_slice(&odd_powers[index][..length]),
            _ => block.fill(ring.one()),
        }
        for (squarings, index) in windows {
            ring.square_slice(block, squarings);
            if let Some(index) = index {
                ring.mul_slice(block, &odd_powers[index]);
            }
        }
    }
}

/// Right to left, for fields so small that latency is all: the products overlap the squarings.
#[inline]
pub(crate) fn right_to_left<R: Ring<Elem: Copy>>(
    ring: &R,
    a: &R::Elem,
    exponent: &[u64],
) -> R::Elem {
    let (mut power, mut square) = (ring.one(), *a);
    for i in 0..words::bit_len(exponent) {
        let factor = core::hint::select_unpredictable(words::bit(exponent, i), square, ring.one());
        square = ring.square(&square);
        power = ring.mul(&power, &factor);
    }
    power
}
