//! The `ffroot` program as a whole: start-up, parsing and printing included.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use ff_core::{Ring, named};
use ffroot_benches::Peer::Pari;
use ffroot_benches::{Bench, Powers};

fn main() {
    let bench = &mut Bench::from_args();
    search(bench);
    roots(bench);
}

/// The release build, or the program that xtask names.
fn ffroot(arguments: &str) -> Command {
    let built = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/release/ffroot");
    let mut command = Command::new(std::env::var_os("FFROOT").unwrap_or(built.into()));
    command.args(arguments.split(' '));
    command
}

fn stdout(command: &mut Command) -> String {
    let output = command
        .output()
        .expect("ffroot is built: run `cargo build --release`");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).expect("text")
}

fn search(bench: &mut Bench) {
    let Some(mut row) = bench.row("command/search", 1) else {
        return;
    };
    let search =
        |threads| stdout(ffroot("search --k 3..63 --base 2 --n 3000..3300 --threads").arg(threads));
    let alone = row.time("one thread", || search("1"));
    let together = row.ours(|| search("2"));
    // 3*2^3168+1 is in OEIS A002253.
    row.check(alone == together && alone.lines().any(|line| line.starts_with("3*2^3168+1")));
}

/// PARI is timed inside its loop, with its values already in memory.
fn roots(bench: &mut Bench) {
    const LINES: usize = 1_000_000;
    let Some(mut row) = bench.row("command/roots", LINES) else {
        return;
    };
    let field = named::GOLDILOCKS;
    let squares = Powers::new(&field, 2, LINES);
    let input = Path::new(env!("CARGO_TARGET_TMPDIR")).join("squares.txt");
    let lines = squares
        .values
        .iter()
        .map(|a| field.display(a).to_string() + "\n");
    fs::write(&input, lines.collect::<String>()).expect("the target folder is writable");

    let output = row.ours(|| {
        let input = File::open(&input).expect("the file just written");
        stdout(
            ffroot("root -F goldilocks")
                .stdin(input)
                .env("RAYON_NUM_THREADS", "1"),
        )
    });
    row.check(squares.has_roots(&Vec::from_iter(
        output.lines().flat_map(|line| field.parse(line)),
    )));
    squares.compare(&mut row, &[Pari]);
}
