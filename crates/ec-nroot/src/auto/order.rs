//! The group's order: counted, or given by the caller and checked.

use alloc::boxed::Box;

use ff_core::internal::words;
use ff_core::{Field, Integer, Observer, Progress};

use super::counting::{self, Orders};
use crate::curve::Order;
use crate::{Curve, Error, Point};

/// The fixed points, of the curve and of its twist alike, that must agree with a given order.
const CHECKED_POINTS: u64 = 32;

/// Up to this size a given order is compared with a count, which costs less than those points.
const RECOUNTED_BITS: usize = 48;

impl<F: Field> Curve<F> {
    /// The number of points, infinity included: [`order`](Self::order) if that is known, and
    /// otherwise proved by Schoof's algorithm and baby steps. That takes a millisecond at 64 bits,
    /// under a second at 128, and about 10 seconds at 256. The curve keeps the result.
    ///
    /// ```
    /// use ec_nroot::Curve;
    /// use ec_nroot::ff_core::{PrimeField64, Ring};
    ///
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?;
    /// assert_eq!(curve.count_points()?, 108.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLargeToCount`].
    pub fn count_points(&self) -> Result<Integer, Error> {
        self.count_points_with(&mut ())
    }

    /// [`count_points`](Self::count_points), with progress and cancellation.
    ///
    /// # Errors
    /// As [`count_points`](Self::count_points), or [`Error::Cancelled`].
    pub fn count_points_with(&self, observer: &mut dyn Observer) -> Result<Integer, Error> {
        match self.order() {
            Some(order) => Ok(order),
            None => self
                .counted
                .get_or_try_init(|| counting::count(self, observer).map(Box::new))
                .cloned(),
        }
    }

    /// This curve, knowing that it has `order` points, infinity included. Division then needs no
    /// polynomials, and the part of n coprime to the order costs one scalar multiplication.
    ///
    /// In a field of up to 48 bits the points are counted. In a larger one the order is checked
    /// against the Hasse interval, 32 fixed points of the curve, 32 of its quadratic twist, and
    /// later each Q. Any wrong order fails on at least half the points of one of the two curves, so
    /// only a curve that was built against those fixed points could pass with one. Every P that is
    /// returned is right in any case.
    ///
    /// ```
    /// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
    /// assert!(curve.clone().assume_order(104).is_err());
    /// assert_eq!(curve.assume_order(108)?.order(), Some(108.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
        let order = Some(self.checked_order(order.into(), observer)?);
        Ok(Self { order, ..self })
    }

    fn checked_order(&self, value: Integer, observer: &mut dyn Observer) -> Result<Order, Error> {
        let hasse = Orders::new(self.field.order());
        if !hasse.spans(&value) {
            return Err(Error::OrderOutsideHasse);
        }
        let is_certain = self.order.as_ref().is_some_and(|known| known.is_certain)
            || words::bit_len(self.field.order()) <= RECOUNTED_BITS;
        let is_right = if is_certain {
            self.count_points_with(observer)? == value
        } else {
            self.points_agree(&hasse, &value, observer)?
        };
        is_right
            .then_some(Order { value, is_certain })
            .ok_or(Error::WrongOrder)
    }

    fn points_agree(
        &self,
        hasse: &Orders,
        order: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        let mut checked = [0; 2];
        for sample in self.twisted_points() {
            let (done, total) = (checked[0] + checked[1], 2 * CHECKED_POINTS);
            if done == total {
                return Ok(true);
            }
            observer.progress(Progress::new("checking the order", done, total))?;
            let checked = &mut checked[usize::from(sample.is_twist)];
            if *checked < CHECKED_POINTS {
                *checked += 1;
                let n = hasse.multiplier(order, sample.is_twist).abs();
                if !sample.curve.is_product(&n, &sample.point, &Point::Infinity) {
                    return Ok(false);
                }
            }
        }
        Err(Error::CheckFailed)
    }
}
