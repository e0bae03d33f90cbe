//! The order of an element, from as little of the factorisation of q-1 as will do.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::Gcd;
use ff_core::internal::integers::{self, Budget, Factorization};
use ff_core::{Cancelled, Field, Integer, Observer};

use crate::Error;
use crate::group::{PrimePower, checked_primes, group_order};
use crate::power::pow_with;

/// The multiplicative order of `a`.
///
/// It factors q-1 only until the primes found account for the order, within the budget of
/// [`generator`](crate::generator).
///
/// ```
/// use rth_root::ff_core::{PrimeField64, Ring};
///
/// let field = PrimeField64::new(103)?;
/// assert_eq!(rth_root::order_of(&field, &field.from_u64(8))?, 17.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NotAUnit`] for zero; [`Error::ForeignElement`]; [`Error::Unfactored`] names what is
/// left of q-1, whose primes [`order_of_with`] takes.
pub fn order_of<F: Field>(field: &F, a: &F::Elem) -> Result<Integer, Error> {
    order_of_with(field, a, &[], &mut ())
}

/// [`order_of`], given some primes of q-1 as `factors`, and with progress and cancellation.
///
/// # Errors
/// Those of [`order_of`], [`Error::WrongFactor`] and [`Error::Cancelled`].
pub fn order_of_with<F: Field>(
    field: &F,
    a: &F::Elem,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let known = checked_primes(&group_order(field), factors, observer)?;
    check_unit(field, a)?;
    Ok(Cyclic::of(field, a, &known, observer)?.order().into())
}

pub(super) fn check_unit<F: Field>(field: &F, a: &F::Elem) -> Result<(), Error> {
    match field.contains(a) {
        false => Err(Error::ForeignElement),
        true if field.is_zero(a) => Err(Error::NotAUnit),
        true => Ok(()),
    }
}

/// The group that a nonzero element generates, split by its primes.
pub(crate) struct Cyclic<E> {
    /// Prime powers of q-1 whose product is a multiple of the order.
    pub(super) primes: Vec<PrimePower>,
    /// For each of them, the element's [`components`] entry and the prime's exponent in its order.
    pub(super) parts: Vec<(E, usize)>,
}

impl<E: Clone> Cyclic<E> {
    pub fn of<F: Field<Elem = E>>(
        field: &F,
        a: &E,
        known: &[UBig],
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let (order, pieces) = (group_order(field), integers::group_order_parts(field));
        let mut kills = |exponent: &UBig, observer: &mut dyn Observer| {
            Ok(field.is_one(&pow_with(field, a, exponent, observer)?))
        };
        let primes = enough_primes(&order, pieces, known, &mut kills, observer)?;
        let mut parts = Vec::with_capacity(primes.len());
        for (part, (r, e)) in components(field, a, &primes, observer)?.zip(&primes) {
            let (mut power, mut exponent) = (part.clone(), 0);
            while !field.is_one(&power) {
                if exponent == *e as usize {
                    return Err(Error::CheckFailed);
                }
                observer.progress(ff_core::Progress::new(
                    "order",
                    exponent as u64,
                    (*e).into(),
                ))?;
                (power, exponent) = (pow_with(field, &power, r, observer)?, exponent + 1);
            }
            parts.push((part, exponent));
        }
        Ok(Self { primes, parts })
    }

    pub fn order(&self) -> UBig {
        let powers = self.primes.iter().zip(&self.parts);
        powers.map(|((r, _), (_, f))| r.pow(*f)).product()
    }
}

/// Whether an element to this power is 1.
type Kills<'a> = dyn FnMut(&UBig, &mut dyn Observer) -> Result<bool, Cancelled> + 'a;

/// Prime powers of `order`, the product of `pieces`, that together kill the element.
fn enough_primes(
    order: &UBig,
    pieces: Vec<UBig>,
    known: &[UBig],
    kills: &mut Kills,
    observer: &mut dyn Observer,
) -> Result<Vec<PrimePower>, Error> {
    if u64::try_from(order).is_ok() {
        return Ok(integers::factor_parts(order, pieces, known, Budget::NONE, observer)?.primes);
    }
    let mut found = integers::factor_parts(order, Vec::new(), known, Budget::NONE, observer)?;
    // After trial division the pieces are coprime, and the element may have no part in some.
    let (mut needed, mut rest) = (Vec::new(), UBig::ONE);
    for piece in pieces {
        let piece = piece.gcd(&found.cofactor);
        if !piece.is_one() && !kills(&(order / &piece), observer)? {
            rest *= &piece;
            needed.push(piece);
        }
    }
    let mut smooth = order / &found.cofactor;
    for budget in [Budget::QUICK, Budget::DEFAULT] {
        let Factorization { primes, cofactor } =
            integers::factor_parts(&rest, needed.clone(), &[], budget, observer)?;
        smooth *= rest / &cofactor;
        found.primes.extend(primes);
        if cofactor.is_one() || kills(&smooth, observer)? {
            return Ok(found.primes);
        }
        rest = cofactor;
    }
    Err(Error::Unfactored(rest.into()))
}

/// For each of `primes`, `a` to the power of all the others.
pub(super) fn components<F: Field>(
    field: &F,
    a: &F::Elem,
    primes: &[PrimePower],
    observer: &mut dyn Observer,
) -> Result<alloc::vec::IntoIter<F::Elem>, Cancelled> {
    let mut found = Vec::with_capacity(primes.len());
    let mut pending = alloc::vec![(a.clone(), primes)];
    while let Some((a, primes)) = pending.pop() {
        if primes.len() < 2 {
            found.extend(primes.first().map(|_| a));
            continue;
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        for (kept, cleared) in [(high, low), (low, high)] {
            pending.push((pow_with(field, &a, &product(cleared), observer)?, kept));
        }
    }
    Ok(found.into_iter())
}

fn product(primes: &[PrimePower]) -> UBig {
    primes.iter().map(|(r, e)| r.pow(*e as usize)).product()
}
