//! An [`Integer`] from primitives, and to and from bytes and digits.

use alloc::vec::Vec;
use core::fmt;

use dashu_int::ops::EstimatedLog2;
use dashu_int::{IBig, UBig};

use super::Integer;
use crate::Error;
use crate::integer::digits;

impl Integer {
    /// The nonnegative integer with these bytes, the least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        UBig::from_le_bytes(bytes).into()
    }

    /// The nonnegative integer with these bytes, the most significant first.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        UBig::from_be_bytes(bytes).into()
    }

    /// The bytes of the absolute value, the least significant first; none for zero.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.magnitude().to_le_bytes().into()
    }

    /// The bytes of the absolute value, the most significant first; none for zero.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        self.magnitude().to_be_bytes().into()
    }

    /// Reads digits in a radix from 2 to 36, after an optional `+` or `-`. Unlike `parse`, it
    /// takes no prefix, blank, `_` or operator, so a short text is never a large value.
    ///
    /// ```
    /// use ff_core::Integer;
    ///
    /// assert_eq!(Integer::from_str_radix("-ff", 16), Ok((-255).into()));
    /// assert!(Integer::from_str_radix("9^9", 10).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::NotDigits`], or [`Error::IntegerTooLarge`] past [`MAX_BITS`](Self::MAX_BITS).
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        if let Some(number) = digits::read(text.as_bytes(), radix, &mut [0; 12]) {
            return Ok(Self::from_words(number));
        }
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !(2..=36).contains(&radix) || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(Error::NotDigits { radix });
        }
        // Conversion takes more than linear time, so the length is checked first.
        let places = digits.trim_start_matches('0').len().saturating_sub(1);
        if places as f64 * f64::from(radix.log2_bounds().0) > Self::MAX_BITS as f64 {
            return Err(Error::IntegerTooLarge);
        }
        match IBig::from_str_radix(text, radix).map(Self) {
            Ok(value) if value.bits() <= Self::MAX_BITS => Ok(value),
            Ok(_) => Err(Error::IntegerTooLarge),
            Err(_) => Err(Error::NotDigits { radix }),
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
    UpperHex as UpperHex,
    Binary as Binary
);
