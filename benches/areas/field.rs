//! Multiplication with a run-time modulus, Legendre symbols, and the constant-time square root.

use std::hint::black_box;

use ff_core::internal::UBig;
use ff_core::{FixedWidth, Integer, PrimeField, Ring, ct, named};
use ffroot_benches::inputs::{Seeded, modulus, numbers};
use ffroot_benches::{Bench, Job, Peer, Powers, legendre};

const FACTORS: usize = 1024;
const ROOTS: usize = 16;

fn main() {
    let bench = &mut Bench::from_args();
    multiply::<4>(bench, "pallas");
    multiply::<4>(bench, "bls12-381-fr");
    multiply::<4>(bench, "secp256k1");
    multiply::<6>(bench, "bls12-381-fq");
    constant_time(bench, "bls12-381-fr", &named::BLS12_381_FR);
    constant_time(bench, "p224", &named::P224);
    constant_time(bench, "25519", &named::CURVE25519);
    constant_time(bench, "bls12-381-fq", &named::BLS12_381_FQ);
    legendre(bench, "legendre/25519", &named::CURVE25519, Peer::LEGENDRE);
    legendre(
        bench,
        "legendre/secp256k1",
        &named::SECP256K1,
        Peer::LEGENDRE,
    );
    legendre(
        bench,
        "legendre/bls12-381-fq",
        &named::BLS12_381_FQ,
        Peer::LEGENDRE,
    );
}

/// Each product waits for the one before, as in an exponentiation.
fn multiply<const N: usize>(bench: &mut Bench, name: &str) {
    let id = format!("mul/{name}");
    let Some(mut row) = bench.row(&id, FACTORS - 1) else {
        return;
    };
    let field = PrimeField::<N>::new(modulus(name)).expect("a prime");
    let values = Seeded::default().elements(&field, FACTORS);
    let product = row.ours(|| {
        let (field, values) = black_box((&field, &values));
        values[1..]
            .iter()
            .fold(values[0], |product, value| field.mul(&product, value))
    });

    let values = numbers(&field, &values);
    let p = modulus(name).magnitude();
    let expected = Integer::from(
        values
            .iter()
            .fold(UBig::ONE, |product, a| a.magnitude() * product % &p),
    );
    row.check(field.to_integer(&product) == expected);
    let job = Job::in_field("product", &field).with("values", &values);
    row.peers(Peer::MULTIPLY, &job, &|answer| {
        answer.first() == Some(&expected)
    });
}

/// On both sides the modulus is fixed at compile time.
fn constant_time<F: FixedWidth>(bench: &mut Bench, name: &str, field: &F) {
    let (plan, squares) = (ct::Plan::new(field), Powers::new(field, 2, ROOTS));
    if let Some(mut row) = bench.row(&format!("ct/{name}"), ROOTS) {
        squares.time_calls(&mut row, |a| plan.sqrt(a).into());
        squares.compare(&mut row, Peer::CONSTANT_TIME_SQRT);
    }
    if let Some(mut row) = bench.row(&format!("ct/call/{name}"), ROOTS) {
        squares.time_calls(&mut row, |a| ct::sqrt(field, a).into());
        squares.compare(&mut row, Peer::CONSTANT_TIME_SQRT);
    }
}
