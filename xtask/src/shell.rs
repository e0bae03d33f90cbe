//! Runs other programs. Stdout is kept for results, so their chatter goes to stderr.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// A program with arguments that hold no spaces. Add any others with `arg`.
pub fn command(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

pub fn cargo(arguments: &str) -> Command {
    let mut cargo = command("cargo", arguments);
    // `cargo run` describes xtask in these. A build script that watches one would run again, and
    // its dependants be rebuilt, at each change between xtask and the shell.
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(&name);
        }
    }
    cargo
}

pub trait Run {
    /// Shows the command and runs it. An exit status other than 0 is an error.
    fn run(&mut self) -> Result<()>;

    /// Runs the command, and returns its stdout.
    fn read(&mut self) -> Result<String>;

    /// Runs a cargo build, and returns the programs that it made or found fresh.
    fn executables(&mut self) -> Result<Vec<Executable>>;
}

pub struct Executable {
    pub name: String,
    pub path: PathBuf,
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        eprintln!("$ {}", describe(self));
        self.stdout(std::io::stderr()).read().map(drop)
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stderr(Stdio::inherit()).output();
        let output = output.with_context(|| format!("cannot start `{}`", describe(self)))?;
        ensure!(
            output.status.success(),
            "`{}` failed: {}",
            describe(self),
            output.status
        );
        Ok(String::from_utf8(output.stdout)?)
    }

    fn executables(&mut self) -> Result<Vec<Executable>> {
        let messages = self
            .arg("--message-format=json-render-diagnostics")
            .read()?;
        let executable = |line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some(Executable {
                name: message["target"]["name"].as_str()?.into(),
                path: message["executable"].as_str()?.into(),
            })
        };
        Ok(messages.lines().filter_map(executable).collect())
    }
}

fn describe(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words
        .map(OsStr::to_string_lossy)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Whether the command starts and succeeds.
pub fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

/// Builds the one program of a package in release mode.
pub fn release_build(package: &str) -> Result<PathBuf> {
    let built = cargo("build --release --package")
        .arg(package)
        .executables()?
        .pop();
    Ok(built
        .with_context(|| format!("{package} has no program"))?
        .path)
}

/// Installs a file of requirements in a Python environment, and returns its interpreter.
pub fn python_environment(folder: impl AsRef<Path>, requirements: &str) -> Result<PathBuf> {
    let folder = folder.as_ref();
    let python = folder.join("bin/python");
    if !python.exists() {
        command("python3", "-m venv").arg(folder).run()?;
    }
    command(
        &python,
        "-m pip install --quiet --disable-pip-version-check --requirement",
    )
    .arg(requirements)
    .run()?;
    Ok(python)
}

/// Makes `folder` exist and be empty.
pub fn empty_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(std::fs::create_dir_all(folder)?)
}
