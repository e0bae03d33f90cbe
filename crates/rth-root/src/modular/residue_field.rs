//! F_p for a prime of a modulus, behind a trait that speaks in numbers.

use alloc::boxed::Box;
use alloc::sync::Arc;

use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::{UBig, to_ubig, ubig_words};
use ff_core::{BigPrimeField, Field, Observer, PrimeField, PrimeField64};

use crate::auto::{Cyclic, Search, is_generator, logarithms, plan_bytes};
use crate::equation::is_residue;
use crate::group::PrimePower;
use crate::{Error, Plan};

type Watched<'a> = &'a mut dyn Observer;

/// The jobs in F_p. A value is any number that p does not divide, and an answer is below p.
pub(super) trait ResidueField: Send + Sync {
    /// Whether `a` is an `n`-th power, for a divisor `n` of p-1.
    fn is_power(&self, n: &UBig, a: &UBig, observer: Watched) -> Result<bool, Error>;

    /// An `n`-th root of `a`, or if `inverted` the inverse of that root.
    fn root(
        &self,
        n: &UBig,
        a: &UBig,
        inverted: bool,
        observer: Watched,
    ) -> Result<Option<UBig>, Error>;

    fn plan(&self, n: &UBig, observer: Watched) -> Result<Arc<dyn ResiduePlan>, Error>;

    fn unity(&self, n: &UBig, observer: Watched) -> Result<UBig, Error>;

    /// The order of `a`, given some `known` primes of p-1.
    fn order(&self, a: &UBig, known: &[UBig], observer: Watched) -> Result<UBig, Error>;

    fn logarithms(
        &self,
        base: &UBig,
        a: &UBig,
        known: &[UBig],
        observer: Watched,
    ) -> Result<Option<Search<'_>>, Error>;

    /// Whether `a` is a primitive root, given all the `primes` of p-1.
    fn generates(&self, a: &UBig, primes: &[PrimePower], observer: Watched) -> Result<bool, Error>;
}

/// [`ResidueField::root`] for one n, with its tables.
pub(super) trait ResiduePlan: Send + Sync {
    fn root(&self, a: &UBig, inverted: bool, observer: Watched) -> Result<Option<UBig>, Error>;

    fn bytes(&self) -> usize;
}

pub(super) type MakeField = fn(&UBig) -> Result<Box<dyn ResidueField>, ff_core::Error>;

/// The field of a prime that has been tested. It is inline and only generic code names it, so the
/// algorithms are compiled only into programs that make a modulus, and once with their own uses.
#[inline]
pub(super) fn make_field(p: &UBig) -> Result<Box<dyn ResidueField>, ff_core::Error> {
    Ok(match p.bit_len() {
        ..=64 => Box::new(Typed(PrimeField64::new(p.clone())?)),
        65..=256 => Box::new(Typed(PrimeField::<4>::new(p.clone())?)),
        _ => Box::new(Typed(BigPrimeField::of_tested_prime(p.clone().into())?)),
    })
}

/// `a` modulo the prime of `field`.
pub fn element<F: Field>(field: &F, a: &UBig) -> F::Elem {
    match field.order() {
        [p] => field.from_u64(a % *p),
        p => {
            let reduced = ubig_words(&(a % to_ubig(p)));
            field.from_words(&reduced).unwrap_or_else(|| field.zero())
        }
    }
}

fn residue<F: Field>(field: &F, root: Option<F::Elem>, inverted: bool) -> Option<UBig> {
    let root = if inverted { field.inv(&root?) } else { root };
    root.map(|root| field.to_integer(&root).magnitude())
}

struct Typed<F>(F);

impl<F: Field + 'static> ResidueField for Typed<F> {
    fn is_power(&self, n: &UBig, a: &UBig, observer: Watched) -> Result<bool, Error> {
        Ok(is_residue(&self.0, &element(&self.0, a), n, observer)?)
    }

    fn root(
        &self,
        n: &UBig,
        a: &UBig,
        inverted: bool,
        observer: Watched,
    ) -> Result<Option<UBig>, Error> {
        let root = crate::root_with(&self.0, n.clone(), &element(&self.0, a), observer)?;
        Ok(residue(&self.0, root, inverted))
    }

    fn plan(&self, n: &UBig, observer: Watched) -> Result<Arc<dyn ResiduePlan>, Error> {
        Ok(Arc::new(Plan::new_with(&self.0, n.clone(), observer)?))
    }

    fn unity(&self, n: &UBig, observer: Watched) -> Result<UBig, Error> {
        let unity = crate::unity_with(&self.0, n.clone(), &[], observer)?;
        Ok(self.0.to_integer(&unity).magnitude())
    }

    fn order(&self, a: &UBig, known: &[UBig], observer: Watched) -> Result<UBig, Error> {
        Ok(Cyclic::of(&self.0, &element(&self.0, a), known, observer)?.order())
    }

    fn logarithms(
        &self,
        base: &UBig,
        a: &UBig,
        known: &[UBig],
        observer: Watched,
    ) -> Result<Option<Search<'_>>, Error> {
        let (base, a) = (element(&self.0, base), element(&self.0, a));
        logarithms(&self.0, &base, &a, known, observer)
    }

    fn generates(&self, a: &UBig, primes: &[PrimePower], observer: Watched) -> Result<bool, Error> {
        Ok(is_generator(
            &self.0,
            &element(&self.0, a),
            primes,
            observer,
        )?)
    }
}

impl<F: Field> ResiduePlan for Plan<F> {
    fn root(&self, a: &UBig, inverted: bool, observer: Watched) -> Result<Option<UBig>, Error> {
        let root = self.root_with(&element(self.field(), a), observer)?;
        Ok(residue(self.field(), root, inverted))
    }

    fn bytes(&self) -> usize {
        plan_bytes(self)
    }
}
