//! [`Curve`], and the division of its points.

mod sec1;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use ec_nroot::Point;
use ff_core::{Integer, Observer};

use crate::error::Error;
use crate::field::Field;
use crate::input::Value;
use crate::options::Options;
use crate::plans::Model;
use crate::text;
use crate::typed::{AnyCurve, Division, Equation};

/// The elliptic curve y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6 over a [`Field`].
///
/// One of [`ec_nroot::named::NAMES`] parses to that curve, which knows its field and its order.
/// As in the paper, a solution P of nP = Q is never the point at infinity. Two curves are equal
/// if they have the same field and the same coefficients.
///
/// ```
/// use ff_dyn::{Curve, Point};
///
/// let curve: Curve = "curve25519".parse()?;
/// assert_eq!(curve.roots(2, &Point::Infinity)?, [curve.point(0, 0)?]);
/// assert!(curve.is_multiple(4, &curve.parse_point("(0, 0)")?)?);
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve {
    field: Field,
    model: Arc<Model>,
    typed: Arc<dyn AnyCurve>,
}

impl Curve {
    /// The curve with the coefficients `[a4, a6]` or `[a1, a2, a3, a4, a6]`.
    ///
    /// # Errors
    /// There are not 2 or 5 coefficients, one is no element, or the curve is singular.
    pub fn new<'a>(
        field: &Field,
        coefficients: impl IntoIterator<Item: Into<Value<'a>>>,
    ) -> Result<Self, Error> {
        let coefficients = &mut coefficients.into_iter().map(Into::into);
        let equation = text::weierstrass(&field.definition, coefficients)?;
        Self::of(field, equation, None, &mut ())
    }

    /// The curve over `field` that `text` stands for: its equation, its coefficients with commas,
    /// or its name.
    ///
    /// ```
    /// use ff_dyn::{Curve, Field};
    ///
    /// let f = Field::new(103, 1)?;
    /// assert_eq!(Curve::parse(&f, "y^2 = x^3 + 2x - 100")?, Curve::new(&f, [2, 3])?);
    /// assert_ne!(Curve::parse(&f, "2, 4")?, Curve::new(&f, [2, 3])?);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new), or no curve over `field` has that name.
    pub fn parse(field: &Field, text: &str) -> Result<Self, Error> {
        Self::of(field, text::curve(&field.definition, text)?, None, &mut ())
    }

    fn of(
        field: &Field,
        equation: Equation,
        order: Option<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let model = Arc::new(Model {
            field: field.definition.clone(),
            equation,
            order,
        });
        Ok(Self {
            field: field.clone(),
            typed: field.plans.curve(&model, observer)?,
            model,
        })
    }

    /// This curve, knowing that it has `order` points, which makes a large n quick. See
    /// [`ec_nroot::Curve::assume_order`] for how far that is checked.
    ///
    /// # Errors
    /// The order is found to be wrong.
    pub fn assume_order<'a>(&self, order: impl Into<Value<'a>>) -> Result<Self, Error> {
        self.assume_order_with(order, &mut ())
    }

    /// [`assume_order`](Self::assume_order), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`assume_order`](Self::assume_order), or it was cancelled.
    pub fn assume_order_with<'a>(
        &self,
        order: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let (equation, order) = (&self.model.equation, text::integer("order", order.into())?);
        Self::of(&self.field, equation.clone(), Some(order), observer)
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of points, infinity included. Unless the curve is named or was given its order,
    /// they are counted once, by [`ec_nroot::Curve::count_points`].
    ///
    /// ```
    /// let curve = ff_dyn::Curve::new(&"103".parse()?, [2, 3])?;
    /// assert_eq!(curve.count_points()?, 108.into());
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The field is past the limits for counting.
    pub fn count_points(&self) -> Result<Integer, Error> {
        self.count_points_with(&mut ())
    }

    /// [`count_points`](Self::count_points), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`count_points`](Self::count_points), or it was cancelled.
    pub fn count_points_with(&self, observer: &mut dyn Observer) -> Result<Integer, Error> {
        self.typed.order(observer)
    }

    /// The points whose first coordinate is `x`, sorted: none, one or two.
    ///
    /// ```
    /// let curve = ff_dyn::Curve::new(&"103".parse()?, [2, 3])?;
    /// assert_eq!(curve.points_at(3)?, [curve.point(3, 6)?, curve.point(3, -6)?]);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// `x` is no element.
    pub fn points_at<'a>(&self, x: impl Into<Value<'a>>) -> Result<Vec<Point<Integer>>, Error> {
        let x = text::element(&self.field.definition, "x", x.into())?;
        self.typed.points_at(&x)
    }

    /// a1, a2, a3, a4 and a6.
    ///
    /// ```
    /// let curve: ff_dyn::Curve = "secp256k1".parse()?;
    /// assert_eq!(curve.coefficients(), [0, 0, 0, 0, 7].map(Into::into));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    pub fn coefficients(&self) -> [Integer; 5] {
        self.typed.coefficients()
    }

    /// The same curve with no plan kept, so that a trace shows every step.
    #[doc(hidden)]
    pub fn without_plans(&self) -> Self {
        let field = self.field.without_plans();
        Self {
            field,
            ..self.clone()
        }
    }

    /// The point (`x`, `y`).
    ///
    /// # Errors
    /// A coordinate is no element, or the point is not on the curve.
    pub fn point<'a>(
        &self,
        x: impl Into<Value<'a>>,
        y: impl Into<Value<'a>>,
    ) -> Result<Point<Integer>, Error> {
        self.checked(text::affine(&self.field.definition, x.into(), y.into())?)
    }

    /// Reads `x,y`, `[x, y]`, `(x : y : 1)`, `inf`, a named curve's base point `G`, or the
    /// hexadecimal of SEC1, compressed or not.
    ///
    /// # Errors
    /// The text is malformed, or the point is not on the curve.
    pub fn parse_point(&self, text: &str) -> Result<Point<Integer>, Error> {
        let cell = text::row::unquote(text);
        if cell.eq_ignore_ascii_case("g") {
            return text::base_point(&self.model.equation);
        }
        let by_coordinates = || self.checked(text::point(&self.field.definition, text)?);
        sec1::point(self, cell).unwrap_or_else(by_coordinates)
    }

    fn checked(&self, point: Point<Integer>) -> Result<Point<Integer>, Error> {
        if self.typed.contains(&point) {
            Ok(point)
        } else {
            Err(ec_nroot::Error::NotOnCurve.into())
        }
    }

    /// Every affine P with `n`P = `q`, sorted.
    ///
    /// # Errors
    /// `n` is 0, `q` is not on the curve, or a limit of [`ec_nroot::roots`].
    pub fn roots<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
    ) -> Result<Vec<Point<Integer>>, Error> {
        self.roots_with(n, q, &Options::new(), &mut ())
    }

    /// [`roots`](Self::roots), by either method, with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), a limit of the method, or it was cancelled.
    pub fn roots_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<Integer>>, Error> {
        self.division(n.into(), options, observer)?
            .roots(q, observer)
    }

    /// One affine P with `n`P = `q`, or `None`.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), but for the length of the list.
    pub fn root<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
    ) -> Result<Option<Point<Integer>>, Error> {
        self.root_with(n, q, &Options::new(), &mut ())
    }

    /// [`root`](Self::root), by either method, with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), a limit of the method, or it was cancelled.
    pub fn root_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<Integer>>, Error> {
        self.division(n.into(), options, observer)?
            .root(q, observer)
    }

    /// Whether `q` is `n`P for some affine P.
    ///
    /// # Errors
    /// Those of [`root`](Self::root).
    pub fn is_multiple<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
    ) -> Result<bool, Error> {
        self.is_multiple_with(n, q, &Options::new(), &mut ())
    }

    /// [`is_multiple`](Self::is_multiple), by either method, with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`root_with`](Self::root_with).
    pub fn is_multiple_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        q: &Point<Integer>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        self.division(n.into(), options, observer)?
            .is_multiple(q, observer)
    }

    fn division(
        &self,
        n: Value,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn Division>, Error> {
        let (curve, n) = ((&self.model, &*self.typed), text::integer("n", n)?);
        self.field.plans.division(curve, &n, options, observer)
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::parse(&Field::new(text::prime_of_curve(name)?, 1)?, name)
    }
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.coefficients() == other.coefficients()
    }
}

impl Eq for Curve {}

impl fmt::Debug for Curve {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Curve")
            .field("field", &self.field)
            .field("equation", &self.model.equation)
            .finish_non_exhaustive()
    }
}
