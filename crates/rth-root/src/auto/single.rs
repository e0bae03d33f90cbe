//! One root in one call: by a formula, a kept plan, or a plan with the smallest tables.

use alloc::vec::Vec;
use core::any::TypeId;

use ff_core::internal::home::{Job, carry};
use ff_core::{Field, Integer, Observer};

use super::plan::Plan;
use super::{kept, single_sqrt};
use crate::Error;
use crate::equation::Equation;

/// The lesser square root of `a`, or `None` if it has none or is not an element of `field`.
///
/// It costs one exponentiation in a prime field unless p = 1 mod 8. Then it costs what
/// [`root`] does.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(13)?;
/// assert_eq!(rth_root::sqrt(&f, &f.from_u64(10)), Some(f.from_u64(6)));
/// assert_eq!(rth_root::sqrt(&f, &f.from_u64(2)), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sqrt<F: Field>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    root(field, 2u8, a).ok().flatten()
}

/// An `n`-th root of `a`, or `None` if it has none. It is the one that [`Plan::root`] gives.
///
/// Where the type fixes the field, as a named or an adapted one does, the first call builds a plan
/// and later calls use it. Plans are kept for 2 and seven more n up to 2^20 in each field, with
/// 16 MiB of tables in all. Otherwise a call costs a few exponentiations, and builds no table that
/// one root does not pay for: for many roots, make a [`Plan`].
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(13)?;
/// assert_eq!(rth_root::root(&f, 3, &f.from_u64(5))?, Some(f.from_u64(7)));
/// assert_eq!(rth_root::root(&f, 3, &f.from_u64(2))?, None);
/// assert_eq!(rth_root::root(&f, -3, &f.from_u64(5))?, Some(f.from_u64(2))); // 2^3 = 1/5
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Plan::new`], and [`Error::ForeignElement`].
pub fn root<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
) -> Result<Option<F::Elem>, Error> {
    root_with(field, n, a, &mut ())
}

/// [`root`], with progress and cancellation.
///
/// # Errors
/// Those of [`root`], and [`Error::Cancelled`].
pub fn root_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    let call = Call::new(field, n.into(), a, observer)?;
    field.at_home(OneRoot(call))
}

/// Every `n`-th root of `a`, sorted. It costs one [`root`], a root of unity, and a multiplication
/// for each further root.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(13)?;
/// assert_eq!(rth_root::roots(&f, 3, &f.from_u64(5))?, [7, 8, 11].map(|x| f.from_u64(x)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`root`], and [`Error::TooManyRoots`].
pub fn roots<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
) -> Result<Vec<F::Elem>, Error> {
    roots_with(field, n, a, &mut ())
}

/// [`roots`], with progress and cancellation.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn roots_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>, Error> {
    let call = Call::new(field, n.into(), a, observer)?;
    field.at_home(AllRoots(call))
}

/// Whether `a` has an `n`-th root, for any nonzero `n`. It costs an exponentiation, or a Jacobi
/// symbol for square roots.
///
/// ```
/// # use rth_root::ff_core::{PrimeField64, Ring};
/// let f = PrimeField64::new(13)?;
/// let is_cube = |a| rth_root::is_power(&f, 3, &f.from_u64(a));
/// assert_eq!((is_cube(5)?, is_cube(2)?), (true, false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroIndex`] or [`Error::ForeignElement`].
pub fn is_power<F: Field>(field: &F, n: impl Into<Integer>, a: &F::Elem) -> Result<bool, Error> {
    let equation = Equation::new(field, &n.into())?;
    if !field.contains(a) {
        return Err(Error::ForeignElement);
    }
    Ok(equation.is_solvable(field, a))
}

struct Call<'a, E> {
    n: Integer,
    a: &'a E,
    observer: &'a mut dyn Observer,
}

impl<'a, E> Call<'a, E> {
    fn new<F: Field<Elem = E>>(
        field: &F,
        n: Integer,
        a: &'a E,
        observer: &'a mut dyn Observer,
    ) -> Result<Self, Error> {
        match (n.is_zero(), field.contains(a)) {
            (true, _) => Err(Error::ZeroIndex),
            (_, false) => Err(Error::ForeignElement),
            _ => Ok(Self { n, a, observer }),
        }
    }

    /// The 2-adicity, if this is a square root that is best taken with no plan.
    fn unplanned<F: Field>(&self, field: &F, key: Option<TypeId>) -> Option<usize> {
        let e = single_sqrt::two_adicity(field).filter(|_| self.n.to_u64() == Some(2))?;
        (key.is_none() || e <= single_sqrt::MAX_FORMULA).then_some(e)
    }

    fn root<H: Field + 'static>(
        self,
        home: &H,
        key: Option<TypeId>,
        a: &H::Elem,
    ) -> Result<Option<H::Elem>, Error> {
        match self.unplanned(home, key) {
            Some(e) => Ok(single_sqrt::sqrt(home, e, a)),
            None => kept::plan(home, key, &self.n, self.observer)?.root_with(a, self.observer),
        }
    }

    fn roots<H: Field + 'static>(
        self,
        home: &H,
        key: Option<TypeId>,
        a: &H::Elem,
    ) -> Result<Vec<H::Elem>, Error> {
        kept::plan(home, key, &self.n, self.observer)?.roots_with(a, self.observer)
    }
}

struct OneRoot<'a, E>(Call<'a, E>);

impl<F: Field> Job<F> for OneRoot<'_, F::Elem> {
    type Output = Result<Option<F::Elem>, Error>;

    fn here(self, field: &F) -> Self::Output {
        let Self(call) = self;
        match call.unplanned(field, None) {
            Some(e) => Ok(single_sqrt::sqrt(field, e, call.a)),
            None => Plan::sized(field, &call.n, 1, call.observer)?.root_with(call.a, call.observer),
        }
    }

    fn lasting(self, field: &F, key: TypeId) -> Self::Output
    where
        F: 'static,
    {
        let a = self.0.a;
        self.0.root(field, Some(key), a)
    }

    fn abroad<H: Field + 'static>(self, field: &F, home: &H, key: Option<TypeId>) -> Self::Output {
        let a = carry(field, home, self.0.a);
        Ok(self.0.root(home, key, &a)?.map(|x| carry(home, field, &x)))
    }
}

struct AllRoots<'a, E>(Call<'a, E>);

impl<F: Field> Job<F> for AllRoots<'_, F::Elem> {
    type Output = Result<Vec<F::Elem>, Error>;

    fn here(self, field: &F) -> Self::Output {
        let Self(Call { n, a, observer }) = self;
        Plan::sized(field, &n, 1, observer)?.roots_with(a, observer)
    }

    fn lasting(self, field: &F, key: TypeId) -> Self::Output
    where
        F: 'static,
    {
        let a = self.0.a;
        self.0.roots(field, Some(key), a)
    }

    fn abroad<H: Field + 'static>(self, field: &F, home: &H, key: Option<TypeId>) -> Self::Output {
        let a = carry(field, home, self.0.a);
        let roots = self.0.roots(home, key, &a)?;
        Ok(roots.iter().map(|x| carry(home, field, x)).collect())
    }
}
