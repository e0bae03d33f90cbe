//! The workspace, as `cargo metadata` describes it.

use std::path::Path;

use anyhow::Result;
use serde_json::Value;

use crate::shell::{Run, cargo};

/// The command-line crate. Every other published crate is a library.
pub const CLI: &str = "ffroot";

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is inside the workspace")
}

/// One entry of the metadata's `packages`.
pub struct Package(pub Value);

/// The packages under crates/.
pub fn crates() -> Result<Vec<Package>> {
    let metadata: Value =
        serde_json::from_str(&cargo("metadata --no-deps --format-version 1").read()?)?;
    let folder = Path::new(text(&metadata["workspace_root"])).join("crates");
    let is_there =
        |package: &&Value| Path::new(text(&package["manifest_path"])).starts_with(&folder);
    Ok(list(&metadata["packages"])
        .filter(is_there)
        .cloned()
        .map(Package)
        .collect())
}

/// Those that cargo ships: all but the Python package.
pub fn published() -> Result<Vec<Package>> {
    let mut packages = crates()?;
    packages.retain(|package| package.0["publish"].is_null());
    Ok(packages)
}

pub fn libraries() -> Result<Vec<Package>> {
    Ok(published()?
        .into_iter()
        .filter(|package| package.name() != CLI)
        .collect())
}

pub struct Example<'a> {
    pub name: &'a str,
    pub source: &'a Path,
    pub features: Vec<&'a str>,
}

impl Package {
    pub fn name(&self) -> &str {
        text(&self.0["name"])
    }

    /// The name of its archive, without the extension.
    pub fn name_and_version(&self) -> String {
        format!("{}-{}", self.name(), text(&self.0["version"]))
    }

    /// What users of the package must build too: all but the dev-dependencies.
    pub fn dependencies(&self) -> impl Iterator<Item = &str> {
        let shipped = list(&self.0["dependencies"]).filter(|entry| entry["kind"] != "dev");
        shipped.map(|entry| text(&entry["name"]))
    }

    /// Its features, without `default`.
    pub fn features(&self) -> Vec<&str> {
        let names = self.0["features"]
            .as_object()
            .into_iter()
            .flat_map(|map| map.keys());
        names
            .map(String::as_str)
            .filter(|&name| name != "default")
            .collect()
    }

    pub fn examples(&self) -> impl Iterator<Item = Example<'_>> {
        let examples = list(&self.0["targets"]).filter(|target| target["kind"][0] == "example");
        examples.map(|target| Example {
            name: text(&target["name"]),
            source: Path::new(text(&target["src_path"])),
            features: list(&target["required-features"]).map(text).collect(),
        })
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
