//! The textbook algorithms, on nothing but the ring's sums and products, and seeded inputs.

use ff_poly::Poly;
use ff_poly::ff_core::internal::scan;
use ff_poly::ff_core::{NotInvertible, Ring};

/// Makes well-mixed elements from a counter.
pub struct Source<'a, R>(&'a R, u64);

impl<'a, R: Ring> Source<'a, R> {
    pub fn new(ring: &'a R) -> Self {
        Self(ring, 0)
    }

    pub fn elements(&mut self, len: usize) -> Vec<R::Elem> {
        self.1 += len as u64;
        (self.1 - len as u64..self.1)
            .map(|i| scan::scattered(self.0, i))
            .collect()
    }

    /// A polynomial of exactly `len` coefficients.
    pub fn poly(&mut self, len: usize) -> Poly<R::Elem> {
        let mut coeffs = self.elements(len);
        if let Some(lead) = coeffs.last_mut().filter(|lead| self.0.is_zero(lead)) {
            *lead = self.0.one();
        }
        Poly::new(self.0, coeffs)
    }
}

pub fn mul<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
    let mut product = vec![ring.zero(); a.coeffs().len() + b.coeffs().len()];
    for (i, a) in a.coeffs().iter().enumerate() {
        for (sum, b) in product[i..].iter_mut().zip(b.coeffs()) {
            *sum = ring.add(sum, &ring.mul(a, b));
        }
    }
    Poly::new(ring, product)
}

pub fn rem<R: Ring>(
    ring: &R,
    a: &Poly<R::Elem>,
    b: &Poly<R::Elem>,
) -> Result<Poly<R::Elem>, NotInvertible> {
    let (mut a, inverse) = (a.coeffs().to_vec(), ring.try_inv(b.leading().unwrap())?);
    while a.len() >= b.coeffs().len() {
        let quotient = ring.mul(a.last().unwrap(), &inverse);
        for (a, b) in a.iter_mut().rev().zip(b.coeffs().iter().rev()) {
            *a = ring.sub(a, &ring.mul(b, &quotient));
        }
        a.pop();
    }
    Ok(Poly::new(ring, a))
}

pub fn gcd<R: Ring>(
    ring: &R,
    a: &Poly<R::Elem>,
    b: &Poly<R::Elem>,
) -> Result<Poly<R::Elem>, NotInvertible> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        (b, a) = (rem(ring, &a, &b)?, b);
    }
    let Some(lead) = a.leading() else {
        return Ok(a);
    };
    Ok(mul(ring, &a, &Poly::new(ring, vec![ring.try_inv(lead)?])))
}

pub fn eval<R: Ring>(ring: &R, a: &Poly<R::Elem>, point: &R::Elem) -> R::Elem {
    a.coeffs()
        .iter()
        .rfold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, point), c))
}

/// Every monic polynomial of this degree.
pub fn all_monic<R: Ring>(ring: &R, degree: u32) -> impl Iterator<Item = Poly<R::Elem>> {
    let q = ring.order()[0];
    (q.pow(degree)..2 * q.pow(degree)).map(move |number| {
        let digits = (0..=degree).map(|i| ring.from_words(&[number / q.pow(i) % q]).unwrap());
        Poly::new(ring, digits.collect())
    })
}
