//! The types that implement ff's traits: pasta_curves, RustCrypto's curves, and those ff derives.

use ff::PrimeField;
use k256::elliptic_curve::hazmat::FieldArithmetic;
use num_bigint::BigUint;

use crate::job::{Job, Reply, le_bytes};

// The derive macro writes constants beside the type, so each field has a module.
mod bls381fr {
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
    #[PrimeFieldGenerator = "7"]
    #[PrimeFieldReprEndianness = "little"]
    pub struct Element([u64; 4]);
}

mod bls381fq {
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787"]
    #[PrimeFieldGenerator = "2"]
    #[PrimeFieldReprEndianness = "little"]
    pub struct Element([u64; 6]);
}

mod p224 {
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "26959946667150639794667015087019630673557916260026308143510066298881"]
    #[PrimeFieldGenerator = "22"]
    #[PrimeFieldReprEndianness = "little"]
    pub struct Element([u64; 4]);
}

mod curve25519 {
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
    #[PrimeFieldGenerator = "2"]
    #[PrimeFieldReprEndianness = "little"]
    pub struct Element([u64; 4]);
}

pub fn run_pasta(job: &Job) -> Option<Reply> {
    run::<pasta_curves::Fp>(job)
}

pub fn run_curve<C: FieldArithmetic>(job: &Job) -> Option<Reply> {
    run::<C::FieldElement>(job)
}

pub fn run_derived(job: &Job) -> Option<Reply> {
    let fields = [
        run::<bls381fr::Element>,
        run::<bls381fq::Element>,
        run::<p224::Element>,
        run::<curve25519::Element>,
    ];
    fields.iter().find_map(|field| field(job))
}

fn run<F: PrimeField>(job: &Job) -> Option<Reply> {
    job.run(&(write(-F::ONE) + 1u32), read::<F>, write, |a| {
        a.sqrt().into()
    })
}

fn read<F: PrimeField>(number: &BigUint) -> F {
    let mut repr = F::Repr::default();
    let bytes = le_bytes(number, repr.as_ref().len());
    repr.as_mut().copy_from_slice(&reorder::<F>(bytes));
    F::from_repr(repr).expect("a reduced value")
}

fn write<F: PrimeField>(a: F) -> BigUint {
    BigUint::from_bytes_le(&reorder::<F>(a.to_repr().as_ref().into()))
}

/// From the byte order of `F` to little-endian, or back.
fn reorder<F: PrimeField>(mut bytes: Vec<u8>) -> Vec<u8> {
    if F::ONE.to_repr().as_ref()[0] == 0 {
        bytes.reverse();
    }
    bytes
}
