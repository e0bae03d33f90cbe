//! Where an extension field keeps its Frobenius maps.

use alloc::vec::Vec;

use once_cell::race::OnceBox;

/// Entry j is the map a -> a^(p^(2^j)).
pub(super) struct FrobeniusTables<E, V>(pub Vec<OnceBox<Substitution<E, V>>>);

impl<E, V> FrobeniusTables<E, V> {
    pub(super) fn new(degree: usize) -> Self {
        Self((0..=degree.ilog2()).map(|_| OnceBox::new()).collect())
    }
}

/// The map a(z) -> a(g).
pub(super) struct Substitution<E, V> {
    /// How many powers of g the table holds.
    pub width: usize,
    /// Row i holds the coefficient of z^i in each of 1, g, ..., g^(width - 1).
    pub rows: Vec<E>,
    /// g^width.
    pub stride: V,
}
