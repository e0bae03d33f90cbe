//! AVX2 slice kernels for the word fields. Their twin is each field's `apply_portable`.

use core::arch::x86_64::*;

use super::{PrimeField32, PrimeField64, Residue32, Residue64, SliceOp};
use crate::internal::cpu;

/// Vectors squared side by side, enough to hide the latency of a multiplication.
const INTERLEAVE: usize = 4;

/// Montgomery arithmetic on a vector. Every method needs AVX2.
trait Vectors: Copy {
    /// A transparent wrapper of one lane.
    type Elem: Copy;
    const LANES: usize = 32 / size_of::<Self::Elem>();

    unsafe fn splat(a: Self::Elem) -> __m256i;
    unsafe fn add(self, a: __m256i, b: __m256i) -> __m256i;
    unsafe fn sub(self, a: __m256i, b: __m256i) -> __m256i;
    unsafe fn mul(self, a: __m256i, b: __m256i) -> __m256i;
}

/// A field with vector kernels.
pub(super) trait Vectorised<E> {
    /// Applies `op` to the whole vectors of `a`, and returns how many elements that was.
    ///
    /// # Safety
    /// The processor has AVX2.
    unsafe fn apply_to_vectors(&self, a: &mut [E], op: SliceOp<'_, E>) -> usize;
}

/// Applies `op` to as much of `a` as the processor allows, and returns the rest of the job.
#[inline(always)]
pub(super) fn apply<'a, 'b, E>(
    field: &impl Vectorised<E>,
    a: &'a mut [E],
    op: SliceOp<'b, E>,
) -> (&'a mut [E], SliceOp<'b, E>)
where
    E: Copy,
{
    if size_of_val(a) < 32 || !cpu::has_avx2() {
        return (a, op);
    }
    // SAFETY: AVX2 was just detected.
    let done = unsafe { field.apply_to_vectors(a, op) };
    let rest = match op {
        SliceOp::Add(b) => SliceOp::Add(&b[done..]),
        SliceOp::Sub(b) => SliceOp::Sub(&b[done..]),
        SliceOp::Mul(b) => SliceOp::Mul(&b[done..]),
        SliceOp::AddScaled(b, c) => SliceOp::AddScaled(&b[done..], c),
        SliceOp::Square(_) | SliceOp::Scale(_) => op,
    };
    (&mut a[done..], rest)
}

#[target_feature(enable = "avx2")]
fn run<V: Vectors>(v: V, a: &mut [V::Elem], op: SliceOp<'_, V::Elem>) -> usize {
    let (b, length) = match op {
        SliceOp::Add(b) | SliceOp::Sub(b) | SliceOp::Mul(b) | SliceOp::AddScaled(b, _) => {
            (b, a.len().min(b.len()))
        }
        SliceOp::Square(_) | SliceOp::Scale(_) => (&[][..], a.len()),
    };
    let (count, a, b) = (
        length / V::LANES,
        a.as_mut_ptr().cast::<__m256i>(),
        b.as_ptr().cast::<__m256i>(),
    );
    // SAFETY: this function has AVX2. `a` holds `count` vectors, and so does `b` in the arms that
    // read it. All accesses are unaligned ones, and a lane may hold any value.
    unsafe {
        macro_rules! each {
            ($range:expr, |$i:ident, $x:ident| $value:expr) => {
                for $i in $range {
                    let $x = a.add($i).read_unaligned();
                    a.add($i).write_unaligned($value);
                }
            };
        }
        match op {
            SliceOp::Add(_) => each!(0..count, |i, x| v.add(x, b.add(i).read_unaligned())),
            SliceOp::Sub(_) => each!(0..count, |i, x| v.sub(x, b.add(i).read_unaligned())),
            SliceOp::Mul(_) => each!(0..count, |i, x| v.mul(x, b.add(i).read_unaligned())),
            SliceOp::Scale(c) => each!(0..count, |i, x| v.mul(x, V::splat(c))),
            SliceOp::AddScaled(_, c) => each!(0..count, |i, x| v
                .add(x, v.mul(b.add(i).read_unaligned(), V::splat(c)))),
            SliceOp::Square(n) => {
                let groups = count / INTERLEAVE;
                for _ in 0..n {
                    for group in (0..groups).map(|i| a.cast::<[__m256i; INTERLEAVE]>().add(i)) {
                        let mut vectors = group.read_unaligned();
                        for x in &mut vectors {
                            *x = v.mul(*x, *x);
                        }
                        group.write_unaligned(vectors);
                    }
                    each!(groups * INTERLEAVE..count, |i, x| v.mul(x, x));
                }
            }
        }
    }
    count * V::LANES
}

/// Copies the high half of each 64-bit lane to its low half, off the busy shift ports.
#[inline]
#[target_feature(enable = "avx2")]
fn high_to_low(a: __m256i) -> __m256i {
    _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a)))
}

