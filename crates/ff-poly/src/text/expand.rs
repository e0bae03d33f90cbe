//! Multiplies out a [`Formula`].

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::expr::Expr;
use ff_core::internal::ubig_words;
use ff_core::{Observer, Progress, Ring};

use super::{Formula, division_by_zero};
use crate::memory::Footprint;
use crate::{Error, Poly, PolyRing};

impl Formula {
    /// The polynomial over the ring that the formula was read for.
    pub fn expand<R: Ring>(
        &self,
        polys: &PolyRing<R>,
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        let part = Expansion { polys, observer }.part(&self.expr)?;
        let mut coefficients = part.coefficients;
        if part.shift > 0 {
            Footprint::COPY.check(polys, coefficients.len() + part.shift)?;
            coefficients.reserve_exact(part.shift);
        }
        coefficients.resize(coefficients.len() + part.shift, polys.base().zero());
        coefficients.rotate_right(part.shift);
        Ok(Poly::new(polys.base(), coefficients))
    }
}

/// x^shift times a polynomial. A monomial is then one coefficient, and a long sum takes linear time.
struct Part<E> {
    shift: usize,
    coefficients: Vec<E>,
}

struct Expansion<'a, R: Ring> {
    polys: &'a PolyRing<R>,
    observer: &'a mut dyn Observer,
}

impl<R: Ring> Expansion<'_, R> {
    fn part(&mut self, expr: &Expr) -> Result<Part<R::Elem>, Error> {
        let ring = self.polys.base();
        let (shift, coefficients) = match expr {
            Expr::Variable(_) => (1, vec![ring.one()]),
            Expr::Negative(inner) => {
                let mut part = self.part(inner)?;
                ring.scale_slice(&mut part.coefficients, &ring.neg(&ring.one()));
                return Ok(part);
            }
            Expr::Reciprocal(constant) => {
                let divisor = self.part(constant)?.coefficients.pop();
                let inverse = divisor.and_then(|divisor| ring.try_inv(&divisor).ok());
                (0, vec![inverse.ok_or_else(division_by_zero)?])
            }
            Expr::Sum(terms) => return self.sum(terms),
            Expr::Product(factors) => {
                let (mut shift, mut polys) = (0, Vec::with_capacity(factors.len()));
                for part in self.parts(factors)? {
                    shift += part.shift;
                    polys.push(Poly::new(ring, part.coefficients));
                }
                let degrees = polys.iter().filter_map(Poly::degree);
                let work = match degrees.clone().filter(|&degree| degree > 0).count() {
                    ..=1 => Footprint::COPY,
                    _ => Footprint::PRODUCT,
                };
                work.check(self.polys, degrees.sum())?;
                (shift, self.polys.product(&polys).into_coeffs())
            }
            Expr::Power(base, exponent) => return self.power(base, &literal(exponent)?),
            number => {
                let element = ring.from_words(&literal(number)?);
                (0, vec![element.ok_or(Error::ForeignElement)?])
            }
        };
        Ok(Part {
            shift,
            coefficients,
        })
    }

    fn parts(&mut self, exprs: &[Expr]) -> Result<Vec<Part<R::Elem>>, Error> {
        self.observer
            .progress(Progress::new("expanding the polynomial", 0, 0))?;
        let mut parts = Vec::with_capacity(exprs.len());
        for expr in exprs {
            parts.push(self.part(expr)?);
        }
        Ok(parts)
    }

    fn sum(&mut self, terms: &[Expr]) -> Result<Part<R::Elem>, Error> {
        let (ring, parts) = (self.polys.base(), self.parts(terms)?);
        let (mut shift, mut end) = (usize::MAX, 0);
        for part in &parts {
            shift = shift.min(part.shift);
            end = end.max(part.shift + part.coefficients.len());
        }
        Footprint::COPY.check(self.polys, end - shift)?;
        let mut coefficients = vec![ring.zero(); end - shift];
        for part in parts {
            ring.add_slice(&mut coefficients[part.shift - shift..], &part.coefficients);
        }
        Ok(Part {
            shift,
            coefficients,
        })
    }

    fn power(&mut self, base: &Expr, exponent: &[u64]) -> Result<Part<R::Elem>, Error> {
        let (ring, base) = (self.polys.base(), self.part(base)?);
        // An exponent that does not fit has passed the degree check only on a constant.
        let small = exponent.first().copied().unwrap_or(0);
        let coefficients = match &base.coefficients[..] {
            [] => vec![ring.pow(&ring.zero(), exponent)],
            [c] => vec![ring.pow(c, exponent)],
            _ => {
                let base = Poly::new(ring, base.coefficients);
                self.polys.pow(&base, small)?.into_coeffs()
            }
        };
        Ok(Part {
            shift: base.shift * small as usize,
            coefficients,
        })
    }
}

fn literal(expr: &Expr) -> Result<Vec<u64>, Error> {
    match expr {
        Expr::Number(number) => Ok(ubig_words(number)),
        _ => Err(Error::ForeignElement),
    }
}
