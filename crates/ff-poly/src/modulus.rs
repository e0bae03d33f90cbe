//! Products and powers modulo a fixed polynomial.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::power::Windows;
use ff_core::internal::words;
use ff_core::{Observer, Progress, Ring};

use crate::multiply::mul_slices;
use crate::newton::{Prepared, Reciprocal};
use crate::poly::{reversed, sub_from, trim};
use crate::{Error, Poly, PolyRing, schoolbook};

/// The most coefficients that a power keeps in its table of odd powers.
const WINDOW_TABLE_TERMS: usize = 1 << 20;

/// A polynomial `f` with what is precomputed to reduce by it. Made by [`PolyRing::modulus`].
///
/// Operands may have any degree, and results have a degree below that of `f`, which is n here.
/// Modulo a binomial `x^n - c`, a reduction takes linear time.
///
/// ```
/// # use ff_poly::{PolyRing, ff_core::PrimeField64};
/// let polys = PolyRing::new(&PrimeField64::new(13)?);
/// let modulus = polys.modulus(&polys.parse("x^2 - 2")?)?;
/// assert_eq!(modulus.pow(&polys.parse("x + 1")?, &[3]), polys.parse("5x + 7")?);
///
/// // As 2 is no square modulo 13, the Frobenius map swaps its two square roots.
/// assert_eq!(modulus.pow_x(&[13]), polys.parse("-x")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Modulus<R: Ring> {
    polys: PolyRing<R>,
    monic: Poly<R::Elem>,
    method: Method<R>,
}

#[derive(Clone)]
enum Method<R: Ring> {
    /// `f` is `x^n` minus this constant.
    Binomial(R::Elem),
    /// Holds `f` below its leading coefficient, reversed.
    Schoolbook(Vec<R::Elem>),
    Reciprocal(Box<Reciprocal<R>>),
}

/// A remainder that will be multiplied by many times.
pub struct Multiplier<E> {
    coeffs: Vec<E>,
    prepared: Option<Prepared<E>>,
}

impl<E: Clone> Multiplier<E> {
    /// Prepares `b`. That, and each use, cost about half of a product modulo `f`.
    pub fn new<R: Ring<Elem = E>>(modulus: &Modulus<R>, b: &Poly<E>) -> Self {
        modulus.multiplier(modulus.reduced(b).into_owned())
    }

    /// The remainder `a` times the difference of this and `other`, at the cost of one use.
    pub fn mul_difference<R: Ring<Elem = E>>(
        &self,
        other: &Self,
        modulus: &Modulus<R>,
        a: &Poly<E>,
    ) -> Poly<E> {
        let mut coeffs = self.coeffs.clone();
        sub_from(modulus.polys.base(), &mut coeffs, &other.coeffs);
        let difference = match (&modulus.method, &self.prepared, &other.prepared) {
            (Method::Reciprocal(reciprocal), Some(b), Some(c)) => Self {
                coeffs,
                prepared: Some(reciprocal.difference(b, c)),
            },
            _ => modulus.multiplier(coeffs),
        };
        modulus.polys.poly(modulus.mul_by(a.coeffs(), &difference))
    }
}

impl<R: Ring> PolyRing<R> {
    /// Prepares arithmetic modulo `f`, at the cost of about two products.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`]; or, if the ring is not a field, [`Error::NotInvertible`] for the
    /// leading coefficient.
    pub fn modulus(&self, f: &Poly<R::Elem>) -> Result<Modulus<R>, Error> {
        let monic = self.try_monic(f)?;
        let (_, tail) = monic.coeffs().split_last().ok_or(Error::DivisionByZero)?;
        let ring = self.base();
        let method = if tail.len() > 1 && tail[1..].iter().all(|c| ring.is_zero(c)) {
            Method::Binomial(ring.neg(&tail[0]))
        } else if tail.len() < self.cutoffs().modulus {
            Method::Schoolbook(reversed(tail))
        } else {
            Method::Reciprocal(Box::new(Reciprocal::new(self, monic.coeffs(), tail.len())?))
        };
        Ok(Modulus {
            polys: self.clone(),
            monic,
            method,
        })
    }
}

impl<R: Ring> Modulus<R> {
    /// `f`, made monic.
    pub fn poly(&self) -> &Poly<R::Elem> {
        &self.monic
    }

    /// `a` modulo `f`, at a cost of about M(n) for each n coefficients past the first n.
    pub fn reduce(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.polys.poly(self.remainder(a.coeffs().to_vec()))
    }

    /// `a * b` modulo `f`, at a cost of about 2 M(n).
    pub fn mul(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        let (a, b) = (self.reduced(a), self.reduced(b));
        self.polys.poly(match &self.method {
            Method::Reciprocal(reciprocal) if a.len().min(b.len()) > 2 => {
                reciprocal.mul_mod(&a, Some(&b))
            }
            _ => self.mul_plainly(&a, &b),
        })
    }

    /// `a * a` modulo `f`, at a cost of about 5/3 M(n).
    pub fn square(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.polys.poly(self.square_slice(&self.reduced(a)))
    }

    /// `a` to the power `exponent` modulo `f`, at little more than one squaring for each bit, or
    /// just that if `a` is linear. The exponent is as in [`Ring::pow`].
    pub fn pow(&self, a: &Poly<R::Elem>, exponent: &[u64]) -> Poly<R::Elem> {
        self.pow_with(a, exponent, &mut ()).unwrap_or_default()
    }

