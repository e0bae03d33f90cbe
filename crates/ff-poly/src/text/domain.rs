//! What a formula needs to know of the ring of its coefficients.

use ff_core::Integer;
use ff_core::internal::expr::{self, Syntax};

use crate::formula_error::{Cause, FormulaError};
use crate::limits::MAX_BITS;

/// A ring, as far as text is concerned.
#[derive(Clone, Copy)]
pub struct Domain<'a> {
    /// The number of its elements.
    pub order: &'a Integer,
    /// Below the order only in an extension field, where it is also the number of z.
    pub characteristic: &'a Integer,
    /// The k of p^k, or else 1.
    pub degree: usize,
    /// The highest degree of a polynomial that is accepted.
    pub max_degree: usize,
    /// How its elements are written.
    pub notation: Notation,
}

/// How the elements of an extension field are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// A name for the generator, besides z.
    pub generator: Option<char>,
    /// With `None`, a coefficient is a polynomial in the generator whose integers are taken modulo
    /// p, or else an integer expression for an element's number.
    pub integers: Option<Integers>,
}

/// What the integers in the text of a formula over F_{p^k} stand for. An exponent is an integer
/// either way, and in a prime field the two agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Integers {
    /// Each is taken modulo p, as in Sage and PARI. It parses from `mod-p`.
    ModP,
    /// Each is an element's number, and all arithmetic is the field's, as in galois. It parses from
    /// `elements`.
    Elements,
}

impl core::str::FromStr for Integers {
    type Err = FormulaError;

    fn from_str(name: &str) -> Result<Self, FormulaError> {
        [("mod-p", Self::ModP), ("elements", Self::Elements)]
            .into_iter()
            .find_map(|(known, integers)| known.eq_ignore_ascii_case(name).then_some(integers))
            .ok_or(Cause::Integers.into())
    }
}

impl<'a> Domain<'a> {
    /// The integers modulo `order`.
    pub fn residues(order: &'a Integer, max_degree: usize) -> Self {
        Self {
            order,
            characteristic: order,
            degree: 1,
            max_degree,
            notation: Notation::default(),
        }
    }

    /// Whether it is F_{p^k} with k above 1.
    pub fn is_extension(self) -> bool {
        self.degree > 1
    }

    /// Whether `letter` is a name that the generator was given.
    pub fn names_generator(self, letter: char) -> bool {
        self.is_extension() && (letter == 'z' || self.notation.generator == Some(letter))
    }

    /// The grammar of an element, or of a polynomial, which `has_unknown`.
    pub fn syntax(self, has_unknown: bool) -> Syntax {
        Syntax {
            max_bits: expr::MAX_BITS,
            has_unknown,
            degree: self.degree,
        }
    }

    /// Refuses a degree past the limits.
    pub fn check_degree(self, degree: u64) -> Result<(), FormulaError> {
        if degree > self.max_degree as u64 {
            return Err(Cause::Degree(self.max_degree).into());
        }
        if degree * self.order.bits() as u64 > MAX_BITS {
            return Err(Cause::Bits.into());
        }
        Ok(())
    }
}
