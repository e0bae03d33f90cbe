//! Finds as much of the factorisation of N - 1 as a proof needs.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::cmp::Reverse;

use ff_core::internal::expr::Expr;
use ff_core::internal::integers;
use ff_core::{Cancelled, Integer, Observer, Progress};

use crate::candidate::without_one;
use crate::engine::Shape;
use crate::small_primes::{TABLE_BOUND, least_divisor};
use crate::{Candidate, MAX_BITS};

/// The most bases of written powers whose primes are tried on the long factors of N - 1.
const MAX_HINTS: usize = 64;

/// Known prime powers that divide N - 1.
pub(crate) struct Form {
    /// N - 1.
    group_order: Integer,
    exponents: BTreeMap<u64, u64>,
    /// The product of the known prime powers.
    factored: Integer,
    /// The longest factor of N - 1 that was written as a power.
    written_power: Option<(Integer, u64)>,
}

impl Form {
    /// Factors N - 1 until the known part exceeds the rest, or the means run out: the written
    /// form, trial division below 2^16, and a full factorisation of whatever fits a word.
    pub fn find(candidate: &Candidate, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        let group_order = &candidate.number - 1u8;
        let mut factors = Vec::new();
        match without_one(&candidate.written) {
            Some(product) => written_factors(product, 1, &mut factors),
            None => factors.push((group_order.clone(), 1)),
        }
        factors.sort_by_key(|(base, exponent)| Reverse(base.bits() as u64 * exponent));
        let written_power = factors
            .first()
            .filter(|(_, exponent)| *exponent > 1)
            .cloned();
        let mut form = Self {
            group_order,
            exponents: BTreeMap::new(),
            factored: Integer::ONE,
            written_power,
        };

        let mut hints = None;
        let count = factors.len() as u64;
        for (done, (mut factor, exponent)) in (0..).zip(factors) {
            if form.is_enough() {
                break;
            }
            observer.progress(Progress::new("factoring N-1", done, count))?;
            if factor.bits() > 64 {
                let hints = hints.get_or_insert_with(|| primes_of_bases(&candidate.written));
                hints
                    .iter()
                    .for_each(|&prime| form.take(&mut factor, prime, exponent));
            }
            form.take_all(factor, exponent, observer)?;
        }
        Ok(form)
    }

    /// Takes the primes of `factor`, whose power `exponent` divides N - 1.
    fn take_all(
        &mut self,
        mut factor: Integer,
        exponent: u64,
        observer: &mut dyn Observer,
    ) -> Result<(), Cancelled> {
        let mut from = 2;
        while factor.bits() > 64 && !self.is_enough() {
            let Some(prime) = least_divisor(&factor, from..TABLE_BOUND, observer)? else {
                break;
            };
            self.take(&mut factor, prime, exponent);
            observer.progress(Progress::new("factoring N-1", prime, TABLE_BOUND))?;
            from = prime + 1;
        }
        if let Some(word) = factor.to_u64() {
            for (prime, _) in integers::factor_u64(word) {
                self.take(&mut factor, prime, exponent);
            }
        }
        Ok(())
    }

    fn take(&mut self, factor: &mut Integer, prime: u64, exponent: u64) {
        let count = factor.remove(&prime.into()) as u64 * exponent;
        if count > 0 {
            *self.exponents.entry(prime).or_default() += count;
            self.factored *= Integer::from(prime).power(count as usize);
        }
    }

    fn is_enough(&self) -> bool {
        exceeds_cofactor(&self.factored, &self.group_order)
    }

    /// The known prime powers, the largest first.
    fn prime_powers(&self) -> Vec<(Integer, u64)> {
        let power = |(&prime, &count)| (Integer::from(prime).power(count as usize), prime);
        let mut powers: Vec<_> = self.exponents.iter().map(power).collect();
        powers.sort_by(|a, b| b.cmp(a));
        powers
    }

    /// The fewest primes whose powers in N - 1 exceed the rest of it, if enough are known.
    pub fn pocklington_primes(&self) -> Option<Vec<u64>> {
        let (mut product, mut primes) = (Integer::ONE, Vec::new());
        for (power, prime) in self.is_enough().then(|| self.prime_powers())? {
            product *= power;
            primes.push(prime);
            if exceeds_cofactor(&product, &self.group_order) {
                return Some(primes);
            }
        }
        None
    }

