//! The subgroup of order l^v, where l^v exactly divides the group's order: a basis built from
//! fixed points, and logarithms to that basis by the method of Pohlig and Hellman.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer, Progress};
use once_cell::race::OnceBox;

use super::baby_steps::{BabySteps, MAX_BABY_STEPS, Walk};
use super::coset::Cyclic;
use crate::{Curve, Error, Point};

#[derive(Clone)]
pub(super) struct Sylow<E> {
    prime: Integer,
    /// v.
    size: usize,
    /// The group's order over l^v.
    cofactor: Integer,
    /// The power of l in n, or v if that is less.
    exponent: usize,
    /// The inverse modulo l^v of the cofactor times the part of n prime to l.
    unit: Integer,
    basis: OnceBox<Vec<Chain<E>>>,
}

/// The points G, lG, l^2 G, ... before infinity. In a basis the longer chain comes first.
type Chain<E> = Vec<Point<E>>;

impl<E: Clone + Eq> Sylow<E> {
    pub(super) fn new(prime: Integer, order: &Integer, n: &Integer) -> Self {
        let (mut cofactor, mut rest) = (order.clone(), n.clone());
        let size = cofactor.remove(&prime);
        let exponent = rest.remove(&prime).min(size);
        let unit = (&cofactor * rest).inverse_mod(&prime.power(size));
        Self {
            prime,
            size,
            cofactor,
            exponent,
            unit,
            basis: OnceBox::new(),
        }
    }

    pub(super) fn least_torsion(&self) -> Integer {
        self.prime.power(self.exponent)
    }

    /// A point of this subgroup whose product by n is the component of `q` in it.
    pub(super) fn divide<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        q: &Point<E>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<E>>, Error> {
        let target = curve.times(&self.cofactor, q);
        if target.is_infinity() {
            return Ok(Some(target));
        }
        if self.exponent == self.size {
            return Ok(None);
        }
        let basis = self.basis(curve, observer)?;
        if basis.iter().all(|chain| chain.len() <= self.exponent) {
            return Ok(None);
        }
        let (logs, rest) = self.reduce(curve, basis, target, observer)?;
        if !rest.is_infinity() {
            return Err(Error::WrongOrder);
        }
        let (mut p, power) = (Point::Infinity, self.least_torsion());
        for (log, chain) in logs.iter().zip(basis) {
            if !(log % &power).is_zero() {
                return Ok(None);
            }
            let quotient = log / &power * &self.unit % self.prime.power(chain.len());
            p = curve.add(&p, &curve.times(&quotient, &chain[0]));
        }
        Ok(Some(p))
    }

    pub(super) fn torsion<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Cyclic<E>>, Error> {
        let cyclic = |chain: &Chain<E>| {
            let level = self.exponent.min(chain.len());
            Cyclic {
                generator: chain[chain.len() - level].clone(),
                order: self.prime.power(level),
            }
        };
        Ok(self.basis(curve, observer)?.iter().map(cyclic).collect())
    }

    /// A point of order l.
    pub(super) fn torsion_point<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<Point<E>, Error> {
        for sample in curve.sample_points() {
            if let Some(point) = self
                .chain(curve, curve.times(&self.cofactor, &sample), observer)?
                .pop()
            {
                return Ok(point);
            }
        }
        Err(Error::WrongOrder)
    }

