//! The limits that the errors quote.

/// The largest degree that can be solved: 2^24.
pub const MAX_DEGREE: usize = 1 << 24;

/// The most that the degree times the bits of a prime power of the modulus may be.
pub const MAX_POLYNOMIAL_BITS: u64 = 1 << 31;

/// The largest degree that can be factored: 2^20.
pub const MAX_FACTOR_DEGREE: usize = 1 << 20;

/// The most bytes in each table that factoring keeps, unless two polynomials need more: the baby
/// steps, their transforms, the giant steps of one batch, and the powers for a composition.
pub(crate) const MAX_FACTOR_TABLE_BYTES: usize = 1 << 28;
