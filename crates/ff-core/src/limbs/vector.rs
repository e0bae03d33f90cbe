//! Powers of many elements at once, on AVX2 and FMA. The twin is `pow` on each element.
//!
//! A number is L signed limbs of b bits, each held exactly in a double and at most 2^(b-1) in size,
//! with sixteen numbers side by side. Products are Montgomery's, by S = 2^(bL) >= 4p, a column at a
//! time. With signed multiples of p, a product of values up to p in size is at most 3p/4.

use alloc::vec;
use alloc::vec::Vec;
use core::arch::asm;
use core::arch::x86_64::{
    __m256d, _mm256_add_pd, _mm256_fmadd_pd, _mm256_fmsub_pd, _mm256_mul_pd, _mm256_set1_pd,
    _mm256_sub_pd,
};
use core::array::from_fn;
use core::mem::transmute;

use super::power::Shape;
use crate::Ring;
use crate::internal::{cpu, words};
use crate::power::{REGISTERS, links};

/// Four vectors hide the latency of a fused multiply-add.
const VECTORS: usize = 4;
const LANES: usize = 4 * VECTORS;

/// One limb of each of the numbers.
type Limb = [__m256d; VECTORS];

/// Each b with its most limbs. A column's sum times a limb must stay below 2^(51+b), and the sum is
/// at most 1.5 L 2^b.
const RADICES: [(usize, usize); 4] = [(48, 10), (47, 21), (46, 42), (45, 85)];

/// The fewest elements and bits of exponent that pay for the conversions. Set by the `many` rows.
const MIN_ELEMENTS: usize = 10;
const MIN_EXPONENT_BITS: usize = 32;

/// Raises a prefix of `values` to the power `exponent`, and returns the rest. The ring stores x as
/// x R modulo its order, in the words that `stored` gives.
pub(crate) fn pow_slice<'a, R: Ring>(
    ring: &R,
    values: &'a mut [R::Elem],
    exponent: &[u64],
    stored: fn(&mut R::Elem) -> &mut [u64],
) -> &'a mut [R::Elem] {
    let tail = values.len() % LANES;
    let count = values.len() - if tail < MIN_ELEMENTS { tail } else { 0 };
    if count == 0 || words::bit_len(exponent) < MIN_EXPONENT_BITS || !cpu::has_avx2() {
        return values;
    }
    let mut one = ring.one();
    let Some(radix) = Radix::new(ring.order(), stored(&mut one)) else {
        return values;
    };
    // A product with S^2 / R turns x R into x S. Each reading of the stored words divides by R.
    let mut entry = ring.pow(&ring.from_u64(4), &[(radix.bits * radix.limbs) as u64]);
    let mut number = vec![0; radix.one.len()];
    for _ in 0..2 {
        ring.to_words(&entry, &mut number);
        stored(&mut entry).copy_from_slice(&number);
    }
    let (taken, rest) = values.split_at_mut(count);
    let mut numbers: Vec<_> = taken.iter_mut().map(stored).collect();
    // SAFETY: the processor has AVX2 and FMA.
    unsafe { radix.raise(&mut numbers, &number, exponent) };
    rest
}

struct Radix<'a> {
    p: &'a [u64],
    /// R modulo p.
    one: &'a [u64],
    bits: usize,
    limbs: usize,
}

impl<'a> Radix<'a> {
    /// The radix for `p`, unless words are as quick.
    fn new(p: &'a [u64], one: &'a [u64]) -> Option<Self> {
        if p.len() == one.len() && Shape::of(p, one).folds() && p.len() > 4 {
            return None;
        }
        RADICES.into_iter().find_map(|(bits, most)| {
            let limbs = (words::bit_len(p) + 2).div_ceil(bits);
            (limbs <= most).then_some(Self {
                p,
                one,
                bits,
                limbs,
            })
        })
    }

    /// The low b bits of `word`, as a signed limb.
    fn balanced(&self, word: u64) -> i64 {
        (word << (64 - self.bits)) as i64 >> (64 - self.bits)
    }

    /// The limbs of `number`.
    fn split(&self, number: &[u64]) -> impl Iterator<Item = f64> {
        let mut carry = 0;
        (0..self.limbs).map(move |i| {
            let digit = words::bits_at(number, i * self.bits, self.bits) + carry;
            let limb = self.balanced(digit);
            carry = u64::from(limb != digit as i64);
            limb as f64
        })
    }

