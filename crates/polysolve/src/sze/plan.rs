//! What Algorithm 5.1 takes as given: the primes of q-1, Step I, and distinct linear factors.

use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::{Nested, memory};
use ff_core::{Field, Integer, Observer};
use ff_poly::internal::Footprint;
use ff_poly::{Poly, PolyRing};
use rth_root::internal::{Paper, small_primes};
use rth_root::sze::Options;

use crate::error::Error;
use crate::found::Found;
use crate::power_chain::group_order;
use crate::shape::{Shape, degree, inseparable_degree};

/// The largest prime r of q-1 that Algorithm 5.1 accepts, as one step takes r GCDs: 2^17.
///
/// If r^2 divides q-1, the limit is that of the paper's r-th roots, `rth_root::sze::MAX_PRIME`.
pub const MAX_PRIME: u64 = rth_root::internal::MAX_TRIAL_PRIME;

/// From this n on, g(x^n) is solved through g and the paper's n-th roots. Below it, Algorithm 5.1
/// is quick as it stands.
const MIN_DEFLATED_STRIDE: usize = 256;

/// The factorisation of q-1 and the roots of unity of Step I, for many polynomials over one field.
///
/// ```
/// # use polysolve::{ff_core::{PrimeField64, Ring}, ff_poly::PolyRing};
/// let field = PrimeField64::new(13)?;
/// let (polys, plan) = (PolyRing::new(&field), polysolve::sze::Plan::new(&field, &mut ())?);
/// assert_eq!(plan.root(&polys.parse("x^2 + 1")?, &mut ())?, Some(field.from_u64(5)));
/// assert_eq!(plan.root(&polys.parse("x^2 + 5")?, &mut ())?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Plan<F: Field> {
    pub(super) polys: PolyRing<F>,
    pub(super) paper: Paper<F>,
    /// The prime r_j of each pass (j, k) through Step II.1, the least first.
    pub(super) passes: Vec<u64>,
    /// Each r_j with its root of unity.
    pub(super) zetas: Vec<(u64, F::Elem)>,
}

impl<F: Field> Plan<F> {
    /// Factors q-1 by trial division and takes Step I: an exponentiation or a few for each prime.
    ///
    /// # Errors
    /// [`Error::PrimeTooLargeForSze`], before any long work, or [`Error::Cancelled`].
    pub fn new(field: &F, observer: &mut dyn Observer) -> Result<Self, Error> {
        Self::new_with(field, &Options::new(), observer)
    }

    /// [`new`](Self::new), strictly or with supplied roots of unity.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and in [`Error::Root`] those that [`Options`] names.
    pub fn new_with(
        field: &F,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let passes = passes(group_order(field))?;
        let mut primes = passes.clone();
        primes.dedup();
        let paper = Paper::with_options(field, &primes, options, observer)?;
        paper.require_roots(&primes)?;
        trace!(
            observer,
            "I", "a = 1 and d = q-1, whose primes are {primes:?}"
        );
        let mut zetas = Vec::new();
        for r in primes {
            let zeta = paper
                .unity(r, &mut Nested(observer))
                .map_err(rth_root::Error::from)?;
            trace!(observer, "I", "zeta_{r} = {}", field.display(&zeta));
            zetas.push((r, zeta));
        }
        Ok(Self {
            polys: PolyRing::new(field),
            paper,
            passes,
            zetas,
        })
    }

    /// The field of this plan.
    pub fn field(&self) -> &F {
        self.polys.base()
    }

    /// Every root of `poly`, sorted, each with its multiplicity.
    ///
    /// It costs a squarefree decomposition and one power x^(q-1) modulo `poly`. Then each factor
    /// takes, for each prime r of q-1 until it splits, an r-th root and r GCDs.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::DegreeTooLarge`], [`Error::ForeignElement`] or
    /// [`Error::Cancelled`].
    pub fn roots(
        &self,
        poly: &(impl AsRef<[F::Elem]> + ?Sized),
        observer: &mut dyn Observer,
    ) -> Result<Vec<(F::Elem, usize)>, Error> {
        let field = self.field();
        let shape = Shape::of(field, poly.as_ref())?;
        let mut found = Found::new();
        if shape.valuation > 0 {
            trace!(
                observer,
                "5", "0 is a root of multiplicity {}", shape.valuation
            );
            found.roots.push((field.zero(), shape.valuation));
        }
        let n = if shape.stride >= MIN_DEFLATED_STRIDE {
            shape.stride
        } else {
            1
        };
        Footprint::DIVISION.check(&self.polys, shape.span() / n)?;
        let radicals = if n > 1 {
            trace!(
                observer,
                "5", "f(x) = g(x^{n}), so solve g and take roots with n = {n}"
            );
            Some(rth_root::sze::Plan::on_paper(
                &self.paper,
                n as u64,
                &mut Nested(observer),
            )?)
        } else {
            None
        };
        for (value, multiplicity) in
            self.nonzero_roots(&shape.deflated(&self.polys, n)?, observer)?
        {
            let multiplicity = multiplicity * inseparable_degree(field, n);
            match &radicals {
                // The degree bounds this list, and the limit on lists of n-th roots does not.
                Some(plan) => {
                    let roots = plan.iter_roots(&value, &mut Nested(observer))?;
                    let each = 2 * memory::element_bytes(field) + 24;
                    memory::check_list(roots.size_hint().0 as u64, each)?;
                    found.extend(roots, multiplicity);
                }
                None => found.roots.push((value, multiplicity)),
            }
        }
        Ok(found.into_sorted(field))
    }

    /// The least root of `poly`, or `None` if it has none, at the cost of [`roots`](Self::roots).
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots).
    pub fn root(
        &self,
        poly: &(impl AsRef<[F::Elem]> + ?Sized),
        observer: &mut dyn Observer,
    ) -> Result<Option<F::Elem>, Error> {
        let least = self.roots(poly, observer)?.into_iter().next();
        Ok(least.map(|(root, _)| root))
    }

    /// The roots of the monic `f`, where f(0) is not 0.
    fn nonzero_roots(
        &self,
        f: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(F::Elem, usize)>, Error> {
        let mut found = Found::new();
        for (part, multiplicity) in self.polys.squarefree_with(f, observer)? {
            let d = degree(&part);
            trace!(
                observer,
                "5", "a squarefree part has degree {d} and multiplicity {multiplicity}"
            );
            found.extend(self.factor_completely(&part, observer)?, multiplicity);
        }
        Ok(found.roots)
    }
}

impl<F: Field> fmt::Debug for Plan<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Plan")
            .field("field", self.field())
            .finish_non_exhaustive()
    }
}

/// The primes of `n` with repeats, the least first, if the paper's methods can take them all.
fn passes(n: Integer) -> Result<Vec<u64>, Error> {
    let (primes, rest) = small_primes(n);
    let is_too_large = |&&(r, e): &&(u64, usize)| e > 1 && r > rth_root::sze::MAX_PRIME;
    match primes.iter().find(is_too_large) {
        Some((r, _)) => Err(Error::PrimeTooLargeForSze(Integer::from(r * r))),
        None if !rest.is_one() => Err(Error::PrimeTooLargeForSze(rest)),
        None => Ok(primes
            .iter()
            .flat_map(|&(r, e)| core::iter::repeat_n(r, e))
            .collect()),
    }
}