#[derive(Clone, Copy)]
struct Vectors32 {
    p: __m256i,
    inverse: __m256i,
}

impl Vectors32 {
    /// Brings a lane of `-p..p` into `0..p`: as p < 2^31, the right one is the lesser unsigned.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn normalise(self, signed: __m256i) -> __m256i {
        _mm256_min_epu32(signed, _mm256_add_epi32(signed, self.p))
    }
}

impl Vectors for Vectors32 {
    type Elem = Residue32;

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn splat(a: Residue32) -> __m256i {
        _mm256_set1_epi32(a.0 as i32)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn add(self, a: __m256i, b: __m256i) -> __m256i {
        let sum = _mm256_add_epi32(a, b);
        _mm256_min_epu32(sum, _mm256_sub_epi32(sum, self.p))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        self.normalise(_mm256_sub_epi32(a, b))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn mul(self, a: __m256i, b: __m256i) -> __m256i {
        let reduce = |wide: __m256i| {
            _mm256_sub_epi32(
                wide,
                _mm256_mul_epu32(_mm256_mul_epu32(wide, self.inverse), self.p),
            )
        };
        let even = reduce(_mm256_mul_epu32(a, b));
        let odd = reduce(_mm256_mul_epu32(high_to_low(a), high_to_low(b)));
        self.normalise(_mm256_blend_epi32::<0b1010_1010>(high_to_low(even), odd))
    }
}

impl Vectorised<Residue32> for PrimeField32 {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn apply_to_vectors(&self, a: &mut [Residue32], op: SliceOp<'_, Residue32>) -> usize {
        let splat = |word: u32| _mm256_set1_epi32(word as i32);
        run(
            Vectors32 {
                p: splat(self.modulus()),
                inverse: splat(self.inverse),
            },
            a,
            op,
        )
    }
}

/// `LOW_IS_ONE` says that p = 1 modulo 2^32, as most transform primes are, which saves four of
/// the six products of a reduction.
#[derive(Clone, Copy)]
struct Vectors64<const LOW_IS_ONE: bool> {
    p: __m256i,
    inverse: __m256i,
}

impl<const LOW_IS_ONE: bool> Vectors64<LOW_IS_ONE> {
    /// `a - b`, plus p if that is negative. AVX2 compares only signed lanes, hence the bias.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn difference(self, a: __m256i, b: __m256i) -> __m256i {
        let bias = _mm256_set1_epi64x(i64::MIN);
        let borrow = _mm256_cmpgt_epi64(_mm256_xor_si256(b, bias), _mm256_xor_si256(a, bias));
        _mm256_add_epi64(_mm256_sub_epi64(a, b), _mm256_and_si256(borrow, self.p))
    }
}

impl<const LOW_IS_ONE: bool> Vectors for Vectors64<LOW_IS_ONE> {
    type Elem = Residue64;

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn splat(a: Residue64) -> __m256i {
        _mm256_set1_epi64x(a.0 as i64)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.difference(a, _mm256_sub_epi64(self.p, b))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        self.difference(a, b)
    }

