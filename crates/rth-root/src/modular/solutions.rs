//! [`Solutions`]: a set of residues modulo M, held as residue classes modulo each prime power.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::memory;
use ff_core::{Integer, Observer, Progress};

use super::modulus::Modulus;
use crate::Error;
use crate::class::Class;
use crate::limits::{MAX_LISTED_BITS, MAX_LISTED_ROOTS};
use crate::roots::MAX_COMPARED_ROOTS;

/// The roots listed between two reports of progress.
const ROOTS_PER_REPORT: usize = 1 << 8;

/// Disjoint classes modulo powers of one prime. There is at least one.
#[derive(Clone, Debug)]
pub(super) enum Classes {
    Listed(Vec<Class>),
    /// `first` times the powers of the root of unity `ratio`.
    Geometric {
        first: Class,
        ratio: UBig,
    },
}

impl Classes {
    fn first(&self) -> &UBig {
        match self {
            Self::Listed(classes) => &classes[0].residue,
            Self::Geometric { first, .. } => &first.residue,
        }
    }
}

/// The solutions of a congruence modulo M. Its size does not depend on their number.
///
/// ```
/// use rth_root::modular::{Modulus, Plan};
///
/// // x^2 = 0 modulo 64 holds for the multiples of 8.
/// let square = Plan::new(&Modulus::new(64)?, 2)?;
/// let roots = square.solve(0)?;
/// assert_eq!((roots.count(), roots.root()), (8.into(), Some(0.into())));
/// assert!(roots.iter().all(|x| (x % 8u8).is_zero()));
/// assert_eq!(square.roots(0)?, [0, 8, 16, 24, 32, 40, 48, 56].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions {
    modulus: Modulus,
    /// One for each prime power, unless `count` is 0.
    classes: Vec<Classes>,
    count: UBig,
}

/// The residues that lie in one of the disjoint classes of each prime power of `modulus`.
pub fn from_classes(modulus: &Modulus, classes: Vec<Vec<Class>>) -> Solutions {
    let mut count = UBig::from(classes.len() == modulus.factors().len());
    for (factor, classes) in modulus.factors().iter().zip(&classes) {
        let sizes = classes
            .iter()
            .map(|class| factor.ring.modulus() / &class.modulus);
        count *= sizes.sum::<UBig>();
    }
    match count.is_zero() {
        true => Solutions::none(modulus),
        false => {
            let classes = classes.into_iter().map(Classes::Listed).collect();
            Solutions::counted(modulus, classes, count)
        }
    }
}

/// The length of a list of `count` residues, if that is within the limits.
pub(super) fn check_listable(modulus: &Modulus, count: &UBig) -> Result<usize, Error> {
    match usize::try_from(count) {
        Ok(length @ ..=MAX_LISTED_ROOTS) => {
            match length as u64 * modulus.magnitude().bit_len() as u64 {
                ..=MAX_LISTED_BITS => Ok(length),
                _ => Err(Error::ListTooLarge(count.clone().into())),
            }
        }
        _ => Err(Error::TooManyRoots(count.clone().into())),
    }
}

impl Solutions {
    pub(super) fn counted(modulus: &Modulus, classes: Vec<Classes>, count: UBig) -> Self {
        let modulus = modulus.clone();
        Self {
            modulus,
            classes,
            count,
        }
    }

    pub(super) fn none(modulus: &Modulus) -> Self {
        Self::counted(modulus, Vec::new(), UBig::ZERO)
    }

    /// How many there are in `0..M`.
    pub fn count(&self) -> Integer {
        self.count.clone().into()
    }

    /// The least one if there are at most 256, and otherwise the first of [`iter`](Self::iter).
    pub fn root(&self) -> Option<Integer> {
        match self.count <= UBig::from(MAX_COMPARED_ROOTS) {
            true => self.iter().min(),
            false => self.iter().next(),
        }
    }

