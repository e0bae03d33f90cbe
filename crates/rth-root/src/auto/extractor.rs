//! One n-th root: an exponentiation, then a correction for each prime that needs one.
//!
//! Let g = gcd(n, q-1), and split (q-1)/g = S * T, where S has only primes of g and T has none.
//! With e * n = 1 mod T, the guess x = a^e has the error x^n / a, whose order divides S exactly
//! when a is an n-th power. Only S is factored, never q-1.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Field, Observer};

use super::elements::of_order;
use super::subgroup::Stop;
use super::sylow::Sylow;
use crate::Error;
use crate::equation::Equation;
use crate::group::{group_order, inverse_mod, split_off};
use crate::limits::MAX_LOGARITHM_PRIME;
use crate::power::Power;

/// Takes roots of nonzero values, for a positive n.
#[derive(Clone, Debug)]
pub(super) struct Extractor<E> {
    /// The power e-1, which is the guess over a.
    quotient: Power,
    /// The power n-1, or `None` if every element is an n-th power.
    error: Option<Power>,
    sylows: Vec<Sylow<E>>,
    /// The part of g whose primes have no place in `sylows`.
    free_roots: UBig,
}

impl<E> Extractor<E> {
    pub fn table_bytes(&self) -> usize {
        self.sylows.iter().map(|sylow| sylow.table_bytes).sum()
    }
}

impl<E: Clone + Eq> Extractor<E> {
    /// An extractor whose tables suit about `uses` roots. The roots do not depend on `uses`.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        equation: &Equation,
        uses: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let primes = equation.hard_primes(MAX_LOGARITHM_PRIME, Error::PrimeTooLarge, observer)?;
        let t = without_primes(&equation.powers, &primes);
        let s = &equation.powers / &t;
        let mut sylows = Vec::with_capacity(primes.len());
        for &r in &primes {
            sylows.push(Sylow::new(field, equation, r, &s, uses, observer)?);
        }
        let e = inverse_mod(&equation.n, &t).max(UBig::ONE);
        let power_below = |exponent: &UBig| Power::new(field, &(exponent - UBig::ONE));
        Ok(Self {
            sylows,
            quotient: power_below(&e),
            error: (!equation.roots.is_one()).then(|| power_below(&equation.n)),
            free_roots: without_primes(&equation.roots, &primes),
        })
    }

    /// [`new`](Self::new) for n = 2 in a prime field, with no set-up where p = 3 mod 4.
    pub fn of_squares<F: Field<Elem = E>>(
        field: &F,
        uses: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if field.order()[0] % 4 != 3 {
            return Self::new(field, &Equation::new(field, &2u8.into())?, uses, observer);
        }
        Ok(Self {
            quotient: Power::new(field, &(group_order(field) >> 2)),
            error: Some(Power::new(field, &UBig::ONE)),
            sylows: Vec::new(),
            free_roots: 2u8.into(),
        })
    }

    /// A generator of the n-th roots of unity.
    pub fn unity<F: Field<Elem = E>>(
        &self,
        field: &F,
        observer: &mut dyn Observer,
    ) -> Result<E, Error> {
        let free = of_order(field, &self.free_roots, &[], observer)?;
        Ok(self
            .sylows
            .iter()
            .fold(free, |unity, sylow| field.mul(&unity, &sylow.unity(field))))
    }

    /// A root of `a`.
    pub fn root<F: Field<Elem = E>>(
        &self,
        field: &F,
        a: &E,
        observer: &mut dyn Observer,
    ) -> Result<E, Stop> {
        let quotient = self.quotient.apply_with(field, a, observer)?;
        let guess = field.mul(&quotient, a);
        match &self.error {
            Some(power) => {
                let error = field.mul(&power.apply_with(field, &guess, observer)?, &quotient);
                self.correct(field, guess, &error, observer)
            }
            None => Ok(guess),
        }
    }

    /// For n = 2, the two factors of the work that are multiplicative in `a`: the guess at 1 over
    /// the root, and its error.
    pub fn inverse_guess<F: Field<Elem = E>>(&self, field: &F, a: &E) -> (E, E) {
        let quotient = self.quotient.apply(field, a);
        let error = field.mul(&field.square(&quotient), a);
        (quotient, error)
    }

    /// `guess` times the element that removes `error`.
    pub fn correct<F: Field<Elem = E>>(
        &self,
        field: &F,
        mut guess: E,
        error: &E,
        observer: &mut dyn Observer,
    ) -> Result<E, Stop> {
        if self.sylows.is_empty() && !field.is_one(error) {
            return Err(Stop::NoRoot);
        }
        for sylow in &self.sylows {
            sylow.correct(field, &mut guess, error, observer)?;
        }
        Ok(guess)
    }

    /// A root of each of `values`. It clears `solvable` where there is none.
    pub fn root_each<F: Field<Elem = E>>(
        &self,
        field: &F,
        values: &[E],
        solvable: &mut [bool],
    ) -> Vec<E> {
        let quotients = self.quotient.apply_each(field, values.to_vec());
        let mut roots = quotients.clone();
        field.mul_slice(&mut roots, values);
        let Some(power) = &self.error else {
            return roots;
        };
        let mut errors = power.apply_each(field, roots.clone());
        field.mul_slice(&mut errors, &quotients);
        if self.sylows.is_empty() {
            let one = field.one();
            solvable
                .iter_mut()
                .zip(&errors)
                .for_each(|(solvable, error)| *solvable &= *error == one);
        }
        for sylow in &self.sylows {
            sylow.correct_each(field, &mut roots, errors.clone(), solvable);
        }
        roots
    }
}

fn without_primes(number: &UBig, primes: &[u64]) -> UBig {
    primes
        .iter()
        .fold(number.clone(), |rest, &r| split_off(&rest, &r.into()).1)
}
