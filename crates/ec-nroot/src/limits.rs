//! The limits and the names that the errors quote.

/// The most solutions in a list.
pub const MAX_LISTED_ROOTS: usize = 1 << 21;

/// The points of a curve can be counted in every field of at most this many bits.
pub const MAX_COUNTED_BITS: usize = 80;

/// In odd characteristic, Schoof's algorithm counts points in fields of at most this many bits.
pub const MAX_SCHOOF_BITS: usize = 640;

/// The largest k for which Schoof's algorithm counts points over F_{p^k}.
pub const MAX_SCHOOF_DEGREE: usize = 128;

/// The names of the curves. Letter case, `-` and `_` do not matter in a name.
pub const NAMES: &[&str] = &[
    "secp256k1",
    "p256",
    "curve25519",
    "bn254",
    "bls12-381",
    "p224",
    "p384",
    "p521",
    "pallas",
    "vesta",
    "bls12-377",
];
