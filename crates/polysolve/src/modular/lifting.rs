//! The roots of a polynomial modulo p^k, as residue classes.
//!
//! Divide f and the modulus by the power of p that they share. If nothing is left, every residue
//! is a root. Otherwise each root modulo p is lifted by doubling its digits. A simple one stays one
//! class, by Newton's method. For a repeated one, a class r + p^j y that is right to half the digits
//! leads to the same problem for f(r + p^j y), in the other half. There it may branch or die, but
//! the classes never outnumber the degree of f.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Observer, Progress};
use rth_root::internal::modular::{Class, PAdic};

use super::terms::Terms;
use crate::Error;

/// Finds the roots modulo p, with their multiplicities.
pub(super) type Solver = dyn Fn(&Terms, &mut dyn Observer) -> Result<Vec<(UBig, usize)>, Error>;

/// The disjoint classes of the roots of `poly` in `ring`. On each, `poly` is the zero polynomial.
pub(super) fn classes(
    mut poly: Terms,
    mut ring: PAdic,
    solver: &Solver,
    observer: &mut dyn Observer,
) -> Result<Vec<Class>, Error> {
    observer.progress(Progress::new("lifting a root", 0, 0))?;
    if poly.is_zero() {
        return Ok(vec![Class::ALL]);
    }
    poly.remove_content(&mut ring);
    let roots = solver(&poly, observer)?;
    let (mut found, modulus) = (Vec::new(), ring.modulus().clone());
    let levels = Level::all(poly, ring);
    for (root, multiplicity) in roots {
        match multiplicity {
            1 => found.push(Class::new(
                newton(&levels, root, observer)?,
                modulus.clone(),
            )),
            _ => found.extend(cluster(&levels, root, solver, observer)?),
        }
    }
    Ok(found)
}

/// Lifts a repeated `root` modulo p.
fn cluster(
    levels: &[Level],
    root: UBig,
    solver: &Solver,
    observer: &mut dyn Observer,
) -> Result<Vec<Class>, Error> {
    let mut found = vec![Class::new(root, levels[0].ring.prime().clone())];
    for Level { ring, poly, .. } in &levels[1..] {
        for outer in core::mem::take(&mut found) {
            let zoomed = poly.zoomed(&outer, ring, observer)?;
            for inner in classes(zoomed, ring.clone(), solver, observer)? {
                let residue = &outer.residue + inner.residue * &outer.modulus;
                found.push(Class::new(residue, inner.modulus * &outer.modulus));
            }
        }
    }
    Ok(found)
}

/// A polynomial and its derivative, at one of the precisions of Newton's method.
struct Level {
    ring: PAdic,
    poly: Terms,
    derivative: Terms,
}

impl Level {
    /// From one digit up to those of `ring`, each at most twice the last.
    fn all(poly: Terms, ring: PAdic) -> Vec<Self> {
        let mut levels = Vec::new();
        let mut next = Some((ring, poly));
        while let Some((ring, poly)) = next.take() {
            if ring.digits() > 1 {
                let half = ring.with_digits(ring.digits().div_ceil(2));
                let truncated = poly.truncated(&half);
                next = Some((half, truncated));
            }
            let derivative = poly.derivative(&ring);
            levels.push(Self {
                ring,
                poly,
                derivative,
            });
        }
        levels.reverse();
        levels
    }
}

/// Lifts a simple `root` modulo p, and beside it 1 over the derivative there.
fn newton(levels: &[Level], mut root: UBig, observer: &mut dyn Observer) -> Result<UBig, Error> {
    let mut reciprocal = None;
    for (done, pair) in (0..).zip(levels.windows(2)) {
        observer.progress(Progress::new("lifting a root", done, levels.len() as u64))?;
        let (low, Level { ring, poly, .. }) = (&pair[0], &pair[1]);
        let slope = low.derivative.at(&root, &low.ring, observer)?;
        let inverse = match &reciprocal {
            None => low.ring.inverse(&slope),
            Some(rough) => low.ring.refine_inverse(&slope, rough),
        };
        root = ring.sub(&root, &ring.mul(&poly.at(&root, ring, observer)?, &inverse));
        reciprocal = Some(inverse);
    }
    Ok(root)
}
