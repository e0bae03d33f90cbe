//! `cargo xtask diff`: starts xtask/diff, which needs PARI and so is in Python.

use std::path::PathBuf;

use anyhow::Result;

use crate::bench::peers::install_wheels;
use crate::shell::{Run, command, release_build};
use crate::workspace::CLI;

#[derive(clap::Args)]
pub struct Options {
    /// How many cases; each goes through the SIMD and the portable kernels
    #[arg(long, default_value_t = 20_000)]
    cases: u64,
    /// Another seed gives other cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Only requests with this `op`, or root-mod, solve-mod or generator-mod
    #[arg(long)]
    op: Option<String>,
    /// The program to test [default: a release build]
    #[arg(long, value_name = "PATH")]
    ffroot: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<()> {
    let python = install_wheels()?;
    let ffroot = options
        .ffroot
        .clone()
        .map_or_else(|| release_build(CLI), Ok)?;
    command(
        python,
        &format!(
            "xtask/diff/main.py --cases {} --seed {}",
            options.cases, options.seed
        ),
    )
    .args(options.op.iter().flat_map(|op| ["--op", op]))
    .args(["--failures", "target/diff-failures.jsonl"])
    .arg(ffroot)
    .run()
}
