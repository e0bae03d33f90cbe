//! Runs a search tile by tile: all threads sieve, then all threads test, in stages.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use ff_core::internal::integers;
use ff_core::{Observer, Progress};

use super::pace::{Pace, Samples, timed};
use super::sieve::Sieve;
use super::tile::{Cost, Tile, shard_offsets};
use super::workers::Jobs;
use super::{Event, Found, Search};
use crate::sign::Sign;
use crate::{Candidate, Error, Prover, Verdict};

/// Quick tests are handed to a thread in batches of about this length.
const BATCH_NANOS: f64 = 4e6;
/// Each thread gets at least this many jobs, so that all finish at about the same time.
const JOBS_A_THREAD: usize = 16;
/// The least range of primes that is worth a job.
const LEAST_SIEVE_SPAN: u64 = 1 << 10;
/// The primes below this are always worth a sieve.
const FIRST_DEPTH: u64 = 1 << 8;
/// The sieve takes at most about this share of the time so far, so that results come early.
const SIEVE_SHARE: f64 = 0.25;

type Report<'a> = &'a mut dyn FnMut(Event) -> ControlFlow<()>;

impl Search {
    /// The first primes, up to `most` of them.
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn primes(&self, most: usize) -> Result<Vec<Found>, Error> {
        let mut primes = Vec::new();
        let mut collect = |event| {
            if let Event::Prime(found) = event
                && primes.len() < most
            {
                primes.push(found);
            }
            if primes.len() < most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        self.run(0, &mut collect, &mut ())?;
        Ok(primes)
    }

    /// Searches from position `from`, handing each event to `report` on the calling thread, until
    /// the end or until `report` breaks. It costs a test for each survivor of a sieve, whose depth
    /// follows the survivors and the cost of their tests.
    ///
    /// ```
    /// use proth::{Event, Search};
    /// use std::ops::ControlFlow;
    ///
    /// // The primes 3*2^n - 1 for n from 1 to 10.
    /// let mut primes = Vec::new();
    /// let mut report = |event| {
    ///     if let Event::Prime(found) = event {
    ///         primes.push(found.candidate.value());
    ///     }
    ///     ControlFlow::Continue(())
    /// };
    /// Search::range(3..=3, 2, 1..=10)?.minus().run(0, &mut report, &mut ())?;
    /// assert_eq!(primes, [5, 11, 23, 47, 191, 383].map(Into::into));
    /// # Ok::<(), proth::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Cancelled`], and [`Error::CheckFailed`] on faulty hardware.
    pub fn run(
        &self,
        from: u128,
        report: &mut dyn FnMut(Event) -> ControlFlow<()>,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        search(self, from, report, observer)
    }
}

fn search(
    search: &Search,
    from: u128,
    report: Report<'_>,
    observer: &mut dyn Observer,
) -> Result<(), Error> {
    let (mut position, mut tiles, mut pace) = (from, 0u32, Pace::default());
    while position < search.positions() {
        let tile = Tile::at(search, position, tiles);
        position += tile.len() as u128;
        tiles = tiles.saturating_add(1);
        if search_tile(search, &tile, &mut pace, report, observer)?.is_break()
            || report(Event::Reached(position)).is_break()
        {
            break;
        }
    }
    Ok(())
}

fn progress(search: &Search, position: u128) -> Progress {
    let excess_bits = (search.positions() >> 64)
        .checked_ilog2()
        .map_or(0, |top| top + 1);
    Progress::new(
        "searching",
        (position >> excess_bits) as u64,
        (search.positions() >> excess_bits) as u64,
    )
}

fn least_jobs(search: &Search) -> usize {
    search.threads.get().saturating_mul(JOBS_A_THREAD)
}

/// One tile, and its candidates that are neither struck nor tested.
struct Survivors<'a> {
    search: &'a Search,
    tile: &'a Tile,
    sieve: Sieve<'a>,
    cost: Cost<'a>,
    pace: &'a mut Pace,
    /// The primes below this have been used.
    depth: u64,
    offsets: Vec<u32>,
}

