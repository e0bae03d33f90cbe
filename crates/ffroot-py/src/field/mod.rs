//! `GF` as Python sees it: its methods, and their docstrings.

mod open;
mod run;
mod spelling;

use std::hash::{DefaultHasher, Hash, Hasher};

use ff_dyn::Field;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use self::open::Modulus;
use crate::convert::{Given, Int, ints};
use crate::keywords::Keywords;
use crate::many;
use crate::polynomial::Formula;

/// The finite field with order**degree elements.
///
/// `order` is a prime, a power of one, or text such as "goldilocks", "2^255 - 19" or "2^8".
/// `modulus` defines an extension: text, coefficients from the constant term up, or in
/// characteristic 2 its bits; "conway" is the one of Sage and galois.
///
/// An element is an int: the least residue, or in an extension the sum of c_i * p**i. On the way
/// in it may also be text, such as "z^2 + 1". With `integers` as "mod-p" the integers in text are
/// read modulo p, as in Sage; with "elements" each is an element, as in galois.
///
/// >>> GF("goldilocks").root(4)
/// 2
/// >>> GF(2, 8, modulus=0x11B)
/// GF(2, 8, modulus='z^8+z^4+z^3+z+1')
#[pyclass(frozen, eq, weakref, module = "ffroot")]
#[derive(PartialEq)]
pub struct GF(pub Field);

type Factors = Vec<(Vec<Int>, usize)>;

