//! Orders, logarithms and primitive roots modulo M.
//!
//! The units modulo p^k are the product of two cyclic groups. One is that of F_p, or the signs
//! for p = 2. The other has the units that are 1 modulo p, or modulo 4, and there the p-adic
//! logarithm turns powers into products, however large p is.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::{BitTest, Gcd};
use ff_core::internal::integers::is_probable_prime_with;
use ff_core::{Cancelled, Integer, Observer, Progress};

use super::modulus::{Factor, Modulus};
use super::p_adic::PAdic;
use crate::Error;
use crate::class::Class;
use crate::group::factor;

/// The multiplicative order of `a`. It costs a [`crate::order_of`] for each prime of the modulus.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// assert_eq!(modular::order_of(&Modulus::new(100)?, 3)?, 20.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NotAUnit`]; [`Error::Unfactored`] names what is left of p-1 for a prime p of the
/// modulus, whose primes [`order_of_with`] takes.
pub fn order_of(modulus: &Modulus, a: impl Into<Integer>) -> Result<Integer, Error> {
    order_of_with(modulus, a, &[], &mut ())
}

/// [`order_of`], with progress and cancellation. Each of `factors` is a prime that divides p-1 for
/// some prime p of the modulus.
///
/// # Errors
/// Those of [`order_of`], [`Error::WrongUnitFactor`] and [`Error::Cancelled`].
pub fn order_of_with(
    modulus: &Modulus,
    a: impl Into<Integer>,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    Units::new(modulus, factors, observer)?.order(&a.into(), observer)
}

/// The least x from 0 with `base`^x = `a`, or `None` if there is none.
///
/// It costs a [`crate::log`] for each prime of the modulus. The powers of those primes add little,
/// and have no limit.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// let modulus = Modulus::new(100)?;
/// assert_eq!(modular::log(&modulus, 3, 43)?, Some(5.into())); // 3^5 = 243
/// assert_eq!(modular::log(&modulus, 3, 11)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`order_of`] for the base, and [`Error::OrderPrimeTooLarge`].
pub fn log(
    modulus: &Modulus,
    base: impl Into<Integer>,
    a: impl Into<Integer>,
) -> Result<Option<Integer>, Error> {
    log_with(modulus, base, a, &[], &mut ())
}

/// [`log`], with the `factors` of [`order_of_with`], progress and cancellation.
///
/// # Errors
/// Those of [`log`], [`Error::WrongUnitFactor`] and [`Error::Cancelled`].
pub fn log_with(
    modulus: &Modulus,
    base: impl Into<Integer>,
    a: impl Into<Integer>,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    Units::new(modulus, factors, observer)?.log(&base.into(), &a.into(), observer)
}

/// The least primitive root, or `None` unless M is 1, 2, 4, or p^k or 2 p^k for an odd prime p.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// assert_eq!(modular::generator(&Modulus::new(98)?)?, Some(3.into()));
/// assert_eq!(modular::generator(&Modulus::new(8)?)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Unfactored`] names what is left of p-1, whose primes [`generator_with`] takes.
pub fn generator(modulus: &Modulus) -> Result<Option<Integer>, Error> {
    generator_with(modulus, &[], &mut ())
}

/// [`generator`], with the `factors` of [`order_of_with`], progress and cancellation.
///
/// # Errors
/// Those of [`generator`], [`Error::WrongUnitFactor`] and [`Error::Cancelled`].
pub fn generator_with(
    modulus: &Modulus,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    let units = Units::new(modulus, factors, observer)?;
    let (is_even, odd) = match modulus.factors() {
        _ if *modulus.magnitude() <= UBig::from(4u8) => return Ok(Some(modulus.value() - 1)),
        [odd] if !odd.ring.is_binary() => (false, odd),
        [two, odd] if *two.ring.modulus() == UBig::from(2u8) => (true, odd),
        _ => return Ok(None),
    };
    let p = odd.ring.prime();
    let primes = factor(&(p - UBig::ONE), &units.known(p), observer)?;
    // A primitive root modulo p^2 is one modulo every power of p.
    let square = odd.ring.with_digits(2);
    for candidate in (2u64..).filter(|candidate| !is_even || candidate % 2 == 1) {
        observer.progress(Progress::new("testing generators", candidate, 0))?;
        let g = square.reduce(candidate.into());
        let is_primitive = !(&g % p).is_zero() && odd.field.generates(&g, &primes, observer)?;
        if is_primitive && (odd.ring.digits() == 1 || !principal(&square, &g, observer)?.is_one()) {
            return Ok(Some(candidate.into()));
        }
    }
    Err(Error::CheckFailed)
}

/// The group of units, with some primes of its order.
struct Units<'a> {
    modulus: &'a Modulus,
    known: Vec<UBig>,
}

