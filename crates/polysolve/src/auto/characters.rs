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

use super::{Distinct, quadratic, shift, tree_work};
use crate::error::{Error, Result};
use crate::found::Goal;
use crate::shape::degree;
use crate::{parallel, power_chain};

/// The chain stops once it has this many classes for each root: under 3% of the roots are then in a
/// class too large for the quadratic formula. Set by split polynomials over bls12-381-fr.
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
    let mut splitter = Splitter {
        polys,
        primes,
        unity: field.one(),
        goal,
    };
    let mut roots = Vec::new();
    let piece = splitter.start(f, 0, &mut roots, observer)?;
    if goal == Goal::Count {
        return Ok(Distinct::Counted(roots.len() + degree(&piece.poly)));
    }
    if degree(&piece.poly) > 2 {
        splitter.unity = rth_root::unity(field, splitter.order())?;
    }
    roots.append(&mut splitter.finish(piece, observer)?);
    Ok(roots.into())
}

/// The least primes of q-1, with repeats, that give enough classes for this degree.
fn small_primes<F: Field>(field: &F, degree: usize) -> Vec<u64> {
    let mut cofactor = power_chain::group_order(field);
    let mut primes = Vec::new();
    let bound = BASE_CLASSES + words::bit_len(field.order()) / BITS_PER_CLASS;
    for r in primes_below(bound as _) {
        while !is_enough(field, &primes, degree) && &cofactor % (r as u64) == 0 {
            cofactor /= r as u64;
            primes.push(r as u64);
        }
    }
    primes
}

fn is_enough<F: Field>(field: &F, primes: &[u64], degree: usize) -> bool {
    primes.iter().product::<u64>() >= CLASSES_PER_ROOT * degree as u64
        || primes.len() >= power_chain::max_len(field, degree)
}

struct Splitter<'a, F: Field> {
    polys: &'a PolyRing<F>,
    primes: Vec<u64>,
    /// A root of unity w whose order is the product of `primes`.
    unity: F::Elem,
    goal: Goal,
}

/// A product of distinct linear factors, whose roots share a class at some level of a chain.
struct Piece<E> {
    poly: Poly<E>,
    /// The powers that are still to be used, modulo `poly`.
    chain: Vec<Poly<E>>,
    /// The number of powers that have been used.
    level: usize,
    /// The last power used takes the value w^class at every root.
    class: u64,
    /// The number of the shift that the chain was made from.
    attempt: u64,
}

impl<F: Field> Splitter<'_, F> {
    fn order(&self) -> u64 {
        self.primes.iter().product()
    }

    /// Starts a chain for `f`. A root that the shift hits goes to `roots`, and the piece has the rest.
    fn start(
        &self,
        f: &Poly<F::Elem>,
        attempt: u64,
        roots: &mut Vec<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Piece<F::Elem>> {
        let (polys, field) = (self.polys, self.polys.base());
        let len =
            (1..self.primes.len()).find(|&len| is_enough(field, &self.primes[..len], degree(f)));
        let primes = &self.primes[..len.unwrap_or(self.primes.len())];
        let shift = shift(field, attempt);
        let modulus = polys.modulus(f)?;
        let s = primes.iter().product();
        let lowest = power_chain::character(polys, &modulus, &shift, s, observer)?;
        let mut chain = power_chain::climb(&modulus, lowest, primes, observer)?;

        let fermat = polys.sub(&chain.remove(0), &polys.one());
        let poly = polys.gcd_with(f, &fermat, observer)?;
        let hit = Some(field.neg(&shift)).filter(|x| field.is_zero(&polys.eval(f, x)));
        if attempt > 0 && degree(&poly) + usize::from(hit.is_some()) != degree(f) {
            return Err(Error::NotAField);
        }
        if degree(&poly) < degree(f) {
            chain = self.narrow(&chain, &poly, observer)?;
        }
        roots.extend(hit);
        Ok(Piece {
            poly,
            chain,
            level: 0,
            class: 0,
            attempt,
        })
    }

    /// The part of a chain that `factor` needs, modulo `factor`.
    fn narrow(
        &self,
        chain: &[Poly<F::Elem>],
        factor: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Poly<F::Elem>>> {
        let needed = if degree(factor) > 2 && self.goal != Goal::Count {
            chain
        } else {
            &[]
        };
        power_chain::reduce(self.polys, needed, factor, observer)
    }

    /// The roots of `piece`.
    fn finish(
        &self,
        mut piece: Piece<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<F::Elem>> {
        let field = self.polys.base();
        let mut roots = Vec::new();
        while degree(&piece.poly) > 2 {
            if piece.chain.is_empty() {
                piece = self.start(&piece.poly, piece.attempt + 1, &mut roots, observer)?;
                continue;
            }
            let mut classes = self.classes(&piece, observer)?;
            classes.sort_by_key(|(factor, _)| degree(factor));
            let narrow = |(poly, class), observer: &mut dyn Observer| {
                let chain = self.narrow(&piece.chain[1..], &poly, observer)?;
                Ok(Piece {
                    poly,
                    chain,
                    level: piece.level + 1,
                    class,
                    attempt: piece.attempt,
                })
            };
            if classes.len() == 1 || self.goal == Goal::Any {
                piece = narrow(classes.swap_remove(0), observer)?;
                continue;
            }
            let work = tree_work(field, &piece.poly);
            let pieces = parallel::map(classes, work, observer, &narrow)?;
            drop(piece);
            let finish = |piece, observer: &mut dyn Observer| self.finish(piece, observer);
            roots.extend(
                parallel::map(pieces, work, observer, &finish)?
                    .into_iter()
                    .flatten(),
            );
            return Ok(roots);
        }
        roots.append(&mut quadratic::roots(field, &piece.poly)?);
        Ok(roots)
    }

    /// Factors `piece` by the values of its next power. Each factor comes with its class.
    fn classes(
        &self,
        piece: &Piece<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Poly<F::Elem>, u64)>> {
        let (polys, field) = (self.polys, self.polys.base());
        let r = self.primes[piece.level];
        let class = |i| piece.class / r + i * (self.order() / r);
        let (mut rest, mut power) = (piece.poly.clone(), piece.chain[0].clone());
        let mut classes = Vec::new();
        for i in 0..r - 1 {
            observer.progress(Progress::new("splitting", 0, 0))?;
            let value = polys.constant(field.pow(&self.unity, &[class(i)]));
            let factor = polys.gcd_with(&rest, &polys.sub(&power, &value), observer)?;
            if degree(&factor) == 0 {
                continue;
            }
            rest = polys.div(&rest, &factor)?;
            classes.push((factor, class(i)));
            // The formula needs no class.
            if degree(&rest) <= 2 {
                break;
            }
            if i + 2 < r {
                power = polys.rem(&power, &rest)?;
            }
        }
        if degree(&rest) > 0 {
            classes.push((rest, class(r - 1)));
        }
        Ok(classes)
    }
}
