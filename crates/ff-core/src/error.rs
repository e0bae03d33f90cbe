//! The errors of this crate.

use crate::Cancelled;
#[cfg(feature = "alloc")]
use crate::{ExpressionError, Integer};

/// Why a field, an element or an integer could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is below 2.
    #[error("the modulus is below 2; a field needs a prime")]
    ModulusTooSmall,
    /// The modulus does not fit the type of field.
    #[error("the modulus has more than the limit of {max_bits} bits")]
    ModulusTooLarge {
        /// The most bits that this type of field takes.
        max_bits: usize,
    },
    /// The modulus of a field is not prime.
    #[error("the modulus is composite; a field needs a prime")]
    CompositeModulus,
    /// Multi-word Montgomery arithmetic needs an odd modulus.
    #[error("this type needs an odd modulus; PrimeField32 and PrimeField64 take 2")]
    EvenModulus,
    /// The number of an element is not below the order of its field.
    #[error("the value is not an element: it must be below the order of the field")]
    Unreduced,
    /// The text is not made of decimal digits, or of `0x` and hexadecimal digits.
    #[error("the text is not a number in decimal or 0x hexadecimal")]
    NotANumber,
    /// A written expression is malformed, or past a limit.
    ///
    /// It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    #[error(transparent)]
    Expression(ExpressionError),
    /// The buffer cannot hold every element of the field.
    #[error("the buffer is too short: an element takes {needed} bytes")]
    BufferTooShort {
        /// The bytes that an element takes.
        needed: usize,
    },
    /// The value given as a quadratic nonresidue is a square.
    #[error("the given nonresidue is a square")]
    NotANonresidue,
    /// An observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
    /// The text is not made of digits in this radix, or the radix is not in `2..=36`.
    #[error("the text is not made of digits in radix {radix}, which must be from 2 to 36")]
    NotDigits {
        /// The radix that was asked for.
        radix: u32,
    },
    /// An integer has more than [`Integer::MAX_BITS`].
    #[cfg(feature = "alloc")]
    #[error("the integer has more than the limit of {} bits", Integer::MAX_BITS)]
    IntegerTooLarge,
}

impl Error {
    /// Whether the input is well formed, and only too large.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    pub fn is_limit(&self) -> bool {
        match self {
            Self::Expression(error) => error.is_limit(),
            error => matches!(error, Self::ModulusTooLarge { .. } | Self::IntegerTooLarge),
        }
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// An element has no inverse: it is zero, or it shares a factor with the modulus.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the element has no inverse")]
#[non_exhaustive]
pub struct NotInvertible {
    #[cfg(feature = "alloc")]
    factor: Option<Integer>,
}

impl NotInvertible {
    /// The element is zero.
    pub const ZERO: Self = Self {
        #[cfg(feature = "alloc")]
        factor: None,
    };

    /// The element shares `factor`, a proper divisor, with the modulus.
    ///
    /// It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    pub fn with_factor(factor: Integer) -> Self {
        Self {
            factor: Some(factor),
        }
    }

    /// The proper divisor of the modulus that the inversion found; `None` for a zero element.
    ///
    /// It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    pub fn factor(&self) -> Option<&Integer> {
        self.factor.as_ref()
    }
}