    /// Each of them once, lazily, in a fixed order that is not ascending.
    pub fn iter(&self) -> Iter<'_> {
        Iter {
            solutions: self,
            wheels: Vec::new(),
            current: self.modulus.join(self.classes.iter().map(Classes::first)),
            remaining: self.count.clone(),
        }
    }

    /// All of them, in ascending order.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`] or [`Error::ListTooLarge`].
    pub fn sorted(&self) -> Result<Vec<Integer>, Error> {
        self.sorted_with(&mut ())
    }

    /// [`sorted`](Self::sorted), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`sorted`](Self::sorted), and [`Error::Cancelled`].
    pub fn sorted_with(&self, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error> {
        let total = check_listable(&self.modulus, &self.count)?;
        let bits = self.modulus.magnitude().bit_len() as u64;
        memory::check_list(total as u64, memory::integer_bytes(bits))?;
        let mut list = Vec::with_capacity(total);
        for (done, root) in self.iter().enumerate() {
            if (done + 1) % ROOTS_PER_REPORT == 0 {
                observer.progress(Progress::new("listing roots", done as u64, total as u64))?;
            }
            list.push(root);
        }
        list.sort_unstable();
        Ok(list)
    }
}

impl<'a> IntoIterator for &'a Solutions {
    type Item = Integer;
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

/// The iterator of [`Solutions::iter`]: an odometer with a wheel for each prime power.
#[derive(Clone, Debug)]
pub struct Iter<'a> {
    solutions: &'a Solutions,
    /// Only those that have turned, so a modulus of many primes costs little memory.
    wheels: Vec<Wheel>,
    current: UBig,
    remaining: UBig,
}

/// A place in the solutions modulo one prime power.
#[derive(Clone, Debug)]
struct Wheel {
    /// The index of the class, in a list.
    class: usize,
    value: UBig,
    /// The number that is 1 modulo this prime power and 0 modulo the others, once it is needed.
    idempotent: Option<UBig>,
}

impl Wheel {
    /// The value after this one, and whether it has come round to the first.
    fn following(&mut self, classes: &Classes, prime_power: &UBig) -> (UBig, bool) {
        let step = match classes {
            Classes::Listed(list) => &list[self.class].modulus,
            Classes::Geometric { first, .. } => &first.modulus,
        };
        let next = &self.value + step;
        if next < *prime_power {
            return (next, false);
        }
        let next = match classes {
            Classes::Listed(list) => {
                self.class = (self.class + 1) % list.len();
                list[self.class].residue.clone()
            }
            Classes::Geometric { ratio, .. } => (next - prime_power) * ratio % step,
        };
        let is_first = next == *classes.first();
        (next, is_first)
    }
}

impl Iter<'_> {
    /// Moves to the next solution, and returns the one that it leaves.
    fn advance(&mut self) -> UBig {
        let (modulus, all) = (&self.solutions.modulus, &self.solutions.classes);
        let left = self.current.clone();
        for (i, (factor, classes)) in modulus.factors().iter().zip(all).enumerate() {
            if i == self.wheels.len() {
                self.wheels.push(Wheel {
                    class: 0,
                    value: classes.first().clone(),
                    idempotent: None,
                });
            }
            let (wheel, ring) = (&mut self.wheels[i], &factor.ring);
            let (next, carries) = wheel.following(classes, ring.modulus());
            if next != wheel.value && all.len() > 1 {
                let idempotent = wheel.idempotent.get_or_insert_with(|| {
                    let others = modulus.magnitude() / ring.modulus();
                    ring.inverse(&ring.reduced(&others)) * others
                });
                self.current += ring.sub(&next, &wheel.value) * &*idempotent;
                self.current %= modulus.magnitude();
            } else if all.len() == 1 {
                self.current.clone_from(&next);
            }
            wheel.value = next;
            if !carries {
                break;
            }
        }
        left
    }
}

impl Iterator for Iter<'_> {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        if self.remaining.is_zero() {
            return None;
        }
        self.remaining -= UBig::ONE;
        Some(match self.remaining.is_zero() {
            true => core::mem::take(&mut self.current).into(),
            false => self.advance().into(),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = usize::try_from(&self.remaining).ok();
        (remaining.unwrap_or(usize::MAX), remaining)
    }
}

impl FusedIterator for Iter<'_> {}
