//! VPCLMULQDQ kernels for residues of one word, four at a time. Each hands what is left over to
//! the scalar kernel, which is its twin.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::bit_product::SHORT_DIGITS;
use super::modulus::{Digit, Kernels, PackedModulus, xor};

/// The longest operand that `schoolbook` pads on the stack.
const PADDED: usize = 32;

/// `scalar`, with the kernels of this module if the processor can run them.
pub(super) fn upgrade(scalar: Kernels) -> Kernels {
    if !ff_core::internal::cpu::has_wide_clmul() {
        return scalar;
    }
    macro_rules! entry {
        ($name:ident($($arg:ident),*)) => {
            // SAFETY: the processor has AVX2 and VPCLMULQDQ, as checked above.
            |modulus, $($arg),*| unsafe { $name(modulus, $($arg),*) }
        };
    }
    Kernels {
        add_scaled: entry!(add_scaled(a, b, c)),
        add_twiddled: entry!(add_twiddled(a, twiddles, half)),
        add_products: entry!(add_products(sum, a, b)),
        reduce: entry!(reduce(out, wide)),
        schoolbook: entry!(schoolbook(out, a, b)),
        add_columns: entry!(add_columns(out, a, b, first)),
        ..scalar
    }
}

/// The products in lanes 0 and 2, and those in lanes 1 and 3.
type Products = [__m256i; 2];

#[inline]
#[target_feature(enable = "avx2")]
fn load(words: &[u64; 4]) -> __m256i {
    // SAFETY: the array is 32 readable bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(words.as_ptr().cast()) }
}

#[inline]
fn words(vector: __m256i) -> [u64; 4] {
    // SAFETY: both types are 32 bytes, and any bits are valid for either.
    unsafe { core::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2,vpclmulqdq")]
fn mul_add([even, odd]: Products, a: __m256i, b: __m256i) -> Products {
    [
        _mm256_xor_si256(even, _mm256_clmulepi64_epi128::<0x00>(a, b)),
        _mm256_xor_si256(odd, _mm256_clmulepi64_epi128::<0x11>(a, b)),
    ]
}

/// Barrett's reduction of four products that are already shifted to the top of their two words.
#[inline]
#[target_feature(enable = "avx2,vpclmulqdq")]
fn remainders(modulus: &PackedModulus, [even, odd]: Products) -> __m256i {
    let reciprocal = _mm256_set1_epi64x(modulus.reciprocal[0] as i64);
    let tail = _mm256_set1_epi64x(modulus.tail[0] as i64);
    let remainder = |wide| {
        let quotient = _mm256_xor_si256(wide, _mm256_clmulepi64_epi128::<0x01>(wide, reciprocal));
        _mm256_xor_si256(wide, _mm256_clmulepi64_epi128::<0x01>(quotient, tail))
    };
    let shifted = _mm256_unpacklo_epi64(remainder(even), remainder(odd));
    _mm256_srlv_epi64(shifted, _mm256_set1_epi64x(modulus.shift.into()))
}

#[inline]
#[target_feature(enable = "avx2,vpclmulqdq")]
fn add_scaled(modulus: &PackedModulus, a: &mut [u64], b: &[u64], c: &[u64]) {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks_mut(), b[..len].as_chunks());
    let factor = _mm256_set1_epi64x((c[0] << modulus.shift) as i64);
    for (a, b) in a.iter_mut().zip(b) {
        let products = mul_add([_mm256_setzero_si256(); 2], load(b), factor);
        *a = words(_mm256_xor_si256(load(a), remainders(modulus, products)));
    }
    if !a_rest.is_empty() {
        (modulus.scalar.add_scaled)(modulus, a_rest, b_rest, c);
    }
}

#[target_feature(enable = "avx2,vpclmulqdq")]
fn add_twiddled(modulus: &PackedModulus, a: &mut [u64], twiddles: &[u64], half: usize) {
    if half < 4 {
        return (modulus.scalar.add_twiddled)(modulus, a, twiddles, half);
    }
    for (block, &w) in a.chunks_exact_mut(2 * half).zip(twiddles).skip(1) {
        let (low, high) = block.split_at_mut(half);
        add_scaled(modulus, low, high, &[w]);
    }
}

#[target_feature(enable = "avx2,vpclmulqdq")]
fn add_products(modulus: &PackedModulus, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks(), b[..len].as_chunks());
    let mut sums = [_mm256_setzero_si256(); 2];
    for (a, b) in a.iter().zip(b) {
        sums = mul_add(sums, load(a), load(b));
    }
    let [w0, w1, w2, w3] = words(_mm256_xor_si256(sums[0], sums[1]));
    xor(sum, &[w0 ^ w2, w1 ^ w3]);
    if !a_rest.is_empty() {
        (modulus.scalar.add_products)(modulus, sum, a_rest, b_rest);
    }
}

