//! [`Modulus`]: the integers modulo any M, and the jobs there.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use ff_core::{Integer, Observer};
use ff_poly::internal::Domain;
use polysolve::modular::MAX_POLYNOMIAL_BITS;
use rth_root::modular::{self, Solutions};

use crate::error::Error;
use crate::input::{Polynomial, Value};
use crate::modulus_plan::ModulusPlan;
use crate::options::Options;
use crate::plans::Plans;
use crate::text;

/// The integers modulo any M from 1. Values are reduced, and answers lie in `0..M`.
///
/// ```
/// use ff_dyn::{Modulus, Options};
///
/// let m: Modulus = "7 * 11".parse()?;
/// assert_eq!(m.roots(2, 15)?, [13, 20, 57, 64].map(Into::into));
/// assert_eq!(m.solve("x^2 = x")?.count(), 4.into());
/// assert_eq!(m.log(2, 15)?, Some(12.into()));
///
/// // One prime of an RSA modulus is enough.
/// let known = Options::new().factors([(1u128 << 127) - 1]);
/// let rsa = Modulus::new_with("2^234 - 2^127 - 2^107 + 1", &known, &mut ())?;
/// assert_eq!(rsa.root(65537, "3^65537")?, Some(3.into()));
/// # Ok::<(), ff_dyn::Error>(())
/// ```
///
/// It keeps its last plans for roots, as a [`Field`](crate::Field) does.
#[derive(Clone)]
pub struct Modulus {
    pub(crate) factored: Arc<Factored>,
    pub(crate) plans: Arc<Plans>,
}

pub(crate) struct Factored {
    value: Integer,
    primes: modular::Modulus,
}

impl Factored {
    pub(crate) fn new(
        m: Value,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Arc<Self>, Error> {
        let (value, mut divisors) = text::modulus_and_divisors(m)?;
        divisors.extend_from_slice(options.factors_for_auto()?);
        let primes = modular::Modulus::new_with(value.clone(), &divisors, observer)?;
        Ok(Arc::new(Self { value, primes }))
    }

    /// About how much memory it holds: a few copies of each prime power, and a field for each prime.
    pub(crate) fn bytes(&self) -> usize {
        self.value.bits() + 512 * self.primes.factors().len()
    }
}

impl Modulus {
    /// Factors `m` by the form in which it is written, such as `"2^512"` or `"1009 * 2003"`, and
    /// then by a search of a few seconds at most.
    ///
    /// # Errors
    /// `m` is malformed, below 1, past [`modular::Modulus::MAX_BITS`], or too hard to factor.
    pub fn new<'a>(m: impl Into<Value<'a>>) -> Result<Self, Error> {
        Self::new_with(m, &Options::new(), &mut ())
    }

    /// [`new`](Self::new), given some divisors of `m` as the known factors, and with progress and
    /// cancellation.
    ///
    /// # Errors
    /// Those of [`new`](Self::new); a factor does not divide `m`; the method is not `auto`; or it
    /// was cancelled.
    pub fn new_with<'a>(
        m: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Factored::new(m.into(), options, observer).map(Self::alone)
    }

    fn alone(factored: Arc<Factored>) -> Self {
        let plans = Arc::new(Plans::new());
        Self { factored, plans }
    }

    /// M.
    pub fn value(&self) -> &Integer {
        &self.factored.value
    }

    /// The primes of M with their exponents, the least first.
    pub fn prime_powers(&self) -> Vec<(Integer, usize)> {
        self.factored.primes.prime_powers()
    }

    /// The least residue of `a`.
    ///
    /// # Errors
    /// The text is malformed, or past a limit.
    pub fn element<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        text::residue(self.domain(), "value", a.into())
    }

    pub(crate) fn domain(&self) -> Domain<'_> {
        let fitting = MAX_POLYNOMIAL_BITS / self.value().bits() as u64;
        Domain::residues(
            self.value(),
            fitting.min(polysolve::MAX_DEGREE as u64) as usize,
        )
    }
}

/// Roots. n is any nonzero integer, and a negative n asks for a root of 1/a.
impl Modulus {
    /// An `n`-th root of `a`, or `None`. Where there are at most 256 it is the least, and
    /// otherwise a fixed one.
    ///
    /// # Errors
    /// Those of [`plan`](Self::plan) and [`element`](Self::element).
    pub fn root<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Option<Integer>, Error> {
        let a = self.element(a)?;
        self.plan(n)?.root(a)
    }

    /// Every `n`-th root of `a`, sorted.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), or there are too many to list.
    pub fn roots<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Vec<Integer>, Error> {
        let a = self.element(a)?;
        self.plan(n)?.roots(a)
    }

    /// How many `n`-th roots `a` has. It takes no root, so no prime of `n` is too large.
    ///
    /// # Errors
    /// `n` is 0, or some text is malformed.
    pub fn count<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Integer, Error> {
        self.count_with(n, a, &mut ())
    }

