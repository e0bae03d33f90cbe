//! Builds, installs and checks the Python package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::shell::{Run, command, empty_folder, python_environment};
use crate::workspace;

pub const PACKAGE: &str = "crates/ffroot-py";
pub const TOOLS: &str = "xtask/requirements.txt";

/// The step `python` of `cargo xtask ci`.
pub fn check() -> Result<()> {
    let folder = workspace::root().join("target/python");
    empty_folder(&folder)?;
    let python = python_environment(folder.join("environment"), TOOLS)?;
    command(&python, "-m ruff check --config xtask/ruff.toml .").run()?;
    command(&python, "-m mypy --config-file xtask/mypy.ini").run()?;

    let wheels = folder.join("wheels");
    command(python.with_file_name("maturin"), "build --profile dev")
        .args(["--compression-method", "stored", "--out"])
        .arg(&wheels)
        .current_dir(PACKAGE)
        .env("CARGO", workspace::root().join("xtask/cargo-as-tested"))
        .run()?;
    pip(&python, "install").arg(only_wheel(&wheels)?).run()?;

    // From here the sources are out of sight, so these test what was installed.
    let installed = |arguments| {
        let mut command = command(&python, arguments);
        command.current_dir(&folder);
        command
    };
    installed("-m mypy.stubtest ffroot").run()?;
    installed("-m pytest --quiet")
        .arg(workspace::root().join(PACKAGE))
        .run()
}

/// Installs the package as a user would, beside its peers, and returns the Python that has them.
pub fn install_for_benchmarks() -> Result<PathBuf> {
    let python = python_environment("target/bench/python", "benches/areas/requirements.txt")?;
    pip(&python, "install --force-reinstall")
        .arg(Path::new(".").join(PACKAGE))
        .run()?;
    Ok(python)
}

pub fn pip(python: &Path, arguments: &str) -> Command {
    let quiet_pip = "-m pip --quiet --disable-pip-version-check";
    command(python, &format!("{quiet_pip} {arguments}"))
}

/// The one file in `folder`.
pub fn only_file(folder: &Path) -> Result<PathBuf> {
    match &fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?[..] {
        [file] => Ok(file.path()),
        files => bail!("{} holds {} files", folder.display(), files.len()),
    }
}

/// The one file in `folder`, which must serve every Python from 3.10.
pub fn only_wheel(folder: &Path) -> Result<PathBuf> {
    let wheel = only_file(folder)?;
    ensure!(
        wheel.to_string_lossy().contains("-cp310-abi3-"),
        "{} is no abi3 wheel for Python 3.10",
        wheel.display()
    );
    Ok(wheel)
}
