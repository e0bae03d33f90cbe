//! An element beside a reference to its ring.

use core::ops::Deref;

use super::operators::number;
use crate::{Error, Ring};

/// An element that borrows its ring, and so has operators. It suits every ring and field: one
/// chosen at run time, an extension, or your own.
///
/// It dereferences to the bare element, so `&x` serves wherever an algorithm takes one. An `i64`
/// operand is that many ones, as in [`Ring::from_i64`].
///
/// ```
/// use ff_core::{Element, Field, PrimeField64};
///
/// let field = PrimeField64::new(103)?;
/// let [x, b] = [10, 7].map(|n| Element::from_i64(&field, n));
/// let y_squared = x.pow(3) - 3 * x + b;
/// assert_eq!(y_squared.to_string(), "50");
/// assert_eq!(field.legendre(&y_squared), 1);
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// # Panics
/// `/` panics if the divisor has no inverse, as it does for Rust's integers: for one that comes
/// from outside, use [`inv`](Self::inv). An operator also panics if its operands are in two rings:
/// ones that differ in their order, or in the modulus of an extension.
pub struct Element<'a, R: Ring> {
    ring: &'a R,
    bare: R::Elem,
}

impl<'a, R: Ring> Element<'a, R> {
    /// `a`, which is an element of `ring`.
    #[inline]
    pub fn new(ring: &'a R, mut a: R::Elem) -> Self {
        ring.normalise(&mut a);
        Self { ring, bare: a }
    }

    /// The sum of `n` ones, or its negative.
    #[inline]
    pub fn from_i64(ring: &'a R, n: i64) -> Self {
        Self::new(ring, ring.from_i64(n))
    }

    /// The element whose number is `text`, in decimal or `0x` hexadecimal. A `-` before it gives
    /// the negative of that element.
    ///
    /// # Errors
    /// Those of [`Ring::parse`].
    pub fn parse(ring: &'a R, text: &str) -> Result<Self, Error> {
        let bare = match text.strip_prefix('-') {
            Some(number) => ring.neg(&ring.parse(number)?),
            None => ring.parse(text)?,
        };
        Ok(Self::new(ring, bare))
    }

    /// The ring.
    #[inline]
    pub fn ring(&self) -> &'a R {
        self.ring
    }

    /// The bare element.
    #[inline]
    pub fn into_inner(self) -> R::Elem {
        self.bare
    }

    #[inline]
    fn bare(&self) -> &R::Elem {
        &self.bare
    }

    #[inline]
    fn with(&self, bare: R::Elem) -> Self {
        Self::new(self.ring, bare)
    }

    #[inline]
    #[track_caller]
    fn operand<'b>(&self, other: &'b Self) -> &'b R::Elem {
        assert!(self.shares_ring(other), "the operands are in two rings");
        &other.bare
    }

    #[inline]
    fn shares_ring(&self, other: &Self) -> bool {
        core::ptr::eq(self.ring, other.ring) || are_alike(self.ring, other.ring)
    }
}

/// Whether two rings have the same order, and the same z^k, which fixes an extension's modulus.
fn are_alike<R: Ring>(a: &R, b: &R) -> bool {
    let top = |ring: &R| {
        let z = ring.from_words(ring.characteristic())?;
        Some(ring.pow(&z, &[ring.degree() as u64]))
    };
    a.order() == b.order() && top(a) == top(b)
}

number!(['a, R: Ring] Element<'a, R>);

impl<R: Ring> Deref for Element<'_, R> {
    type Target = R::Elem;

    #[inline]
    fn deref(&self) -> &R::Elem {
        &self.bare
    }
}

impl<R: Ring> Clone for Element<'_, R> {
    #[inline]
    fn clone(&self) -> Self {
        self.with(self.bare.clone())
    }
}

impl<R: Ring<Elem: Copy>> Copy for Element<'_, R> {}

impl<R: Ring> PartialEq for Element<'_, R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.shares_ring(other) && self.bare == other.bare
    }
}

impl<R: Ring> Eq for Element<'_, R> {}
