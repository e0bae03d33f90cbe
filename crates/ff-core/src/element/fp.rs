//! The element whose type names its modulus.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::iter::{Product, Sum};
use core::str::FromStr;

use bytemuck::TransparentWrapper;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::Element;
use super::operators::number;
use crate::const_field::ElemOf;
use crate::{ConstModulus, Error, Ring, encoding};

/// A number modulo the compile-time prime `M`, which is one of [`named`](crate::named) or your own
/// [`ConstModulus`]. It has the size and the speed of a bare residue.
///
/// Its field, which the algorithms take, is [`ConstField::typed`](crate::ConstField::typed).
///
/// ```
/// use ff_core::{Fp, ct, named};
///
/// type F = Fp<named::Kyber>;
///
/// let (x, b) = (F::from(5), "11".parse::<F>()?);
/// let y = ct::sqrt(&named::KYBER.typed(), &(x.pow(3) - 3 * x + b)).unwrap();
/// assert_eq!(y, F::from(-11));
/// assert_eq!(format!("{y} {:?}", 1 / F::from(2)), "3318 1665");
/// assert_eq!((1..3329).map(F::from).product::<F>(), F::from(-1));
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// Two moduli are two types. This compiles:
///
/// ```
/// # use ff_core::{Fp, ct, named::*};
/// let sum = Fp::<Bn254Fq>::from(1) + Fp::<Bn254Fq>::from(3);
/// ct::sqrt(&BN254_FQ.typed(), &sum);
/// ```
///
/// and neither of these does:
///
/// ```compile_fail,E0277
/// # use ff_core::{Fp, ct, named::*};
/// let sum = Fp::<Bn254Fq>::from(1) + Fp::<Bn254Fr>::from(3);
/// ```
///
/// ```compile_fail,E0308
/// # use ff_core::{Fp, ct, named::*};
/// ct::sqrt(&BN254_FQ.typed(), &Fp::<Bn254Fr>::from(4));
/// ```
///
/// A declared modulus that is no number, or does not suit its type of field, stops the build.
/// Its primality is tested by [`ConstField::new`](crate::ConstField::new).
///
/// ```compile_fail,E0080
/// # use ff_core::{ConstModulus, Declared, Fp, PrimeField32};
/// struct TooLarge;
/// impl ConstModulus for TooLarge {
///     type Field = PrimeField32;
///     const PRIME: &Declared<PrimeField32> = &PrimeField32::declare("4294967291");
/// }
/// let five = Fp::<TooLarge>::from(5);
/// ```
///
/// Elements are ordered by their least values. The operators are variable-time; subtle's traits and
/// [`ct`](crate::ct) are not.
///
/// | Feature | Gives |
/// | --- | --- |
/// | `crypto-bigint-0_7` | `from_uint` and `to_uint` |
/// | `serde` | The least value: a decimal string in readable formats, and otherwise as many little-endian bytes as the modulus needs. A value that is not reduced is refused. |
/// | `zeroize` | `Zeroize` |
///
/// # Panics
/// `/` panics for a zero divisor, as it does for Rust's integers. For one that comes from outside,
/// use [`inv`](Self::inv).
#[derive(TransparentWrapper)]
#[repr(transparent)]
pub struct Fp<M: ConstModulus>(Stored<ElemOf<M>>);

/// Being private, it keeps the casts of slices out of the public interface.
#[derive(Clone, Copy, TransparentWrapper)]
#[repr(transparent)]
struct Stored<E>(E);

impl<M: ConstModulus> Fp<M> {
    pub(super) const ARITHMETIC: &'static M::Field = {
        assert!(
            M::PRIME.fault.is_none(),
            "the declared modulus is not a prime that fits its type of field"
        );
        &M::PRIME.field
    };

    /// The element for a residue that a [`ConstField<M>`](crate::ConstField) made.
    #[inline]
    pub fn from_residue(residue: <M::Field as Ring>::Elem) -> Self {
        Self(Stored(residue))
    }

    /// The bare residue, for a [`ConstField<M>`](crate::ConstField).
    #[inline]
    pub fn residue(self) -> <M::Field as Ring>::Elem {
        self.0.0
    }

    #[inline]
    pub(super) fn residues(elements: &[Self]) -> &[ElemOf<M>] {
        Stored::peel_slice(Self::peel_slice(elements))
    }

    #[inline]
    pub(super) fn residues_mut(elements: &mut [Self]) -> &mut [ElemOf<M>] {
        Stored::peel_slice_mut(Self::peel_slice_mut(elements))
    }

    #[inline]
    fn ring(&self) -> &'static M::Field {
        Self::ARITHMETIC
    }

    #[inline]
    pub(super) fn bare(&self) -> &ElemOf<M> {
        &self.0.0
    }

    #[inline]
    fn with(&self, bare: ElemOf<M>) -> Self {
        Self::from_residue(bare)
    }

    #[inline]
    fn operand<'a>(&self, other: &'a Self) -> &'a ElemOf<M> {
        other.bare()
    }
}

