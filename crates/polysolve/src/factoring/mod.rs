//! Factoring: squarefree parts, then factors by degree, then single factors.

mod algebra;
mod distinct_degree;
mod equal_degree;
mod general;
mod packed;

use alloc::vec::Vec;
use core::any::TypeId;

use ff_core::internal::home::{Job, carry};
use ff_core::internal::sort_by_number;
use ff_core::{Field, Observer};
use ff_poly::internal::{BitPoly, Footprint};
use ff_poly::{Poly, PolyRing};

use crate::error::{Error, Result};
use crate::limits::MAX_FACTOR_DEGREE;
use crate::shape::{Shape, degree};
use algebra::Algebra;

/// A polynomial written as c g_1^m_1 ... g_n^m_n, with the g_i monic, irreducible and distinct.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation<E> {
    /// The leading coefficient c.
    pub unit: E,
    /// The pairs (g_i, m_i), sorted by degree, then by the coefficients from the leading term down.
    pub factors: Vec<(Poly<E>, usize)>,
}

/// The factorisation of `poly` into irreducible polynomials over `field`.
///
/// At degree d it costs a power x^q and about d products modulo `poly`, and d^2.5 products of
/// coefficients. Factors of one degree cost further powers, to part them. The time is heuristic;
/// the answer is certain.
///
/// ```
/// use polysolve::ff_core::PrimeField64;
/// use polysolve::ff_poly::PolyRing;
///
/// let field = PrimeField64::new(17)?;
/// let polys = PolyRing::new(&field);
/// let f = polys.parse("3*x^6 + 3*x^4 + 6*x^2")?;
///
/// let found = polysolve::factor(&field, &f)?;
/// assert_eq!(field.to_u64(&found.unit), 3);
/// let [x, g, h] = ["x", "x^2 + 2*x + 11", "x^2 + 15*x + 11"].map(|text| polys.parse(text));
/// assert_eq!(found.factors, [(x?, 2), (g?, 1), (h?, 1)]);
/// assert_eq!(polysolve::factor_degrees(&field, &f)?, [(1, 2), (2, 1), (2, 1)]);
/// assert!(!polysolve::is_irreducible(&field, &f)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::TooLargeToFactor`] or [`Error::ForeignElement`].
pub fn factor<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<Factorisation<F::Elem>, Error> {
    factor_with(field, poly, &mut ())
}

/// As [`factor`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`factor`], and [`Error::Cancelled`].
pub fn factor_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Factorisation<F::Elem>, Error> {
    let coeffs = checked(field, poly.as_ref())?;
    let mut factors = parts(field, coeffs, Goal::Factors, observer)?.factors;
    sort(field, &mut factors);
    let unit = field.mul(&coeffs[coeffs.len() - 1], &field.one());
    Ok(Factorisation { unit, factors })
}

/// The degree and the multiplicity of each irreducible factor of `poly`, sorted.
///
/// It costs what [`factor`] does, less the parting of factors of one degree.
///
/// ```
/// # use polysolve::{ff_core::PrimeField64, ff_poly::PolyRing};
/// let field = PrimeField64::new(17)?;
/// let f = PolyRing::new(&field).parse("x^15 - 1")?;
/// assert_eq!(polysolve::factor_degrees(&field, &f)?, [1, 2, 4, 4, 4].map(|d| (d, 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`factor`].
pub fn factor_degrees<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<Vec<(usize, usize)>, Error> {
    factor_degrees_with(field, poly, &mut ())
}

/// As [`factor_degrees`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`factor`], and [`Error::Cancelled`].
pub fn factor_degrees_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Vec<(usize, usize)>, Error> {
    let coeffs = checked(field, poly.as_ref())?;
    let mut degrees = parts(field, coeffs, Goal::Degrees, observer)?.degrees;
    degrees.sort_unstable();
    Ok(degrees)
}

/// Whether `poly` is irreducible over `field`. Constants, zero included, are not.
///
/// It costs far less than [`factor`]: see [`PolyRing::is_irreducible`].
///
/// ```
/// # use polysolve::{ff_core::PrimeField64, ff_poly::PolyRing};
/// let field = PrimeField64::new(13)?;
/// let polys = PolyRing::new(&field);
/// assert!(polysolve::is_irreducible(&field, &polys.parse("x^2 + 5")?)?);
///
/// // It has no root, but it is (x^2 + 5) (x^2 + 8).
/// assert!(!polysolve::is_irreducible(&field, &polys.parse("x^4 + 1")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::TooLargeToFactor`] or [`Error::ForeignElement`].
pub fn is_irreducible<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<bool, Error> {
    is_irreducible_with(field, poly, &mut ())
}

