//! Builds the benchmark programs and runs them.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Output;
use std::time::Instant;

use anyhow::Result;

use super::catalogue::{Pace, Row, Sweep, area};
use super::peers;
use crate::shell::{Run, cargo, command, empty_folder, release_build};
use crate::workspace::{self, CLI};

pub const RECORDS: &str = "target/bench/records.tsv";
const REPLIES: &str = "target/bench/replies";

/// A machine's speed drifts, so short rows are timed briefly in several rounds, which gives each
/// side the same chance of a quiet moment.
const ROUNDS: usize = 5;
const SWEEP_ROUNDS: usize = 2;

/// Rows that one program measures in one go.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Batch {
    area: &'static str,
    rounds: usize,
}

pub struct Runner {
    batches: BTreeMap<Batch, Vec<&'static str>>,
    programs: BTreeMap<String, PathBuf>,
    ffroot: Option<PathBuf>,
}

impl Runner {
    pub fn build(rows: &[&Row], sweeps: &[&Sweep]) -> Result<Self> {
        let rows = rows
            .iter()
            .map(|row| (row.id, if row.pace == Pace::Short { ROUNDS } else { 1 }));
        let mut batches = BTreeMap::<_, Vec<_>>::new();
        for (id, rounds) in rows.chain(sweeps.iter().map(|sweep| (sweep.id, SWEEP_ROUNDS))) {
            batches
                .entry(Batch {
                    area: area(id),
                    rounds,
                })
                .or_default()
                .push(id);
        }
        let needs = |area| batches.keys().any(|batch| batch.area == area);
        if needs("field") || needs("roots") {
            peers::build_rust()?;
        }
        let ffroot = needs("command").then(|| release_build(CLI)).transpose()?;
        let built = cargo("bench --no-run --manifest-path benches/Cargo.toml --target-dir target")
            .args(batches.keys().flat_map(|batch| ["--bench", batch.area]))
            .executables()?;
        let programs = built
            .into_iter()
            .map(|program| (program.name, program.path))
            .collect();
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
                let output = self.run_once(batch, round, is_quick || batch.rounds > 1)?;
                // What was measured before a failure is still worth showing.
                records.extend(output.stdout);
                if !output.status.success() {
                    eprint!("{}", String::from_utf8_lossy(&output.stderr));
                    failed.push(batch.area);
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
        Ok(command(
            &self.programs[batch.area],
            if is_brief { "--quick" } else { "" },
        )
        .args(&self.batches[batch])
        .env("CRITERION_HOME", "target/criterion")
        .env("FFROOT_BENCH_REPLIES", replies)
        .envs(self.ffroot.iter().map(|path| ("FFROOT", path)))
        .output()?)
    }
}
