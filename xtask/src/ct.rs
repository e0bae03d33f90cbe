//! `cargo xtask ct`: runs xtask/ct under valgrind, which reports each branch and each address that
//! depends on a value marked as undefined.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{Run, cargo, command};

const PROBE: &str = "ct-probe";
/// The status with which valgrind is told to exit if it reported anything.
const FLAGGED: i32 = 99;

/// Builds the probe as a user's project would be: with cargo's own number of units, not ours.
fn build(cargo: &mut Command) -> Result<PathBuf> {
    cargo.env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16");
    let built = cargo.args(["--package", PROBE]).executables()?.pop();
    Ok(built.context("the probe was not built")?.path)
}

pub fn run() -> Result<()> {
    let mut wrong = check(
        &build(&mut cargo("build --release --target-dir target/ct"))?,
        "portable",
    )?;
    if has_adx() {
        // Valgrind runs ADX but hides it from cpuid, so this build is told that it is there.
        let mut with_adx = cargo("build --release --target-dir target/ct-adx");
        with_adx.env("RUSTFLAGS", "-C target-feature=+adx,+bmi2");
        wrong += check(&build(&mut with_adx)?, "adx")?;
    } else {
        println!("The ADX kernel is not checked: this processor cannot run it.");
    }
    ensure!(wrong == 0, "{wrong} cases were not as they should be");
    Ok(())
}

fn has_adx() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Runs each case, and counts those that leak and should not, or should and do not.
fn check(probe: &Path, kernel: &str) -> Result<usize> {
    let mut wrong = 0;
    for case in command(probe, "").read()?.lines() {
        let report = leaks(probe, &format!("{kernel} {case}"))?;
        let verdict = if report.is_some() { "flagged" } else { "clean" };
        if report.is_some() == case.starts_with("variable_time") {
            println!("{kernel:9}{case:36}{verdict}");
        } else {
            println!("{kernel:9}{case:36}{verdict}: WRONG");
            eprint!("{}", report.unwrap_or_default());
            wrong += 1;
        }
    }
    Ok(wrong)
}

/// Valgrind's report, if it found anything.
fn leaks(probe: &Path, arguments: &str) -> Result<Option<String>> {
    let output = command("valgrind", &format!("--quiet --error-exitcode={FLAGGED}"))
        .arg(probe)
        .args(arguments.split(' '))
        .output()
        .context("cannot start valgrind; is it installed?")?;
    let report = String::from_utf8_lossy(&output.stderr).into_owned();
    match output.status.code() {
        Some(0) => Ok(None),
        Some(FLAGGED) if report.contains("uninitialised") && !report.contains("panicked") => {
            Ok(Some(report))
        }
        _ => bail!("the probe failed on `{arguments}`:\n{report}"),
    }
}
