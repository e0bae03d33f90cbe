//! `cargo xtask fuzz`: runs the targets of xtask/fuzz under cargo-fuzz.

use std::fs;

use anyhow::{Result, ensure};

use crate::shell::{Run, cargo, succeeds};

const FOLDER: &str = "xtask/fuzz";
/// The parsers are safe Rust, so a sanitizer would find little, and without one stable Rust will do.
const BUILD_FLAGS: &str = "--sanitizer none --debug-assertions --codegen-units 16";

#[derive(clap::Args)]
pub struct Options {
    /// The targets to run [default: all]
    targets: Vec<String>,
    /// How long to run each
    #[arg(long, default_value_t = 300)]
    seconds: u32,
}

pub fn run(options: &Options) -> Result<()> {
    ensure!(
        succeeds(&mut cargo("fuzz --version")),
        "run `cargo install cargo-fuzz` first"
    );
    let all = cargo("fuzz list --fuzz-dir").arg(FOLDER).read()?;
    let all: Vec<String> = all.lines().map(String::from).collect();
    let mut failed = Vec::new();
    for target in if options.targets.is_empty() {
        &all
    } else {
        &options.targets
    } {
        ensure!(
            all.contains(target),
            "no target is named {target}; there are {}",
            all.join(", ")
        );
        let corpus = format!("target/fuzz/corpus/{target}");
        fs::create_dir_all(&corpus)?;
        let outcome = cargo(&format!(
            "fuzz run --fuzz-dir {FOLDER} --target-dir target/fuzz"
        ))
        .args(BUILD_FLAGS.split(' '))
        .args([target, &corpus, &format!("{FOLDER}/seeds/{target}"), "--"])
        .arg(format!("-max_total_time={}", options.seconds))
        .args([
            "-max_len=512",
            "-timeout=60",
            "-rss_limit_mb=1024",
            "-print_final_stats=1",
        ])
        .run();
        if outcome.is_err() {
            failed.push(target.as_str());
        }
    }
    ensure!(
        failed.is_empty(),
        "{} failed; see {FOLDER}/artifacts",
        failed.join(", ")
    );
    Ok(())
}
