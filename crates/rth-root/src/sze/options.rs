//! What the caller may tell the paper's method.

use alloc::vec::Vec;

use ff_core::{Integer, Observer};

use crate::Error;

/// The choices that the `_with` functions of the paper's method take. They bring the errors
/// [`Error::WrongUnity`], [`Error::UnityNeeded`] and [`Error::NotSmooth`].
///
/// ```
/// use rth_root::ff_core::{PrimeField64, Ring};
/// use rth_root::{Error, sze};
///
/// // Here q-1 = 2^18 * 3 * 5^9, so the paper has no way to a root of unity of order 5.
/// let f = PrimeField64::new(1_536_000_000_001u64)?;
/// let strict = sze::Options::new().strict(true);
/// let refusal = sze::nonresidue_with(&f, 5, &strict, &mut ());
/// assert_eq!(refusal, Err(Error::UnityNeeded(vec![5])));
///
/// let options = strict.unity(20, 1_481_166_271_187u64);
/// let nonresidue = sze::nonresidue_with(&f, 5, &options, &mut ())?;
/// assert!(!rth_root::is_power(&f, 5, &nonresidue)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) factors: Vec<Integer>,
    pub(super) strict: bool,
    /// Each order, with the number of an element.
    pub(super) unity: Vec<(Integer, Integer)>,
    pub(super) constructions: Option<Constructions>,
    pub(super) scan_bound: Option<u64>,
}

/// Ways to build roots of unity in F_p with no search. They need curves, so ec-nroot has them.
#[derive(Clone, Copy, Debug)]
pub struct Constructions {
    /// Whether one of this order can be built modulo p.
    pub applies: fn(&Integer, u64) -> bool,
    /// Builds it.
    pub build: Build,
}

/// Takes p, the order, and a root of unity of order 3 if the order is above 4.
type Build = fn(&Integer, u64, Option<Integer>, &mut dyn Observer) -> Result<Integer, Error>;

impl Options {
    /// Quick scans, no known factors and no supplied roots. `ec_nroot::sze::options` gives the same
    /// with the paper's constructions of roots of unity, which need curves.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the primes that are known to divide q-1.
    #[must_use]
    pub fn factors(self, primes: impl IntoIterator<Item: Into<Integer>>) -> Self {
        let factors = primes.into_iter().map(Into::into).collect();
        Self { factors, ..self }
    }

    /// Sets whether to keep within the paper's bounds, so that the time is polynomial with no
    /// hypothesis. The strict method finds the small primes of q-1 by trial division. It scans only
    /// where the paper bounds the scan by a t of at most max(256, b^2), for a q of b bits. Any other
    /// root of unity is built or supplied. Where that is not enough, it refuses before any long
    /// work, with [`Error::UnityNeeded`] or [`Error::NotSmooth`].
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Supplies a root of unity of exact order `order`, by its number. Each job checks it. It
    /// stands in for a scan or a construction for each prime of its order. For the prime 2
    /// the paper needs the order 4.
    #[must_use]
    pub fn unity(mut self, order: impl Into<Integer>, number: impl Into<Integer>) -> Self {
        self.unity.push((order.into(), number.into()));
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn constructions(mut self, constructions: Constructions) -> Self {
        self.constructions = Some(constructions);
        self
    }

    /// For tests, as no known field has a scan that passes the real bound.
    #[doc(hidden)]
    #[must_use]
    pub fn scan_bound(mut self, bound: u64) -> Self {
        self.scan_bound = Some(bound);
        self
    }
}
