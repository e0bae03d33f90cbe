//! Arithmetic on runs of packed residues, compiled for each short length and each multiplier.
#![allow(unsafe_code)]

use alloc::vec;

use ff_core::internal::words;

use super::carryless::{Carryless, Portable};
use super::modulus::{Digit, Kernels, PackedModulus, xor, xor_shifted};

/// The `N` of the kernels that take residues of any length.
const ANY: usize = 0;

/// The longest residue whose work area is on the stack: 1024 bits.
const STACK_WORDS: usize = 16;

/// The table of all kernels, each made by the macro `$entry` from its name and parameters.
macro_rules! table {
    ($entry:ident) => {
        Kernels {
            scale: $entry!(scale, a: &mut [u64], c: &[u64]),
            multiply: $entry!(multiply, a: &mut [u64], b: &[u64]),
            add_twiddled: $entry!(add_twiddled, a: &mut [u64], twiddles: &[u64], half: usize),
            add_scaled: $entry!(add_scaled, a: &mut [u64], b: &[u64], c: &[u64]),
            square: $entry!(square, a: &mut [u64], count: usize),
            add_products: $entry!(add_products, sum: &mut [u64], a: &[u64], b: &[u64]),
            reduce: $entry!(reduce, out: &mut [u64], wide: &[u64]),
            schoolbook: $entry!(schoolbook, out: &mut [u64], a: &[u64], b: &[u64]),
            add_multiple: $entry!(add_multiple, out: &mut [u64], a: &[u64], c: u64),
            add_columns:
                $entry!(add_columns, out: &mut [Digit], a: &[Digit], b: &[Digit], first: usize),
        }
    };
}

impl PackedModulus {
    /// `polynomial` has degree at least 1.
    pub(super) fn new(polynomial: &[u64]) -> Self {
        let degree = words::bit_len(polynomial) - 1;
        let len = degree.div_ceil(64);
        let shift = 64 * len - degree;
        let mut tail = vec![0; len];
        xor_shifted(&mut tail, polynomial, shift);
        // z^(128n) = z^(64n) g + z^(64n) tail, so what is left to divide is the second term.
        let mut rest = [vec![0; len], tail.clone()].concat();
        let mut reciprocal = vec![0; len];
        for bit in (0..words::bit_len(&tail)).rev() {
            if words::bit(&rest, 64 * len + bit) {
                reciprocal[bit / 64] |= 1 << (bit % 64);
                xor_shifted(&mut rest, polynomial, shift + bit);
            }
        }
        Self {
            polynomial: polynomial.to_vec(),
            degree,
            shift: shift as u32,
            span: words::bit_len(&tail).div_ceil(64).max(1),
            tail,
            reciprocal,
            derivative: polynomial[..len]
                .iter()
                .map(|w| w >> 1 & 0x5555_5555_5555_5555)
                .collect(),
            kernels: Kernels::fastest(len),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            scalar: Kernels::scalar(len),
        }
    }
}

impl Kernels {
    pub(super) fn fastest(len: usize) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if len == 1 {
            return super::vector::upgrade(Self::scalar(len));
        }
        Self::scalar(len)
    }

    pub(super) fn scalar(len: usize) -> Self {
        #[cfg(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon")
        ))]
        if ff_core::internal::cpu::has_clmul() {
            return match len {
                1 => Self::tuned::<1>(),
                2 => Self::tuned::<2>(),
                3 => Self::tuned::<3>(),
                4 => Self::tuned::<4>(),
                _ => Self::tuned::<ANY>(),
            };
        }
        if len == 1 {
            Self::portable::<1>()
        } else {
            Self::portable::<ANY>()
        }
    }

    pub(super) fn portable<const N: usize>() -> Self {
        macro_rules! entry {
            ($name:ident, $($arg:ident: $type:ty),*) => {
                |modulus, $($arg),*| Kernel::<_, N>::new(Portable, modulus).$name($($arg),*)
            };
        }
        table!(entry)
    }

    /// Only for a processor that has PCLMULQDQ or PMULL.
    #[cfg(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon")
    ))]
    fn tuned<const N: usize>() -> Self {
        macro_rules! entry {
            ($name:ident, $($arg:ident: $type:ty),*) => {{
                #[cfg_attr(target_arch = "x86_64", target_feature(enable = "pclmulqdq"))]
                #[cfg_attr(target_arch = "aarch64", target_feature(enable = "aes"))]
                fn enabled<const N: usize>(modulus: &PackedModulus, $($arg: $type),*) {
                    Kernel::<_, N>::new(super::carryless::Tuned::new(), modulus).$name($($arg),*)
                }
                // SAFETY: `scalar` makes this table only after finding the instruction.
                |modulus, $($arg),*| unsafe { enabled::<N>(modulus, $($arg),*) }
            }};
        }
        table!(entry)
    }
}

