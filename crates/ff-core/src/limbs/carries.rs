//! Sums and differences of words. No branch or address depends on a value.

/// The words in one chain of carries. A loop saves the flag between chains, which costs two cycles.
const CHAIN: usize = 4;

/// Sets each word of `a` by `step` from it and the word of `b`, and returns the last carry.
#[inline(always)]
fn chain(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let run = |carry: bool, a: &mut [u64], b: &[u64]| {
        a.iter_mut().zip(b).fold(carry, |carry, (a, &b)| {
            let next;
            (*a, next) = step(*a, b, carry);
            next
        })
    };
    let length = a.len().min(b.len());
    let (a_chains, a) = a[..length].as_chunks_mut::<CHAIN>();
    let (b_chains, b) = b[..length].as_chunks::<CHAIN>();
    let chains = a_chains.iter_mut().zip(b_chains);
    run(chains.fold(false, |carry, (a, b)| run(carry, a, b)), a, b)
}

/// Adds `b` to `a`, and returns the carry.
#[inline(always)]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, add_with_carry)
}

/// Subtracts `b` from `a`, and returns the borrow.
#[inline(always)]
pub(crate) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, sub_with_borrow)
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
