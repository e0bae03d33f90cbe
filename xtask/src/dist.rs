//! `cargo xtask dist-check`: gets ffroot each way that a user can, outside the checkout.

use std::ffi::OsStr;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{Run, cargo, command, empty_folder, python_environment};
use crate::wheel;
use crate::workspace::{self, CLI, Package};

const REQUIRED_FILES: [&str; 3] = ["LICENSE-APACHE", "LICENSE-MIT", "README.md"];
const REQUIRED_METADATA: [&str; 7] = [
    "authors",
    "categories",
    "description",
    "keywords",
    "license",
    "readme",
    "rust_version",
];

/// What a user of the installed Python package tries, with no NumPy there.
const PYTHON_TRIAL: &str = "
import ffroot, importlib.metadata as metadata
names = {file.name for file in metadata.files('ffroot')}
assert names >= {'py.typed', '_ffroot.pyi', 'LICENSE-APACHE', 'LICENSE-MIT'}, names
assert ffroot.nthroot_mod(5, 3, 13) == 7
assert ffroot.GF(13).root_many([4, 5]) == ([2, None], [True, False])
";

#[derive(clap::Args)]
pub struct Options {
    /// Check only one of the two
    #[arg(long)]
    only: Option<Language>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    Rust,
    Python,
}

pub fn run(options: &Options) -> Result<()> {
    let changes = command("git", "status --porcelain -- crates Cargo.toml Cargo.lock").read()?;
    ensure!(
        changes.is_empty(),
        "a git URL serves only what is committed; commit these:\n{changes}"
    );
    let scratch = Scratch(std::env::temp_dir().join(format!("ffroot-dist-{}", std::process::id())));
    empty_folder(&scratch.0)?;
    let url = scratch.publish_repository()?;
    if options.only != Some(Language::Python) {
        check_rust(&scratch, &url)?;
    }
    if options.only != Some(Language::Rust) {
        check_python(&scratch, &url)?;
    }
    Ok(())
}

fn check_rust(scratch: &Scratch, url: &str) -> Result<()> {
    let packages = workspace::published()?;
    packages.iter().try_for_each(check_metadata)?;
    scratch.install_from_packages(&packages)?;
    for library in workspace::libraries()? {
        scratch.run_examples_alone(&library, url)?;
    }
    scratch.solve_from_the_command_line()?;
    scratch.install("from-git", cargo("install --locked --git").args([url, CLI]))?;
    println!(
        "{} packages can be packaged, depended on and installed",
        packages.len()
    );
    Ok(())
}

fn check_python(scratch: &Scratch, url: &str) -> Result<()> {
    command("git", "clone --quiet")
        .arg(url)
        .arg(scratch.0.join("clone"))
        .run()?;
    let package = scratch.0.join("clone").join(wheel::PACKAGE);
    let (wheels, sdists) = (scratch.0.join("wheels"), scratch.0.join("sdists"));
    let tools = python_environment(scratch.0.join("tools"), wheel::TOOLS)?;
    scratch
        .pip(&tools, "wheel --wheel-dir")
        .args([&wheels, &package])
        .run()?;
    command(tools.with_file_name("maturin"), "sdist --out")
        .arg(&sdists)
        .current_dir(&package)
        .run()?;

    let git = format!("git+{url}#subdirectory={}", wheel::PACKAGE);
    scratch.pip_install("from-wheel", wheel::only_wheel(&wheels)?.as_ref())?;
    scratch.pip_install("from-path", package.as_ref())?;
    scratch.pip_install("from-sdist", wheel::only_file(&sdists)?.as_ref())?;
    scratch.pip_install("from-git-url", git.as_ref())?;
    println!("the Python package installs from a wheel, a path, an sdist and a git URL");
    Ok(())
}

fn check_metadata(package: &Package) -> Result<()> {
    for key in REQUIRED_METADATA {
        let value = &package.0[key];
        let is_missing = value.is_null() || value.as_array().is_some_and(Vec::is_empty);
        ensure!(
            !is_missing,
            "the manifest of {} has no {key}",
            package.name()
        );
    }
    Ok(())
}

/// A folder outside the checkout, removed at the end.
struct Scratch(PathBuf);