    /// Writes the least value of `limbs`, which is less than p in size.
    fn join(&self, limbs: impl Iterator<Item = f64>, number: &mut [u64]) {
        let (mut pending, mut held, mut slots) = (0_i128, 0, number.iter_mut());
        for limb in limbs {
            pending += i128::from(limb as i64) << held;
            held += self.bits;
            if held >= 64
                && let Some(slot) = slots.next()
            {
                (*slot, pending, held) = (pending as u64, pending >> 64, held - 64);
            }
        }
        slots.for_each(|slot| (*slot, pending) = (pending as u64, pending >> 64));
        if pending < 0 {
            // Above the words of p, those of a negative value are all ones.
            let (low, high) = number.split_at_mut(self.p.len());
            super::add(low, self.p);
            high.fill(0);
        }
    }

    #[target_feature(enable = "avx2,fma")]
    fn raise(&self, numbers: &mut [&mut [u64]], entry: &[u64], exponent: &[u64]) {
        let length = self.limbs;
        let spread =
            |number| Vec::from_iter(self.split(number).map(|x| [_mm256_set1_pd(x); VECTORS]));
        let (entry, exit) = (spread(entry), spread(self.one));
        let factor = self.balanced(words::invert_word(self.p[0]).wrapping_neg());
        let mut columns = Columns {
            p: self
                .split(self.p)
                .map(|limb| _mm256_set1_pd(limb))
                .collect(),
            factor: _mm256_set1_pd(factor as f64),
            offset: _mm256_set1_pd(1.5 * (1_u128 << (52 + self.bits)) as f64),
            shift: _mm256_set1_pd(1.0 / (1_u64 << self.bits) as f64),
            multiple: exit.clone(),
            doubled: exit.clone(),
        };
        let (mut value, mut registers) = (exit.clone(), exit.repeat(REGISTERS));
        let mut lanes = vec![[0.0; LANES]; length];
        for group in numbers.chunks_mut(LANES) {
            for (lane, number) in group.iter().enumerate() {
                lanes
                    .iter_mut()
                    .zip(self.split(number))
                    .for_each(|(lanes, limb)| lanes[lane] = limb);
            }
            for (limb, lanes) in registers.iter_mut().zip(&lanes) {
                // SAFETY: both are sixteen doubles.
                *limb = unsafe { transmute::<[f64; LANES], Limb>(*lanes) };
            }
            columns.multiply(&mut registers[..length], Some(&entry));
            // `value` is the register that is `held`, which is stored only when another is wanted.
            let mut held = None;
            links(exponent, REGISTERS, &mut |link| {
                let is_in_place = held == Some(link.source) && link.source == link.target;
                if let Some(held) = held.filter(|&held| !is_in_place || link.factor == Some(held)) {
                    registers[held * length..][..length].copy_from_slice(&value);
                }
                if held != Some(link.source) {
                    value.copy_from_slice(&registers[link.source * length..][..length]);
                }
                (0..link.squarings).for_each(|_| columns.multiply(&mut value, None));
                if let Some(factor) = link.factor {
                    columns.multiply(&mut value, Some(&registers[factor * length..][..length]));
                }
                held = Some(link.target);
            });
            // The last link made the power.
            columns.multiply(&mut value, Some(&exit));
            for (limb, lanes) in value.iter().zip(&mut lanes) {
                // SAFETY: both are sixteen doubles.
                *lanes = unsafe { transmute::<Limb, [f64; LANES]>(*limb) };
            }
            for (lane, number) in group.iter_mut().enumerate() {
                self.join(lanes.iter().map(|lanes| lanes[lane]), number);
            }
        }
    }
}

/// The constants and the scratch of a product.
struct Columns {
    p: Vec<__m256d>,
    /// -1/p modulo 2^b.
    factor: __m256d,
    /// 1.5 * 2^(52+b). A sum that includes it is rounded to a multiple of 2^b.
    offset: __m256d,
    /// 2^-b.
    shift: __m256d,
    multiple: Vec<Limb>,
    doubled: Vec<Limb>,
}

/// A sum of products, exactly: `high` less the offset is a multiple of 2^b, and `low` is the rest.
struct Sum {
    high: Limb,
    low: Limb,
}

impl Sum {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn add(&mut self, a: &Limb, b: &Limb) {
        // From intrinsics the compiler makes a third more instructions, all loads and copies.
        macro_rules! vectors {
            ($($i:literal)*) => {$(
                // SAFETY: AVX2 and FMA are enabled, and only vector `$i` of `a` is read.
                unsafe {
                    asm!(
                        "vmovapd {rest}, {high}",
                        "vfmadd231pd {high}, {b}, [{a} + {offset}]",
                        "vsubpd {rest}, {rest}, {high}",
                        "vfmadd231pd {rest}, {b}, [{a} + {offset}]",
                        "vaddpd {low}, {low}, {rest}",
                        rest = out(ymm_reg) _,
                        high = inout(ymm_reg) self.high[$i],
                        low = inout(ymm_reg) self.low[$i],
                        a = in(reg) a,
                        offset = const size_of::<__m256d>() * $i,
                        b = in(ymm_reg) b[$i],
                        options(pure, readonly, nostack, preserves_flags),
                    );
                }
            )*};
        }
        vectors!(0 1 2 3);
    }
}

