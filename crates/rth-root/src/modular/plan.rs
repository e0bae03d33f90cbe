//! n-th roots modulo M: those modulo each prime power, joined.

use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::UBig;
use ff_core::{Integer, Observer, Progress};

use super::local_roots::{LocalRoots, Shape};
use super::modulus::{Factor, Modulus};
use super::solutions::{Solutions, check_listable};
use crate::Error;
use crate::class::Class;
use crate::roots::MAX_COMPARED_ROOTS;

/// A plan stops building tables for further primes once it holds this many bytes.
const MAX_TABLE_BYTES: usize = 1 << 26;

/// What can be computed ahead for the n-th roots modulo one M.
///
/// n is any nonzero integer. A negative n asks for a root of 1/a. "The root" is the least one
/// where there are at most 256, and otherwise a fixed one, the same as that of [`root`].
///
/// ```
/// use rth_root::modular::{Modulus, Plan};
///
/// let cube = Plan::new(&Modulus::new(108)?, 3)?;
/// assert_eq!(cube.root(-1)?, Some(35.into()));
/// assert_eq!(cube.count(0), 18.into());
/// assert_eq!(cube.solve(8)?.sorted()?.len(), 6);
/// # Ok::<(), rth_root::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan {
    modulus: Modulus,
    locals: Vec<LocalRoots>,
}

impl Plan {
    /// The plan for `n`-th roots modulo `modulus`. It costs a [`crate::Plan`] for each prime.
    ///
    /// # Errors
    /// Those of [`crate::Plan::new`], for any prime of the modulus.
    pub fn new(modulus: &Modulus, n: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(modulus, n, &mut ())
    }

    /// [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::Cancelled`].
    pub fn new_with(
        modulus: &Modulus,
        n: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::bare(modulus, &n.into(), observer)?.prepared(observer)
    }

    /// A plan with no tables.
    fn bare(modulus: &Modulus, n: &Integer, observer: &mut dyn Observer) -> Result<Self, Error> {
        if n.is_zero() {
            return Err(Error::ZeroIndex);
        }
        let mut locals = Vec::with_capacity(modulus.factors().len());
        for factor in modulus.factors() {
            report(modulus, locals.len(), observer)?;
            locals.push(LocalRoots::new(&factor.ring, n));
        }
        let modulus = modulus.clone();
        Ok(Self { modulus, locals })
    }

    fn prepared(mut self, observer: &mut dyn Observer) -> Result<Self, Error> {
        let mut bytes = 0;
        for (done, (factor, local)) in
            (0..).zip(self.modulus.factors().iter().zip(&mut self.locals))
        {
            report(&self.modulus, done, observer)?;
            if bytes < MAX_TABLE_BYTES {
                local.prepare(factor, observer)?;
                bytes += local.table_bytes();
            }
        }
        Ok(self)
    }

    /// The root of `a`, or `None` if it has none.
    ///
    /// For each prime power it costs a root modulo the prime, and a lift by Newton's method: a few
    /// n-th powers at full length.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), for a prime that the plan had no room to prepare.
    pub fn root(&self, a: impl Into<Integer>) -> Result<Option<Integer>, Error> {
        self.root_with(a, &mut ())
    }

    /// [`root`](Self::root), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), and [`Error::Cancelled`].
    pub fn root_with(
        &self,
        a: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        self.root_of(&a.into(), observer)
    }

    /// Every root of `a`, sorted. [`solve`](Self::solve) has no limit on their number.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve) and [`Solutions::sorted`].
    pub fn roots(&self, a: impl Into<Integer>) -> Result<Vec<Integer>, Error> {
        self.roots_with(a, &mut ())
    }

    /// [`roots`](Self::roots), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), and [`Error::Cancelled`].
    pub fn roots_with(
        &self,
        a: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Integer>, Error> {
        self.roots_of(&a.into(), observer)
    }

    /// The number of roots of `a`. It costs a test of residuosity for each prime, and takes no root.
    pub fn count(&self, a: impl Into<Integer>) -> Integer {
        self.count_with(a, &mut ()).unwrap_or_default()
    }

    /// [`count`](Self::count), with progress and cancellation.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn count_with(
        &self,
        a: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        self.count_of(&a.into(), observer)
    }

    /// Every root of `a`, however many, at the cost of one root and one root of unity.
    ///
    /// # Errors
    /// Those of [`root`](Self::root); [`Error::Unfactored`] if, for a prime p of the modulus,
    /// gcd(n, p-1) is too large to factor.
    pub fn solve(&self, a: impl Into<Integer>) -> Result<Solutions, Error> {
        self.solve_with(a, &mut ())
    }

