//! Candidates k * order * 2^j + 1, whose N - 1 is factored by construction.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::RangeInclusive;

use ff_core::internal::expr::Expr;
use ff_core::internal::integers;
use ff_core::{BigPrimeField, Field, Integer, Observer, PrimeField64};

use crate::candidate::{one_more_than, power};
use crate::cofactor_powers::exceeds_cofactor;
use crate::{Candidate, Error};

/// The most bits of a prime. Its generator takes many powers in plain arithmetic.
const MAX_SUBGROUP_BITS: u64 = 1 << 16;

#[derive(Clone, Debug)]
pub(super) struct Subgroup {
    pub bits: u64,
    pub order: Integer,
    /// The j of k * order * 2^j + 1.
    shift: usize,
    /// The prime powers of order * 2^j.
    factors: Vec<(Integer, u64)>,
}

impl Subgroup {
    pub fn new(bits: u64, order: &Integer, observer: &mut dyn Observer) -> Result<Self, Error> {
        if !(2..=MAX_SUBGROUP_BITS).contains(&bits) {
            return bad(&format!(
                "the bits of a prime must be from 2 to the limit of {MAX_SUBGROUP_BITS}"
            ));
        }
        if order.is_negative() || order.is_zero() {
            return bad("the order of a subgroup must be at least 1");
        }
        let order = order.clone();
        if order.bits() as u64 > bits {
            return bad(&format!(
                "the order does not fit a prime of {bits} bits; ask for more bits"
            ));
        }
        let shift = (bits as usize).saturating_sub(order.bits() + 63);
        // With no known factors, only cancellation can fail it.
        let found = integers::factor(
            (&order << shift).natural(),
            &[],
            integers::Budget::DEFAULT,
            observer,
        )
        .or(Err(Error::Cancelled))?;
        if !found.cofactor.is_one() {
            let cofactor = Integer::from(found.cofactor);
            return bad(&format!(
                "the order has the factor {}, which is too hard to split",
                cofactor.brief()
            ));
        }
        // A prime above a word has no proof, so the proof of p must do without it.
        let factors = found.primes.into_iter();
        let factors =
            Vec::from_iter(factors.map(|(prime, count)| (Integer::from(prime), u64::from(count))));
        let unproved = factors.iter().filter(|(prime, _)| prime.bits() > 64);
        let unproved: Integer = unproved
            .map(|(prime, count)| prime.power(*count as usize))
            .product();
        if !unproved.is_one() && exceeds_cofactor(&unproved, &(Integer::ONE << (bits as usize - 1)))
        {
            let enough = 2 * unproved.bits() + 1;
            return bad(&format!(
                "the order has a prime above 2^64, so a proof needs {enough} bits or more"
            ));
        }
        Ok(Self {
            bits,
            order,
            shift,
            factors,
        })
    }

    pub fn step(&self) -> Integer {
        &self.order << self.shift
    }

    /// The k that give exactly the wanted bits. There may be none.
    pub fn multipliers(&self) -> RangeInclusive<u64> {
        let last_below = |bits: u64| {
            let k = ((Integer::ONE << bits as usize) - 2u8) / self.step();
            k.to_u64().unwrap_or(u64::MAX)
        };
        last_below(self.bits - 1) + 1..=last_below(self.bits)
    }

    pub fn candidate(&self, k: u64) -> Result<Candidate, Error> {
        let mut factors = vec![Expr::Number(k.into())];
        factors.extend(self.factors.iter().map(|(prime, count)| match count {
            1 => Expr::Number(prime.magnitude()),
            _ => power(Expr::Number(prime.magnitude()), *count),
        }));
        let product = if factors.len() > 1 {
            Expr::Product(factors)
        } else {
            Expr::Number(k.into())
        };
        Candidate::from_expr(one_more_than(product))
    }

    /// The least generator modulo the prime of this k, and its power that generates the subgroup.
    pub fn generators(
        &self,
        k: u64,
        prime: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<(Integer, Integer), Error> {
        let of_k = integers::factor_u64(k)
            .into_iter()
            .map(|(prime, _)| Integer::from(prime));
        let known: Vec<_> = of_k
            .chain(self.factors.iter().map(|(prime, _)| prime.clone()))
            .collect();
        let index = ((prime - 1u8) / &self.order).to_words();
        match prime.to_u64() {
            Some(word) => generators(&PrimeField64::new(word)?, &known, &index, observer),
            // The prime is proved, and may be longer than one that `new` would test.
            None => generators(
                &BigPrimeField::of_tested_prime(prime.clone())?,
                &known,
                &index,
                observer,
            ),
        }
    }
}

fn generators<F: Field>(
    field: &F,
    known: &[Integer],
    index: &[u64],
    observer: &mut dyn Observer,
) -> Result<(Integer, Integer), Error> {
    let generator = rth_root::generator_with(field, known, observer)?;
    Ok((
        field.to_integer(&generator),
        field.to_integer(&field.pow(&generator, index)),
    ))
}

pub(super) fn bad<T>(problem: &str) -> Result<T, Error> {
    Err(Error::BadSearch(problem.into()))
}

#[cfg(test)]
mod tests {
    use ff_core::{Cancelled, Progress};

    use super::*;

    /// Cancels at once, as a generator of this size takes seconds.
    struct FirstStage(&'static str);

    impl Observer for FirstStage {
        fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
            self.0 = progress.stage;
            Err(Cancelled)
        }
    }

    #[test]
    fn a_generator_is_sought_past_the_limit_of_a_field() {
        let order = Integer::ONE << 34350;
        let subgroup = Subgroup::new(34352, &order, &mut ()).unwrap();
        let mut stage = FirstStage("");
        let result = subgroup.generators(3, &(order * 3u8 + 1u8), &mut stage);
        assert_eq!(
            (result, stage.0),
            (Err(Error::Cancelled), "testing generators")
        );
    }
}
