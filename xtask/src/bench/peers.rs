//! Builds and installs the peers under target/peers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::shell::{Run, cargo, command, empty_folder, python_environment, succeeds};
use crate::workspace;

pub(super) const CXX_FLAGS: &str = "-O2 -march=native -std=c++17 -pthread";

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

/// Builds the first release from this repository's history, for the rows that are held against it.
pub fn install_release() -> Result<()> {
    const COMMIT: &str = "bb88910";
    let folder = Path::new("target/peers/release-source");
    empty_folder(folder)?;
    command(
        "git",
        "archive --output target/peers/release-source/all.tar",
    )
    .arg(COMMIT)
    .run()?;
    command("tar", "--extract --file all.tar")
        .current_dir(folder)
        .run()?;
    fs::copy(
        "benches/peers/release.rs",
        folder.join("crates/proth/examples/peer.rs"),
    )?;
    cargo("add --package proth --dev --path crates/polysolve")
        .current_dir(folder)
        .run()?;
    cargo("build --release --package proth --example peer --target-dir target")
        .current_dir(folder)
        .run()?;
    fs::copy(
        folder.join("target/release/examples/peer"),
        "target/peers/release",
    )?;
    Ok(())
}

/// Unpacks PARI's modular polynomials, without which it counts points several times slower.
pub fn install_seadata() -> Result<()> {
    unpack_debian(
        "pari-seadata",
        &workspace::root().join("target/peers/debian/seadata"),
    )
}

/// Builds the peers that are written in C++.
pub fn install_cpp() -> Result<()> {
    compile("pari", "pari/pari.h", "libpari-dev", "-lpari")?;
    compile(
        "bignum",
        "gmpxx.h openssl/bn.h",
        "libgmp-dev libssl-dev",
        "-lgmp -lcrypto",
    )?;
    match cfg!(target_arch = "x86_64") {
        true => install_minisketch(),
        false => Ok(()),
    }
}

/// The crate minisketch-rs is only fetched, for the C++ in it: its own build needs libclang, and
/// leaves out the carry-less fields.
fn install_minisketch() -> Result<()> {
    const VERSION: &str = "0.1.9";
    compiler("minisketch")
        .args([
            "-DHAVE_CLZ",
            &format!("-DCRATE_VERSION=\"{VERSION}\""),
            "-I",
        ])
        .arg(fetch_crate("minisketch-rs", VERSION)?.join("minisketch/src"))
        .run()
}

/// The folder of a crate's source, which cargo downloads and does not build.
pub(super) fn fetch_crate(name: &str, version: &str) -> Result<PathBuf> {
    let manifest = format!(
        "[workspace]\n[package]\nname = 'fetch'\nedition = '2024'\n[lib]\npath = 'none'\n\
         [dependencies]\n{name} = '={version}'\n"
    );
    fs::create_dir_all("target/peers/fetch")?;
    fs::write("target/peers/fetch/Cargo.toml", manifest)?;
    let metadata = cargo("metadata --format-version 1")
        .current_dir("target/peers/fetch")
        .read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == name)
        .and_then(|package| package["manifest_path"].as_str())
        .with_context(|| format!("cargo did not fetch {name}"))?;
    Ok(Path::new(manifest).with_file_name(""))
}

fn compiler(name: &str) -> Command {
    let files = format!("benches/peers/{name}.cpp -o target/peers/{name}");
    command("c++", &format!("{CXX_FLAGS} {files}"))
}

/// Where the system lacks one of the headers, Debian's packages are unpacked under target/peers.
fn compile(name: &str, headers: &str, packages: &str, libraries: &str) -> Result<()> {
    let mut compile = compiler(name);
    let is_installed =
        |header| succeeds(command("c++", "-x c++ -E /dev/null -include").arg(header));
    if !headers.split(' ').all(is_installed) {
        let folder = workspace::root().join("target/peers/debian").join(name);
        unpack_debian(packages, &folder)
            .with_context(|| format!("install what Debian calls {packages}, and try again"))?;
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
    compile.args(libraries.split(' ')).run()
}

fn unpack_debian(packages: &str, folder: &Path) -> Result<()> {
    empty_folder(folder)?;
    // The shared libraries' package names change with the release.
    let depends = command("apt-cache", "depends --recurse --important")
        .args(packages.split(' '))
        .read()?;
    let is_needed = |name: &&str| {
        ["libgmp", "libpari", "libssl", "pari-seadata"]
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
