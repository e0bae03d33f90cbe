//! The limits that the errors quote.

/// The most roots in a list. [`Roots`](crate::Roots) is lazy, and has no limit.
pub const MAX_LISTED_ROOTS: usize = 1 << 21;

/// The most bits in a list of roots: their number times the length of the modulus.
pub const MAX_LISTED_BITS: u64 = 1 << 32;

/// The largest prime r of n that may divide q-1 more often than it divides n. Such a prime needs a
/// discrete logarithm, at about the square root of r multiplications. Other primes have no limit.
pub const MAX_LOGARITHM_PRIME: u64 = 1 << 44;

/// The largest prime in the order of a logarithm's base, in a field of more than 2^64 elements.
/// Smaller fields have no limit.
pub const MAX_BASE_ORDER_PRIME: u64 = 1 << 50;

/// The largest prime r for which the method works modulo x^r - beta, which costs about r products
/// of polynomials of degree r. Only a prime of n that divides q-1 more often than it divides n
/// needs that, or one whose square divides the order of a root of unity that is asked for.
pub const MAX_PRIME: u64 = 1 << 12;

/// The largest prime of q-1 that the paper's method finds by trial division, and takes as small.
pub const MAX_TRIAL_PRIME: u64 = 1 << 17;

pub const MAX_MODULUS_BITS: usize = 1 << 20;
