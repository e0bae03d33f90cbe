//! Elements seen as machine words, for the vector kernels of the other crates.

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
