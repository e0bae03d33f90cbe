//! Selects rows, times them under criterion, and prints their records.

use std::env;
use std::fmt::Display;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use ff_core::Integer;

use crate::peer::{Peers, Reply};
use crate::{Job, Peer};

const BUDGET: Duration = Duration::from_millis(250);
const QUICK_BUDGET: Duration = Duration::from_millis(50);
/// The fewest samples that criterion takes. Work too slow for so many is timed without it.
const SAMPLES: u32 = 10;

/// One run of a benchmark program.
pub struct Bench {
    criterion: Criterion,
    selection: Vec<String>,
    budget: Duration,
    peers: Peers,
}

/// One row of the table, or one point of a sweep.
pub struct Row<'a> {
    bench: &'a mut Bench,
    id: String,
    items: usize,
}

impl Bench {
    /// Reads `--quick`, and row ids or their leading parts: `sqrt` selects `sqrt/p224`.
    pub fn from_args() -> Self {
        let (flags, selection): (Vec<_>, _) = env::args().skip(1).partition(|a| a.starts_with('-'));
        let budget = if flags.iter().any(|flag| flag == "--quick") {
            QUICK_BUDGET
        } else {
            BUDGET
        };
        let criterion = Criterion::default()
            .sample_size(SAMPLES as usize)
            .nresamples(1001)
            .warm_up_time(budget / 10)
            .measurement_time(budget);
        Self {
            criterion,
            selection,
            budget,
            peers: Peers::default(),
        }
    }

    /// Whether `--quick` was given.
    pub fn is_quick(&self) -> bool {
        self.budget == QUICK_BUDGET
    }

    /// Whether the command line selects this row.
    pub fn selects(&self, id: &str) -> bool {
        let leads = |part: &String| format!("{id}/").starts_with(&format!("{part}/"));
        self.selection.is_empty() || self.selection.iter().any(leads)
    }

    /// The row `id` if it is selected. Its times are divided by `items`.
    pub fn row(&mut self, id: &str, items: usize) -> Option<Row<'_>> {
        self.selects(id).then(|| Row {
            bench: self,
            id: id.into(),
            items,
        })
    }
}

impl Row<'_> {
    /// Times ffroot's side, and returns its answer.
    pub fn ours<T>(&mut self, work: impl FnMut() -> T) -> T {
        self.time("ffroot", work)
    }

    /// Records the fastest pass of `work` under the name `who`, and returns its answer.
    pub fn time<T>(&mut self, who: &str, mut work: impl FnMut() -> T) -> T {
        let start = Instant::now();
        let answer = work();
        let fastest = self.sample(who, start.elapsed(), &mut || drop(black_box(work())));
        self.record_time(who, fastest.as_secs_f64());
        answer
    }

    fn sample(&mut self, who: &str, first: Duration, work: &mut dyn FnMut()) -> Duration {
        let mut fastest = first;
        let mut pass = || {
            let start = Instant::now();
            work();
            let elapsed = start.elapsed();
            fastest = fastest.min(elapsed);
            elapsed
        };
        if first * SAMPLES <= self.bench.budget {
            let mut group = self.bench.criterion.benchmark_group(&self.id);
            group
                .sampling_mode(SamplingMode::Flat)
                .bench_function(who, |bencher| {
                    bencher.iter_custom(|passes| (0..passes).map(|_| pass()).sum());
                });
        } else {
            let mut spent = first;
            while spent < self.bench.budget {
                spent += pass();
            }
        }
        fastest
    }

    /// Times each peer that can do `job`, and panics unless `is_right` accepts its answer.
    pub fn peers(&mut self, peers: &[Peer], job: &Job, is_right: &dyn Fn(Vec<Integer>) -> bool) {
        self.peers_on_part(peers, job, self.items, is_right);
    }

    /// As [`peers`](Self::peers), for a job of fewer items than ffroot was given.
    pub fn peers_on_part(
        &mut self,
        peers: &[Peer],
        job: &Job,
        items: usize,
        is_right: &dyn Fn(Vec<Integer>) -> bool,
    ) {
        for &peer in peers {
            let name = peer.name();
            match self.bench.peers.ask(peer, job, self.bench.budget) {
                Reply::NotInstalled => self.record("skipped", name, ""),
                Reply::Declined => {}
                Reply::Done {
                    version,
                    seconds,
                    answer,
                } => {
                    assert!(is_right(answer), "{}: a wrong answer from {name}", self.id);
                    self.record("version", name, version);
                    self.record("peer", name, seconds / items as f64);
                }
            }
        }
    }

    /// Panics unless ffroot's answer is right.
    pub fn check(&self, is_right: bool) {
        assert!(is_right, "{}: a wrong answer from ffroot", self.id);
    }

    /// Records the time of one pass that the caller has measured.
    pub fn record_time(&self, who: &str, seconds: f64) {
        self.record("own", who, seconds / self.items as f64);
    }

    /// Records a figure that is not a time.
    pub fn record_figure(&self, name: &str, figure: f64) {
        self.record("own", name, figure);
    }

    fn record(&self, kind: &str, who: &str, value: impl Display) {
        println!("record\t{kind}\t{}\t{who}\t{value}", self.id);
    }
}
