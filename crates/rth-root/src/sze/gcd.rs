//! The three cases of Lemma 3.4: the GCD of a polynomial with x^r - beta.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use ff_core::{Observer, Ring};

use super::failure::Failure;
use super::quotient::Quotient;

/// Up to this r, scaling each remainder is cheaper than inverting its leading coefficient. At 256
/// bits an inversion costs about this many products.
const MAX_INVERSION_FREE: usize = 64;

/// A trace spells out a factor up to this degree.
const MAX_SHOWN_DEGREE: usize = 8;

/// A factor of x^r - beta of degree in `1..r`, the constant term first. It need not be monic.
pub(super) struct Factor<E>(pub Vec<E>);

pub(super) enum Gcd<E> {
    /// Case (1): x^r - beta itself.
    Whole,
    /// Case (2).
    Proper(Factor<E>),
    /// Case (3).
    One,
}

impl<R: Ring> Quotient<'_, R> {
    /// The GCD of `g` and x^r - beta.
    pub fn gcd(
        &self,
        mut g: Vec<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Gcd<R::Elem>, Failure> {
        let ring = self.ring;
        trim(ring, &mut g);
        if g.is_empty() {
            return Ok(Gcd::Whole);
        }
        let mut modulus = vec![ring.zero(); self.r + 1];
        (modulus[0], modulus[self.r]) = (ring.neg(self.beta), ring.one());
        let divisor = if self.r <= MAX_INVERSION_FREE {
            inversion_free_gcd(ring, modulus, g)
        } else {
            match self
                .polynomials()
                .gcd_with(&self.lift(&modulus), &self.lift(&g), observer)
            {
                Ok(divisor) => divisor.into_coeffs(),
                Err(ff_poly::Error::Cancelled) => return Err(Failure::Cancelled),
                Err(ff_poly::Error::NotInvertible(e)) => {
                    return Err(Failure::not_invertible(&e, "gcd"));
                }
                Err(_) => return Err(Failure::Impossible("gcd")),
            }
        };
        Ok(if divisor.len() > 1 {
            Gcd::Proper(Factor(divisor))
        } else {
            Gcd::One
        })
    }

    /// The GCD of g_{a,k} and x^r - beta, given psi_a^k.
    pub fn gcd_at_one(
        &self,
        power: &[R::Elem],
        observer: &mut dyn Observer,
    ) -> Result<Gcd<R::Elem>, Failure> {
        self.gcd(self.minus_term(power, &self.ring.one(), 0), observer)
    }
}

/// Euclid's algorithm, with each division replaced by cross-multiplying the leading coefficients.
/// The result is the GCD times a constant.
fn inversion_free_gcd<R: Ring>(ring: &R, mut a: Vec<R::Elem>, mut b: Vec<R::Elem>) -> Vec<R::Elem> {
    while let [lower @ .., leading] = b.as_slice() {
        if lower.is_empty() {
            return b;
        }
        while a.len() >= b.len() {
            let top = ring.neg(&a[a.len() - 1]);
            let shift = a.len() - b.len();
            a.pop();
            ring.scale_slice(&mut a, leading);
            ring.add_scaled_slice(&mut a[shift..], lower, &top);
            trim(ring, &mut a);
        }
        core::mem::swap(&mut a, &mut b);
    }
    a
}

fn trim<R: Ring>(ring: &R, a: &mut Vec<R::Elem>) {
    a.truncate(
        a.iter()
            .rposition(|c| !ring.is_zero(c))
            .map_or(0, |top| top + 1),
    );
}

impl<E> Factor<E> {
    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The factor for a trace. It is made monic only if it is printed.
    pub fn display<'a, R: Ring<Elem = E>>(&'a self, ring: &'a R) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            let degree = self.degree();
            let scale = ring
                .try_inv(&self.0[degree])
                .ok()
                .filter(|_| degree <= MAX_SHOWN_DEGREE);
            let Some(scale) = scale else {
                return write!(out, "a factor of degree {degree}");
            };
            out.write_str("the factor ")?;
            for (i, c) in self
                .0
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, c)| !ring.is_zero(c))
            {
                if i < degree {
                    write!(out, " + {}", ring.display(&ring.mul(c, &scale)))?;
                }
                let times = if i < degree { "*" } else { "" };
                match i {
                    0 => {}
                    1 => write!(out, "{times}x")?,
                    _ => write!(out, "{times}x^{i}")?,
                }
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use ff_core::PrimeField32;

    use super::*;

    #[test]
    fn a_factor_is_shown_monic_or_by_its_degree() {
        let field = PrimeField32::new(13).unwrap();
        let shown = |coefficients: &[u64]| {
            let factor = Factor(coefficients.iter().map(|&c| field.from_u64(c)).collect());
            factor.display(&field).to_string()
        };
        assert_eq!(shown(&[1, 2]), "the factor x + 7");
        assert_eq!(shown(&[6, 4, 0, 8, 2]), "the factor x^4 + 4*x^3 + 2*x + 3");
        assert_eq!(shown(&[5, 0, 0, 0, 0, 0, 0, 0, 1]), "the factor x^8 + 5");
        assert_eq!(shown(&[1; 10]), "a factor of degree 9");
    }
}
