//! The roots of unity that Steps I and V need.

use alloc::boxed::Box;

use ff_core::internal::UBig;
use ff_core::{Observer, Progress, Ring};

use super::failure::Failure;
use super::paper::{Paper, Prime};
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
                _ => self.scan_for_unity(prime, false, observer).map(Box::new),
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
                2 => self.scan_for_unity(prime, true, observer).map(Box::new),
                r if r > MAX_PRIME => Err(Failure::PrimeTooLarge(r)),
                r => self
                    .root(r, self.zeta(prime, observer)?, observer)
                    .map(Box::new),
            })
    }

    /// A root of unity of order z, where z is r, or 4 if `fourth`. With q-1 = r^e * t, at most
    /// k = t * z / r elements have a^k = 1. For any other a, the powers a^(t * r^i) pass through
    /// order z on their way to 1. This a need not be a nonresidue.
    fn scan_for_unity(
        &self,
        prime: &Prime<R::Elem>,
        fourth: bool,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Failure> {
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
        for (tried, a) in self.candidates(&k).enumerate().skip(1) {
            let mut before = pow_with(ring, &a, t, observer)?;
            let mut last = if fourth {
                ring.square(&before)
            } else {
                before.clone()
            };
            if ring.is_one(&last) {
                trace!(observer, "unity", "{}^{k} = 1", ring.display(&a));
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
                    trace!(observer, "unity", "zeta_{z} = {shown}, a power of {a}");
                    return Ok(zeta);
                }
                before = core::mem::replace(&mut last, next);
            }
            return Err(Failure::Witness(ring.to_integer(&a)));
        }
        Err(Failure::Impossible("I"))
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
