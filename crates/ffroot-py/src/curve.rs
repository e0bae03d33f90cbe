//! `Curve`, and its points.

use std::hash::{DefaultHasher, Hash, Hasher};

use ff_dyn::{Integer, Observer, Options, Point};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::convert::{Given, Int, List, ints, literal};
use crate::error::{Failure, expected};
use crate::field::GF;
use crate::keywords::{self, Keywords};
use crate::polynomial::coefficients;

/// An elliptic curve: Curve(name), or Curve(field, coefficients).
///
/// The coefficients are [a4, a6] for y^2 = x^3 + a4 x + a6, or [a1, a2, a3, a4, a6], or text.
/// `order`, the number of points, spares counting them.
///
/// A point is (x, y), and the point at infinity is None. On the way in it may also be text.
///
/// >>> Curve("secp256k1").coefficients
/// [0, 0, 0, 0, 7]
/// >>> Curve(GF(103), [2, -100])
/// Curve(GF(103), [2, 3])
#[pyclass(frozen, eq, weakref, module = "ffroot")]
pub struct Curve {
    curve: ff_dyn::Curve,
    /// What it was made from, where the coefficients do not say all.
    name: Option<String>,
    order: Option<Integer>,
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.curve == other.curve
    }
}

#[derive(Clone)]
enum Source {
    Name(String),
    Field(ff_dyn::Field),
}

impl<'py> FromPyObject<'_, 'py> for Source {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<GF>() {
            Ok(field) => Ok(Self::Field(field.get().0.clone())),
            Err(_) if object.is_instance_of::<PyString>() => object.extract().map(Self::Name),
            Err(_) => Err(expected("a curve's name or a GF", &object)),
        }
    }
}

enum Equation {
    Text(String),
    Coefficients(List),
}

impl<'py> FromPyObject<'_, 'py> for Equation {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.is_instance_of::<PyString>() {
            true => object.extract().map(Self::Text),
            false => coefficients(&object, "2 or 5 coefficients, or text").map(Self::Coefficients),
        }
    }
}

enum GivenPoint {
    Infinity,
    Affine([Given; 2]),
    Text(String),
}

impl<'py> FromPyObject<'_, 'py> for GivenPoint {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_none() {
            return Ok(Self::Infinity);
        }
        if object.is_instance_of::<PyString>() {
            return object.extract().map(Self::Text);
        }
        let pair = coefficients(&object, "a point (x, y), None or text")?
            .0
            .try_into();
        let refusal = |_| PyValueError::new_err("a point has two coordinates, (x, y)");
        pair.map(Self::Affine).map_err(refusal)
    }
}

impl GivenPoint {
    fn bits(&self) -> usize {
        match self {
            Self::Infinity => 0,
            Self::Affine([x, y]) => x.bits().max(y.bits()),
            Self::Text(_) => usize::MAX,
        }
    }

    fn on(&self, curve: &ff_dyn::Curve) -> Result<Point, ff_dyn::Error> {
        match self {
            Self::Infinity => Ok(Point::Infinity),
            Self::Affine([x, y]) => curve.point(x, y),
            Self::Text(text) => curve.parse_point(text),
        }
    }
}

type Pair = (Int, Int);

fn pair(point: Point) -> Option<Pair> {
    match point {
        Point::Infinity => None,
        Point::Affine { x, y } => Some((Int(x), Int(y))),
    }
}

fn pairs(points: Vec<Point>) -> Vec<Pair> {
    points.into_iter().filter_map(pair).collect()
}

type Division<T> =
    fn(&ff_dyn::Curve, &Given, &Point, &Options, &mut dyn Observer) -> Result<T, ff_dyn::Error>;

impl Curve {
    /// Runs `job` on this curve, on numbers of `bits` bits.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        bits: usize,
        options: Option<&Keywords>,
        job: impl Fn(&ff_dyn::Curve, &Options, &mut dyn Observer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let (choices, watch) = keywords::read(py, options)?;
        let curve = match choices.is_traced {
            true => self.curve.without_plans(),
            false => self.curve.clone(),
        };
        // A multiple of a point costs ten times what a power does.
        let bits = [bits, 2 * curve.field().order().bits()];
        watch.run(&bits, move |observer| {
            job(&curve, &choices.options, observer)
        })
    }

    fn run_division<T: Send + 'static>(
        &self,
        py: Python,
        (q, n): (GivenPoint, Given),
        options: Option<&Keywords>,
        job: Division<T>,
    ) -> PyResult<T> {
        let bits = q.bits().max(n.bits());
        self.run(py, bits, options, move |curve, options, observer| {
            Ok(job(curve, &n, &q.on(curve)?, options, observer)?)
        })
    }

    /// Two coefficients where the first three are zero, and otherwise five.
    fn short_coefficients(&self) -> Vec<Integer> {
        let all = self.curve.coefficients();
        let is_short = all[..3].iter().all(Integer::is_zero);
        all[if is_short { 3 } else { 0 }..].to_vec()
    }
}

