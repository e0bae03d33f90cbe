//! The roots of unity that Steps I and V need.

use alloc::boxed::Box;

use ff_core::internal::{Nested, UBig};
use ff_core::{Integer, Observer, Progress, Ring};

use super::failure::Failure;
use super::paper::{Paper, Prime};
use crate::Error;
use crate::group::{checked_primes, divisor_of, factor};
use crate::limits::MAX_PRIME;
use crate::power::{pow, pow_with};

/// The r-th powers between two reports of progress.
const POWERS_PER_REPORT: usize = 1 << 7;

impl<R: Ring> Paper<R> {
    /// A root of unity of order r.
    pub(super) fn zeta<'a>(
        &self,
        prime: &'a Prime<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<&'a R::Elem, Failure> {
        prime
            .zeta
            .get_or_try_init(|| match u64::try_from(&prime.r) {
                Ok(2) => Ok(Box::new(self.ring.neg(&self.ring.one()))),
                _ => self.find_unity(prime, false, observer).map(Box::new),
            })
    }

    /// A root of unity of order r^2: for odd r the r-th root of one of order r, as in Step V.2.1.
    pub(super) fn zeta_squared<'a>(
        &self,
        prime: &'a Prime<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<&'a R::Elem, Failure> {
        prime
            .zeta_squared
            .get_or_try_init(|| match u64::try_from(&prime.r).unwrap_or(u64::MAX) {
                2 => self.find_unity(prime, true, observer).map(Box::new),
                r if r > MAX_PRIME => Err(Failure::PrimeTooLarge(r)),
                r => {
                    let zeta = self.zeta(prime, observer)?;
                    trace!(observer, "V.2.1", "zeta_{} is a root of zeta_{r}", r * r);
                    self.root(r, zeta, &mut Nested(observer)).map(Box::new)
                }
            })
    }

    /// Checks that the element with this `number` has this `order`, and keeps its powers.
    pub(super) fn supply(
        &self,
        order: &Integer,
        number: &Integer,
        known: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        let (ring, n) = (&self.ring, divisor_of(&self.order, order.clone())?);
        let wrong = || Error::WrongUnity(order.clone());
        let zeta = ring.from_integer(number).map_err(|_| wrong())?;
        if !ring.is_one(&pow_with(ring, &zeta, &n, observer)?) {
            return Err(wrong());
        }
        for (r, f) in factor(&n, &checked_primes(&self.order, known, observer)?, observer)? {
            let (prime, exponent) = (self.prime(&r), &n / &r);
            let power = pow_with(ring, &zeta, &exponent, observer)?;
            if ring.is_one(&power) {
                return Err(wrong());
            }
            // Of two for one prime, the first is kept.
            _ = prime.zeta.set(Box::new(power));
            if f > 1 {
                let power = pow_with(ring, &zeta, &(exponent / r), observer)?;
                _ = prime.zeta_squared.set(Box::new(power));
            }
        }
        trace!(
            observer,
            "unity",
            "zeta_{n} = {} was supplied, and has that order",
            ring.display(&zeta)
        );
        Ok(())
    }

    /// A root of unity of order r, or 4 if `fourth`: from a scan while that is within its bound, and
    /// otherwise from a construction.
    fn find_unity(
        &self,
        prime: &Prime<R::Elem>,
        fourth: bool,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Failure> {
        let z = if fourth {
            4
        } else {
            u64::try_from(&prime.r).unwrap_or(0)
        };
        let length = self.class.scan_length(z, &prime.cofactor);
        if let Some(zeta) = self.scan_for_unity(prime, fourth, length, observer)? {
            return Ok(zeta);
        }
        let (ring, impossible) = (&self.ring, Failure::Impossible("I"));
        let Some((p, constructions)) = self
            .class
            .constructions
            .as_ref()
            .filter(|_| self.class.can_build(z))
        else {
            return Err(impossible);
        };
        if length > 0 {
            trace!(
                observer,
                "unity", "the scan has passed its bound of {length}, so zeta_{z} is built"
            );
        }
        let omega = match z {
            ..=4 => None,
            _ => Some(ring.to_integer(self.zeta(self.prime(&3u8.into()), observer)?)),
        };
        let zeta = match (constructions.build)(p, z, omega, observer) {
            Err(Error::Cancelled) => return Err(Failure::Cancelled),
            built => built
                .ok()
                .and_then(|number| ring.from_words(&number.to_words())),
        };
        let has_order =
            |zeta: &R::Elem| ring.is_one(&ring.pow(zeta, &[z])) && !ring.is_one(&ring.square(zeta));
        let zeta = zeta.filter(has_order).ok_or(impossible)?;
        trace!(
            observer,
            "unity",
            "zeta_{z} = {}, with no search",
            ring.display(&zeta)
        );
        Ok(zeta)
    }

    /// Construction (iii), on at most `length` candidates, for the order z of
    /// [`find_unity`](Self::find_unity). With q-1 = r^e * t, at most
    /// k = t * z / r elements have a^k = 1. For any other a, the powers a^(t * r^i) pass through
    /// order z on their way to 1. This a need not be a nonresidue.
    fn scan_for_unity(
        &self,
        prime: &Prime<R::Elem>,
        fourth: bool,
        length: usize,
        observer: &mut dyn Observer,
    ) -> Result<Option<R::Elem>, Failure> {
        let (
            ring,
            Prime {
                r, e, cofactor: t, ..
            },
        ) = (&self.ring, prime);
        let (z, k) = if fourth {
            (UBig::from(4u8), t << 1)
        } else {
            (r.clone(), t.clone())
        };
        for (tried, a) in self.candidates(&k).enumerate().skip(1).take(length) {
            let mut before = pow_with(ring, &a, t, observer)?;
            let mut last = if fourth {
                ring.square(&before)
            } else {
                before.clone()
            };
            if ring.is_one(&last) {
                trace!(
                    observer,
                    "unity",
                    "{}^{k} = 1, so the scan goes on",
                    ring.display(&a)
                );
                self.inconclusive(&a, tried, observer)?;
                continue;
            }
            for i in usize::from(fourth)..*e {
                if (i + 1).is_multiple_of(POWERS_PER_REPORT) {
                    observer.progress(Progress::new("root of unity", i as u64, *e as u64))?;
                }
                let next = pow(ring, &last, r);
                if ring.is_one(&next) {
                    self.check_primitive(&last)?;
                    let zeta = if fourth { before } else { last };
                    let (a, shown) = (ring.display(&a), ring.display(&zeta));
                    trace!(
                        observer,
                        "unity",
                        "zeta_{z} = {a}^({t}*{r}^{}) = {shown}, by the scan of construction (iii)",
                        i - usize::from(fourth)
                    );
                    return Ok(Some(zeta));
                }
                before = core::mem::replace(&mut last, next);
            }
            return Err(Failure::Witness(ring.to_integer(&a)));
        }
        Ok(None)
    }

    /// Modulo a composite, a root of unity may be 1 modulo a factor. That gives the factor.
    fn check_primitive(&self, zeta: &R::Elem) -> Result<(), Failure> {
        if self.suspect {
            let difference = self.ring.sub(zeta, &self.ring.one());
            self.ring
                .try_inv(&difference)
                .map_err(|error| Failure::not_invertible(&error, "I"))?;
        }
        Ok(())
    }
}
