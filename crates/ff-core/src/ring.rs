//! The [`Ring`] trait.

use core::cmp::Ordering;
use core::fmt::Debug;

#[cfg(feature = "alloc")]
use crate::Integer;
use crate::internal::{Lanes, LanesMut, words};
use crate::{Error, NotInvertible, Number, encoding, power};

/// A finite commutative ring: a field, or the integers modulo a number that may be composite.
///
/// A ring is a value and its elements are plain data, so every operation hangs on the ring:
/// `ring.mul(&a, &b)`. Elements are numbered from 0 to `order - 1`: a residue by its least
/// value, and an element of F_{p^k} by the sum of c_i p^i. Large numbers are slices of 64-bit
/// words, the least significant first.
///
/// An element means something only to the ring that made it. Given to another ring it yields an
/// unspecified element or an error, but no panic, hang or undefined behaviour.
///
/// Operations on two slices stop at the end of the shorter one. Everything is variable-time
/// unless [`ct`](crate::ct) says otherwise.
///
/// ```
/// use ff_core::{PrimeField64, Ring};
///
/// /// The value at `x` of a polynomial, given from the constant term up, over any ring.
/// fn horner<R: Ring>(ring: &R, poly: &[R::Elem], x: &R::Elem) -> R::Elem {
///     poly.iter().rfold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, x), c))
/// }
///
/// let f = PrimeField64::new(13)?;
/// let poly = [1, 0, 1].map(|c| f.from_u64(c));
/// assert!(f.is_zero(&horner(&f, &poly, &f.from_u64(5)))); // 5^2 + 1 = 2 * 13
/// # Ok::<(), ff_core::Error>(())
/// ```
pub trait Ring: Clone + Debug + Send + Sync {
    /// An element. Two elements of one ring are equal exactly when `==` says so.
    type Elem: Clone + Debug + Eq + Send + Sync;

    /// The number of elements, with no leading zero word.
    fn order(&self) -> &[u64];

    /// The characteristic, with no leading zero word.
    ///
    /// The default works it out from the order and the number of -1, and keeps a few words for each
    /// order until the process ends. An override saves that look-up. An extension field needs one,
    /// here and for [`degree`](Self::degree), if there is no `alloc`, or if its `one`, `neg` or
    /// `to_words` leads back to these methods.
    fn characteristic(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        if let Some((p, _)) = crate::characteristic::of_extension(self) {
            return p;
        }
        self.order()
    }

    /// The k for which the order is the k-th power of the characteristic. The default works it out
    /// as [`characteristic`](Self::characteristic) does.
    fn degree(&self) -> usize {
        #[cfg(feature = "alloc")]
        if let Some((_, k)) = crate::characteristic::of_extension(self) {
            return k;
        }
        1
    }

    /// The additive identity.
    fn zero(&self) -> Self::Elem;

    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;

    /// The sum of `n` ones. For the element *numbered* `n`, see [`from_words`](Self::from_words).
    fn from_u64(&self, n: u64) -> Self::Elem;

    /// The element with this number, or `None` if the number is not below the order.
    fn from_words(&self, number: &[u64]) -> Option<Self::Elem>;

    /// Writes the number of `a`, padded with zeros or cut to the length of `number`.
    /// It takes `order().len()` words.
    fn to_words(&self, a: &Self::Elem, number: &mut [u64]);

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `1 / a`, at the cost of a GCD.
    ///
    /// # Errors
    /// `a` is zero, or shares a factor with a composite modulus. The error holds that factor.
    fn try_inv(&self, a: &Self::Elem) -> Result<Self::Elem, NotInvertible>;

    /// `-a`.
    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `a + a`.
    #[inline]
    fn double(&self, a: &Self::Elem) -> Self::Elem {
        self.add(a, a)
    }

    /// `a * a`.
    #[inline]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    /// `a` to the power 2^n, by `n` squarings.
    #[inline]
    fn square_n(&self, a: &Self::Elem, n: usize) -> Self::Elem {
        (0..n).fold(a.clone(), |power, _| self.square(&power))
    }

    /// `a` to the power `exponent`, by an addition chain: one squaring a bit. 0^0 is 1.
    fn pow(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        power::by_chain(self, a, exponent)
    }

