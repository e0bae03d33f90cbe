//! Division by one prime l.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::{Poly, PolyRing};
use once_cell::race::OnceBox;
use polysolve::internal::{any_root, distinct_roots};

use super::halving::{self, Halving, Outcome};
use crate::curve::DivisionPolynomials;
use crate::{Curve, Error, Point, point};

#[derive(Clone)]
pub(super) struct PrimeStep<F: Field> {
    pub(super) prime: usize,
    /// About how often one division takes this step.
    uses: usize,
    /// U and V with x(lP) = U / V.
    x_map: OnceBox<[Poly<F::Elem>; 2]>,
    /// The rational points of order l, sorted.
    kernel: OnceBox<Vec<Point<F::Elem>>>,
    halving: OnceBox<Halving<F>>,
}

impl<F: Field> PrimeStep<F> {
    pub(super) fn new(prime: usize, uses: usize) -> Self {
        Self {
            prime,
            uses,
            x_map: OnceBox::new(),
            kernel: OnceBox::new(),
            halving: OnceBox::new(),
        }
    }

    /// A P with lP = `q`. With `least` it is the least, whatever has been computed before.
    pub(super) fn preimage(
        &self,
        curve: &Curve<F>,
        q: &Point<F::Elem>,
        least: bool,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        let f = curve.field();
        // A point of order 2 repeats the equation's roots, and b6 = 0 puts one at x = 0.
        if *q == curve.neg(q) || self.prime == 2 && f.is_zero(&curve.b[2]) {
            self.kernel(curve, observer)?;
        }
        if self.prime == 2
            && f.characteristic() != [2]
            && self.kernel.get().is_none_or(Vec::is_empty)
            && let Some(coordinates) = q.coordinates()
        {
            match halving::in_cubic_extension(curve, coordinates, observer)? {
                Outcome::Half(p) => {
                    self.keep_kernel(f, Vec::new());
                    return Ok(Some(p));
                }
                Outcome::Torsion(kernel) => self.keep_kernel(f, kernel),
            }
        }
        if !least {
            return self.any_preimage(curve, q, observer);
        }
        let preimages = match self.kernel.get() {
            Some(kernel) => self
                .any_preimage(curve, q, observer)?
                .map_or_else(Vec::new, |p| {
                    let mut preimages = curve.translate(kernel, &p);
                    preimages.push(p);
                    preimages
                }),
            None => self.all_preimages(curve, q, observer)?,
        };
        Ok(preimages.into_iter().min_by(|p, q| point::compare(f, p, q)))
    }

    pub(super) fn kernel(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<&Vec<Point<F::Elem>>, Error> {
        self.kernel.get_or_try_init(|| {
            let torsion = DivisionPolynomials::new(curve, observer).torsion(self.prime)?;
            let mut kernel = Vec::new();
            for x in distinct_roots(curve.field(), &torsion, observer)? {
                observer.progress(Progress::new("finding the torsion", kernel.len() as u64, 0))?;
                kernel.extend(curve.points_at(&x)?);
            }
            point::sort(curve.field(), &mut kernel);
            Ok(Box::new(kernel))
        })
    }

    /// The least point of order l, and the least that is not a multiple of it, as far as they exist.
    pub(super) fn kernel_basis(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<F::Elem>>, Error> {
        let kernel = self.kernel(curve, observer)?;
        let mut basis: Vec<_> = kernel.first().cloned().into_iter().collect();
        if kernel.len() >= self.prime {
            let next = |p: &_| Some(curve.add(p, &kernel[0]));
            let multiples: Vec<_> = core::iter::successors(Some(kernel[0].clone()), next)
                .take(self.prime - 1)
                .collect();
            basis.extend(kernel.iter().find(|p| !multiples.contains(p)).cloned());
        }
        Ok(basis)
    }

    /// If `q` has order at most 2, the kernel is known already.
    fn any_preimage(
        &self,
        curve: &Curve<F>,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        let f = curve.field();
        let is_own_negative = *q == curve.neg(q);
        if q.is_infinity() || is_own_negative && self.prime != 2 {
            return Ok(Some(q.clone()));
        }
        if self.prime == 2
            && f.characteristic() != [2]
            && let Some(Point::Affine { x, .. }) =
                self.kernel.get().and_then(|kernel| kernel.first())
        {
            let halving = self
                .halving
                .get_or_init(|| Box::new(Halving::new(curve, x, self.uses)));
            return Ok(halving.half(f, q));
        }
        // A root lies under a rational point, unless Q = -Q. That leaves l = p = 2 here, where the
        // two halves of Q are each other's negatives and so share the only root.
        let x = any_root(f, &self.equation(curve, q, observer)?, observer)?;
        Ok(x.and_then(|x| self.preimage_at(curve, &x, q)))
    }

    /// For `q` of order above 2. The differences of the preimages are the kernel, which is kept.
    fn all_preimages(
        &self,
        curve: &Curve<F>,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<F::Elem>>, Error> {
        let mut preimages = Vec::new();
        for x in distinct_roots(curve.field(), &self.equation(curve, q, observer)?, observer)? {
            observer.progress(Progress::new(
                "finding the torsion",
                preimages.len() as u64,
                0,
            ))?;
            preimages.push(self.preimage_at(curve, &x, q).ok_or(Error::CheckFailed)?);
        }
        if let Some((first, others)) = preimages.split_first() {
            self.keep_kernel(curve.field(), curve.translate(others, &curve.neg(first)));
        }
        Ok(preimages)
    }

    fn keep_kernel(&self, f: &F, mut kernel: Vec<Point<F::Elem>>) {
        point::sort(f, &mut kernel);
        self.kernel.get_or_init(|| Box::new(kernel));
    }

    /// U - x(Q) V.
    fn equation(
        &self,
        curve: &Curve<F>,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Poly<F::Elem>, Error> {
        let build = || {
            DivisionPolynomials::new(curve, observer)
                .x_map(self.prime)
                .map(Box::new)
        };
        let ([u, v], polys) = (
            self.x_map.get_or_try_init(build)?,
            PolyRing::new(curve.field()),
        );
        Ok(q.coordinates()
            .map_or_else(|| v.clone(), |(x, _)| polys.sub(u, &polys.scale(v, x))))
    }

    fn preimage_at(
        &self,
        curve: &Curve<F>,
        x: &F::Elem,
        q: &Point<F::Elem>,
    ) -> Option<Point<F::Elem>> {
        let p = curve.lift(x)?;
        [curve.neg(&p), p]
            .into_iter()
            .find(|p| curve.is_product(&Integer::from(self.prime), p, q))
    }
}
