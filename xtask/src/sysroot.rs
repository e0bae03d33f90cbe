//! The standard library of another target: from rustup, or else built from conda-forge's source.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, cargo, command, succeeds};

const TOOLS: &str = "target/peers/cross-tools";

/// Makes `std` available for `triple`. Returns the sysroot that has it, unless that is rustc's own.
pub fn provide(triple: &str) -> Result<Option<PathBuf>> {
    let own = command("rustc", "--print target-libdir --target")
        .arg(triple)
        .read()?;
    if Path::new(own.trim_end()).exists() {
        return Ok(None);
    }
    let banner = command("rustc", "--version").read()?;
    let version = banner.split(' ').nth(1).context("rustc gave no version")?;
    let root = std::path::absolute(TOOLS)?.join(version);
    let folder = root.join("lib/rustlib").join(triple);
    if !folder.join("lib").exists() {
        if command("rustup", "target add").arg(triple).run().is_ok() {
            return Ok(None);
        }
        build(&source(&root, version)?, triple, &folder)?;
    }
    Ok(Some(root))
}

fn source(root: &Path, version: &str) -> Result<PathBuf> {
    let prefix = root.join("source");
    let manifest = prefix.join("lib/rustlib/src/rust/library/Cargo.toml");
    if !manifest.exists() {
        ensure!(
            succeeds(&mut command("micromamba", "--version")),
            "rustup cannot add the target, and micromamba, which would fetch the source of std, is missing"
        );
        command(
            "micromamba",
            "create --quiet --yes --no-deps --override-channels --channel conda-forge",
        )
        .arg(format!("rust-src={version}"))
        .arg("--prefix")
        .arg(&prefix)
        .env("MAMBA_ROOT_PREFIX", root.join("downloads"))
        .run()?;
    }
    Ok(manifest)
}

/// As `-Zbuild-std` does, but once for both clippy and the build.
fn build(manifest: &Path, triple: &str, folder: &Path) -> Result<()> {
    let scratch = folder.join("build");
    cargo("rustc --release --locked --package std --crate-type rlib --features panic-unwind")
        .args(["--target", triple, "--manifest-path"])
        .arg(manifest)
        .env("CARGO_TARGET_DIR", &scratch)
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "1")
        .env("CARGO_ENCODED_RUSTFLAGS", "-Zforce-unstable-if-unmarked")
        .env("RUSTC_BOOTSTRAP", "1")
        .run()?;
    std::fs::rename(
        scratch.join(triple).join("release/deps"),
        folder.join("lib"),
    )?;
    Ok(std::fs::remove_dir_all(scratch)?)
}
