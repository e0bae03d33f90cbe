//! The paper's inputs (F) and (Q), the roots of unity found so far, and Theorem 2.2.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::integers::is_strong_probable_prime;
use ff_core::internal::{Nested, UBig, scan};
use ff_core::{Integer, Observer, Progress, Ring};
use once_cell::race::OnceBox;

use super::class::{Class, for_roots};
use super::factor::find_factor;
use super::failure::Failure;
use super::options::Options;
use super::root_from_factor::root_from_factor;
use crate::Error;
use crate::group::{group_order, inverse_mod, split_off};
use crate::limits::MAX_PRIME;
use crate::power::{pow_with, pow_word};

/// One prime of q-1 = r^e * cofactor. They form a list that grows through a shared reference.
#[derive(Clone, Debug)]
pub(super) struct Prime<E> {
    pub r: UBig,
    pub e: usize,
    pub cofactor: UBig,
    /// A root of unity of order r.
    pub zeta: OnceBox<E>,
    /// A root of unity of order r^2.
    pub zeta_squared: OnceBox<E>,
    next: OnceBox<Prime<E>>,
}

/// Section 3 over one ring of order q, which need not be a field: every loop is bounded.
#[derive(Clone, Debug)]
pub struct Paper<R: Ring> {
    pub(super) ring: R,
    /// q-1.
    pub(super) order: UBig,
    /// The known primes of q-1, the least first.
    pub(super) known: Vec<u64>,
    /// Whether the ring is a Z/N whose N may be composite.
    pub(super) suspect: bool,
    /// The candidates for a that Step II passes over. Tests reach some exits this way.
    pub(super) skipped: usize,
    pub(super) class: Class,
    primes: OnceBox<Prime<R::Elem>>,
}

impl<R: Ring> Paper<R> {
    /// The context for `ring`, given some primes of q-1. Those above [`MAX_PRIME`] stay in t.
    pub fn new(ring: &R, primes: &[u64]) -> Self {
        let mut known: Vec<u64> = primes.iter().copied().filter(|&r| r <= MAX_PRIME).collect();
        known.sort_unstable();
        known.dedup();
        let (ring, order) = (ring.clone(), group_order(ring));
        Self {
            ring,
            order,
            known,
            suspect: false,
            skipped: 0,
            class: Class::default(),
            primes: OnceBox::new(),
        }
    }

    /// The context for a field, with the caller's roots of unity. The strict method finds its own
    /// `primes`.
    ///
    /// # Errors
    /// [`Error::WrongUnity`], those of factoring its order, or [`Error::Cancelled`].
    pub fn with_options(
        field: &R,
        primes: &[u64],
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let mut paper = Self::new(field, primes);
        for (order, number) in &options.unity {
            paper.supply(order, number, &options.factors, observer)?;
        }
        let p = Integer::from_words(field.characteristic());
        paper.class = Class::new(p, &paper.order, options);
        if let Some(split) = &paper.class.split {
            paper.known.clone_from(&split.primes);
            trace!(
                observer,
                "class", "{split}, and the bound on t is {}", paper.class.bound
            );
        }
        Ok(paper)
    }

    /// In the strict method, refuses unless the paper's bounds hold for roots of unity and r-th
    /// roots for each of these `primes` of q-1.
    ///
    /// # Errors
    /// [`Error::UnityNeeded`] or [`Error::NotSmooth`].
    pub fn require_roots(&self, primes: &[u64]) -> Result<(), Error> {
        self.class.require(&for_roots(primes, &self.order))
    }

    /// For a Z/N that may be composite: each base that a scan passes over takes the strong test.
    #[must_use]
    pub fn suspect(self) -> Self {
        Self {
            suspect: true,
            ..self
        }
    }

    /// A root of unity of order `r`, a prime of q-1.
    ///
    /// # Errors
    /// See [`Failure`].
    pub fn unity(&self, r: u64, observer: &mut dyn Observer) -> Result<R::Elem, Failure> {
        self.zeta(self.prime(&r.into()), observer).cloned()
    }

