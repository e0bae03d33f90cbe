//! F_p\[z\]/(f) on coordinates in any prime field.

mod frobenius;
mod irreducible;
mod multiply;
mod power;
mod quadratic;
mod reduce;
mod tables;
mod tiny;
mod traits;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::words;
use ff_core::{Field, Integer, Observer, Ring};

use super::{Coordinates, Storage, check_degree, check_storage};
use crate::Error;
pub use frobenius::MAX_TABLE_BYTES;
use reduce::Reducer;
use tables::FrobeniusTables;

/// The field F_{p^k} over the prime field `F`, for a degree k chosen at run time.
///
/// Its constructors are those of [`Extension`]. For p = 2, [`BinaryField`](crate::BinaryField) is
/// far faster.
///
/// ```
/// use ff_poly::ExtensionField;
/// use ff_poly::ff_core::{Element, Field, PrimeField64, Ring};
///
/// let f7 = PrimeField64::new(7)?;
/// let f49 = ExtensionField::new(&f7, &[1, 0, 1].map(|c| f7.from_u64(c)))?; // z^2 + 1
/// let z = Element::new(&f49, f49.from_coordinates(&[f7.zero(), f7.one()]));
/// assert_eq!((&z + 1).pow(2), 2 * z);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type ExtensionField<F> = Extension<F, Coordinates<<F as Ring>::Elem>>;

/// The field F_{p^K} over the prime field `F`. An element is the array of its `K` coordinates.
///
/// It is faster than [`ExtensionField`], and has the same constructors: those of [`Extension`].
///
/// ```
/// use ff_poly::FixedExtensionField;
/// use ff_poly::ff_core::{Field, PrimeField64, Ring};
///
/// // With z^2 = -1, the conjugate of 3 + z is 3 - z, and its norm is 10.
/// let f7 = PrimeField64::new(7)?;
/// let f49 = FixedExtensionField::<_, 2>::of_degree(&f7, 2)?;
/// let a = [3, 1].map(|c| f7.from_i64(c));
/// assert_eq!(f49.frobenius(&a, 1), [3, -1].map(|c| f7.from_i64(c)));
/// assert_eq!(f49.norm(&a), f7.from_u64(10));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type FixedExtensionField<F, const K: usize> = Extension<F, [<F as Ring>::Elem; K]>;

/// F_p\[z\]/(f) with elements of type `V`. Name it as [`ExtensionField`] or
/// [`FixedExtensionField`].
///
/// A product costs three in F_p for k = 2, at most 2k^2 with lazy reduction for small k, and
/// quasi-linear time for large k. A modulus with few and small coefficients halves that. An
/// inverse or a norm costs about 2 log2(k) products. Cloning the field shares its tables.
#[derive(Clone)]
pub struct Extension<F: Ring, V> {
    base: F,
    shared: Arc<Shared<F, V>>,
}

struct Shared<F: Ring, V> {
    /// Monic, from the constant term up.
    modulus: Vec<F::Elem>,
    order: Vec<u64>,
    zero: V,
    reducer: Reducer<F>,
    frobenius: FrobeniusTables<F::Elem, V>,
}

impl<F: Field<Prime = F>, V: Storage<F::Elem>> Extension<F, V> {
    /// The field F_p\[z\]/(`modulus`), with the coefficients from the constant term up. A modulus
    /// that is not monic is divided by its leading coefficient.
    ///
    /// Testing the modulus costs one exponentiation to the power p, and about k products.
    ///
    /// # Errors
    /// [`Error::ReducibleModulus`]; [`Error::ForeignElement`]; or a degree that is refused, as
    /// for [`of_degree`](Self::of_degree).
    pub fn new(prime_field: &F, modulus: &[F::Elem]) -> Result<Self, Error> {
        Self::new_with(prime_field, modulus, &mut ())
    }

