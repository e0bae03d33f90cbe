//! Products of any length, a [block](super::block) at a time.

use super::block;
use super::kernel::{Kernel, Multiplier, Portable, fold_word};

/// The most words in a block, which leaves registers for the loop.
const MAX_BLOCK: usize = 8;

/// The multiplier for any length. Its code is compiled once, in this crate.
#[derive(Clone, Copy, Default)]
pub(crate) struct Long {
    #[cfg(target_arch = "x86_64")]
    adx: Option<super::processor::Adx>,
}

impl Long {
    /// With this processor's best kernel. The default has the portable one.
    #[inline]
    pub(crate) fn best() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            adx: super::processor::Adx::detect(),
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

// A block needs every register, so each gets a function of its own.

#[inline(never)]
fn product_block<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64], b: &[u64]) {
    block::product::<W>(kernel, wide, a, b);
}

#[inline(never)]
fn square_block<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64]) {
    block::square::<W>(kernel, wide, a);
}

#[inline(never)]
fn divide_block<const W: usize>(kernel: impl Kernel, low: &mut [u64], p: &[u64], factor: u64) {
    block::divide::<W>(kernel, low, p, factor);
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
