//! Builds the peer on NTL, with what its binary packages leave out: the carry-less product, gf2x
//! tuned for this processor, and the AVX2 FFT.
//!
//! That FFT limits NTL's one-word primes to 50 bits, so a second build serves those up to 60.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::peers::CXX_FLAGS;
use crate::shell::{Run, command, empty_folder};
use crate::workspace;

/// An upstream archive, which Debian's pool keeps beside a `package`.
struct Source {
    package: &'static str,
    archive: &'static str,
    sha256: &'static str,
}

const GF2X: Source = Source {
    package: "libgf2x-dev",
    archive: "gf2x_1.3.0.orig.tar.gz",
    sha256: "9472cd651972a1de38e3c4c47697a86e0ecf19d7d33454d4bc2a62bc85841b59",
};

const NTL: Source = Source {
    package: "libntl-dev",
    archive: "ntl_11.5.1.orig.tar.gz",
    sha256: "210d06c31306cbc6eaf6814453c56c776d9d8e8df36d74eb306f6a523d1c6a8a",
};

pub fn install() -> Result<()> {
    let gf2x = workspace::root().join("target/peers/gf2x");
    if !gf2x.join("lib/libgf2x.a").exists() {
        GF2X.unpack(&gf2x)?;
        command("sh", "configure --disable-shared")
            .arg("CFLAGS=-O2 -march=native")
            .arg(format!("--prefix={}", gf2x.join("").display()))
            .current_dir(&gf2x)
            .run()?;
        make("install", &gf2x)?;
    }
    for (program, fft) in [("ntl", "on"), ("ntl-60", "off")] {
        let folder = &Path::new("target/peers").join(format!("{program}-source"));
        let library = folder.join("src/ntl.a");
        if !library.exists() {
            NTL.unpack(folder)?;
            command("sh", "configure NATIVE=on CXXFLAGS=-O2 NTL_GF2X_LIB=on")
                .arg(format!("GF2X_PREFIX={}", gf2x.display()))
                .arg(format!("NTL_ENABLE_AVX_FFT={fft}"))
                .current_dir(folder.join("src"))
                .run()?;
            make("", &folder.join("src"))?;
        }
        let files = format!("benches/peers/ntl.cpp -o target/peers/{program}");
        command("c++", &format!("{CXX_FLAGS} {files} -I"))
            .args([folder.join("include"), library, gf2x.join("lib/libgf2x.a")])
            .arg("-lgmp")
            .run()?;
    }
    Ok(())
}

fn make(goal: &str, folder: &Path) -> Result<()> {
    let jobs = std::thread::available_parallelism()?;
    command("make", &format!("--silent --jobs {jobs} {goal}"))
        .current_dir(folder)
        .run()
}

impl Source {
    fn unpack(&self, folder: &Path) -> Result<()> {
        let archive = PathBuf::from("target/peers").join(self.archive);
        if !archive.exists() {
            (self.download(&archive))
                .with_context(|| format!("save {}, and try again", archive.display()))?;
        }
        empty_folder(folder)?;
        command("tar", "--extract --strip-components 1 --file")
            .arg(archive)
            .arg("--directory")
            .arg(folder)
            .run()
    }

    fn download(&self, archive: &Path) -> Result<()> {
        let listed = command("apt-get", "download --print-uris")
            .arg(self.package)
            .read()?;
        let (pool, _) = (listed.split('\'').nth(1))
            .and_then(|address| address.rsplit_once('/'))
            .context("apt gave no address")?;
        command("/usr/lib/apt/apt-helper", "download-file")
            .arg(format!("{pool}/{}", self.archive))
            .arg(archive)
            .arg(format!("SHA256:{}", self.sha256))
            .run()
    }
}
