//! The seam between text and the generic libraries.
//!
//! Above it, an element is its number, an [`Integer`], and nothing is generic. Below it, each
//! library is instantiated once for each type that `select` names. So the rest of the command can
//! change without those being compiled again.

mod backend;
mod curves;
mod expand;
mod roots;
mod select;

use ff_core::{Integer, Observer};

pub use select::{MAX_ORDER_BITS, MAX_PRIME_BITS, binary_digits};

use crate::arguments::Method;
use crate::failure::Failure;

/// A field of any type.
pub struct AnyField {
    backend: Box<dyn Backend>,
    order: Integer,
    degree: usize,
    default_modulus: Option<Vec<Integer>>,
}

impl AnyField {
    /// The jobs that can be done in this field.
    pub fn backend(&self) -> &dyn Backend {
        &*self.backend
    }

    /// q.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// The k of p^k.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// About how much memory its tables may come to hold: one for each power of two up to k.
    pub fn bytes(&self) -> usize {
        let table = (self.degree * self.order.bits()).saturating_mul(8);
        table.min(ff_poly::internal::MAX_TABLE_BYTES) * (self.degree.ilog2() as usize + 1)
    }

    /// The coefficients of the modulus, if this is an extension for which the user gave none.
    pub fn default_modulus(&self) -> Option<&[Integer]> {
        self.default_modulus.as_deref()
    }

    /// The number of the element that `n` stands for.
    pub fn element(&self, n: Integer) -> Result<Integer, Failure> {
        if !n.is_negative() && n < self.order {
            Ok(n)
        } else {
            self.backend.reduce(&n)
        }
    }
}

/// A polynomial in one unknown, not expanded yet, whose size has been checked.
pub enum Formula {
    /// The element with this number.
    Constant(Integer),
    /// z.
    Generator,
    /// x.
    Unknown,
    Negative(Box<Formula>),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    /// The exponent is not negative.
    Power(Box<Formula>, Integer),
}

/// A polynomial to solve.
pub enum Polynomial {
    /// From the constant term up.
    Coefficients(Vec<Integer>),
    /// With its degree as written.
    Formula { formula: Formula, degree: u64 },
}

/// A curve over a known field.
pub struct CurveData {
    pub equation: Equation,
    /// The order of its group, if the user gave it.
    pub order: Option<Integer>,
}

/// What defines a curve.
pub enum Equation {
    /// One of [`ec_nroot::named::NAMES`].
    Named(String),
    /// a1, a2, a3, a4 and a6.
    Weierstrass([Integer; 5]),
}

/// An affine point, or `None` for the point at infinity.
pub type PointData = Option<[Integer; 2]>;

/// An element that is asked for by a property of its order.
pub enum Special {
    /// An element that is no r-th power.
    Nonresidue(Integer),
    /// An element of exactly this order.
    Unity(Integer),
    /// An element of order q - 1.
    Generator,
}

/// How a job is done: the method, and the primes of q - 1 that the user knows.
#[derive(Clone, Copy)]
pub struct How<'a> {
    pub method: Method,
    pub factors: &'a [Integer],
}

/// The libraries' functions, for one field.
pub trait Backend {
    /// The number of the element that `n` stands for, whatever its sign and size.
    fn reduce(&self, n: &Integer) -> Result<Integer, Failure>;

    /// `n` modulo the characteristic.
    fn scalar(&self, n: &Integer) -> Result<Integer, Failure>;

    /// The coefficients of `formula`, from the constant term to the last that is not zero.
    fn expand(
        &self,
        formula: &Formula,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Failure>;

    /// Prepares to take n-th roots.
    fn root_plan(
        &self,
        n: &Integer,
        how: How,
        observer: &mut dyn Observer,
    ) -> Result<Box<dyn RootPlan>, Failure>;

    /// A nonresidue, a root of unity or a generator.
    fn special(
        &self,
        wanted: &Special,
        how: How,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Failure>;

    /// The sorted roots, with their multiplicities.
    fn solve(
        &self,
        polynomial: Polynomial,
        method: Method,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Integer, usize)>, Failure>;

    /// Prepares to divide points by n.
    fn curve_plan(
        &self,
        curve: &CurveData,
        n: &Integer,
        method: Method,
        observer: &mut dyn Observer,
    ) -> Result<Box<dyn CurvePlan>, Failure>;
}

/// The n-th roots in one field.
pub trait RootPlan {
    /// About how much memory its tables hold.
    fn bytes(&self) -> usize;

    /// One root of `a`.
    fn root(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Failure>;

    /// One root of each value.
    fn root_many(
        &self,
        values: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Vec<Option<Integer>>, Failure>;

    /// All roots of `a`, sorted.
    fn roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Failure>;

    /// How many roots there are of the element of which `root` is one.
    fn count(&self, root: Option<&Integer>) -> Integer;
}

/// Division by n on one curve.
pub trait CurvePlan {
    /// About how much memory its tables hold.
    fn bytes(&self) -> usize;

    /// Whether `q` is n times an affine point.
    fn is_multiple(&self, q: &PointData, observer: &mut dyn Observer) -> Result<bool, Failure>;

    /// One affine P with nP = `q`.
    fn root(
        &self,
        q: &PointData,
        observer: &mut dyn Observer,
    ) -> Result<Option<[Integer; 2]>, Failure>;

    /// All affine P with nP = `q`, sorted.
    fn roots(
        &self,
        q: &PointData,
        observer: &mut dyn Observer,
    ) -> Result<Vec<[Integer; 2]>, Failure>;
}
