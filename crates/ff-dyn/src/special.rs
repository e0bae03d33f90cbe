//! Nonresidues, roots of unity and generators.

use ff_core::{Integer, Observer};

use crate::error::Error;
use crate::field::Field;
use crate::input::Value;
use crate::options::Options;
use crate::text;
use crate::typed::Special;

/// Elements that are asked for by a property of their order.
impl Field {
    /// An element that is no `r`-th power. In a prime field it is the least.
    ///
    /// # Errors
    /// `r` is 1, or does not divide q - 1.
    pub fn nonresidue<'a>(&self, r: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.nonresidue_with(r, &Options::new(), &mut ())
    }

    /// [`nonresidue`](Self::nonresidue), by either method, with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`nonresidue`](Self::nonresidue), a limit of the method, or it was cancelled.
    pub fn nonresidue_with<'a>(
        &self,
        r: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let wanted = Special::Nonresidue(text::integer("r", r.into())?);
        self.special(&wanted, options, observer)
    }

    /// A root of unity of exact order `n`.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(998244353, 1)?;
    /// assert_eq!(f.unity("2^23")?, f.element("3^119")?);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// `n` does not divide q - 1, or is too hard to factor.
    pub fn unity<'a>(&self, n: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.unity_with(n, &Options::new(), &mut ())
    }

    /// [`unity`](Self::unity), by either method, with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`unity`](Self::unity), a wrong factor, a limit of the method, or it was cancelled.
    pub fn unity_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let wanted = Special::Unity(text::integer("n", n.into())?);
        self.special(&wanted, options, observer)
    }

    /// A generator of the multiplicative group. In a prime field it is the least.
    ///
    /// # Errors
    /// q - 1 is too hard to factor.
    pub fn generator(&self) -> Result<Integer, Error> {
        self.generator_with(&Options::new(), &mut ())
    }

    /// [`generator`](Self::generator), by either method, with known factors, progress and
    /// cancellation.
    ///
    /// # Errors
    /// Those of [`generator`](Self::generator), a wrong factor, a limit of the method, or it was
    /// cancelled.
    pub fn generator_with(
        &self,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let options = &options.with_named_primes(self.characteristic());
        self.special(&Special::Generator, options, observer)
    }

    fn special(
        &self,
        wanted: &Special,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let (typed, paper) = (&self.definition.typed, options.for_paper(&self.definition)?);
        typed.special(wanted, &options.factors, paper.as_ref(), observer)
    }
}
