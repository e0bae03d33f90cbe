//! The [`Field`] trait.

use crate::internal::words;
use crate::{Ring, batch_inverse};

/// An element of the prime field under `F`.
pub type PrimeElem<F> = <<F as Field>::Prime as Ring>::Elem;

/// A finite field F_q with q = p^k, as a vector space over F_p with basis 1, z, ..., z^(k-1).
///
/// A field of your own needs only the required methods of this trait and of [`Ring`]. Check it in a
/// test with `laws::check(&field)`, from the feature `laws`.
///
/// ```
/// use ff_core::{Field, PrimeField64, Ring};
///
/// let f = PrimeField64::new(13)?;
/// assert_eq!(f.inv(&f.from_u64(5)), Some(f.from_u64(8)));
/// assert_eq!(f.inv(&f.zero()), None);
/// assert_eq!([10, 2, 0].map(|a| f.legendre(&f.from_u64(a))), [1, -1, 0]);
/// # Ok::<(), ff_core::Error>(())
/// ```
pub trait Field: Ring {
    /// The prime field F_p. A prime field names itself.
    type Prime: Field<Prime = Self::Prime>;

    /// The prime field F_p.
    fn prime_field(&self) -> &Self::Prime;

    /// The coefficient of z^i in `a`; zero if `i` is not below the degree.
    fn coordinate(&self, a: &Self::Elem, i: usize) -> PrimeElem<Self>;

    /// The sum of `coordinates[i] * z^i`. Coordinates past the degree are ignored.
    fn from_coordinates(&self, coordinates: &[PrimeElem<Self>]) -> Self::Elem;

    /// `1 / a`, or `None` for zero. It costs a GCD: some tens of multiplications.
    #[inline]
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.try_inv(a).ok()
    }

    /// Inverts every element in place, at three multiplications each. Zeros stay zero.
    fn inv_slice(&self, a: &mut [Self::Elem]) {
        batch_inverse::invert_all(self, a);
    }

    /// `a` to the power p^n.
    fn frobenius(&self, a: &Self::Elem, n: usize) -> Self::Elem {
        (0..n % checked_degree(self)).fold(a.clone(), |a, _| self.pow(&a, self.characteristic()))
    }

    /// The product of the conjugates of `a`.
    fn norm(&self, a: &Self::Elem) -> PrimeElem<Self> {
        let conjugates = (1..checked_degree(self)).map(|n| self.frobenius(a, n));
        self.coordinate(&conjugates.fold(a.clone(), |x, y| self.mul(&x, &y)), 0)
    }

    /// The sum of the conjugates of `a`.
    fn trace(&self, a: &Self::Elem) -> PrimeElem<Self> {
        let conjugates = (1..checked_degree(self)).map(|n| self.frobenius(a, n));
        self.coordinate(&conjugates.fold(a.clone(), |x, y| self.add(&x, &y)), 0)
    }

    /// The quadratic character: 0 for zero, 1 for any other square, and -1 otherwise. The prime
    /// fields of this crate use the Jacobi symbol, which is cheaper than an exponentiation.
    fn legendre(&self, a: &Self::Elem) -> i8 {
        if self.is_zero(a) {
            return 0;
        }
        if self.prime_field().order() == [2] {
            return 1;
        }
        if checked_degree(self) > 1 {
            return self.prime_field().legendre(&self.norm(a));
        }
        let euler = words::with_copy(self.order(), |half| {
            words::shift_right(half, 1);
            self.pow(a, half)
        });
        if self.is_one(&euler) { 1 } else { -1 }
    }

    /// What the field keeps for kernels that work on its elements' numbers, if there are any.
    #[doc(hidden)]
    #[inline]
    fn word_tables(&self) -> Option<&dyn core::any::Any> {
        None
    }

    /// Runs `job` where this field's long work is best done.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    fn at_home<J: crate::home::Job<Self>>(&self, job: J) -> J::Output {
        job.here(self)
    }
}

/// With no allocator the defaults of `Ring` cannot find an extension's characteristic and degree.
/// A wrong answer would be worse than this panic.
fn checked_degree<F: Field>(field: &F) -> usize {
    let (p, k) = (|| field.prime_field().order(), field.degree());
    assert!(
        cfg!(feature = "alloc")
            || (field.characteristic() == p() && (k > 1 || field.order() == p())),
        "with no allocator, an extension field must override `characteristic` and `degree`"
    );
    k
}

/// [`Field::legendre`] for a prime field of any size.
#[cfg(feature = "alloc")]
pub(crate) fn legendre_by_jacobi<F: Field>(field: &F, a: &F::Elem) -> i8 {
    use crate::internal::integers::jacobi_words;
    match field.order() {
        [2] => i8::from(!field.is_zero(a)),
        p => {
            crate::encoding::with_number(field, a, |a| words::with_copy(p, |p| jacobi_words(a, p)))
        }
    }
}

/// The items of [`Field`] that are the same in every prime field.
macro_rules! prime_field_items {
    () => {
        type Prime = Self;

        #[inline]
        fn prime_field(&self) -> &Self {
            self
        }

        #[inline]
        fn coordinate(&self, a: &Self::Elem, i: usize) -> Self::Elem {
            let mut coordinate = if i == 0 { Clone::clone(a) } else { self.zero() };
            self.normalise(&mut coordinate);
            coordinate
        }

        #[inline]
        fn from_coordinates(&self, coordinates: &[Self::Elem]) -> Self::Elem {
            coordinates
                .first()
                .map_or_else(|| self.zero(), |a| self.coordinate(a, 0))
        }
    };
}
pub(crate) use prime_field_items;

/// [`Field::at_home`] for a type that has one value.
macro_rules! lasting_field_items {
    () => {
        #[cfg(feature = "alloc")]
        #[inline]
        fn at_home<J: $crate::home::Job<Self>>(&self, job: J) -> J::Output {
            job.lasting(self, core::any::TypeId::of::<Self>())
        }
    };
}
pub(crate) use lasting_field_items;
