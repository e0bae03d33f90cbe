//! Builds the benchmark programs and runs them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;
use std::process::Output;
use std::time::Instant;

use anyhow::{Context, Result};

use super::catalogue::{Area, Pace, Row, Sweep, area};
use super::peers;
use crate::shell::{Run, cargo, command, empty_folder, release_build};
use crate::wheel;
use crate::workspace::{self, CLI};

pub const RECORDS: &str = "target/bench/records.tsv";
const REPLIES: &str = "target/bench/replies";

/// A machine's speed drifts, so rows are timed in several rounds, which gives each side the same
/// chance of a quiet moment.
const SHORT_ROUNDS: usize = 12;
const LONG_ROUNDS: usize = 3;
const SWEEP_ROUNDS: usize = 2;

/// Rows that one program measures in one go.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Batch {
    area: Area,
    rounds: usize,
    is_brief: bool,
}

pub struct Runner {
    batches: BTreeMap<Batch, Vec<&'static str>>,
    /// Each area's program, and the script that it runs, if any.
    programs: BTreeMap<Area, (PathBuf, &'static str)>,
    ffroot: Option<PathBuf>,
}

impl Runner {
    pub fn build(rows: &[&Row], sweeps: &[&Sweep]) -> Result<Self> {
        let rows = rows.iter().map(|row| match row.pace {
            Pace::Short => (row.id, SHORT_ROUNDS, true),
            Pace::Long => (row.id, LONG_ROUNDS, false),
            Pace::Slow => (row.id, 1, false),
        });
        let sweeps = sweeps.iter().map(|sweep| (sweep.id, SWEEP_ROUNDS, true));
        let mut batches = BTreeMap::<_, Vec<_>>::new();
        for (id, rounds, is_brief) in rows.chain(sweeps) {
            let batch = Batch {
                area: area(id),
                rounds,
                is_brief,
            };
            batches.entry(batch).or_default().push(id);
        }
        let areas = BTreeSet::from_iter(batches.keys().map(|batch| batch.area));
        if areas.iter().any(|area| area.needs_rust_peers) {
            peers::build_rust()?;
        }
        let needs_ffroot = areas.iter().any(|area| area.name == "command");
        let ffroot = needs_ffroot.then(|| release_build(CLI)).transpose()?;
        let programs = areas.into_iter().map(|area| Ok((area, build(area)?)));
        let programs = programs.collect::<Result<_>>()?;
        Ok(Self {
            batches,
            programs,
            ffroot,
        })
    }

    /// Writes the file of records, and returns the areas that failed.
    pub fn run(&self, is_quick: bool, reuse_peers: bool) -> Result<Vec<&'static str>> {
        if !reuse_peers {
            empty_folder(REPLIES.as_ref())?;
        }
        let (mut records, mut failed) = (Vec::new(), Vec::new());
        for (batch, ids) in &self.batches {
            let start = Instant::now();
            for round in 0..if is_quick { 1 } else { batch.rounds } {
                let output = self.run_once(batch, round, is_quick || batch.is_brief)?;
                // What was measured before a failure is still worth showing.
                records.extend(output.stdout);
                if !output.status.success() {
                    eprint!("{}", String::from_utf8_lossy(&output.stderr));
                    failed.push(batch.area.name);
                    break;
                }
            }
            let (more, seconds) = (ids.len() - 1, start.elapsed().as_secs());
            eprintln!("timed {} and {more} more in {seconds} s", ids[0]);
        }
        fs::write(RECORDS, records)?;
        Ok(failed)
    }

    fn run_once(&self, batch: &Batch, round: usize, is_brief: bool) -> Result<Output> {
        let replies = workspace::root().join(REPLIES).join(round.to_string());
        fs::create_dir_all(&replies)?;
        let (program, script) = &self.programs[&batch.area];
        Ok(command(program, script)
            .args(is_brief.then_some("--quick"))
            .args(&self.batches[batch])
            .env("CRITERION_HOME", "target/criterion")
            .env("FFROOT_BENCH_REPLIES", replies)
            .envs(self.ffroot.iter().map(|path| ("FFROOT", path)))
            .output()?)
    }
}

/// Each area is built alone, so that its features do not change with the rows selected.
fn build(area: Area) -> Result<(PathBuf, &'static str)> {
    if area.name == "python" {
        return Ok((wheel::install_for_benchmarks()?, "benches/areas/python.py"));
    }
    let built = cargo("bench --no-run --manifest-path benches/Cargo.toml --target-dir target")
        .args(["--no-default-features", "--features", area.features])
        .args(["--bench", area.name])
        .executables()?;
    let program = built.into_iter().find(|program| program.name == area.name);
    Ok((program.context("cargo built no benchmark")?.path, ""))
}
