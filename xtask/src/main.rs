//! The project's checks and benchmarks. docs/development.md describes each command.

mod bench;
mod ci;
mod cross;
mod ct;
mod diff;
mod dist;
mod fuzz;
mod layers;
mod matrix;
mod shell;
mod sysroot;
mod wheel;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, layers, the Python package, no_std builds, tests, examples and documentation
    Ci(ci::Options),
    /// Test against brute force in release mode, and lint the features in pairs
    Matrix(matrix::Options),
    /// Time ffroot beside its peers, and print the ratios
    Bench(bench::Options),
    /// Compare all five jobs with PARI on seeded random cases
    Diff(diff::Options),
    /// Check the constant-time roots under valgrind
    Ct,
    /// Check known answers on aarch64, i686 and wasm32
    Cross(cross::Options),
    /// Fuzz the parsers
    Fuzz(fuzz::Options),
    /// Package, install and depend on the committed tree as a user would
    DistCheck(dist::Options),
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> anyhow::Result<()> {
    std::env::set_current_dir(workspace::root())?;
    match task {
        Task::Ci(options) => ci::run(&options),
        Task::Matrix(options) => matrix::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Diff(options) => diff::run(&options),
        Task::Ct => ct::run(),
        Task::Cross(options) => cross::run(&options),
        Task::Fuzz(options) => fuzz::run(&options),
        Task::DistCheck(options) => dist::run(&options),
    }
}