/// Runs `$body` with `$wide` bound to 2n words of scratch.
macro_rules! with_wide {
    ($n:expr, |$wide:ident| $body:expr) => {{
        let (mut short, mut stack, mut heap);
        let $wide: &mut [u64] = if N != ANY {
            short = [[0; N]; 2];
            short.as_flattened_mut()
        } else if $n <= STACK_WORDS {
            stack = [0; 2 * STACK_WORDS];
            &mut stack[..2 * $n]
        } else {
            heap = vec![0; 2 * $n];
            &mut heap
        };
        $body
    }};
}

/// Everything is inlined into the table's entries, where `N` unrolls the loops.
struct Kernel<'a, C, const N: usize> {
    multiplier: C,
    modulus: &'a PackedModulus,
}

impl<'a, C: Carryless, const N: usize> Kernel<'a, C, N> {
    #[inline(always)]
    fn new(multiplier: C, modulus: &'a PackedModulus) -> Self {
        Self {
            multiplier,
            modulus,
        }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        if N == ANY { self.modulus.len() } else { N }
    }

    #[inline(always)]
    fn scale(&self, a: &mut [u64], c: &[u64]) {
        let n = self.len();
        with_wide!(n, |wide| for a in a.chunks_exact_mut(n) {
            wide.fill(0);
            self.add_product(wide, a, c);
            a.copy_from_slice(self.remainder(wide));
        })
    }

    #[inline(always)]
    fn multiply(&self, a: &mut [u64], b: &[u64]) {
        let n = self.len();
        for (a, b) in a.chunks_exact_mut(n).zip(b.chunks_exact(n)) {
            self.scale(a, b);
        }
    }

    #[inline(always)]
    fn add_twiddled(&self, a: &mut [u64], twiddles: &[u64], half: usize) {
        // Block 0 has the twiddle 0.
        for (block, w) in a
            .chunks_exact_mut(2 * half)
            .zip(twiddles.chunks_exact(self.len()))
            .skip(1)
        {
            let (low, high) = block.split_at_mut(half);
            self.add_scaled(low, high, w);
        }
    }

    #[inline(always)]
    fn add_scaled(&self, a: &mut [u64], b: &[u64], c: &[u64]) {
        let n = self.len();
        with_wide!(
            n,
            |wide| for (a, b) in a.chunks_exact_mut(n).zip(b.chunks_exact(n)) {
                wide.fill(0);
                self.add_product(wide, b, c);
                xor(a, self.remainder(wide));
            }
        )
    }

    #[inline(always)]
    fn square(&self, a: &mut [u64], count: usize) {
        let (n, m) = (self.len(), self.multiplier);
        with_wide!(n, |wide| for a in a.chunks_exact_mut(n) {
            wide[..n].copy_from_slice(a);
            for _ in 0..count {
                for i in (0..n).rev() {
                    [wide[2 * i], wide[2 * i + 1]] = m.split(m.mul_add(m.zero(), wide[i], wide[i]));
                }
                self.remainder(wide);
            }
            a.copy_from_slice(&wide[..n]);
        })
    }