impl<'a> Survivors<'a> {
    fn new(
        search: &'a Search,
        tile: &'a Tile,
        pace: &'a mut Pace,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let mut this = Self {
            search,
            tile,
            sieve: Sieve::new(*tile, &search.base, search.sign),
            cost: Cost::new(search, tile.n + (tile.height as u64 - 1)),
            pace,
            depth: 0,
            offsets: Vec::new(),
        };
        this.deepen(this.sieve.depth(f64::MAX).min(FIRST_DEPTH), observer)?;
        let skipped_divisor = search.base.to_u64().filter(|_| search.skips_multiples);
        let is_skipped = |index| {
            skipped_divisor.is_some_and(|base| tile.coordinates(index).0.is_multiple_of(base))
        };
        let survives = |&offset: &usize| {
            !this.sieve.is_struck(tile.index(offset)) && !is_skipped(tile.index(offset))
        };
        let offsets = shard_offsets(tile, search.shard).filter(survives);
        this.offsets = offsets.map(|offset| offset as u32).collect();
        Ok(this)
    }

    fn deepen(&mut self, depth: u64, observer: &mut dyn Observer) -> Result<(), Error> {
        let (from, tile, sieve) = (self.depth, self.tile, &self.sieve);
        let span = (depth - from)
            .div_ceil(least_jobs(self.search) as u64)
            .max(LEAST_SIEVE_SPAN);
        let position = tile.position + self.offsets.first().map_or(0, |&first| u128::from(first));
        let jobs = Jobs {
            count: (depth - from).div_ceil(span) as usize,
            threads: self.search.threads,
            progress: &|_| progress(self.search, position),
        };
        let strike = |job: usize, observer: &mut dyn Observer| {
            let start = from + job as u64 * span;
            let primes = start..depth.min(start + span);
            let (count, nanos) = timed(self.search.clock, || sieve.strike(primes, observer));
            Ok((count?, nanos))
        };
        // Smaller primes strike more, so only the last round tells what the next will cost.
        let mut samples = Samples::default();
        let mut sample = |_, (count, nanos): (u64, f64)| {
            samples.add(nanos, count as f64 * sieve.prime_nanos);
            ControlFlow::Continue(())
        };
        let _ = jobs.run(&strike, &mut sample, observer)?;
        self.pace.sieve = samples;
        self.offsets
            .retain(|&offset| !sieve.is_struck(tile.index(offset as usize)));
        self.depth = depth;
        Ok(())
    }

    /// The estimated time of the tests of the first `count`.
    fn nanos(&self, count: usize) -> f64 {
        self.nanos_of(&self.offsets[..count.min(self.offsets.len())])
    }

    /// The same for these, from a sample of them.
    fn nanos_of(&self, offsets: &[u32]) -> f64 {
        let step = offsets.len() / 256 + 1;
        let n = |&offset: &u32| self.tile.coordinates(self.tile.index(offset as usize)).1;
        offsets
            .iter()
            .step_by(step)
            .map(|offset| self.cost.nanos(n(offset)))
            .sum::<f64>()
            * step as f64
    }

    /// Sieves on for as long as that pays, and returns true; or else until it would have taken
    /// more than its share of `spent` and of the next `count` tests.
    fn sieve(
        &mut self,
        spent: f64,
        count: usize,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        loop {
            let tile = self.tile;
            self.sieve.aim(
                &mut self
                    .offsets
                    .iter()
                    .map(|&offset| tile.index(offset as usize)),
            );
            let correction = self.pace.correction();
            let best = self.sieve.depth(correction * self.nanos(usize::MAX));
            if best <= self.depth + self.depth / 4 {
                return Ok(true);
            }
            let primes =
                SIEVE_SHARE * correction * (spent + self.nanos(count)) / self.sieve.prime_nanos;
            let affordable = (primes * libm::log(primes.max(1.0))) as u64;
            if affordable <= self.depth + self.depth / 4 {
                return Ok(false);
            }
            self.deepen(
                best.min(affordable)
                    .min(self.depth.saturating_mul(16).max(FIRST_DEPTH)),
                observer,
            )?;
        }
    }
}

/// Sieves the whole tile before each stage of tests, until no more of that pays.
fn search_tile(
    search: &Search,
    tile: &Tile,
    pace: &mut Pace,
    report: Report<'_>,
    observer: &mut dyn Observer,
) -> Result<ControlFlow<()>, Error> {
    let mut survivors = Survivors::new(search, tile, pace, observer)?;
    let (mut spent, mut count) = (0.0, least_jobs(search));
    while !survivors.offsets.is_empty() {
        // The depth is not final until some of these tests have been timed.
        if survivors.sieve(spent, count, observer)? && spent > 0.0 {
            count = usize::MAX;
        }
        count = count.min(survivors.offsets.len());
        if test_all(&mut survivors, count, report, observer)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        spent += survivors.nanos(count);
        survivors.offsets.drain(..count);
        count *= 4;
    }
    Ok(ControlFlow::Continue(()))
}

