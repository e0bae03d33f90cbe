//! Builds and installs the peers under target/peers.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::shell::{Run, cargo, command, empty_folder, python_environment, succeeds};
use crate::workspace;

/// Builds the Rust peers for this processor, as ark-ff chooses its assembly at compile time.
pub fn build_rust() -> Result<()> {
    cargo("build --release --manifest-path benches/peers/rust/Cargo.toml")
        .args(["--target-dir", "target/peers/rust"])
        .env("RUSTFLAGS", "-C target-cpu=native")
        .run()
}

/// Installs PARI, FLINT and GMP, and returns the Python that has them.
pub fn install_wheels() -> Result<PathBuf> {
    python_environment("target/peers/python", "benches/peers/requirements.txt")
}

/// Builds the NTL peer. Without the system's NTL, it unpacks Debian's under target/peers.
pub fn install_ntl() -> Result<()> {
    let mut compile = command(
        "c++",
        "-O2 -march=native -std=c++17 -pthread benches/peers/ntl.cpp",
    );
    if !succeeds(&mut command(
        "c++",
        "-x c++ -E -include NTL/version.h /dev/null",
    )) {
        let folder = workspace::root().join("target/peers/debian");
        unpack_debian_ntl(&folder).context("install NTL (on Debian: libntl-dev), and try again")?;
        let machine = command("c++", "-print-multiarch").read()?;
        let under = |kind: &str| folder.join("usr").join(kind).join(machine.trim());
        compile
            .arg("-I")
            .arg(folder.join("usr/include"))
            .arg("-I")
            .arg(under("include"));
        compile.arg("-L").arg(under("lib"));
        compile.arg(format!(
            "-Wl,--disable-new-dtags,-rpath,{}",
            under("lib").display()
        ));
    }
    compile
        .args(["-o", "target/peers/ntl", "-lntl", "-lgmp"])
        .run()
}

fn unpack_debian_ntl(folder: &Path) -> Result<()> {
    empty_folder(folder)?;
    // The shared libraries' package names change with the release.
    let depends = command("apt-cache", "depends --recurse --important libntl-dev").read()?;
    let is_needed = |name: &&str| {
        ["libntl", "libgf2x", "libgmp"]
            .iter()
            .any(|n| name.starts_with(n))
    };
    command("apt-get", "download")
        .args(depends.lines().filter(is_needed))
        .current_dir(folder)
        .run()?;
    for archive in fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()? {
        command("dpkg-deb", "--extract")
            .arg(archive.path())
            .arg(folder)
            .run()?;
    }
    Ok(())
}
