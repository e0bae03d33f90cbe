//! The measured times of tests and of the sieve, which correct the estimates that set its depth.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::time::Duration;

/// The time since some fixed moment.
pub type Clock = fn() -> Duration;

/// The latest jobs that count.
const SAMPLES: usize = 64;
/// The estimates are never this far out, so a clock that says so is not believed.
const MAX_CORRECTION: f64 = 32.0;

/// The result of `work`, and the nanoseconds that it took: 0 without a clock.
pub(super) fn timed<T>(clock: Option<Clock>, work: impl FnOnce() -> T) -> (T, f64) {
    let now = || clock.map_or(Duration::ZERO, |clock| clock());
    let (start, result) = (now(), work());
    (result, now().saturating_sub(start).as_nanos() as f64)
}

#[derive(Default)]
pub(super) struct Pace {
    pub tests: Samples,
    pub sieve: Samples,
}

impl Pace {
    /// How much more a test costs, in primes of the sieve, than the estimates say.
    pub fn correction(&self) -> f64 {
        let medians = self.tests.median().zip(self.sieve.median());
        medians.map_or(1.0, |(tests, sieve)| {
            (tests / sieve).clamp(1.0 / MAX_CORRECTION, MAX_CORRECTION)
        })
    }
}

/// The measured time of each job over its estimate.
#[derive(Default)]
pub(super) struct Samples(VecDeque<f64>);

impl Samples {
    pub fn add(&mut self, measured: f64, estimate: f64) {
        if measured > 0.0 && estimate > 0.0 {
            self.0.push_front(measured / estimate);
            self.0.truncate(SAMPLES);
        }
    }

    /// Unlike the mean, it ignores a job during which the process was stopped.
    fn median(&self) -> Option<f64> {
        let mut ratios = Vec::from_iter(self.0.iter().copied());
        let middle = ratios.len().checked_sub(1)? / 2;
        Some(*ratios.select_nth_unstable_by(middle, f64::total_cmp).1)
    }
}