#[pymethods]
impl GF {
    #[new]
    #[pyo3(
        signature = (order, degree=Int(1.into()), modulus=None, integers=None, *, progress=None),
        text_signature = "(order, degree=1, modulus=None, integers=None, *, progress=None)"
    )]
    fn new<'py>(
        py: Python<'py>,
        order: Given,
        degree: Int,
        modulus: Option<Modulus>,
        integers: Option<&str>,
        progress: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        open::watched(py, order, degree, modulus, integers, progress).map(Self)
    }

    /// q, the number of elements.
    ///
    /// >>> GF(7, 2).order
    /// 49
    #[getter]
    fn order(&self) -> Int {
        Int(self.0.order().clone())
    }

    /// The prime p of q = p**k.
    ///
    /// >>> GF(49).characteristic
    /// 7
    #[getter]
    fn characteristic(&self) -> Int {
        Int(self.0.characteristic().clone())
    }

    /// The k of q = p**k.
    ///
    /// >>> GF(49).degree
    /// 2
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The coefficients of the modulus from the constant term up, or None in a prime field.
    ///
    /// >>> GF(7, 2).modulus
    /// [1, 0, 1]
    #[getter]
    fn modulus(&self) -> Option<Vec<Int>> {
        self.0.modulus().map(|numbers| ints(numbers.to_vec()))
    }

    /// The element that an integer or text stands for.
    ///
    /// >>> GF(13).element(-1), GF(7, 2).element("3z + 1")
    /// (12, 22)
    fn element(&self, py: Python, a: Given) -> PyResult<Int> {
        self.run(py, a.bits(), None, move |field, _, _| {
            Ok(Int(field.element(&a)?))
        })
    }

    /// An `n`-th root of `a`, or None. Where there are at most 256 it is the least, and otherwise
    /// a fixed one. A negative `n` asks for a root of 1/a.
    ///
    /// >>> F = GF(13)
    /// >>> F.root(10), F.root(5, 3), F.root(2)
    /// (6, 7, None)
    #[pyo3(
        signature = (a, n=Given::two(), **options),
        text_signature = "($self, a, n=2, **options)"
    )]
    fn root(
        &self,
        py: Python,
        a: Given,
        n: Given,
        options: Option<&Keywords>,
    ) -> PyResult<Option<Int>> {
        self.run_plan(py, (a, n), options, |plan, a, observer| {
            Ok(plan.root_with(a, observer)?.map(Int))
        })
    }

    /// Every `n`-th root of `a`, sorted.
    ///
    /// >>> GF(13).roots(5, 3)
    /// [7, 8, 11]
    #[pyo3(
        signature = (a, n=Given::two(), **options),
        text_signature = "($self, a, n=2, **options)"
    )]
    fn roots(
        &self,
        py: Python,
        a: Given,
        n: Given,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<Int>> {
        self.run_plan(py, (a, n), options, |plan, a, observer| {
            plan.roots_with(a, observer).map(ints)
        })
    }

    /// How many `n`-th roots `a` has, even where they are too many to list.
    ///
    /// >>> GF("goldilocks").count(1, 2**32), GF(13).count(2)
    /// (4294967296, 0)
    #[pyo3(
        signature = (a, n=Given::two(), **options),
        text_signature = "($self, a, n=2, **options)"
    )]
    fn count(&self, py: Python, a: Given, n: Given, options: Option<&Keywords>) -> PyResult<Int> {
        self.run_plan(py, (a, n), options, |plan, a, _| plan.count(a).map(Int))
    }

    /// The `root` of each of `values`, and whether it has one: `(roots, found)`.
    ///
    /// A NumPy array gives two arrays of its shape. The roots are uint64, or ints of dtype object
    /// in a field of more than 2**64 elements, with 0 where there is none. Any other sequence gives
    /// two lists, with None where there is no root.
    ///
    /// >>> GF(13).root_many([4, 5, -1])
    /// ([2, None, 5], [True, False, True])
    #[pyo3(
        signature = (values, n=Given::two(), **options),
        text_signature = "($self, values, n=2, **options)"
    )]
    fn root_many<'py>(
        &self,
        values: &Bound<'py, PyAny>,
        n: Given,
        options: Option<&Keywords<'py>>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        many::root_many(&self.0, values, n, options)
    }

    /// An element that is no `r`-th power, for an `r` that divides q - 1. In a prime field it is
    /// the least.
    ///
    /// >>> GF(17).nonresidue(2)
    /// 3
    #[pyo3(
        signature = (r=Given::two(), **options),
        text_signature = "($self, r=2, **options)"
    )]
    fn nonresidue(&self, py: Python, r: Given, options: Option<&Keywords>) -> PyResult<Int> {
        self.run(py, r.bits(), options, move |field, options, observer| {
            Ok(Int(field.nonresidue_with(&r, options, observer)?))
        })
    }

    /// A root of unity of exact order `n`, which must divide q - 1.
    ///
    /// >>> w = GF(998244353).unity(2**23)
    /// >>> pow(w, 2**22, 998244353)
    /// 998244352
    #[pyo3(signature = (n, **options))]
    fn unity(&self, py: Python, n: Given, options: Option<&Keywords>) -> PyResult<Int> {
        self.run(py, n.bits(), options, move |field, options, observer| {
            Ok(Int(field.unity_with(&n, options, observer)?))
        })
    }

    /// A generator of the multiplicative group. In a prime field it is the least.
    ///
    /// >>> GF("goldilocks").generator()
    /// 7
    #[pyo3(signature = (**options))]
    fn generator(&self, py: Python, options: Option<&Keywords>) -> PyResult<Int> {
        self.run(py, 0, options, |field, options, observer| {
            Ok(Int(field.generator_with(options, observer)?))
        })
    }

    /// The multiplicative order of `a`.
    ///
    /// >>> GF(103).order_of(8)
    /// 17
    #[pyo3(signature = (a, **options))]
    fn order_of(&self, py: Python, a: Given, options: Option<&Keywords>) -> PyResult<Int> {
        self.run(py, a.bits(), options, move |field, options, observer| {
            Ok(Int(field.order_of_with(&a, options, observer)?))
        })
    }

    /// The least x from 0 with base**x = a, or None.
    ///
    /// >>> GF(103).log(17, 5), GF(103).log(5, 8)
    /// (70, None)
    #[pyo3(signature = (a, base, **options))]
    fn log(
        &self,
        py: Python,
        a: Given,
        base: Given,
        options: Option<&Keywords>,
    ) -> PyResult<Option<Int>> {
        let bits = a.bits().max(base.bits());
        self.run(py, bits, options, move |field, options, observer| {
            Ok(field.log_with(&base, &a, options, observer)?.map(Int))
        })
    }

    /// The sorted roots of `f`, as pairs (root, multiplicity).
    ///
    /// `f` is text, coefficients from the constant term up, or a SymPy expression.
    ///
    /// >>> GF(13).solve("(x - 1)^3 * (x - 5)")
    /// [(1, 3), (5, 1)]
    /// >>> GF(13).solve([-4, 0, 1])
    /// [(2, 1), (11, 1)]
    #[pyo3(signature = (f, **options))]
    fn solve(
        &self,
        py: Python,
        f: Formula,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<(Int, usize)>> {
        self.run_polynomial(py, f, options, |field, f, options, observer| {
            let roots = field.solve_with(f, options, observer)?.into_iter();
            Ok(roots.map(|(root, times)| (Int(root), times)).collect())
        })
    }

    /// Whichever root of `f` is cheapest to find, as (root, multiplicity), or None.
    ///
    /// >>> GF(13).solve_any("(x - 5)^2 * (x^2 - 2)"), GF(13).solve_any("x^2 - 2")
    /// ((5, 2), None)
    #[pyo3(signature = (f, **options))]
    fn solve_any(
        &self,
        py: Python,
        f: Formula,
        options: Option<&Keywords>,
    ) -> PyResult<Option<(Int, usize)>> {
        self.run_polynomial(py, f, options, |field, f, options, observer| {
            let root = field.solve_any_with(f, options, observer)?;
            Ok(root.map(|(root, times)| (Int(root), times)))
        })
    }

    /// `f` as (leading coefficient, [(coefficients, multiplicity)]).
    ///
    /// The factors are monic and irreducible, with coefficients from the constant term up. They are
    /// sorted by degree, then by their coefficients from the leading term down.
    ///
    /// >>> GF(5).factor("3x^4 + x^2")
    /// (3, [([0, 1], 2), ([2, 0, 1], 1)])
    #[pyo3(signature = (f, **options))]
    fn factor(
        &self,
        py: Python,
        f: Formula,
        options: Option<&Keywords>,
    ) -> PyResult<(Int, Factors)> {
        self.run_polynomial(py, f, options, |field, f, _, observer| {
            let found = field.factor_with(f, observer)?;
            let factors = found.factors.into_iter().map(|(g, times)| (ints(g), times));
            Ok((Int(found.unit), factors.collect()))
        })
    }

    /// Whether `f` is irreducible. A constant is not.
    ///
    /// >>> GF(2).is_irreducible("x^8 + x^4 + x^3 + x + 1")
    /// True
    #[pyo3(signature = (f, **options))]
    fn is_irreducible(&self, py: Python, f: Formula, options: Option<&Keywords>) -> PyResult<bool> {
        self.run_polynomial(py, f, options, |field, f, _, observer| {
            field.is_irreducible_with(f, observer)
        })
    }

    pub fn __repr__(&self) -> String {
        self.source()
    }

    pub fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.0.order(), self.0.modulus()).hash(&mut hasher);
        hasher.finish()
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>(), self.arguments(py)?))
    }
}
