//! The `ffroot` program as a whole: start-up, parsing and printing included.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use ff_core::{Field, Ring, named};
use ff_poly::{FixedBinaryField, FixedExtensionField, PolyRing};
use ffroot_benches::Peer::Pari;
use ffroot_benches::inputs::{Seeded, modulus};
use ffroot_benches::{Bench, Powers, Row};

fn main() {
    let bench = &mut Bench::from_args();
    search(bench);
    roots(
        bench,
        "command/roots",
        1_000_000,
        "root -F goldilocks",
        |a| a,
        |line| Some(line),
    );
    roots(
        bench,
        "command/batch",
        1 << 16,
        "batch",
        |a| format!(r#"{{"op":"root","field":"goldilocks","n":2,"a":"{a}"}}"#),
        |reply| reply.split_once(r#""root":""#)?.1.split('"').next(),
    );

    let binary = FixedBinaryField::<1>::new(modulus("2^64+0x1b")).expect("a field");
    solve(
        bench,
        "binary",
        &binary,
        "2^64 --modulus z^64+z^4+z^3+z+1",
        1 << 10,
    );
    let base = named::BN254_FQ;
    let quadratic = FixedExtensionField::<_, 2>::new(&base, &[1, 0, 1].map(|c| base.from_u64(c)));
    solve(
        bench,
        "quadratic",
        &quadratic.expect("a field"),
        "bn254-fq^2 --modulus z^2+1",
        1 << 6,
    );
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

/// Times the command on one thread, with `lines` as its input, and returns its output.
fn filter(row: &mut Row, arguments: &str, lines: impl Iterator<Item = String>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("input.txt");
    let text = String::from_iter(lines.map(|line| line + "\n"));
    fs::write(&path, text).expect("the target folder is writable");
    row.ours(|| {
        let input = File::open(&path).expect("the file just written");
        stdout(ffroot(arguments).stdin(input).env("RAYON_NUM_THREADS", "1"))
    })
}

/// PARI is timed inside its loop, with its values already in memory.
fn roots(
    bench: &mut Bench,
    id: &str,
    lines: usize,
    arguments: &str,
    request: fn(String) -> String,
    root_in: fn(&str) -> Option<&str>,
) {
    let Some(mut row) = bench.row(id, lines) else {
        return;
    };
    let field = named::GOLDILOCKS;
    let squares = Powers::new(&field, 2, lines);
    let values = squares.values.iter().map(|a| field.display(a).to_string());
    let output = filter(&mut row, arguments, values.map(request));
    let roots = output.lines().filter_map(root_in);
    row.check(squares.has_roots(&Vec::from_iter(roots.flat_map(|root| field.parse(root)))));
    squares.compare(&mut row, &[Pari]);
}

/// A split polynomial, solved by the command and by the library in its best type for the field.
fn solve<F: Field>(bench: &mut Bench, name: &str, field: &F, field_text: &str, degree: usize) {
    let Some(mut row) = bench.row(&format!("command/solve-{name}"), 1) else {
        return;
    };
    let roots = Seeded::default().distinct(field, degree);
    let f = PolyRing::new(field).from_roots(&roots);
    let found = row.time("the library", || {
        polysolve::roots(field, &f).expect("roots")
    });
    row.check(found.iter().map(|(root, _)| root).eq(&roots));

    let text = |a| field.to_integer(a).to_string();
    let arguments = format!("solve -F {field_text}");
    let output = filter(&mut row, &arguments, f.coeffs().iter().map(text));
    row.check(output.lines().eq(roots.iter().map(text)));
}
