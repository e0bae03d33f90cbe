//! Polynomials: their coefficients, their roots and their factors.

use ff_core::{Field, Integer, Observer, Ring};
use ff_poly::PolyRing;
use ff_poly::internal::Formula;
use polysolve::sze;

use super::convert::{check_numbers, elements, listed, numbers};
use super::select::{Typed, on_fastest, on_general};
use crate::error::Error;

/// A polynomial that has been read and checked.
pub(crate) enum Terms {
    /// Elements' numbers, from the constant term up.
    Coefficients(Vec<Integer>),
    /// It is multiplied out in the field's own type, which takes less memory than numbers do.
    Formula(Formula),
}

type Roots = Vec<(Integer, usize)>;
type Factors = Vec<(Vec<Integer>, usize)>;

impl Typed {
    /// The coefficients of `formula`, from the constant term to the last that is not zero.
    pub(crate) fn expand(
        &self,
        formula: Formula,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Error> {
        let terms = Terms::Formula(formula);
        on_fastest!(self, |field| listed(
            field,
            &coefficients(field, terms, observer)?
        ))
    }

    /// The sorted roots, with their multiplicities.
    pub(crate) fn solve(
        &self,
        terms: Terms,
        paper: Option<sze::Options>,
        observer: &mut dyn Observer,
    ) -> Result<Roots, Error> {
        match &paper {
            None => on_fastest!(self, |field| solve(field, terms, observer)),
            Some(options) => on_general!(self.general()?, |field| solve_by_sze(
                field, terms, options, observer
            )),
        }
    }

    /// One root, with its multiplicity.
    pub(crate) fn solve_any(
        &self,
        terms: Terms,
        observer: &mut dyn Observer,
    ) -> Result<Option<(Integer, usize)>, Error> {
        on_fastest!(self, |field| {
            let poly = coefficients(field, terms, observer)?;
            let root = polysolve::internal::weighed_root(field, &poly, observer)?;
            Ok(root.map(|(root, multiplicity)| (field.to_integer(&root), multiplicity)))
        })
    }

    /// The leading coefficient, and the sorted factors.
    pub(crate) fn factor(
        &self,
        terms: Terms,
        observer: &mut dyn Observer,
    ) -> Result<(Integer, Factors), Error> {
        on_fastest!(self, |field| factor(field, terms, observer))
    }

    pub(crate) fn factor_degrees(
        &self,
        terms: Terms,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(usize, usize)>, Error> {
        on_fastest!(self, |field| {
            let poly = coefficients(field, terms, observer)?;
            Ok(polysolve::factor_degrees_with(field, &poly[..], observer)?)
        })
    }

    pub(crate) fn is_irreducible(
        &self,
        terms: Terms,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        on_fastest!(self, |field| {
            let poly = coefficients(field, terms, observer)?;
            Ok(polysolve::is_irreducible_with(field, &poly[..], observer)?)
        })
    }
}

fn factor<F: Field>(
    field: &F,
    terms: Terms,
    observer: &mut dyn Observer,
) -> Result<(Integer, Factors), Error> {
    let poly = coefficients(field, terms, observer)?;
    let found = polysolve::factor_with(field, &poly[..], observer)?;
    let mut factors = Vec::with_capacity(found.factors.len());
    for (factor, multiplicity) in &found.factors {
        factors.push((numbers(field, factor.coeffs()), *multiplicity));
    }
    Ok((field.to_integer(&found.unit), factors))
}

fn coefficients<F: Field>(
    field: &F,
    terms: Terms,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>, Error> {
    match terms {
        Terms::Coefficients(numbers) => elements(field, &numbers),
        Terms::Formula(formula) => Ok(formula
            .expand(&PolyRing::new(field), observer)?
            .into_coeffs()),
    }
}

fn solve<F: Field>(field: &F, terms: Terms, observer: &mut dyn Observer) -> Result<Roots, Error> {
    let poly = coefficients(field, terms, observer)?;
    let roots = polysolve::roots_with(field, &poly[..], observer)?;
    numbered(field, &roots)
}

fn solve_by_sze<F: Field>(
    field: &F,
    terms: Terms,
    options: &sze::Options,
    observer: &mut dyn Observer,
) -> Result<Roots, Error> {
    let poly = coefficients(field, terms, observer)?;
    let roots = sze::Plan::new_with(field, options, observer)?.roots(&poly[..], observer)?;
    numbered(field, &roots)
}

fn numbered<F: Field>(field: &F, roots: &[(F::Elem, usize)]) -> Result<Roots, Error> {
    check_numbers(field.order(), roots.len())?;
    let mut numbered = Vec::with_capacity(roots.len());
    for (root, multiplicity) in roots {
        numbered.push((field.to_integer(root), *multiplicity));
    }
    Ok(numbered)
}