    /// `a` to the power of any integer. A negative one is a power of the inverse.
    ///
    /// It needs the feature `alloc`.
    ///
    /// # Errors
    /// The exponent is negative, and `a` has no inverse.
    #[cfg(feature = "alloc")]
    fn pow_integer(&self, a: &Self::Elem, exponent: &Integer) -> Result<Self::Elem, NotInvertible> {
        if exponent.is_negative() {
            Ok(self.pow(&self.try_inv(a)?, &exponent.to_words()))
        } else {
            Ok(self.pow(a, &exponent.to_words()))
        }
    }

    /// Whether `a` is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is 1.
    #[inline]
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// Whether `a` is well formed for this ring. An element of another ring may pass by chance.
    #[inline]
    fn contains(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// Orders two elements by their numbers.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        encoding::with_number(self, a, |a| {
            encoding::with_number(self, b, |b| words::compare(a, b))
        })
    }

    /// The sum of `n` ones, or its negative.
    fn from_i64(&self, n: i64) -> Self::Elem {
        let magnitude = self.from_u64(n.unsigned_abs());
        if n < 0 {
            self.neg(&magnitude)
        } else {
            magnitude
        }
    }

    /// The element that `n` stands for. In a ring of degree 1 any integer is reduced. In an
    /// extension field `n` is an element's number, and `-n` is the negative of that element.
    ///
    /// It needs the feature `alloc`.
    ///
    /// # Errors
    /// [`Error::Unreduced`] in an extension field, if `|n|` is not below the order.
    #[cfg(feature = "alloc")]
    fn from_integer(&self, n: &Integer) -> Result<Self::Elem, Error> {
        encoding::from_integer(self, n)
    }

    /// The number of `a`.
    ///
    /// It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    fn to_integer(&self, a: &Self::Elem) -> Integer {
        encoding::with_number(self, a, |number| Integer::from_words(number))
    }

    /// The element whose number is `text`, in decimal or `0x` hexadecimal. Needs no allocator.
    ///
    /// # Errors
    /// [`Error::NotANumber`], or [`Error::Unreduced`] if the number is not below the order.
    fn parse(&self, text: &str) -> Result<Self::Elem, Error> {
        encoding::parse(self, text)
    }

    /// The number of `a`, for printing with `{}` or `{:x}`.
    fn display<'a>(&'a self, a: &'a Self::Elem) -> Number<'a, Self> {
        Number::new(self, a)
    }

    /// The element whose number is `bytes`, the least significant first.
    ///
    /// # Errors
    /// [`Error::Unreduced`] if the number is not below the order.
    fn from_le_bytes(&self, bytes: &[u8]) -> Result<Self::Elem, Error> {
        encoding::from_bytes(self, bytes.iter())
    }

    /// The element whose number is `bytes`, the most significant first.
    ///
    /// # Errors
    /// [`Error::Unreduced`] if the number is not below the order.
    fn from_be_bytes(&self, bytes: &[u8]) -> Result<Self::Elem, Error> {
        encoding::from_bytes(self, bytes.iter().rev())
    }

    /// Fills `bytes` with the number of `a`, the least significant byte first.
    ///
    /// # Errors
    /// [`Error::BufferTooShort`] unless `bytes` can hold every element of the ring.
    fn to_le_bytes(&self, a: &Self::Elem, bytes: &mut [u8]) -> Result<(), Error> {
        encoding::to_le_bytes(self, a, bytes)
    }

    /// Fills `bytes` with the number of `a`, the most significant byte first.
    ///
    /// # Errors
    /// [`Error::BufferTooShort`] unless `bytes` can hold every element of the ring.
    fn to_be_bytes(&self, a: &Self::Elem, bytes: &mut [u8]) -> Result<(), Error> {
        self.to_le_bytes(a, bytes).map(|()| bytes.reverse())
    }

    /// The element whose number is `value`, or `None` if that is not below the order. It needs the
    /// feature `crypto-bigint-0_7`.
    #[cfg(feature = "crypto-bigint-0_7")]
    fn from_uint<const L: usize>(&self, value: &crypto_bigint::Uint<L>) -> Option<Self::Elem> {
        crate::uint::to_element(self, value)
    }

    /// The number of `a`, or `None` unless a `Uint<L>` can hold that of every element. It needs the
    /// feature `crypto-bigint-0_7`.
    #[cfg(feature = "crypto-bigint-0_7")]
    fn to_uint<const L: usize>(&self, a: &Self::Elem) -> Option<crypto_bigint::Uint<L>> {
        crate::uint::from_element(self, a)
    }

    /// `a[i] += b[i]`.
    fn add_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.add(a, b));
    }

    /// `a[i] -= b[i]`.
    fn sub_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.sub(a, b));
    }

    /// `a[i] *= b[i]`.
    fn mul_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.mul(a, b));
    }

    /// Squares each element `n` times.
    fn square_slice(&self, a: &mut [Self::Elem], n: usize) {
        a.iter_mut().for_each(|a| *a = self.square_n(a, n));
    }

    /// `a[i] *= c`.
    fn scale_slice(&self, a: &mut [Self::Elem], c: &Self::Elem) {
        a.iter_mut().for_each(|a| *a = self.mul(a, c));
    }

    /// `a[i] += c * b[i]`.
    fn add_scaled_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem], c: &Self::Elem) {
        for (a, b) in a.iter_mut().zip(b) {
            *a = self.add(a, &self.mul(b, c));
        }
    }

    /// Raises each element to the power `exponent`.
    fn pow_slice(&self, a: &mut [Self::Elem], exponent: &[u64]) {
        a.iter_mut().for_each(|a| *a = self.pow(a, exponent));
    }

    /// The sum of `a[i] * b[i]`. The fields of this crate reduce it once, not once a term.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let products = a.iter().zip(b).map(|(a, b)| self.mul(a, b));
        products.fold(self.zero(), |sum, product| self.add(&sum, &product))
    }

    /// Brings a caller's element to the form that `==` can be trusted on. Only some types of other
    /// crates have another. Every method here takes any form, and gives this one.
    #[doc(hidden)]
    #[inline]
    fn normalise(&self, _a: &mut Self::Elem) {}

    /// A cheap digest for look-up tables: equal elements have equal ones. Its bits are not mixed.
    #[doc(hidden)]
    fn fingerprint(&self, a: &Self::Elem) -> u64 {
        encoding::with_number(self, a, |number| words::fold(number))
    }

    /// The stored words of a word-sized prime field: x is stored as x * R mod p, in `0..p`, where
    /// R is the stored form of 1.
    #[doc(hidden)]
    #[inline]
    fn lanes<'a>(&self, _a: &'a [Self::Elem]) -> Lanes<'a> {
        Lanes::None
    }

    /// As [`lanes`](Self::lanes). The caller leaves each word in `0..p`.
    #[doc(hidden)]
    #[inline]
    fn lanes_mut<'a>(&self, _a: &'a mut [Self::Elem]) -> LanesMut<'a> {
        LanesMut::None
    }

    /// Writes `a` as `degree()` integers below the characteristic, of `characteristic().len()`
    /// words each, in whatever scaling [`reduce_lifted`](Self::reduce_lifted) undoes. An
    /// extension field must override both, or make `can_lift` false.
    #[doc(hidden)]
    fn lift(&self, a: &Self::Elem, lifted: &mut [u64]) {
        self.to_words(a, lifted);
    }

    /// The sum of products `a * b`, given the same sum of `lift(a) * lift(b)` as polynomials over
    /// the integers: `2 * degree() - 1` nonnegative integers of equal length, side by side.
    #[doc(hidden)]
    fn reduce_lifted(&self, sum: &[u64]) -> Self::Elem {
        encoding::reduce_words(self, sum)
    }

    /// Whether [`lift`](Self::lift) and [`reduce_lifted`](Self::reduce_lifted) work.
    #[doc(hidden)]
    fn can_lift(&self) -> bool {
        self.degree() == 1
    }

    /// Lets a ring multiply polynomials its own way. If it does, it overwrites all
    /// `a.len() + b.len() - 1` coefficients of `product` and returns true.
    #[doc(hidden)]
    #[inline]
    fn convolve(&self, _a: &[Self::Elem], _b: &[Self::Elem], _product: &mut [Self::Elem]) -> bool {
        false
    }
}

/// The items of [`Ring`] that are the same for the integers modulo any number.
macro_rules! degree_one_items {
    () => {
        #[inline]
        fn characteristic(&self) -> &[u64] {
            self.order()
        }

        #[inline]
        fn degree(&self) -> usize {
            1
        }
    };
}
pub(crate) use degree_one_items;
