//! Products of any length. A block of words stays in registers while the other operand streams
//! past it, so a word of the sum is loaded and stored once for each block, not once for each row.

use core::cell::Cell;

use super::kernel::{ADDEND, Kernel, Multiplier, PLAIN, Portable, fold_word};
use super::short::{cross_products, divide_window};

/// The most words in a block, which leaves registers for the loop.
const MAX_BLOCK: usize = 8;

/// The multiplier for any length. Its code is compiled once, in this crate.
#[derive(Clone, Copy, Default)]
pub(crate) struct Long {
    #[cfg(target_arch = "x86_64")]
    adx: Option<super::adx::Adx>,
}

impl Long {
    /// With this processor's best kernel. The default has the portable one.
    #[inline]
    pub(crate) fn best() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            adx: super::adx::Adx::detect(),
        }
    }
}

/// Runs `$body` for each block of `$n` words, from word `$start`, with its width `W` a constant.
macro_rules! for_each_block {
    ($long:ident, $n:expr, |$kernel:ident, $start:ident| $body:expr) => {
        for ($start, width) in blocks($n) {
            #[cfg(target_arch = "x86_64")]
            if let Some($kernel) = $long.adx {
                for_each_block!(@ width, $body, 1 2 3 4 5 6 7 8);
                continue;
            }
            let $kernel = Portable;
            for_each_block!(@ width, $body, 1 2 3 4 5 6 7 8);
        }
    };
    (@ $width:ident, $body:expr, $($literal:literal)*) => {
        match $width {
            $($literal => {
                const W: usize = $literal;
                $body
            })*
            _ => {}
        }
    };
}

/// The start and width of each block. They are of like widths, as a narrow one is bound by latency.
#[inline(always)]
fn blocks(n: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut start = 0;
    (1..n.div_ceil(MAX_BLOCK) + 1).rev().map(move |left| {
        let width = match n - start {
            rest if left == 1 => rest,
            rest if left == 2 => rest.div_ceil(2),
            _ => MAX_BLOCK,
        };
        start += width;
        (start - width, width)
    })
}

/// Adds `window + block * b` to the first `b.len()` words of `sum`, and writes the W after them.
#[inline(always)]
fn stream<const W: usize>(
    kernel: impl Kernel,
    mut window: [u64; W],
    sum: &mut [u64],
    block: &[u64],
    b: &[u64],
) {
    let (block, (sum, top)) = (&block[..W], sum.split_at_mut(b.len()));
    for (word, &b) in sum.iter_mut().zip(b) {
        *word = kernel.slide::<W, ADDEND>(&mut window, block, b, *word);
    }
    store(top, window);
}

/// With a length that the compiler knows, or it would keep the window in memory all along.
#[inline(always)]
fn store<const W: usize>(target: &mut [u64], window: [u64; W]) {
    for (word, high) in target[..W].iter_mut().zip(window) {
        *word = super::pinned(high);
    }
}

#[inline(never)]
fn product_block<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64], b: &[u64]) {
    stream(kernel, [0; W], wide, a, b);
}

/// Adds the cross products of the first W words of `a` with all of it.
#[inline(never)]
fn square_block<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64]) {
    let ((block, rest), (low, high)) = (a.split_at(W), wide.split_at_mut(W));
    let window = cross_products::<W, ADDEND>(kernel, low, block);
    stream(kernel, window, high, block, rest);
}

/// Divides `low` by 2^(64W) modulo p: the first W words of p find the multiple, which is then the
/// block that the rest of p streams past.
#[inline(never)]
fn divide_block<const W: usize>(kernel: impl Kernel, low: &mut [u64], p: &[u64], factor: u64) {
    let (low, (first, rest)) = (&mut low[..p.len()], p.split_at(W));
    let mut window: [u64; W] = core::array::from_fn(|i| low[i]);
    let multiple = divide_window::<W, PLAIN>(kernel, &mut window, first, factor);
    // Each word of the sum moves down by W.
    let cells = Cell::from_mut(&mut *low).as_slice_of_cells();
    for ((target, source), &word) in cells.iter().zip(&cells[W..]).zip(rest) {
        target.set(kernel.slide::<W, ADDEND>(&mut window, &multiple, word, source.get()));
    }
    store(&mut low[rest.len()..], window);
}

impl Multiplier for Long {
    #[inline(never)]
    fn product(self, wide: &mut [u64], a: &[u64], b: &[u64]) {
        wide[..b.len()].fill(0);
        for_each_block!(self, a.len(), |kernel, start| product_block::<W>(
            kernel,
            &mut wide[start..],
            &a[start..],
            b
        ));
    }

    #[inline(never)]
    fn square(self, wide: &mut [u64], a: &[u64]) {
        wide[..a.len()].fill(0);
        for_each_block!(self, a.len(), |kernel, start| square_block::<W>(
            kernel,
            &mut wide[2 * start..],
            &a[start..]
        ));
        let mut carry = 0;
        for_each_block!(self, a.len(), |kernel, start| {
            carry = kernel.double_and_add_squares::<W>(&mut wide[2 * start..], &a[start..], carry)
        });
    }

    #[inline(always)]
    fn divide<const KNOWN: u8>(self, low: &mut [u64], p: &[u64], factor: u64) {
        self.divide_by_blocks(low, p, factor);
    }

    #[inline(never)]
    fn fold(self, low: &mut [u64], high: &mut [u64], c: u64) {
        let mut carry = 0;
        for_each_block!(self, high.len(), |kernel, start| {
            carry = kernel.add_row::<W>(&mut low[start..], &high[start..], c, carry)
        });
        fold_word(low, high, carry, c);
    }

    #[inline(always)]
    fn with_room(self, spare: &mut [u64], body: impl FnOnce(&mut [u64], &mut [u64])) {
        let (value, wide) = spare.split_at_mut(spare.len() / 3);
        body(value, wide);
    }

    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        Portable.copy_if(target, source, mask);
    }
}

impl Long {
    #[inline(never)]
    fn divide_by_blocks(self, low: &mut [u64], p: &[u64], factor: u64) {
        for_each_block!(self, p.len(), |kernel, _start| divide_block::<W>(
            kernel, low, p, factor
        ));
    }
}
