//! Searches for primes k*b^n±1: a sieve, then a proof of each survivor.

mod pace;
mod run;
mod sieve;
mod subgroup;
mod tile;
mod workers;

use alloc::format;
use core::fmt;
use core::num::NonZeroUsize;
use core::ops::RangeInclusive;

use ff_core::{Integer, Observer};

use self::pace::Clock;
use self::subgroup::{Subgroup, bad};
pub use self::tile::shard_of;
use crate::sign::Sign;
use crate::{Candidate, Certificate, Error, MAX_BITS};

/// A search through candidates in a fixed order. Each has a position in that order, counted from
/// 0, which does not depend on threads, shards, the machine or the release.
///
/// It prints as one line that names everything which decides its results.
///
/// ```
/// let primes = proth::Search::range(3..=3, 2, 1..=10)?.primes(usize::MAX)?;
/// let written: Vec<_> = primes.iter().map(|found| found.candidate.to_string()).collect();
/// assert_eq!(written, ["3*2^1+1", "3*2^2+1", "3*2^5+1", "3*2^6+1", "3*2^8+1"]);
///
/// let primes = proth::Search::subgroup(64, 1u64 << 32)?.largest_first().primes(1)?;
/// assert_eq!(primes[0].candidate.value(), 0xffff_ffff_0000_0001_u64.into());
/// assert_eq!(primes[0].generator, Some(7.into()));
/// # Ok::<(), proth::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    ks: RangeInclusive<u64>,
    base: Integer,
    ns: RangeInclusive<u64>,
    sign: Sign,
    subgroup: Option<Subgroup>,
    largest_first: bool,
    skips_multiples: bool,
    /// This shard, from 0, and how many there are.
    shard: (u32, u32),
    threads: NonZeroUsize,
    clock: Option<Clock>,
}

/// A proved prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// The prime.
    pub candidate: Candidate,
    /// Its proof.
    pub certificate: Certificate,
    /// Its position in the search.
    pub position: u128,
    /// From a search for a subgroup, the least generator g of the units modulo the prime p.
    pub generator: Option<Integer>,
    /// From a search for a subgroup, g^((p-1)/order), which generates that subgroup.
    pub unity: Option<Integer>,
}

/// What a running search reports, in the order of the positions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The next prime.
    Prime(Found),
    /// Every prime before this position has been reported, so the search can resume here.
    Reached(u128),
}

impl Search {
    /// Every k*base^n + 1, by rising n and, for each n, by rising k.
    ///
    /// # Errors
    /// [`Error::BadSearch`] for an empty range, k = 0 or a base below 2, and [`Error::TooLarge`].
    pub fn range(
        ks: RangeInclusive<u64>,
        base: u64,
        ns: RangeInclusive<u64>,
    ) -> Result<Self, Error> {
        if ks.is_empty() || ns.is_empty() {
            return bad("a range is empty; write its lower end first");
        }
        if *ks.start() == 0 || base < 2 {
            return bad("k must be at least 1, and the base at least 2");
        }
        let search = Self::new(ks, base.into(), ns);
        if search.bits(*search.ks.end(), *search.ns.end()) > MAX_BITS as f64 {
            return Err(Error::TooLarge);
        }
        Ok(search)
    }

    /// Primes p of exactly `bits` bits for which `order` divides p - 1, from the least up, each with
    /// a generator.
    ///
    /// The candidates are p = k * order * 2^j + 1, where j is the excess of `bits` over 63 plus the
    /// bits of `order`, or 0. So k fits 64 bits, and p - 1 is factored by construction. Where j is
    /// 0, as it is up to 64 bits, no such prime is missed. It costs a factorisation of `order`.
    ///
    /// # Errors
    /// [`Error::BadSearch`] if `order` is not positive, is too large for `bits`, cannot be factored,
    /// or has primes above 2^64 that make up half of the bits; and [`Error::TooLarge`].
    pub fn subgroup(bits: u64, order: impl Into<Integer>) -> Result<Self, Error> {
        Self::subgroup_with(bits, order, &mut ())
    }

