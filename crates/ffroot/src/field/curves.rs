//! [`CurvePlan`] for any field.

use ec_nroot::{Curve, Point, sze};
use ff_core::{Field, Integer, Observer};

use super::{CurveData, CurvePlan, Equation, PointData};
use crate::arguments::Method;
use crate::failure::Failure;

pub(super) struct Plan<F: Field> {
    curve: Curve<F>,
    n: Integer,
    /// The paper's method keeps nothing between points.
    auto: Option<ec_nroot::Plan<F>>,
}

impl<F: Field> Plan<F> {
    pub(super) fn new(
        field: &F,
        data: &CurveData,
        n: &Integer,
        method: Method,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        let mut curve = match &data.equation {
            Equation::Named(name) => Curve::named(field, name)?,
            Equation::Weierstrass(coefficients) => {
                let [a1, a2, a3, a4, a6] = coefficients.each_ref().map(|a| field.from_integer(a));
                Curve::new(field, [a1?, a2?, a3?, a4?, a6?])?
            }
        };
        if let Some(order) = &data.order {
            curve = curve.assume_order(order)?;
        }
        let auto = match method {
            Method::Auto => Some(ec_nroot::Plan::new_with(&curve, n, observer)?),
            Method::Sze => None,
        };
        Ok(Self {
            curve,
            n: n.clone(),
            auto,
        })
    }

    fn point(&self, data: &PointData) -> Result<Point<F::Elem>, Failure> {
        let Some([x, y]) = data else {
            return Ok(Point::Infinity);
        };
        Ok(self.curve.point(
            self.curve.field().from_integer(x)?,
            self.curve.field().from_integer(y)?,
        )?)
    }

    fn data(&self, point: &Point<F::Elem>) -> PointData {
        let Point::Affine { x, y } = point else {
            return None;
        };
        Some([
            self.curve.field().to_integer(x),
            self.curve.field().to_integer(y),
        ])
    }
}

impl<F: Field> CurvePlan for Plan<F> {
    fn bytes(&self) -> usize {
        self.auto.as_ref().map_or(0, ec_nroot::internal::plan_bytes)
    }

    fn is_multiple(&self, q: &PointData, observer: &mut dyn Observer) -> Result<bool, Failure> {
        let q = self.point(q)?;
        Ok(match &self.auto {
            Some(plan) => plan.is_multiple_with(&q, observer)?,
            None => sze::is_multiple(&self.curve, &self.n, &q, observer)?,
        })
    }

    fn root(
        &self,
        q: &PointData,
        observer: &mut dyn Observer,
    ) -> Result<Option<[Integer; 2]>, Failure> {
        let q = self.point(q)?;
        let root = match &self.auto {
            Some(plan) => plan.root_with(&q, observer)?,
            None => sze::root(&self.curve, &self.n, &q, observer)?,
        };
        Ok(root.and_then(|root| self.data(&root)))
    }

    fn roots(
        &self,
        q: &PointData,
        observer: &mut dyn Observer,
    ) -> Result<Vec<[Integer; 2]>, Failure> {
        let q = self.point(q)?;
        let roots = match &self.auto {
            Some(plan) => plan.roots_with(&q, observer)?,
            None => sze::roots(&self.curve, &self.n, &q, observer)?,
        };
        Ok(roots.iter().filter_map(|root| self.data(root)).collect())
    }
}
