//! How a job is done.

use std::str::FromStr;

use ff_core::Integer;

use crate::error::Error;
use crate::input::{Kept, Value};

/// Which of the two methods does the work. It parses from `auto` or `sze`, in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest deterministic way.
    #[default]
    Auto,
    /// The algorithms of Sze's paper, which send their steps to the observer. For its bounds on the
    /// time as well, see [`Options::strict`].
    Sze,
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim() {
            name if name.eq_ignore_ascii_case("auto") => Ok(Self::Auto),
            name if name.eq_ignore_ascii_case("sze") => Ok(Self::Sze),
            _ => Err(Error::input("write auto or sze").about("method", text)),
        }
    }
}

/// The choices that a `_with` function takes. A job ignores those that it has no use for.
///
/// ```
/// use ff_dyn::{Field, Options};
///
/// let f: Field = "2^127 - 1".parse()?;
/// let options = Options::new().factors([649657u64, 77158673929]);
/// assert_eq!(f.generator_with(&options, &mut ())?, 43.into());
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) factors: Vec<Integer>,
    pub(crate) strict: bool,
    /// Each order, with its root of unity.
    pub(crate) unity: Vec<[Kept; 2]>,
}

impl Options {
    /// The method `auto`, and no known factors.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the primes that are known to divide q - 1, or for a [`Modulus`](crate::Modulus) some
    /// divisors of M. Only those that are hard to find are needed.
    #[must_use]
    pub fn factors(self, primes: impl IntoIterator<Item: Into<Integer>>) -> Self {
        let factors = primes.into_iter().map(Into::into).collect();
        Self { factors, ..self }
    }

    /// What [`factors`](Self::factors) has set.
    #[doc(hidden)]
    pub fn known_factors(&self) -> &[Integer] {
        &self.factors
    }

    /// Sets whether the method `sze` keeps within the paper's bounds, and refuses where it cannot:
    /// see [`rth_root::sze::Options::strict`]. It has the constructions of
    /// [`ec_nroot::sze::options`]. With the method `auto` it is an error.
    ///
    /// ```
    /// use ff_dyn::{Field, Method, Options, Remedy};
    ///
    /// let f: Field = "998244353".parse()?;
    /// let strict = Options::new().method(Method::Sze).strict(true);
    /// let refusal = f.generator_with(&strict, &mut ()).unwrap_err();
    /// assert_eq!(refusal.remedy(), Some(Remedy::GiveUnity));
    /// let generator = f.generator_with(&strict.unity(7 * 17, 470355006), &mut ())?;
    /// assert_eq!(f.order_of(generator)?, 998244352.into());
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Supplies the method `sze` with one more root of unity, of exact order `order`. The job
    /// checks it. With the method `auto` it is an error.
    #[must_use]
    pub fn unity<'a>(mut self, order: impl Into<Value<'a>>, value: impl Into<Value<'a>>) -> Self {
        self.unity.push([order.into(), value.into()].map(Kept::new));
        self
    }

    /// The known factors, for a job that the paper has no method for.
    pub(crate) fn factors_for_auto(&self) -> Result<&[Integer], Error> {
        match self.method {
            Method::Auto if self.strict || !self.unity.is_empty() => Err(Error::input(
                "strict and unity are options of the method sze; choose it, or leave them out",
            )),
            Method::Auto => Ok(&self.factors),
            Method::Sze => Err(Error::input(
                "the method sze works only in a field, and finds no order or logarithm; use auto",
            )),
        }
    }
}
