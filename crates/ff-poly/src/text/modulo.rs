//! Multiplies out a [`Formula`] modulo any integer. No ring type holds the even moduli, and one
//! more would compile all of [`PolyRing`](crate::PolyRing) again, so the products are of integers.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::expr::Expr;
use ff_core::internal::{UBig, memory, to_ubig, ubig_words, words};
use ff_core::{Integer, Observer, Progress};

use super::{Formula, division_by_zero};
use crate::Error;

/// A product is taken term by term if that is at most this many products for each power in it.
const SPARSE_PRODUCTS: usize = 4;

/// A product holds about this many copies of its terms, with the scratch space of its integers.
const TERM_COPIES: u64 = 5;

/// The degrees and coefficients of the nonzero terms, from the constant term up.
type Terms = Vec<(usize, UBig)>;

impl Formula {
    /// The degrees and coefficients of the nonzero terms, from the constant term up, modulo the
    /// order of the domain that the formula was read for.
    pub fn expand_modulo(
        &self,
        order: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(usize, Integer)>, Error> {
        let modulus = order.magnitude();
        let terms = Expansion { modulus, observer }.terms(&self.expr)?;
        Ok(terms.into_iter().map(|(i, c)| (i, c.into())).collect())
    }
}

struct Expansion<'a> {
    modulus: UBig,
    observer: &'a mut dyn Observer,
}

impl Expansion<'_> {
    fn terms(&mut self, expr: &Expr) -> Result<Terms, Error> {
        let mut terms = Vec::new();
        match expr {
            Expr::Number(number) => terms.push((0, number.clone())),
            Expr::Variable(_) => terms.push((1, UBig::ONE)),
            Expr::Negative(inner) => {
                let inner = self.terms(inner)?.into_iter();
                terms.extend(inner.map(|(i, c)| (i, &self.modulus - c)));
            }
            Expr::Reciprocal(constant) => {
                let divisor = Integer::from(self.terms(constant)?.pop().unwrap_or_default().1);
                let modulus = Integer::from(self.modulus.clone());
                if !divisor.gcd(&modulus).is_one() {
                    return Err(division_by_zero());
                }
                terms.push((0, divisor.inverse_mod(&modulus).magnitude()));
            }
            Expr::Sum(parts) => {
                for part in parts {
                    terms.extend(self.terms(part)?);
                }
            }
            Expr::Product(parts) => return self.product(parts),
            Expr::Power(base, exponent) if let Expr::Number(exponent) = &**exponent => {
                let base = self.terms(base)?;
                terms.push((0, UBig::ONE));
                for bit in (0..exponent.bit_len()).rev() {
                    terms = self.mul(&terms, &terms)?;
                    if exponent.bit(bit) {
                        terms = self.mul(&terms, &base)?;
                    }
                }
            }
            _ => return Err(Error::ForeignElement),
        }
        Ok(self.collected(terms))
    }

    fn product(&mut self, parts: &[Expr]) -> Result<Terms, Error> {
        match parts {
            [] => Ok(vec![(0, UBig::ONE)]),
            [part] => self.terms(part),
            _ => {
                let (low, high) = parts.split_at(parts.len() / 2);
                let (low, high) = (self.product(low)?, self.product(high)?);
                self.mul(&low, &high)
            }
        }
    }

    fn mul(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Error> {
        self.observer
            .progress(Progress::new("expanding the polynomial", 0, 0))?;
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        let span = |terms: &Terms| terms[terms.len() - 1].0 - terms[0].0 + 1;
        let term = memory::integer_bytes(2 * self.modulus.bit_len() as u64) + 8;
        let count = a.len().saturating_mul(b.len()).min(span(a) + span(b));
        memory::check_list(count as u64, TERM_COPIES * term)?;
        if a.len().saturating_mul(b.len()) <= SPARSE_PRODUCTS * (span(a) + span(b)) {
            let row =
                |(i, c): &(usize, UBig)| Vec::from_iter(b.iter().map(|(j, d)| (i + j, c * d)));
            return Ok(self.collected(a.iter().flat_map(row).collect()));
        }
        // Kronecker's substitution: each coefficient gets a slot that no sum of products overflows.
        let slot = (2 * self.modulus.bit_len() + a.len().ilog2() as usize + 1).div_ceil(64);
        let packed = |terms: &Terms| {
            let mut slots = vec![0; slot * span(terms)];
            for (i, c) in terms {
                words::copy(
                    &ubig_words(c),
                    &mut slots[slot * (i - terms[0].0)..][..slot],
                );
            }
            to_ubig(&slots)
        };
        let product = ubig_words(&(packed(a) * packed(b)));
        let terms = (a[0].0 + b[0].0..).zip(product.chunks(slot).map(to_ubig));
        Ok(self.collected(terms.collect()))
    }

    /// The sum of any `terms`, in order and reduced.
    fn collected(&self, mut terms: Terms) -> Terms {
        terms.sort_by_key(|(degree, _)| *degree);
        terms.dedup_by(|later, earlier| {
            let is_like = later.0 == earlier.0;
            if is_like {
                earlier.1 += &later.1;
            }
            is_like
        });
        terms.retain_mut(|(_, c)| {
            *c = &*c % &self.modulus;
            !c.is_zero()
        });
        terms
    }
}
