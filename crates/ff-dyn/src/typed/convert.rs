//! Between elements and their numbers.

use ff_core::{Integer, Ring};

use crate::error::Error;

pub(super) fn element<R: Ring>(ring: &R, number: &Integer) -> Result<R::Elem, Error> {
    let element = match number.to_u64() {
        Some(word) => ring.from_words(&[word]),
        None => ring.from_words(&number.to_words()),
    };
    element.ok_or_else(unreduced)
}

pub(super) fn unreduced() -> Error {
    ff_core::Error::Unreduced.into()
}

pub(super) fn elements<R: Ring>(ring: &R, numbers: &[Integer]) -> Result<Vec<R::Elem>, Error> {
    let mut elements = Vec::with_capacity(numbers.len());
    for number in numbers {
        elements.push(element(ring, number)?);
    }
    Ok(elements)
}

pub(super) fn numbers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Integer> {
    let mut numbers = Vec::with_capacity(elements.len());
    for element in elements {
        numbers.push(ring.to_integer(element));
    }
    numbers
}
