//! The kernel on MULX, ADCX and ADOX, which run two chains of carries side by side. Its twin is
//! [`Portable`](super::Portable).

use core::arch::asm;

use super::kernel::{ADDEND, FRESH, Kernel, Portable, ZERO_BELOW_TOP, ZERO_FIRST};
use super::processor::Adx;

/// Word `$index` of a row. The high half of its product goes to `$word`, whose old value has moved
/// down to `$below`, so the window slides with no copy.
#[rustfmt::skip]
macro_rules! row_word {
    ($below:ident $word:ident $index:literal) => {
        concat!(
            ".if {fresh} == 0 \n adox {", stringify!($below), "}, {", stringify!($word), "} \n .endif \n",
            ".if ({zeros} >> ", $index, ") & 1 \n",
            "mov {", stringify!($word), ":e}, 0 \n adcx {", stringify!($below), "}, {", stringify!($word), "} \n",
            ".else \n",
            "mulx {", stringify!($word), "}, {low}, [{a} + 8 * ", $index, "] \n adcx {", stringify!($below), "}, {low} \n",
            ".endif",
        )
    };
}

/// [`Kernel::slide`] if the window has just these words.
macro_rules! slide_if {
    ($window:ident $a:ident $b:ident $out:ident, $($below:ident $word:ident $index:literal),*; $top:ident $width:literal) => {
        if const { W == $width }
            && let [$($word),*] = $window
        {
            // SAFETY: the kernel's value proves ADX and BMI2, the caller cut `a` to W words, and
            // nothing is written to memory.
            unsafe {
                asm!(
                    "xor {low:e}, {low:e}",
                    $(row_word!($below $word $index),)*
                    "mov {low:e}, 0",
                    concat!(".if {fresh} == 0 \n adox {", stringify!($top), "}, {low} \n .endif"),
                    concat!("adcx {", stringify!($top), "}, {low}"),
                    $($word = inout(reg) *$word,)*
                    out = inout(reg) $out,
                    a = in(reg) $a.as_ptr(),
                    low = out(reg) _,
                    fresh = const KNOWN & FRESH,
                    zeros = const zero_words(W, KNOWN),
                    in("rdx") $b,
                    options(pure, readonly, nostack),
                );
            }
        }
    };
}

/// A bit for each word of the multiplicand that is known to be zero.
const fn zero_words(width: usize, known: u8) -> usize {
    let below_top = ((known & ZERO_BELOW_TOP != 0) as usize) << width >> 2;
    (known & ZERO_FIRST != 0) as usize | below_top
}

impl Kernel for Adx {
    #[inline(always)]
    fn slide<const W: usize, const KNOWN: u8>(
        self,
        window: &mut [u64],
        a: &[u64],
        b: u64,
        addend: u64,
    ) -> u64 {
        let (window, a) = (&mut window[..W], &a[..W]);
        let mut out = if KNOWN & ADDEND == 0 { 0 } else { addend };
        slide_if!(window a b out, out w0 0; w0 1);
        slide_if!(window a b out, out w0 0, w0 w1 1; w1 2);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2; w2 3);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3; w3 4);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4; w4 5);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5; w5 6);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5, w5 w6 6; w6 7);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5, w5 w6 6, w6 w7 7; w7 8);
        slide_if!(window a b out, out w0 0, w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5, w5 w6 6, w6 w7 7, w7 w8 8; w8 9);
        out
    }

    #[inline(always)]
    fn double_and_add_squares<const W: usize>(
        self,
        wide: &mut [u64],
        a: &[u64],
        mut carry: u64,
    ) -> u64 {
        if const { W < 4 } {
            // So few words are better left in registers.
            return Portable.double_and_add_squares::<W>(wide, a, carry);
        }
        let (wide, a) = (&mut wide[..2 * W], &a[..W]);
        // SAFETY: `self` proves ADX and BMI2. The code touches 2W words of `wide` and W of `a`.
        unsafe {
            asm!(
                ".set .Lffroot_at, 0",
                ".rept {width}",
                "mov rdx, [{a} + .Lffroot_at]",
                "mulx rdx, {low}, rdx",
                ".if .Lffroot_at == 0",
                "add {low}, {word}",
                "xor {word:e}, {word:e}",
                ".endif",
                "mov {word}, [{wide} + 2 * .Lffroot_at]",
                "adcx {word}, {word}",
                "adox {word}, {low}",
                "mov [{wide} + 2 * .Lffroot_at], {word}",
                "mov {word}, [{wide} + 2 * .Lffroot_at + 8]",
                "adcx {word}, {word}",
                "adox {word}, rdx",
                "mov [{wide} + 2 * .Lffroot_at + 8], {word}",
                ".set .Lffroot_at, .Lffroot_at + 8",
                ".endr",
                "mov {low:e}, 0",
                "mov {word:e}, 0",
                "adcx {word}, {low}",
                "adox {word}, {low}",
                width = const W,
                a = in(reg) a.as_ptr(),
                wide = in(reg) wide.as_mut_ptr(),
                word = inout(reg) carry,
                low = out(reg) _,
                out("rdx") _,
                options(nostack),
            );
        }
        carry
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

    #[inline(always)]
    fn as_adx(self) -> Option<Self> {
        Some(self)
    }
}
