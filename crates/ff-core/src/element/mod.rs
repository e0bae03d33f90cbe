//! Elements that behave as numbers: [`Fp`] for a compile-time modulus, [`Element`] for any ring.

mod borrowed;
mod fp;
mod fp_field;
mod operators;
#[cfg(feature = "serde")]
mod serde;

pub use borrowed::Element;
pub use fp::Fp;
pub use fp_field::FpField;
