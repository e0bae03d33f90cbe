//! The engine against num-bigint.

mod lengths;
mod lucas;
mod powers;
mod recovery;

use alloc::vec::Vec;

use ff_core::internal::UBig;
use num_bigint::BigUint;

use super::power::Power;
use super::{Engine, Shape};
use crate::sign::Sign;

/// A fixed, well-mixed number of exactly `bits` bits.
fn mixed(seed: u64, bits: usize) -> UBig {
    let word = |i: u64| ff_core::internal::scan::mix(seed << 32 | i);
    let words: Vec<u64> = (0..bits.div_ceil(64) as u64).map(word).collect();
    let mut number = ff_core::internal::to_ubig(&words);
    number.clear_high_bits(bits);
    number.set_bit(bits - 1);
    number
}

fn oracle(base: &UBig, exponent: &UBig, modulus: &UBig) -> UBig {
    let [base, exponent, modulus] =
        [base, exponent, modulus].map(|x| BigUint::from_bytes_le(&x.to_le_bytes()));
    let power = (0..exponent.bits())
        .rev()
        .fold(BigUint::from(1u8), |x, bit| {
            let square = &x * &x % &modulus;
            if exponent.bit(bit) {
                square * &base % &modulus
            } else {
                square
            }
        });
    UBig::from_le_bytes(&power.to_bytes_le())
}

fn engine(k: u64, base: u64, n: u64) -> Engine {
    signed_engine(k, base, n, Sign::Plus)
}

fn signed_engine(k: u64, base: u64, n: u64, sign: Sign) -> Engine {
    let shape = Shape {
        k: k.into(),
        base: base.into(),
        n,
        sign,
    };
    let product = &shape.k * shape.base.pow(n as usize);
    let number = if sign == Sign::Plus {
        product + 1u8
    } else {
        product - 1u8
    };
    Engine::new(&number, Some(&shape))
}

fn finish(power: &mut Power) -> UBig {
    core::iter::repeat_with(|| power.advance())
        .flatten()
        .next()
        .unwrap()
}

/// The power, which must come from the first choice of arithmetic: a fallback would hide a fault.
fn first_time(mut power: Power) -> UBig {
    let plan = power.plan();
    let result = finish(&mut power);
    assert_eq!((power.rollbacks(), power.plan()), (0, plan));
    result
}
