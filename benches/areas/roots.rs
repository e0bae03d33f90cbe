//! n-th roots: from a plan, without one, in batches, and by the paper's method.

use ff_core::{BigPrimeField, Field, Integer, PrimeField, PrimeField32, PrimeField64, Ring};
use ff_poly::{FixedBinaryField, FixedExtensionField};
use ffroot_benches::Peer::{Ark, Ntl, Pari, Plonky3, PythonFlint};
use ffroot_benches::inputs::{Seeded, modulus};
use ffroot_benches::{Bench, Peer, Powers};
use rth_root::Plan;

const CUBIC: &str = "2*3^132+1";
const BATCH: usize = 1 << 16;

/// Runs a case in the narrowest type that holds the prime `p`.
fn in_prime_field(bench: &mut Bench, p: Integer, case: Case) {
    match p.bits() {
        ..32 => case.run(bench, &PrimeField32::new(p).expect("a prime")),
        32..=64 => case.run(bench, &PrimeField64::new(p).expect("a prime")),
        65..=128 => case.run(bench, &PrimeField::<2>::new(p).expect("a prime")),
        129..=256 => case.run(bench, &PrimeField::<4>::new(p).expect("a prime")),
        257..=384 => case.run(bench, &PrimeField::<6>::new(p).expect("a prime")),
        385..=576 => case.run(bench, &PrimeField::<9>::new(p).expect("a prime")),
        _ => case.run(bench, &BigPrimeField::new(p).expect("a prime")),
    }
}

fn main() {
    let bench = &mut Bench::from_args();
    prime_field_rows(bench);
    extension_rows(bench);
    paper(bench, "sze/p224", "p224", 2);
    paper(bench, "sze/cube", CUBIC, 3);
    sweeps(bench);
}

fn prime_field_rows(bench: &mut Bench) {
    let mut row = |name, p, n, count, peers| {
        in_prime_field(
            bench,
            p,
            Case::Row {
                name,
                n,
                count,
                peers,
            },
        )
    };
    for name in [
        "bls12-381-fr",
        "bls12-377-fr",
        "bls12-377-fq",
        "secp256k1",
        "p224",
        "stark",
        "pallas",
    ] {
        row(name, modulus(name), 2, 64, Peer::SQRT);
    }
    for name in ["babybear", "goldilocks"] {
        row(
            name,
            modulus(name),
            2,
            BATCH,
            &[Ark, Plonky3, Pari, PythonFlint],
        );
    }
    row("cube", modulus(CUBIC), 3, 16, &[Pari]);
    row("7th", Seeded::default().prime(256, 7, 9), 7, 32, &[Pari]);
    row(
        "65537th",
        Seeded::default().prime(256, 65537, 3),
        65537,
        32,
        &[Pari],
    );
    row("29th", modulus("2^1024+643"), 29, 16, &[Pari]);
}

fn extension_rows(bench: &mut Bench) {
    let row = |name, n, peers| Case::Row {
        name,
        n,
        count: 32,
        peers,
    };
    let base = PrimeField::<6>::new(modulus("bls12-381-fq")).expect("a prime");
    let quadratic = FixedExtensionField::<_, 2>::new(&base, &[1, 0, 1].map(|c| base.from_u64(c)));
    row("quadratic", 2, Peer::QUADRATIC_SQRT)
        .run(bench, &quadratic.expect("z^2 + 1 is irreducible"));
    let binary = FixedBinaryField::<2>::new(modulus("2^128 + 2^7 + 2^2 + 2 + 1"));
    row("binary", 3, &[Pari, Ntl]).run(bench, &binary.expect("GCM's modulus is irreducible"));
}

fn sweeps(bench: &mut Bench) {
    let mut point = |sweep, x: usize, bits, n, e| {
        let id = &format!("sweep/root/{sweep}/{x}");
        if bench.selects(id) {
            in_prime_field(
                bench,
                Seeded::default().prime(bits, n, e),
                Case::Point { id, n },
            );
        }
    };
    for bits in [
        31, 32, 64, 65, 128, 129, 256, 257, 384, 385, 576, 577, 768, 1024, 2048, 4096,
    ] {
        point("modulus", bits, bits, 2, 8);
    }
    for two_adicity in [1, 2, 4, 8, 16, 24, 32, 48, 64, 96, 128, 192, 230] {
        point("two-adicity", two_adicity, 256, 2, two_adicity);
    }
    for r in [
        3, 7, 17, 61, 257, 1021, 4099, 16381, 65537, 1048573, 16777213,
    ] {
        point("r", r, 256, r as u64, 3);
    }
}

enum Case<'a> {
    /// The rows `root/name` and `cold/name`.
    Row {
        name: &'a str,
        n: u64,
        count: usize,
        peers: &'a [Peer],
    },
    /// A point of a sweep.
    Point { id: &'a str, n: u64 },
}

impl Case<'_> {
    fn run<F: Field>(self, bench: &mut Bench, field: &F) {
        match self {
            Self::Row {
                name,
                n,
                count,
                peers,
            } => {
                let powers = Powers::new(field, n, count);
                if let Some(mut row) = bench.row(&format!("root/{name}"), count) {
                    powers.time(&mut row, "ffroot", planned(field, n, count == BATCH));
                    powers.compare(&mut row, peers);
                }
                if let Some(mut row) = bench.row(&format!("cold/{name}"), count) {
                    powers.time(&mut row, "ffroot", cold(field, n));
                    powers.compare(&mut row, peers);
                }
            }
            Self::Point { id, n } => {
                let count = (128 / field.order().len()).max(2) / if n > 1 << 17 { 8 } else { 1 };
                let Some(mut row) = bench.row(id, count) else {
                    return;
                };
                let powers = Powers::new(field, n, count);
                powers.time(&mut row, "ffroot", planned(field, n, false));
                powers.time(&mut row, "ffroot without a plan", cold(field, n));
                powers.compare(
                    &mut row,
                    if n == 2 {
                        &[Pari, PythonFlint, Ntl]
                    } else {
                        &[Pari]
                    },
                );
            }
        }
    }
}

fn planned<F: Field>(
    field: &F,
    n: u64,
    is_batch: bool,
) -> impl Fn(&[F::Elem]) -> Vec<Option<F::Elem>> {
    let plan = Plan::new(field, n).expect("a plan");
    move |values| match is_batch {
        true => plan.root_many(values),
        false => values.iter().map(|a| plan.root(a)).collect(),
    }
}

fn cold<F: Field>(field: &F, n: u64) -> impl Fn(&[F::Elem]) -> Vec<Option<F::Elem>> {
    move |values| {
        values
            .iter()
            .map(|a| rth_root::root(field, n, a).expect("a root"))
            .collect()
    }
}

/// One call each, so the time includes the search for the root of unity.
fn paper(bench: &mut Bench, id: &str, p: &str, n: u64) {
    const COUNT: usize = 32;
    let Some(mut row) = bench.row(id, COUNT) else {
        return;
    };
    let field = PrimeField::<4>::new(modulus(p)).expect("a prime");
    let powers = Powers::new(&field, n, COUNT);
    let root = |a: &_| rth_root::sze::root(&field, n, a, &mut ()).expect("a root");
    powers.time(&mut row, "ffroot", |values| {
        values.iter().map(root).collect()
    });
    powers.compare(&mut row, &[]);
}
