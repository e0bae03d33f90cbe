//! The roots of a polynomial with integer coefficients, modulo any M from 1.
//!
//! ```
//! use polysolve::modular::{self, Modulus};
//!
//! // x^2 + x + 1, from the constant term up.
//! let roots = modular::solve(&Modulus::new(343)?, [1, 1, 1])?;
//! assert_eq!(roots.sorted()?, [18, 324].map(Into::into));
//!
//! // The roots are held as residue classes, so there may be any number of them.
//! let roots = modular::solve(&Modulus::new(1u128 << 120)?, [1, -2, 1])?;
//! assert_eq!(roots.count(), (1u64 << 60).into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod lifting;
mod terms;

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::memory;
use ff_core::{BigPrimeField, Field, Integer, Observer, PrimeField64};
use rth_root::internal::modular::{element, from_classes};
pub use rth_root::modular::{Modulus, Solutions};

pub use crate::limits::MAX_POLYNOMIAL_BITS;
use crate::{Error, MAX_DEGREE};
use lifting::Solver;
use terms::Terms;

/// The roots modulo `modulus` of the polynomial with these coefficients, from the constant term
/// up. A polynomial that is zero modulo M has every residue as a root.
///
/// It costs [`roots`](crate::roots) modulo each prime. Modulo p^k a simple root then costs a few
/// evaluations, and a repeated one a few shifts of the polynomial for each doubling of its digits.
///
/// # Errors
/// [`Error::DegreeTooLarge`] or [`Error::CongruenceTooLarge`].
pub fn solve(
    modulus: &Modulus,
    coefficients: impl IntoIterator<Item: Into<Integer>>,
) -> Result<Solutions, Error> {
    solve_with(modulus, coefficients, &mut ())
}

/// As [`solve`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`solve`], and [`Error::Cancelled`].
pub fn solve_with(
    modulus: &Modulus,
    coefficients: impl IntoIterator<Item: Into<Integer>>,
    observer: &mut dyn Observer,
) -> Result<Solutions, Error> {
    let terms = coefficients.into_iter().map(Into::into).enumerate();
    let terms: Vec<_> = terms.filter(|(_, c)| !c.is_zero()).collect();
    // Named here, in generic code, the solver is compiled only into programs that call it.
    let solver_for: SolverFor = |p| match u64::try_from(p) {
        Ok(word) => PrimeField64::new(word).map(solver),
        Err(_) => BigPrimeField::of_tested_prime(p.clone().into()).map(solver),
    };
    solve_terms(modulus, &terms, solver_for, observer)
}

type SolverFor = fn(&UBig) -> Result<Box<Solver>, ff_core::Error>;

fn solve_terms(
    modulus: &Modulus,
    terms: &[(usize, Integer)],
    solver_for: SolverFor,
    observer: &mut dyn Observer,
) -> Result<Solutions, Error> {
    let degree = terms.last().map_or(0, |(degree, _)| *degree);
    let lengths = modulus.factors().iter().map(|f| f.ring.modulus().bit_len());
    if degree > MAX_DEGREE {
        return Err(Error::DegreeTooLarge(degree.into()));
    } else if degree as u64 * lengths.max().unwrap_or(0) as u64 > MAX_POLYNOMIAL_BITS {
        return Err(Error::CongruenceTooLarge(degree));
    }
    let mut classes = Vec::new();
    for factor in modulus.factors() {
        let ring = factor.ring.clone();
        let solver = solver_for(ring.prime()).map_err(|_| Error::CheckFailed)?;
        // Lifting holds the terms and their derivative at each precision, which halves.
        let term = memory::integer_bytes(ring.modulus().bit_len() as u64) + 8;
        memory::check_list(terms.len() as u64, 4 * term)?;
        let poly = Terms::reduced(terms, &ring);
        classes.push(lifting::classes(poly, ring, &solver, observer)?);
        if classes.last().is_some_and(Vec::is_empty) {
            break;
        }
    }
    Ok(from_classes(modulus, classes))
}

fn solver<F: Field + 'static>(field: F) -> Box<Solver> {
    Box::new(move |terms, observer| {
        let is_term = |(_, c): &&(usize, UBig)| !field.is_zero(&element(&field, c));
        let len = terms
            .iter()
            .rfind(is_term)
            .map_or(0, |(degree, _)| degree + 1);
        memory::check_list(len as u64, memory::element_bytes(&field))?;
        let mut poly = Vec::with_capacity(len);
        for (degree, c) in terms.iter() {
            let c = element(&field, c);
            if !field.is_zero(&c) {
                poly.resize(*degree, field.zero());
                poly.push(c);
            }
        }
        let roots = crate::roots_with(&field, poly.as_slice(), observer)?;
        let numbered = |(x, times): &(F::Elem, usize)| (field.to_integer(x).magnitude(), *times);
        Ok(roots.iter().map(numbered).collect())
    })
}
