//! The context for polynomial arithmetic, and the operations that take linear time.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::words;
use ff_core::{Field, Ring};

use crate::cutoffs::Cutoffs;
use crate::memory::Footprint;
use crate::poly::{add_into, sub_from, trim};
use crate::transform::Tables;
use crate::{Error, MAX_BITS, MAX_DEGREE, Poly};

/// The polynomials over a ring.
///
/// It is cheap to make. The tables of its transforms are built when a product first needs them,
/// are shared by its clones, and are freed with the last: so keep one for a run of work.
///
/// ```
/// use ff_poly::PolyRing;
/// use ff_poly::ff_core::PrimeField64;
///
/// let polys = PolyRing::new(&PrimeField64::new(13)?);
/// let f = polys.pow(&polys.add(&polys.x(), &polys.one()), 13)?;
/// assert_eq!(polys.display(&f).to_string(), "x^13 + 1");
/// assert!(polys.derivative(&f).is_zero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PolyRing<R: Ring>(Arc<Shared<R>>);

struct Shared<R> {
    ring: R,
    cutoffs: Cutoffs,
    tables: Tables,
}

impl<R: Ring> PolyRing<R> {
    /// The polynomials over `ring`.
    pub fn new(ring: &R) -> Self {
        let (cutoffs, tables) = (Cutoffs::new(ring), Tables::default());
        Self(Arc::new(Shared {
            ring: ring.clone(),
            cutoffs,
            tables,
        }))
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.0.ring
    }

    pub(crate) fn cutoffs(&self) -> &Cutoffs {
        &self.0.cutoffs
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    pub(crate) fn poly(&self, mut coeffs: Vec<R::Elem>) -> Poly<R::Elem> {
        // A short remainder should not hold on to the memory of its dividend.
        trim(self.base(), &mut coeffs);
        coeffs.shrink_to(4 * coeffs.len() + 16);
        Poly::new(self.base(), coeffs)
    }

    /// Guards the loops that end only because degrees fall as they do in a ring.
    pub(crate) fn check(&self, a: &Poly<R::Elem>) -> Result<(), Error> {
        let ring = self.base();
        let is_trimmed = !a.leading().is_some_and(|c| ring.is_zero(c));
        let is_ours = is_trimmed && a.coeffs().iter().all(|c| ring.contains(c));
        if is_ours {
            Ok(())
        } else {
            Err(Error::ForeignElement)
        }
    }

    /// Refuses a degree that a short input can ask for but memory cannot hold.
    pub(crate) fn check_size(&self, degree: u128, work: Footprint) -> Result<(), Error> {
        let bits = words::bit_len(self.base().order()) as u128;
        if degree > MAX_DEGREE as u128 || degree * bits > MAX_BITS.into() {
            return Err(Error::DegreeTooLarge(degree.into()));
        }
        Ok(work.check(self, degree as usize)?)
    }

    /// The polynomial 1.
    pub fn one(&self) -> Poly<R::Elem> {
        self.constant(self.base().one())
    }

    /// The polynomial x.
    pub fn x(&self) -> Poly<R::Elem> {
        self.poly(vec![self.base().zero(), self.base().one()])
    }

    /// The constant polynomial `c`.
    pub fn constant(&self, c: R::Elem) -> Poly<R::Elem> {
        self.poly(vec![c])
    }

    /// `c * x^n`.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] past [`MAX_DEGREE`] or [`MAX_BITS`], or
    /// [`Error::OutOfMemory`].
    pub fn monomial(&self, c: R::Elem, n: usize) -> Result<Poly<R::Elem>, Error> {
        self.check_size(n as u128, Footprint::COPY)?;
        let mut coeffs = vec![self.base().zero(); n + 1];
        coeffs[n] = c;
        Ok(self.poly(coeffs))
    }

    /// The polynomial with these integers as its coefficients, the constant term first.
    pub fn from_i64s(&self, coeffs: &[i64]) -> Poly<R::Elem> {
        self.poly(coeffs.iter().map(|&c| self.base().from_i64(c)).collect())
    }

    /// `a + b`, in linear time.
    pub fn add(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        let mut sum = a.coeffs().to_vec();
        add_into(self.base(), &mut sum, b.coeffs());
        self.poly(sum)
    }

    /// `a - b`, in linear time.
    pub fn sub(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        let mut difference = a.coeffs().to_vec();
        sub_from(self.base(), &mut difference, b.coeffs());
        self.poly(difference)
    }

    /// `-a`, in linear time.
    pub fn neg(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.sub(&Poly::zero(), a)
    }

    /// `c * a`, in linear time.
    pub fn scale(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        let mut product = a.coeffs().to_vec();
        self.base().scale_slice(&mut product, c);
        self.poly(product)
    }

    /// The formal derivative of `a`, in linear time.
    pub fn derivative(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        let ring = self.base();
        let mut derivative = self.naturals(a.degree().unwrap_or(0));
        ring.mul_slice(&mut derivative, a.coeffs().get(1..).unwrap_or_default());
        self.poly(derivative)
    }

    /// 1, 2, ..., `n` as elements.
    pub(crate) fn naturals(&self, n: usize) -> Vec<R::Elem> {
        let ring = self.base();
        let (one, mut last) = (ring.one(), ring.zero());
        let next = |_| {
            last = ring.add(&last, &one);
            last.clone()
        };
        (0..n).map(next).collect()
    }

    /// `a` divided by its leading coefficient, in linear time. Zero stays zero.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if that coefficient is not a unit.
    pub fn try_monic(&self, a: &Poly<R::Elem>) -> Result<Poly<R::Elem>, Error> {
        match a.leading() {
            Some(c) if !self.base().is_one(c) => Ok(self.scale(a, &self.base().try_inv(c)?)),
            _ => Ok(a.clone()),
        }
    }
}

impl<F: Field> PolyRing<F> {
    /// `a` divided by its leading coefficient, in linear time. Zero stays zero.
    pub fn monic(&self, a: &Poly<F::Elem>) -> Poly<F::Elem> {
        self.try_monic(a).unwrap_or_default()
    }
}

impl<R: Ring> fmt::Debug for PolyRing<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("PolyRing")
            .field(self.base())
            .finish()
    }
}