    /// [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::Cancelled`].
    pub fn new_with(
        prime_field: &F,
        modulus: &[F::Elem],
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if !modulus.iter().all(|c| prime_field.contains(c)) {
            return Err(Error::ForeignElement);
        }
        let degree = modulus
            .iter()
            .rposition(|c| !prime_field.is_zero(c))
            .unwrap_or(0);
        Self::check_degree(prime_field, degree)?;
        let scale = prime_field
            .inv(&modulus[degree])
            .ok_or(Error::ForeignElement)?;
        let mut monic = modulus[..=degree].to_vec();
        prime_field.scale_slice(&mut monic, &scale);
        let ring = Self::quotient_ring(prime_field, monic);
        if ring.is_field(observer)? {
            Ok(ring)
        } else {
            Err(Error::ReducibleModulus)
        }
    }

    /// F_{p^k} with the default modulus: of the monic irreducible polynomials of degree k whose
    /// largest coefficient in `0..p` is least, the one with the least sum of c_i p^i.
    ///
    /// So it is z^2 + 1 where that is irreducible. About k candidates are tried, and most fail
    /// within one exponentiation to the power p.
    ///
    /// # Errors
    /// [`Error::ExtensionDegree`] for 0 or above [`MAX_EXTENSION_DEGREE`];
    /// [`Error::ExtensionTooLarge`]; [`Error::FixedDegreeMismatch`] unless it is the `K` of a
    /// [`FixedExtensionField`].
    ///
    /// [`MAX_EXTENSION_DEGREE`]: crate::MAX_EXTENSION_DEGREE
    pub fn of_degree(prime_field: &F, degree: usize) -> Result<Self, Error> {
        Self::of_degree_with(prime_field, degree, &mut ())
    }

    /// [`of_degree`](Self::of_degree), with progress and cancellation.
    ///
    /// # Errors
    /// As [`of_degree`](Self::of_degree), or [`Error::Cancelled`].
    pub fn of_degree_with(
        prime_field: &F,
        degree: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::check_degree(prime_field, degree)?;
        Self::least_by_height(prime_field, degree, observer)
    }

    /// The k + 1 coefficients of the monic modulus, from the constant term up.
    pub fn modulus(&self) -> &[F::Elem] {
        &self.shared.modulus
    }

    fn check_degree(base: &F, degree: usize) -> Result<(), Error> {
        check_degree(degree, words::bit_len(base.order()))?;
        check_storage::<_, V>(degree, degree)
    }

    /// F_p\[z\]/(`modulus`), which need not be a field.
    fn quotient_ring(base: &F, modulus: Vec<F::Elem>) -> Self {
        let degree = modulus.len() - 1;
        let shared = Shared {
            order: Integer::from_words(base.order()).power(degree).to_words(),
            zero: V::from_fn(degree, |_| base.zero()),
            reducer: Reducer::new(base, &modulus),
            frobenius: FrobeniusTables::new(degree),
            modulus,
        };
        Self {
            base: base.clone(),
            shared: Arc::new(shared),
        }
    }

    /// The degree, as a constant where the storage fixes it.
    #[inline]
    fn k(&self) -> usize {
        V::LEN.unwrap_or_else(|| self.shared.modulus.len() - 1)
    }

    /// Exactly k coordinates. An element of another length is foreign, and reads as zero.
    #[inline]
    fn view<'a>(&'a self, a: &'a V) -> &'a [F::Elem] {
        if a.items().len() == self.k() {
            a.items()
        } else {
            self.shared.zero.items()
        }
    }

    #[inline]
    fn element(&self, coordinate: impl FnMut(usize) -> F::Elem) -> V {
        V::from_fn(self.k(), coordinate)
    }

    /// The class of z.
    fn z(&self) -> V {
        match self.k() {
            1 => self.element(|_| self.base.neg(&self.shared.modulus[0])),
            _ => self.from_coordinates(&[self.base.zero(), self.base.one()]),
        }
    }
}

impl<F: Ring, V> fmt::Debug for Extension<F, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus: Vec<_> = self
            .shared
            .modulus
            .iter()
            .map(|c| self.base.to_integer(c))
            .collect();
        formatter
            .debug_struct("Extension")
            .field("prime_field", &self.base)
            .field("modulus", &modulus)
            .finish()
    }
}
