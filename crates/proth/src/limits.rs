//! The limits that the errors quote.

/// The most bits in a candidate, and in a number of a certificate.
pub const MAX_BITS: usize = ff_core::internal::expr::MAX_BITS;
