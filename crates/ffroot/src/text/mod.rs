//! Fields, elements, polynomials, curves and points as people write them.

mod coefficients;
mod curve;
mod field;
mod formula;
mod list;
mod pari_mod;

use ff_core::Integer;

pub use coefficients::{push_coefficient, read_polynomial};
pub use curve::{CurveText, point, point_of_parts};
pub use field::{ModulusText, field, show_modulus};
pub use formula::{element, polynomial};
pub use list::{MAX_FACTORS, integers};

use crate::failure::Failure;

/// The integer that `text` stands for. A refusal calls it `what`.
pub fn integer(what: &str, text: &str) -> Result<Integer, Failure> {
    text.parse()
        .map_err(|error| Failure::from(error).about(what, text))
}