    #[inline(always)]
    fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let n = self.len();
        self.add_pairs(sum, a.chunks_exact(n).zip(b.chunks_exact(n)));
    }

    #[inline(always)]
    fn reduce(&self, out: &mut [u64], products: &[u64]) {
        let n = self.len();
        with_wide!(n, |wide| for (out, c) in
            out.chunks_exact_mut(n).zip(products.chunks_exact(2 * n))
        {
            wide.copy_from_slice(c);
            out.copy_from_slice(self.remainder(wide));
        })
    }

    #[inline(always)]
    fn schoolbook(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let n = self.len();
        let top = b.len() / n - 1;
        for (power, sum) in out.chunks_exact_mut(2 * n).enumerate() {
            let (a, b) = (
                &a[power.saturating_sub(top) * n..],
                &b[..(power.min(top) + 1) * n],
            );
            sum.fill(0);
            self.add_pairs(sum, a.chunks_exact(n).zip(b.rchunks_exact(n)));
        }
    }

    #[inline(always)]
    fn add_multiple(&self, out: &mut [u64], a: &[u64], c: u64) {
        let (m, mut carry) = (self.multiplier, 0);
        for (out, &a) in out.iter_mut().zip(a) {
            let [low, high] = m.split(m.mul_add(m.zero(), a, c));
            (*out, carry) = (*out ^ low ^ carry, high);
        }
        if let Some(top) = out.get_mut(a.len()) {
            *top ^= carry;
        }
    }

    #[inline(always)]
    fn add_columns(&self, out: &mut [Digit], a: &[Digit], b: &[Digit], first: usize) {
        let (m, mut carry) = (self.multiplier, [0; 2]);
        for (out, column) in out.iter_mut().zip(first..a.len() + b.len()) {
            let [mut low, mut middle, mut high] = [m.zero(); 3];
            let a = &a[(column + 1).saturating_sub(b.len())..];
            for (&[a0, a1], &[b0, b1]) in a.iter().zip(b[..b.len().min(column + 1)].iter().rev()) {
                low = m.mul_add(low, a0, b0);
                middle = m.mul_add(middle, a0 ^ a1, b0 ^ b1);
                high = m.mul_add(high, a1, b1);
            }
            let (low, mut middle, high) = (m.split(low), m.split(middle), m.split(high));
            xor(&mut middle, &[low[0] ^ high[0], low[1] ^ high[1]]);
            xor(out, &[low[0] ^ carry[0], low[1] ^ middle[0] ^ carry[1]]);
            carry = [high[0] ^ middle[1], high[1]];
        }
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_pairs(sum, core::iter::once((a, b)));
    }

    /// Adds the product of each pair to the 2n words of `sum`.
    #[inline(always)]
    fn add_pairs<'b>(&self, sum: &mut [u64], pairs: impl Iterator<Item = (&'b [u64], &'b [u64])>) {
        let (n, m) = (self.len(), self.multiplier);
        let sum = &mut sum[..2 * n];
        if N == ANY {
            for (a, b) in pairs {
                for i in 0..2 * n - 1 {
                    xor(&mut sum[i..], &self.column(&a[..n], &b[..n], i));
                }
            }
            return;
        }
        // The columns stay in registers until all pairs are in.
        let mut columns = [[m.zero(); N]; 2];
        let columns = columns.as_flattened_mut();
        for (a, b) in pairs {
            for (i, &a) in a[..N].iter().enumerate() {
                for (j, &b) in b[..N].iter().enumerate() {
                    columns[i + j] = m.mul_add(columns[i + j], a, b);
                }
            }
        }
        for i in 0..2 * n - 1 {
            xor(&mut sum[i..], &m.split(columns[i]));
        }
    }

    /// The sum of `a[j] * b[i - j]`.
    #[inline(always)]
    fn column(&self, a: &[u64], b: &[u64], i: usize) -> [u64; 2] {
        let m = self.multiplier;
        let mut sum = m.zero();
        for j in (i + 1).saturating_sub(b.len())..a.len().min(i + 1) {
            sum = m.mul_add(sum, a[j], b[i - j]);
        }
        m.split(sum)
    }

    /// Reduces a product of two residues in place, and returns its n low words.
    #[inline(always)]
    fn remainder<'b>(&self, wide: &'b mut [u64]) -> &'b [u64] {
        let (n, shift) = (self.len(), self.modulus.shift);
        if shift != 0 {
            for i in (1..2 * n).rev() {
                wide[i] = wide[i] << shift | wide[i - 1] >> (64 - shift);
            }
            wide[0] <<= shift;
        }
        let (low, high) = wide.split_at_mut(n);
        match self.modulus.span {
            1 => self.barrett(low, high, 1),
            span => self.barrett(low, high, if N == ANY { span } else { N }),
        }
        if shift != 0 {
            for i in 1..n {
                low[i - 1] = low[i - 1] >> shift | low[i] << (64 - shift);
            }
            low[n - 1] >>= shift;
        }
        low
    }

    /// Over F_2 Barrett's quotient is exact, so no correction follows.
    #[inline(always)]
    fn barrett(&self, low: &mut [u64], high: &mut [u64], span: usize) {
        let n = self.len();
        let (tail, reciprocal) = (&self.modulus.tail[..span], &self.modulus.reciprocal[..span]);
        // The quotient can overwrite `high`, as column n + i reads only the words above i.
        let mut carry = self.column(reciprocal, high, n - 1)[1];
        for i in 0..span {
            let [word, next] = self.column(reciprocal, high, n + i);
            high[i] ^= carry ^ word;
            carry = next;
        }
        carry = 0;
        for (i, low) in low.iter_mut().enumerate() {
            let [word, next] = self.column(tail, high, i);
            *low ^= carry ^ word;
            carry = next;
        }
    }
}