/// The limbs of a field of about 256 bits, for which the loops of a product are written out.
const UNROLLED_LIMBS: usize = 6;

/// `for $k in 0..$end`, or if it is `$unrolled` a copy of the body for each column of that product.
macro_rules! for_columns {
    ($k:ident in 0..$end:expr, $unrolled:expr, $body:block) => {
        if $unrolled {
            for_columns!($k in [0 1 2 3 4 5 6 7 8 9 10] $body);
        } else {
            for $k in 0_usize..$end $body
        }
    };
    ($k:ident in [$($value:literal)*] $body:block) => {$({
        let $k: usize = $value;
        $body
    })*};
}

impl Columns {
    /// Sets `a` to `a * b / S` modulo p, or to `a * a / S` if there is no `b`.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn multiply(&mut self, a: &mut [Limb], b: Option<&[Limb]>) {
        match a.len() {
            UNROLLED_LIMBS => self.columns::<true>(a, b),
            _ => self.columns::<false>(a, b),
        }
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,fma")]
    fn columns<const UNROLLED: bool>(&mut self, a: &mut [Limb], b: Option<&[Limb]>) {
        let length = if UNROLLED { UNROLLED_LIMBS } else { a.len() };
        let (a, b) = (&mut a[..length], b.map(|b| &b[..length]));
        let (offset, factor, shift) = (self.offset, self.factor, self.shift);
        let (p, multiple) = (&self.p[..length], &mut self.multiple[..length]);
        let doubled = &mut self.doubled[..length];
        if b.is_none() {
            for (doubled, a) in doubled.iter_mut().zip(&*a) {
                *doubled = a.map(|a| _mm256_add_pd(a, a));
            }
        }
        let [shifted_p, shifted_offset] = [p[0], offset].map(|x| _mm256_mul_pd(x, shift));
        let carry_of = |high| _mm256_fmsub_pd(high, shift, shifted_offset);
        let mut carry = [_mm256_set1_pd(0.0); VECTORS];
        for_columns!(k in 0..2 * length - 1, UNROLLED, {
            let (first, end) = ((k + 1).saturating_sub(length), length.min(k + 1));
            let mut sum = Sum {
                high: [offset; VECTORS],
                // A low column waits for its carry, and so adds it last.
                low: if k < length {
                    [_mm256_set1_pd(0.0); VECTORS]
                } else {
                    carry
                },
            };
            match b {
                Some(b) => {
                    let pairs = a[first..end].iter().zip(b[first..end].iter().rev());
                    pairs.for_each(|(a, b)| sum.add(a, b));
                }
                None => {
                    let pairs = a[first..k.div_ceil(2)]
                        .iter()
                        .zip(doubled[..end].iter().rev());
                    pairs.for_each(|(a, b)| sum.add(a, b));
                    if k.is_multiple_of(2) {
                        sum.add(&a[k / 2], &a[k / 2]);
                    }
                }
            }
            let pairs = multiple[first..end.min(k)]
                .iter()
                .zip(p[..end].iter().rev());
            pairs.for_each(|(m, &p)| sum.add(m, &[p; VECTORS]));
            if k < length {
                sum.low = from_fn(|i| _mm256_add_pd(sum.low[i], carry[i]));
                multiple[k] = sum.low.map(|low| {
                    let high = _mm256_fmadd_pd(low, factor, offset);
                    _mm256_fmadd_pd(low, factor, _mm256_sub_pd(offset, high))
                });
                // The multiple clears the low b bits, so one fused product is exact.
                carry = from_fn(|i| {
                    let low = _mm256_mul_pd(sum.low[i], shift);
                    let cleared = _mm256_fmadd_pd(multiple[k][i], shifted_p, low);
                    _mm256_add_pd(cleared, carry_of(sum.high[i]))
                });
            } else {
                // No later column reads this limb of `a`.
                let high: Limb = from_fn(|i| _mm256_add_pd(sum.high[i], sum.low[i]));
                a[k - length] =
                    from_fn(|i| _mm256_add_pd(sum.low[i], _mm256_sub_pd(sum.high[i], high[i])));
                carry = high.map(carry_of);
            }
        });
        a[length - 1] = carry;
    }
}
