//! Runs a search tile by tile: all threads sieve, then all threads test.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use ff_core::internal::integers;
use ff_core::{Observer, Progress};

use super::sieve::Sieve;
use super::tile::{Tile, shard_offsets};
use super::workers::Jobs;
use super::{Event, Found, Search};
use crate::{Candidate, Error, Prover, Verdict};

/// Quick tests are handed to a thread in batches of about this length.
const BATCH_NANOS: f64 = 4e6;
/// Each thread gets at least this many jobs, so that all finish at about the same time.
const JOBS_A_THREAD: usize = 16;
/// The least range of primes that is worth a job.
const LEAST_SIEVE_SPAN: u64 = 1 << 10;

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
    /// follows the cost of a test.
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
    let (mut position, mut tiles) = (from, 0u32);
    while position < search.positions() {
        let tile = Tile::at(search, position, tiles);
        let survivors = survivors(search, &tile, observer)?;
        position += tile.len() as u128;
        tiles = tiles.saturating_add(1);
        if test_all(search, &tile, &survivors, report, observer)?.is_break()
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

/// The offsets into `tile` that are left to test.
fn survivors(search: &Search, tile: &Tile, observer: &mut dyn Observer) -> Result<Vec<u32>, Error> {
    let sieve = Sieve::new(*tile, &search.base);
    let depth = sieve.depth(tile.nanos(search.shard.1));
    let span = depth
        .div_ceil(least_jobs(search) as u64)
        .max(LEAST_SIEVE_SPAN);
    let jobs = Jobs {
        count: depth.div_ceil(span) as usize,
        threads: search.threads,
        progress: &|_| progress(search, tile.position),
    };
    let strike = |job: usize, observer: &mut dyn Observer| {
        let start = job as u64 * span;
        Ok(sieve.strike(start..depth.min(start + span), observer)?)
    };
    let _ = jobs.run(&strike, &mut |_, ()| ControlFlow::Continue(()), observer)?;

    let skipped_divisor = search.base.to_u64().filter(|_| search.skips_multiples);
    let is_skipped =
        |index| skipped_divisor.is_some_and(|base| tile.coordinates(index).0.is_multiple_of(base));
    let survives =
        |&offset: &usize| !sieve.is_struck(tile.index(offset)) && !is_skipped(tile.index(offset));
    Ok(shard_offsets(tile, search.shard)
        .filter(survives)
        .map(|offset| offset as u32)
        .collect())
}

fn test_all(
    search: &Search,
    tile: &Tile,
    survivors: &[u32],
    report: Report<'_>,
    observer: &mut dyn Observer,
) -> Result<ControlFlow<()>, Error> {
    let batch_len =
        ((BATCH_NANOS / tile.test_nanos) as usize).min(survivors.len() / least_jobs(search));
    let batches: Vec<&[u32]> = survivors.chunks(batch_len.max(1)).collect();
    let start_of = |job: usize| {
        tile.position
            + batches
                .get(job)
                .map_or(tile.len() as u128, |batch| batch[0].into())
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
        tests
            .filter_map(Result::transpose)
            .collect::<Result<Vec<Found>, Error>>()
    };
    let mut report_batch = |job: usize, primes: Vec<Found>| {
        primes
            .into_iter()
            .map(Event::Prime)
            .try_for_each(&mut *report)?;
        report(Event::Reached(start_of(job + 1)))
    };
    jobs.run(&test_batch, &mut report_batch, observer)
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
        None => Candidate::new(k, search.base.clone(), n)?,
    };
    let certificate = match Prover::new(&candidate)
        .trial_division(false)
        .run(observer)?
    {
        Verdict::Prime(certificate) => certificate,
        Verdict::Composite(_) => return Ok(None),
        // Enough of N - 1 is made of words, which are always factored.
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
        .checked_add(1)
}
