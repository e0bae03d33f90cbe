//! `cargo xtask matrix`: the exhaustive tests, and the features in pairs.

use anyhow::Result;

use crate::shell::{Run, cargo};
use crate::workspace::{self, Package};

#[derive(clap::Args)]
pub struct Options {
    /// The libraries to check [default: all]
    packages: Vec<String>,
    /// Run only this half
    #[arg(long)]
    only: Option<Half>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Half {
    Tests,
    Features,
}

pub fn run(options: &Options) -> Result<()> {
    let mut libraries = workspace::libraries()?;
    for name in &options.packages {
        let is_known = libraries.iter().any(|library| library.name() == name);
        anyhow::ensure!(is_known, "no library is named {name}");
    }
    if !options.packages.is_empty() {
        libraries.retain(|library| options.packages.iter().any(|name| name == library.name()));
    }
    if options.only != Some(Half::Features) {
        cargo("test --release --all-features --tests --no-fail-fast")
            .args(
                libraries
                    .iter()
                    .flat_map(|library| ["--package", library.name()]),
            )
            .args(["--", "--ignored", "matrix_"])
            .run()?;
    }
    if options.only != Some(Half::Tests) {
        libraries.iter().try_for_each(check_features)?;
    }
    Ok(())
}

/// None, each one, each pair, and all. No `cfg` needs more than two features at once.
fn check_features(library: &Package) -> Result<()> {
    let features = library.features();
    let all = (1u32 << features.len()) - 1;
    for subset in (0..=all).filter(|&subset| subset.count_ones() <= 2 || subset == all) {
        let chosen = (0..features.len())
            .filter(|i| subset >> i & 1 == 1)
            .map(|i| features[i]);
        cargo("clippy --no-default-features --package")
            .arg(library.name())
            .arg(format!(
                "--features={}",
                chosen.collect::<Vec<_>>().join(",")
            ))
            .args(["--", "-D", "warnings"])
            .run()?;
    }
    Ok(())
}
