//! Builds the peer on FLINT's C library, with the FFT that its binary packages leave out.
//!
//! All of FLINT is thousands of files. Only those that the peer can reach are compiled, by FLINT's
//! own makefile and so with its own flags, and they are kept for the next time.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::peers::{CXX_FLAGS, fetch_crate};
use crate::shell::{Run, command};

const CRATE_VERSION: &str = "3.6.1";

/// All that polynomials over prime fields use. The method tables of `gr` name the rest of FLINT too.
const MODULES: &str = "generic_files thread_pool thread_support ulong_extras long_extras mpn_extras \
    mpn_mod fft fft_small nmod nmod_vec nmod_mat nmod_poly nmod_poly_factor fmpz fmpz_vec fmpz_mat \
    fmpz_poly fmpz_mod fmpz_mod_vec fmpz_mod_mat fmpz_mod_poly fmpz_mod_poly_factor gr gr_generic \
    gr_vec gr_mat gr_poly perm radix";

pub fn install() -> Result<()> {
    let folder = &Path::new("target/peers").join(format!("flint-{CRATE_VERSION}"));
    let inside = |program: &str, arguments: &str| {
        let mut command = command(program, arguments);
        command.current_dir(folder).env("LC_ALL", "C");
        command
    };
    if !folder.exists() {
        let source = fetch_crate("flint3-sys", CRATE_VERSION)?.join("flint");
        command("cp", "-R").arg(source).arg(folder).run()?;
    }
    if !folder.join("Makefile").exists() {
        let options = "--disable-shared --enable-static --disable-debug --disable-deptrack";
        let mut configure = inside("sh", &format!("configure {options}"));
        configure.args(cfg!(target_arch = "x86_64").then_some("--enable-avx2"));
        (inside("sh", "bootstrap.sh")
            .run()
            .and_then(|()| configure.run()))
        .context("FLINT needs what Debian calls autoconf, automake, libtool and libmpfr-dev")?;
    }
    command("c++", &format!("{CXX_FLAGS} -c benches/peers/flint.cpp -I"))
        .arg(folder.join("src"))
        .arg("-o")
        .arg(folder.join("peer.o"))
        .run()?;

    let rule = "assembly: $(mpn_extras_S_SOURCES:.s=.o)\n\t@echo $^\n";
    fs::write(folder.join("peer.mk"), rule)?;
    let made = inside("make", "--silent -f Makefile -f peer.mk assembly").read()?;
    let assembly = made.split_whitespace().filter(|word| word.ends_with(".o"));
    let mut objects: BTreeSet<_> = assembly.chain(["peer.o"]).map(String::from).collect();
    let (definitions, mut latest) = (definitions(folder)?, objects.clone());
    let jobs = format!("--silent --jobs {}", std::thread::available_parallelism()?);
    loop {
        let needed = inside("nm", "--undefined-only --format=just-symbols")
            .args(&latest)
            .read()?;
        let found = needed.lines().filter_map(|name| definitions.get(name));
        latest = found
            .flatten()
            .filter(|&object| objects.insert(object.clone()))
            .cloned()
            .collect();
        if latest.is_empty() {
            break;
        }
        eprintln!("compiling {} more files of FLINT", latest.len());
        inside("make", &jobs).args(&latest).read()?;
    }

    let link = |output: &str| {
        let mut link = inside("c++", "-no-pie -pthread -o");
        link.arg(output).args(&objects).args(["-lgmp", "-lm"]);
        link
    };
    let stubs = unresolved(link("trial"))?
        .into_iter()
        .map(|name| format!("-Wl,--defsym={name}=not_compiled"));
    link("../flint").args(stubs).read().map(drop)
}

/// For each name, the objects whose source may define it: FLINT starts such lines at the margin.
fn definitions(folder: &Path) -> Result<HashMap<String, Vec<String>>> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut definitions = HashMap::<_, Vec<_>>::new();
    for module in MODULES.split_whitespace() {
        for entry in fs::read_dir(folder.join("src").join(module))? {
            let path = entry?.path();
            let file = path.file_name().and_then(|name| name.to_str());
            let Some(stem) = file.and_then(|name| name.strip_suffix(".c")) else {
                continue;
            };
            for line in String::from_utf8_lossy(&fs::read(&path)?).lines() {
                let is_elsewhere =
                    line.starts_with("extern") || line.ends_with(';') && line.contains('(');
                if !line.starts_with(is_in_name) || line.starts_with("static") || is_elsewhere {
                    continue;
                }
                let head = line.split(['(', '[', '=', ';']).next().unwrap_or(line);
                let name = head
                    .trim_end()
                    .rsplit(|c| !is_in_name(c))
                    .next()
                    .unwrap_or(head);
                definitions
                    .entry(name.into())
                    .or_default()
                    .push(format!("build/{module}/{stem}.o"));
            }
        }
    }
    Ok(definitions)
}

/// The names that `link` cannot find. They cannot be left null, which would end a method table.
fn unresolved(mut link: Command) -> Result<BTreeSet<String>> {
    let messages = String::from_utf8(link.output()?.stderr)?;
    let names = messages.split("undefined reference to `").skip(1);
    Ok(names
        .filter_map(|rest| Some(rest.split_once('\'')?.0.into()))
        .collect())
}
