//! Row kernels on MULX, ADCX and ADOX, which run two chains of carries side by side. Their twin is
//! [`Portable`](super::Portable).

use core::arch::asm;

use super::{Kernel, Portable};
use crate::internal::cpu;

/// The kernel for any length, with the sum in memory. A value proves that the processor has ADX.
#[derive(Clone, Copy)]
pub(crate) struct InMemory(());

/// The kernel for short constant lengths, with the sum in registers.
#[derive(Clone, Copy)]
pub(crate) struct InRegisters(());

impl InMemory {
    #[inline(always)]
    pub(crate) fn detect() -> Option<Self> {
        cpu::has_adx().then_some(Self(()))
    }

    #[inline(always)]
    pub(crate) fn in_registers(self) -> InRegisters {
        InRegisters(())
    }

    /// Adds `a * b + carry` to the `LENGTH` words of `sum`, and returns the word carried out.
    #[inline(always)]
    fn add_block<const LENGTH: usize>(
        self,
        sum: &mut [u64],
        a: &[u64],
        b: u64,
        mut carry: u64,
    ) -> u64 {
        let (sum, a) = (&mut sum[..LENGTH], &a[..LENGTH]);
        // SAFETY: `self` proves ADX and BMI2. The code touches LENGTH words of each slice.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                ".set .Lffroot_at, 0",
                ".rept {length}",
                "mulx {high}, {low}, [{a} + .Lffroot_at]",
                "adcx {low}, {carry}",
                "adox {low}, [{sum} + .Lffroot_at]",
                "mov [{sum} + .Lffroot_at], {low}",
                "mov {carry}, {high}",
                ".set .Lffroot_at, .Lffroot_at + 8",
                ".endr",
                "mov {low:e}, 0",
                "adcx {carry}, {low}",
                "adox {carry}, {low}",
                length = const LENGTH,
                a = in(reg) a.as_ptr(),
                sum = in(reg) sum.as_mut_ptr(),
                carry = inout(reg) carry,
                low = out(reg) _,
                high = out(reg) _,
                in("rdx") b,
                options(nostack),
            );
        }
        carry
    }
}

impl Kernel for InMemory {
    const UNROLLED: bool = false;

    #[inline(always)]
    fn add_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64 {
        let ((sum_blocks, sum), (a_blocks, a)) = (sum.as_chunks_mut::<8>(), a.as_chunks::<8>());
        let mut carry = 0;
        for (sum, a) in sum_blocks.iter_mut().zip(a_blocks) {
            carry = self.add_block::<8>(sum, a, b, carry);
        }
        match a.len() {
            1 => self.add_block::<1>(sum, a, b, carry),
            2 => self.add_block::<2>(sum, a, b, carry),
            3 => self.add_block::<3>(sum, a, b, carry),
            4 => self.add_block::<4>(sum, a, b, carry),
            5 => self.add_block::<5>(sum, a, b, carry),
            6 => self.add_block::<6>(sum, a, b, carry),
            7 => self.add_block::<7>(sum, a, b, carry),
            _ => carry,
        }
    }

    #[inline(always)]
    fn double_and_add_square(self, [even, odd]: &mut [u64; 2], a: u64, mut carry: u64) -> u64 {
        // SAFETY: `self` proves ADX and BMI2, and the code touches only registers.
        unsafe {
            asm!(
                "mulx {high}, {low}, rdx",
                "add {low}, {carry}",
                "xor {carry:e}, {carry:e}",
                "adcx {even}, {even}",
                "adox {even}, {low}",
                "adcx {odd}, {odd}",
                "adox {odd}, {high}",
                "mov {low:e}, 0",
                "adcx {carry}, {low}",
                "adox {carry}, {low}",
                even = inout(reg) *even,
                odd = inout(reg) *odd,
                carry = inout(reg) carry,
                low = out(reg) _,
                high = out(reg) _,
                in("rdx") a,
                options(pure, nomem, nostack),
            );
        }
        carry
    }
}

/// One row with `$sum` in registers. Each `$word` takes the low half of its product on the
/// overflow chain, and `$next` the high half on the carry chain.
macro_rules! add_row {
    ($a:ident, $b:ident, $($word:ident $index:literal $next:ident,)* ; $last:ident $last_index:literal) => {{
        let carry: u64;
        // SAFETY: the kernel's value proves ADX and BMI2, and the caller matched the length of `a`
        // to the words named here. Nothing is written to memory.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                $(
                    concat!("mulx {high}, {low}, [{a} + 8 * ", $index, "]"),
                    concat!("adox {", stringify!($word), "}, {low}"),
                    concat!("adcx {", stringify!($next), "}, {high}"),
                )*
                concat!("mulx {high}, {low}, [{a} + 8 * ", $last_index, "]"),
                concat!("adox {", stringify!($last), "}, {low}"),
                "mov {low:e}, 0",
                "adcx {high}, {low}",
                "adox {high}, {low}",
                $($word = inout(reg) *$word,)*
                $last = inout(reg) *$last,
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                high = out(reg) carry,
                in("rdx") $b,
                options(pure, readonly, nostack),
            );
        }
        carry
    }};
}

