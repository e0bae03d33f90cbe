//! Division when the group's order N is known.
//!
//! The group is the sum of its Sylow subgroups for the primes that N shares with n, and of a part
//! on which n is invertible.

use alloc::vec::Vec;

use ff_core::internal::integers;
use ff_core::internal::integers::Budget;
use ff_core::{Cancelled, Field, Integer, Observer};

use super::coset::Cyclic;
use super::sylow::Sylow;
use crate::curve::Order;
use crate::{Curve, Error, Point};

#[derive(Clone)]
pub(super) struct KnownOrder<E> {
    pub(super) order: Order,
    /// Sends the shared Sylow subgroups to infinity, and divides the rest by n.
    multiplier: Integer,
    shared: Vec<Sylow<E>>,
}

impl<E: Clone + Eq> KnownOrder<E> {
    /// The most field elements that it keeps: a point for each prime factor of the order.
    pub(super) fn elements(&self) -> usize {
        2 * self.order.value.bits()
    }

    pub(super) fn new(
        order: Order,
        n: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let factors = integers::factor(
            n.gcd(&order.value).natural(),
            &[],
            Budget::DEFAULT,
            observer,
        )
        .map_err(|_| Cancelled)?;
        if !factors.cofactor.is_one() {
            return Err(Error::SharedFactorTooLarge(factors.cofactor.into()));
        }
        let mut coprime = order.value.clone();
        let mut shared = Vec::new();
        for (prime, _) in factors.primes {
            let prime = prime.into();
            coprime.remove(&prime);
            shared.push(Sylow::new(prime, &order.value, n));
        }
        let shared_part = &order.value / &coprime;
        let multiplier = (&shared_part * n).inverse_mod(&coprime) * shared_part;
        Ok(Self {
            order,
            multiplier,
            shared,
        })
    }

    pub(super) fn divide<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        q: &Point<E>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<E>>, Error> {
        if !self.order.is_certain && !curve.is_product(&self.order.value, q, &Point::Infinity) {
            return Err(Error::WrongOrder);
        }
        let mut p = Point::Infinity;
        for sylow in &self.shared {
            let Some(component) = sylow.divide(curve, q, observer)? else {
                return Ok(None);
            };
            p = curve.add(&p, &component);
        }
        Ok(Some(curve.add(&p, &curve.times(&self.multiplier, q))))
    }

    pub(super) fn torsion<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Cyclic<E>>, Error> {
        self.shared.iter().try_fold(Vec::new(), |mut basis, sylow| {
            basis.extend(sylow.torsion(curve, observer)?);
            Ok(basis)
        })
    }

    pub(super) fn torsion_point<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<E>>, Error> {
        self.shared
            .first()
            .map(|sylow| sylow.torsion_point(curve, observer))
            .transpose()
    }

    /// gcd(n, N), which divides the number of rational n-torsion points.
    pub(super) fn least_torsion(&self) -> Integer {
        self.shared.iter().map(Sylow::least_torsion).product()
    }
}
