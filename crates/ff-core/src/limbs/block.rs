//! One block of a long product. Its W words stay in registers while the other operand streams past,
//! so a word of the sum is loaded and stored once for each block, not once for each row.

use core::cell::Cell;

use super::kernel::{ADDEND, Kernel, PLAIN};
use super::short::{cross_products, divide_window};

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

/// Adds the first W words of `a` times `b`.
#[inline(always)]
pub(super) fn product<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64], b: &[u64]) {
    stream(kernel, [0; W], wide, a, b);
}

/// Adds the cross products of the first W words of `a` with all of it.
#[inline(always)]
pub(super) fn square<const W: usize>(kernel: impl Kernel, wide: &mut [u64], a: &[u64]) {
    let ((block, rest), (low, high)) = (a.split_at(W), wide.split_at_mut(W));
    let window = cross_products::<W, ADDEND>(kernel, low, block);
    stream(kernel, window, high, block, rest);
}

/// Divides `low` by 2^(64W) modulo p: the first W words of p find the multiple, which is then the
/// block that the rest of p streams past.
#[inline(always)]
pub(super) fn divide<const W: usize>(kernel: impl Kernel, low: &mut [u64], p: &[u64], factor: u64) {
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
