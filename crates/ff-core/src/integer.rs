//! [`Integer`], the large integer of every public signature.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use crate::Error;
use crate::internal::{to_ubig, ubig_words};

/// `brief` prints an integer of up to this many bits in full.
const BRIEF_BITS: usize = 400;

/// A signed integer of any size. It converts from the primitive integers, and parses from text.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(IBig);

impl Integer {
    /// The most bits in a value that is parsed, or is a power: 2^26.
    pub const MAX_BITS: usize = 1 << 26;

    /// The nonnegative integer with these 64-bit words, the least significant first.
    pub fn from_words(words: &[u64]) -> Self {
        Self(to_ubig(words).into())
    }

    /// The words of the absolute value, the least significant first; none for zero.
    pub fn to_words(&self) -> Vec<u64> {
        ubig_words(&self.magnitude())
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

macro_rules! convert_from {
    ($($(#[$attribute:meta])* $source:ty),*) => {$(
        $(#[$attribute])*
        impl From<$source> for Integer {
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        }
    )*};
}
convert_from!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
);
convert_from!(
    #[doc(hidden)]
    UBig,
    #[doc(hidden)]
    IBig
);

impl From<&Integer> for Integer {
    fn from(value: &Integer) -> Self {
        value.clone()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Into<Integer>> $operator<T> for Integer {
            type Output = Integer;

            fn $method(self, other: T) -> Integer {
                Integer(self.0.$method(other.into().0))
            }
        }

        impl<T: Into<Integer>> $operator<T> for &Integer {
            type Output = Integer;

            fn $method(self, other: T) -> Integer {
                Integer((&self.0).$method(other.into().0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

impl Neg for Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        Integer(-self.0)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        Integer(-&self.0)
    }
}

macro_rules! formats {
    ($($format:ident as $inner:ident),*) => {$(
        impl fmt::$format for Integer {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$inner::fmt(&self.0, formatter)
            }
        }
    )*};
}
formats!(
    Debug as Display,
    Display as Display,
    LowerHex as LowerHex,
    UpperHex as UpperHex
);
