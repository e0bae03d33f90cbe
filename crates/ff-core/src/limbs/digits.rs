//! One long power on AVX2. The twin is [`power`](super::power::power).
//!
//! A number is L digits of b bits, each in a word of its own, so that a whole column of products
//! fits in a lane with no carry. Products are Montgomery's, by S = 2^(bL) >= 8R, and values stay
//! below 2R. The multiple of p is found whole, as the low half of a product, and then only the high
//! half of its product with p is made. That is as much work as going row by row, but no row waits
//! for another.

use alloc::vec;
use alloc::vec::Vec;
use core::arch::asm;

use dashu_int::UBig;

use super::subquadratic::negative_inverse;
use crate::internal::{cpu, to_ubig, ubig_words, words};
use crate::power::{REGISTERS, links};

const LANES: usize = 4;

/// The digits of one factor that stay in registers while the other streams past.
const ROWS: usize = 2 * LANES;

/// The vectors of a sum in which the rows of a square meet their own digits.
const DIAGONAL: usize = 2 * ROWS / LANES;

/// Each b with its most digits. A digit is at most 2^b + 2^(64-2b), and a column of 2L of their
/// products must fit in a word.
const RADICES: [(usize, usize); 3] = [(28, 126), (27, 510), (26, 2046)];

/// The zeros on each side of a number's digits. Vectors overhang its ends, and read these.
const MARGIN: usize = 2 * ROWS;

/// The fewest words of modulus and bits of exponent at which digits are clearly quicker than words.
const MIN_WORDS: usize = 25;
const MIN_EXPONENT_BITS: usize = 60;

/// Raises `a`, which is stored as x R modulo `p`, to a power. Where words are as quick, it leaves
/// `a` and returns false.
pub(super) fn power((p, factor): (&[u64], u64), a: &mut [u64], exponent: &[u64]) -> bool {
    if p.len() < MIN_WORDS || words::bit_len(exponent) < MIN_EXPONENT_BITS {
        return false;
    }
    let Some(mut product) = Product::new(p, factor) else {
        return false;
    };
    let (radix, r_bits, modulus) = (product.radix, 64 * p.len(), to_ubig(p));
    let mut registers = vec![Vec::new(); REGISTERS];
    registers[0] = radix.split(&((to_ubig(a) << (radix.s_bits() - r_bits)) % &modulus));
    let mut value = registers[0].clone();
    links(exponent, REGISTERS, &mut |link| {
        value.clone_from(&registers[link.source]);
        (0..link.squarings).for_each(|_| product.multiply(&mut value, None));
        if let Some(factor) = link.factor {
            product.multiply(&mut value, Some(&registers[factor]));
        }
        registers[link.target].clone_from(&value);
    });
    // The last link made the power. A product with R turns x S into x R.
    product.multiply(&mut value, Some(&radix.split(&(UBig::ONE << r_bits))));
    words::copy(&ubig_words(&(radix.join(&value) % modulus)), a);
    true
}

#[derive(Clone, Copy)]
struct Radix {
    bits: usize,
    digits: usize,
}

impl Radix {
    fn new(words: usize) -> Option<Self> {
        RADICES.into_iter().find_map(|(bits, most)| {
            // The high half of a product starts two columns early, and then at a whole vector.
            let digits = ((64 * words + 3).div_ceil(bits) + 2).next_multiple_of(LANES) - 2;
            (digits <= most).then_some(Self { bits, digits })
        })
    }

    fn s_bits(self) -> usize {
        self.bits * self.digits
    }

    /// The words that a number takes, with its margins.
    fn width(self) -> usize {
        self.digits + 2 * MARGIN
    }

    /// The digits of `number` modulo S, between margins.
    fn split(self, number: &UBig) -> Vec<u64> {
        let (number, mut digits) = (ubig_words(number), vec![0; self.width()]);
        for (i, digit) in digits[MARGIN..][..self.digits].iter_mut().enumerate() {
            *digit = words::bits_at(&number, i * self.bits, self.bits);
        }
        digits
    }

    fn join(self, digits: &[u64]) -> UBig {
        let (mut number, mut pending, mut held) = (Vec::new(), 0_u128, 0);
        // The zeros of the margin push out the last word.
        for &digit in &digits[MARGIN..] {
            pending += u128::from(digit) << held;
            held += self.bits;
            if held >= 64 {
                number.push(pending as u64);
                (pending, held) = (pending >> 64, held - 64);
            }
        }
        to_ubig(&number)
    }

    /// Sets `number` to the L `columns` that follow the first two. Carries move up two places at
    /// most, which is enough to bring each digit under its bound.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn carry(self, number: &mut [u64], columns: &[u64]) {
        let (bits, mask) = (self.bits, (1 << self.bits) - 1);
        // Two more than the number has make whole vectors.
        let digits = &mut number[MARGIN..][..self.digits + 2];
        let columns = columns.iter().zip(&columns[1..]).zip(&columns[2..]);
        for (digit, ((below, middle), own)) in digits.iter_mut().zip(columns) {
            let carry = ((middle & mask) + (below >> bits)) >> bits;
            *digit = ((own + (middle >> bits)) & mask) + carry;
        }
        digits[self.digits..].fill(0);
    }
}