    /// The product in 32-bit digits, then two steps of reduction, which clear a digit each. No sum
    /// overflows, as a product of two digits leaves room for two more digits.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn mul(self, a: __m256i, b: __m256i) -> __m256i {
        let (mul, add) = (|x, y| _mm256_mul_epu32(x, y), |x, y| _mm256_add_epi64(x, y));
        let high = |x: __m256i| _mm256_srli_epi64::<32>(x);
        let low = |x: __m256i| _mm256_blend_epi32::<0b1010_1010>(x, _mm256_setzero_si256());
        let (a1, b1, p1) = (high_to_low(a), high_to_low(b), high_to_low(self.p));
        let digit0 = mul(a, b);
        let cross = add(mul(a1, b), high(digit0));
        let digit1 = add(mul(a, b1), low(cross));
        let top = add(add(mul(a1, b1), high(cross)), high(digit1));
        let correction = if LOW_IS_ONE {
            let first = mul(digit0, p1);
            let m1 = _mm256_sub_epi32(digit1, first);
            add(mul(m1, p1), high(add(first, low(m1))))
        } else {
            let m0 = mul(digit0, self.inverse);
            let first = add(mul(m0, p1), high(mul(m0, self.p)));
            let m1 = mul(_mm256_sub_epi32(digit1, first), self.inverse);
            add(
                add(mul(m1, p1), high(first)),
                high(add(low(first), mul(m1, self.p))),
            )
        };
        self.difference(top, correction)
    }
}

impl Vectorised<Residue64> for PrimeField64 {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn apply_to_vectors(&self, a: &mut [Residue64], op: SliceOp<'_, Residue64>) -> usize {
        let (p, inverse) = (
            _mm256_set1_epi64x(self.modulus() as i64),
            _mm256_set1_epi64x(self.0.p_inverse as i64),
        );
        match self.modulus() as u32 {
            // The digit-wise reduction needs an odd modulus.
            2 => 0,
            1 => run(Vectors64::<true> { p, inverse }, a, op),
            _ => run(Vectors64::<false> { p, inverse }, a, op),
        }
    }
}

/// The exact sum of the products in the whole vectors of `a` and `b`, and the rest of each.
#[inline]
pub(super) fn dot32<'a>(
    a: &'a [Residue32],
    b: &'a [Residue32],
) -> (u128, &'a [Residue32], &'a [Residue32]) {
    // With under 2^32 terms the sums of halves below cannot overflow.
    let length = a.len().min(b.len()).min(1 << 31) / 8 * 8;
    if length == 0 || !cpu::has_avx2() {
        return (0, a, b);
    }
    // SAFETY: AVX2 was just detected.
    let sum = unsafe { dot_vectors(a[..length].as_chunks().0, b[..length].as_chunks().0) };
    (sum, &a[length..], &b[length..])
}

#[target_feature(enable = "avx2")]
fn dot_vectors(a: &[[Residue32; 8]], b: &[[Residue32; 8]]) -> u128 {
    // SAFETY: eight words are 32 readable bytes, and the load is an unaligned one.
    let load = |words: &[Residue32; 8]| unsafe { _mm256_loadu_si256(words.as_ptr().cast()) };
    let total = |vector: __m256i| {
        // SAFETY: a vector is four words, and any bits are valid in both.
        let lanes = unsafe { core::mem::transmute::<__m256i, [u64; 4]>(vector) };
        lanes.into_iter().fold(0, u64::wrapping_add)
    };
    let (mut wrapped, mut highs) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (a, b) in a.iter().zip(b) {
        let (a, b) = (load(a), load(b));
        let pair = _mm256_add_epi64(
            _mm256_mul_epu32(a, b),
            _mm256_mul_epu32(high_to_low(a), high_to_low(b)),
        );
        wrapped = _mm256_add_epi64(wrapped, pair);
        highs = _mm256_add_epi64(highs, _mm256_srli_epi64::<32>(pair));
    }
    let lows = total(wrapped).wrapping_sub(total(highs) << 32);
    (u128::from(total(highs)) << 32) + u128::from(lows)
}
