//! What x^n = a looks like in a cyclic group of order q-1, before any root is taken.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::Gcd;
use ff_core::internal::integers::Budget;
use ff_core::{Cancelled, Field, Integer, Observer, Ring};

use crate::Error;
use crate::group::{PrimePower, factor_within, group_order};
use crate::power::pow_with;

/// The equation x^n = a, for one field and one n.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    /// Whether n is negative, so that the root is that of 1/a.
    pub inverted: bool,
    /// |n| reduced to `1..=q-1`.
    pub n: UBig,
    /// q-1.
    pub order: UBig,
    /// g = gcd(n, q-1), the number of roots of each nonzero n-th power.
    pub roots: UBig,
    /// (q-1)/g, the number of nonzero n-th powers.
    pub powers: UBig,
}

impl Equation {
    pub fn new<R: Ring>(ring: &R, n: &Integer) -> Result<Self, Error> {
        if n.is_zero() {
            return Err(Error::ZeroIndex);
        }
        let (order, inverted) = (group_order(ring), n.is_negative());
        let n = (n.magnitude() - UBig::ONE) % &order + UBig::ONE;
        let roots = (&n).gcd(&order);
        Ok(Self {
            inverted,
            n,
            powers: &order / &roots,
            order,
            roots,
        })
    }

    /// The primes that divide q-1 more often than they divide n. Only they make a root cost more
    /// than an exponentiation. One above `limit` is the error `too_large`.
    pub fn hard_primes(
        &self,
        limit: u64,
        too_large: fn(Integer) -> Error,
        observer: &mut dyn Observer,
    ) -> Result<Vec<u64>, Error> {
        // A prime r is found within a few times sqrt(r) products, so what is left is past the limit.
        let budget = Budget(16 * limit.isqrt());
        let primes = match factor_within(&(&self.roots).gcd(&self.powers), &[], budget, observer) {
            Err(Error::Unfactored(cofactor)) => return Err(too_large(cofactor)),
            primes => primes?,
        };
        let check = |(r, _): PrimePower| {
            u64::try_from(&r)
                .ok()
                .filter(|&r| r <= limit)
                .ok_or_else(|| too_large(r.into()))
        };
        primes.into_iter().map(check).collect()
    }

    /// A root of `a`, given a way to take the |n|-th root of a nonzero element.
    #[inline]
    pub fn solve<F: Field>(
        &self,
        field: &F,
        a: &F::Elem,
        root: impl FnOnce(&F::Elem) -> Result<Option<F::Elem>, Error>,
    ) -> Result<Option<F::Elem>, Error> {
        if !field.contains(a) {
            return Err(Error::ForeignElement);
        }
        if field.is_zero(a) {
            return Ok((!self.inverted).then(|| field.zero()));
        }
        let inverse = if self.inverted { field.inv(a) } else { None };
        let mut a = inverse.unwrap_or_else(|| a.clone());
        field.normalise(&mut a);
        root(&a)
    }

    /// The number of roots of `a`.
    pub fn count<F: Field>(&self, field: &F, a: &F::Elem) -> Integer {
        match self.is_solvable(field, a) {
            false => 0u8.into(),
            true if field.is_zero(a) => 1u8.into(),
            true => self.roots.clone().into(),
        }
    }

    /// Whether `a` has a root.
    pub fn is_solvable<F: Field>(&self, field: &F, a: &F::Elem) -> bool {
        if !field.contains(a) {
            return false;
        }
        if field.is_zero(a) {
            !self.inverted
        } else {
            is_residue(field, a, &self.roots, &mut ()) == Ok(true)
        }
    }
}

/// Whether the nonzero `a` is a `g`-th power, for a divisor `g` of q-1.
pub(crate) fn is_residue<F: Field>(
    field: &F,
    a: &F::Elem,
    g: &UBig,
    observer: &mut dyn Observer,
) -> Result<bool, Cancelled> {
    if g.is_one() {
        return Ok(true);
    }
    if *g == UBig::from(2u8) {
        return Ok(field.legendre(a) == 1);
    }
    // The norm maps onto F_p, so it keeps every character whose order divides p-1.
    let prime_field = field.prime_field();
    if field.degree() > 1 && (group_order(prime_field) % g).is_zero() {
        return is_residue(prime_field, &field.norm(a), g, observer);
    }
    Ok(field.is_one(&pow_with(field, a, &(group_order(field) / g), observer)?))
}

#[cfg(test)]
mod tests {
    use ff_core::ResidueRing;

    use super::*;

    #[test]
    fn every_prime_within_the_limit_is_found() {
        let primes = [(1u64 << 33) - 25, (1 << 33) - 9];
        let n = UBig::from(primes[0]) * primes[1];
        let ring = ResidueRing::new(Integer::from(n.sqr() * 2u8 + 1u8)).unwrap();
        let equation = Equation::new(&ring, &n.clone().into()).unwrap();
        let within = |limit| equation.hard_primes(limit, Error::PrimeTooLarge, &mut ());
        assert_eq!(within(primes[1]), Ok(primes.to_vec()));
        let refusal = Error::PrimeTooLarge(primes[1].into());
        assert_eq!(within(primes[1] - 1), Err(refusal));
        // Far below them, the budget ends first.
        assert_eq!(within(16), Err(Error::PrimeTooLarge(n.into())));
    }
}
