//! Roots at small degree in fields of one word, where calls and buffers would cost more than the
//! arithmetic. Only [`roots`] is generic: the rest works on elements' numbers, and is compiled once.

mod affine;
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

/// A polynomial with no root at zero, which is neither constant nor quadratic.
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
    let degree = shape.span();
    // Past degree 2, g(x^n) is quicker by n-th roots.
    if degree == 0 || degree > binary::MAX_DEGREE || (degree > 2 && shape.stride > 1) {
        return None;
    }
    let kind = match (field.order(), field.lanes(&[])) {
        ([2], _) => return None,
        (_, Lanes::None) => Kind::Binary(field.word_tables()?.downcast_ref()?),
        (order, _) => Kind::Prime(order[0]),
    };
    let coefficient = |i| {
        let mut number = [0];
        field.to_words(&shape.terms[i], &mut number);
        number[0]
    };
    let with_room = |count| {
        let mut roots = Vec::with_capacity(count + usize::from(shape.valuation > 0));
        if shape.valuation > 0 {
            roots.push((field.zero(), shape.valuation));
        }
        roots
    };
    let element = |number| field.from_words(&[number]).unwrap_or_else(|| field.zero());
    if degree == 2 {
        let Some([x, y]) = kind.quadratic([coefficient(0), coefficient(1), coefficient(2)]) else {
            return Some(with_room(0));
        };
        let mut roots = with_room(2);
        roots.push((element(x.min(y)), 1 + usize::from(x == y)));
        if x != y {
            roots.push((element(x.max(y)), 1));
        }
        return Some(roots);
    }
    let mut found = None;
    kind.solve(&mut Problem {
        degree,
        coefficient: &coefficient,
        answer: &mut |numbers| {
            let roots = found.insert(with_room(numbers.len()));
            for &[number, multiplicity] in numbers {
                roots.push((element(number), multiplicity as usize));
            }
        },
    });
    found
}

/// A field that has a kernel.
#[derive(Clone, Copy)]
enum Kind<'a> {
    Prime(u64),
    Binary(&'a WordTables),
}

impl Kind<'_> {
    /// The numbers of both roots, from those of the coefficients.
    #[inline(never)]
    fn quadratic(self, numbers: [u64; 3]) -> Option<[u64; 2]> {
        match self {
            Self::Prime(p) => prime::quadratic(p, numbers),
            Self::Binary(tables) => tables.run(binary::Quadratic(numbers)),
        }
    }

    #[inline(never)]
    fn solve(self, problem: &mut Problem) {
        match self {
            Self::Prime(p) => prime::solve(p, problem),
            Self::Binary(tables) => binary::solve(tables, problem),
        }
    }
}
