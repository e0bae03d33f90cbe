//! `ffroot search`.

use std::num::NonZeroUsize;
use std::ops::{ControlFlow, RangeInclusive};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{fmt, thread};

use clap::{ArgGroup, Args};
use ff_core::Integer;
use proth::{Event, Found, Search};

use super::files::{self, Certificates};
use super::interrupt::Interruptible;
use super::journal::Journal;
use super::saver::CheckpointArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};

/// The most threads.
const MAX_THREADS: u64 = 1024;

const EXAMPLES: &str = "\
Examples:
  ffroot search --k 3..99 --base 2 --n 1000..2000
  ffroot search --k 3..99 --n 10000..20000 --shard 3/16 --checkpoint shard3.state
  ffroot search --k 3 --n 1..5000 --minus
  ffroot search --bits 64 --order 2^32 --count 5";

/// Find proved primes k*b^n+1 or k*b^n-1 in ranges, or primes with a given subgroup
///
/// Ranges go by rising n, then k. With --bits, each line is a prime and its least generator.
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("what").args(["k", "bits"]).required(true))]
pub struct SearchArgs {
    /// The multipliers: one, or a range that includes both ends
    #[arg(long, short, value_name = "A..B", value_parser = range, requires = "n")]
    k: Option<RangeInclusive<u64>>,
    /// The base b
    #[arg(long, short, value_parser = word, default_value = "2", conflicts_with = "bits")]
    base: u64,
    /// The exponents: one, or a range that includes both ends
    #[arg(long, short, value_name = "A..B", value_parser = range, conflicts_with = "bits")]
    n: Option<RangeInclusive<u64>>,
    /// Search k*b^n-1
    #[arg(long, conflicts_with = "bits")]
    minus: bool,
    /// Pass over each k that the base divides, such as even k for base 2
    #[arg(long, conflicts_with = "bits")]
    skip_multiples: bool,
    /// Find primes p of exactly this many bits
    #[arg(long, value_parser = word, requires = "order")]
    bits: Option<u64>,
    /// The order of the subgroup, which divides p-1
    #[arg(long, value_parser = integer, conflicts_with = "k")]
    order: Option<Integer>,
    /// Stop after this many primes [default: 1 with --bits, else all]
    #[arg(long, value_parser = positive)]
    count: Option<u64>,
    /// With --bits, list every prime
    #[arg(long, conflicts_with = "count")]
    all: bool,
    /// Start from the largest candidate
    #[arg(long)]
    largest_first: bool,
    /// Do only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: (u32, u32),
    /// The number of threads [default: one a core]
    #[arg(long, short = 'j', value_parser = threads)]
    threads: Option<NonZeroUsize>,
    /// Write each proof into this directory
    #[arg(long, value_name = "DIRECTORY")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    saving: CheckpointArgs,
}

fn integer(text: &str) -> Result<Integer, ff_core::Error> {
    ff_dyn::internal::warn_of_integer(text);
    text.parse()
}

fn word(text: &str) -> Result<u64, String> {
    let number = integer(text).map_err(|error| error.to_string())?;
    number
        .to_u64()
        .ok_or_else(|| "write a number from 0 to the limit of 2^64-1".into())
}

pub(super) fn positive(text: &str) -> Result<u64, String> {
    Some(word(text)?)
        .filter(|&number| number > 0)
        .ok_or_else(|| "write a number of at least 1".into())
}

pub(super) fn threads(text: &str) -> Result<NonZeroUsize, String> {
    let count = Some(word(text)?).filter(|&count| count <= MAX_THREADS);
    count
        .and_then(|count| NonZeroUsize::new(count as usize))
        .ok_or_else(|| format!("write a number from 1 to the limit of {MAX_THREADS}"))
}

fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    // To the expression parser `3-99` is a difference, but here it is surely a range.
    let is_number = |part: &str| part.trim().parse::<u64>().is_ok();
    if text
        .split_once(['-', '–', ':'])
        .is_some_and(|(low, high)| is_number(low) && is_number(high))
    {
        return Err("write a range as A..B".into());
    }
    let (low, high) = text
        .split_once("..=")
        .or_else(|| text.split_once(".."))
        .unwrap_or((text, text));
    Ok(word(low)?..=word(high)?)
}

pub(super) fn shard(text: &str) -> Result<(u32, u32), &'static str> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    parts.ok_or("write a shard as I/N, such as 3/16")
}

impl SearchArgs {
    fn search(&self, context: &Context) -> Result<Search, Failure> {
        let mut search = match (&self.k, &self.n, self.bits, &self.order) {
            (Some(ks), Some(ns), ..) => Search::range(ks.clone(), self.base, ns.clone())?,
            (.., Some(bits), Some(order)) => {
                Search::subgroup_with(bits, order, &mut context.watch())?
            }
            _ => return Err(Failure::new("give --k and --n, or --bits and --order")),
        };
        if self.largest_first {
            search = search.largest_first();
        }
        if self.minus {
            search = search.minus();
        }
        if self.skip_multiples {
            search = search.skip_multiples();
        }
        let threads = self
            .threads
            .or_else(|| thread::available_parallelism().ok())
            .unwrap_or(NonZeroUsize::MIN);
        let search = search.shard(self.shard.0, self.shard.1)?;
        Ok(search.threads(threads).timed_by(clock))
    }
}

fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// A prime as it is printed, and as a progress file keeps it.
enum Hit {
    Written(String),
    /// The prime, its generator, and the generator of the subgroup.
    WithSubgroup([Integer; 3]),
}

impl Hit {
    fn new(found: &Found) -> Self {
        match found.generator.clone().zip(found.unity.clone()) {
            Some((generator, unity)) => {
                Self::WithSubgroup([found.candidate.value(), generator, unity])
            }
            None => Self::Written(found.candidate.to_string()),
        }
    }

    fn from_stored(text: &str) -> Option<Self> {
        match text.split(' ').collect::<Vec<_>>()[..] {
            [written]
                if written
                    .bytes()
                    .all(|byte| b"0123456789*^+-".contains(&byte)) =>
            {
                Some(Self::Written(written.into()))
            }
            [prime, generator, unity] => Some(Self::WithSubgroup([
                prime.parse().ok()?,
                generator.parse().ok()?,
                unity.parse().ok()?,
            ])),
            _ => None,
        }
    }

    fn print(&self, context: &Context) -> Result<(), Failure> {
        match (self, context.json) {
            (Self::Written(text), false) => context.output.line(text),
            (Self::WithSubgroup([prime, generator, _]), false) => {
                context.print(&[prime, generator], " ")
            }
            (Self::Written(text), true) => context.reply(|reply| {
                reply.value("n", text).value("verdict", "prime");
            }),
            (Self::WithSubgroup([prime, generator, unity]), true) => context.reply(|reply| {
                reply
                    .integer("n", prime)
                    .value("verdict", "prime")
                    .integer("generator", generator)
                    .integer("unity", unity);
            }),
        }
    }
}

/// The form in a progress file.
impl fmt::Display for Hit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Written(text) => out.write_str(text),
            Self::WithSubgroup([prime, generator, unity]) => {
                write!(out, "{prime} {generator} {unity}")
            }
        }
    }
}

struct Run<'a> {
    context: &'a Context,
    certificates: Certificates<'a>,
    journal: Option<Journal>,
    printed: u64,
    wanted: u64,
    last: Option<Found>,
}

/// Runs the command. The answer is no if there is no prime.
pub fn search(args: &SearchArgs, context: &Context) -> Result<Outcome, Failure> {
    let search = args.search(context)?;
    let certificates = Certificates::new(args.certificate.as_deref(), true)?;
    let job = format!("search {search}");
    let journal = Journal::open(&args.saving, &job, &|stored| stored == job, context)?;
    let wanted = args.count.unwrap_or(if args.bits.is_some() && !args.all {
        1
    } else {
        u64::MAX
    });
    let mut run = Run {
        context,
        certificates,
        journal,
        printed: 0,
        wanted,
        last: None,
    };
    let result = run.all(&search);
    if let Some(journal) = run.journal {
        journal.close(context);
    }
    result?;
    context.output.flush().map(|()| (run.printed > 0).into())
}

impl Run<'_> {
    fn all(&mut self, search: &Search) -> Result<(), Failure> {
        let mut from = 0;
        if let Some(journal) = &self.journal {
            // The earlier primes come again, so that one run's output is the whole answer.
            for (_, (_, stored)) in (0..self.wanted).zip(&journal.state.results) {
                Hit::from_stored(stored)
                    .ok_or_else(|| journal.damaged())?
                    .print(self.context)?;
                self.printed += 1;
            }
            from = journal.state.position;
        }
        if self.printed == self.wanted {
            return Ok(());
        }
        let (mut watch, mut handled) = (Interruptible(self.context.watch()), Ok(()));
        let mut report = |event| {
            handled = self.handle(event);
            if handled.is_ok() && self.printed < self.wanted {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        search.run(from, &mut report, &mut watch)?;
        handled
    }

    fn handle(&mut self, event: Event) -> Result<(), Failure> {
        match event {
            Event::Prime(found) => {
                let hit = Hit::new(&found);
                let written = self
                    .certificates
                    .write(&found.candidate, &found.certificate);
                // A prime whose certificate is lost must be proved again on resuming.
                if let (Some(journal), Ok(())) = (&mut self.journal, &written) {
                    journal.record(found.position, &hit);
                }
                self.printed += 1;
                self.last = Some(found);
                written.and(hit.print(self.context))?;
                if self.printed < self.wanted {
                    return Ok(());
                }
            }
            Event::Reached(position) => self
                .journal
                .iter_mut()
                .for_each(|journal| journal.reach(position)),
            _ => {}
        }
        self.context
            .output
            .flush()
            .map_err(|failure| match &self.last {
                Some(found) => files::unwritten(failure, &found.candidate.to_string(), "is prime"),
                None => failure,
            })
    }
}
