//! Roots at small degree in fields of one word, where calls and buffers would cost more than the
//! arithmetic. Only [`roots`] is generic: the rest works on elements' numbers, and is compiled once.

mod binary;
mod bytes;
mod kernel;
mod prime;
mod splitting;

use alloc::vec::Vec;

use ff_core::Field;
use ff_core::internal::Lanes;
use ff_poly::internal::WordTables;

use crate::shape::Shape;

/// The sorted roots, each as its number and its multiplicity.
type Answer<'a> = &'a mut dyn FnMut(&[[u64; 2]]);

/// A polynomial of degree at least 1 with no root at zero.
struct Problem<'a> {
    degree: usize,
    /// The number of each coefficient.
    coefficient: &'a dyn Fn(usize) -> u64,
    /// Called once, unless the problem is left to the general method.
    answer: Answer<'a>,
}

/// The sorted roots with their multiplicities, if a kernel serves this field and degree.
#[inline]
pub(crate) fn roots<F: Field>(field: &F, shape: &Shape<F::Elem>) -> Option<Vec<(F::Elem, usize)>> {
    let (degree, mut found) = (shape.span(), None);
    // Past the formulas, g(x^n) is quicker by n-th roots.
    if field.order().len() > 2 || degree == 0 || (degree > 2 && shape.stride > 1) {
        return None;
    }
    let coefficient = |i| {
        let mut number = [0];
        field.to_words(&shape.terms[i], &mut number);
        number[0]
    };
    let mut answer = |numbers: &[[u64; 2]]| {
        let mut roots = Vec::with_capacity(numbers.len() + usize::from(shape.valuation > 0));
        if shape.valuation > 0 {
            roots.push((field.zero(), shape.valuation));
        }
        for &[number, multiplicity] in numbers {
            let root = field.from_words(&[number]).unwrap_or_else(|| field.zero());
            roots.push((root, multiplicity as usize));
        }
        found = Some(roots);
    };
    let problem = &mut Problem {
        degree,
        coefficient: &coefficient,
        answer: &mut answer,
    };
    if !matches!(field.lanes(&[]), Lanes::None) {
        prime::solve(field.order()[0], problem);
    } else if degree <= binary::MAX_DEGREE {
        binary::solve(field.word_tables()?.downcast_ref::<WordTables>()?, problem);
    }
    found
}
