//! Prime fields whose elements are one word, in Montgomery form.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx2;
mod field32;
mod field64;
mod inverse;
#[allow(unsafe_code)]
mod lanes;
mod montgomery;

pub use field32::{PrimeField32, Residue32};
pub use field64::{PrimeField64, Residue64};
pub use montgomery::Montgomery;

/// One operation on every element of a slice.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(dead_code)
)]
enum SliceOp<'a, W> {
    Add(&'a [W]),
    Sub(&'a [W]),
    Mul(&'a [W]),
    Square(usize),
    Scale(W),
    AddScaled(&'a [W], W),
}

/// What the two word fields share. Each supplies `modulus`, `modulus_words`, `radix`,
/// `multiply`, `encode`, `decode`, `reduce_wide` and `sum_of_products`.
macro_rules! word_field {
    ($field:ident, $element:ident, $word:ty, $lanes:ident, $max_bits:expr) => {
        #[doc = concat!("An element of a [`", stringify!($field), "`]. The default is zero.")]
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $element(pub(super) $word);

        impl core::fmt::Debug for $element {
            fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::residue::debug_stored(stringify!($element), &[self.0 as u64], formatter)
            }
        }

        impl subtle::ConstantTimeEq for $element {
            #[inline]
            fn ct_eq(&self, other: &Self) -> subtle::Choice {
                self.0.ct_eq(&other.0)
            }
        }

        impl subtle::ConditionallySelectable for $element {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: subtle::Choice) -> Self {
                Self(<$word>::conditional_select(&a.0, &b.0, choice))
            }
        }

        impl $field {
            /// The field of `p` elements. The primality test is certain, and takes microseconds.
            ///
            /// It needs the feature `alloc`.
            ///
            /// # Errors
            /// `p` is below 2, too large for this type, or composite.
            #[cfg(feature = "alloc")]
            pub fn new(p: impl Into<$crate::Integer>) -> Result<Self, $crate::Error> {
                Self::with_modulus(p.into().to_modulus($max_bits)?[0] as $word)
            }

            /// As `new`, with no allocator.
            ///
            /// # Errors
            /// `p` is below 2, too large for this type, or composite.
            pub fn with_modulus(p: $word) -> Result<Self, $crate::Error> {
                $crate::const_field::check_prime(Self::checked_size(p as u64)?)
            }

            /// As `with_modulus`, for a prime that the caller vouches for, such as one from a sieve.
            /// It takes nanoseconds. If `p` is composite after all, answers mean nothing, and a
            /// search for a root or a nonresidue may fail or never end.
            ///
            /// # Errors
            /// `p` is below 2, too large for this type, or even and not 2.
            #[inline]
            pub fn assume_prime(p: $word) -> Result<Self, $crate::Error> {
                if p > 2 && p % 2 == 0 {
                    return Err($crate::const_field::Fault::Composite.into());
                }
                Self::checked_size(p as u64)
            }

            /// The modulus of a [`ConstField`](crate::ConstField), in decimal or `0x` hexadecimal.
            pub const fn declare(p: &str) -> $crate::Declared<Self> {
                let mut words = [0];
                let fault = match $crate::const_field::Fault::in_text(p, &mut words, $max_bits) {
                    None if words[0] % 2 == 0 && words[0] != 2 => {
                        Some($crate::const_field::Fault::Composite)
                    }
                    fault => fault,
                };
                let modulus = if fault.is_none() { words[0] } else { 3 };
                $crate::Declared {
                    field: Self::unchecked(modulus as $word),
                    fault,
                }
            }

            fn checked_size(p: u64) -> Result<Self, $crate::Error> {
                match $crate::const_field::Fault::in_size(&[p], $max_bits) {
                    Some(fault) => Err(fault.into()),
                    None => Ok(Self::unchecked(p as $word)),
                }
            }

            /// The least value of `a`.
            #[inline]
            pub fn to_u64(&self, a: &$element) -> u64 {
                self.decode(a.0) as u64
            }

            /// `a - b` for words that differ by less than p.
            #[inline(always)]
            fn difference(&self, a: $word, b: $word) -> $word {
                let difference = a.wrapping_sub(b);
                core::hint::select_unpredictable(
                    a < b,
                    difference.wrapping_add(self.modulus()),
                    difference,
                )
            }

            /// The portable twin of the vector kernels, and their tail.
            #[inline(always)]
            pub(super) fn apply_portable(&self, a: &mut [$element], op: SliceOp<'_, $element>) {
                let zip = |a: &mut [$element],
                           b: &[$element],
                           op: &dyn Fn(&$element, &$element) -> $element| {
                    a.iter_mut().zip(b).for_each(|(a, b)| *a = op(a, b));
                };
                match op {
                    SliceOp::Add(b) => zip(a, b, &|a, b| self.add(a, b)),
                    SliceOp::Sub(b) => zip(a, b, &|a, b| self.sub(a, b)),
                    SliceOp::Mul(b) => zip(a, b, &|a, b| self.mul(a, b)),
                    SliceOp::AddScaled(b, c) => zip(a, b, &|a, b| self.add(a, &self.mul(b, &c))),
                    SliceOp::Scale(c) => a.iter_mut().for_each(|a| *a = self.mul(a, &c)),
                    // Pass by pass, so that the squarings of different elements overlap.
                    SliceOp::Square(n) => {
                        (0..n).for_each(|_| a.iter_mut().for_each(|a| *a = self.square(a)))
                    }
                }
            }

            #[inline(always)]
            fn apply(&self, a: &mut [$element], op: SliceOp<'_, $element>) {
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                let (a, op) = super::avx2::apply(self, a, op);
                self.apply_portable(a, op);
            }
        }

        impl Ring for $field {
            type Elem = $element;

            $crate::ring::degree_one_items!();

            #[inline]
            fn order(&self) -> &[u64] {
                self.modulus_words()
            }

            #[inline]
            fn zero(&self) -> $element {
                $element(0)
            }

            #[inline]
            fn one(&self) -> $element {
                $element(self.radix())
            }

            #[inline]
            fn from_u64(&self, n: u64) -> $element {
                $element(self.encode(n))
            }

            #[inline]
            fn from_words(&self, number: &[u64]) -> Option<$element> {
                match *words::trim(number) {
                    [] => Some(self.zero()),
                    [n] if n < self.modulus_words()[0] => Some(self.from_u64(n)),
                    _ => None,
                }
            }

            #[inline]
            fn to_words(&self, a: &$element, number: &mut [u64]) {
                words::copy(&[self.to_u64(a)], number);
            }

            #[inline]
            fn add(&self, a: &$element, b: &$element) -> $element {
                $element(self.difference(a.0, self.modulus().wrapping_sub(b.0)))
            }

            #[inline]
            fn sub(&self, a: &$element, b: &$element) -> $element {
                $element(self.difference(a.0, b.0))
            }

            #[inline]
            fn mul(&self, a: &$element, b: &$element) -> $element {
                let (high, correction) = self.multiply(a.0, b.0);
                $element(self.difference(high, correction))
            }

            fn try_inv(&self, a: &$element) -> Result<$element, $crate::NotInvertible> {
                let inverse = super::inverse::invert(self.to_u64(a), self.modulus_words()[0]);
                inverse
                    .map(|inverse| self.from_u64(inverse))
                    .ok_or($crate::NotInvertible::ZERO)
            }

            fn pow(&self, a: &$element, exponent: &[u64]) -> $element {
                $crate::power::right_to_left(self, a, exponent)
            }

            #[inline]
            fn contains(&self, a: &$element) -> bool {
                a.0 < self.modulus()
            }

            #[inline]
            fn compare(&self, a: &$element, b: &$element) -> core::cmp::Ordering {
                self.decode(a.0).cmp(&self.decode(b.0))
            }

            fn add_slice(&self, a: &mut [$element], b: &[$element]) {
                self.apply(a, SliceOp::Add(b));
            }

            fn sub_slice(&self, a: &mut [$element], b: &[$element]) {
                self.apply(a, SliceOp::Sub(b));
            }

            fn mul_slice(&self, a: &mut [$element], b: &[$element]) {
                self.apply(a, SliceOp::Mul(b));
            }

            fn square_slice(&self, a: &mut [$element], n: usize) {
                self.apply(a, SliceOp::Square(n));
            }

            fn scale_slice(&self, a: &mut [$element], c: &$element) {
                self.apply(a, SliceOp::Scale(*c));
            }

            fn add_scaled_slice(&self, a: &mut [$element], b: &[$element], c: &$element) {
                self.apply(a, SliceOp::AddScaled(b, *c));
            }

            fn pow_slice(&self, a: &mut [$element], exponent: &[u64]) {
                $crate::power::by_blocks(self, a, exponent);
            }

            #[inline]
            fn dot(&self, a: &[$element], b: &[$element]) -> $element {
                $element(self.sum_of_products(a, b))
            }

            #[inline]
            fn fingerprint(&self, a: &$element) -> u64 {
                a.0 as u64
            }

            #[inline]
            fn lanes<'a>(&self, a: &'a [$element]) -> $crate::internal::Lanes<'a> {
                $crate::internal::Lanes::$lanes(super::lanes::Lane::words(a))
            }

            #[inline]
            fn lanes_mut<'a>(&self, a: &'a mut [$element]) -> $crate::internal::LanesMut<'a> {
                $crate::internal::LanesMut::$lanes(super::lanes::Lane::words_mut(a))
            }

            #[inline]
            fn lift(&self, a: &$element, lifted: &mut [u64]) {
                words::copy(&[a.0 as u64], lifted);
            }

            #[inline]
            fn reduce_lifted(&self, sum: &[u64]) -> $element {
                $element(self.reduce_wide(sum))
            }
        }

        impl $crate::Field for $field {
            $crate::field::prime_field_items!();

            fn legendre(&self, a: &$element) -> i8 {
                match self.modulus_words()[0] {
                    2 => i8::from(a.0 != 0),
                    p => $crate::internal::integers::jacobi_u64(self.to_u64(a), p),
                }
            }
        }

        impl $crate::FixedWidth for $field {}

        impl $crate::const_field::SecretArithmetic<$element> for $field {
            #[inline]
            fn secret_sub(&self, a: &$element, b: &$element) -> $element {
                let (difference, borrow) = a.0.overflowing_sub(b.0);
                let mask = core::hint::black_box(<$word>::from(borrow).wrapping_neg());
                $element(difference.wrapping_add(self.modulus() & mask))
            }

            #[inline]
            fn secret_mul(&self, a: &$element, b: &$element) -> $element {
                let (high, correction) = self.multiply(a.0, b.0);
                self.secret_sub(&$element(high), &$element(correction))
            }

            #[inline]
            fn secret_is_odd(&self, a: &$element) -> subtle::Choice {
                ((self.secret_mul(a, &$element(1)).0 & 1) as u8).into()
            }

            /// a^(p-2), which is short work for one word.
            #[inline]
            fn secret_inv(&self, a: &$element) -> $element {
                match self.order()[0] {
                    2 => *a,
                    p => self.secret_pow(a, &[p - 2]).unwrap_or(*a),
                }
            }

            #[inline]
            fn secret_reduce(&self, bytes: &[u8], big_endian: bool) -> $element {
                let [value] = $crate::ct::bigint::reduce(bytes, big_endian, &[self.order()[0]]);
                let r_squared = self.from_u64(self.radix() as u64);
                self.secret_mul(&$element(value as $word), &r_squared)
            }
        }
    };
}
use word_field;
