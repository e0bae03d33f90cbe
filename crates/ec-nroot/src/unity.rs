//! Constructions (i) and (ii) of the paper's section 3.1: roots of unity in F_p with no search.
//!
//! A curve with complex multiplication by sqrt(-D) has a trace t with 4p = t^2 + D f^2, so t / f is
//! a square root of -D modulo p. Schoof's algorithm finds t. That gives the orders 4 and 3.
//!
//! For a prime r = 2 * 3^n + 1, the field of r-th roots of unity is built on sqrt(-r) by n steps of
//! degree 3. Where 9 does not divide p - 1, the cube root that each needs is one power.

use alloc::vec;

use ff_core::internal::Nested;
use ff_core::{BigPrimeField, Field, Integer, Observer, PrimeField};
use ff_poly::{Poly, PolyRing};
use rth_root::internal::Constructions;

use crate::{Curve, Error, MAX_SCHOOF_BITS};

/// The r = 2 * 3^n + 1 for which Q(sqrt(-r)) has class number 1. Each comes with a primitive root
/// modulo r, and the cube root of the j-invariant of the curves that sqrt(-r) acts on.
const GAUSS_PRIMES: [(u64, u64, i64); 3] = [(7, 3, -15), (19, 2, -96), (163, 2, -640_320)];

/// This and `build` are inline so that they are compiled in the crate that uses them, which often
/// has the same algorithms for the same types already.
#[inline]
pub(crate) fn constructions() -> Constructions {
    Constructions { applies, build }
}

fn applies(p: &Integer, order: u64) -> bool {
    let is_gauss_prime = GAUSS_PRIMES.iter().any(|&(r, ..)| r == order);
    let is_known = matches!(order, 3 | 4) || is_gauss_prime && matches!(p.rem_word(9), 4 | 7);
    is_known && p.rem_word(order) == 1 && p.bits() <= MAX_SCHOOF_BITS
}

#[inline]
fn build(
    p: &Integer,
    order: u64,
    omega: Option<Integer>,
    observer: &mut dyn Observer,
) -> Result<Integer, rth_root::Error> {
    let built = match p.bits() {
        ..=256 => PrimeField::<4>::new(p).map(|f| construct(&f, order, omega, observer)),
        _ => {
            BigPrimeField::of_tested_prime(p.clone()).map(|f| construct(&f, order, omega, observer))
        }
    };
    match built {
        Ok(Ok(zeta)) => Ok(zeta),
        Ok(Err(Error::Cancelled)) => Err(rth_root::Error::Cancelled),
        _ => Err(rth_root::Error::CheckFailed),
    }
}

fn construct<F: Field>(
    f: &F,
    order: u64,
    omega: Option<Integer>,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let zeta = match GAUSS_PRIMES.iter().find(|&&(r, ..)| r == order) {
        Some(&(r, generator, cube_root)) => {
            trace!(
                observer,
                "3.1",
                "(ii)",
                "zeta_{r} comes from Gauss periods, and sqrt(-{r}) from the curve with j = ({cube_root})^3"
            );
            let j = f.pow(&f.from_i64(cube_root), &[3]);
            let k = f.sub(&f.from_u64(1728), &j);
            let jk = f.mul(&j, &k);
            let coefficients = [f.add(&f.double(&jk), &jk), f.double(&f.mul(&jk, &k))];
            let root = root_of_minus(f, r, coefficients, observer)?;
            let omega = omega.and_then(|omega| f.from_words(&omega.to_words()));
            let omega = omega.ok_or(Error::CheckFailed)?;
            by_gauss_periods(f, (r, generator), &root, &omega, observer)?
        }
        None if order == 4 => {
            trace!(
                observer,
                "3.1", "(i)", "zeta_4 comes from the trace of y^2 = x^3 - x"
            );
            root_of_minus(f, 1, [f.from_i64(-1), f.zero()], observer)?
        }
        None => {
            trace!(
                observer,
                "3.1", "(i)", "zeta_3 comes from the trace of y^2 = x^3 + 1"
            );
            let root = root_of_minus(f, 3, [f.zero(), f.one()], observer)?;
            let half = f.inv(&f.from_u64(2)).ok_or(Error::CheckFailed)?;
            f.mul(&f.sub(&root, &f.one()), &half)
        }
    };
    Ok(f.to_integer(&zeta))
}

