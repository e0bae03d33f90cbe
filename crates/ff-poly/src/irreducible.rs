//! Rabin's irreducibility test, after a search for factors of low degree.

use alloc::vec;

use ff_core::internal::{integers, words};
use ff_core::{Field, Observer};

use crate::extension::BitPoly;
use crate::{Error, Modulus, Poly, PolyRing};

impl<F: Field> PolyRing<F> {
    /// Whether `f` is irreducible. Constants are not.
    ///
    /// It costs a power x^q modulo `f`, and O(log n) modular compositions and GCDs. Over F_2 it
    /// costs n squarings modulo `f`, packed in words.
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// assert!(polys.is_irreducible(&polys.parse("x^2 - 2")?));
    /// assert!(!polys.is_irreducible(&polys.parse("x^2 + 1")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_irreducible(&self, f: &Poly<F::Elem>) -> bool {
        self.is_irreducible_with(f, &mut ()).unwrap_or(false)
    }

    /// [`is_irreducible`](Self::is_irreducible), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`], or [`Error::ForeignElement`].
    pub fn is_irreducible_with(
        &self,
        f: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        self.check(f)?;
        let n = f.degree().unwrap_or(0);
        if n <= 1 {
            return Ok(n == 1);
        } else if self.base().order() == [2] {
            return Ok(BitPoly::pack(self.base(), f.coeffs()).is_irreducible(observer)?);
        }
        let (modulus, x) = (self.modulus(f)?, self.x());
        // x^(q^d) - x is the product of the irreducible polynomials whose degree divides d.
        let has_factor = |power: &Poly<F::Elem>, observer: &mut dyn Observer| {
            Ok::<_, Error>(self.gcd_with(f, &self.sub(power, &x), observer)?.degree() != Some(0))
        };

        // Entry j is x^(q^(2^j)). Most reducible polynomials show a factor in the first few.
        let mut doublings = vec![modulus.pow_x_with(self.base().order(), observer)?];
        for j in 0..n.ilog2() as usize {
            if has_factor(&doublings[j], observer)? {
                return Ok(false);
            }
            doublings.push(frobenius(&modulus, &doublings[j], &doublings, j, observer)?);
        }
        let iterate = |d: usize, observer: &mut dyn Observer| {
            let top = d.ilog2() as usize;
            let mut bits = (0..top).filter(|j| d >> j & 1 == 1);
            bits.try_fold(doublings[top].clone(), |a, j| {
                frobenius(&modulus, &a, &doublings, j, observer)
            })
        };
        if iterate(n, observer)? != x {
            return Ok(false);
        }
        for (prime, _) in integers::factor_u64(n as u64) {
            let d = n / prime as usize;
            if !d.is_power_of_two() && has_factor(&iterate(d, observer)?, observer)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// `a` to the power q^(2^j), by powers or by a composition, whichever takes fewer products.
fn frobenius<F: Field>(
    modulus: &Modulus<F>,
    a: &Poly<F::Elem>,
    doublings: &[Poly<F::Elem>],
    j: usize,
    observer: &mut dyn Observer,
) -> Result<Poly<F::Elem>, Error> {
    let q = modulus.polys().base().order();
    if words::bit_len(q) <= (2 * modulus.degree().isqrt()) >> j {
        (0..1usize << j).try_fold(a.clone(), |a, _| modulus.pow_with(&a, q, observer))
    } else {
        modulus.compose_with(a, &doublings[j], observer)
    }
}
