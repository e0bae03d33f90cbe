//! [`Field`]: how one is made, and what it says of itself.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use ff_core::{Integer, Observer};

use crate::Integers;
use crate::definition::{Definition, checked_degree};
use crate::error::Error;
use crate::input::{Polynomial, Value};
use crate::plans::Plans;
use crate::text;

/// The finite field F_q, with q = p^k.
///
/// It parses from a prime (`"2^255 - 19"`), from `p^k`, or from one of [`ff_core::named::NAMES`],
/// any of them perhaps inside `GF( )`, where q may also be written out. It prints as `p` or `p^k`.
/// Two fields are equal if they have the same p and the same modulus.
///
/// A field and its clones keep the last 32 plans for roots and the last 8 for curves, each kind
/// within about 128 MiB, or else only its newest.
///
/// ```
/// use ff_dyn::Field;
///
/// let f: Field = "GF(49)".parse()?;
/// assert_eq!((f.characteristic(), f.degree(), f.order()), (&7.into(), 2, &49.into()));
/// assert_eq!(f.root(2, "-1")?, Some(f.element("z")?));
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    pub(crate) definition: Arc<Definition>,
    pub(crate) plans: Arc<Plans>,
}

impl Field {
    /// F_{p^k}, with the default modulus if k is above 1. It tests `p`: with certainty below 2^64,
    /// and by Baillie-PSW above.
    ///
    /// # Errors
    /// `p` is not a prime, `k` is 0, or either is past its limit.
    pub fn new(p: impl Into<Integer>, k: usize) -> Result<Self, Error> {
        Self::new_with(p, k, None, &mut ())
    }

    /// [`new`](Self::new), with an optional `modulus` as in [`with_modulus`](Self::with_modulus),
    /// and with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`new`](Self::new) and [`with_modulus`](Self::with_modulus), or it was cancelled.
    pub fn new_with(
        p: impl Into<Integer>,
        k: usize,
        modulus: Option<Polynomial>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::of_degree(&p.into(), k, modulus, observer)
    }

    pub(crate) fn of_degree(
        p: &Integer,
        k: usize,
        modulus: Option<Polynomial>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let prime_field = Definition::prime(p, checked_degree(&k.into())?, observer)?;
        let modulus = modulus.map(|given| text::modulus(&prime_field, given, k, observer));
        let definition = prime_field.extend(k, modulus.transpose()?, observer)?;
        Ok(Self::alone(definition))
    }

    /// The field that `text` names, as F_p\[z\]/(`modulus`). In characteristic 2 the modulus may
    /// also be written as its bits. Its letter is then a name for z, and `"conway"` is Conway's
    /// polynomial, as in Sage, Magma, GAP and galois.
    ///
    /// ```
    /// use ff_dyn::Field;
    ///
    /// let aes = Field::with_modulus("2^8", "z^8 + z^4 + z^3 + z + 1")?;
    /// assert_eq!(aes, Field::with_modulus("2^8", "0x11b")?);
    /// assert_eq!(aes.root(-1, 0x53)?, Some(0xca.into()));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// `text` names no field, or the modulus is not monic, of degree k and irreducible.
    pub fn with_modulus<'a>(text: &str, modulus: impl Into<Polynomial<'a>>) -> Result<Self, Error> {
        Self::parse_with(text, Some(modulus.into()), &mut ())
    }

    /// The field that `text` names, with an optional `modulus`, and progress and cancellation.
    ///
    /// # Errors
    /// Those of [`with_modulus`](Self::with_modulus), or it was cancelled.
    pub fn parse_with(
        text: &str,
        modulus: Option<Polynomial>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        text::field(text, modulus, observer).map(Self::alone)
    }

    fn alone(definition: Definition) -> Self {
        Self {
            definition: Arc::new(definition),
            plans: Arc::new(Plans::new()),
        }
    }

    /// The same field, which reads the integers in all text in one way, and so gives no
    /// [`Warning`](crate::Warning) of them. A number that is not text stays an element's number.
    ///
    /// ```
    /// use ff_dyn::{Field, Integers};
    ///
    /// let aes = Field::with_modulus("2^8", "0x11b")?;
    /// assert_eq!(aes.reading(Integers::Elements).element("0x57 * 0x83")?, 0xc1.into());
    /// assert_eq!(aes.reading(Integers::ModP).element("0x57 * 0x83")?, 1.into());
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    #[must_use]
    pub fn reading(&self, integers: Integers) -> Self {
        let mut field = self.clone();
        Arc::make_mut(&mut field.definition).notation.integers = Some(integers);
        field
    }

    /// The same field with no plan kept, so that a trace shows every step.
    #[doc(hidden)]
    pub fn without_plans(&self) -> Self {
        let mut field = self.clone();
        field.plans = Arc::new(Plans::new());
        field
    }

    /// q, the number of elements.
    pub fn order(&self) -> &Integer {
        &self.definition.order
    }

    /// p.
    pub fn characteristic(&self) -> &Integer {
        &self.definition.characteristic
    }

    /// k.
    pub fn degree(&self) -> usize {
        self.definition.degree()
    }

    /// The k + 1 coefficients of the modulus from the constant term up, or `None` in a prime field.
    pub fn modulus(&self) -> Option<&[Integer]> {
        self.definition.modulus.as_deref()
    }

    /// The number of the element that `a` stands for.
    ///
    /// ```
    /// use ff_dyn::Field;
    ///
    /// assert_eq!(Field::new(13, 1)?.element(-1)?, 12.into());
    /// assert_eq!(Field::new(2, 8)?.element("z^8")?, 0x1b.into());
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// The text is malformed or past a limit, or in an extension the number is not below q.
    pub fn element<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        text::element(&self.definition, "value", a.into())
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, None, &mut ())
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.definition == other.definition
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(formatter, "{}", self.characteristic()),
            k => write!(formatter, "{}^{k}", self.characteristic()),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match text::show_modulus(&self.definition) {
            Some(modulus) => write!(formatter, "Field({self}, {modulus})"),
            None => write!(formatter, "Field({self})"),
        }
    }
}