/// sqrt(-d), given a curve that has complex multiplication by it.
fn root_of_minus<F: Field>(
    f: &F,
    d: u64,
    [a4, a6]: [F::Elem; 2],
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let (p, observer) = (Integer::from_words(f.order()), &mut Nested(observer));
    let t = &p + 1 - Curve::short(f, a4, a6)?.count_points_with(observer)?;
    let conductor = ((p * 4 - &t * &t) / d).isqrt();
    let element = |n| f.from_integer(n).ok();
    let inverse = element(&conductor).and_then(|conductor| f.inv(&conductor));
    let (trace, inverse) = element(&t).zip(inverse).ok_or(Error::CheckFailed)?;
    let root = f.mul(&trace, &inverse);
    trace!(
        observer,
        "3.1",
        "trace",
        "t = {t} and 4p = t^2 + {d}*{conductor}^2 give sqrt(-{d}) = {}",
        f.display(&root)
    );
    Ok(root)
}

/// A root of unity of order r, from `root` = sqrt(-r) and `omega` of order 3.
///
/// The roots of `factor` are the zeta^h for h in a subgroup H of the units modulo r. A character
/// of H of order 2 or 3 gives Lagrange's resolvent, the sum of chi(h) x^h, whose square or cube is
/// constant on them. Each of its values belongs to one coset of the kernel.
fn by_gauss_periods<F: Field>(
    f: &F,
    (r, generator): (u64, u64),
    root: &F::Elem,
    omega: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<F::Elem, Error> {
    let (polys, p) = (PolyRing::new(f), Integer::from_words(f.order()));
    // At x^start, where H is generated by `step` and chi(step) is `unity`.
    let resolvent = |start: u64, step: u64, unity: &F::Elem| {
        let (mut terms, mut h, mut chi) = (vec![f.zero(); r as usize], start, f.one());
        while f.is_zero(&terms[h as usize]) {
            let next = f.mul(&chi, unity);
            terms[h as usize] = core::mem::replace(&mut chi, next);
            h = h * step % r;
        }
        Poly::new(f, terms)
    };
    let coset = |factor: &_, resolvent: &_, value| {
        polys.gcd(factor, &polys.sub(resolvent, &polys.constant(value)))
    };
    let cyclotomic = Poly::new(f, vec![f.one(); r as usize]);
    let gauss_sum = resolvent(1, generator, &f.from_i64(-1));
    let mut factor = coset(&cyclotomic, &gauss_sum, root.clone());
    let mut step = generator * generator % r;
    let cube_root = Integer::from(3).inverse_mod(&(p / 3)).to_words();
    while step != 1 {
        let modulus = polys.modulus(&factor)?;
        // It may vanish at some powers of x, but not at all: they make a Vandermonde matrix.
        let mut resolvents = (1..r).map(|start| modulus.reduce(&resolvent(start, step, omega)));
        let resolvent = resolvents.find(|resolvent| !resolvent.is_zero());
        let resolvent = resolvent.ok_or(Error::CheckFailed)?;
        let cube = modulus.pow(&resolvent, &[3]);
        let value = f.pow(cube.leading().ok_or(Error::CheckFailed)?, &cube_root);
        factor = coset(&factor, &resolvent, value);
        step = step.pow(3) % r;
        let degree = factor.degree().unwrap_or(0);
        trace!(
            observer,
            "3.1", "(ii)", "a cube root leaves a factor of x^{r} - 1 of degree {degree}"
        );
    }
    match factor.coeffs() {
        [constant, _] => Ok(f.neg(constant)),
        _ => Err(Error::CheckFailed),
    }
}
