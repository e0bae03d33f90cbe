//! The seam between numbers and the generic libraries.
//!
//! Above it an element is its number, an [`Integer`] below the order. Below it each library is
//! compiled once for each type that `select` names. A job is a generic function here, which a
//! function that is not generic calls through `on_fastest!` or `on_general!`. So none of it is
//! compiled again in the crates that use this one.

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
use select::on_fastest;

pub(crate) fn element<R: Ring>(ring: &R, number: &Integer) -> Result<R::Elem, Error> {
    let element = match number.to_u64() {
        Some(word) => ring.from_words(&[word]),
        None => ring.from_words(&number.to_words()),
    };
    element.ok_or_else(unreduced)
}

fn unreduced() -> Error {
    ff_core::Error::Unreduced.into()
}

pub(crate) fn elements<R: Ring>(ring: &R, numbers: &[Integer]) -> Result<Vec<R::Elem>, Error> {
    let mut elements = Vec::with_capacity(numbers.len());
    for number in numbers {
        elements.push(element(ring, number)?);
    }
    Ok(elements)
}

pub(crate) fn numbers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Integer> {
    let mut numbers = Vec::with_capacity(elements.len());
    for element in elements {
        numbers.push(ring.to_integer(element));
    }
    numbers
}

impl Typed {
    /// The negative of the element with this `number`.
    pub(crate) fn negative(&self, number: &Integer) -> Result<Integer, Error> {
        on_fastest!(self, |field| Ok(
            field.to_integer(&field.neg(&element(field, number)?))
        ))
    }
}
