//! Greatest common divisors, plain and extended.

mod euclid;
mod half_gcd;
mod matrix;
mod resultant;

use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress, Ring};

use crate::{Error, Modulus, Poly, PolyRing};
use matrix::{Matrix, Pair};
use resultant::Step;

/// `(g, s, t)` with `g = sa + tb`.
type Bezout<E> = (Poly<E>, Poly<E>, Poly<E>);

/// One run of Euclid's algorithm.
struct Run<'a, R: Ring> {
    polys: &'a PolyRing<R>,
    observer: &'a mut dyn Observer,
    /// By how much the degree has fallen, and can fall.
    done: usize,
    total: usize,
    /// The divisions so far, if they are wanted.
    steps: Option<Vec<Step<R::Elem>>>,
}

impl<R: Ring> Run<'_, R> {
    /// Counts a division of `pair[0]` by `pair[1]`, which is not zero.
    fn count(&mut self, [a, b]: &Pair<R::Elem>, is_scaled: bool) {
        let gap = a.len() - b.len();
        self.done += gap;
        if let Some(steps) = &mut self.steps {
            let lead = b[b.len() - 1].clone();
            steps.push(Step {
                gap,
                lead,
                is_scaled,
            });
        }
    }

    fn report(&mut self) -> Result<(), Error> {
        Ok(self.observer.progress(Progress::new(
            "taking a GCD",
            self.done as u64,
            self.total as u64,
        ))?)
    }

    /// Takes `pair` to a multiple of its GCD and zero, and does the same to `columns`.
    fn finish(
        &mut self,
        pair: &mut Pair<R::Elem>,
        columns: &mut [Pair<R::Elem>],
    ) -> Result<(), Error> {
        self.report()?;
        if pair[0].len() < pair[1].len() {
            pair.swap(0, 1);
            columns.iter_mut().for_each(|column| column.swap(0, 1));
        }
        while pair[1].len() > self.polys.cutoffs().half_gcd {
            let degree = pair[0].len() - 1;
            // Applying two smaller matrices costs less than their product, but for the cofactors.
            let fall = 1 << (degree / if columns.is_empty() { 3 } else { 2 }).ilog2();
            if !(1..=fall / 2).contains(&(pair[0].len() - pair[1].len())) {
                self.divide(pair, columns)?;
                continue;
            }
            let matrix = self.half_gcd(pair, fall)?;
            let prepared = matrix.prepare(self.polys, 2 * fall);
            *pair = prepared.remainders(pair, 0);
            columns
                .iter_mut()
                .for_each(|column| *column = prepared.cofactors(column));
        }
        self.euclid(pair, columns, None)
    }
}

impl<R: Ring> PolyRing<R> {
    /// [`gcd`](Self::gcd) over a ring that may not be a field.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for the leading coefficient of an operand or a remainder, or
    /// [`Error::ForeignElement`].
    pub fn try_gcd(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Poly<R::Elem>, Error> {
        self.gcd_with(a, b, &mut ())
    }

    /// [`try_gcd`](Self::try_gcd), with progress.
    ///
    /// # Errors
    /// As `try_gcd`, and [`Error::Cancelled`].
    pub fn gcd_with(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        self.monic_gcd(a, b, &mut [], observer)
    }

    /// [`xgcd`](Self::xgcd) over a ring that may not be a field.
    ///
    /// # Errors
    /// As [`try_gcd`](Self::try_gcd).
    pub fn try_xgcd(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Bezout<R::Elem>, Error> {
        self.xgcd_with(a, b, &mut ())
    }

    /// [`try_xgcd`](Self::try_xgcd), with progress.
    ///
    /// # Errors
    /// As [`try_gcd`](Self::try_gcd), and [`Error::Cancelled`].
    pub fn xgcd_with(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Bezout<R::Elem>, Error> {
        let mut matrix = Matrix::identity(self.base());
        let gcd = self.monic_gcd(a, b, &mut matrix.columns, observer)?;
        let [[s, _], [t, _]] = matrix.columns;
        Ok(if gcd.is_zero() {
            Default::default()
        } else {
            (gcd, self.poly(s), self.poly(t))
        })
    }

    fn monic_gcd(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        columns: &mut [Pair<R::Elem>],
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        self.check(a).and(self.check(b))?;
        let mut pair = [a.coeffs().to_vec(), b.coeffs().to_vec()];
        let total = a.degree().max(b.degree()).unwrap_or(0);
        Run {
            polys: self,
            observer,
            done: 0,
            total,
            steps: None,
        }
        .finish(&mut pair, columns)?;
        let [gcd, _] = pair;
        Ok(self.poly(gcd))
    }
}

impl<F: Field> PolyRing<F> {
    /// The monic greatest common divisor, or zero if both are zero. It costs O(M(n) log n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let (a, b) = (polys.parse("x^12 - 1")?, polys.parse("x^8 - 1")?);
    /// assert_eq!(polys.gcd(&a, &b), polys.parse("x^4 - 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gcd(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        self.try_gcd(a, b).unwrap_or_default()
    }

    /// `(g, s, t)`, where `g = sa + tb` is the [`gcd`](Self::gcd), and `s` and `t` have the least
    /// degrees. It costs O(M(n) log n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let (g, s, t) = polys.xgcd(&polys.parse("x^2 - 1")?, &polys.parse("x^2 + x - 2")?);
    /// assert_eq!((g, s, t), (polys.parse("x - 1")?, polys.parse("-1")?, polys.one()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn xgcd(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Bezout<F::Elem> {
        self.try_xgcd(a, b).unwrap_or_default()
    }
}

impl<F: Field> Modulus<F> {
    /// `1 / a` modulo `f`, or `None` if the two have a common factor. It costs O(M(n) log n).
    ///
    /// ```
    /// use ff_poly::PolyRing;
    /// use ff_poly::ff_core::PrimeField64;
    ///
    /// let polys = PolyRing::new(&PrimeField64::new(7)?);
    /// let modulus = polys.modulus(&polys.parse("x^2 - 1")?)?;
    /// assert_eq!(modulus.inv(&polys.parse("2*x")?), Some(polys.parse("4*x")?));
    /// assert_eq!(modulus.inv(&polys.parse("x + 1")?), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inv(&self, a: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
        let (polys, a) = (self.polys(), self.reduce(a));
        // Only the cofactor of `a` is carried along.
        let mut column = [[Vec::new(), alloc::vec![polys.base().one()]]];
        let gcd = polys.monic_gcd(self.poly(), &a, &mut column, &mut ());
        let [[inverse, _]] = column;
        (gcd.ok()?.degree() == Some(0)).then(|| polys.poly(inverse))
    }
}
