//! The choice between polynomials and the group's order, and what both offer to a plan.

use alloc::vec::Vec;

use ff_core::internal::integers;
use ff_core::{Field, Integer, Observer};

use super::coset::{self, Cyclic};
use super::counting;
use super::known_order::KnownOrder;
use super::tower::Tower;
use crate::curve::{Order, index_limit};
use crate::{Curve, Error, Point};

#[derive(Clone)]
pub(super) enum Route<F: Field> {
    /// One tower for each prime of n.
    Polynomials(Vec<Tower<F>>),
    Order(KnownOrder<F::Elem>),
}

/// A basis of the torsion, or a lower bound on the size of one that is too large.
type Bounded<E> = Result<Vec<Cyclic<E>>, Integer>;

impl<F: Field> Route<F> {
    pub(super) fn new(
        curve: &Curve<F>,
        n: &Integer,
        may_count: bool,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if let Some(order) = &curve.order {
            return Ok(Self::Order(KnownOrder::new(order.clone(), n, observer)?));
        }
        let limit = index_limit(curve.field());
        let factors = small_factors(n.clone(), limit);
        let counts = match &factors {
            Some(factors) => counting::is_quicker(curve.field().order(), factors),
            None => counting::can_count(curve.field()),
        };
        if may_count && counts {
            let order = Order {
                value: curve.count_points_with(observer)?,
                is_certain: true,
            };
            return Ok(Self::Order(KnownOrder::new(order, n, observer)?));
        }
        let factors = factors.ok_or(Error::OrderNeeded { limit })?;
        Ok(Self::Polynomials(
            factors.into_iter().map(|(l, e)| Tower::new(l, e)).collect(),
        ))
    }

    pub(super) fn order(&self) -> Option<&Integer> {
        match self {
            Self::Order(known) => Some(&known.order.value),
            Self::Polynomials(_) => None,
        }
    }

    /// One solution, which is infinity for Q at infinity. Unless `canonical`, which one it is may
    /// depend on what has been computed before.
    pub(super) fn divide(
        &self,
        curve: &Curve<F>,
        q: &Point<F::Elem>,
        canonical: bool,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        match self {
            _ if q.is_infinity() => Ok(Some(Point::Infinity)),
            Self::Order(known) => known.divide(curve, q, observer),
            // Other primes are invertible modulo l^e, so no choice made for one harms another.
            Self::Polynomials(towers) => towers.iter().try_fold(Some(q.clone()), |p, tower| {
                p.map_or(Ok(None), |p| tower.divide(curve, p, canonical, observer))
            }),
        }
    }

    /// A basis of the rational n-torsion.
    pub(super) fn torsion(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Cyclic<F::Elem>>, Error> {
        match self {
            Self::Order(known) => known.torsion(curve, observer),
            Self::Polynomials(towers) => towers.iter().try_fold(Vec::new(), |mut basis, tower| {
                basis.extend(tower.torsion(curve, observer)?);
                Ok(basis)
            }),
        }
    }

    /// That basis, if it spans at most `bound` points.
    pub(super) fn torsion_within(
        &self,
        curve: &Curve<F>,
        bound: usize,
        observer: &mut dyn Observer,
    ) -> Result<Bounded<F::Elem>, Error> {
        if let Self::Order(known) = self
            && known.least_torsion() > bound.into()
        {
            return Ok(Err(known.least_torsion()));
        }
        let basis = self.torsion(curve, observer)?;
        let size = coset::size(&basis);
        Ok(if size > bound.into() {
            Err(size)
        } else {
            Ok(basis)
        })
    }

    /// A point of prime order that divides n.
    pub(super) fn torsion_point(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        match self {
            Self::Order(known) => known.torsion_point(curve, observer),
            Self::Polynomials(towers) => towers
                .iter()
                .find_map(|tower| tower.torsion_point(curve, observer).transpose())
                .transpose(),
        }
    }
}

/// The primes of `n` with their exponents, unless one is above `limit`.
fn small_factors(mut n: Integer, limit: usize) -> Option<Vec<(usize, usize)>> {
    let mut factors = Vec::new();
    for l in (2..=limit).filter(|&l| integers::is_prime_u64(l as u64)) {
        factors.extend(Some(n.remove(&l.into())).filter(|&e| e > 0).map(|e| (l, e)));
        if n.is_one() {
            return Some(factors);
        }
    }
    None
}