    /// [`count`](Self::count), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`count`](Self::count), or it was cancelled.
    pub fn count_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let (n, a) = (text::integer("n", n.into())?, self.element(a)?);
        Ok(modular::count_with(&self.factored.primes, n, a, observer)?)
    }

    /// The plan for `n`-th roots. It gives them lazily too, and with progress and cancellation.
    ///
    /// # Errors
    /// `n` is 0, or needs a discrete logarithm past [`rth_root::MAX_LOGARITHM_PRIME`].
    pub fn plan<'a>(&self, n: impl Into<Value<'a>>) -> Result<ModulusPlan, Error> {
        self.plan_with(n, &mut ())
    }

    /// [`plan`](Self::plan), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`plan`](Self::plan), or it was cancelled.
    pub fn plan_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<ModulusPlan, Error> {
        let (factored, n) = (&self.factored, text::integer("n", n.into())?);
        let modulus = (&factored.value, &factored.primes);
        Ok(ModulusPlan {
            plan: self.plans.congruence(modulus, &n, observer)?,
            modulus: self.clone(),
        })
    }
}

/// Polynomials.
impl Modulus {
    /// The roots of `polynomial`, as a set that is counted or walked through without being listed.
    /// A polynomial that is zero modulo M has every residue as a root.
    ///
    /// ```
    /// let idempotents = ff_dyn::Modulus::new(10)?.solve("x^2 = x")?;
    /// assert_eq!(idempotents.sorted()?, [0, 1, 5, 6].map(Into::into));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The polynomial is malformed, or past a limit.
    pub fn solve<'a>(&self, polynomial: impl Into<Polynomial<'a>>) -> Result<Solutions, Error> {
        self.solve_with(polynomial, &mut ())
    }

    /// [`solve`](Self::solve), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve), or it was cancelled.
    pub fn solve_with<'a>(
        &self,
        polynomial: impl Into<Polynomial<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Solutions, Error> {
        self.solutions(polynomial.into(), observer)
    }

    fn solutions(&self, f: Polynomial, observer: &mut dyn Observer) -> Result<Solutions, Error> {
        let terms = text::residue_terms(self.domain(), f, observer)?;
        let length = terms.last().map_or(0, |(degree, _)| degree + 1);
        let mut terms = terms.into_iter().peekable();
        let coefficient = |i| terms.next_if(|term| term.0 == i).unwrap_or_default().1;
        let (primes, coefficients) = (&self.factored.primes, (0..length).map(coefficient));
        Ok(polysolve::modular::solve_with(
            primes,
            coefficients,
            observer,
        )?)
    }
}

/// The group of units. Here each known factor is a prime that divides p - 1 for a prime p of M.
impl Modulus {
    /// The least primitive root, or `None` unless M is 1, 2, 4, or p^k or 2 p^k for an odd prime p.
    ///
    /// ```
    /// let m = ff_dyn::Modulus::new(98)?;
    /// assert_eq!((m.generator()?, m.order_of(3)?), (Some(3.into()), 42.into()));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// p - 1 is too hard to factor.
    pub fn generator(&self) -> Result<Option<Integer>, Error> {
        self.generator_with(&Options::new(), &mut ())
    }

    /// [`generator`](Self::generator), with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`generator`](Self::generator), a wrong factor, or it was cancelled.
    pub fn generator_with(
        &self,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        let (primes, factors) = (&self.factored.primes, options.factors_for_auto()?);
        Ok(modular::generator_with(primes, factors, observer)?)
    }

    /// The multiplicative order of `a`.
    ///
    /// # Errors
    /// `a` is no unit, or the part of p - 1 that the order needs is too hard to factor.
    pub fn order_of<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.order_of_with(a, &Options::new(), &mut ())
    }

    /// [`order_of`](Self::order_of), with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`order_of`](Self::order_of), a wrong factor, or it was cancelled.
    pub fn order_of_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let (primes, factors) = (&self.factored.primes, options.factors_for_auto()?);
        Ok(modular::order_of_with(
            primes,
            self.element(a)?,
            factors,
            observer,
        )?)
    }

    /// The least x from 0 with `base`^x = `a`, or `None`.
    ///
    /// # Errors
    /// Those of [`order_of`](Self::order_of) for the base, or a prime of that order is past
    /// [`rth_root::MAX_BASE_ORDER_PRIME`].
    pub fn log<'a>(
        &self,
        base: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Option<Integer>, Error> {
        self.log_with(base, a, &Options::new(), &mut ())
    }

    /// [`log`](Self::log), with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`log`](Self::log), a wrong factor, or it was cancelled.
    pub fn log_with<'a>(
        &self,
        base: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        let (primes, factors) = (&self.factored.primes, options.factors_for_auto()?);
        let base = text::residue(self.domain(), "base", base.into())?;
        Ok(modular::log_with(
            primes,
            base,
            self.element(a)?,
            factors,
            observer,
        )?)
    }
}

impl FromStr for Modulus {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value()
    }
}

impl Eq for Modulus {}

impl fmt::Display for Modulus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.value(), formatter)
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Modulus({self})")
    }
}
