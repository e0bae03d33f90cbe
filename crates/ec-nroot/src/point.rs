//! Points as plain data.

use core::cmp::Ordering;
use core::fmt;

use ff_core::Ring;

/// A point of an elliptic curve, with coordinates of type `E`.
///
/// [`Curve::point`](crate::Curve::point) makes one and checks it. Lists of points are sorted by
/// the number of x, and then of y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Point<E> {
    /// The identity of the group.
    Infinity,
    /// A solution of the curve's equation.
    Affine {
        /// The first coordinate.
        x: E,
        /// The second coordinate.
        y: E,
    },
}

impl<E> Point<E> {
    /// Whether this is the identity.
    pub fn is_infinity(&self) -> bool {
        matches!(self, Self::Infinity)
    }

    /// x and y, or `None` at infinity.
    pub fn coordinates(&self) -> Option<(&E, &E)> {
        match self {
            Self::Infinity => None,
            Self::Affine { x, y } => Some((x, y)),
        }
    }

    pub(crate) fn map<T>(&self, convert: impl Fn(E) -> T) -> Point<T>
    where
        E: Clone,
    {
        self.coordinates()
            .map_or(Point::Infinity, |(x, y)| Point::Affine {
                x: convert(x.clone()),
                y: convert(y.clone()),
            })
    }
}

/// The order of lists. Infinity comes last.
pub(crate) fn compare<F: Ring>(field: &F, p: &Point<F::Elem>, q: &Point<F::Elem>) -> Ordering {
    match (p.coordinates(), q.coordinates()) {
        (Some(p), Some(q)) if p.0 == q.0 => field.compare(p.1, q.1),
        (Some(p), Some(q)) => field.compare(p.0, q.0),
        _ => p.is_infinity().cmp(&q.is_infinity()),
    }
}

pub(crate) fn sort<F: Ring>(field: &F, points: &mut [Point<F::Elem>]) {
    let words = field.order().len();
    ff_core::internal::sort_by_number(points, 2 * words + 1, |point, key| {
        match point.coordinates() {
            Some((x, y)) => {
                field.to_words(y, &mut key[..words]);
                field.to_words(x, &mut key[words..2 * words]);
            }
            None => key[2 * words] = 1,
        }
    });
}

pub(crate) struct Printed<'a, F: Ring> {
    pub(crate) field: &'a F,
    pub(crate) point: &'a Point<F::Elem>,
}

impl<F: Ring> fmt::Display for Printed<'_, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((x, y)) = self.point.coordinates() else {
            return formatter.write_str("inf");
        };
        write!(
            formatter,
            "({}, {})",
            self.field.display(x),
            self.field.display(y)
        )
    }
}

impl<F: Ring> fmt::LowerHex for Printed<'_, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((x, y)) = self.point.coordinates() else {
            return formatter.write_str("inf");
        };
        write!(
            formatter,
            "({:#x}, {:#x})",
            self.field.display(x),
            self.field.display(y)
        )
    }
}
