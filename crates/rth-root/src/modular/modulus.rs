//! [`Modulus`]: a number with its prime powers, and the Chinese remainder theorem over them.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::{BitTest, Gcd, RemEuclid};
use ff_core::internal::integers::{self, Budget, Factorization};
use ff_core::{BigPrimeField, Integer, Observer, Progress};

use super::p_adic::PAdic;
use super::residue_field::{MakeField, ResidueField, make_field};
use crate::Error;

/// A longer cofactor is tested but not split, as each split would be followed by seconds of testing.
const MAX_SPLIT_BITS: usize = 1 << 14;

/// A modulus M from 1, factored. A clone shares it. It prints and compares as M.
///
/// ```
/// use rth_root::ff_core::Integer;
/// use rth_root::modular::Modulus;
///
/// let primes = Modulus::new(360)?.prime_powers();
/// assert_eq!(primes, [(2.into(), 3), (3.into(), 2), (5.into(), 1)]);
///
/// // One prime of an RSA modulus is enough.
/// let (p, q): (Integer, Integer) = ("2^107 - 1".parse()?, "2^127 - 1".parse()?);
/// let rsa = Modulus::new_with(&p * &q, &[q.clone()], &mut ())?;
/// assert_eq!(rsa.prime_powers(), [(p, 1), (q, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Modulus(Arc<Factored>);

struct Factored {
    value: UBig,
    factors: Vec<Factor>,
}

/// One prime power of a modulus.
pub struct Factor {
    /// The integers modulo it.
    pub ring: PAdic,
    /// The integers modulo its prime.
    pub(super) field: Box<dyn ResidueField>,
    /// The inverse, modulo it, of the product of the factors before it.
    garner: UBig,
}

impl Modulus {
    /// The most bits in a modulus. A prime of it has at most [`BigPrimeField::MAX_BITS`].
    pub const MAX_BITS: usize = crate::limits::MAX_MODULUS_BITS;

    /// Factors `m` by trial division, and then by rho and elliptic curves for a few seconds.
    ///
    /// # Errors
    /// [`Error::ModulusOutOfRange`]; [`Error::UnfactoredModulus`] names what is left of `m`, whose
    /// primes [`new_with`](Self::new_with) takes.
    pub fn new(m: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(m, &[], &mut ())
    }

    /// [`new`](Self::new), given some divisors of `m`, and with progress and cancellation. They
    /// need not be prime, and one prime of an RSA modulus is enough.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), [`Error::NotAFactorOfModulus`] and [`Error::Cancelled`].
    pub fn new_with(
        m: impl Into<Integer>,
        factors: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::factored(&m.into(), factors, make_field, observer)
    }

    fn factored(
        m: &Integer,
        given: &[Integer],
        make_field: MakeField,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if m.is_negative() || m.is_zero() || m.bits() > Self::MAX_BITS {
            return Err(Error::ModulusOutOfRange);
        }
        let value = m.magnitude();
        let divides = |d: &Integer| !d.is_negative() && m.checked_rem(d) == Some(0.into());
        if let Some(stranger) = given.iter().find(|d| !divides(d)) {
            return Err(Error::NotAFactorOfModulus(stranger.clone()));
        }
        let found = factorization(&value, given, observer)?;
        if !found.cofactor.is_one() {
            return Err(Error::UnfactoredModulus(found.cofactor.into()));
        }
        let (mut factors, mut before) = (Vec::new(), UBig::ONE);
        let total = found.primes.len() as u64;
        for (done, (p, k)) in (0..).zip(found.primes) {
            observer.progress(Progress::new("primes of the modulus", done, total))?;
            let field = make_field(&p).map_err(|_| Error::CheckFailed)?;
            let ring = PAdic::new(p, k as usize);
            let garner = ring.inverse(&ring.reduced(&before));
            before *= ring.modulus();
            factors.push(Factor {
                ring,
                field,
                garner,
            });
        }
        Ok(Self(Arc::new(Factored { value, factors })))
    }

    /// M.
    pub fn value(&self) -> Integer {
        self.0.value.clone().into()
    }

    /// The primes of M with their exponents, the least first.
    pub fn prime_powers(&self) -> Vec<(Integer, usize)> {
        let pair = |Factor { ring, .. }: &Factor| (ring.prime().clone().into(), ring.digits());
        self.factors().iter().map(pair).collect()
    }

    pub(super) fn magnitude(&self) -> &UBig {
        &self.0.value
    }

    #[doc(hidden)]
    pub fn factors(&self) -> &[Factor] {
        &self.0.factors
    }

    /// `a` in `0..M`.
    pub(super) fn reduce(&self, a: &Integer) -> UBig {
        match a.as_ibig().as_ubig() {
            Some(a) if a < self.magnitude() => a.clone(),
            _ => a.as_ibig().rem_euclid(self.magnitude().as_ibig()),
        }
    }

    /// The number in `0..M` with these least residues modulo the prime powers, by Garner's method.
    pub(super) fn join<'a>(&self, residues: impl Iterator<Item = &'a UBig>) -> UBig {
        let mut pairs = self.factors().iter().zip(residues);
        let Some((first, sum)) = pairs.next() else {
            return UBig::ZERO;
        };
        let (mut sum, mut before, mut last) = (sum.clone(), UBig::ONE, first);
        for (factor, residue) in pairs {
            let ring = &factor.ring;
            before *= last.ring.modulus();
            sum += &before * ring.mul(&ring.sub(residue, &ring.reduced(&sum)), &factor.garner);
            last = factor;
        }
        sum
    }
}

/// As much of the factorisation of `m` as its `divisors` and the budget give.
fn factorization(
    m: &UBig,
    divisors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Factorization, Error> {
    let mut parts: Vec<_> = divisors.iter().map(Integer::magnitude).collect();
    parts.push(m.clone());
    parts.sort_unstable();
    parts.dedup();
    let long = parts.split_off(parts.partition_point(|part| part.bit_len() <= MAX_SPLIT_BITS));
    let mut found = integers::factor_parts(m, parts, &[], Budget::DEFAULT, observer)?;
    // A long part may be short once its known primes are gone, or be a power.
    let mut unspent = Budget::DEFAULT;
    for part in long {
        observer.progress(Progress::new("factoring", 0, 0))?;
        let part = part.gcd(&found.cofactor);
        let base = integers::perfect_power(&part).map_or(part, |(base, _)| base);
        let budget = match base.bit_len() {
            bits if base.is_one() || bits > BigPrimeField::MAX_BITS => continue,
            ..=MAX_SPLIT_BITS => core::mem::replace(&mut unspent, Budget::QUICK),
            _ => Budget::NONE,
        };
        let rest = integers::factor_parts(&found.cofactor, [base].into(), &[], budget, observer)?;
        found.primes.extend(rest.primes);
        found.cofactor = rest.cofactor;
    }
    found.primes.sort();
    Ok(found)
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }
}

impl Eq for Modulus {}

impl fmt::Display for Modulus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.value, formatter)
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = formatter.debug_tuple("Modulus");
        tuple.field(&self.prime_powers()).finish()
    }
}
