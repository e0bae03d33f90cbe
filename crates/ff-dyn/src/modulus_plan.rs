//! [`ModulusPlan`]: roots modulo any M, for one n.

use std::fmt;
use std::sync::Arc;

use ff_core::{Integer, Observer};
use rth_root::modular::{self, Solutions};

use crate::error::Error;
use crate::input::Value;
use crate::modulus::Modulus;

/// The n-th roots modulo one M, with what they share computed ahead. It is to a [`Modulus`] what a
/// [`Plan`](crate::Plan) is to a field.
///
/// ```
/// let squares = "2^100".parse::<ff_dyn::Modulus>()?.plan(2)?;
/// assert_eq!(squares.root("3^2")?, Some(3.into()));
///
/// // These are too many to list.
/// assert_eq!(squares.count(0)?, "2^50".parse()?);
/// assert_eq!(squares.solve(0)?.iter().take(3).count(), 3);
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct ModulusPlan {
    pub(crate) modulus: Modulus,
    pub(crate) plan: Arc<modular::Plan>,
}

impl ModulusPlan {
    /// The root of `a`, as [`Modulus::root`] chooses it.
    ///
    /// # Errors
    /// Those of [`Modulus::root`].
    pub fn root<'a>(&self, a: impl Into<Value<'a>>) -> Result<Option<Integer>, Error> {
        self.root_with(a, &mut ())
    }

    /// [`root`](Self::root), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), or it was cancelled.
    pub fn root_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        Ok(self.plan.root_with(self.modulus.element(a)?, observer)?)
    }

    /// Every root of `a`, sorted. [`solve`](Self::solve) has no limit on their number.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve), or there are too many to list.
    pub fn roots<'a>(&self, a: impl Into<Value<'a>>) -> Result<Vec<Integer>, Error> {
        self.roots_with(a, &mut ())
    }

    /// [`roots`](Self::roots), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), or it was cancelled.
    pub fn roots_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Error> {
        Ok(self.plan.roots_with(self.modulus.element(a)?, observer)?)
    }

    /// How many roots `a` has.
    ///
    /// # Errors
    /// Those of [`Modulus::element`].
    pub fn count<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.count_with(a, &mut ())
    }

    /// [`count`](Self::count), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`count`](Self::count), or it was cancelled.
    pub fn count_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        Ok(self.plan.count_with(self.modulus.element(a)?, observer)?)
    }

    /// Every root of `a`, as a set that is counted or walked through without being listed.
    ///
    /// # Errors
    /// Those of [`root`](Self::root); or, for a prime p of M, gcd(n, p-1) is too hard to factor.
    pub fn solve<'a>(&self, a: impl Into<Value<'a>>) -> Result<Solutions, Error> {
        self.solve_with(a, &mut ())
    }

    /// [`solve`](Self::solve), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve), or it was cancelled.
    pub fn solve_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Solutions, Error> {
        Ok(self.plan.solve_with(self.modulus.element(a)?, observer)?)
    }
}

impl fmt::Debug for ModulusPlan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ModulusPlan")
            .field("modulus", &self.modulus)
            .finish_non_exhaustive()
    }
}
