//! `cargo xtask cross`: builds xtask/cross for other machines, and runs it in qemu or node.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::shell::{Run, cargo, command, succeeds};
use crate::sysroot;
use crate::workspace::CLI;

const PROBE: &str = "cross-probe";
/// For each tuned kernel of aarch64, its instruction and a case that needs it.
const INSTRUCTIONS: [(&str, &str); 2] = [
    ("pmull", "expand | 2^64 mod"),
    ("fmla", "square | 3*2^3000"),
];

#[derive(clap::Args)]
pub struct Options {
    /// The machines [default: all]
    targets: Vec<Target>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    Aarch64,
    I686,
    Wasm32,
}

/// A program, and Debian's packages for it.
type Tool = (&'static str, &'static str);

impl Target {
    fn triple(self) -> &'static str {
        match self {
            Self::Aarch64 => "aarch64-unknown-linux-gnu",
            Self::I686 => "i686-unknown-linux-gnu",
            Self::Wasm32 => "wasm32-unknown-unknown",
        }
    }

    fn linker(self) -> Option<Tool> {
        match self {
            Self::Aarch64 => Some((
                "aarch64-linux-gnu-gcc",
                "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
            )),
            Self::I686 => Some((
                "i686-linux-gnu-gcc",
                "gcc-i686-linux-gnu libc6-dev-i386-cross",
            )),
            Self::Wasm32 => None,
        }
    }

    fn runner(self) -> Tool {
        match self {
            Self::Aarch64 => ("qemu-aarch64", "qemu-user"),
            Self::I686 => ("qemu-i386", "qemu-user"),
            Self::Wasm32 => ("node", "nodejs"),
        }
    }
}

pub fn run(options: &Options) -> Result<()> {
    let targets = match options.targets.as_slice() {
        [] => Target::value_variants(),
        targets => targets,
    };
    for (program, packages) in targets
        .iter()
        .flat_map(|t| t.linker().into_iter().chain([t.runner()]))
    {
        ensure!(
            succeeds(&mut command(program, "--version")),
            "{program} is missing; on Debian: apt-get install {packages}"
        );
    }
    targets
        .iter()
        .try_for_each(|&target| check(target).context(target.triple()))
}

fn check(target: Target) -> Result<()> {
    let triple = target.triple();
    let mut flags = Vec::from_iter(
        sysroot::provide(triple)?.map(|path| format!("--sysroot={}", path.display())),
    );
    if let Some((linker, _)) = target.linker() {
        // Linked statically, it needs none of the target's libraries when it runs.
        flags.extend([
            format!("-Clinker={linker}"),
            "-Ctarget-feature=+crt-static".into(),
        ]);
    }
    let cargo = |verb: &str| {
        let mut cargo = cargo(&format!(
            "{verb} --locked --profile cross --target {triple} --package {PROBE}"
        ));
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        cargo
    };
    if target != Target::Wasm32 {
        cargo("clippy")
            .args(["--package", CLI, "--", "-D", "warnings"])
            .run()?;
    }
    let probe = cargo("build")
        .executables()?
        .pop()
        .context("the probe was not built")?
        .path;

    let kernels: &[_] = if target == Target::Aarch64 {
        &["tuned", "portable"]
    } else {
        &["portable"]
    };
    for kernels in kernels {
        let mut runner = command(target.runner().0, "");
        if target == Target::Wasm32 {
            runner.arg("xtask/cross/run.mjs");
        }
        print!(
            "{triple}, {kernels}: {}",
            report(runner.arg(&probe).arg(kernels))?
        );
        if target == Target::Aarch64 {
            check_instructions(&probe, kernels)?;
        }
    }
    Ok(())
}

/// What the probe printed, if it passed.
fn report(probe: &mut Command) -> Result<String> {
    let output = probe.output()?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(
        output.status.success(),
        "the probe failed with {}:\n{text}",
        output.status
    );
    Ok(text)
}

/// qemu lists the code that it comes to run. The tuned kernels must be there, unless they are off.
fn check_instructions(probe: &Path, kernels: &str) -> Result<()> {
    let log = probe.with_extension("log");
    for (instruction, case) in INSTRUCTIONS {
        let mut qemu = command(Target::Aarch64.runner().0, "-d in_asm -D");
        report(qemu.args([&log, probe]).args([kernels, case]))?;
        let has_run = std::fs::read_to_string(&log)?.contains(&format!(" {instruction} "));
        let finding = format!(
            "{instruction} {}",
            if has_run { "ran" } else { "did not run" }
        );
        ensure!(
            has_run == (kernels == "tuned"),
            "{finding} on the {kernels} kernels"
        );
        println!("  {finding}");
    }
    Ok(())
}
