//! Products and reduction of four words, the size of most curves' fields, each as one block with
//! every word in a register. Squaring so is a quarter faster than going row by row, which is the
//! twin, and a block is cheap for the compiler to inline.

use core::arch::asm;

use super::kernel::{ZERO_BELOW_TOP, ZERO_FIRST};
use super::processor::Adx;

/// Adds rdx times the four words at `$words` to four registers, and carries into `$t4`, which is
/// zero by then. Both carry flags start clear.
#[rustfmt::skip]
macro_rules! add_row {
    ($words:literal, $t0:literal $t1:literal $t2:literal $t3:literal $t4:literal) => {
        concat!(
            "mulx {high}, {low}, [", $words, "] \n adox ", $t0, ", {low} \n adcx ", $t1, ", {high} \n",
            "mulx {high}, {low}, [", $words, " + 8] \n adox ", $t1, ", {low} \n adcx ", $t2, ", {high} \n",
            "mulx {high}, {low}, [", $words, " + 16] \n adox ", $t2, ", {low} \n adcx ", $t3, ", {high} \n",
            "mulx {high}, {low}, [", $words, " + 24] \n adox ", $t3, ", {low} \n",
            "adcx {high}, ", $t4, "\n adox ", $t4, ", {high}",
        )
    };
}

/// One row of the reduction. It clears `$t0`, which then takes the new top word.
#[rustfmt::skip]
macro_rules! reduction_row {
    ($t0:literal $t1:literal $t2:literal $t3:literal) => {
        concat!(
            "mov rdx, ", $t0, "\n imul rdx, {factor} \n xor {low:e}, {low:e} \n",
            add_row!("{p}", $t0 $t1 $t2 $t3 $t0),
        )
    };
}

/// [`reduction_row`] that skips the words which `{known}` says are zero.
#[rustfmt::skip]
macro_rules! sparse_row {
    ($t0:literal $t1:literal $t2:literal $t3:literal) => {
        concat!(
            "mov rdx, ", $t0, "\n",
            ".if {zero_first} \n xor ", $t0, ", ", $t0, "\n .else \n",
            "imul rdx, {factor} \n xor {low:e}, {low:e} \n",
            "mulx {high}, {low}, [{p}] \n adox ", $t0, ", {low} \n adcx ", $t1, ", {high} \n .endif \n",
            "mulx {high}, {low}, [{p} + 8] \n adox ", $t1, ", {low} \n adcx ", $t2, ", {high} \n",
            ".if {zero_third} \n adox ", $t2, ", ", $t0, "\n adcx ", $t3, ", ", $t0, "\n .else \n",
            "mulx {high}, {low}, [{p} + 16] \n adox ", $t2, ", {low} \n adcx ", $t3, ", {high} \n .endif \n",
            "mulx {high}, {low}, [{p} + 24] \n adox ", $t3, ", {low} \n",
            "adcx {high}, ", $t0, "\n adox ", $t0, ", {high}",
        )
    };
}

/// Adds `a` times word `$i` of `b` to four words, and starts `$t4`.
#[rustfmt::skip]
macro_rules! product_row {
    ($i:literal, $t0:literal $t1:literal $t2:literal $t3:literal $t4:literal) => {
        concat!(
            "mov rdx, [{b} + 8 * ", $i, "] \n xor ", $t4, ", ", $t4, "\n",
            add_row!("{a}", $t0 $t1 $t2 $t3 $t4),
        )
    };
}

impl Adx {
    /// `a * b`.
    #[inline(always)]
    pub(crate) fn product4(self, a: &[u64], b: &[u64]) -> [u64; 8] {
        let (a, b, mut t) = (a[..4].as_ptr(), b[..4].as_ptr(), [0; 8]);
        // SAFETY: `self` proves ADX and BMI2, and the code reads only the four words of each.
        unsafe {
            asm!(
                "mov rdx, [{b}]",
                "mulx {t1}, {t0}, [{a}]",
                "mulx {t2}, {low}, [{a} + 8]", "add {t1}, {low}",
                "mulx {t3}, {low}, [{a} + 16]", "adc {t2}, {low}",
                "mulx {t4}, {low}, [{a} + 24]", "adc {t3}, {low}", "adc {t4}, 0",
                product_row!(1, "{t1}" "{t2}" "{t3}" "{t4}" "{t5}"),
                product_row!(2, "{t2}" "{t3}" "{t4}" "{t5}" "{t6}"),
                product_row!(3, "{t3}" "{t4}" "{t5}" "{t6}" "{t7}"),
                a = in(reg) a, b = in(reg) b,
                t0 = out(reg) t[0], t1 = out(reg) t[1], t2 = out(reg) t[2], t3 = out(reg) t[3],
                t4 = out(reg) t[4], t5 = out(reg) t[5], t6 = out(reg) t[6], t7 = out(reg) t[7],
                low = out(reg) _, high = out(reg) _, out("rdx") _,
                options(pure, readonly, nostack),
            );
        }
        t
    }