#[target_feature(enable = "avx2,vpclmulqdq")]
fn reduce(modulus: &PackedModulus, out: &mut [u64], wide: &[u64]) {
    let len = out.len().min(wide.len() / 2);
    let (out, out_rest) = out[..len].as_chunks_mut();
    let up = _mm256_set1_epi64x(modulus.shift.into());
    let down = _mm256_set1_epi64x((64 - modulus.shift).into());
    let shifted = |pair: &[u64; 4]| {
        let carries = _mm256_bslli_epi128::<8>(_mm256_srlv_epi64(load(pair), down));
        _mm256_or_si256(_mm256_sllv_epi64(load(pair), up), carries)
    };
    for (out, [first, second]) in out.iter_mut().zip(wide.as_chunks().0.as_chunks().0) {
        let crossed = remainders(modulus, [shifted(first), shifted(second)]);
        *out = words(_mm256_permute4x64_epi64::<0b11_01_10_00>(crossed));
    }
    (modulus.scalar.reduce)(modulus, out_rest, &wide[8 * out.len()..]);
}

/// Four powers at a time: each coefficient of `a` meets a window of `b`, padded with zeros.
#[target_feature(enable = "avx2,vpclmulqdq")]
fn schoolbook(modulus: &PackedModulus, out: &mut [u64], a: &[u64], b: &[u64]) {
    if !(4..=PADDED).contains(&b.len()) {
        return (modulus.scalar.schoolbook)(modulus, out, a, b);
    }
    let mut padded = [0; PADDED + 6];
    padded[3..][..b.len()].copy_from_slice(b);
    for (block, out) in out.chunks_mut(8).enumerate() {
        let power = 4 * block;
        let first = (power + 1).saturating_sub(b.len());
        let mut sums = [_mm256_setzero_si256(); 2];
        for (&c, window) in a[first..]
            .iter()
            .zip(padded[..power - first + 7].array_windows().rev())
        {
            sums = mul_add(sums, load(window), _mm256_set1_epi64x(c as i64));
        }
        let [even, odd] = sums;
        let low = words(_mm256_permute2x128_si256::<0x20>(even, odd));
        let high = words(_mm256_permute2x128_si256::<0x31>(even, odd));
        match <&mut [u64; 8]>::try_from(&mut *out) {
            Ok(out) => out.copy_from_slice([low, high].as_flattened()),
            Err(_) => out.copy_from_slice(&[low, high].as_flattened()[..out.len()]),
        }
    }
}

/// Two columns at a time: each digit of `a` meets a window of `b`, padded with zeros.
#[target_feature(enable = "avx2,vpclmulqdq")]
fn add_columns(_: &PackedModulus, out: &mut [Digit], a: &[Digit], b: &[Digit], first: usize) {
    let (zero, xor3) = (_mm256_setzero_si256(), |a, b, c| {
        _mm256_xor_si256(_mm256_xor_si256(a, b), c)
    });
    let word_sums = |digits| _mm256_xor_si256(digits, _mm256_shuffle_epi32::<0x4e>(digits));
    let mut padded = [[0; 2]; SHORT_DIGITS + 2];
    padded[1..][..b.len()].copy_from_slice(b);
    let mut carries = zero;
    for (out, column) in out.chunks_mut(2).zip((first..a.len() + b.len()).step_by(2)) {
        let start = (column + 1).saturating_sub(b.len());
        let ([mut low, mut high], mut middle) = ([zero; 2], zero);
        let windows = padded[..column - start + 3].array_windows().rev();
        for (&[a0, a1], &[[b0, b1], [b2, b3]]) in a[start..].iter().zip(windows) {
            let (a, b) = (load(&[a0, a1, a0, a1]), load(&[b0, b1, b2, b3]));
            [low, high] = mul_add([low, high], a, b);
            let product = _mm256_clmulepi64_epi128::<0x00>(word_sums(a), word_sums(b));
            middle = _mm256_xor_si256(middle, product);
        }
        middle = xor3(middle, low, high);
        high = _mm256_xor_si256(high, _mm256_bsrli_epi128::<8>(middle));
        let carried = _mm256_permute2x128_si256::<0x21>(carries, high);
        let sum = words(xor3(low, _mm256_bslli_epi128::<8>(middle), carried));
        match <&mut [u64; 4]>::try_from(out.as_flattened_mut()) {
            Ok(out) => xor(out, &sum),
            Err(_) => xor(&mut out[0], &sum),
        }
        carries = high;
    }
}