    /// [`solve`](Self::solve), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve), and [`Error::Cancelled`].
    pub fn solve_with(
        &self,
        a: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Solutions, Error> {
        let found = self.local_roots(&a.into(), observer)?;
        self.solutions(found, observer)
    }

    fn parts(&self) -> impl Iterator<Item = (&Factor, &LocalRoots)> {
        self.modulus.factors().iter().zip(&self.locals)
    }

    fn count_of(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Integer, Error> {
        let (a, mut count) = (self.modulus.reduce(a), UBig::ONE);
        for (done, (factor, local)) in self.parts().enumerate() {
            report(&self.modulus, done, observer)?;
            match local.shape(&factor.ring, &a, observer)? {
                Some(shape) if local.is_power(factor, &shape, observer)? => {
                    count *= shape.count(&factor.ring);
                }
                _ => return Ok(0.into()),
            }
        }
        Ok(count.into())
    }

    /// One class of roots modulo each prime power, or `None` if some have none.
    fn local_roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Found, Error> {
        let (a, mut found) = (
            self.modulus.reduce(a),
            Vec::with_capacity(self.locals.len()),
        );
        for (factor, local) in self.parts() {
            report(&self.modulus, found.len(), observer)?;
            let Some(shape) = local.shape(&factor.ring, &a, observer)? else {
                return Ok(None);
            };
            let Some(class) = local.root(factor, &shape, observer)? else {
                return Ok(None);
            };
            found.push((shape, class));
        }
        Ok(Some(found))
    }

    fn total(&self, found: &[(Shape, Class)]) -> UBig {
        let parts = self.modulus.factors().iter().zip(found);
        parts
            .map(|(factor, (shape, _))| shape.count(&factor.ring))
            .product()
    }

    fn root_of(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Error> {
        match self.local_roots(a, observer)? {
            Some(found) if self.total(&found) > UBig::from(MAX_COMPARED_ROOTS) => {
                let residues = found.iter().map(|(_, class)| &class.residue);
                Ok(Some(self.modulus.join(residues).into()))
            }
            found => Ok(self.solutions(found, observer)?.root()),
        }
    }

    fn roots_of(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error> {
        let found = self.local_roots(a, observer)?;
        if let Some(found) = &found {
            check_listable(&self.modulus, &self.total(found))?;
        }
        self.solutions(found, observer)?.sorted_with(observer)
    }

    fn solutions(&self, found: Found, observer: &mut dyn Observer) -> Result<Solutions, Error> {
        let Some(found) = found else {
            return Ok(Solutions::none(&self.modulus));
        };
        let mut classes = Vec::with_capacity(found.len());
        let count = self.total(&found);
        for ((factor, local), (shape, first)) in self.parts().zip(found) {
            report(&self.modulus, classes.len(), observer)?;
            classes.push(local.classes(factor, shape, first, observer)?);
        }
        Ok(Solutions::counted(&self.modulus, classes, count))
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut plan = formatter.debug_struct("Plan");
        plan.field("modulus", &self.modulus).finish_non_exhaustive()
    }
}

/// For each prime power, the form of its roots and one class of them.
type Found = Option<Vec<(Shape, Class)>>;

/// About how much memory `plan` holds.
pub fn plan_bytes(plan: &Plan) -> usize {
    let tables: usize = plan.locals.iter().map(LocalRoots::table_bytes).sum();
    tables + plan.modulus.value().bits() / 2 + size_of_val(plan.locals.as_slice())
}

fn report(modulus: &Modulus, done: usize, observer: &mut dyn Observer) -> Result<(), Error> {
    let total = modulus.factors().len() as u64;
    Ok(observer.progress(Progress::new("primes of the modulus", done as u64, total))?)
}

/// An `n`-th root of `a`, or `None` if it has none. It is the one that [`Plan::root`] gives, and
/// builds no table.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// let modulus = Modulus::new(91)?;
/// assert_eq!(modular::root(&modulus, 3, 8)?, Some(2.into()));
/// assert_eq!(modular::root(&modulus, 3, 2)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Plan::new`].
pub fn root(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
) -> Result<Option<Integer>, Error> {
    root_with(modulus, n, a, &mut ())
}

/// [`root`], with progress and cancellation.
///
/// # Errors
/// Those of [`root`], and [`Error::Cancelled`].
pub fn root_with(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    Plan::bare(modulus, &n.into(), observer)?.root_of(&a.into(), observer)
}

/// Every `n`-th root of `a`, sorted. [`Plan::solve`] has no limit on their number.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// let roots = modular::roots(&Modulus::new(24)?, 2, 1)?;
/// assert_eq!(roots, [1, 5, 7, 11, 13, 17, 19, 23].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`root`] and [`Solutions::sorted`].
pub fn roots(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
) -> Result<Vec<Integer>, Error> {
    roots_with(modulus, n, a, &mut ())
}

/// [`roots`], with progress and cancellation.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn roots_with(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<Vec<Integer>, Error> {
    Plan::bare(modulus, &n.into(), observer)?.roots_of(&a.into(), observer)
}

/// The number of `n`-th roots of `a`. It takes no root, so no prime of `n` is too large.
///
/// ```
/// # use rth_root::modular::{self, Modulus};
/// assert_eq!(modular::count(&Modulus::new(91)?, 3, 8)?, 9.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroIndex`].
pub fn count(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
) -> Result<Integer, Error> {
    count_with(modulus, n, a, &mut ())
}

/// [`count`], with progress and cancellation.
///
/// # Errors
/// [`Error::ZeroIndex`] or [`Error::Cancelled`].
pub fn count_with(
    modulus: &Modulus,
    n: impl Into<Integer>,
    a: impl Into<Integer>,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    Plan::bare(modulus, &n.into(), observer)?.count_of(&a.into(), observer)
}
