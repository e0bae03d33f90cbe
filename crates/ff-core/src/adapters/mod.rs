//! The prime fields of other crates, behind our traits. Their elements are used as they are for a
//! sum or a product, and carried to a field of ours for anything longer.

#[cfg(feature = "ark-0_6")]
pub(crate) mod ark_0_6;
#[cfg(feature = "crypto-bigint-0_7")]
pub(crate) mod crypto_bigint_0_7;
mod foreign;
mod own;
#[cfg(any(feature = "ff-0_13", feature = "ff-0_14"))]
mod repr;

/// The adapter for version 0.13 of the crate ff, which halo2curves uses.
///
/// It needs the feature `ff-0_13`.
#[cfg(feature = "ff-0_13")]
pub mod ff_0_13 {
    super::repr::ff_field!(ff_0_13);
}

#[cfg(feature = "ff-0_14")]
pub(crate) mod ff_0_14 {
    super::repr::ff_field!(ff);
}
