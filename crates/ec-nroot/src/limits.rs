//! The limits and the names that the errors quote.

/// The most solutions in a list.
pub const MAX_LISTED_ROOTS: usize = 1 << 21;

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
