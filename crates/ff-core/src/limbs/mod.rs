//! Multi-word Montgomery arithmetic, with R = 2^(64n) for an odd modulus of n words.
//!
//! The algorithms in `montgomery` are written once, on a [`Kernel`] that multiplies a row of words
//! by one word. No branch or address in them depends on a value.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub(crate) mod adx;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod adx4;
pub(crate) mod divsteps;
pub(crate) mod montgomery;
pub(crate) mod uint;

/// The inner loop of multiplication. Slices that go together have one length.
pub(crate) trait Kernel: Copy {
    /// Whether loops over rows are written out, so that the words can stay in registers. Such a
    /// kernel takes at most [`MAX_UNROLLED`] words.
    const UNROLLED: bool;

    /// Adds `a * b` to `sum`, and returns the word carried out.
    fn add_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64;

    /// As `add_row`, where `sum` is zero.
    #[inline(always)]
    fn first_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64 {
        self.add_row(sum, a, b)
    }

    /// Sets `pair` to `2 * pair + a^2 + carry`, and returns what is carried out. Both carries are
    /// at most 2, which the low word of a square always has room for.
    #[inline(always)]
    fn double_and_add_square(self, pair: &mut [u64; 2], a: u64, carry: u64) -> u64 {
        let value = u128::from(pair[0]) | u128::from(pair[1]) << 64;
        let (sum, overflow) =
            (value << 1).overflowing_add(u128::from(a) * u128::from(a) + u128::from(carry));
        *pair = [sum as u64, (sum >> 64) as u64];
        (value >> 127) as u64 + u64::from(overflow)
    }

    /// Copies `source` over `target` if `mask` is all ones, and not if it is zero, without branching.
    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        // The compiler would otherwise see a boolean, and be free to branch on it.
        let mask = core::hint::black_box(mask);
        target
            .iter_mut()
            .zip(source)
            .for_each(|(target, source)| *target ^= (*target ^ source) & mask);
    }
}

/// The most words that an unrolled kernel takes: what x86-64 has registers for.
pub(crate) const MAX_UNROLLED: usize = 9;

/// The kernel for every processor, and the twin of the tuned ones.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Kernel for Portable {
    const UNROLLED: bool = false;

    #[inline(always)]
    fn add_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64 {
        sum.iter_mut().zip(a).fold(0, |carry, (sum, &a)| {
            let high;
            (*sum, high) = a.carrying_mul_add(b, *sum, carry);
            high
        })
    }
}

/// Evaluates `$body` with `$kernel` bound to the best kernel that this processor has for a length
/// that is `$short`, meaning a constant of at most [`MAX_UNROLLED`] words, or is not.
macro_rules! with_kernel {
    ($short:expr, |$kernel:ident| $body:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some(adx) = $crate::limbs::adx::InMemory::detect() {
                if const { $short } {
                    let $kernel = adx.in_registers();
                    break 'chosen $body;
                }
                let $kernel = adx;
                break 'chosen $body;
            }
            #[cfg(not(target_arch = "x86_64"))]
            let _ = $short;
            let $kernel = $crate::limbs::Portable;
            break 'chosen $body;
        }
    };
}
pub(crate) use with_kernel;

/// Adds `b` to `a`, and returns the carry.
#[inline(always)]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    a.iter_mut().zip(b).fold(false, |carry, (a, &b)| {
        let next;
        (*a, next) = add_with_carry(*a, b, carry);
        next
    })
}

/// Subtracts `b` from `a`, and returns the borrow.
#[inline(always)]
pub(crate) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    a.iter_mut().zip(b).fold(false, |borrow, (a, &b)| {
        let next;
        (*a, next) = sub_with_borrow(*a, b, borrow);
        next
    })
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
