//! The six functions that share SymPy's names, and its conventions.

use ff_dyn::ff_core::internal::integers::is_probable_prime_with;
use ff_dyn::internal::{proper_prime_power, split_factors};
use ff_dyn::rth_root::Error as RootError;
use ff_dyn::{Field, Integer, Method, Modulus, Observer, Options};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::FIELDS;
use crate::convert::{Given, Int, ints};
use crate::error::Failure;
use crate::keywords::{self, Choices, Keywords};
use crate::polynomial::Formula;

/// Up to so many roots, the one that the libraries give is the least.
const LEAST_AMONG: u32 = 256;

/// An argument for which SymPy has a `ValueError` where it is of the wrong type.
pub struct Checked<T>(T);

impl<'a, 'py, T: FromPyObject<'a, 'py, Error = PyErr>> FromPyObject<'a, 'py> for Checked<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        let py = object.py();
        T::extract(object).map(Self).map_err(|error| {
            match error.is_instance_of::<PyTypeError>(py) {
                true => PyValueError::new_err(error.value(py).to_string()),
                false => error,
            }
        })
    }
}

/// Any object, for its truth value.
pub struct Flag(bool);

impl<'py> FromPyObject<'_, 'py> for Flag {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        object.is_truthy().map(Self)
    }
}

#[derive(IntoPyObject)]
pub enum Roots {
    One(Option<Int>),
    All(Vec<Int>),
}

/// The integers modulo M.
struct Ring {
    modulus: Modulus,
    /// For a prime M. It is faster, and has the paper's method.
    field: Option<Field>,
    /// With those of the known factors that do not divide M.
    options: Options,
}

/// What the known factors may divide, with the method `auto`.
#[derive(PartialEq)]
enum FactorsOf {
    Modulus,
    ModulusOrUnits,
}

impl Ring {
    fn new(
        m: &Given,
        factors_of: FactorsOf,
        choices: &Choices,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        let (of_m, of_units) = match (factors_of, choices.method) {
            (FactorsOf::Modulus, Method::Auto) => (choices.options.clone(), Options::new()),
            _ => split_factors(m, choices.options.clone())?,
        };
        let options = choices.options.clone().factors(of_units.known_factors());
        let of_m = Options::new().factors(of_m.known_factors());
        let modulus = FIELDS.modulus_with(m, &of_m, observer)?;
        let field = match &modulus.prime_powers()[..] {
            [(p, 1)] => Some(choices.field(&FIELDS.of_degree_with(p, 1, None, observer)?)),
            _ if choices.method == Method::Auto => None,
            _ => return Err(Failure::value("the method sze needs a prime modulus")),
        };
        Ok(Self {
            modulus,
            field,
            options,
        })
    }

    fn of_units(
        m: &Given,
        choices: &Choices,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        Self::new(m, FactorsOf::ModulusOrUnits, choices, observer)
    }

    fn above_one(self) -> Result<Self, Failure> {
        match self.modulus.value().is_one() {
            true => Err(Failure::value("the modulus must be greater than 1")),
            false => Ok(self),
        }
    }