/// As [`is_irreducible`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`is_irreducible`], and [`Error::Cancelled`].
pub fn is_irreducible_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<bool, Error> {
    let f = match checked(field, poly.as_ref()) {
        Err(Error::ZeroPolynomial) => return Ok(false),
        coeffs => Poly::new(field, coeffs?.to_vec()),
    };
    let polys = PolyRing::new(field);
    Footprint::DIVISION.check(&polys, degree(&f))?;
    Ok(polys.is_irreducible_with(&f, observer)?)
}

/// The coefficients up to the leading one.
fn checked<'a, F: Field>(field: &F, coeffs: &'a [F::Elem]) -> Result<&'a [F::Elem]> {
    let leading = coeffs.iter().rposition(|c| !field.is_zero(c));
    match leading.ok_or(Error::ZeroPolynomial)? {
        degree if degree > MAX_FACTOR_DEGREE => Err(Error::TooLargeToFactor(degree)),
        degree => Shape::of(field, coeffs).map(|_| &coeffs[..=degree]),
    }
}

fn sort<F: Field>(field: &F, factors: &mut [(Poly<F::Elem>, usize)]) {
    sort_by_number(factors, 1, |(g, _), key| key[0] = degree(g) as u64);
    let words = field.order().len();
    for alike in factors.chunk_by_mut(|(g, _), (h, _)| degree(g) == degree(h)) {
        sort_by_number(alike, words * degree(&alike[0].0), |(g, _), key| {
            for (c, number) in g.coeffs().iter().zip(key.chunks_mut(words)) {
                field.to_words(c, number);
            }
        });
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Factors,
    Degrees,
}

/// The list that the goal names, in no order. Each entry comes with its multiplicity.
struct Parts<P> {
    factors: Vec<(P, usize)>,
    degrees: Vec<(usize, usize)>,
}

impl<P> Parts<P> {
    fn map<Q>(self, convert: impl Fn(&P) -> Q) -> Parts<Q> {
        Parts {
            factors: self.factors.iter().map(|(g, m)| (convert(g), *m)).collect(),
            degrees: self.degrees,
        }
    }
}

fn parts<F: Field>(
    field: &F,
    coeffs: &[F::Elem],
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Parts<Poly<F::Elem>>> {
    if field.order() == [2] {
        let parts = packed_parts(&BitPoly::pack(field, coeffs), goal, observer)?;
        return Ok(parts.map(|g| Poly::new(field, g.unpack(field))));
    }
    field.at_home(Factoring {
        coeffs,
        goal,
        observer,
    })
}

/// Not generic, so that F_2 is compiled once.
fn packed_parts(f: &BitPoly, goal: Goal, observer: &mut dyn Observer) -> Result<Parts<BitPoly>> {
    decompose(&packed::Packed, f, goal, observer)
}

fn decompose<A: Algebra>(
    algebra: &A,
    f: &A::Poly,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Parts<A::Poly>> {
    let (mut factors, mut degrees) = (Vec::new(), Vec::new());
    for (part, multiplicity) in algebra.squarefree(f, observer)? {
        let (groups, x_q) = distinct_degree::groups(algebra, part, observer)?;
        for (group, d) in groups {
            if goal == Goal::Degrees {
                degrees.resize(degrees.len() + A::degree(&group) / d, (d, multiplicity));
                continue;
            }
            for factor in equal_degree::factors(algebra, group, d, &x_q, observer)? {
                factors.push((factor, multiplicity));
            }
        }
    }
    Ok(Parts { factors, degrees })
}

struct Factoring<'a, E> {
    coeffs: &'a [E],
    goal: Goal,
    observer: &'a mut dyn Observer,
}

impl<F: Field> Job<F> for Factoring<'_, F::Elem> {
    type Output = Result<Parts<Poly<F::Elem>>>;

    fn here(self, field: &F) -> Self::Output {
        let f = Poly::new(field, self.coeffs.to_vec());
        decompose(&PolyRing::new(field), &f, self.goal, self.observer)
    }

    fn abroad<H: Field>(self, field: &F, home: &H, _: Option<TypeId>) -> Self::Output {
        let coeffs = self.coeffs.iter().map(|c| carry(field, home, c));
        let f = Poly::new(home, coeffs.collect());
        let parts = decompose(&PolyRing::new(home), &f, self.goal, self.observer)?;
        Ok(parts.map(|g| {
            let coeffs = g.coeffs().iter().map(|c| carry(home, field, c));
            Poly::new(field, coeffs.collect())
        }))
    }
}
