//! crrl: its own code for three moduli, and its Montgomery type for the others of 256 bits.

use crrl::field::{GF25519, GFp256, GFsecp256k1, ModInt256};
use num_bigint::BigUint;

use crate::job::{Job, Reply};

type Bn254Fq =
    ModInt256<0x3c208c16d87cfd47, 0x97816a916871ca8d, 0xb85045b68181585d, 0x30644e72e131a029>;
type Bls381Fr =
    ModInt256<0xffffffff00000001, 0x53bda402fffe5bfe, 0x3339d80809a1d805, 0x73eda753299d7d48>;
type Pallas = ModInt256<0x992d30ed00000001, 0x224698fc094cf91b, 0, 0x4000000000000000>;

/// The types share their methods' names, but no trait.
macro_rules! run_in {
    ($job:ident: $($field:ty),*) => {
        None$(.or_else(|| {
            let read = |number: &BigUint| <$field>::decode_reduce(&number.to_bytes_le());
            let write = |a: $field| BigUint::from_bytes_le(&a.encode32());
            let p = write(<$field>::MINUS_ONE) + 1u32;
            match $job.task() {
                "legendre" => {
                    ($job.prime() == p).then(|| $job.legendre(read, |a| a.legendre() == 1))
                }
                // crrl has no square root where p = 1 modulo 8.
                "root" if <$field>::MODULUS[0] % 8 == 1 => None,
                _ => $job.run(&p, read, write, |a| {
                    let (root, is_square) = a.sqrt();
                    (is_square != 0).then_some(root)
                }),
            }
        }))*
    };
}

pub fn run(job: &Job) -> Option<Reply> {
    run_in!(job: GF25519, GFsecp256k1, GFp256, Bn254Fq, Bls381Fr, Pallas)
}
