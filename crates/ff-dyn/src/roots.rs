//! n-th roots.

use std::fmt;
use std::sync::Arc;

use ff_core::{Integer, Observer, Progress};

use crate::definition::Definition;
use crate::error::Error;
use crate::field::Field;
use crate::input::Value;
use crate::options::Options;
use crate::text;
use crate::typed::AnyPlan;

/// The values between two reports of progress. They fill the SIMD kernels and stay in the cache.
const BLOCK: usize = 4096;

/// Roots. n is any nonzero integer, and a negative n asks for a root of 1/a. Each of these finds
/// the [`Plan`] for n among those that the field keeps, or makes it.
impl Field {
    /// An `n`-th root of `a`, or `None`. Where there are at most 256 it is the least, and
    /// otherwise a fixed one.
    ///
    /// ```
    /// let f: ff_dyn::Field = "2^255 - 19".parse()?;
    /// assert_eq!(f.root(2, "2^256 - 2")?, Some(6.into()));
    /// assert_eq!(f.root(2, 2)?, None);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`plan`](Self::plan) and [`element`](Self::element).
    pub fn root<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Option<Integer>, Error> {
        self.plan(n)?.root(a)
    }

    /// Every `n`-th root of `a`, sorted.
    ///
    /// # Errors
    /// Those of [`plan`](Self::plan) and [`Plan::roots`].
    pub fn roots<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Vec<Integer>, Error> {
        self.plan(n)?.roots(a)
    }

    /// How many `n`-th roots `a` has, even where they are too many to list.
    ///
    /// ```
    /// let f: ff_dyn::Field = "goldilocks".parse()?;
    /// assert_eq!(f.count("2^32", 1)?, "2^32".parse()?);
    /// # Ok::<(), ff_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`root`](Self::root).
    pub fn count<'a>(
        &self,
        n: impl Into<Value<'a>>,
        a: impl Into<Value<'a>>,
    ) -> Result<Integer, Error> {
        self.plan(n)?.count(a)
    }

    /// The [`root`](Self::root) of each of `values`, taken in SIMD blocks.
    ///
    /// # Errors
    /// Those of [`root`](Self::root).
    pub fn root_many<'a>(
        &self,
        n: impl Into<Value<'a>>,
        values: impl IntoIterator<Item: Into<Value<'a>>>,
    ) -> Result<Vec<Option<Integer>>, Error> {
        self.plan(n)?.root_many(values)
    }

    /// The plan for `n`-th roots, by the method `auto`.
    ///
    /// # Errors
    /// `n` is 0, or needs a discrete logarithm past [`rth_root::MAX_LOGARITHM_PRIME`].
    pub fn plan<'a>(&self, n: impl Into<Value<'a>>) -> Result<Plan, Error> {
        self.plan_with(n, &Options::new(), &mut ())
    }

    /// [`plan`](Self::plan), by either method, with progress and cancellation. The steps that
    /// went into a plan that is kept are not traced again.
    ///
    /// # Errors
    /// Those of [`plan`](Self::plan), or of [`rth_root::sze::Plan::new`]; or it was cancelled.
    pub fn plan_with<'a>(
        &self,
        n: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Plan, Error> {
        self.plan_for(n.into(), options, observer)
    }

    fn plan_for(
        &self,
        n: Value,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Plan, Error> {
        let (field, n) = (&self.definition, text::integer("n", n)?);
        Ok(Plan {
            typed: self.plans.roots(field, &n, options, observer)?,
            field: field.clone(),
        })
    }
}

/// The n-th roots of one field, by one method, with what they share computed ahead.
///
/// ```
/// let cube = "13".parse::<ff_dyn::Field>()?.plan(3)?;
/// assert_eq!(cube.root_many(1..=2)?, [Some(1.into()), None]);
/// assert_eq!(cube.roots_per_power(), 3.into());
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan {
    field: Arc<Definition>,
    typed: Arc<dyn AnyPlan>,
}

