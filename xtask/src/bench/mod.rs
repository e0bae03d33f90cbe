//! `cargo xtask bench`: runs the benchmarks in benches/, and reports on their records.

mod catalogue;
mod flint;
mod ntl;
mod pages;
pub mod peers;
mod plots;
mod records;
mod report;
mod runner;
mod table;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use catalogue::{Pace, ROWS, Row, SWEEPS, Sweep};
use records::Records;
use runner::{RECORDS, Runner};

#[derive(clap::Args)]
pub struct Options {
    /// Run only the rows and sweeps whose id holds one of these
    filters: Vec<String>,
    /// Sample less, and leave out the slowest rows
    #[arg(long)]
    quick: bool,
    /// Print JSON instead of the table
    #[arg(long)]
    json: bool,
    /// Run the sweeps too, and draw them in target/bench
    #[arg(long)]
    sweeps: bool,
    /// Run every row, then rewrite the tables of README.md and docs/performance.md; with --sweeps, the plots too
    #[arg(long, conflicts_with_all = ["quick", "reuse_peers"])]
    write_docs: bool,
    /// Install PARI, FLINT, GMP, OpenSSL, NTL, minisketch and the first release under target/peers first
    #[arg(long)]
    install_peers: bool,
    /// Build what the run needs, and stop
    #[arg(long)]
    build_only: bool,
    /// For tuning: keep the peers' times from earlier runs
    #[arg(long)]
    reuse_peers: bool,
    /// Time nothing: report on the last run's records
    #[arg(long, conflicts_with_all = ["build_only", "install_peers"])]
    replay: bool,
}

impl Options {
    fn selects(&self, id: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| id.contains(filter))
    }

    fn rows(&self) -> Vec<&'static Row> {
        ROWS.iter()
            .filter(|row| self.selects(row.id) && !(self.quick && row.pace == Pace::Slow))
            .collect()
    }

    fn sweeps(&self) -> Vec<&'static Sweep> {
        let is_named = self
            .filters
            .iter()
            .any(|filter| filter.starts_with("sweep"));
        let is_wanted = self.sweeps || is_named;
        SWEEPS
            .iter()
            .filter(|sweep| is_wanted && self.selects(sweep.id))
            .collect()
    }
}

pub fn run(options: &Options) -> Result<()> {
    let (rows, sweeps) = (options.rows(), options.sweeps());
    ensure!(
        !options.write_docs || options.filters.is_empty(),
        "--write-docs takes no filter"
    );
    ensure!(
        rows.len() + sweeps.len() > 0,
        "no row's id holds {}",
        options.filters.join(" or ")
    );
    if options.install_peers {
        peers::install_wheels()?;
        peers::install_cpp()?;
        for install in [
            peers::install_release,
            peers::install_seadata,
            flint::install,
            ntl::install,
        ] {
            if let Err(error) = install() {
                eprintln!("going on without it: {error:#}");
            }
        }
    }
    let mut failed = Vec::new();
    if !options.replay {
        let runner = Runner::build(&rows, &sweeps)?;
        if options.build_only {
            return Ok(());
        }
        failed = runner.run(options.quick, options.reuse_peers)?;
    }

    let records = Records::parse(&fs::read_to_string(RECORDS).context("there is no earlier run")?)?;
    if options.json {
        println!("{:#}", report::json(&rows, &sweeps, &records));
    } else {
        print!("{}", report::text(&rows, &sweeps, &records));
    }
    if options.quick {
        let slow = ROWS
            .iter()
            .filter(|row| row.pace == Pace::Slow && options.selects(row.id));
        slow.for_each(|row| eprintln!("left out by --quick: {}", row.title));
    }
    ensure!(
        failed.is_empty(),
        "these benchmarks failed: {}",
        failed.join(", ")
    );
    if options.write_docs {
        pages::write(&records)?;
    }
    let folder = Path::new(if options.write_docs {
        "docs/plots"
    } else {
        "target/bench"
    });
    sweeps
        .iter()
        .try_for_each(|sweep| plots::draw(sweep, &records, folder))
}