    fn roots(
        &self,
        n: &Integer,
        a: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Failure> {
        if let Some(field) = &self.field {
            let plan = field.plan_with(n, &self.options, observer)?;
            return Ok(plan.roots_with(a, observer)?);
        }
        let plan = self.modulus.plan_with(n, observer)?;
        Ok(plan.solve_with(a, observer)?.sorted_with(observer)?)
    }

    /// As in SymPy, a square root is at most M/2, and another is the least of those it can list.
    fn root(
        &self,
        n: &Integer,
        a: &Integer,
        choices: &Choices,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Failure> {
        if let Some(field) = &self.field {
            let plan = field.plan_with(n, &self.options, observer)?;
            if plan.roots_per_power() <= LEAST_AMONG.into() || choices.method != Method::Auto {
                return Ok(plan.root_with(a, observer)?);
            }
        }
        let plan = self.modulus.plan_with(n, observer)?;
        if *n == 2.into() {
            let lesser = |root: Integer| (self.modulus.value() - &root).min(root);
            return Ok(plan.root_with(a, observer)?.map(lesser));
        }
        let solutions = plan.solve_with(a, observer)?;
        match solutions.sorted_with(observer) {
            Err(RootError::TooManyRoots(_) | RootError::ListTooLarge(_)) => Ok(solutions.root()),
            listed => Ok(listed?.into_iter().next()),
        }
    }
}

fn take_roots(
    py: Python,
    (a, n, m): (Integer, Integer, Given),
    all_roots: bool,
    options: Option<&Keywords>,
) -> PyResult<Roots> {
    let (choices, watch) = keywords::read(py, options)?;
    watch.run(&[a.bits(), n.bits(), m.bits()], move |observer| {
        let ring = Ring::new(&m, FactorsOf::Modulus, &choices, observer)?;
        Ok(match all_roots {
            true => Roots::All(ints(ring.roots(&n, &a, observer)?)),
            false => Roots::One(ring.root(&n, &a, &choices, observer)?.map(Int)),
        })
    })
}

/// A square root of `a` modulo any integer `p`, or None. With `all_roots`, the sorted list.
///
/// The one root is the least where there are at most 256, and is never above p // 2.
///
/// >>> sqrt_mod(11, 43), sqrt_mod(2, 5)
/// (21, None)
/// >>> sqrt_mod(17, 32, all_roots=True)
/// [7, 9, 23, 25]
/// >>> p, q = 2**521 - 1, 2**607 - 1
/// >>> sqrt_mod(10**100, p * q, factors=[p]) == 10**50
/// True
#[pyfunction]
#[pyo3(
    signature = (a, p, all_roots=Flag(false), **options),
    text_signature = "(a, p, all_roots=False, **options)"
)]
pub fn sqrt_mod(
    py: Python,
    a: Checked<Int>,
    p: Checked<Given>,
    all_roots: Flag,
    options: Option<&Keywords>,
) -> PyResult<Roots> {
    let m = match p.0 {
        Given::Number(m) if m.is_negative() => Given::Number(-m),
        m => m,
    };
    take_roots(py, (a.0.0, 2.into(), m), all_roots.0, options)
}

/// The least `n`-th root of `a` modulo any integer `p`, or None. With `all_roots`, the sorted list.
///
/// Where the roots are too many to list, it is a fixed one of them. For n = 2 see `sqrt_mod`.
///
/// >>> nthroot_mod(11, 4, 19)
/// 8
/// >>> nthroot_mod(8, 3, 63, all_roots=True)
/// [2, 8, 11, 23, 29, 32, 44, 50, 53]
#[pyfunction]
#[pyo3(
    signature = (a, n, p, all_roots=Flag(false), **options),
    text_signature = "(a, n, p, all_roots=False, **options)"
)]
pub fn nthroot_mod(
    py: Python,
    a: Checked<Int>,
    n: Checked<Int>,
    p: Checked<Given>,
    all_roots: Flag,
    options: Option<&Keywords>,
) -> PyResult<Roots> {
    if n.0.0 < 1.into() {
        return Err(PyValueError::new_err("n must be positive"));
    }
    take_roots(py, (a.0.0, n.0.0, p.0), all_roots.0, options)
}

/// The sorted roots of a polynomial modulo any integer `m`.
///
/// `expr` is a SymPy expression, text, or coefficients from the constant term up.
///
/// >>> polynomial_congruence("x^6 - 2x^5 - 35", 6125)
/// [3257]
/// >>> polynomial_congruence([-1, 0, 1], 8)
/// [1, 3, 5, 7]
#[pyfunction]
#[pyo3(signature = (expr, m, **options))]
pub fn polynomial_congruence(
    py: Python,
    expr: Formula,
    m: Checked<Given>,
    options: Option<&Keywords>,
) -> PyResult<Vec<Int>> {
    let (choices, watch) = keywords::read(py, options)?;
    watch.run(&[expr.bits(), m.0.bits()], move |observer| {
        let ring = Ring::new(&m.0, FactorsOf::Modulus, &choices, observer)?;
        let f = expr.over(ring.modulus.value())?;
        if let Some(field) = ring.field.filter(|_| choices.method != Method::Auto) {
            let roots = field.solve_with(f, &ring.options, observer)?;
            return Ok(ints(roots.into_iter().map(|(root, _)| root)));
        }
        let solutions = ring.modulus.solve_with(f, observer)?;
        Ok(ints(solutions.sorted_with(observer)?))
    })
}

