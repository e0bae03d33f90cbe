//! Polynomials: reading, printing and solving.

use std::fmt;

use ff_core::{Integer, Observer};
use ff_poly::internal::{Formula, write_hex_polynomial, write_polynomial};

use crate::error::Error;
use crate::field::Field;
use crate::input::Polynomial;
use crate::options::Options;
use crate::text;
use crate::typed::Terms;

/// Polynomials.
impl Field {
    /// Every root of `polynomial`, sorted, each with its multiplicity. An equation may divide by the
    /// unknown, as `"x + 1/x = 11"` does.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(101, 1)?;
    /// assert_eq!(f.solve("x = 1 + 1/x")?, [(23.into(), 1), (79.into(), 1)]);
    /// assert_eq!(f.solve([1, -2, 1])?, [(1.into(), 2)]);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The polynomial is malformed, zero, or of a degree past [`polysolve::MAX_DEGREE`].
    pub fn solve<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<Vec<(Integer, usize)>, Error> {
        self.solve_with(polynomial, &Options::new(), &mut ())
    }

    /// [`solve`](Self::solve), by either method, with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve), a limit of the method, or it was cancelled.
    pub fn solve_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Integer, usize)>, Error> {
        let equation = text::equation(&self.definition, polynomial.into())?;
        self.roots_of(equation, options, observer)
    }

    /// The roots of a numerator, but for those at which the equation has no value.
    fn roots_of(
        &self,
        (numerator, poles): (Terms, Option<Formula>),
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Integer, usize)>, Error> {
        let (typed, paper) = (&self.definition.typed, || {
            options.for_paper(&self.definition)
        });
        let Some(poles) = poles else {
            return typed.solve(numerator, paper()?, observer);
        };
        let divisors = typed.expand(poles, observer)?;
        if divisors.is_empty() {
            return Err(Error::input("the equation divides by zero"));
        }
        let poles = typed.solve(Terms::Coefficients(divisors), paper()?, observer)?;
        let mut roots = typed.solve(numerator, paper()?, observer)?;
        roots.retain(|(root, _)| poles.binary_search_by_key(&root, |(pole, _)| pole).is_err());
        Ok(roots)
    }

    /// Whichever root of `polynomial` is cheapest to find, as in [`polysolve::any_root`], and its
    /// multiplicity.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(13, 1)?;
    /// assert_eq!(f.solve_any("(x - 5)^2 * (x^2 - 2)")?, Some((5.into(), 2)));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solve_any<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<Option<(Integer, usize)>, Error> {
        self.solve_any_with(polynomial, &Options::new(), &mut ())
    }

    /// [`solve_any`](Self::solve_any), by either method, with progress and
    /// cancellation. The method `sze` finds every root, and gives the least.
    ///
    /// # Errors
    /// Those of [`solve_with`](Self::solve_with).
    pub fn solve_any_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Option<(Integer, usize)>, Error> {
        match text::equation(&self.definition, polynomial.into())? {
            (terms, None) if options.for_paper(&self.definition)?.is_none() => {
                self.definition.typed.solve_any(terms, observer)
            }
            equation => Ok(self
                .roots_of(equation, options, observer)?
                .into_iter()
                .next()),
        }
    }

    /// The coefficients of `polynomial`, from the constant term to the last that is not zero.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(5, 1)?;
    /// assert_eq!(f.coefficients("(t + 1)^2 = t")?, [1.into(), 1.into(), 1.into()]);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The polynomial is malformed, or past a limit.
    pub fn coefficients<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<Vec<Integer>, Error> {
        self.expand(polynomial.into())
    }

    /// `polynomial` multiplied out, as a formula in x that reads back the same; with `{:#}`,
    /// without blanks. Over an extension the coefficients are polynomials in z.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(2, 8)?;
    /// assert_eq!(f.display_polynomial([2, 3, 1])?.to_string(), "x^2 + (z + 1)*x + z");
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`coefficients`](Self::coefficients).
    pub fn display_polynomial<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<PolynomialDisplay, Error> {
        Ok(PolynomialDisplay {
            characteristic: self.characteristic().clone(),
            coefficients: self.coefficients(polynomial)?,
        })
    }

    fn expand(&self, polynomial: Polynomial) -> Result<Vec<Integer>, Error> {
        match text::polynomial(&self.definition, polynomial)? {
            Terms::Formula(formula) => self.definition.typed.expand(formula, &mut ()),
            Terms::Coefficients(mut numbers) => {
                while numbers.pop_if(|c| c.is_zero()).is_some() {}
                Ok(numbers)
            }
        }
    }
}

/// What [`Field::display_polynomial`] returns. With `{:x}` each coefficient is its number, in
/// hexadecimal.
#[derive(Clone, Debug)]
pub struct PolynomialDisplay {
    characteristic: Integer,
    coefficients: Vec<Integer>,
}

impl fmt::Display for PolynomialDisplay {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (p, numbers) = (&self.characteristic, &self.coefficients);
        write_polynomial(formatter, 'x', p, numbers.len(), &|i| numbers[i].clone())
    }
}

impl fmt::LowerHex for PolynomialDisplay {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_hex_polynomial(formatter, &self.coefficients)
    }
}
