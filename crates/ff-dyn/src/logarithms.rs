//! Orders and discrete logarithms in a field.

use ff_core::{Integer, Observer};

use crate::error::Error;
use crate::field::Field;
use crate::input::Value;
use crate::options::Options;
use crate::text;

/// Orders and logarithms. They have only the method `auto`.
impl Field {
    /// The multiplicative order of `a`. It factors only as much of q - 1 as it needs.
    ///
    /// # Errors
    /// `a` is malformed or zero, or that part of q - 1 is too hard to factor.
    pub fn order_of<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.order_of_with(a, &Options::new(), &mut ())
    }

    /// [`order_of`](Self::order_of), with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`order_of`](Self::order_of), a wrong factor, or it was cancelled.
    pub fn order_of_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let options = options.with_named_primes(self.characteristic());
        let (a, factors) = (self.element(a)?, options.factors_for_auto()?);
        self.definition.typed.order_of(&a, factors, observer)
    }

    /// The least x from 0 with `base`^x = `a`, or `None`.
    ///
    /// ```
    /// let f = ff_dyn::Field::new(103, 1)?;
    /// assert_eq!(f.log(5, 17)?, Some(70.into()));
    /// assert_eq!((f.order_of(8)?, f.log(8, 5)?), (17.into(), None));
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`order_of`](Self::order_of) for the base, or a prime of that order is past
    /// [`rth_root::MAX_BASE_ORDER_PRIME`].
    pub fn log<'a>(
        &self,
        base: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Option<Integer>, Error> {
        self.log_with(base, a, &Options::new(), &mut ())
    }

    /// [`log`](Self::log), with known factors, progress and cancellation.
    ///
    /// # Errors
    /// Those of [`log`](Self::log), a wrong factor, or it was cancelled.
    pub fn log_with<'a>(
        &self,
        base: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        let base = text::element(&self.definition, "base", base.into())?;
        let options = options.with_named_primes(self.characteristic());
        let (a, factors) = (self.element(a)?, options.factors_for_auto()?);
        self.definition.typed.log(&base, &a, factors, observer)
    }
}