/// The least primitive root modulo `p`, or None. It is the least whatever `smallest` says.
///
/// >>> primitive_root(998244353), primitive_root(98), primitive_root(12)
/// (3, 3, None)
#[pyfunction]
#[pyo3(
    signature = (p, smallest=Flag(true), **options),
    text_signature = "(p, smallest=True, **options)"
)]
pub fn primitive_root(
    py: Python,
    p: Checked<Given>,
    smallest: Flag,
    options: Option<&Keywords>,
) -> PyResult<Option<Int>> {
    let ((choices, watch), _) = (keywords::read(py, options)?, smallest);
    watch.run(&[p.0.bits()], move |observer| {
        if let Given::Number(m) = &p.0
            && has_two_odd_primes(m, observer)?
        {
            return Ok(None);
        }
        let ring = Ring::of_units(&p.0, &choices, observer)?.above_one()?;
        let generator = match &ring.field {
            Some(field) => Some(field.generator_with(&ring.options, observer)?),
            None => ring.modulus.generator_with(&ring.options, observer)?,
        };
        Ok(generator.map(Int))
    })
}

/// Whether a modulus that may be too hard to factor is known to have no primitive root.
fn has_two_odd_primes(m: &Integer, observer: &mut dyn Observer) -> Result<bool, Failure> {
    if m.is_negative() || !(65..=ff_dyn::ff_core::BigPrimeField::MAX_BITS).contains(&m.bits()) {
        return Ok(false);
    }
    let odd = m >> m.twos();
    Ok(!odd.is_one()
        && proper_prime_power(&odd).is_none()
        && !is_probable_prime_with(odd.natural(), observer)?)
}

/// The multiplicative order of `a` modulo `n`.
///
/// >>> n_order(3, 7), n_order(2, 3**40)
/// (6, 8105110306037952534)
#[pyfunction]
#[pyo3(signature = (a, n, **options))]
pub fn n_order(
    py: Python,
    a: Checked<Int>,
    n: Checked<Given>,
    options: Option<&Keywords>,
) -> PyResult<Int> {
    let ((choices, watch), a) = (keywords::read(py, options)?, a.0.0);
    watch.run(&[a.bits(), n.0.bits()], move |observer| {
        let ring = Ring::of_units(&n.0, &choices, observer)?.above_one()?;
        Ok(Int(match &ring.field {
            Some(field) => field.order_of_with(&a, &ring.options, observer)?,
            None => ring.modulus.order_of_with(&a, &ring.options, observer)?,
        }))
    })
}

/// The least x from 0 with b**x = a modulo `n`. Where there is none, a ValueError.
///
/// `order`, a multiple of the order of `b`, only helps with factoring. `prime_order` is not needed.
///
/// >>> discrete_log(41, 15, 7)
/// 3
#[pyfunction]
#[pyo3(signature = (n, a, b, order=None, prime_order=None, **options))]
pub fn discrete_log(
    py: Python,
    n: Checked<Given>,
    a: Checked<Int>,
    b: Checked<Int>,
    order: Option<Checked<Int>>,
    prime_order: Option<Flag>,
    options: Option<&Keywords>,
) -> PyResult<Int> {
    let ((choices, watch), _) = (keywords::read(py, options)?, prime_order);
    let (a, b, order) = (a.0.0, b.0.0, order.map(|order| order.0.0));
    let order_bits = order.as_ref().map_or(0, Integer::bits);
    let bits = [n.0.bits(), a.bits(), b.bits(), order_bits];
    watch.run(&bits, move |observer| {
        let ring = Ring::of_units(&n.0, &choices, observer)?;
        let mut known = ring.options.known_factors().to_vec();
        if let Some(order) = &order {
            known.extend(shared_primes(order, &ring.modulus, observer));
        }
        let options = ring.options.factors(known);
        let log = match &ring.field {
            Some(field) => field.log_with(&b, &a, &options, observer)?,
            None => ring.modulus.log_with(&b, &a, &options, observer)?,
        };
        let refusal = || Failure::value("Log does not exist: a is no power of b");
        log.map(Int).ok_or_else(refusal)
    })
}

/// The primes of `order` that divide p - 1 for a prime p of `modulus`, if they can be found.
fn shared_primes(order: &Integer, modulus: &Modulus, observer: &mut dyn Observer) -> Vec<Integer> {
    let Ok(order) = FIELDS.modulus_with(order, &Options::new(), observer) else {
        return Vec::new();
    };
    let own = modulus.prime_powers();
    let is_shared = |r: &Integer| own.iter().any(|(p, _)| (p % r).is_one());
    let primes = order.prime_powers().into_iter().map(|(r, _)| r);
    primes.filter(is_shared).collect()
}
