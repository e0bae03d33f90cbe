//! Section 6 of Sze's paper: one polynomial for the whole of n, solved by the paper's section 5.
//!
//! With n(x, y) = (U1 / V1, y U2 / V2) and Q = (a, b), the x of a solution is a root alpha of
//! f = U1 - a V1, and its y is a common root of g, the curve's equation at alpha, and of
//! h = y U2(alpha) - b V2(alpha). For Q at infinity, f is V1 and there is no h.
//!
//! The group's order is not used. The steps go to the observer, labelled `6.map`, `6.f`, `6.g` and
//! `6.h`, between those of the solver.

use alloc::vec::Vec;

use ff_core::internal::Nested;
use ff_core::{Field, Integer, Observer};
use ff_poly::PolyRing;
pub use rth_root::sze::Options;

use crate::curve::DivisionPolynomials;
use crate::{Curve, Error, MultiplicationMap, Point};

/// Options for the paper's method in any of the libraries, with the constructions of its section
/// 3.1, which build roots of unity in F_p from the traces of curves, by Schoof's algorithm:
///
/// - (i) the orders 4 and 3;
/// - (ii) the orders 7, 19 and 163, where 3 divides p - 1 exactly once.
///
/// The order must divide p - 1, and p may have [`MAX_SCHOOF_BITS`](crate::MAX_SCHOOF_BITS) bits. The
/// strict method uses them wherever the paper does not bound a scan. Otherwise they take over from
/// a scan that has tried max(256, b^2) elements, for a q of b bits.
///
/// ```
/// use ec_nroot::ff_core::PrimeField64;
///
/// let f = PrimeField64::new(382_017_330_491_721_541u64)?;
/// let (strict, mut trace) = (ec_nroot::sze::options().strict(true), Vec::<String>::new());
/// let nonresidue = rth_root::sze::nonresidue_with(&f, 3, &strict, &mut trace)?;
/// assert!(!rth_root::is_power(&f, 3, &nonresidue)?);
/// assert!(trace.iter().any(|step| step.starts_with("Schoof")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline]
pub fn options() -> Options {
    Options::new().constructions(crate::unity::constructions())
}

/// Problem (E2): every affine P with nP = `q`, sorted. It solves an equation of degree n^2.
///
/// ```
/// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
/// let f = PrimeField64::new(103)?;
/// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
/// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
/// let mut trace: Vec<String> = Vec::new();
/// let thirds = ec_nroot::sze::roots(&curve, 3, &point(3, 6)?, &mut trace)?;
/// assert_eq!(thirds, [point(45, 75)?, point(60, 21)?, point(71, 50)?]);
/// assert!(trace.iter().any(|step| step.starts_with("6.f")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroIndex`]; [`Error::NotOnCurve`] or [`Error::ForeignElement`];
/// [`Error::IndexTooLarge`]; [`Error::Solve`] if q - 1 has a prime factor too large for the
/// paper's solver; [`Error::Cancelled`].
pub fn roots<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Vec<Point<F::Elem>>, Error> {
    roots_with(curve, n, q, &options(), observer)
}

/// [`roots`], strictly or with supplied roots of unity.
///
/// # Errors
/// As [`roots`], and in [`Error::Solve`] those that [`Options`] names.
pub fn roots_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Vec<Point<F::Elem>>, Error> {
    solve(curve, &n.into(), q, usize::MAX, options, observer)
}

/// Problem (E2): the least affine P with nP = `q`, if there is one.
///
/// # Errors
/// As [`roots`].
pub fn root<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Option<Point<F::Elem>>, Error> {
    root_with(curve, n, q, &options(), observer)
}

/// [`root`], strictly or with supplied roots of unity.
///
/// # Errors
/// As [`roots`], and in [`Error::Solve`] those that [`Options`] names.
pub fn root_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Option<Point<F::Elem>>, Error> {
    Ok(solve(curve, &n.into(), q, 1, options, observer)?.pop())
}

/// Problem (E1): whether `q` is nP for some affine P. It stops at the first that it finds.
///
/// # Errors
/// As [`roots`].
pub fn is_multiple<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<bool, Error> {
    is_multiple_with(curve, n, q, &options(), observer)
}

/// [`is_multiple`], strictly or with supplied roots of unity.
///
/// # Errors
/// As [`roots`], and in [`Error::Solve`] those that [`Options`] names.
pub fn is_multiple_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<bool, Error> {
    Ok(root_with(curve, n, q, options, observer)?.is_some())
}

/// The first `wanted` points of the paper's set P, or P' for Q at infinity.
fn solve<F: Field>(
    curve: &Curve<F>,
    n: &Integer,
    q: &Point<F::Elem>,
    wanted: usize,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Vec<Point<F::Elem>>, Error> {
    let (field, index) = (curve.field(), curve.division_index(n)?);
    let q = curve.checked(q)?;
    let q = if n.is_negative() { curve.neg(&q) } else { q };
    let solver = polysolve::sze::Plan::new_with(field, options, &mut Nested(observer))?;
    let polys = PolyRing::new(field);

    let map = DivisionPolynomials::new(curve, observer).map(index)?;
    let [u1, v1] = [&map.x_numerator, &map.x_denominator];
    let [deg_u1, deg_v1] = [u1, v1].map(|poly| poly.degree().unwrap_or(0));
    trace!(
        observer,
        "6", "6.map", "n = {index}, deg U1 = {deg_u1}, deg V1 = {deg_v1}"
    );

    let (name, f) = match q.coordinates() {
        Some((a, _)) => ("U1 - a V1", polys.sub(u1, &polys.scale(v1, a))),
        None => ("V1", v1.clone()),
    };
    let alphas = solver.roots(&f, &mut Nested(observer))?;
    trace!(
        observer,
        "6",
        "6.f",
        "roots of {name} in the field: {}",
        alphas.len()
    );

    let mut points = Vec::new();
    for (alpha, _) in &alphas {
        let (betas, x) = (
            solver.roots(&curve.equation_in_y(alpha), &mut Nested(observer))?,
            field.display(alpha),
        );
        trace!(
            observer,
            "6",
            "6.g",
            "roots of g at alpha = {x}: {}",
            betas.len()
        );
        for (beta, _) in betas {
            if let Some((_, b)) = q.coordinates() {
                let holds = is_root_of_h(&polys, &map, alpha, &beta, b);
                let (y, sign) = (field.display(&beta), if holds { "=" } else { "!=" });
                trace!(observer, "6", "6.h", "h({y}) {sign} 0 at alpha = {x}");
                if !holds {
                    continue;
                }
            }
            let point = Point::Affine {
                x: alpha.clone(),
                y: beta,
            };
            curve.verify(&point, &index.into(), &q)?;
            points.push(point);
            if points.len() == wanted {
                return Ok(points);
            }
        }
    }
    Ok(points)
}

/// In general Weierstrass form, h has one more term than in the paper.
fn is_root_of_h<F: Field>(
    polys: &PolyRing<F>,
    map: &MultiplicationMap<F::Elem>,
    alpha: &F::Elem,
    beta: &F::Elem,
    b: &F::Elem,
) -> bool {
    let field = polys.base();
    let [constant, u2, v2] =
        [&map.y_constant, &map.y_linear, &map.y_denominator].map(|poly| polys.eval(poly, alpha));
    field.add(&constant, &field.mul(beta, &u2)) == field.mul(b, &v2)
}
