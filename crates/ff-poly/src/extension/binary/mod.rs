//! F_2\[z\]/(f) with the coordinates packed in words.

mod bit_division;
mod bit_poly;
mod bit_product;
mod cantor;
mod carryless;
mod convolve;
mod euclid;
mod irreducible;
mod kernels;
mod modulus;
mod runs;
#[cfg(test)]
mod tests;
mod traits;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector;
mod word;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use ff_core::internal::words;
use ff_core::{Integer, Observer, PrimeField32};
use once_cell::race::OnceBox;

use super::{Coordinates, Storage, check_degree, check_storage};
use crate::Error;
pub use bit_poly::{BitModulus, BitPoly};
pub use carryless::Carryless;
use modulus::PackedModulus;
pub use word::{WordJob, WordTables, Words};

/// The field F_{2^k}, for a degree k chosen at run time. Up to k = 256 it does not allocate.
///
/// Its constructors are those of [`PackedExtension`].
///
/// ```
/// use ff_poly::BinaryField;
/// use ff_poly::ff_core::Element;
///
/// let aes = BinaryField::new(0x11b)?;
/// let z = Element::parse(&aes, "0x02")?;
/// assert!((z.pow(8) + z.pow(4) + z.pow(3) + &z + 1).is_zero());
/// assert_eq!(format!("{:#x}", 1 / Element::parse(&aes, "0x53")?), "0xca");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type BinaryField = PackedExtension<Coordinates<u64>>;

/// The field F_{2^k} where k bits take exactly `N` words. An element is the array of those words,
/// the least significant first.
///
/// It is faster than [`BinaryField`], and has the same constructors: those of [`PackedExtension`].
///
/// ```
/// use ff_poly::FixedBinaryField;
/// use ff_poly::ff_core::Ring;
///
/// // In the field of GCM, z^128 = z^7 + z^2 + z + 1.
/// let gcm = FixedBinaryField::<2>::of_degree(128)?;
/// assert_eq!(gcm.square(&[0, 1]), [0b1000_0111, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type FixedBinaryField<const N: usize> = PackedExtension<[u64; N]>;

/// F_2\[z\]/(f) with elements of type `V`. Name it as [`BinaryField`] or [`FixedBinaryField`].
///
/// A product of n words costs n^2 carry-less multiplications, and as many again unless the modulus
/// is z^k plus terms of low degree. They use PCLMULQDQ or PMULL if the processor has it when the
/// field is made. An inverse costs at most about k squarings.
#[derive(Clone)]
pub struct PackedExtension<V> {
    shared: Arc<Shared>,
    element: PhantomData<V>,
}

struct Shared {
    modulus: PackedModulus,
    order: Vec<u64>,
    prime_field: PrimeField32,
    word_tables: OnceBox<WordTables>,
}

impl<V: Storage<u64>> PackedExtension<V> {
    /// The field F_2\[z\]/(f), where bit i of `modulus` is the coefficient of z^i in f.
    ///
    /// Testing the modulus costs k squarings.
    ///
    /// # Errors
    /// [`Error::ReducibleModulus`]; [`Error::ForeignElement`] if `modulus` is negative; or a
    /// degree that is refused, as for [`of_degree`](Self::of_degree).
    pub fn new(modulus: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(modulus, &mut ())
    }

    /// [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::Cancelled`].
    pub fn new_with(
        modulus: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let modulus: Integer = modulus.into();
        if modulus.is_negative() {
            return Err(Error::ForeignElement);
        }
        let polynomial = modulus.to_words();
        Self::check_degree(words::bit_len(&polynomial).saturating_sub(1))?;
        let modulus = PackedModulus::new(&polynomial);
        if !irreducible::is_irreducible(&modulus, observer)? {
            return Err(Error::ReducibleModulus);
        }
        Ok(Self::from_modulus(modulus))
    }

    /// F_{2^k} with the default modulus: the irreducible polynomial of degree k that is least as a
    /// binary number. That is the modulus of AES for k = 8, and of GCM for k = 128.
    ///
    /// About k / 2 candidates are tried, and most fail within a few squarings.
    ///
    /// # Errors
    /// [`Error::ExtensionDegree`] for 0 or above [`MAX_EXTENSION_DEGREE`];
    /// [`Error::FixedDegreeMismatch`] unless it takes the `N` words of a [`FixedBinaryField`].
    ///
    /// [`MAX_EXTENSION_DEGREE`]: crate::MAX_EXTENSION_DEGREE
    pub fn of_degree(degree: usize) -> Result<Self, Error> {
        Self::of_degree_with(degree, &mut ())
    }

    /// [`of_degree`](Self::of_degree), with progress and cancellation.
    ///
    /// # Errors
    /// As [`of_degree`](Self::of_degree), or [`Error::Cancelled`].
    pub fn of_degree_with(degree: usize, observer: &mut dyn Observer) -> Result<Self, Error> {
        Self::check_degree(degree)?;
        Ok(Self::from_modulus(irreducible::least(degree, observer)?))
    }

    /// The modulus: bit i is the coefficient of z^i.
    pub fn modulus(&self) -> Integer {
        Integer::from_words(&self.shared.modulus.polynomial)
    }

    fn check_degree(degree: usize) -> Result<(), Error> {
        check_degree(degree, 1)?;
        check_storage::<_, V>(degree, degree.div_ceil(64))
    }

    fn from_modulus(modulus: PackedModulus) -> Self {
        let order = modulus::monomial(modulus.degree);
        let prime_field = PrimeField32::new(2).expect("2 is a prime below 2^31");
        Self {
            shared: Arc::new(Shared {
                modulus,
                order,
                prime_field,
                word_tables: OnceBox::new(),
            }),
            element: PhantomData,
        }
    }

    /// The words in an element, as a constant where the storage fixes it.
    #[inline]
    fn len(&self) -> usize {
        V::LEN.unwrap_or_else(|| self.shared.modulus.len())
    }

    #[inline]
    fn element(&self, word: impl FnMut(usize) -> u64) -> V {
        V::from_fn(self.len(), word)
    }

    /// Exactly `len()` words. An element of another length is foreign, and reads as some other.
    #[inline]
    fn view<'a>(&'a self, a: &'a V) -> &'a [u64] {
        if a.items().len() == self.len() {
            a.items()
        } else {
            &self.shared.modulus.derivative
        }
    }

    /// A copy of `a` that has the right length.
    #[inline]
    fn copy(&self, a: &V) -> V {
        let a = self.view(a);
        self.element(|i| a[i])
    }
}

impl<V> fmt::Debug for PackedExtension<V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus = Integer::from_words(&self.shared.modulus.polynomial);
        write!(formatter, "PackedExtension({modulus:#x})")
    }
}
