//! Fields, elements, polynomials, curves and points as people write them.

mod curve;
mod curve_equation;
mod doubts;
mod field;
mod formula;
mod list;
mod modulus;
mod residues;
pub(crate) mod row;
mod values;

pub(crate) use curve::base_point;
pub(crate) use curve::{affine, curve, point, point_of_parts, weierstrass};
pub use curve::{curve_needs_field, prime_of_curve};
pub(crate) use field::field;
pub use list::{MAX_FACTORS, factors};
pub(crate) use modulus::{modulus, show_modulus};
pub(crate) use residues::{modulus_and_divisors, residue, residue_terms};
pub use values::warn_of_integer;
pub(crate) use values::{check_place, element, equation, integer, plain_element, polynomial};
