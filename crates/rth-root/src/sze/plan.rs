//! Roots for any n, one prime at a time.
//!
//! A root for one prime of n may have no root for the next, so n is first reduced to a divisor g of
//! q-1. After that, every r-th root of a g-th power is a (g/r)-th power.

use alloc::vec::Vec;
use core::iter::repeat_n;

use ff_core::internal::UBig;
use ff_core::{Field, Integer, Observer};

use super::elements::words;
use super::options::Options;
use super::paper::Paper;
use crate::Error;
use crate::equation::{Equation, is_residue};
use crate::group::{checked_primes, inverse_mod, split_off};
use crate::limits::MAX_PRIME;
use crate::power::pow_with;
use crate::roots::{Least, MAX_COMPARED_ROOTS, Roots, check_listable};

/// An `n`-th root of `a` by the paper's method, or `None` if it has none. It is the one that a
/// [`Plan`] with no known factors gives, at the cost of making that plan and using it once.
///
/// # Errors
/// Those of [`Plan::new`] and [`Plan::root`].
pub fn root<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    Plan::new(field, n, &[], observer)?.root(a, observer)
}

/// Every `n`-th root of `a`, sorted, at the cost of making a [`Plan`] and using it once.
///
/// # Errors
/// Those of [`Plan::new`] and [`Plan::roots`].
pub fn roots<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>, Error> {
    Plan::new(field, n, &[], observer)?.roots(a, observer)
}

/// The n-th roots of one field by the paper's method. It keeps each root of unity that it finds.
///
/// n is any nonzero integer. Up to 256 roots, "the root" is the least, as with
/// [`auto`](crate::Plan). Beyond that it is fixed by the field, n and the options.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(19)?;
/// let cube = rth_root::sze::Plan::new(&f, 3, &[], &mut ())?;
/// assert_eq!(cube.roots(&f.from_u64(7), &mut ())?, [4, 6, 9].map(|x| f.from_u64(x)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan<F: Field> {
    paper: Paper<F>,
    known: Vec<UBig>,
    equation: Equation,
    /// The power of a whose roots for `primes`, in turn, end in an n-th root of a.
    reduction: UBig,
    primes: Vec<u64>,
    least: Least<F::Elem>,
}

impl<F: Field> Plan<F> {
    /// The plan for `n`-th roots in `field`. `factors` are known primes of q-1, the paper's r_j;
    /// there need be none. It costs about an exponentiation for each prime of gcd(n, q-1).
    ///
    /// # Errors
    /// [`Error::ZeroIndex`], [`Error::WrongFactor`], [`Error::PrimeTooLargeForSze`] or
    /// [`Error::Cancelled`].
    pub fn new(
        field: &F,
        n: impl Into<Integer>,
        factors: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::new_with(field, n, &Options::new().factors(factors), observer)
    }

    /// [`new`](Self::new), strictly or with supplied roots of unity.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and those that [`Options`] names.
    pub fn new_with(
        field: &F,
        n: impl Into<Integer>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let equation = Equation::new(field, &n.into())?;
        let known = checked_primes(&equation.order, &options.factors, observer)?;
        let paper = Paper::with_options(field, &words(&known), options, observer)?;
        Self::build(paper, known, equation, observer)
    }

    /// The plan that starts from the roots of unity of `paper`.
    #[doc(hidden)]
    pub fn on_paper(paper: &Paper<F>, n: u64, observer: &mut dyn Observer) -> Result<Self, Error> {
        let equation = Equation::new(&paper.ring, &n.into())?;
        Self::build(paper.clone(), Vec::new(), equation, observer)
    }

