//! The curves and plans of ec-nroot, behind two traits.

use std::sync::Arc;

use ec_nroot::{Curve, Plan, Point, sze};
use ff_core::{Field, Integer, Observer};

use super::convert::element;
use super::select::{Typed, on_general};
use crate::error::Error;

/// What defines a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Equation {
    /// A name that ec-nroot knows.
    Named(String),
    /// a1, a2, a3, a4 and a6.
    Weierstrass([Integer; 5]),
}

/// A curve over a field of any type.
pub(crate) trait AnyCurve: Send + Sync {
    fn coefficients(&self) -> [Integer; 5];

    fn contains(&self, point: &Point<Integer>) -> bool;

    fn order(&self, observer: &mut dyn Observer) -> Result<Integer, Error>;

    fn points_at(&self, x: &Integer) -> Result<Vec<Point<Integer>>, Error>;

    fn assume_order(
        &self,
        order: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn AnyCurve>, Error>;

    fn division(
        &self,
        n: &Integer,
        paper: Option<sze::Options>,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn Division>, Error>;
}

/// Division by n on one curve, by one method.
pub(crate) trait Division: Send + Sync {
    /// About how much memory its tables hold.
    fn bytes(&self) -> usize;

    fn is_multiple(&self, q: &Point<Integer>, observer: &mut dyn Observer) -> Result<bool, Error>;

    fn root(
        &self,
        q: &Point<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<Integer>>, Error>;

    fn roots(
        &self,
        q: &Point<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<Integer>>, Error>;
}

impl Typed {
    pub(crate) fn curve(&self, equation: &Equation) -> Result<Arc<dyn AnyCurve>, Error> {
        on_general!(self.general()?, |field| curve(field, equation))
    }
}

fn curve<F: Field + 'static>(field: &F, equation: &Equation) -> Result<Arc<dyn AnyCurve>, Error> {
    Ok(Arc::new(match equation {
        Equation::Named(name) => Curve::named(field, name)?,
        Equation::Weierstrass([a1, a2, a3, a4, a6]) => {
            let read = |a| element(field, a);
            Curve::new(
                field,
                [read(a1)?, read(a2)?, read(a3)?, read(a4)?, read(a6)?],
            )?
        }
    }))
}

fn point<F: Field>(curve: &Curve<F>, point: &Point<Integer>) -> Result<Point<F::Elem>, Error> {
    let Point::Affine { x, y } = point else {
        return Ok(Point::Infinity);
    };
    if x.is_negative() || y.is_negative() {
        return Err(super::convert::unreduced());
    }
    Ok(curve.point(element(curve.field(), x)?, element(curve.field(), y)?)?)
}

fn numbered<F: Field>(curve: &Curve<F>, point: &Point<F::Elem>) -> Point<Integer> {
    match point {
        Point::Infinity => Point::Infinity,
        Point::Affine { x, y } => Point::Affine {
            x: curve.field().to_integer(x),
            y: curve.field().to_integer(y),
        },
    }
}

fn all_numbered<F: Field>(curve: &Curve<F>, points: &[Point<F::Elem>]) -> Vec<Point<Integer>> {
    let mut numbers = Vec::with_capacity(points.len());
    for point in points {
        numbers.push(numbered(curve, point));
    }
    numbers
}

impl<F: Field + 'static> AnyCurve for Curve<F> {
    fn coefficients(&self) -> [Integer; 5] {
        let numbered = |a| self.field().to_integer(a);
        let [a1, a2, a3, a4, a6] = self.coefficients();
        [
            numbered(a1),
            numbered(a2),
            numbered(a3),
            numbered(a4),
            numbered(a6),
        ]
    }

    fn contains(&self, p: &Point<Integer>) -> bool {
        point(self, p).is_ok()
    }

    fn order(&self, observer: &mut dyn Observer) -> Result<Integer, Error> {
        Ok(self.count_points_with(observer)?)
    }

    fn points_at(&self, x: &Integer) -> Result<Vec<Point<Integer>>, Error> {
        let points = Curve::points_at(self, &element(self.field(), x)?)?;
        Ok(all_numbered(self, &points))
    }

    fn assume_order(
        &self,
        order: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn AnyCurve>, Error> {
        Ok(Arc::new(self.clone().assume_order_with(order, observer)?))
    }

    fn division(
        &self,
        n: &Integer,
        paper: Option<sze::Options>,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn Division>, Error> {
        Ok(Arc::new(match paper {
            None => Divider::Auto(Plan::new_with(self, n, observer)?),
            Some(options) => Divider::Sze(self.clone(), n.clone(), options),
        }))
    }
}

enum Divider<F: Field> {
    Auto(Plan<F>),
    /// The paper's method keeps nothing between points.
    Sze(Curve<F>, Integer, sze::Options),
}

impl<F: Field> Divider<F> {
    fn curve(&self) -> &Curve<F> {
        match self {
            Self::Auto(plan) => plan.curve(),
            Self::Sze(curve, ..) => curve,
        }
    }
}

impl<F: Field> Division for Divider<F> {
    fn bytes(&self) -> usize {
        match self {
            Self::Auto(plan) => ec_nroot::internal::plan_bytes(plan),
            Self::Sze(..) => 0,
        }
    }

    fn is_multiple(&self, q: &Point<Integer>, observer: &mut dyn Observer) -> Result<bool, Error> {
        let q = point(self.curve(), q)?;
        Ok(match self {
            Self::Auto(plan) => plan.is_multiple_with(&q, observer),
            Self::Sze(curve, n, options) => sze::is_multiple_with(curve, n, &q, options, observer),
        }?)
    }

    fn root(
        &self,
        q: &Point<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<Integer>>, Error> {
        let q = point(self.curve(), q)?;
        let root = match self {
            Self::Auto(plan) => plan.root_with(&q, observer),
            Self::Sze(curve, n, options) => sze::root_with(curve, n, &q, options, observer),
        };
        Ok(root?.map(|root| numbered(self.curve(), &root)))
    }

    fn roots(
        &self,
        q: &Point<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<Integer>>, Error> {
        let q = point(self.curve(), q)?;
        let roots = match self {
            Self::Auto(plan) => plan.roots_with(&q, observer),
            Self::Sze(curve, n, options) => sze::roots_with(curve, n, &q, options, observer),
        }?;
        super::convert::check_numbers(self.curve().field().order(), 2 * roots.len())?;
        Ok(all_numbered(self.curve(), &roots))
    }
}
