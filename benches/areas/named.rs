//! Square and cube roots in the named fields: by one call, and in batches.

use ff_core::{Field, Ring, named};
use ff_poly::FixedExtensionField;
use ffroot_benches::{Bench, Peer, Powers};
use rth_root::Plan;

const CALLS: usize = 64;
const BATCH: usize = 256;

fn main() {
    let bench = &mut Bench::from_args();
    one_call(bench, "25519", &named::CURVE25519.typed(), Peer::SQRT);
    one_call(bench, "secp256k1", &named::SECP256K1.typed(), Peer::SQRT);
    one_call(bench, "p256", &named::P256.typed(), Peer::SQRT);
    one_call(bench, "p521", &named::P521.typed(), Peer::SQRT);
    one_call(
        bench,
        "bls12-381-fq",
        &named::BLS12_381_FQ.typed(),
        Peer::SQRT,
    );
    one_call(bench, "pallas", &named::PALLAS.typed(), Peer::SQRT);
    one_call(
        bench,
        "bls12-381-fr",
        &named::BLS12_381_FR.typed(),
        Peer::SQRT,
    );

    let base = named::BLS12_381_FQ;
    let quadratic = FixedExtensionField::<_, 2>::new(&base, &[1, 0, 1].map(|c| base.from_u64(c)));
    let quadratic = quadratic.expect("z^2 + 1 is irreducible");
    one_call(bench, "quadratic", &quadratic, Peer::QUADRATIC_SQRT);

    cube(bench, "bls12-381-fr", &named::BLS12_381_FR.typed());
    cube(bench, "secp256k1", &named::SECP256K1.typed());
    cube(bench, "bn254-fq", &named::BN254_FQ.typed());

    batch(bench, "bn254-fq", &named::BN254_FQ.typed());
    batch(bench, "bls12-381-fq", &named::BLS12_381_FQ.typed());
}

fn one_call<F: Field>(bench: &mut Bench, name: &str, field: &F, peers: &[Peer]) {
    let Some(mut row) = bench.row(&format!("named/{name}"), CALLS) else {
        return;
    };
    let squares = Powers::new(field, 2, CALLS);
    squares.time_calls(&mut row, |a| rth_root::sqrt(field, a));
    squares.compare(&mut row, peers);
}

/// No Rust peer has a cube root.
fn cube<F: Field>(bench: &mut Bench, name: &str, field: &F) {
    let Some(mut row) = bench.row(&format!("cube/{name}"), CALLS) else {
        return;
    };
    let cubes = Powers::new(field, 3, CALLS);
    cubes.time_calls(&mut row, |a| {
        rth_root::root(field, 3, a).expect("no refusal")
    });
    cubes.compare(&mut row, &[Peer::Pari]);
}

fn batch<F: Field>(bench: &mut Bench, name: &str, field: &F) {
    let Some(mut row) = bench.row(&format!("many/{name}"), BATCH) else {
        return;
    };
    let plan = Plan::new(field, 2).expect("a plan");
    let squares = Powers::new(field, 2, BATCH);
    squares.time(&mut row, "ffroot", |values| plan.root_many(values));
    squares.compare(&mut row, Peer::SQRT);
}