/// The constants and the scratch of a product.
struct Product {
    radix: Radix,
    p: Vec<u64>,
    /// -1/p modulo S.
    inverse: Vec<u64>,
    multiple: Vec<u64>,
    columns: Vec<u64>,
}

impl Product {
    /// `None` if the processor lacks AVX2, or `p` is too long. `factor` is -1/p modulo 2^64.
    fn new(p: &[u64], factor: u64) -> Option<Self> {
        let radix = Radix::new(p.len())?;
        cpu::has_avx2().then(|| Self {
            radix,
            p: radix.split(&to_ubig(p)),
            inverse: radix.split(&negative_inverse(p, factor, radix.s_bits().div_ceil(64))),
            multiple: vec![0; radix.width()],
            columns: vec![0; 2 * radix.width()],
        })
    }

    /// Sets `a` to `a * b / S` modulo p, or to `a * a / S` if there is no `b`.
    fn multiply(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        // SAFETY: a product is made only where the processor has AVX2.
        unsafe { self.by_columns(a, b) }
    }

    #[target_feature(enable = "avx2")]
    fn by_columns(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        let (radix, length) = (self.radix, self.radix.digits);
        let aligned = self
            .columns
            .as_ptr()
            .align_offset(size_of::<[u64; LANES]>())
            % LANES;
        let columns = &mut self.columns[aligned..];
        columns.fill(0);
        // `carry` reads two columns below the first.
        let first = LANES;
        for row in (0..length).step_by(ROWS) {
            let rows = &a[MARGIN + row..];
            let end = first + row + (length + ROWS).next_multiple_of(LANES);
            match b {
                Some(b) => add_rows::<0>(&mut columns[first + row..end], rows, b, MARGIN),
                None => {
                    let start = first + 2 * row;
                    let sum = &mut columns[start..end.max(start + LANES * DIAGONAL)];
                    add_rows::<DIAGONAL>(sum, rows, a, MARGIN + row);
                }
            }
        }
        radix.carry(a, &columns[first - 2..]);

        // Of the low half, only the two top columns are still needed. The multiple takes its place.
        let guard = first + length - 2;
        let mut kept = [0; LANES];
        kept.copy_from_slice(&columns[guard..][..LANES]);
        columns[..guard + LANES].fill(0);
        for row in (0..length).step_by(ROWS) {
            let sum = &mut columns[first + row..guard + LANES];
            add_rows::<0>(sum, &a[MARGIN + row..], &self.inverse, MARGIN);
        }
        radix.carry(&mut self.multiple, &columns[first - 2..]);

        // The low half of the sum is a multiple of S, and its other columns are worth less than
        // one unit of the high half. So rounding up makes the carry exact.
        kept[1] += (1 << radix.bits) - 1;
        columns[guard..][..LANES].copy_from_slice(&kept);
        // From the top down, so that the rows that overhang the number are the shortest.
        for row in (0..length).step_by(ROWS) {
            let rows = &self.multiple[MARGIN + length - ROWS - row..];
            let sum = &mut columns[guard..][..length + 2 - row];
            add_rows::<0>(sum, rows, &self.p, MARGIN + ROWS - 2 + row);
        }
        radix.carry(a, &columns[guard..]);
    }
}

/// The products of row i for the vector of the sum that starts at column `.Lffroot_column`. In a
/// square, the row meets its own digit in column 2i: a shift by 1 halves that lane, a shift by 64
/// clears those before it, and an earlier vector gets nothing.
#[rustfmt::skip]
macro_rules! row_products {
    ($target:literal = $row:literal $i:literal * $digits:literal) => {
        concat!(
            ".if 2 * ", $i, " < .Lffroot_column + 4 \n",
            "vpmuludq ", $target, ", ", $row, ", ", $digits, "\n",
            ".if 2 * ", $i, " >= .Lffroot_column \n",
            "vpsrlvq ", $target, ", ", $target, ", [{shifts} + 16 - 16 * ", $i, " + 8 * .Lffroot_column] \n",
            ".endif \n .endif \n",
        )
    };
}

/// Adds all the rows to one vector of the sum, and moves on. The digits that row i takes for this
/// vector stay in a register, as row i + 4 takes them for the next.
#[rustfmt::skip]
macro_rules! next_vector {
    () => {
        next_vector!(
            "{r0}" 0 "{r4}" 4 "{d0}" "[{sum} + {at}]",
            "{r1}" 1 "{r5}" 5 "{d1}" "{total}",
            "{r2}" 2 "{r6}" 6 "{d2}" "{total}",
            "{r3}" 3 "{r7}" 7 "{d3}" "{total}"
        )
    };
    ($($row:literal $i:literal $later_row:literal $later:literal $digits:literal $so_far:literal),*) => {
        concat!(
            $(
                row_products!("{later}" = $later_row $later * $digits),
                "vmovdqu ", $digits, ", [{b} + {at} + 64 - 8 * ", $i, "] \n",
                row_products!("{pair}" = $row $i * $digits),
                ".if 2 * ", $later, " < .Lffroot_column + 4 \n vpaddq {pair}, {pair}, {later} \n .endif \n",
                ".if 2 * ", $i, " < .Lffroot_column + 4 \n vpaddq {total}, {pair}, ", $so_far, "\n .endif \n",
            )*
            "vmovdqu [{sum} + {at}], {total} \n add {at}, 32",
        )
    };
}

