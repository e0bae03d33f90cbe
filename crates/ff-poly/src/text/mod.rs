//! Polynomials as text. Only multiplying out depends on the type of the ring.

mod domain;
mod expand;
mod formula;
mod fractions;
mod letters;
mod modulo;
mod numbers;
mod print;

use core::fmt;

use ff_core::internal::expr::Written;
use ff_core::{Integer, Ring};

pub use domain::{Domain, Integers, Notation};
pub use formula::{Formula, Reading, Role};
pub use letters::Letters;
pub use numbers::Numbering;
pub use print::{write_hex_polynomial, write_polynomial};

use crate::formula_error::{Cause, FormulaError};
use crate::{Error, MAX_DEGREE, Poly, PolyRing};

impl<R: Ring> PolyRing<R> {
    /// Reads a formula with `+ - * / ^ ( )`. An equation stands for the difference of its sides.
    ///
    /// Any one letter may be the unknown, and only constants may be divisors. Over an extension
    /// field a coefficient is either a polynomial in the generator z, or an element's number.
    ///
    /// ```
    /// use ff_poly::{BinaryField, PolyRing};
    /// use ff_poly::ff_core::PrimeField64;
    ///
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let f = polys.parse("(x - 1)^2 = 5x")?;
    /// assert_eq!(polys.display(&f).to_string(), "x^2 + 6*x + 1");
    ///
    /// let polys = PolyRing::new(&BinaryField::of_degree(8)?);
    /// let f = polys.parse("(x + z) * (x + 0x03)")?;
    /// assert_eq!(polys.display(&f).to_string(), "x^2 + x + z^2 + z");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Formula`] for bad syntax, or a size past a limit. Sizes are checked before
    /// anything is multiplied out.
    pub fn parse(&self, text: &str) -> Result<Poly<R::Elem>, Error> {
        let ring = self.base();
        let domain = Domain {
            order: &Integer::from_words(ring.order()),
            characteristic: &Integer::from_words(ring.characteristic()),
            degree: ring.degree(),
            max_degree: MAX_DEGREE,
            notation: Notation::default(),
        };
        polynomial(text, domain)?.expand(self, &mut ())
    }

    /// `a` as a formula in x that [`parse`](Self::parse) reads back; with `{:#}`, without blanks.
    /// Over an extension field the coefficients are polynomials in z.
    pub fn display<'a>(&'a self, a: &'a Poly<R::Elem>) -> impl fmt::Display + 'a {
        let ring = self.base();
        fmt::from_fn(move |formatter| {
            let p = Integer::from_words(ring.characteristic());
            let number = |power: usize| ring.to_integer(&a.coeffs()[power]);
            write_polynomial(formatter, 'x', &p, a.coeffs().len(), &number)
        })
    }
}

fn polynomial(text: &str, domain: Domain) -> Result<Formula, FormulaError> {
    let written = Written::parse(text, text, domain.syntax(true))?.without_moduli()?;
    Ok(Reading::new(written.expr, domain, Role::Polynomial)?.formula)
}

fn division_by_zero() -> Error {
    FormulaError::from(Cause::DivisionByZero).into()
}
