//! The public functions of the method `auto`.

use alloc::vec::Vec;
use core::any::TypeId;

use ff_core::internal::home::{Job, carry};
use ff_core::{Field, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use crate::error::Error;
use crate::found::{Found, Goal};
use crate::shape::Shape;
use crate::{auto, small};

/// Every root of `poly` in `field`, sorted, each with its multiplicity.
///
/// With M(d) the cost of a product at the degree d of `poly`, this takes about M(d) log q where
/// q-1 has only small primes, and about M(d) (log q + log^2 d) log d at most elsewhere. These
/// times are heuristic; the answer is certain. A polynomial x^v g(x^n), such as a binomial, costs
/// one pass over its coefficients, the roots of g, and an n-th root for each of those.
///
/// Other short polynomials are solved on the stack, with no allocation but the answer: up to degree
/// 12 modulo an odd prime of one word (8 below 256), and up to degree 32 in F_{2^k} for k from 2 to
/// 64. Such a binary field builds tables of at most 140 KiB on the first call, which its clones share.
///
/// ```
/// # use polysolve::{ff_core::{PrimeField64, Ring}, ff_poly::PolyRing};
/// let field = PrimeField64::new(13)?;
/// let f = PolyRing::new(&field).parse("x^3 - x^2 - x + 1")?; // (x - 1)^2 (x + 1)
/// assert_eq!(polysolve::roots(&field, &f)?, [(field.one(), 2), (field.from_i64(-1), 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::DegreeTooLarge`] or [`Error::ForeignElement`].
pub fn roots<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<Vec<(F::Elem, usize)>, Error> {
    roots_with(field, poly, &mut ())
}

/// As [`roots`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn roots_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Vec<(F::Elem, usize)>, Error> {
    let goal = Goal::Multiplicities;
    Ok(search(field, poly.as_ref(), goal, Methods::All, observer)?.into_sorted(field))
}

/// The least root of `poly` in `field`, or `None` if it has no root there.
///
/// It costs what [`roots`] does, less the multiplicities and the sorting.
///
/// ```
/// # use polysolve::{ff_core::{PrimeField64, Ring}, ff_poly::PolyRing};
/// let field = PrimeField64::new(101)?;
/// let f = PolyRing::new(&field).parse("x^2 = x + 1")?;
/// assert_eq!(polysolve::root(&field, &f)?, Some(field.from_u64(23)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`roots`].
pub fn root<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<Option<F::Elem>, Error> {
    root_with(field, poly, &mut ())
}

/// As [`root`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn root_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    Ok(search(field, poly.as_ref(), Goal::Least, Methods::All, observer)?.into_least(field))
}

/// The number of distinct roots of `poly` in `field`.
///
/// It costs at most about one power x^q modulo `poly` and one GCD.
///
/// ```
/// # use polysolve::{ff_core::PrimeField64, ff_poly::PolyRing};
/// let field = PrimeField64::new(13)?;
/// let f = PolyRing::new(&field).parse("(x^13 - x)^2")?;
/// assert_eq!(polysolve::count(&field, &f)?, 13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`roots`].
pub fn count<F: Field>(field: &F, poly: &(impl AsRef<[F::Elem]> + ?Sized)) -> Result<usize, Error> {
    count_with(field, poly, &mut ())
}

/// As [`count`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn count_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<usize, Error> {
    Ok(search(field, poly.as_ref(), Goal::Count, Methods::All, observer)?.count())
}

/// A polynomial written as c (x - a_1)^m_1 ... (x - a_n)^m_n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinearFactors<E> {
    /// The leading coefficient c.
    pub leading: E,
    /// The pairs (a_i, m_i), sorted by a_i.
    pub roots: Vec<(E, usize)>,
}

/// The factorisation of a product of linear factors, at the cost of [`roots`].
///
/// ```
/// # use polysolve::{ff_core::{PrimeField64, Ring}, ff_poly::PolyRing};
/// let field = PrimeField64::new(13)?;
/// let found = polysolve::linear_factors(&field, &PolyRing::new(&field).parse("2x^2 + 2")?)?;
/// assert_eq!(found.leading, field.from_u64(2));
/// assert_eq!(found.roots, [5, 8].map(|a| (field.from_u64(a), 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`roots`], and [`Error::NotSplit`] if `poly` is not such a product.
pub fn linear_factors<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<LinearFactors<F::Elem>, Error> {
    linear_factors_with(field, poly, &mut ())
}

/// As [`linear_factors`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`linear_factors`], and [`Error::Cancelled`].
pub fn linear_factors_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<LinearFactors<F::Elem>, Error> {
    let shape = Shape::of(field, poly.as_ref())?;
    let roots = roots_with(field, poly, observer)?;
    let linear: usize = roots.iter().map(|(_, multiplicity)| multiplicity).sum();
    match (shape.valuation + shape.span()).saturating_sub(linear) {
        0 => Ok(LinearFactors {
            leading: field.mul(shape.leading(), &field.one()),
            roots,
        }),
        rest => Err(Error::NotSplit(rest)),
    }
}

