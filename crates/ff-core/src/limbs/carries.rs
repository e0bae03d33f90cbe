//! Sums and differences of words. No branch or address depends on a value.

use core::array::from_fn;
use core::cell::Cell;

/// The words in one chain of carries. A loop saves the flag between chains, which costs two cycles.
const CHAIN: usize = 8;

/// Sets each word of `target` by `step` from those of `a` and of `b` under `mask`, and returns the
/// last carry. `target` may be `a`.
#[inline(always)]
fn chain(
    target: &[Cell<u64>],
    (a, b): (&[Cell<u64>], &[u64]),
    mask: u64,
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let length = target.len().min(a.len()).min(b.len());
    let (target, a, b) = (&target[..length], &a[..length], &b[..length]);
    let (mut start, mut carry) = (0, false);
    macro_rules! run {
        ($($repeat:ident $width:expr),*) => {$(
            $repeat length - start >= $width {
                let (target, a, b) = (&target[start..][..$width], &a[start..][..$width], &b[start..][..$width]);
                // Masking would clear the flag, so it comes first.
                let b: [u64; $width] = from_fn(|i| b[i] & mask);
                for i in 0..$width {
                    let word;
                    (word, carry) = step(a[i].get(), b[i], carry);
                    target[i].set(word);
                }
                start += $width;
            }
        )*};
    }
    run!(while CHAIN, if 4, if 2, if 1);
    debug_assert_eq!(start, length);
    carry
}

#[inline(always)]
fn cells(words: &mut [u64]) -> &[Cell<u64>] {
    Cell::from_mut(words).as_slice_of_cells()
}

/// Adds `b` to `a`, and returns the carry.
#[inline(always)]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let a = cells(a);
    chain(a, (a, b), u64::MAX, add_with_carry)
}

/// Writes `a + b` to `target`, and returns the carry.
#[inline(always)]
pub(crate) fn sum(target: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
    chain(cells(target), (cells(a), b), u64::MAX, add_with_carry)
}

/// Subtracts `b` from `a`, and returns the borrow.
#[inline(always)]
pub(crate) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    sub_masked(a, b, u64::MAX)
}

/// [`sub`] where `mask` is all ones, and nothing where it is zero.
#[inline(always)]
pub(crate) fn sub_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let a = cells(a);
    chain(a, (a, b), mask, sub_with_borrow)
}

/// All ones or zero, where the compiler cannot see a boolean and so cannot branch on it.
#[inline(always)]
pub(crate) fn mask(bit: bool) -> u64 {
    let mask = sub_with_borrow(0, 0, bit).0;
    if cfg!(target_arch = "x86_64") {
        pinned(mask)
    } else {
        core::hint::black_box(mask)
    }
}

/// Subtracts `b` from `a`, which has the further bit `top`. Returns all ones if that borrows, and
/// otherwise zero, given that the difference has no further bit.
#[inline(always)]
pub(crate) fn sub_to_mask(a: &mut [u64], top: bool, b: &[u64]) -> u64 {
    let borrow = sub(a, b);
    sub_with_borrow(top.into(), 0, borrow).0
}

/// Pins a word to a general register. Left alone, the compiler moves short arrays through vector
/// registers and selects between their addresses, and the stalls cost a third of a multiplication.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn pinned(word: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    let word = {
        let mut word = word;
        // SAFETY: the template is empty.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
        };
        word
    };
    word
}

// On x86-64 only the intrinsics reliably compile to one chain of carries.
#[inline(always)]
fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        let carry = core::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum);
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    a.carrying_add(b, carry)
}

#[inline(always)]
fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut difference = 0;
        let borrow = core::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut difference);
        (difference, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    a.borrowing_sub(b, borrow)
}
