//! crypto-bigint: products and Jacobi symbols with a run-time modulus, and
//! constant-time square roots.

use crypto_bigint::modular::{ConstMontyForm, ConstPrimeMontyParams};
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U256, U384, Uint, const_prime_monty_params};
use num_bigint::BigUint;

use crate::job::{Job, Reply, le_bytes, product};

const_prime_monty_params!(
    Bls381Fr,
    U256,
    "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    7
);
const_prime_monty_params!(
    Bls381Fq,
    U384,
    "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
    2
);
const_prime_monty_params!(
    P224,
    U256,
    "00000000ffffffffffffffffffffffffffffffff000000000000000000000001",
    22
);
const_prime_monty_params!(
    Curve25519,
    U256,
    "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed",
    2
);

pub fn run(job: &Job) -> Option<Reply> {
    match job.task() {
        "product" if job.prime().bits() <= 256 => multiply::<4>(job),
        "product" => multiply::<6>(job),
        "legendre" if job.prime().bits() <= 256 => legendre::<4>(job),
        "legendre" => legendre::<6>(job),
        _ => [
            sqrt::<Bls381Fr, 4>,
            sqrt::<Bls381Fq, 6>,
            sqrt::<P224, 4>,
            sqrt::<Curve25519, 4>,
        ]
        .iter()
        .find_map(|field| field(job)),
    }
}

fn multiply<const N: usize>(job: &Job) -> Option<Reply> {
    let params = FixedMontyParams::new_vartime(Odd::new(read::<N>(&job.prime())).into_option()?);
    Some(job.time(
        |a| FixedMontyForm::new(&read(a), &params),
        |a: FixedMontyForm<N>| write(&a.retrieve()),
        product,
    ))
}

fn legendre<const N: usize>(job: &Job) -> Option<Reply> {
    let p = Odd::new(read::<N>(&job.prime())).into_option()?;
    Some(job.legendre(read::<N>, |a| a.jacobi_symbol_vartime(&p).is_one().into()))
}

fn sqrt<M: ConstPrimeMontyParams<N>, const N: usize>(job: &Job) -> Option<Reply> {
    job.run(
        &write(M::PARAMS.modulus()),
        |a| ConstMontyForm::<M, N>::new(&read(a)),
        |a| write(&a.retrieve()),
        |a| a.sqrt().into_option(),
    )
}

fn read<const N: usize>(number: &BigUint) -> Uint<N> {
    Uint::from_le_slice(&le_bytes(number, 8 * N))
}

fn write<const N: usize>(number: &Uint<N>) -> BigUint {
    BigUint::from_bytes_le(&number.as_words().map(u64::to_le_bytes).concat())
}
