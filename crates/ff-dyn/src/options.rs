//! How a job is done.

use std::str::FromStr;

use ff_core::Integer;

use crate::error::Error;

/// Which of the two methods does the work. It parses from `auto` or `sze`, in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest deterministic way.
    #[default]
    Auto,
    /// Sze's paper, as written. It sends its steps to the observer.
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

    /// The known factors, for a job that the paper has no method for.
    pub(crate) fn factors_for_auto(&self) -> Result<&[Integer], Error> {
        match self.method {
            Method::Auto => Ok(&self.factors),
            Method::Sze => Err(Error::input(
                "the method sze works only in a field, and finds no order or logarithm; use auto",
            )),
        }
    }
}