    /// The prime r and the exact exponent e for which N = t*r^e + 1 with r^e > t. Without r the
    /// known part cannot exceed the rest, so the search has not stopped before it.
    pub fn generalized_proth(&self) -> Option<(u64, u64)> {
        let mut rest = self.is_enough().then(|| self.group_order.clone())?;
        self.exponents.keys().find_map(|&r| {
            let e = rest.remove(&r.into());
            exceeds_cofactor(&Integer::from(r).power(e), &self.group_order).then_some((r, e as u64))
        })
    }

    /// N as k*base^n + 1 with the shortest k known, which is what makes squaring fast.
    pub fn shape(&self) -> Option<Shape> {
        let found = self
            .exponents
            .iter()
            .map(|(&prime, &count)| (Integer::from(prime), count));
        let powers = found
            .chain(self.written_power.clone())
            .filter(|(_, n)| *n > 1);
        let (power, base, n) = powers
            .map(|(base, n)| (base.power(n as usize), base, n))
            .max()?;
        Some(Shape {
            k: (&self.group_order / power).magnitude(),
            base: base.magnitude(),
            n,
        })
    }
}

/// Whether N = t*2^e + 1 with 2^e > t.
pub(crate) fn is_proth_number(number: &Integer) -> bool {
    let group_order = number - 1u8;
    2 * group_order.twos() >= group_order.bits()
}

/// Whether `part` is greater than `whole / part`.
pub(crate) fn exceeds_cofactor(part: &Integer, whole: &Integer) -> bool {
    let square_bits = 2 * part.bits();
    square_bits > whole.bits() + 1 || (square_bits >= whole.bits() && part.power(2) > *whole)
}

/// Appends `expr` to the power `exponent` as a list of bases above 1 with their exponents.
fn written_factors(expr: &Expr, exponent: u64, factors: &mut Vec<(Integer, u64)>) {
    // The whole was evaluated, so no part fails but by the word limit below.
    let value = |expr: &Expr, max_bits| expr.integer(max_bits).ok().map(|value| value.abs());
    let base = match (value(expr, 64), expr) {
        (Some(word), _) => word,
        (None, Expr::Product(parts)) if !expr.divides() => {
            return parts
                .iter()
                .for_each(|part| written_factors(part, exponent, factors));
        }
        (None, Expr::Power(base, count)) => {
            let count = value(count, 64)
                .and_then(|count| count.to_u64())
                .unwrap_or(0);
            return written_factors(base, exponent.saturating_mul(count), factors);
        }
        (None, Expr::Negative(inner) | Expr::Whole(inner)) => {
            return written_factors(inner, exponent, factors);
        }
        (None, _) => value(expr, MAX_BITS).unwrap_or(Integer::ONE),
    };
    if base > Integer::ONE && exponent > 0 {
        factors.push((base, exponent));
    }
}

/// The primes of the word-sized bases of powers anywhere in `expr`. They factor sums such as
/// `b^(2*n) - b^n`.
fn primes_of_bases(expr: &Expr) -> BTreeSet<u64> {
    let mut bases = BTreeSet::new();
    let mut pending = alloc::vec![expr];
    while let Some(expr) = pending.pop().filter(|_| bases.len() < MAX_HINTS) {
        match expr {
            Expr::Sum(parts) | Expr::Product(parts) => pending.extend(parts),
            Expr::Negative(inner) | Expr::Whole(inner) => pending.push(inner),
            Expr::Power(base, _) => {
                bases.extend(base.integer(64).ok().and_then(|base| base.to_u64()));
                pending.push(base);
            }
            _ => {}
        }
    }
    let factorisations = bases
        .into_iter()
        .filter(|&base| base > 1)
        .flat_map(integers::factor_u64);
    factorisations.map(|(prime, _)| prime).collect()
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    #[test]
    fn the_shape_has_the_longest_power() {
        for (text, expected) in [
            ("2*3^54+1", Some("2*3^54")),
            ("2*3^54-0+1", Some("2*3^54")),
            ("7*10^100+1", Some("7*10^100")),
            ("(2^64-59)*6^50+1", Some("18446744073709551557*6^50")),
            ("3^41*10^60+1", Some("36472996377170786403*10^60")),
            ("2*(2^64-59)+1", None),
        ] {
            let form = Form::find(&text.parse().unwrap(), &mut ()).unwrap();
            let shape = form
                .shape()
                .map(|Shape { k, base, n }| format!("{k}*{base}^{n}"));
            assert_eq!(shape.as_deref(), expected, "{text}");
        }
    }

    #[test]
    fn a_part_must_be_more_than_the_square_root() {
        for whole in 1..600u32 {
            for part in 1..=whole {
                let exceeds = exceeds_cofactor(&part.into(), &whole.into());
                assert_eq!(exceeds, part * part > whole, "{part} of {whole}");
            }
        }
    }
}
