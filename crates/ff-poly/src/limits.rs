//! The limits that the errors quote.

/// The highest degree that [`pow`](crate::PolyRing::pow) and
/// [`monomial`](crate::PolyRing::monomial) make: 2^26.
pub const MAX_DEGREE: usize = 1 << 26;

/// The most that the degree times the bits of the ring's order may be, in what those make: 2^33.
pub const MAX_BITS: u64 = 1 << 33;

/// The largest degree k of an extension field F_{p^k}.
pub const MAX_EXTENSION_DEGREE: usize = 1 << 14;

/// The largest size of an extension field's element: k times the bits of p.
pub const MAX_EXTENSION_BITS: usize = 1 << 18;

/// The most numbers, letters and signs that are copied to clear the denominators of an equation.
pub(crate) const MAX_COPIED_NODES: usize = 1 << 18;

/// The most coefficients in all the partial results of expanding one formula.
pub(crate) const MAX_EXPANSION: u64 = 1 << 26;
