//! `cargo xtask ci`: the checks that every change must pass.

use std::time::Instant;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::shell::{Run, cargo, command};
use crate::{layers, wheel, workspace};

/// The packages that have lock files of their own, and what clippy needs to be told about each.
const OUTSIDE_WORKSPACE: [(&str, &str); 3] = [
    ("benches/Cargo.toml", "--all-targets"),
    ("benches/peers/rust/Cargo.toml", ""),
    // Checking needs no libFuzzer, which takes a C++ compiler and half a minute to build.
    ("xtask/fuzz/Cargo.toml", "--no-default-features"),
];
const NO_STD: &str = "xtask/no-std/Cargo.toml";

#[derive(clap::Args)]
pub struct Options {
    /// The steps to run [default: all]
    steps: Vec<Step>,
    /// A step to leave out
    #[arg(long, value_name = "STEP")]
    skip: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Step {
    Format,
    Layers,
    Clippy,
    Python,
    NoStd,
    Tests,
    Examples,
    Docs,
}

pub fn run(options: &Options) -> Result<()> {
    let steps = if options.steps.is_empty() {
        Step::value_variants()
    } else {
        &options.steps
    };
    for step in steps.iter().filter(|step| !options.skip.contains(step)) {
        let start = Instant::now();
        let outcome = match step {
            Step::Format => format(),
            Step::Layers => layers::check(),
            Step::Clippy => clippy(),
            Step::Python => wheel::check(),
            Step::NoStd => no_std(),
            Step::Tests => cargo("test --workspace").run(),
            Step::Examples => examples(),
            Step::Docs => docs(),
        };
        outcome.with_context(|| format!("the step {step:?} failed"))?;
        println!("{step:?}: passed in {} s", start.elapsed().as_secs());
    }
    Ok(())
}

fn format() -> Result<()> {
    cargo("fmt --all --check").run()?;
    let mut others = OUTSIDE_WORKSPACE
        .iter()
        .map(|(manifest, _)| manifest)
        .chain([&NO_STD]);
    others.try_for_each(|manifest| cargo("fmt --check --manifest-path").arg(manifest).run())
}

fn clippy() -> Result<()> {
    cargo("clippy --workspace --all-targets --all-features --locked -- -D warnings").run()?;
    OUTSIDE_WORKSPACE
        .iter()
        .try_for_each(|(manifest, flags)| clippy_outside(manifest, flags))
}

fn clippy_outside(manifest: &str, flags: &str) -> Result<()> {
    cargo(&format!(
        "clippy --manifest-path {manifest} --target-dir target {flags} -- -D warnings"
    ))
    .run()
}

/// A static library with its own panic handler does not link if anything under it uses `std`,
/// nor, with no allocator of its own, if anything uses `alloc`. ff-dyn needs `std` for its locks;
/// its clippy.toml keeps it from clocks, files and threads.
fn no_std() -> Result<()> {
    std::fs::copy("Cargo.lock", "xtask/no-std/Cargo.lock")?;
    for flags in ["", "--features alloc"] {
        cargo(&format!(
            "build --manifest-path {NO_STD} --target-dir target {flags}"
        ))
        .run()?;
    }
    clippy_outside(NO_STD, "--features alloc")
}

fn examples() -> Result<()> {
    // Built all at once, they have the features of the tests, so nothing is compiled again.
    for example in cargo("build --workspace --examples").executables()? {
        command(example.path, "").run()?;
    }
    for package in workspace::published()? {
        for example in package
            .examples()
            .filter(|example| !example.features.is_empty())
        {
            let (package, features) = (package.name(), example.features.join(","));
            cargo(&format!(
                "run --package {package} --features {features} --example"
            ))
            .arg(example.name)
            .run()?;
        }
    }
    Ok(())
}

fn docs() -> Result<()> {
    cargo("doc --workspace --all-features --no-deps")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()
}