    /// x to the power `exponent` modulo `f`, at one squaring for each bit past the first log n.
    pub fn pow_x(&self, exponent: &[u64]) -> Poly<R::Elem> {
        self.pow(&self.polys.x(), exponent)
    }

    /// [`pow_x`](Self::pow_x), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn pow_x_with(
        &self,
        exponent: &[u64],
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        self.pow_with(&self.polys.x(), exponent, observer)
    }

    /// [`pow`](Self::pow), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn pow_with(
        &self,
        a: &Poly<R::Elem>,
        exponent: &[u64],
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        let (a, bits) = (self.reduced(a), words::bit_len(exponent));
        let width = if a.len() <= 2 {
            1
        } else {
            window_width(bits, self.degree())
        };
        let odd_powers = self.odd_powers(a.into_owned(), 1 << (width - 1));
        let mut power = self.remainder(vec![self.polys.base().one()]);
        let mut done = 0;
        for (squarings, index) in Windows::new(exponent, bits, width) {
            for _ in 0..squarings {
                observer.progress(Progress::new("powering", done, bits as u64))?;
                power = self.square_slice(&power);
                done += 1;
            }
            if let Some(index) = index {
                power = self.mul_by(&power, &odd_powers[index]);
            }
        }
        Ok(self.polys.poly(power))
    }

    pub(crate) fn polys(&self) -> &PolyRing<R> {
        &self.polys
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.coeffs().len() - 1
    }

    /// a, a^3, a^5 and so on.
    fn odd_powers(&self, a: Vec<R::Elem>, count: usize) -> Vec<Multiplier<R::Elem>> {
        let square = if count > 1 {
            self.square_slice(&a)
        } else {
            Vec::new()
        };
        let mut powers = vec![self.multiplier(a)];
        for i in 1..count {
            powers.push(self.multiplier(self.mul_by(&square, &powers[i - 1])));
        }
        powers
    }

    pub(crate) fn reduced<'a>(&self, a: &'a Poly<R::Elem>) -> Cow<'a, [R::Elem]> {
        match a.coeffs() {
            a if a.len() <= self.degree() => Cow::Borrowed(a),
            a => Cow::Owned(self.remainder(a.to_vec())),
        }
    }

    fn remainder(&self, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
        let (ring, degree) = (self.polys.base(), self.degree());
        match &self.method {
            _ if a.len() <= degree => {}
            Method::Binomial(constant) => {
                for start in (degree..a.len()).step_by(degree).rev() {
                    let (low, high) = a.split_at_mut(start);
                    ring.add_scaled_slice(&mut low[start - degree..], high, constant);
                }
            }
            _ if a.len() == degree + 1 => {
                let quotient = ring.neg(&a[degree]);
                ring.add_scaled_slice(&mut a[..degree], self.monic.coeffs(), &quotient);
            }
            Method::Schoolbook(tail) => schoolbook::divide(ring, &mut a, tail, None),
            Method::Reciprocal(reciprocal) => reciprocal.divide(ring, &mut a),
        }
        a.truncate(degree);
        trim(ring, &mut a);
        a
    }

    fn square_slice(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        match &self.method {
            Method::Reciprocal(reciprocal) if 2 * a.len() > self.degree() + 2 => {
                reciprocal.mul_mod(a, None)
            }
            _ => self.remainder(mul_slices(&self.polys, a, a)),
        }
    }

    pub(crate) fn multiplier(&self, coeffs: Vec<R::Elem>) -> Multiplier<R::Elem> {
        let prepared = match &self.method {
            Method::Reciprocal(reciprocal) if coeffs.len() > 2 => Some(reciprocal.prepare(&coeffs)),
            _ => None,
        };
        Multiplier { coeffs, prepared }
    }

    pub(crate) fn mul_by(&self, a: &[R::Elem], b: &Multiplier<R::Elem>) -> Vec<R::Elem> {
        match (&self.method, &b.prepared) {
            (Method::Reciprocal(reciprocal), Some(b)) if a.len() > 2 => {
                reciprocal.mul_prepared(a, b)
            }
            _ => self.mul_plainly(a, &b.coeffs),
        }
    }

    fn mul_plainly(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        let ring = self.polys.base();
        match b {
            [constant, lead] if ring.is_one(lead) => {
                let mut product = Vec::with_capacity(a.len() + 1);
                product.push(ring.zero());
                product.extend_from_slice(a);
                if !ring.is_zero(constant) {
                    ring.add_scaled_slice(&mut product, a, constant);
                }
                self.remainder(product)
            }
            _ => self.remainder(mul_slices(&self.polys, a, b)),
        }
    }
}

/// The width that needs the fewest products, among those whose table is not too large.
fn window_width(bits: usize, degree: usize) -> usize {
    let widths = (1..=6).filter(|&width| width == 1 || degree << (width - 1) <= WINDOW_TABLE_TERMS);
    widths
        .min_by_key(|&width| (1 << (width - 1)) + bits / (width + 1))
        .unwrap_or(1)
}

impl<R: Ring> fmt::Debug for Modulus<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Modulus").field(&self.monic).finish()
    }
}
