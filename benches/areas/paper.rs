//! The paper's method modulo large Proth primes, against the first release, whose products were
//! quadratic.

use ff_core::{BigPrimeField, Integer, Ring};
use ffroot_benches::Peer::Release;
use ffroot_benches::inputs::Seeded;
use ffroot_benches::{Bench, Job};

/// The k and n of some primes k * 2^n + 1.
#[rustfmt::skip]
const PRIMES: [(u64, u64); 9] = [
    (7, 174), (3, 276), (3, 534), (7, 830), (9, 1305), (3, 2208), (3, 3912), (7, 6614), (5, 13_165),
];

fn main() {
    let bench = &mut Bench::from_args();
    root(bench, "paper/root", (3, 20_909));
    proof(bench, "paper/proof", (3, 3912));
    for (k, n) in PRIMES {
        root(bench, &format!("sweep/paper/root/{n}"), (k, n));
        if n < 3000 {
            proof(bench, &format!("sweep/paper/proof/{n}"), (k, n));
        }
    }
}

/// Neither side's time has the test of p.
fn root(bench: &mut Bench, id: &str, (k, n): (u64, u64)) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let p = (Integer::from(k) << n as usize) + 1;
    let field = BigPrimeField::new(&p).expect("a prime");
    let a = field.square(&Seeded::default().elements(&field, 1)[0]);
    let root = row.ours(|| rth_root::sze::root(&field, 2, &a, &mut ()));
    let root = root.expect("no refusal").expect("a root");
    row.check(field.square(&root) == a);
    let job = Job::new("paper-root")
        .with("p", &[p])
        .with("value", &[field.to_integer(&a)]);
    row.peers(&[Release], &job, &|answer| {
        answer == [field.to_integer(&root)]
    });
}

fn proof(bench: &mut Bench, id: &str, (k, n): (u64, u64)) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let text = format!("{k}*2^{n}+1");
    let candidate = text.parse().expect("a candidate");
    let verdict = row.ours(|| proth::sze::prove(&candidate, &mut ()));
    row.check(verdict.is_ok_and(|verdict| verdict.is_prime()));
    let job = Job::new("paper-proof").with("p", &[text]);
    row.peers(&[Release], &job, &|answer| answer == [Integer::ONE]);
}
