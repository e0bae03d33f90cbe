//! Runs the programs of `peers/`. The protocol is in docs/development.md.

use std::collections::HashMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use ff_core::Integer;
use ff_core::internal::UBig;

use crate::Job;
use Peer::*;

/// A library that ffroot is timed against.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Peer {
    Ark,
    Blst,
    Crrl,
    CryptoBigint,
    Ff,
    K256,
    P256,
    P521,
    Pasta,
    Plonky3,
    TfheNtt,
    Pari,
    /// PARI through its C library, where the interpreter would cost as much as the work.
    LibPari,
    /// FLINT's C library, with its FFT.
    Flint,
    /// FLINT in its Python wheel, for square roots.
    PythonFlint,
    /// The GMP in gmpy2's wheel, which may be newer than the system's.
    Gmp,
    LibGmp,
    OpenSsl,
    Ntl,
    /// NTL without its AVX2 FFT, which stands in for [`Ntl`] where it is faster.
    Ntl60,
    Minisketch,
    /// The first release of ffroot.
    Release,
}

/// Who is asked for each kind of row. Each peer declines the fields that it lacks.
#[rustfmt::skip]
impl Peer {
    pub const MULTIPLY: &[Self] = &[Ark, Blst, Crrl, CryptoBigint, Ff, K256, Pasta];
    /// Without the peers for primes of one word.
    pub const SQRT: &[Self] = &[
        Ark, Blst, Crrl, Ff, K256, P256, P521, Pasta, Gmp, LibGmp, OpenSsl, Pari, PythonFlint, Ntl,
    ];
    pub const ANY_SIZE_SQRT: &[Self] = &[Gmp, LibGmp, OpenSsl, Pari];
    pub const QUADRATIC_SQRT: &[Self] = &[Ark, Blst, Pari, PythonFlint];
    pub const CONSTANT_TIME_SQRT: &[Self] = &[Blst, Crrl, CryptoBigint, Ff];
    pub const LEGENDRE: &[Self] = &[Blst, Crrl, CryptoBigint, Gmp, LibGmp, OpenSsl, Pari];
    pub const ANY_SIZE_LEGENDRE: &[Self] = &[Gmp, LibGmp, OpenSsl, Pari];
}

impl Peer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ark => "ark-ff",
            Self::Blst => "blst",
            Self::Crrl => "crrl",
            Self::K256 => "k256",
            Self::P256 => "p256",
            Self::P521 => "p521",
            Self::CryptoBigint => "crypto-bigint",
            Self::Ff => "ff",
            Self::Pasta => "pasta_curves",
            Self::Plonky3 => "Plonky3",
            Self::TfheNtt => "tfhe-ntt",
            Self::Pari => "PARI",
            Self::LibPari => "libpari",
            Self::Flint => "FLINT",
            Self::PythonFlint => "python-flint",
            Self::Gmp => "GMP",
            Self::LibGmp => "libgmp",
            Self::OpenSsl => "OpenSSL",
            Self::Ntl | Self::Ntl60 => "NTL",
            Self::Minisketch => "minisketch",
            Self::Release => "the first release",
        }
    }

    /// With its AVX2 FFT, NTL takes a prime of 51 to 60 bits for one of many words.
    fn best_build(self, job: &Job) -> Self {
        let prime = job.0.split(' ').find_map(|pair| pair.strip_prefix("p="));
        match prime.and_then(|p| p.parse::<u64>().ok()) {
            Some(p) if self == Ntl && (1 << 50..1 << 60).contains(&p) => Ntl60,
            _ => self,
        }
    }

    /// The command that starts the peer, if it is installed.
    fn command(self) -> Option<Command> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (program, script) = match self {
            Self::Pari | Self::PythonFlint | Self::Gmp => {
                ("python/bin/python", Some("peers/wheels.py"))
            }
            Self::LibGmp | Self::OpenSsl => ("bignum", None),
            Self::LibPari => ("pari", None),
            Self::Flint => ("flint", None),
            Self::Ntl => ("ntl", None),
            Self::Ntl60 => ("ntl-60", None),
            Self::Minisketch => ("minisketch", None),
            Self::Release => ("release", None),
            _ => ("rust/release/rust-peers", None),
        };
        let program = benches.join("../target/peers").join(program);
        let mut command = Command::new(&program);
        command
            .args(script.map(|script| benches.join(script)))
            .arg(self.name());
        program.exists().then_some(command)
    }
}

pub(crate) enum Reply {
    NotInstalled,
    Declined,
    Done {
        version: String,
        seconds: f64,
        answer: Vec<Integer>,
    },
}

/// The peers that have been started. Each waits for its next job.
#[derive(Default)]
pub(crate) struct Peers(HashMap<Peer, Process>);

impl Peers {
    pub fn ask(&mut self, peer: Peer, job: &Job, budget: Duration) -> Reply {
        let (peer, kept) = (peer.best_build(job), kept_reply_path(peer, job));
        if let Some(text) = kept.as_ref().and_then(|path| fs::read_to_string(path).ok()) {
            return parse_reply(&text);
        }
        let Some(command) = peer.command() else {
            return Reply::NotInstalled;
        };
        let text = self
            .0
            .entry(peer)
            .or_insert_with(|| Process::start(command))
            .run(job, budget);
        if let Some(path) = kept {
            fs::write(path, &text).expect("the folder of replies is writable");
        }
        parse_reply(&text)
    }
}

/// Rows that give a peer the same job share its reply, through a folder that xtask provides.
fn kept_reply_path(peer: Peer, job: &Job) -> Option<PathBuf> {
    let mut hasher = DefaultHasher::new();
    job.0.hash(&mut hasher);
    let folder = PathBuf::from(std::env::var_os("FFROOT_BENCH_REPLIES")?);
    Some(folder.join(format!("{}-{:016x}", peer.name(), hasher.finish())))
}

fn parse_reply(text: &str) -> Reply {
    let (version, reply) = text.split_once('\n').expect("the peer's version");
    if reply == "\n" {
        return Reply::Declined;
    }
    let (seconds, answer) = reply.split_once(' ').expect("the peer has stopped");
    let numbers = answer.trim_end().split_terminator(',');
    Reply::Done {
        version: version.into(),
        seconds: seconds.parse().expect("a time"),
        answer: numbers
            .map(|text| text.parse::<UBig>().expect("a number").into())
            .collect(),
    }
}

struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
    version_line: String,
}

impl Process {
    fn start(mut command: Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().expect("the peer starts");
        let mut output = BufReader::new(child.stdout.take().expect("a pipe"));
        let mut version_line = String::new();
        output
            .read_line(&mut version_line)
            .expect("the peer's version");
        Self {
            child,
            output,
            version_line,
        }
    }

    /// The version line, then the reply line.
    fn run(&mut self, job: &Job, budget: Duration) -> String {
        let input = self.child.stdin.as_mut().expect("a pipe");
        writeln!(input, "budget={} {}", budget.as_secs_f64(), job.0).expect("the peer is running");
        let mut text = self.version_line.clone();
        self.output.read_line(&mut text).expect("the peer's reply");
        text
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // `wait` closes the peer's input, which ends it. Its status no longer matters.
        let _ = self.child.wait();
    }
}
