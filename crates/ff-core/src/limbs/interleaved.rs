//! Powers modulo a p with spare top bits, with a row of reduction after each row of a product.
//!
//! The sum then never leaves N + 1 registers, and one row fills the gaps in the other's chain. For
//! p below 15R/64 values stay below 3R/8, so a sum of twice a value and p fits N words.

use super::kernel::{FRESH, Kernel, PLAIN, later_rows};
use super::{add, pinned};
use crate::power::{REGISTERS, links};

/// The top word of p is below this.
pub(super) const TOP_BOUND: u64 = 15 << 58;

/// Fewer words have whole products that are as fast.
pub(super) const MIN_WORDS: usize = 5;

type Modulus<'a, const N: usize> = (&'a [u64; N], u64);

/// As [`power`](super::power::power), for an `a` below p.
#[inline(never)]
pub(super) fn power<const N: usize>(
    kernel: impl Kernel,
    (p, factor): Modulus<'_, N>,
    a: &mut [u64; N],
    exponent: &[u64],
) -> bool {
    let (mut registers, p) = ([[0; N]; REGISTERS], *p);
    registers[0] = *a;
    let result = links(exponent, REGISTERS, &mut |link| {
        let (mut value, modulus) = (registers[link.source].map(pinned), (&p, factor));
        for _ in 0..link.squarings {
            value = square(kernel, modulus, value);
        }
        if let Some(factor) = link.factor {
            value = product(kernel, modulus, &registers[factor], value);
        }
        registers[link.target] = value.map(pinned);
    });
    result.inspect(|&result| *a = registers[result]).is_some()
}

/// Adds `b` times the W words of `a` to the top W words of `sum`, and divides by 2^64 modulo p.
#[inline(always)]
fn step<const N: usize, const W: usize, const KNOWN: u8>(
    kernel: impl Kernel,
    (p, factor): Modulus<'_, N>,
    sum: [u64; N],
    (a, b): (&[u64], u64),
) -> [u64; N] {
    let start = N.saturating_sub(W);
    let mut window: [u64; W] = core::array::from_fn(|i| sum[start + i]);
    let low = kernel.slide::<W, KNOWN>(&mut window, a, b, 0);
    let mut sum: [u64; N] = core::array::from_fn(|i| match i.checked_sub(start) {
        None => sum[i],
        Some(0) => low,
        Some(above) => window[above - 1],
    });
    let multiple = sum[0].wrapping_mul(factor);
    kernel.slide::<N, PLAIN>(&mut sum, p, multiple, 0);
    sum[N - 1] = sum[N - 1].wrapping_add(window[W - 1]);
    sum
}

#[inline(always)]
fn product<const N: usize>(
    kernel: impl Kernel,
    modulus: Modulus<'_, N>,
    a: &[u64; N],
    b: [u64; N],
) -> [u64; N] {
    let mut sum = step::<N, N, FRESH>(kernel, modulus, [0; N], (a, b[0]));
    later_rows!(I in N, {
        sum = step::<N, N, PLAIN>(kernel, modulus, sum, (a, b[I % N]));
    });
    sum
}

/// Row i is `a[i]` times itself and twice the words above it, so no pass doubles the sum.
#[inline(always)]
fn square<const N: usize>(kernel: impl Kernel, modulus: Modulus<'_, N>, a: [u64; N]) -> [u64; N] {
    // The compiler would double by shifts of two words, which are microcoded on AMD.
    let mut row = a;
    add(&mut row, &a.map(pinned));
    let mut sum = [0; N];
    macro_rules! add_row {
        ($width:ident, $known:ident) => {
            let i = N.saturating_sub($width);
            row[i] = a[i];
            if let Some(next) = row.get_mut(i + 1) {
                *next = a[i + 1] << 1;
            }
            sum = step::<N, $width, $known>(kernel, modulus, sum, (&row[i..], a[i]));
        };
    }
    add_row!(N, FRESH);
    later_rows!(W, N, { add_row!(W, PLAIN); }, 8 7 6 5 4 3 2 1);
    sum
}