    fn build(
        paper: Paper<F>,
        known: Vec<UBig>,
        equation: Equation,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let hard = equation.hard_primes(MAX_PRIME, Error::PrimeTooLargeForSze, observer)?;
        paper.require_roots(&hard)?;
        let repeated = |r: u64| repeat_n(r, split_off(&equation.roots, &r.into()).0);
        let primes: Vec<u64> = hard.into_iter().flat_map(repeated).collect();
        let rest = primes.iter().fold(equation.n.clone(), |rest, &r| rest / r);
        let reduction = inverse_mod(&rest, &equation.powers);
        let unity = || {
            paper.of_order(
                &paper.class.factor(&equation.roots, &known, observer)?,
                observer,
            )
        };
        let least = Least::new(&paper.ring, &equation.roots, unity)?;
        Ok(Self {
            paper,
            known,
            equation,
            reduction,
            primes,
            least,
        })
    }

    /// The field of this plan.
    pub fn field(&self) -> &F {
        &self.paper.ring
    }

    /// The root of `a`, or `None` if it has none.
    ///
    /// Each prime r of n that divides q-1 more often than it divides n costs, for each time that it
    /// divides n, about one exponentiation and r products and GCDs modulo x^r - beta.
    ///
    /// # Errors
    /// [`Error::ForeignElement`] or [`Error::Cancelled`].
    pub fn root(&self, a: &F::Elem, observer: &mut dyn Observer) -> Result<Option<F::Elem>, Error> {
        let (field, g) = (self.field(), &self.equation.roots);
        self.equation.solve(field, a, |a| {
            if !is_residue(field, a, g, observer)? {
                trace!(
                    observer,
                    "B",
                    "{} is not a residue for g = {g}",
                    field.display(a)
                );
                return Ok(None);
            }
            let mut root = pow_with(field, a, &self.reduction, observer)?;
            if self.primes.is_empty() || !self.reduction.is_one() {
                let (a, u, shown) = (field.display(a), &self.reduction, field.display(&root));
                trace!(
                    observer,
                    "3", "the easy part of n costs one power: {a}^{u} = {shown}"
                );
            }
            for &r in &self.primes {
                root = self.paper.root(r, &root, observer)?;
            }
            let least = self.least.of(field, root.clone());
            if !g.is_one() && *g <= MAX_COMPARED_ROOTS.into() {
                let (root, least) = (field.display(&root), field.display(&least));
                trace!(observer, "least", "the {g} roots are {root} times the powers of zeta_{g}, and the least is {least}");
            }
            Ok(Some(least))
        })
    }

    /// Every root of `a`, lazily and however many, after the cost of one root and one root of unity.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), and those of [`unity`](super::unity) for gcd(n, q-1).
    pub fn iter_roots(&self, a: &F::Elem, observer: &mut dyn Observer) -> Result<Roots<F>, Error> {
        let (class, g) = (&self.paper.class, &self.equation.roots);
        if class.split.is_some() {
            class.require(&class.factor(g, &[], observer)?)?;
        }
        let root = self.root(a, observer)?;
        let unity = || {
            self.paper
                .of_order(&class.factor(g, &self.known, observer)?, observer)
        };
        Roots::new(self.field(), root, g, unity)
    }

    /// Every root of `a`, sorted, at the cost of [`iter_roots`](Self::iter_roots) and a sort.
    ///
    /// # Errors
    /// Those of [`iter_roots`](Self::iter_roots), and [`Error::TooManyRoots`].
    pub fn roots(&self, a: &F::Elem, observer: &mut dyn Observer) -> Result<Vec<F::Elem>, Error> {
        check_listable(self.field(), &self.equation, a)?;
        self.iter_roots(a, observer)?.sorted(observer)
    }

    /// Whether `a` has a root. It costs an exponentiation, or a Jacobi symbol for square roots.
    pub fn is_power(&self, a: &F::Elem) -> bool {
        self.equation.is_solvable(self.field(), a)
    }

    /// The number of roots of `a`, at the cost of [`is_power`](Self::is_power).
    pub fn count(&self, a: &F::Elem) -> Integer {
        self.equation.count(self.field(), a)
    }

    /// gcd(n, q-1): the number of roots of each nonzero value that has any.
    pub fn roots_per_power(&self) -> Integer {
        self.equation.roots.clone().into()
    }
}
