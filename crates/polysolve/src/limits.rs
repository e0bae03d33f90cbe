//! The limits that the errors quote.

/// The largest degree that can be solved: 2^24.
pub const MAX_DEGREE: usize = 1 << 24;

/// The most that the degree times the bits of a prime power of the modulus may be.
pub const MAX_POLYNOMIAL_BITS: u64 = 1 << 31;
