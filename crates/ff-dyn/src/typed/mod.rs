//! The seam between numbers and the generic libraries.
//!
//! Above it an element is its number, an [`Integer`] below the order. Below it each library is
//! compiled once for each type that `select` names. A job is a generic function here, which a
//! function that is not generic calls through `on_fastest!` or `on_general!`. So none of it is
//! compiled again in the crates that use this one.

mod convert;
mod curves;
mod equations;
mod logarithms;
mod roots;
mod select;
mod special;

use ff_core::{Integer, Ring};

pub(crate) use curves::{AnyCurve, Division, Equation};
pub(crate) use equations::Terms;
pub(crate) use roots::AnyPlan;
pub(crate) use select::{MAX_ORDER_BITS, MAX_PRIME_BITS, Typed, binary_digits};
pub(crate) use special::Special;

use crate::error::Error;
use convert::element;
use select::on_fastest;

impl Typed {
    /// The negative of the element with this `number`.
    pub(crate) fn negative(&self, number: &Integer) -> Result<Integer, Error> {
        on_fastest!(self, |field| Ok(
            field.to_integer(&field.neg(&element(field, number)?))
        ))
    }
}
