//! [`Backend`] for any field: numbers in, one library call, numbers out.

use ff_core::{Field, Integer, Observer, Ring};
use ff_poly::Poly;
use rth_root::sze;

use super::{Backend, CurveData, CurvePlan, Formula, How, Polynomial, RootPlan, Special};
use super::{curves, expand, roots};
use crate::arguments::Method;
use crate::failure::Failure;

pub(super) struct Typed<F>(pub(super) F);

pub(super) fn elements<R: Ring>(ring: &R, numbers: &[Integer]) -> Result<Vec<R::Elem>, Failure> {
    let mut elements = Vec::with_capacity(numbers.len());
    for number in numbers {
        elements.push(ring.from_integer(number)?);
    }
    Ok(elements)
}

pub(super) fn numbers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Integer> {
    elements
        .iter()
        .map(|element| ring.to_integer(element))
        .collect()
}

impl<F: Field + 'static> Backend for Typed<F> {
    fn reduce(&self, n: &Integer) -> Result<Integer, Failure> {
        Ok(self.0.to_integer(&self.0.from_integer(n)?))
    }

    fn scalar(&self, n: &Integer) -> Result<Integer, Failure> {
        let prime_field = self.0.prime_field();
        Ok(prime_field.to_integer(&prime_field.from_integer(n)?))
    }

    fn expand(
        &self,
        formula: &Formula,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Failure> {
        Ok(numbers(
            &self.0,
            expand::expand(&self.0, formula, observer)?.coeffs(),
        ))
    }

    fn root_plan(
        &self,
        n: &Integer,
        how: How,
        observer: &mut dyn Observer,
    ) -> Result<Box<dyn RootPlan>, Failure> {
        Ok(Box::new(roots::Plan::new(&self.0, n, how, observer)?))
    }

    fn special(
        &self,
        wanted: &Special,
        how: How,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Failure> {
        let (field, factors) = (&self.0, how.factors);
        let element = match (wanted, how.method) {
            (Special::Nonresidue(r), Method::Auto) => rth_root::nonresidue_with(field, r, observer),
            (Special::Nonresidue(r), Method::Sze) => sze::nonresidue(field, r, observer),
            (Special::Unity(n), Method::Auto) => rth_root::unity_with(field, n, factors, observer),
            (Special::Unity(n), Method::Sze) => sze::unity(field, n, factors, observer),
            (Special::Generator, Method::Auto) => {
                rth_root::generator_with(field, factors, observer)
            }
            (Special::Generator, Method::Sze) => sze::generator(field, factors, observer),
        };
        Ok(field.to_integer(&element?))
    }

    fn solve(
        &self,
        polynomial: Polynomial,
        method: Method,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Integer, usize)>, Failure> {
        let field = &self.0;
        let poly = match polynomial {
            Polynomial::Coefficients(numbers) => Poly::new(field, elements(field, &numbers)?),
            Polynomial::Formula { formula, .. } => expand::expand(field, &formula, observer)?,
        };
        let roots = match method {
            Method::Auto => polysolve::roots_with(field, poly.coeffs(), observer)?,
            Method::Sze => polysolve::sze::roots(field, poly.coeffs(), observer)?,
        };
        Ok(roots
            .iter()
            .map(|(root, multiplicity)| (field.to_integer(root), *multiplicity))
            .collect())
    }

    fn curve_plan(
        &self,
        curve: &CurveData,
        n: &Integer,
        method: Method,
        observer: &mut dyn Observer,
    ) -> Result<Box<dyn CurvePlan>, Failure> {
        Ok(Box::new(curves::Plan::new(
            &self.0, curve, n, method, observer,
        )?))
    }
}
