//! What the ffroot crates share. It is not public API: any of it may change in any release.

#[cfg(feature = "alloc")]
mod big;
pub mod cpu;
pub mod integers;
#[cfg(feature = "laws")]
pub mod laws;
#[cfg(feature = "alloc")]
pub mod scan;
#[cfg(feature = "alloc")]
mod sort;
pub mod words;

#[cfg(feature = "alloc")]
pub use {
    big::{to_ubig, ubig_words},
    dashu_int::{self as dashu, IBig, UBig},
    sort::sort,
};

/// The parser of written expressions.
#[cfg(feature = "alloc")]
pub mod expr {
    pub use crate::expr::{Expr, MAX_BITS, MAX_BYTES, MAX_DEPTH, MAX_TOKENS, MAX_WORK, integer};
}

/// The stored words of a slice of elements, if they are single words.
#[derive(Clone, Copy, Debug)]
pub enum Lanes<'a> {
    /// The elements are not single words.
    None,
    /// The field is a `PrimeField32`.
    U32(&'a [u32]),
    /// The field is a `PrimeField64`.
    U64(&'a [u64]),
}

/// [`Lanes`], for writing.
#[derive(Debug)]
pub enum LanesMut<'a> {
    /// The elements are not single words.
    None,
    /// The field is a `PrimeField32`.
    U32(&'a mut [u32]),
    /// The field is a `PrimeField64`.
    U64(&'a mut [u64]),
}
