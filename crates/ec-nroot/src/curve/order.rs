//! The group's order, as the caller gives it.

use ff_core::{Field, Integer, Observer, Progress};

use super::Order;
use crate::{Curve, Error, Point};

/// The fixed points that a given order must send to infinity.
const CHECKED_POINTS: usize = 32;

impl<F: Field> Curve<F> {
    /// This curve, knowing that it has `order` points, infinity included. Division then needs no
    /// polynomials, and the part of n coprime to the order costs one scalar multiplication.
    ///
    /// The order is checked against the Hasse interval and 32 fixed points, at a scalar
    /// multiplication each, and later against each Q. Those checks do not prove it. Every P that
    /// is returned is right in any case, and the list is complete if the order is right.
    ///
    /// # Errors
    /// [`Error::OrderOutsideHasse`], or [`Error::WrongOrder`].
    pub fn assume_order(self, order: impl Into<Integer>) -> Result<Self, Error> {
        self.assume_order_with(order, &mut ())
    }

    /// [`assume_order`](Self::assume_order), with progress and cancellation.
    ///
    /// # Errors
    /// As [`assume_order`](Self::assume_order), or [`Error::Cancelled`].
    pub fn assume_order_with(
        self,
        order: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let (value, [least, most]) = (order.into(), hasse_interval(self.field.order()));
        if value < least || value > most {
            return Err(Error::OrderOutsideHasse);
        }
        if let Some(known) = self.order.as_ref().filter(|known| known.is_certain) {
            return if known.value == value {
                Ok(self)
            } else {
                Err(Error::WrongOrder)
            };
        }
        for (i, point) in self.sample_points().take(CHECKED_POINTS).enumerate() {
            observer.progress(Progress::new(
                "checking the order",
                i as u64,
                CHECKED_POINTS as u64,
            ))?;
            if !self.is_product(&value, &point, &Point::Infinity) {
                return Err(Error::WrongOrder);
            }
        }
        Ok(Self {
            order: Some(Order {
                value,
                is_certain: false,
            }),
            ..self
        })
    }
}

/// The least and the greatest possible number of points over F_q.
pub(crate) fn hasse_interval(q: &[u64]) -> [Integer; 2] {
    let q = Integer::from_words(q);
    let (radius, middle) = ((&q << 2usize).isqrt(), q + Integer::ONE);
    [&middle - &radius, middle + radius]
}
