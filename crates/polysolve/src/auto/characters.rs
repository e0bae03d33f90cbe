//! Splitting in odd characteristic, by the values of (x + c)^((q-1)/s) at the roots.
//!
//! s is a product of small primes r_1 r_2 ... of q-1. The power (q-1)/r_1 sorts the roots into r_1
//! classes, the power (q-1)/(r_1 r_2) sorts each class into r_2, and so on. All of these come from
//! one exponentiation, which also gives gcd(f, x^q - x).

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::integers::primes_below;
use ff_core::internal::words;
use ff_core::{Field, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use super::descent::{self, Method, Split};
use super::shifts::shift;
use crate::error::{Error, Result};
use crate::found::{Distinct, Goal};
use crate::power_chain;
use crate::shape::degree;

/// The chain stops once it has this many classes for each root: under 3% of the roots are then in a
/// class too large for the quadratic formula. Set by split polynomials over goldilocks.
const CLASSES_PER_ROOT: u64 = 4;

/// A split into r classes takes r - 1 GCDs, so r may grow with the cost of an exponentiation:
/// up to this, plus one for each [`BITS_PER_CLASS`] bits of q. Set by the row for 2^61-1.
const BASE_CLASSES: usize = 8;
const BITS_PER_CLASS: usize = 8;

/// The distinct roots of the monic `f`.
pub(super) fn roots<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Distinct<F::Elem>> {
    let field = polys.base();
    let primes = if goal == Goal::Count {
        vec![2]
    } else {
        small_primes(field, degree(f))
    };
    let mut method = Characters {
        polys,
        primes,
        unity: field.one(),
    };
    let top = method.start(f, 0, observer)?;
    let count = linear_factors(&top);
    if goal == Goal::Count {
        return Ok(Distinct::Counted(count));
    }
    if count > 2 {
        method.unity = rth_root::unity_with(field, method.order(), &[], observer)?;
    }
    Ok(descent::roots(polys, &method, top, goal, observer)?.into())
}

fn linear_factors<E>(split: &Split<E, Class>) -> usize {
    split.factors.iter().map(|(factor, _)| degree(factor)).sum()
}

/// The least primes of q-1, with repeats, that give enough classes for this degree.
fn small_primes<F: Field>(field: &F, degree: usize) -> Vec<u64> {
    let mut cofactor = power_chain::group_order(field);
    let mut primes = Vec::new();
    let bound = BASE_CLASSES + words::bit_len(field.order()) / BITS_PER_CLASS;
    for r in primes_below(bound as _) {
        while !is_enough(field, &primes, degree) && cofactor.rem_word(r.into()) == 0 {
            cofactor /= r as u64;
            primes.push(r as u64);
        }
    }
    primes
}

fn is_enough<F: Field>(field: &F, primes: &[u64], degree: usize) -> bool {
    primes.iter().product::<u64>() >= CLASSES_PER_ROOT * degree as u64
        || primes.len() >= power_chain::kept_len(field, degree, primes.len() + 1)
}

struct Characters<'a, F: Field> {
    polys: &'a PolyRing<F>,
    primes: Vec<u64>,
    /// A root of unity w whose order is the product of `primes`.
    unity: F::Elem,
}

/// What the roots of a factor have in common.
#[derive(Clone, Copy)]
struct Class {
    /// The number of the shift that the chain was made from.
    attempt: u64,
    /// The number of its powers that have been used.
    level: usize,
    /// The last of those takes the value w^logarithm at every root.
    logarithm: u64,
}

impl<F: Field> Characters<'_, F> {
    fn order(&self) -> u64 {
        self.primes.iter().product()
    }

    /// A new chain for `f`, with its distinct linear factors: x + c apart, and the others as one.
    fn start(
        &self,
        f: &Poly<F::Elem>,
        attempt: u64,
        observer: &mut dyn Observer,
    ) -> Result<Split<F::Elem, Class>> {
        let (polys, field) = (self.polys, self.polys.base());
        let mut lens = 1..self.primes.len();
        let len = lens.find(|&len| is_enough(field, &self.primes[..len], degree(f)));
        let primes = &self.primes[..len.unwrap_or(self.primes.len())];
        let shift = shift(field, attempt);
        let modulus = polys.modulus(f)?;
        let s = primes.iter().product();
        let lowest = power_chain::character(polys, &modulus, &shift, s, observer)?;
        let mut chain = power_chain::climb(&modulus, lowest, primes, observer)?;

        let class = Class {
            attempt,
            level: 0,
            logarithm: 0,
        };
        let fermat = polys.sub(&chain.remove(0), &polys.one());
        let mut factors = vec![(polys.gcd_with(f, &fermat, observer)?, class)];
        if field.is_zero(&polys.eval(f, &field.neg(&shift))) {
            factors.push((Poly::new(field, vec![shift, field.one()]), class));
        }
        Ok(Split { factors, chain })
    }
}

impl<F: Field> Method<F> for Characters<'_, F> {
    type State = Class;

    fn split(
        &self,
        mut f: Poly<F::Elem>,
        class: Class,
        mut chain: Vec<Poly<F::Elem>>,
        observer: &mut dyn Observer,
    ) -> Result<Split<F::Elem, Class>> {
        let (polys, field) = (self.polys, self.polys.base());
        if chain.is_empty() {
            let fresh = self.start(&f, class.attempt + 1, observer)?;
            let is_whole = linear_factors(&fresh) == degree(&f);
            return is_whole.then_some(fresh).ok_or(Error::CheckFailed);
        }
        let r = self.primes[class.level];
        let subclass = |i| Class {
            level: class.level + 1,
            logarithm: class.logarithm / r + i * (self.order() / r),
            ..class
        };
        let (mut power, mut factors) = (chain.remove(0), Vec::new());
        for i in 0..r - 1 {
            observer.progress(Progress::new("taking GCDs", i, r))?;
            let value = polys.constant(field.pow(&self.unity, &[subclass(i).logarithm]));
            let factor = polys.gcd_with(&f, &polys.sub(&power, &value), observer)?;
            if degree(&factor) == 0 {
                continue;
            }
            f = polys.div(&f, &factor)?;
            factors.push((factor, subclass(i)));
            // The formula needs no class.
            if degree(&f) <= 2 {
                break;
            }
            if i + 2 < r {
                power = polys.rem(&power, &f)?;
            }
        }
        factors.push((f, subclass(r - 1)));
        Ok(Split { factors, chain })
    }
}