    /// `a * a`.
    #[inline(always)]
    pub(crate) fn square4(self, a: &[u64]) -> [u64; 8] {
        let mut t = [0; 8];
        // SAFETY: `self` proves ADX and BMI2, and the code touches only registers.
        unsafe {
            asm!(
                // The six cross products, into t1 to t6, on both chains of carries.
                "xor {high:e}, {high:e}",
                "mov rdx, {a2}",
                "mulx {t3}, {t2}, {a0}",
                "mulx {t4}, {low}, {a1}", "adox {t3}, {low}",
                "mulx {t6}, {t5}, {a3}",
                "mov rdx, {a0}",
                "mulx {low}, {t1}, {a1}", "adcx {t2}, {low}",
                "mulx rdx, {low}, {a3}", "adcx {t3}, {low}", "adcx {t4}, rdx",
                "mov rdx, {a1}",
                "mulx rdx, {low}, {a3}", "adox {t4}, {low}", "adox {t5}, rdx",
                "adcx {t5}, {high}", "adox {t6}, {high}", "adcx {t6}, {high}",
                // One chain doubles them, and the other adds the squares.
                "xor {high:e}, {high:e}",
                "mov rdx, {a0}", "mulx rdx, {a0}, rdx",
                "adcx {t1}, {t1}", "adox {t1}, rdx",
                "mov rdx, {a1}", "mulx rdx, {low}, rdx",
                "adcx {t2}, {t2}", "adox {t2}, {low}", "adcx {t3}, {t3}", "adox {t3}, rdx",
                "mov rdx, {a2}", "mulx rdx, {low}, rdx",
                "adcx {t4}, {t4}", "adox {t4}, {low}", "adcx {t5}, {t5}", "adox {t5}, rdx",
                "mov rdx, {a3}", "mulx {a3}, {low}, rdx",
                "adcx {t6}, {t6}", "adox {t6}, {low}",
                "adcx {a3}, {high}", "adox {a3}, {high}",
                a0 = inout(reg) a[0] => t[0],
                a1 = in(reg) a[1],
                a2 = in(reg) a[2],
                a3 = inout(reg) a[3] => t[7],
                t1 = out(reg) t[1], t2 = out(reg) t[2], t3 = out(reg) t[3],
                t4 = out(reg) t[4], t5 = out(reg) t[5], t6 = out(reg) t[6],
                low = out(reg) _, high = out(reg) _, out("rdx") _,
                options(pure, nomem, nostack),
            );
        }
        t
    }

    /// [`Multiplier::fold`](super::Multiplier::fold).
    #[inline(always)]
    pub(crate) fn fold4(self, low: &mut [u64], high: &[u64], c: u64) {
        let mut t = [low[0], low[1], low[2], low[3]];
        // SAFETY: `self` proves ADX and BMI2, and the code touches only registers.
        unsafe {
            asm!(
                "xor {top:e}, {top:e}",
                "mulx {a0}, {low}, {a0}", "adox {t0}, {low}", "adcx {t1}, {a0}",
                "mulx {a1}, {low}, {a1}", "adox {t1}, {low}", "adcx {t2}, {a1}",
                "mulx {a2}, {low}, {a2}", "adox {t2}, {low}", "adcx {t3}, {a2}",
                "mulx {a3}, {low}, {a3}", "adox {t3}, {low}", "adcx {a3}, {top}", "adox {top}, {a3}",
                "mulx {top}, {low}, {top}",
                // The low words with c once more, in case the sum carries out.
                "mov {a0}, {t0}", "mov {a1}, {t1}",
                "add {a0}, rdx", "adc {a1}, 0", "add {a0}, {low}", "adc {a1}, {top}",
                "add {t0}, {low}", "adc {t1}, {top}", "adc {t2}, 0", "adc {t3}, 0",
                "cmovc {t0}, {a0}", "cmovc {t1}, {a1}",
                t0 = inout(reg) t[0], t1 = inout(reg) t[1], t2 = inout(reg) t[2], t3 = inout(reg) t[3],
                a0 = inout(reg) high[0] => _, a1 = inout(reg) high[1] => _,
                a2 = inout(reg) high[2] => _, a3 = inout(reg) high[3] => _,
                top = out(reg) _, low = out(reg) _, in("rdx") c,
                options(pure, nomem, nostack),
            );
        }
        low.copy_from_slice(&t);
    }