impl<'a> Units<'a> {
    fn new(
        modulus: &'a Modulus,
        factors: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let mut known = Vec::new();
        for given in factors {
            let r = given.magnitude();
            let divides = |factor: &Factor| (factor.ring.prime() % &r).is_one();
            let is_divisor = *given > 1.into() && modulus.factors().iter().any(divides);
            if !is_divisor || !is_probable_prime_with(&r, observer)? {
                return Err(Error::WrongUnitFactor(given.clone()));
            }
            known.push(r);
        }
        Ok(Self { modulus, known })
    }

    /// The known primes of p-1.
    fn known(&self, p: &UBig) -> Vec<UBig> {
        // A word is factored at once. A longer p-1 may hold another prime of the modulus.
        let own = self
            .modulus
            .factors()
            .iter()
            .map(|factor| factor.ring.prime());
        let primes = self
            .known
            .iter()
            .chain(own)
            .take_while(|_| p.bit_len() > 64);
        primes.filter(|&r| (p % r).is_one()).cloned().collect()
    }

    fn unit(&self, a: &Integer) -> Option<UBig> {
        let a = self.modulus.reduce(a);
        let is_coprime = |factor: &Factor| !(&a % factor.ring.prime()).is_zero();
        self.modulus.factors().iter().all(is_coprime).then_some(a)
    }

    fn order(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Integer, Error> {
        let (a, mut order) = (self.unit(a).ok_or(Error::NotAUnit)?, UBig::ONE);
        for Factor { ring, field, .. } in self.modulus.factors() {
            observer.progress(Progress::new("order", 0, 0))?;
            let (a, known) = (ring.reduced(&a), self.known(ring.prime()));
            let of_torsion = match ring.is_binary() {
                true => UBig::ONE << usize::from(a.bit(1)),
                false => field.order(&a, &known, observer)?,
            };
            let level = ring.valuation(&(principal(ring, &a, observer)? - UBig::ONE));
            for part in [
                of_torsion,
                ring.shifted_up(UBig::ONE, ring.digits() - level),
            ] {
                order *= &part / (&order).gcd(&part);
            }
        }
        Ok(order.into())
    }

    fn log(
        &self,
        base: &Integer,
        a: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        let base = self.unit(base).ok_or(Error::NotAUnit)?;
        let Some(a) = self.unit(a) else {
            return Ok(None);
        };
        if a <= UBig::ONE || a == base {
            return Ok(Some(u8::from(a > UBig::ONE).into()));
        }
        // Every prime is seen to be within the limit before any search starts.
        let (mut all, mut searches) = (Class::ALL, Vec::new());
        for Factor { ring, field, .. } in self.modulus.factors() {
            observer.progress(Progress::new("discrete logarithm", 0, 0))?;
            let (base, a) = (ring.reduced(&base), ring.reduced(&a));
            let known = self.known(ring.prime());
            let of_torsion = match (ring.is_binary(), base.bit(1)) {
                (true, true) => Some(Class::new(a.bit(1).into(), 2u8.into())),
                (true, false) => (!a.bit(1)).then_some(Class::ALL),
                (false, _) => field
                    .logarithms(&base, &a, &known, observer)?
                    .map(|search| {
                        searches.push(search);
                        Class::ALL
                    }),
            };
            let of_principal = principal_logarithms(ring, &base, &a, observer)?;
            let both = of_torsion.zip(of_principal);
            match both.and_then(|(one, other)| all.meet(&one)?.meet(&other)) {
                Some(narrower) => all = narrower,
                None => return Ok(None),
            }
        }
        for search in searches {
            match all.meet(&search(observer)?) {
                Some(narrower) => all = narrower,
                None => return Ok(None),
            }
        }
        Ok(Some(all.residue.into()))
    }
}

/// The image of `unit` among the units that are 1 modulo p, or modulo 4.
fn principal(ring: &PAdic, unit: &UBig, observer: &mut dyn Observer) -> Result<UBig, Cancelled> {
    match ring.is_binary() {
        _ if ring.digits() == 1 => Ok(UBig::ONE),
        true if unit.bit(1) => Ok(ring.modulus() - unit),
        true => Ok(unit.clone()),
        false => ring.pow(unit, &(ring.prime() - UBig::ONE), observer),
    }
}

/// The exponents that take the [`principal`] image of `base` to that of `a`.
fn principal_logarithms(
    ring: &PAdic,
    base: &UBig,
    a: &UBig,
    observer: &mut dyn Observer,
) -> Result<Option<Class>, Cancelled> {
    let (base, a) = (
        principal(ring, base, observer)?,
        principal(ring, a, observer)?,
    );
    let level = ring.valuation(&(&base - UBig::ONE));
    if ring.valuation(&(&a - UBig::ONE)) < level {
        return Ok(None);
    } else if base.is_one() {
        return Ok(Some(Class::ALL));
    }
    let exponents = ring.with_digits(ring.digits() - level);
    let divisor = ring.shifted_down(ring.log(&base, observer)?, level);
    let dividend = ring.shifted_down(ring.log(&a, observer)?, level);
    let quotient = exponents.mul(&dividend, &exponents.inverse(&divisor));
    Ok(Some(Class::new(quotient, exponents.modulus().clone())))
}
