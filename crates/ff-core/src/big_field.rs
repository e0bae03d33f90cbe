//! Prime fields of any size.

use crate::const_field::Fault;
use crate::delegate::delegate_ring;
use crate::field::{legendre_by_jacobi, prime_field_items};
use crate::internal::integers::has_prime_order;
use crate::{BigResidue, Error, Field, Integer, Observer, ResidueRing, Ring};

/// F_p for an odd prime p whose size is known only at run time. A clone shares the modulus.
///
/// Elements are on the heap, so up to about 600 bits a [`PrimeField`](crate::PrimeField) is faster.
///
/// It needs the feature `alloc`.
///
/// ```
/// use ff_core::{BigPrimeField, Integer, Ring};
///
/// let f = BigPrimeField::new("2^607 - 1".parse::<Integer>()?)?;
/// assert_eq!(f.to_integer(&f.pow(&f.from_u64(2), &[610])), 8.into());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BigPrimeField(ResidueRing);

impl BigPrimeField {
    /// The most bits in a modulus. Testing one of this size takes tens of seconds.
    pub const MAX_BITS: usize = 1 << 15;

    /// The field of `p` elements. It tests `p` by Baillie-PSW, in about three exponentiations.
    ///
    /// # Errors
    /// `p` is below 3, longer than [`MAX_BITS`](Self::MAX_BITS), or composite.
    pub fn new(p: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(p, &mut ())
    }

    /// As [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// As `new`, or the observer cancelled.
    pub fn new_with(p: impl Into<Integer>, observer: &mut dyn Observer) -> Result<Self, Error> {
        let p = p.into();
        if let Some(fault) = Fault::in_parity(&p.to_modulus(Self::MAX_BITS)?) {
            return Err(fault.into());
        }
        let ring = ResidueRing::new(p)?;
        if has_prime_order(&ring, observer)? {
            Ok(Self(ring))
        } else {
            Err(Error::CompositeModulus)
        }
    }

    /// The field of an odd `p` that has already passed the test of [`new`](Self::new).
    #[doc(hidden)]
    pub fn of_tested_prime(p: Integer) -> Result<Self, Error> {
        ResidueRing::new(p).map(Self)
    }

    fn inner(&self) -> &ResidueRing {
        &self.0
    }
}

impl Ring for BigPrimeField {
    type Elem = BigResidue;

    delegate_ring!();
}

impl Field for BigPrimeField {
    prime_field_items!();

    fn legendre(&self, a: &BigResidue) -> i8 {
        legendre_by_jacobi(self, a)
    }
}