number!([M: ConstModulus] Fp<M>);

#[cfg(feature = "crypto-bigint-0_7")]
impl<M: ConstModulus> Fp<M> {
    /// The element with this value, or `None` if it is not below the modulus.
    ///
    /// It needs the feature `crypto-bigint-0_7`.
    pub fn from_uint<const L: usize>(value: &crypto_bigint::Uint<L>) -> Option<Self> {
        Self::ARITHMETIC.from_uint(value).map(Self::from_residue)
    }

    /// The least value, or `None` unless a `Uint<L>` can hold that of every element.
    ///
    /// It needs the feature `crypto-bigint-0_7`.
    pub fn to_uint<const L: usize>(&self) -> Option<crypto_bigint::Uint<L>> {
        self.ring().to_uint(self.bare())
    }
}

macro_rules! from_integers {
    ($($source:ty),* => $method:ident as $word:ty) => {$(
        impl<M: ConstModulus> From<$source> for Fp<M> {
            #[inline]
            fn from(n: $source) -> Self {
                Self::from_residue(Self::ARITHMETIC.$method(n as $word))
            }
        }
    )*};
}
from_integers!(bool, u8, u16, u32, u64, usize => from_u64 as u64);
from_integers!(i8, i16, i32, i64, isize => from_i64 as i64);

impl<M: ConstModulus> From<u128> for Fp<M> {
    fn from(n: u128) -> Self {
        let words = [n as u64, (n >> 64) as u64];
        Self::from_residue(encoding::reduce_words(Self::ARITHMETIC, &words))
    }
}

impl<M: ConstModulus> From<i128> for Fp<M> {
    fn from(n: i128) -> Self {
        let magnitude = Self::from(n.unsigned_abs());
        if n < 0 { -magnitude } else { magnitude }
    }
}

#[cfg(feature = "alloc")]
impl<M: ConstModulus> From<&crate::Integer> for Fp<M> {
    fn from(n: &crate::Integer) -> Self {
        let magnitude = Self::from_residue(encoding::reduce_words(Self::ARITHMETIC, &n.to_words()));
        if n.is_negative() {
            -magnitude
        } else {
            magnitude
        }
    }
}

#[cfg(feature = "alloc")]
impl<M: ConstModulus> From<crate::Integer> for Fp<M> {
    fn from(n: crate::Integer) -> Self {
        Self::from(&n)
    }
}

impl<M: ConstModulus> FromStr for Fp<M> {
    type Err = Error;

    /// Reads decimal or `0x` hexadecimal, with or without a `-`.
    ///
    /// # Errors
    /// [`Error::NotANumber`], or [`Error::Unreduced`] if the digits are not below the modulus.
    fn from_str(text: &str) -> Result<Self, Error> {
        Element::parse(Self::ARITHMETIC, text).map(|a| Self::from_residue(*a))
    }
}

macro_rules! folds {
    ($($fold:ident $method:ident from $start:ident by $step:ident),*) => {$(
        impl<M: ConstModulus> $fold for Fp<M> {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                let start = Self::from_residue(Self::ARITHMETIC.$start());
                items.fold(start, |a, b| a.$step(&b))
            }
        }

        impl<'a, M: ConstModulus> $fold<&'a Self> for Fp<M> {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    )*};
}
folds!(Sum sum from zero by plus, Product product from one by times);

impl<M: ConstModulus> Clone for Fp<M> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ConstModulus> Copy for Fp<M> {}

impl<M: ConstModulus> Default for Fp<M> {
    /// Zero.
    #[inline]
    fn default() -> Self {
        Self::from_residue(Self::ARITHMETIC.zero())
    }
}

impl<M: ConstModulus> PartialEq for Fp<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.bare() == other.bare()
    }
}

impl<M: ConstModulus> Eq for Fp<M> {}

impl<M: ConstModulus> PartialOrd for Fp<M> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<M: ConstModulus> Ord for Fp<M> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ring().compare(self.bare(), other.bare())
    }
}

impl<M: ConstModulus> Hash for Fp<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        encoding::with_number(self.ring(), self.bare(), |number| number.hash(state));
    }
}

impl<M: ConstModulus> ConstantTimeEq for Fp<M> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.bare().ct_eq(other.bare())
    }
}

impl<M: ConstModulus> ConditionallySelectable for Fp<M> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        a.with(ElemOf::<M>::conditional_select(a.bare(), b.bare(), choice))
    }
}

#[cfg(feature = "zeroize")]
impl<M: ConstModulus> zeroize::DefaultIsZeroes for Fp<M> {}