#[pymethods]
impl Curve {
    #[new]
    #[pyo3(signature = (field, coefficients=None, order=None))]
    fn new(
        py: Python,
        field: Source,
        coefficients: Option<Equation>,
        order: Option<Int>,
    ) -> PyResult<Self> {
        let order = order.map(|order| order.0);
        let bits = match (&field, &coefficients, &order) {
            (Source::Field(field), Some(Equation::Coefficients(list)), None) => {
                list.bits().max(field.order().bits())
            }
            _ => usize::MAX,
        };
        keywords::watch(py, None)?.run(&[bits], move |observer| {
            let (curve, name) = match (&field, &coefficients) {
                (Source::Name(name), None) => (name.parse()?, Some(name.trim().to_owned())),
                (Source::Field(field), Some(Equation::Text(text))) => {
                    let curve = ff_dyn::Curve::parse(field, text)?;
                    let is_name = ff_dyn::ec_nroot::named::modulus(text.trim()).is_some();
                    (curve, is_name.then(|| text.trim().to_owned()))
                }
                (Source::Field(field), Some(Equation::Coefficients(list))) => {
                    (ff_dyn::Curve::new(field, &list.0)?, None)
                }
                _ => {
                    let forms = "write Curve(name), or Curve(GF(...), coefficients)";
                    return Err(Failure(PyTypeError::new_err(forms)));
                }
            };
            let curve = match &order {
                Some(order) => curve.assume_order_with(order, observer)?,
                None => curve,
            };
            let order = order.clone().filter(|_| name.is_none());
            Ok(Self { curve, name, order })
        })
    }

    /// The field of the coordinates.
    ///
    /// >>> Curve("curve25519").field == GF(2**255 - 19)
    /// True
    #[getter]
    fn field(&self) -> GF {
        GF(self.curve.field().clone())
    }

    /// [a1, a2, a3, a4, a6] of y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6.
    ///
    /// >>> Curve("curve25519").coefficients
    /// [0, 486662, 0, 1, 0]
    #[getter]
    fn coefficients(&self) -> Vec<Int> {
        ints(self.curve.coefficients())
    }

    /// The point that a pair or text stands for. One that is not on the curve is a ValueError.
    ///
    /// >>> E = Curve(GF(5), [0, 4])
    /// >>> E.point((0, -2)), E.point("(3 : 1 : 1)"), E.point("inf")
    /// ((0, 3), (3, 1), None)
    fn point(&self, py: Python, point: GivenPoint) -> PyResult<Option<Pair>> {
        self.run(py, point.bits(), None, move |curve, _, _| {
            Ok(pair(point.on(curve)?))
        })
    }

    /// The number of points, infinity included.
    ///
    /// >>> Curve(GF(103), [2, 3]).order()
    /// 108
    #[pyo3(signature = (**options))]
    fn order(&self, py: Python, options: Option<&Keywords>) -> PyResult<Int> {
        self.run(py, 0, options, |curve, _, observer| {
            Ok(Int(curve.count_points_with(observer)?))
        })
    }

    /// The points whose first coordinate is `x`, sorted: none, one or two.
    ///
    /// >>> E = Curve(GF(5), [0, 4])
    /// >>> E.lift_x(0), E.lift_x(1), E.lift_x(2)
    /// ([(0, 2), (0, 3)], [(1, 0)], [])
    fn lift_x(&self, py: Python, x: Given) -> PyResult<Vec<Pair>> {
        self.run(py, x.bits(), None, move |curve, _, _| {
            Ok(pairs(curve.points_at(&x)?))
        })
    }

    /// Every point P with n * P = Q, sorted. The point at infinity is never among them.
    ///
    /// >>> E = Curve(GF(5), [0, 4])
    /// >>> E.divide((0, 2), 2)
    /// [(0, 3), (3, 1)]
    /// >>> E.divide(None, 2)
    /// [(1, 0)]
    #[pyo3(signature = (Q, n, **options))]
    #[allow(non_snake_case)]
    fn divide(
        &self,
        py: Python,
        Q: GivenPoint,
        n: Given,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<Pair>> {
        self.run_division(py, (Q, n), options, |curve, n, q, options, observer| {
            curve.roots_with(n, q, options, observer).map(pairs)
        })
    }

    /// Whether `divide` would find a point, even where they are too many to list.
    ///
    /// >>> Curve(GF(5), [0, 4]).is_divisible((3, 1), 2)
    /// False
    #[pyo3(signature = (Q, n, **options))]
    #[allow(non_snake_case)]
    fn is_divisible(
        &self,
        py: Python,
        Q: GivenPoint,
        n: Given,
        options: Option<&Keywords>,
    ) -> PyResult<bool> {
        self.run_division(py, (Q, n), options, |curve, n, q, options, observer| {
            curve.is_multiple_with(n, q, options, observer)
        })
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        if let Some(name) = &self.name {
            return Ok(format!("Curve({})", PyString::new(py, name).repr()?));
        }
        let numbers = Vec::from_iter(self.short_coefficients().iter().map(literal)).join(", ");
        let order = self
            .order
            .as_ref()
            .map(|order| format!(", order={}", literal(order)));
        let (field, order) = (self.field().__repr__(), order.unwrap_or_default());
        Ok(format!("Curve({field}, [{numbers}]{order})"))
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.field().__hash__(), self.curve.coefficients()).hash(&mut hasher);
        hasher.finish()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let arguments = match &self.name {
            Some(name) => (name,).into_pyobject(py)?,
            None => (
                self.field(),
                self.coefficients(),
                self.order.clone().map(Int),
            )
                .into_pyobject(py)?,
        };
        (py.get_type::<Self>(), arguments).into_pyobject(py)
    }
}
