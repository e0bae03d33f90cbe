//! Finds as much of the factorisation of N - 1, or of N + 1, as a proof needs.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::cmp::Reverse;

use ff_core::internal::expr::Expr;
use ff_core::internal::integers;
use ff_core::{Cancelled, Integer, Observer, Progress};

use crate::candidate::without_one;
use crate::cofactor_powers::exceeds_cofactor;
use crate::engine::Shape;
use crate::sign::Sign;
use crate::small_primes::{TABLE_BOUND, least_divisor};
use crate::{Candidate, Certificate, Error, MAX_BITS, Verdict, prove_with};

/// The most bases of written powers whose primes are tried on the long factors of N - 1.
const MAX_HINTS: usize = 64;

/// Known prime powers that divide N - 1, or N + 1.
pub(crate) struct Form {
    pub sign: Sign,
    /// N - 1 for a plus, and N + 1 for a minus.
    group_order: Integer,
    exponents: BTreeMap<u64, u64>,
    /// The product of the known prime powers.
    factored: Integer,
    /// The longest factor of N - 1 that was written as a power.
    written_power: Option<(Integer, u64)>,
    /// What is left of the written factors, where it is over a word, with its exponent.
    large: Vec<(Candidate, u64)>,
    /// The proofs of those that are among the known primes, with their exponents.
    proved: BTreeMap<Integer, (Certificate, u64)>,
}

impl Form {
    /// Factors N - 1 until the known part exceeds the rest, or the means run out: the written
    /// form, trial division below 2^16, and a full factorisation of whatever fits a word.
    pub fn find(candidate: &Candidate, observer: &mut dyn Observer) -> Result<Self, Cancelled> {
        Self::with_sign(candidate, Sign::Plus, observer)
    }

    /// The same for N - 1 or N + 1.
    pub fn with_sign(
        candidate: &Candidate,
        sign: Sign,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let group_order = Integer::from(sign.product(candidate.number.natural()));
        let mut factors = Vec::new();
        match without_one(&candidate.written, sign) {
            Some(product) => written_factors(product, 1, &mut factors),
            None => factors.push((group_order.clone(), 1, None)),
        }
        factors.sort_by_key(|(base, exponent, _)| Reverse(base.bits() as u64 * exponent));
        let written_power = factors
            .first()
            .filter(|(_, exponent, _)| *exponent > 1)
            .map(|(base, exponent, _)| (base.clone(), *exponent));
        let mut form = Self {
            sign,
            large: Vec::new(),
            proved: BTreeMap::new(),
            group_order,
            exponents: BTreeMap::new(),
            factored: Integer::ONE,
            written_power,
        };

        let mut hints = None;
        let count = factors.len() as u64;
        for (done, (mut factor, exponent, written)) in (0..).zip(factors) {
            if form.is_enough() {
                break;
            }
            observer.progress(Progress::new(form.stage(), done, count))?;
            let whole = factor.clone();
            if factor.bits() > 64 {
                let hints = hints.get_or_insert_with(|| primes_of_bases(&candidate.written));
                hints
                    .iter()
                    .for_each(|&prime| form.take(&mut factor, prime, exponent));
            }
            form.take_all(&mut factor, exponent, observer)?;
            if let Some(written) = written.filter(|_| factor.bits() > 64) {
                let written = if factor == whole {
                    written.clone()
                } else {
                    Expr::Number(factor.magnitude())
                };
                form.large.push((
                    Candidate {
                        written,
                        number: factor,
                    },
                    exponent,
                ));
            }
        }
        Ok(form)
    }

    fn stage(&self) -> &'static str {
        match self.sign {
            Sign::Plus => "factoring N-1",
            Sign::Minus => "factoring N+1",
        }
    }

    /// Tries to prove the large written factors prime, until enough is known.
    pub fn prove_large_factors(&mut self, observer: &mut dyn Observer) -> Result<(), Error> {
        for (factor, exponent) in core::mem::take(&mut self.large) {
            if !self.is_enough()
                && let Verdict::Prime(proof) = prove_with(&factor, observer)?
            {
                self.factored *= factor.number.power(exponent as usize);
                self.proved.entry(factor.number).or_insert((proof, 0)).1 += exponent;
            }
        }
        Ok(())
    }

    /// The proofs of the known primes above a word.
    pub fn proofs(&self) -> impl Iterator<Item = &Certificate> {
        self.proved.values().map(|(proof, _)| proof)
    }

    /// Takes the primes of `factor`, whose power `exponent` divides N - 1.
    fn take_all(
        &mut self,
        factor: &mut Integer,
        exponent: u64,
        observer: &mut dyn Observer,
    ) -> Result<(), Cancelled> {
        let mut from = 2;
        while factor.bits() > 64 && !self.is_enough() {
            let Some(prime) = least_divisor(factor, from..TABLE_BOUND, observer)? else {
                break;
            };
            self.take(factor, prime, exponent);
            observer.progress(Progress::new(self.stage(), prime, TABLE_BOUND))?;
            from = prime + 1;
        }
        if let Some(word) = factor.to_u64() {
            for (prime, _) in integers::factor_u64(word) {
                self.take(factor, prime, exponent);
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

    pub fn is_enough(&self) -> bool {
        exceeds_cofactor(&self.factored, &self.group_order)
    }

    /// The known prime powers, the largest first, each with its prime.
    pub fn prime_powers(&self) -> Vec<(Integer, Integer)> {
        let words = self
            .exponents
            .iter()
            .map(|(&prime, &count)| (Integer::from(prime), count));
        let large = self
            .proved
            .iter()
            .map(|(prime, (_, count))| (prime.clone(), *count));
        let power = |(prime, count): (Integer, u64)| (prime.power(count as usize), prime);
        let mut powers: Vec<_> = words.chain(large).map(power).collect();
        powers.sort_by(|a, b| b.cmp(a));
        powers
    }

    /// The fewest primes whose powers exceed the rest of the order, if enough are known.
    pub fn pocklington_primes(&self) -> Option<Vec<Integer>> {
        fewest_primes(
            &self.is_enough().then(|| self.prime_powers())?,
            &self.group_order,
        )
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

    /// N as k*base^n ± 1 with the shortest k known, which is what makes squaring fast.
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
            sign: self.sign,
        })
    }
}

/// The primes of the first of `powers` that together exceed the rest of `whole`, if any do.
pub(crate) fn fewest_primes(
    powers: &[(Integer, Integer)],
    whole: &Integer,
) -> Option<Vec<Integer>> {
    let mut product = Integer::ONE;
    let last = powers.iter().position(|(power, _)| {
        product *= power;
        exceeds_cofactor(&product, whole)
    })?;
    Some(
        powers[..=last]
            .iter()
            .map(|(_, prime)| prime.clone())
            .collect(),
    )
}

/// Whether N = t*2^e + 1 with 2^e > t.
pub(crate) fn is_proth_number(number: &Integer) -> bool {
    let group_order = number - 1u8;
    2 * group_order.twos() >= group_order.bits()
}

/// Appends `expr` to the power `exponent` as a list of bases above 1, each with its exponent and
/// as it was written.
fn written_factors<'a>(
    expr: &'a Expr,
    exponent: u64,
    factors: &mut Vec<(Integer, u64, Option<&'a Expr>)>,
) {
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
        factors.push((base, exponent, Some(expr)));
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
                .map(|Shape { k, base, n, .. }| format!("{k}*{base}^{n}"));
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
