//! Checks that each crate depends only on the layers under it.

use anyhow::{Result, bail, ensure};

use crate::workspace::{self, CLI};

/// Each library but ff-core, and the one that it stands on. It may use all that that one may.
const STANDS_ON: [(&str, &str); 5] = [
    ("ff-poly", "ff-core"),
    ("rth-root", "ff-poly"),
    ("polysolve", "rth-root"),
    ("ec-nroot", "polysolve"),
    ("proth", "rth-root"),
];

pub fn check() -> Result<()> {
    let packages = workspace::published()?;
    let is_ours = |name: &&str| packages.iter().any(|package| package.name() == *name);
    for package in &packages {
        let name = package.name();
        ensure!(
            name == CLI || name == "ff-core" || layer_under(name).is_some(),
            "{name} has no layer: add it to xtask/src/layers.rs"
        );
        if let Some(used) = package
            .dependencies()
            .filter(is_ours)
            .find(|d| !may_use(name, d))
        {
            bail!("{name} depends on {used}, which is not under it");
        }
    }
    Ok(())
}

fn layer_under(name: &str) -> Option<&'static str> {
    STANDS_ON
        .iter()
        .find(|(upper, _)| *upper == name)
        .map(|(_, lower)| *lower)
}

fn may_use(user: &str, used: &str) -> bool {
    user == CLI || layer_under(user).is_some_and(|lower| lower == used || may_use(lower, used))
}

#[cfg(test)]
mod tests {
    use super::may_use;

    #[test]
    fn only_downward_dependencies_pass() {
        assert!(may_use("ec-nroot", "ff-core") && may_use("proth", "rth-root"));
        assert!(may_use("ffroot", "proth"));
        assert!(!may_use("ff-core", "ff-poly") && !may_use("rth-root", "polysolve"));
        assert!(!may_use("proth", "polysolve") && !may_use("ec-nroot", "proth"));
        assert!(!may_use("proth", "ffroot"));
    }
}