/// Adds `rows[i] * b[start + k - i]` to each `sum[k]`, for every i below [`ROWS`].
///
/// `HEAD` is 0, or for a square [`DIAGONAL`]. Then the rows are the digits of `b` from `start` on,
/// and each takes its own digit once, those after it twice, and none before it.
#[inline]
#[target_feature(enable = "avx2")]
fn add_rows<const HEAD: usize>(sum: &mut [u64], rows: &[u64], b: &[u64], start: usize) {
    let length = sum.len();
    assert!(length.is_multiple_of(LANES) && length >= LANES * HEAD.max(1));
    let (rows, b) = (&rows[..ROWS], &b[start - ROWS..start + length]);
    // From intrinsics the compiler makes code as quick, but 15 times slower in a debug build.
    // SAFETY: AVX2 is enabled, and ROWS words of `rows` are read. `at` runs up to zero, by whole
    // vectors and at least HEAD of them. Each step writes that vector of `sum`, and reads `b` up to
    // ROWS words further on.
    unsafe {
        asm!(
            ".set .Lffroot_at, 0",
            ".irp row, {r0}, {r1}, {r2}, {r3}, {r4}, {r5}, {r6}, {r7}",
            "vpbroadcastq \\row, qword ptr [{rows} + .Lffroot_at]",
            ".if {head} \n vpaddq \\row, \\row, \\row \n .endif",
            ".set .Lffroot_at, .Lffroot_at + 8",
            ".endr",
            "vmovdqu {d0}, [{b} + {at} + 32]",
            "vmovdqu {d1}, [{b} + {at} + 24]",
            "vmovdqu {d2}, [{b} + {at} + 16]",
            "vmovdqu {d3}, [{b} + {at} + 8]",
            ".set .Lffroot_column, 0",
            ".rept {head}",
            next_vector!(),
            ".set .Lffroot_column, .Lffroot_column + 4",
            ".endr",
            ".if {head} \n jz 3f \n .endif",
            // Past the diagonal, every row counts in full.
            ".set .Lffroot_column, 16",
            "2:",
            next_vector!(),
            "jnz 2b",
            "3:",
            head = const HEAD,
            at = inout(reg) size_of_val(sum).wrapping_neg() => _,
            sum = in(reg) sum.as_mut_ptr().add(length),
            b = in(reg) b.as_ptr().add(length),
            rows = in(reg) rows.as_ptr(),
            shifts = in(reg) &[64_u64, 64, 1, 0, 0, 0],
            r0 = out(ymm_reg) _, r1 = out(ymm_reg) _, r2 = out(ymm_reg) _, r3 = out(ymm_reg) _,
            r4 = out(ymm_reg) _, r5 = out(ymm_reg) _, r6 = out(ymm_reg) _, r7 = out(ymm_reg) _,
            d0 = out(ymm_reg) _, d1 = out(ymm_reg) _, d2 = out(ymm_reg) _, d3 = out(ymm_reg) _,
            later = out(ymm_reg) _, pair = out(ymm_reg) _, total = out(ymm_reg) _,
            options(nostack),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_fits_in_a_word() {
        for (bits, most) in RADICES {
            let digit = (1_u128 << bits) + (1 << (64 - 2 * bits));
            assert!(2 * most as u128 * digit * digit + (1 << bits) < 1 << 64);
        }
    }

    /// Every digit of p and of both factors is at its bound, in the longest number of each radix.
    #[test]
    fn full_columns_meet_the_oracle() {
        for (bits, most) in RADICES {
            let n = (bits * most - 3) / 64;
            let p = vec![u64::MAX; n];
            let Some(mut product) = Product::new(&p, 1) else {
                return assert!(!cpu::has_avx2());
            };
            let (radix, modulus) = (product.radix, to_ubig(&p));
            assert_eq!((radix.bits, radix.digits), (bits, most));
            let mut a = radix.split(&UBig::ZERO);
            a[MARGIN..][..64 * n / bits].fill((1 << bits) + (1 << (64 - 2 * bits)));
            let expected = radix.join(&a).sqr() % &modulus;
            for b in [None, Some(&a[..])] {
                let mut result = a.clone();
                product.multiply(&mut result, b);
                let result = radix.join(&result);
                assert!(result < &modulus * 2u8);
                assert_eq!((result << radix.s_bits()) % &modulus, expected);
            }
        }
    }
}
