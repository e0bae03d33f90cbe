//! Factoring polynomials.

use ff_core::{Integer, Observer};

use crate::error::Error;
use crate::field::Field;
use crate::input::Polynomial;
use crate::text;

/// A polynomial as a constant times powers of distinct monic irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation {
    /// The leading coefficient.
    pub unit: Integer,
    /// Each factor's coefficients, from the constant term up, and its multiplicity. They are sorted
    /// by degree, then by the coefficients from the leading term down.
    pub factors: Vec<(Vec<Integer>, usize)>,
}

/// Factoring.
impl Field {
    /// The factorisation of `polynomial` into irreducible polynomials.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(5, 1)?;
    /// let found = f.factor("3*x^4 + x^2")?;
    /// assert_eq!(found.unit, 3.into());
    /// let (coefficients, multiplicity) = &found.factors[0];
    /// assert_eq!((&coefficients[..], *multiplicity), (&[0.into(), 1.into()][..], 2));
    /// assert_eq!(f.factor_degrees("3*x^4 + x^2")?, [(1, 2), (2, 1)]);
    /// assert!(f.is_irreducible("x^2 + 2")?);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The polynomial is malformed, zero, or of a degree past [`polysolve::MAX_FACTOR_DEGREE`].
    pub fn factor<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<Factorisation, Error> {
        self.factor_with(polynomial, &mut ())
    }

    /// [`factor`](Self::factor), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor), or it was cancelled.
    pub fn factor_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Factorisation, Error> {
        let terms = text::polynomial(&self.definition, polynomial.into())?;
        let (unit, factors) = self.definition.typed.factor(terms, observer)?;
        Ok(Factorisation { unit, factors })
    }

    /// The degree and the multiplicity of each irreducible factor, sorted. It costs less than
    /// [`factor`](Self::factor) where several factors have one degree.
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor).
    pub fn factor_degrees<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
    ) -> Result<Vec<(usize, usize)>, Error> {
        self.factor_degrees_with(polynomial, &mut ())
    }

    /// [`factor_degrees`](Self::factor_degrees), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor), or it was cancelled.
    pub fn factor_degrees_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(usize, usize)>, Error> {
        let terms = text::polynomial(&self.definition, polynomial.into())?;
        self.definition.typed.factor_degrees(terms, observer)
    }

    /// Whether `polynomial` is irreducible. Constants, zero included, are not.
    ///
    /// # Errors
    /// The polynomial is malformed, or of a degree past [`polysolve::MAX_FACTOR_DEGREE`].
    pub fn is_irreducible<'a>(&self, polynomial: impl Into<Polynomial<'a>>) -> Result<bool, Error> {
        self.is_irreducible_with(polynomial, &mut ())
    }

    /// [`is_irreducible`](Self::is_irreducible), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`is_irreducible`](Self::is_irreducible), or it was cancelled.
    pub fn is_irreducible_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        let terms = text::polynomial(&self.definition, polynomial.into())?;
        self.definition.typed.is_irreducible(terms, observer)
    }
}