    /// Takes in fixed points until they span l^v. Each adds to the span with odds of at least 1/2.
    fn basis<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        observer: &mut dyn Observer,
    ) -> Result<&Vec<Chain<E>>, Error> {
        self.basis.get_or_try_init(|| {
            let mut basis: Vec<Chain<E>> = Vec::new();
            for sample in curve.sample_points() {
                let mut pending = vec![curve.times(&self.cofactor, &sample)];
                while let Some(point) = pending.pop() {
                    let (_, rest) = self.reduce(curve, &basis, point, observer)?;
                    let chain = self.chain(curve, rest, observer)?;
                    // The new chain is independent of those as long as it. Others start again.
                    while let Some(shorter) = basis.pop_if(|other| other.len() < chain.len()) {
                        pending.extend(shorter.into_iter().next());
                    }
                    basis.extend((!chain.is_empty()).then_some(chain));
                }
                match basis.iter().map(Vec::len).sum::<usize>() {
                    span if span == self.size => return Ok(Box::new(basis)),
                    span if span > self.size => break,
                    _ => {}
                }
            }
            Err(Error::WrongOrder)
        })
    }

    fn chain<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        mut point: Point<E>,
        observer: &mut dyn Observer,
    ) -> Result<Chain<E>, Error> {
        let mut chain = Vec::new();
        while !point.is_infinity() {
            observer.progress(Progress::new("finding the torsion", chain.len() as u64, 0))?;
            if chain.len() == self.size {
                return Err(Error::WrongOrder);
            }
            let next = curve.times(&self.prime, &point);
            chain.push(core::mem::replace(&mut point, next));
        }
        Ok(chain)
    }

    /// Subtracts multiples of the basis from `point` while that lowers its order. Returns those
    /// multiples, and what is left.
    fn reduce<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        basis: &[Chain<E>],
        mut point: Point<E>,
        observer: &mut dyn Observer,
    ) -> Result<(Vec<Integer>, Point<E>), Error> {
        let mut logs = vec![Integer::ZERO; basis.len()];
        let levels = self.chain(curve, point.clone(), observer)?.len();
        for level in (1..=levels).rev() {
            observer.progress(Progress::new(
                "taking a logarithm",
                (levels - level) as u64,
                levels as u64,
            ))?;
            let top = curve.times(&self.prime.power(level - 1), &point);
            let usable = basis.iter().filter(|chain| chain.len() >= level);
            let tops: Vec<_> = usable.filter_map(|chain| chain.last()).collect();
            let Some(digits) = self.digits(curve, &tops, &top, observer)? else {
                break;
            };
            for ((digit, chain), log) in digits.into_iter().zip(basis).zip(&mut logs) {
                let (digit, place) = (Integer::from(digit), chain.len() - level);
                point = curve.sub(&point, &curve.times(&digit, &chain[place]));
                *log += digit * self.prime.power(place);
            }
        }
        Ok((logs, point))
    }

    /// Writes `target` as a combination of `tops`, which are independent. All have order l.
    fn digits<F: Field<Elem = E>>(
        &self,
        curve: &Curve<F>,
        tops: &[&Point<E>],
        target: &Point<E>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Vec<u64>>, Error> {
        if target.is_infinity() || tops.is_empty() {
            return Ok(target.is_infinity().then(Vec::new));
        }
        let too_large = || Error::SharedFactorTooLarge(self.prime.clone());
        let l = self.prime.to_u64().ok_or_else(too_large)?;
        // With two points, the baby steps cover the second and the giant steps the first.
        let reach = if tops.len() == 1 {
            (l / 2).isqrt()
        } else {
            l / 2
        };
        if reach > MAX_BABY_STEPS {
            return Err(too_large());
        }
        let stride = if tops.len() == 1 { 2 * reach + 1 } else { 1 };
        let babies = BabySteps::new(curve, tops[tops.len() - 1], reach, observer)?;
        let giants = &mut Walk::new(
            curve,
            target.clone(),
            curve.neg(&curve.times(&stride.into(), tops[0])),
        );
        let Some((giant, baby)) = babies.first_among(giants, l / stride + 2, observer)? else {
            return Ok(None);
        };
        let residue = |digit: i64| digit.rem_euclid(l as i64) as u64;
        let first = (giant * stride) as i64;
        Ok(Some(if tops.len() == 1 {
            vec![residue(first + baby)]
        } else {
            vec![residue(first), residue(baby)]
        }))
    }
}
