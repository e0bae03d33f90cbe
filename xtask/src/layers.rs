//! Checks that each crate depends only on the layers under it.

use anyhow::{Result, bail, ensure};

use crate::workspace::{self, CLI};

/// Each crate but ff-core, and those that it stands on. It may use all that they may.
const STANDS_ON: [(&str, &str); 9] = [
    ("ff-poly", "ff-core"),
    ("rth-root", "ff-poly"),
    ("polysolve", "rth-root"),
    ("ec-nroot", "polysolve"),
    ("proth", "rth-root"),
    ("ff-dyn", "ec-nroot"),
    ("ff-dyn", "proth"),
    (CLI, "ff-dyn"),
    ("ffroot-py", "ff-dyn"),
];

pub fn check() -> Result<()> {
    let packages = workspace::crates()?;
    let is_ours = |name: &&str| packages.iter().any(|package| package.name() == *name);
    for package in &packages {
        let name = package.name();
        ensure!(
            name == "ff-core" || may_use(name, "ff-core"),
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

fn may_use(user: &str, used: &str) -> bool {
    STANDS_ON
        .iter()
        .any(|&(upper, lower)| upper == user && (lower == used || may_use(lower, used)))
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
        assert!(may_use("ff-dyn", "polysolve") && may_use("ff-dyn", "proth"));
        assert!(!may_use("proth", "ff-dyn") && !may_use("ff-dyn", "ffroot"));
    }
}
