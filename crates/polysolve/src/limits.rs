//! The limits that the errors quote.

/// The largest degree that can be solved: 2^24.
pub const MAX_DEGREE: usize = 1 << 24;