impl Plan {
    /// The root of `a`, as [`Field::root`] chooses it.
    ///
    /// # Errors
    /// Those of [`Field::element`].
    pub fn root<'a>(&self, a: impl Into<Value<'a>>) -> Result<Option<Integer>, Error> {
        self.root_with(a, &mut ())
    }

    /// [`root`](Self::root), with progress, cancellation and the paper's steps.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), or it was cancelled.
    pub fn root_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        self.typed.root(&self.element(a.into())?, observer)
    }

    /// Every root of `a`, sorted.
    ///
    /// # Errors
    /// Those of [`Field::element`], or there are more than [`rth_root::MAX_LISTED_ROOTS`].
    pub fn roots<'a>(&self, a: impl Into<Value<'a>>) -> Result<Vec<Integer>, Error> {
        self.roots_with(a, &mut ())
    }

    /// [`roots`](Self::roots), with progress, cancellation and the paper's steps.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), or it was cancelled.
    pub fn roots_with<'a>(
        &self,
        a: impl Into<Value<'a>>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Error> {
        self.typed.roots(&self.element(a.into())?, observer)
    }

    /// The [`root`](Self::root) of each of `values`. With `auto` they are taken in SIMD blocks.
    ///
    /// # Errors
    /// Those of [`Field::element`].
    pub fn root_many<'a>(
        &self,
        values: impl IntoIterator<Item: Into<Value<'a>>>,
    ) -> Result<Vec<Option<Integer>>, Error> {
        self.root_many_with(values, &mut ())
    }

    /// [`root_many`](Self::root_many), with progress and cancellation at least every 4096 values.
    ///
    /// # Errors
    /// Those of [`root_many`](Self::root_many), or it was cancelled.
    pub fn root_many_with<'a>(
        &self,
        values: impl IntoIterator<Item: Into<Value<'a>>>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Option<Integer>>, Error> {
        let values = values.into_iter().map(|a| self.element(a.into()));
        self.root_each(&values.collect::<Result<Vec<_>, _>>()?, observer)
    }

    /// Appends the root of each of `values` to `roots`, in a field of at most 2^64 elements. Each
    /// value is below q.
    #[doc(hidden)]
    pub fn root_words(
        &self,
        values: &[u64],
        roots: &mut Vec<Option<u64>>,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        if values.len() == 1 || !self.typed.root_words(values, roots)? {
            for root in self.root_many_with(values, observer)? {
                roots.push(root.as_ref().map(Integer::low_word));
            }
        }
        Ok(())
    }

    /// How many roots `a` has.
    ///
    /// # Errors
    /// Those of [`Field::element`].
    pub fn count<'a>(&self, a: impl Into<Value<'a>>) -> Result<Integer, Error> {
        self.typed.count(&self.element(a.into())?)
    }

    /// gcd(n, q - 1): the number of roots of each nonzero value that has any.
    pub fn roots_per_power(&self) -> Integer {
        self.typed.roots_per_power()
    }

    /// [`count`](Self::count) for the value whose `root` is known, at no cost.
    #[doc(hidden)]
    pub fn count_by_root(&self, root: Option<&Integer>) -> Integer {
        match root {
            None => 0.into(),
            Some(root) if root.is_zero() => 1.into(),
            Some(_) => self.roots_per_power(),
        }
    }

    /// [`root_with`](Self::root_with) for an `a` whose sorted `roots` are known.
    #[doc(hidden)]
    pub fn root_among(
        &self,
        a: &Integer,
        roots: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        rth_root::internal::chosen_root(roots, || self.root_with(a, observer))
    }

    fn element(&self, a: Value) -> Result<Integer, Error> {
        text::element(&self.field, "value", a)
    }

    fn root_each(
        &self,
        values: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Vec<Option<Integer>>, Error> {
        let mut roots = Vec::with_capacity(values.len());
        for block in values.chunks(BLOCK) {
            if !roots.is_empty() {
                let (done, total) = (roots.len() as u64, values.len() as u64);
                observer.progress(Progress::new("taking roots", done, total))?;
            }
            // A lone value may be a slow one, which has to be watched.
            if block.len() == 1 || !self.typed.root_block(block, &mut roots)? {
                for a in block {
                    roots.push(self.typed.root(a, observer)?);
                }
            }
        }
        Ok(roots)
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Plan")
            .field("roots_per_power", &self.roots_per_power())
            .finish_non_exhaustive()
    }
}