impl Scratch {
    fn install_from_packages(&self, packages: &[Package]) -> Result<()> {
        let names = packages
            .iter()
            .flat_map(|package| ["--package", package.name()]);
        self.inside(cargo("package --manifest-path").arg(workspace::root().join("Cargo.toml")))
            .args(names)
            .run()?;
        // The crate that crates.io knows as ff-core is someone else's.
        let mut patches = String::from("[patch.crates-io]\n");
        let mut cli = PathBuf::new();
        for package in packages {
            let stem = package.name_and_version();
            let archive = format!("target/package/{stem}.crate");
            self.inside(&mut command("tar", "-xzf"))
                .arg(archive)
                .run()?;
            let unpacked = self.0.join(&stem);
            for file in REQUIRED_FILES {
                let length = fs::metadata(unpacked.join(file)).map_or(0, |file| file.len());
                ensure!(length > 0, "the package {stem} has no {file}");
            }
            match package.name() {
                CLI => cli = unpacked,
                name => writeln!(patches, "{name} = {{ path = {unpacked:?} }}")?,
            }
        }
        let manifest = cli.join("Cargo.toml");
        fs::write(&manifest, fs::read_to_string(&manifest)? + "\n" + &patches)?;
        // The install from git covers the release build, which takes minutes.
        self.install("from-packages", cargo("install --debug --path").arg(cli))
    }

    /// Clones the checkout, and returns the clone's URL.
    fn publish_repository(&self) -> Result<String> {
        let repository = self.0.join("ffroot.git");
        command("git", "clone --quiet --bare .")
            .arg(&repository)
            .run()?;
        Ok(format!("file://{}", repository.display()))
    }

    /// Builds the library's examples in a project that has no other dependency.
    fn run_examples_alone(&self, library: &Package, url: &str) -> Result<()> {
        let name = library.name();
        let project = self.0.join(format!("uses-{name}"));
        fs::create_dir_all(project.join("src/bin"))?;
        let package = format!("[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n");
        let dependency = format!("[dependencies]\n{name} = {{ git = {url:?} }}\n");
        fs::write(project.join("Cargo.toml"), package + &dependency)?;
        let examples: Vec<_> = library
            .examples()
            .filter(|e| e.features.is_empty())
            .collect();
        ensure!(
            !examples.is_empty(),
            "{name} has no example that runs with its default features"
        );
        for example in examples {
            fs::copy(
                example.source,
                project.join(format!("src/bin/{}.rs", example.name)),
            )?;
            self.inside(cargo("run --bin").arg(example.name))
                .current_dir(&project)
                .run()?;
        }
        Ok(())
    }

    /// Gives a field and an equation to the project that depends on ff-dyn alone.
    fn solve_from_the_command_line(&self) -> Result<()> {
        let printed = self
            .inside(&mut cargo("run --quiet --bin solve -- 13 x^3=5"))
            .current_dir(self.0.join("uses-ff-dyn"))
            .read()?;
        let roots = printed
            .lines()
            .filter_map(|line| Some(line.strip_prefix("x = ")?.split_once(',')?.0));
        ensure!(
            roots.eq(["7", "8", "11"]),
            "a user of ff-dyn got {printed:?} for x^3 = 5 modulo 13"
        );
        Ok(())
    }

    /// Installs ffroot under `folder`, and has it take a root.
    fn install(&self, folder: &str, install: &mut Command) -> Result<()> {
        self.inside(install).args(["--root", folder]).run()?;
        let ffroot = self.0.join(folder).join(Path::new("bin").join(CLI));
        let root = command(ffroot, "root -F 13 -n 3 5").read()?;
        ensure!(
            root.trim() == "7",
            "the installed ffroot gave {root:?} as a cube root of 5 mod 13"
        );
        Ok(())
    }

    /// Installs the Python package in a new environment, and tries it.
    fn pip_install(&self, folder: &str, source: &OsStr) -> Result<()> {
        let environment = self.0.join(folder);
        command("python3", "-m venv").arg(&environment).run()?;
        let python = environment.join("bin/python");
        self.pip(&python, "install").arg(source).run()?;
        self.inside(&mut command(python, "-c"))
            .arg(PYTHON_TRIAL)
            .run()
    }

    /// Each source is compiled anew, so in the dev profile. The benchmarks install a release build.
    fn pip(&self, python: &Path, arguments: &str) -> Command {
        let mut pip = wheel::pip(python, arguments);
        self.inside(&mut pip)
            .env("MATURIN_PEP517_ARGS", "--profile dev");
        pip
    }

    fn inside<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", self.0.join("target"))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = fs::remove_dir_all(&self.0) {
            eprintln!("cannot remove {}: {error}", self.0.display());
        }
    }
}
