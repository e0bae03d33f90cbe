//! Discrete logarithms, by Pohlig and Hellman: one for each prime of the base's order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Field, Integer, Observer};

use super::giant_steps::GiantSteps;
use super::layout::Layout;
use super::order::{Cyclic, check_unit, components};
use super::rho;
use super::subgroup::{Stop, Subgroup};
use crate::Error;
use crate::class::Class;
use crate::group::{checked_primes, group_order};
use crate::limits::MAX_BASE_ORDER_PRIME;
use crate::power::{pow_with, pow_word};

/// Above this prime, rho's start is paid for and a table of baby steps leaves the cache.
const MAX_TABLE_PRIME: u64 = 1 << 28;

/// The least x from 0 with `base`^x = `a`, or `None` if there is none.
///
/// It costs the [`order_of`](crate::order_of) of the base, and about sqrt(r) products for each prime r
/// of that order. Its memory does not grow with r.
///
/// ```
/// use rth_root::ff_core::{PrimeField64, Ring};
///
/// let field = PrimeField64::new(103)?;
/// let [five, eight, seventeen] = [5, 8, 17].map(|x| field.from_u64(x));
/// assert_eq!(rth_root::log(&field, &five, &seventeen)?, Some(70.into()));
/// assert_eq!(rth_root::log(&field, &eight, &five)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`order_of`](crate::order_of) for the base, and [`Error::OrderPrimeTooLarge`].
pub fn log<F: Field>(field: &F, base: &F::Elem, a: &F::Elem) -> Result<Option<Integer>, Error> {
    log_with(field, base, a, &[], &mut ())
}

/// [`log`], given some primes of q-1 as `factors`, and with progress and cancellation.
///
/// # Errors
/// Those of [`log`], [`Error::WrongFactor`] and [`Error::Cancelled`].
pub fn log_with<F: Field>(
    field: &F,
    base: &F::Elem,
    a: &F::Elem,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    let known = checked_primes(&group_order(field), factors, observer)?;
    check_unit(field, base)?;
    if !field.contains(a) {
        return Err(Error::ForeignElement);
    } else if field.is_zero(a) {
        return Ok(None);
    } else if field.is_one(a) || a == base {
        return Ok(Some(u8::from(!field.is_one(a)).into()));
    }
    match logarithms(field, base, a, &known, observer)? {
        Some(search) => Ok(Some(search(observer)?.residue.into())),
        None => Ok(None),
    }
}

/// The long part of a logarithm that exists and is within the limit.
pub(crate) type Search<'a> = Box<dyn FnOnce(&mut dyn Observer) -> Result<Class, Error> + 'a>;

/// The search for every logarithm of the nonzero `a`: a class modulo the order of the nonzero `base`.
pub(crate) fn logarithms<'a, F: Field>(
    field: &'a F,
    base: &F::Elem,
    a: &F::Elem,
    known: &[UBig],
    observer: &mut dyn Observer,
) -> Result<Option<Search<'a>>, Error> {
    let group = Cyclic::of(field, base, known, observer)?;
    if !field.is_one(&pow_with(field, a, &group.order(), observer)?) {
        return Ok(None);
    }
    let targets = components(field, a, &group.primes, observer)?;
    let mut all = Class::ALL;
    let mut searches = Vec::new();
    for (((r, _), (part, f)), target) in group.primes.iter().zip(group.parts).zip(targets) {
        if field.is_one(&target) || target == part {
            let class = Class::new(u8::from(!field.is_one(&target)).into(), r.pow(f));
            all = all.meet(&class).ok_or(Error::CheckFailed)?;
            continue;
        }
        let within = |&r: &u64| r <= MAX_BASE_ORDER_PRIME || field.order().len() == 1;
        let word = u64::try_from(r).ok().filter(within);
        let word = word.ok_or_else(|| Error::OrderPrimeTooLarge(r.clone().into()))?;
        searches.push((word, f, part, target));
    }
    Ok(Some(Box::new(move |observer| {
        for (r, f, part, target) in searches {
            let canceller = field.inv(&part).filter(|_| f > 0);
            let canceller = canceller.ok_or(Error::CheckFailed)?;
            let logarithm = if r <= MAX_TABLE_PRIME {
                by_descent(field, canceller, target, r, f, observer)?
            } else {
                by_rho(field, &part, canceller, target, r, f, observer)?
            };
            let class = Class::new(logarithm, UBig::from(r).pow(f));
            all = all.meet(&class).ok_or(Error::CheckFailed)?;
        }
        Ok(all)
    })))
}

/// The logarithm of `target` in the group of order r^f, whose base is 1/`canceller`.
fn by_descent<F: Field>(
    field: &F,
    canceller: F::Elem,
    target: F::Elem,
    r: u64,
    f: usize,
    observer: &mut dyn Observer,
) -> Result<UBig, Error> {
    let (_, layout) = Layout::giant_steps(r, f, 1);
    let subgroup = Subgroup {
        canceller,
        corrector: field.one(),
    };
    let baby_steps = layout.baby_steps.unwrap_or(1);
    let steps = GiantSteps::new(field, subgroup, layout, baby_steps, observer)?;
    match steps.logarithm(field, target, observer) {
        Ok(logarithm) => Ok(logarithm),
        Err(Stop::NoRoot) => Err(Error::CheckFailed),
        Err(Stop::Cancelled) => Err(Error::Cancelled),
    }
}

/// As [`by_descent`], a digit at a time: beside a walk, the powers cost nothing.
fn by_rho<F: Field>(
    field: &F,
    base: &F::Elem,
    mut canceller: F::Elem,
    mut target: F::Elem,
    r: u64,
    f: usize,
    observer: &mut dyn Observer,
) -> Result<UBig, Error> {
    let raise = |a: &F::Elem, levels| (0..levels).fold(a.clone(), |a, _| pow_word(field, &a, r));
    let generator = raise(base, f - 1);
    let (mut logarithm, mut place) = (UBig::ZERO, UBig::ONE);
    for levels in (0..f).rev() {
        let digit = rho::logarithm(field, &generator, &raise(&target, levels), r, observer)?;
        target = field.mul(&target, &pow_word(field, &canceller, digit));
        canceller = raise(&canceller, 1);
        logarithm += &place * digit;
        place *= r;
    }
    Ok(logarithm)
}