    /// An `r`-th root of `beta`, a nonzero r-th residue, for a prime `r` of q-1.
    ///
    /// # Errors
    /// See [`Failure`].
    pub fn root(
        &self,
        r: u64,
        beta: &R::Elem,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Failure> {
        let (ring, prime) = (&self.ring, self.prime(&r.into()));
        let root = if prime.e < 2 {
            let root = pow_with(
                ring,
                beta,
                &inverse_mod(&prime.r, &prime.cofactor),
                observer,
            )?;
            trace!(
                observer,
                "3", "{r}^2 does not divide q-1, so the root is a power of beta"
            );
            root
        } else if r > MAX_PRIME {
            return Err(Failure::PrimeTooLarge(r));
        } else {
            root_from_factor(
                ring,
                r,
                beta,
                &find_factor(self, prime, r, beta, observer)?,
                observer,
            )?
        };
        if pow_word(ring, &root, r) == *beta {
            Ok(root)
        } else {
            Err(Failure::Impossible("3.1"))
        }
    }

    /// An element of order r^e, the largest power of the prime `r` in q-1: an r-th nonresidue.
    ///
    /// # Errors
    /// See [`Failure`].
    pub fn nonresidue(&self, r: u64, observer: &mut dyn Observer) -> Result<R::Elem, Failure> {
        let prime = self.prime(&r.into());
        self.of_prime_power_order(prime, prime.e, observer)
    }

    /// An element of order r^f, by repeated r-th roots of one of order r.
    pub(super) fn of_prime_power_order(
        &self,
        prime: &Prime<R::Elem>,
        f: usize,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Failure> {
        if f < 2 {
            return self.zeta(prime, observer).cloned();
        }
        let r = u64::try_from(&prime.r).unwrap_or(u64::MAX);
        let mut zeta = self.zeta_squared(prime, observer)?.clone();
        for i in 3..=f {
            observer.progress(Progress::new("repeated roots", i as u64 - 1, f as u64))?;
            zeta = self.root(r, &zeta, &mut Nested(observer))?;
            trace!(
                observer,
                "2.2",
                "that root is zeta_({r}^{i}) = {}",
                self.ring.display(&zeta)
            );
        }
        Ok(zeta)
    }

    /// The entry for the prime `r`, made if it is new.
    pub(super) fn prime(&self, r: &UBig) -> &Prime<R::Elem> {
        let mut link = &self.primes;
        loop {
            let prime = link.get_or_init(|| {
                let (e, cofactor) = split_off(&self.order, r);
                let (zeta, zeta_squared, next) = Default::default();
                Box::new(Prime {
                    r: r.clone(),
                    e,
                    cofactor,
                    zeta,
                    zeta_squared,
                    next,
                })
            });
            if prime.r == *r {
                return prime;
            }
            link = &prime.next;
        }
    }

    /// At most `bound + 1` distinct nonzero elements, starting with 1.
    pub(super) fn candidates<'a>(
        &'a self,
        bound: &UBig,
    ) -> impl Iterator<Item = R::Elem> + use<'a, R> {
        let ring = &self.ring;
        let size = if let [q] = ring.order() { *q } else { u64::MAX };
        let others = (0..size).map(|i| scan::nth(ring, i));
        let others = others.filter(|a| !ring.is_zero(a) && !ring.is_one(a));
        core::iter::once(ring.one())
            .chain(others.take(usize::try_from(bound).unwrap_or(usize::MAX)))
    }

    /// Notes that a scan learnt nothing from its candidate number `tried`, which was `a`. Modulo a
    /// Carmichael number that can hold for every unit, but not for most strong tests.
    pub(super) fn inconclusive(
        &self,
        a: &R::Elem,
        tried: usize,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        observer.progress(Progress::new("scanning", tried as u64, 0))?;
        if self.suspect && !self.ring.is_one(a) && !is_strong_probable_prime(&self.ring, a) {
            return Err(Failure::Witness(self.ring.to_integer(a)));
        }
        Ok(())
    }
}