/// Whichever root of `poly` in `field` is cheapest to find, or `None` if it has no root there.
///
/// Where there are many roots it costs a fraction of what [`root`] does, as it follows only the
/// smallest factor of each split. Which root that is may change with the release, the field's type
/// and the machine.
///
/// ```
/// use polysolve::ff_core::{PrimeField64, Ring};
///
/// let field = PrimeField64::new(101)?;
/// let cubic = [-6, 11, -6, 1].map(|c| field.from_i64(c));
/// let root = polysolve::any_root(&field, &cubic)?.map(|root| field.to_u64(&root));
/// assert!(matches!(root, Some(1..=3)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`roots`].
pub fn any_root<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
) -> Result<Option<F::Elem>, Error> {
    any_root_with(field, poly, &mut ())
}

/// As [`any_root`], reporting progress to `observer`.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn any_root_with<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    let found = search(field, poly.as_ref(), Goal::Any, Methods::All, observer)?;
    Ok(found.into_roots().next())
}

/// [`any_root_with`], and the multiplicity of that root.
///
/// # Errors
/// Those of [`roots_with`].
pub fn weighed_root<F: Field>(
    field: &F,
    coeffs: &[F::Elem],
    observer: &mut dyn Observer,
) -> Result<Option<(F::Elem, usize)>, Error> {
    let Some(root) = any_root_with(field, coeffs, observer)? else {
        return Ok(None);
    };
    let (polys, mut found) = (PolyRing::new(field), Found::new());
    let f = Poly::new(field, coeffs.to_vec());
    auto::weigh(&polys, &f, alloc::vec![root], &mut found, observer)?;
    Ok(found.roots.pop())
}

/// [`any_root_with`] by the general method, on whose choice the points of `ec-nroot` depend.
///
/// # Errors
/// Those of [`roots_with`].
pub fn first_root<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    let found = search(field, poly.as_ref(), Goal::Any, Methods::General, observer)?;
    Ok(found.into_roots().next())
}

/// Every root once, by the general method, in an order that may change with the machine.
///
/// # Errors
/// Those of [`roots_with`].
pub fn distinct_roots<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>, Error> {
    let found = search(
        field,
        poly.as_ref(),
        Goal::Distinct,
        Methods::General,
        observer,
    )?;
    Ok(found.into_roots().collect())
}

/// [`roots`] by the general method, against which the kernels for small degrees are tested.
///
/// # Errors
/// Those of [`roots`].
pub fn general_roots<F: Field>(
    field: &F,
    coeffs: &[F::Elem],
) -> Result<Vec<(F::Elem, usize)>, Error> {
    let goal = Goal::Multiplicities;
    Ok(search(field, coeffs, goal, Methods::General, &mut ())?.into_sorted(field))
}

/// Whether the kernels for small degrees come before the general method.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Methods {
    All,
    General,
}

#[inline]
fn search<F: Field>(
    field: &F,
    coeffs: &[F::Elem],
    goal: Goal,
    methods: Methods,
    observer: &mut dyn Observer,
) -> Result<Found<F::Elem>, Error> {
    field.at_home(Search {
        coeffs,
        goal,
        methods,
        observer,
    })
}

struct Search<'a, E> {
    coeffs: &'a [E],
    goal: Goal,
    methods: Methods,
    observer: &'a mut dyn Observer,
}

impl<F: Field> Job<F> for Search<'_, F::Elem> {
    type Output = Result<Found<F::Elem>, Error>;

    fn here(self, field: &F) -> Self::Output {
        let shape = Shape::of(field, self.coeffs)?;
        let roots = (self.methods == Methods::All).then(|| small::roots(field, &shape));
        let Some(roots) = roots.flatten() else {
            return auto::solve(field, &shape, self.goal, self.observer);
        };
        if shape.span() > 2 {
            self.observer.progress(Progress::new("splitting", 1, 1))?;
        }
        Ok(Found {
            roots,
            unlisted: 0,
            is_sorted: true,
        })
    }

    fn abroad<H: Field>(self, field: &F, home: &H, _: Option<TypeId>) -> Self::Output {
        let shape = Shape::of(field, self.coeffs)?;
        let terms = &self.coeffs[..=shape.valuation + shape.span()];
        let coeffs: Vec<_> = terms.iter().map(|c| carry(field, home, c)).collect();
        let found = Search {
            coeffs: &coeffs,
            goal: self.goal,
            methods: self.methods,
            observer: self.observer,
        }
        .here(home)?;
        let roots = found.roots.iter().map(|(x, m)| (carry(home, field, x), *m));
        Ok(Found {
            roots: roots.collect(),
            unlisted: found.unlisted,
            is_sorted: found.is_sorted,
        })
    }
}