/// The same row into words that are zero, on one chain.
macro_rules! first_row {
    ($a:ident, $b:ident, $($word:ident $index:literal $next:ident,)* ; $last:ident $last_index:literal) => {{
        let carry: u64;
        // SAFETY: as in `add_row`.
        unsafe {
            asm!(
                concat!("xor {", stringify!($last), ":e}, {", stringify!($last), ":e}"),
                "mulx {high}, {s0}, [{a}]",
                $(
                    concat!("mov {", stringify!($next), "}, {high}"),
                    concat!("mulx {high}, {low}, [{a} + 8 + 8 * ", $index, "]"),
                    concat!("adc {", stringify!($next), "}, {low}"),
                )*
                "adc {high}, 0 /* {low} */",
                $($word = out(reg) *$word,)*
                $last = out(reg) *$last,
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                high = out(reg) carry,
                in("rdx") $b,
                options(pure, readonly, nostack),
            );
        }
        carry
    }};
}

/// Expands `$row` for the length of `$sum`.
macro_rules! by_length {
    ($row:ident, $sum:ident, $a:ident, $b:ident, $($s:ident)*) => {
        by_length!(@ $row, $sum, $a, $b, $($s)*)
    };
    (@ $row:ident, $sum:ident, $a:ident, $b:ident, $s0:ident $s1:ident $s2:ident $s3:ident $s4:ident $s5:ident $s6:ident $s7:ident $s8:ident) => {
        match &mut $sum[..$a.len()] {
            [$s0] => $row!($a, $b, ; $s0 0),
            [$s0, $s1] => $row!($a, $b, $s0 0 $s1, ; $s1 1),
            [$s0, $s1, $s2] => $row!($a, $b, $s0 0 $s1, $s1 1 $s2, ; $s2 2),
            [$s0, $s1, $s2, $s3] => $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, ; $s3 3),
            [$s0, $s1, $s2, $s3, $s4] => $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, $s3 3 $s4, ; $s4 4),
            [$s0, $s1, $s2, $s3, $s4, $s5] => {
                $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, $s3 3 $s4, $s4 4 $s5, ; $s5 5)
            }
            [$s0, $s1, $s2, $s3, $s4, $s5, $s6] => {
                $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, $s3 3 $s4, $s4 4 $s5, $s5 5 $s6, ; $s6 6)
            }
            [$s0, $s1, $s2, $s3, $s4, $s5, $s6, $s7] => {
                $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, $s3 3 $s4, $s4 4 $s5, $s5 5 $s6, $s6 6 $s7, ; $s7 7)
            }
            [$s0, $s1, $s2, $s3, $s4, $s5, $s6, $s7, $s8] => {
                $row!($a, $b, $s0 0 $s1, $s1 1 $s2, $s2 2 $s3, $s3 3 $s4, $s4 4 $s5, $s5 5 $s6, $s6 6 $s7,
                    $s7 7 $s8, ; $s8 8)
            }
            sum => Portable.add_row(sum, $a, $b),
        }
    };
}

impl Kernel for InRegisters {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn add_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64 {
        by_length!(add_row, sum, a, b, s0 s1 s2 s3 s4 s5 s6 s7 s8)
    }

    #[inline(always)]
    fn first_row(self, sum: &mut [u64], a: &[u64], b: u64) -> u64 {
        by_length!(first_row, sum, a, b, s0 s1 s2 s3 s4 s5 s6 s7 s8)
    }

    #[inline(always)]
    fn double_and_add_square(self, pair: &mut [u64; 2], a: u64, carry: u64) -> u64 {
        InMemory(()).double_and_add_square(pair, a, carry)
    }

    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        for (target, &source) in target.iter_mut().zip(source) {
            // SAFETY: it touches only registers.
            unsafe {
                asm!(
                    "test {mask}, {mask}",
                    "cmovnz {target}, {source}",
                    mask = in(reg) mask,
                    source = in(reg) source,
                    target = inout(reg) *target,
                    options(pure, nomem, nostack),
                );
            }
        }
    }
}