    /// [`Multiplier::divide`](super::Multiplier::divide).
    #[inline(always)]
    pub(crate) fn divide4<const KNOWN: u8>(self, low: &mut [u64], p: &[u64], factor: u64) {
        let (p, mut t) = (p[..4].as_ptr(), [low[0], low[1], low[2], low[3]]);
        // SAFETY: `self` proves ADX and BMI2, and the code reads only the four words of `p`.
        unsafe {
            asm!(
                sparse_row!("{t0}" "{t1}" "{t2}" "{t3}"),
                sparse_row!("{t1}" "{t2}" "{t3}" "{t0}"),
                sparse_row!("{t2}" "{t3}" "{t0}" "{t1}"),
                sparse_row!("{t3}" "{t0}" "{t1}" "{t2}"),
                t0 = inout(reg) t[0], t1 = inout(reg) t[1], t2 = inout(reg) t[2], t3 = inout(reg) t[3],
                p = in(reg) p,
                factor = in(reg) factor,
                zero_first = const KNOWN & ZERO_FIRST,
                zero_third = const KNOWN & ZERO_BELOW_TOP,
                low = out(reg) _, high = out(reg) _, out("rdx") _,
                options(pure, readonly, nostack),
            );
        }
        low.copy_from_slice(&t);
    }

    /// `t / R` modulo p, for `t` below pR.
    #[inline(always)]
    pub(crate) fn reduce4(self, mut t: [u64; 8], p: &[u64], factor: u64) -> [u64; 4] {
        let p = p[..4].as_ptr();
        // SAFETY: `self` proves ADX and BMI2, and the code reads only the four words of `p`.
        unsafe {
            asm!(
                reduction_row!("{t0}" "{t1}" "{t2}" "{t3}"),
                reduction_row!("{t1}" "{t2}" "{t3}" "{t0}"),
                reduction_row!("{t2}" "{t3}" "{t0}" "{t1}"),
                reduction_row!("{t3}" "{t0}" "{t1}" "{t2}"),
                "xor {low:e}, {low:e}",
                "add {t0}, {t4}", "adc {t1}, {t5}", "adc {t2}, {t6}", "adc {t3}, {t7}", "adc {low}, 0",
                // Keep the sum less p, unless that borrows.
                "mov {t4}, {t0}", "mov {t5}, {t1}", "mov {t6}, {t2}", "mov {t7}, {t3}",
                "sub {t4}, [{p}]", "sbb {t5}, [{p} + 8]", "sbb {t6}, [{p} + 16]", "sbb {t7}, [{p} + 24]", "sbb {low}, 0",
                "cmovnc {t0}, {t4}", "cmovnc {t1}, {t5}", "cmovnc {t2}, {t6}", "cmovnc {t3}, {t7}",
                t0 = inout(reg) t[0], t1 = inout(reg) t[1], t2 = inout(reg) t[2], t3 = inout(reg) t[3],
                t4 = inout(reg) t[4] => _, t5 = inout(reg) t[5] => _, t6 = inout(reg) t[6] => _, t7 = inout(reg) t[7] => _,
                p = in(reg) p,
                factor = in(reg) factor,
                low = out(reg) _, high = out(reg) _, out("rdx") _,
                options(pure, readonly, nostack),
            );
        }
        [t[0], t[1], t[2], t[3]]
    }
}
