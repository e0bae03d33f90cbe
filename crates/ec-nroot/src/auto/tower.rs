//! Division by a prime power l^e, one l at a time, keeping a single candidate.
//!
//! The solutions of l^i P = Q are one P plus the rational l^i-torsion. Whether a point divides by
//! l depends only on its class modulo the multiples of l, and the only basis points of that
//! torsion that can change the class are those that do not divide themselves. There are at most
//! two, so a P that does not divide has fewer than l^2 corrections to try.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer, Progress};
use once_cell::race::OnceBox;

use super::coset::Cyclic;
use super::pairing;
use super::prime_step::PrimeStep;
use crate::{Curve, Error, Point};

#[derive(Clone)]
pub(super) struct Tower<F: Field> {
    step: PrimeStep<F>,
    exponent: usize,
    /// Of the rational l^e-torsion.
    basis: OnceBox<Vec<Generator<F::Elem>>>,
}

#[derive(Clone)]
struct Generator<E> {
    point: Point<E>,
    /// The order is l^level. If that is less than l^e, the point does not divide by l.
    level: usize,
}

impl<F: Field> Tower<F> {
    pub(super) fn new(prime: usize, exponent: usize) -> Self {
        Self {
            step: PrimeStep::new(prime, exponent),
            exponent,
            basis: OnceBox::new(),
        }
    }

    /// The most field elements that it keeps: two polynomials of degree l^2, and l^2 points.
    pub(super) fn elements(&self) -> usize {
        4 * self.step.prime.pow(2)
    }

    /// A P with l^e P = `q`, where `q` is affine.
    pub(super) fn divide(
        &self,
        curve: &Curve<F>,
        q: Point<F::Elem>,
        canonical: bool,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        let mut p = q;
        for done in 0..self.exponent {
            observer.progress(Progress::new("dividing", done as u64, self.exponent as u64))?;
            // The earlier steps look for all preimages anyway, since that reveals the torsion.
            let least = canonical || done + 1 < self.exponent;
            let mut next = self.step.preimage(curve, &p, least, observer)?;
            if next.is_none() && done > 0 {
                let stuck = self
                    .basis(curve, observer)?
                    .iter()
                    .filter(|g| g.level <= done);
                let corrections: Vec<_> = stuck.map(|g| &g.point).collect();
                next = self.corrected_preimage(curve, &p, &corrections, observer)?;
            }
            let Some(next) = next else { return Ok(None) };
            p = next;
        }
        Ok(Some(p))
    }

    pub(super) fn torsion(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Cyclic<F::Elem>>, Error> {
        let cyclic = |g: &Generator<F::Elem>| Cyclic {
            generator: g.point.clone(),
            order: Integer::from(self.step.prime).power(g.level),
        };
        Ok(self.basis(curve, observer)?.iter().map(cyclic).collect())
    }

    pub(super) fn torsion_point(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        Ok(self.step.kernel(curve, observer)?.first().cloned())
    }

    fn basis(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<&Vec<Generator<F::Elem>>, Error> {
        self.basis.get_or_try_init(|| {
            let bottom = self.step.kernel_basis(curve, observer)?;
            let mut basis: Vec<_> = bottom
                .into_iter()
                .map(|point| Generator { point, level: 1 })
                .collect();
            let mut stuck = Vec::new();
            for level in 1..self.exponent {
                for generator in basis.iter_mut().filter(|g| g.level == level) {
                    observer.progress(Progress::new(
                        "finding the torsion",
                        level as u64,
                        self.exponent as u64,
                    ))?;
                    let mut next = self
                        .step
                        .preimage(curve, &generator.point, true, observer)?;
                    if next.is_none() {
                        let corrections: Vec<_> = stuck.iter().collect();
                        next = self.corrected_preimage(
                            curve,
                            &generator.point,
                            &corrections,
                            observer,
                        )?;
                    }
                    match next {
                        Some(point) => {
                            *generator = Generator {
                                point,
                                level: level + 1,
                            }
                        }
                        None => stuck.push(generator.point.clone()),
                    }
                }
            }
            Ok(Box::new(basis))
        })
    }

    /// A preimage of `p` plus some nonzero combination of `corrections`.
    fn corrected_preimage(
        &self,
        curve: &Curve<F>,
        p: &Point<F::Elem>,
        corrections: &[&Point<F::Elem>],
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        let l = self.step.prime;
        let (kernel, tries) = (
            self.step.kernel_basis(curve, observer)?,
            l.pow(corrections.len() as u32),
        );
        let mut candidate = p.clone();
        for i in 1..tries {
            observer.progress(Progress::new(
                "correcting a preimage",
                i as u64,
                tries as u64,
            ))?;
            // Any l consecutive steps along the first correction meet all of its classes.
            candidate = curve.add(&candidate, corrections[usize::from(i % l == 0)]);
            if pairing::may_divide(curve, l, &kernel, &candidate)
                && let Some(preimage) = self.step.preimage(curve, &candidate, true, observer)?
            {
                return Ok(Some(preimage));
            }
        }
        Ok(None)
    }
}
