//! [`Integer`], the large integer of every public signature.

mod convert;
mod natural;
mod operators;

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use dashu_int::ops::{BitTest, DivEuclid, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::{to_ubig, ubig_words};
use crate::Error;

/// `brief` prints an integer of up to this many bits in full.
const BRIEF_BITS: usize = 400;

/// A signed integer of any size. It converts from the primitive integers, and parses from text.
///
/// The operators are those of Rust's integers: `/` rounds towards zero, `%` has the sign of the
/// dividend, and `>>` rounds down. As there, a zero divisor panics, and so does a `<<` past
/// [`MAX_BITS`](Self::MAX_BITS). For an operand that comes from outside, use the `checked_` forms.
///
/// It needs the feature `alloc`.
///
/// ```
/// use ff_core::Integer;
///
/// let p = (Integer::from(1) << 127) - 1;
/// assert_eq!((&p - 1) / 2, &p >> 1);
/// assert_eq!((&p - 1).gcd(1000), 2.into());
///
/// let n = Integer::from(-7);
/// assert_eq!((&n / 2, &n % 2), ((-3).into(), (-1).into()));
/// assert_eq!(n.checked_rem_euclid(2), Some(1.into()));
/// assert_eq!(n.checked_div(0), None);
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(IBig);

impl Integer {
    /// The most bits in a value that is parsed, or is a power or a left shift: 2^26.
    pub const MAX_BITS: usize = 1 << 26;

    /// The nonnegative integer with these 64-bit words, the least significant first.
    pub fn from_words(words: &[u64]) -> Self {
        Self(to_ubig(words).into())
    }

    /// The words of the absolute value, the least significant first; none for zero.
    pub fn to_words(&self) -> Vec<u64> {
        self.0
            .as_ubig()
            .map_or_else(|| ubig_words(&self.magnitude()), ubig_words)
    }

    /// [`to_words`](Self::to_words), with no copy where dashu's words are ours.
    #[doc(hidden)]
    pub fn words(&self) -> Cow<'_, [u64]> {
        #[cfg(target_pointer_width = "64")]
        if let Some(n) = self.0.as_ubig() {
            return n.as_words().into();
        }
        self.to_words().into()
    }

    /// The value, if it lies in `0..2^64`.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The number of bits in the absolute value; 0 for zero.
    pub fn bits(&self) -> usize {
        self.0
            .as_ubig()
            .map_or_else(|| self.magnitude().bit_len(), BitTest::bit_len)
    }

    /// Whether the value is below zero.
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// Whether the value is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The power, at a few times the cost of its last squaring, or `None` if it would have more
    /// than [`MAX_BITS`](Self::MAX_BITS).
    pub fn checked_pow(&self, exponent: u32) -> Option<Self> {
        let least_bits = self.bits().saturating_sub(1) as u64 * u64::from(exponent);
        (least_bits < Self::MAX_BITS as u64)
            .then(|| Self(self.0.pow(exponent as usize)))
            .filter(|power| power.bits() <= Self::MAX_BITS)
    }

    /// `self << count`, or `None` if it would have more than [`MAX_BITS`](Self::MAX_BITS).
    pub fn checked_shl(&self, count: usize) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        (self.bits().saturating_add(count) <= Self::MAX_BITS).then(|| Self(&self.0 << count))
    }

    /// `self / divisor`, rounded towards zero, or `None` for a zero divisor.
    pub fn checked_div(&self, divisor: impl Into<Self>) -> Option<Self> {
        Some(Self(&self.0 / divisor.into().nonzero()?))
    }

    /// `self % divisor`, which has the sign of `self`, or `None` for a zero divisor.
    pub fn checked_rem(&self, divisor: impl Into<Self>) -> Option<Self> {
        Some(Self(&self.0 % divisor.into().nonzero()?))
    }

    /// The quotient that leaves a remainder in `0..|divisor|`, or `None` for a zero divisor.
    pub fn checked_div_euclid(&self, divisor: impl Into<Self>) -> Option<Self> {
        Some(Self((&self.0).div_euclid(divisor.into().nonzero()?)))
    }

    /// The residue in `0..|modulus|`, or `None` for a zero modulus.
    pub fn checked_rem_euclid(&self, modulus: impl Into<Self>) -> Option<Self> {
        Some((&self.0).rem_euclid(modulus.into().nonzero()?).into())
    }

    fn nonzero(self) -> Option<IBig> {
        (!self.is_zero()).then_some(self.0)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        self.magnitude().into()
    }

    /// The greatest common divisor, which is never negative. That of 0 and 0 is 0.
    pub fn gcd(&self, other: impl Into<Self>) -> Self {
        match other.into().nonzero() {
            Some(other) => (&self.0).gcd(other).into(),
            None => self.abs(),
        }
    }

    /// The value for a message: in full if it is short, and otherwise its size and last digits.
    #[doc(hidden)]
    pub fn brief(&self) -> String {
        if self.bits() <= BRIEF_BITS {
            return self.to_string();
        }
        let sign = if self.is_negative() { "-" } else { "" };
        let last = self.magnitude() % 1_000_000_000_000_u64;
        alloc::format!("{sign}...{last:012} ({} bits)", self.bits())
    }

    #[doc(hidden)]
    pub fn as_ibig(&self) -> &IBig {
        &self.0
    }

    #[doc(hidden)]
    pub fn magnitude(&self) -> UBig {
        (&self.0).unsigned_abs()
    }

    /// The words of a would-be modulus of at most `max_bits` bits.
    pub(crate) fn to_modulus(&self, max_bits: usize) -> Result<Vec<u64>, Error> {
        if self.is_negative() || self.bits() < 2 {
            Err(Error::ModulusTooSmall)
        } else if self.bits() > max_bits {
            Err(Error::ModulusTooLarge { max_bits })
        } else {
            Ok(self.to_words())
        }
    }
}
