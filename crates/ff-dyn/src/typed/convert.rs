//! Between elements and their numbers.

use ff_core::internal::{memory, words};
use ff_core::{Integer, Ring};

use crate::error::Error;

pub(super) fn element<R: Ring>(ring: &R, number: &Integer) -> Result<R::Elem, Error> {
    let element = match number.to_u64() {
        Some(word) => ring.from_words(&[word]),
        None => ring.from_words(&number.words()),
    };
    element.ok_or_else(unreduced)
}

pub(super) fn unreduced() -> Error {
    ff_core::Error::Unreduced.into()
}

pub(super) fn elements<R: Ring>(ring: &R, numbers: &[Integer]) -> Result<Vec<R::Elem>, Error> {
    memory::check_list(numbers.len() as u64, memory::element_bytes(ring))?;
    let mut elements = Vec::with_capacity(numbers.len());
    for number in numbers {
        elements.push(element(ring, number)?);
    }
    Ok(elements)
}

/// Refuses to list `count` numbers below `order` if memory cannot hold them.
pub(super) fn check_numbers(order: &[u64], count: usize) -> Result<(), Error> {
    let each = memory::integer_bytes(words::bit_len(order) as u64);
    Ok(memory::check_list(count as u64, each)?)
}

/// [`numbers`], for a list that may be long.
pub(super) fn listed<R: Ring>(ring: &R, elements: &[R::Elem]) -> Result<Vec<Integer>, Error> {
    check_numbers(ring.order(), elements.len()).map(|()| numbers(ring, elements))
}

pub(super) fn numbers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Integer> {
    let mut numbers = Vec::with_capacity(elements.len());
    for element in elements {
        numbers.push(ring.to_integer(element));
    }
    numbers
}
