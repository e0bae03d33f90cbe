//! Multiplies out a [`Formula`], by calls to [`PolyRing`].

use ff_core::{Field, Observer, Progress, Ring};
use ff_poly::{Poly, PolyRing};

use super::Formula;
use crate::failure::Failure;

pub(super) fn expand<F: Field>(
    field: &F,
    formula: &Formula,
    observer: &mut dyn Observer,
) -> Result<Poly<F::Elem>, Failure> {
    let part = Expansion {
        field,
        polys: PolyRing::new(field),
        observer,
    }
    .part(formula)?;
    let mut coefficients = part.coefficients;
    coefficients.splice(..0, std::iter::repeat_n(field.zero(), part.shift));
    Ok(Poly::new(field, coefficients))
}

/// x^shift times a polynomial. A monomial is then one coefficient, and a long sum takes linear time.
struct Part<E> {
    shift: usize,
    coefficients: Vec<E>,
}

struct Expansion<'a, F: Field> {
    field: &'a F,
    polys: PolyRing<F>,
    observer: &'a mut dyn Observer,
}

impl<F: Field> Expansion<'_, F> {
    fn part(&mut self, formula: &Formula) -> Result<Part<F::Elem>, Failure> {
        let field = self.field;
        let (shift, coefficients) = match formula {
            Formula::Constant(number) => (0, vec![field.from_integer(number)?]),
            Formula::Generator => {
                let prime_field = field.prime_field();
                (
                    0,
                    vec![field.from_coordinates(&[prime_field.zero(), prime_field.one()])],
                )
            }
            Formula::Unknown => (1, vec![field.one()]),
            Formula::Negative(inner) => {
                let mut part = self.part(inner)?;
                field.scale_slice(&mut part.coefficients, &field.from_i64(-1));
                return Ok(part);
            }
            Formula::Sum(terms) => return self.sum(terms),
            Formula::Product(factors) => {
                let (mut shift, mut polys) = (0, Vec::with_capacity(factors.len()));
                for part in self.parts(factors)? {
                    shift += part.shift;
                    polys.push(Poly::new(field, part.coefficients));
                }
                (shift, self.polys.product(&polys).into_coeffs())
            }
            Formula::Power(base, exponent) => {
                let Part {
                    shift,
                    coefficients,
                } = self.part(base)?;
                // An exponent that does not fit has passed the degree check only on a constant.
                let small = exponent.to_u64().unwrap_or(u64::MAX);
                let power = match &coefficients[..] {
                    [] => vec![field.pow(&field.zero(), &exponent.to_words())],
                    [c] => vec![field.pow(c, &exponent.to_words())],
                    _ => self
                        .polys
                        .pow(&Poly::new(field, coefficients), small)?
                        .into_coeffs(),
                };
                (shift * small as usize, power)
            }
        };
        Ok(Part {
            shift,
            coefficients,
        })
    }

    fn parts(&mut self, formulas: &[Formula]) -> Result<Vec<Part<F::Elem>>, Failure> {
        self.observer
            .progress(Progress::new("expanding the polynomial", 0, 0))?;
        formulas.iter().map(|formula| self.part(formula)).collect()
    }

    fn sum(&mut self, terms: &[Formula]) -> Result<Part<F::Elem>, Failure> {
        let parts = self.parts(terms)?;
        let shift = parts.iter().map(|part| part.shift).min().unwrap_or(0);
        let end = parts
            .iter()
            .map(|part| part.shift + part.coefficients.len())
            .max()
            .unwrap_or(0);
        let mut coefficients = vec![self.field.zero(); end - shift];
        for part in parts {
            self.field
                .add_slice(&mut coefficients[part.shift - shift..], &part.coefficients);
        }
        Ok(Part {
            shift,
            coefficients,
        })
    }
}
