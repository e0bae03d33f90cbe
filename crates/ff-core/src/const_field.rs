//! Fields whose modulus is fixed at compile time.

use core::fmt;
use core::marker::PhantomData;

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use crate::delegate::{delegate, delegate_ring, delegate_secret_arithmetic};
use crate::field::{lasting_field_items, prime_field_items};
use crate::internal::integers::has_prime_order;
use crate::internal::words::{self, Parsed};
use crate::{Error, Field, Ring, power};

/// The prime fields of this crate whose elements have a fixed size and need no allocator. They are
/// the ones with [constant-time functions](crate::ct). The trait is sealed.
pub trait FixedWidth:
    Field<Elem: ConditionallySelectable + ConstantTimeEq + Default>
    + SecretArithmetic<Self::Elem>
    + Copy
    + 'static
{
}

/// Arithmetic with no branch or address that depends on an element.
pub trait SecretArithmetic<E: Copy> {
    #[doc(hidden)]
    fn secret_sub(&self, a: &E, b: &E) -> E;

    #[doc(hidden)]
    fn secret_mul(&self, a: &E, b: &E) -> E;

    #[doc(hidden)]
    #[inline]
    fn secret_square_n(&self, a: &E, n: usize) -> E {
        (0..n).fold(*a, |power, _| self.secret_mul(&power, &power))
    }

    /// `a` to a public power, where `None` stands for 1.
    #[doc(hidden)]
    fn secret_pow(&self, a: &E, exponent: &[u64]) -> Option<E> {
        power::walk::<_, { power::REGISTERS }>(
            *a,
            exponent,
            |a, n| *a = self.secret_square_n(a, n),
            |a, b| *a = self.secret_mul(a, b),
        )
    }

    #[doc(hidden)]
    fn secret_is_odd(&self, a: &E) -> Choice;

    /// `1 / a`, and 0 for 0.
    #[doc(hidden)]
    fn secret_inv(&self, a: &E) -> E;

    /// The number with these bytes, reduced.
    #[doc(hidden)]
    fn secret_reduce(&self, bytes: &[u8], big_endian: bool) -> E;
}

/// What can be wrong with a modulus before its primality test. Unlike [`Error`], it has no
/// destructor, so constants can hold it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    NotANumber,
    TooSmall,
    TooLarge(usize),
    Two,
    Composite,
}

impl Fault {
    pub(crate) const fn in_text(text: &str, modulus: &mut [u64], max_bits: usize) -> Option<Self> {
        match words::parse(text, modulus) {
            Parsed::Fits => Self::in_size(modulus, max_bits),
            Parsed::TooLarge => Some(Self::TooLarge(max_bits)),
            Parsed::NotANumber => Some(Self::NotANumber),
        }
    }

    pub(crate) const fn in_size(modulus: &[u64], max_bits: usize) -> Option<Self> {
        match words::bit_len(modulus) {
            ..2 => Some(Self::TooSmall),
            bits if bits > max_bits => Some(Self::TooLarge(max_bits)),
            _ => None,
        }
    }

    pub(crate) const fn in_parity(modulus: &[u64]) -> Option<Self> {
        match words::trim(modulus) {
            [2] => Some(Self::Two),
            [low, ..] if *low % 2 == 1 => None,
            _ => Some(Self::Composite),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::NotANumber => Self::NotANumber,
            Fault::TooSmall => Self::ModulusTooSmall,
            Fault::TooLarge(max_bits) => Self::ModulusTooLarge { max_bits },
            Fault::Two => Self::EvenModulus,
            Fault::Composite => Self::CompositeModulus,
        }
    }
}

pub(crate) fn check_prime<F: Ring>(field: F) -> Result<F, Error> {
    if has_prime_order(&field, &mut ())? {
        Ok(field)
    } else {
        Err(Error::CompositeModulus)
    }
}

/// A modulus with its constants, worked out at compile time but not yet tested for primality.
#[derive(Clone, Copy, Debug)]
pub struct Declared<F> {
    pub(crate) field: F,
    pub(crate) fault: Option<Fault>,
}

/// Names a modulus for a [`ConstField`].
pub trait ConstModulus: 'static {
    /// The type of field that does the arithmetic.
    type Field: FixedWidth;

    /// The modulus, from that type's `declare`.
    const PRIME: &'static Declared<Self::Field>;
}

/// A prime field of size zero, whose modulus is a compile-time constant. The usual ones are in
/// [`named`](crate::named). Its elements are those of the run-time field with the same modulus;
/// [`typed`](Self::typed) gives the field whose elements carry the modulus in their type.
///
/// ```
/// use ff_core::{ConstField, Declared, ConstModulus, PrimeField, Ring};
///
/// struct Mersenne127;
/// impl ConstModulus for Mersenne127 {
///     type Field = PrimeField<2>;
///     const PRIME: &Declared<Self::Field> = &PrimeField::declare("0x7fffffffffffffffffffffffffffffff");
/// }
///
/// let field = ConstField::<Mersenne127>::new()?;
/// assert_eq!(size_of_val(&field), 0);
/// assert!(field.is_one(&field.pow(&field.from_u64(2), &[127])));
/// # Ok::<(), ff_core::Error>(())
/// ```
pub struct ConstField<M>(PhantomData<fn() -> M>);

impl<M: ConstModulus> ConstField<M> {
    /// For the moduli that this crate's tests prove good.
    pub(crate) const TRUSTED: Self = Self(PhantomData);

    /// The field. This tests the modulus, in about three exponentiations, so keep the value.
    ///
    /// # Errors
    /// The declared text is not a prime that fits the type.
    pub fn new() -> Result<Self, Error> {
        match M::PRIME.fault {
            Some(fault) => Err(fault.into()),
            None => check_prime(M::PRIME.field).map(|_| Self(PhantomData)),
        }
    }

    #[inline(always)]
    fn inner(&self) -> &'static M::Field {
        &M::PRIME.field
    }
}

impl<M> Clone for ConstField<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for ConstField<M> {}

impl<M> PartialEq for ConstField<M> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<M> Eq for ConstField<M> {}

impl<M> fmt::Debug for ConstField<M> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(core::any::type_name::<Self>())
    }
}

pub(crate) type ElemOf<M> = <<M as ConstModulus>::Field as Ring>::Elem;

impl<M: ConstModulus> Ring for ConstField<M> {
    type Elem = ElemOf<M>;

    delegate_ring!();
}

impl<M: ConstModulus> Field for ConstField<M> {
    prime_field_items!();
    lasting_field_items!();

    delegate! {
        fn legendre(a: &Self::Elem) -> i8;
    }
}

impl<M: ConstModulus> FixedWidth for ConstField<M> {}

impl<M: ConstModulus> SecretArithmetic<ElemOf<M>> for ConstField<M> {
    delegate_secret_arithmetic!(delegate, ElemOf<M>);
}