/// Tests the first `count` survivors.
fn test_all(
    survivors: &mut Survivors<'_>,
    count: usize,
    report: Report<'_>,
    observer: &mut dyn Observer,
) -> Result<ControlFlow<()>, Error> {
    let Survivors { search, tile, .. } = *survivors;
    let mut samples = core::mem::take(&mut survivors.pace.tests);
    let quick_tests = (BATCH_NANOS * count as f64 / survivors.nanos(count)) as usize;
    let batch_len = quick_tests.min(count / least_jobs(search)).max(1);
    let batches: Vec<&[u32]> = survivors.offsets[..count].chunks(batch_len).collect();
    let start_of = |job: usize| {
        let next = survivors.offsets.get(count.min(job * batch_len));
        tile.position + next.map_or(tile.len() as u128, |&offset| offset.into())
    };
    let jobs = Jobs {
        count: batches.len(),
        threads: search.threads,
        progress: &|job| progress(search, start_of(job)),
    };
    let test_batch = |job: usize, observer: &mut dyn Observer| {
        let tests = batches[job]
            .iter()
            .map(|&offset| test(search, tile, offset, observer));
        let primes = tests.filter_map(Result::transpose);
        let (primes, nanos) = timed(search.clock, || primes.collect::<Result<_, Error>>());
        Ok((primes?, nanos))
    };
    let mut report_batch = |job: usize, (primes, nanos): (Vec<Found>, f64)| {
        samples.add(nanos, survivors.nanos_of(batches[job]));
        primes
            .into_iter()
            .map(Event::Prime)
            .try_for_each(&mut *report)?;
        report(Event::Reached(start_of(job + 1)))
    };
    let flow = jobs.run(&test_batch, &mut report_batch, observer);
    survivors.pace.tests = samples;
    flow
}

fn test(
    search: &Search,
    tile: &Tile,
    offset: u32,
    observer: &mut dyn Observer,
) -> Result<Option<Found>, Error> {
    let (k, n) = tile.coordinates(tile.index(offset as usize));
    // A word-sized composite is not worth an expression, nor the search for its evidence.
    if word(search, k, n).is_some_and(|word| !integers::is_prime_u64(word)) {
        return Ok(None);
    }
    let candidate = match &search.subgroup {
        Some(subgroup) => subgroup.candidate(k)?,
        None => Candidate::with_sign(&k.into(), &search.base, n, search.sign)?,
    };
    let certificate = match Prover::new(&candidate)
        .trial_division(false)
        .run(observer)?
    {
        Verdict::Prime(certificate) => certificate,
        Verdict::Composite(_) => return Ok(None),
        // Enough of N ∓ 1 is made of words, which are always factored.
        Verdict::ProbablePrime => return Err(Error::CheckFailed),
    };
    let generators = search
        .subgroup
        .as_ref()
        .map(|subgroup| subgroup.generators(k, &candidate.number, observer));
    let (generator, unity) = generators.transpose()?.unzip();
    let position = tile.position + u128::from(offset);
    Ok(Some(Found {
        candidate,
        certificate,
        position,
        generator,
        unity,
    }))
}

/// The candidate, if it fits a word.
fn word(search: &Search, k: u64, n: u64) -> Option<u64> {
    search
        .base
        .to_u64()?
        .checked_pow(n.try_into().ok()?)?
        .checked_mul(k)?
        .checked_add_signed(if search.sign == Sign::Plus { 1 } else { -1 })
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;
    use core::time::Duration;

    use super::*;

    std::thread_local! {
        /// The nanoseconds so far, and those that each reading adds.
        static TIME: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
    }

    fn clock() -> Duration {
        let (now, tick) = TIME.get();
        TIME.set((now.wrapping_add(tick), tick));
        Duration::from_nanos(now)
    }

    #[test]
    fn the_depth_follows_the_measured_cost_of_a_test() {
        let search = Search::range(1..=400, 2, 300..=300)
            .unwrap()
            .timed_by(clock);
        let tile = Tile::at(&search, 0, 0);
        let [cheap, dear] = [1000, 100_000].map(|test_nanos| {
            let mut pace = Pace::default();
            TIME.set((0, 30_000));
            let mut survivors = Survivors::new(&search, &tile, &mut pace, &mut ()).unwrap();
            TIME.set((0, test_nanos));
            let _ = test_all(
                &mut survivors,
                4,
                &mut |_| ControlFlow::Continue(()),
                &mut (),
            )
            .unwrap();
            TIME.set((0, 30_000));
            assert_eq!(survivors.sieve(1e12, 4, &mut ()), Ok(true));
            survivors.depth
        });
        assert!(dear > 10 * cheap, "{cheap}, {dear}");
    }

    #[test]
    fn no_clock_changes_the_results() {
        let search = Search::range(1..=40, 2, 0..=90)
            .unwrap()
            .minus()
            .shard(2, 3)
            .unwrap();
        let expected = search.primes(usize::MAX).unwrap();
        assert!(expected.len() > 50);
        // The last runs backwards.
        for tick in [0, 1, 1 << 50, u64::MAX] {
            TIME.set((0, tick));
            assert!(search.clone().timed_by(clock).primes(usize::MAX).unwrap() == expected);
        }
    }
}
