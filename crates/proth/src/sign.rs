//! The last term of k*b^n+1 and of k*b^n-1.

use ff_core::internal::UBig;

/// Whether a number is written as a product plus 1, or minus 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub const BOTH: [Self; 2] = [Self::Plus, Self::Minus];

    /// The product: N - 1 for a plus, and N + 1 for a minus.
    pub fn product(self, number: &UBig) -> UBig {
        match self {
            Self::Plus => number - 1u8,
            Self::Minus => number + 1u8,
        }
    }

    /// What the product is congruent to, modulo N.
    pub fn residue(self) -> f64 {
        match self {
            Self::Plus => -1.0,
            Self::Minus => 1.0,
        }
    }
}