    /// As [`subgroup`](Self::subgroup), reporting progress.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`].
    pub fn subgroup_with(
        bits: u64,
        order: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let subgroup = Subgroup::new(bits, &order.into(), observer)?;
        let search = Self::new(subgroup.multipliers(), subgroup.step(), 1..=1);
        Ok(Self {
            subgroup: Some(subgroup),
            ..search
        })
    }

    fn new(ks: RangeInclusive<u64>, base: Integer, ns: RangeInclusive<u64>) -> Self {
        let (shard, threads) = ((0, 1), NonZeroUsize::MIN);
        Self {
            ks,
            base,
            ns,
            sign: Sign::Plus,
            subgroup: None,
            largest_first: false,
            skips_multiples: false,
            shard,
            threads,
            clock: None,
        }
    }

    /// Searches k*base^n - 1 instead. It does nothing in a search for a subgroup.
    pub fn minus(self) -> Self {
        let sign = if self.subgroup.is_none() {
            Sign::Minus
        } else {
            Sign::Plus
        };
        Self { sign, ..self }
    }

    /// Reverses the order of the candidates.
    pub fn largest_first(self) -> Self {
        Self {
            largest_first: true,
            ..self
        }
    }

    /// Passes over each k that the base divides, whose numbers recur at a higher n. It does nothing
    /// in a search for a subgroup.
    pub fn skip_multiples(self) -> Self {
        Self {
            skips_multiples: self.subgroup.is_none(),
            ..self
        }
    }

    /// Keeps shard `index` of `count`, counted from 1. Each run of `count` positions gives one
    /// candidate to every shard, in an order that varies so that no shard gets a barren residue
    /// class. Every candidate is in exactly one shard.
    ///
    /// # Errors
    /// [`Error::BadSearch`] unless `index` is in `1..=count`.
    pub fn shard(self, index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=count).contains(&index) {
            return bad(&format!(
                "there is no shard {index} of {count}; shards are counted from 1"
            ));
        }
        Ok(Self {
            shard: (index - 1, count),
            ..self
        })
    }

    /// Works on this many threads. The results and their order stay the same.
    ///
    /// It needs the feature `threads`.
    #[cfg(feature = "threads")]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Sets the depth of the sieve by timing its work and the tests, and not by estimates alone.
    /// `clock` gives the time since any fixed moment. The results and their order stay the same.
    #[doc(hidden)]
    pub fn timed_by(self, clock: Clock) -> Self {
        Self {
            clock: Some(clock),
            ..self
        }
    }

    /// The number of positions, in all shards together.
    pub fn positions(&self) -> u128 {
        self.width() * u128::from(self.ns.end() - self.ns.start() + 1)
    }

    /// The number of values of k.
    fn width(&self) -> u128 {
        (u128::from(*self.ks.end()) + 1).saturating_sub(u128::from(*self.ks.start()))
    }

    /// About the bits of a candidate, and no fewer.
    fn bits(&self, k: u64, n: u64) -> f64 {
        f64::from(k.max(1).ilog2() + 1) + n as f64 * f64::from(self.base.log2_above())
    }
}

impl fmt::Display for Search {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            ks,
            base,
            ns,
            shard: (index, count),
            ..
        } = self;
        match &self.subgroup {
            Some(subgroup) => write!(out, "bits {} order {}", subgroup.bits, subgroup.order)?,
            None => write!(
                out,
                "k {}..{} base {base} n {}..{}",
                ks.start(),
                ks.end(),
                ns.start(),
                ns.end()
            )?,
        }
        write!(out, " shard {}/{count}", index + 1)?;
        out.write_str(if self.largest_first {
            " largest-first"
        } else {
            ""
        })?;
        out.write_str(if self.skips_multiples {
            " skip-multiples"
        } else {
            ""
        })?;
        out.write_str(if self.sign == Sign::Minus {
            " minus"
        } else {
            ""
        })
    }
}
