//! Lucas sequences on each reduction, against powers in a quadratic ring.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use num_bigint::BigUint;

use super::{mixed, signed_engine};
use crate::engine::{Engine, Run};
use crate::sign::Sign::Minus;

/// The trace of x^index modulo x^2 - P x + 1.
fn trace(p: &UBig, index: &UBig, modulus: &UBig) -> UBig {
    let [p, index, n] = [p, index, modulus].map(|x| BigUint::from_bytes_le(&x.to_le_bytes()));
    let (mut a, mut b) = (BigUint::from(1u8), BigUint::ZERO);
    for bit in (0..index.bits()).rev() {
        let square = &b * &b % &n;
        (a, b) = (
            (&a * &a + &n - &square) % &n,
            (a * b * 2u8 + square * &p) % &n,
        );
        if index.bit(bit) {
            (a, b) = ((&n - &b) % &n, (a + b * &p) % &n);
        }
    }
    UBig::from_le_bytes(&((a * 2u8 + b * p) % n).to_bytes_le())
}

#[test]
fn sequences_are_right_on_the_first_run() {
    for n in [60, 300, 1100, 2500, 2750] {
        let general = Engine::new(&(mixed(n, n as usize) | UBig::ONE), None);
        let forms = [
            (1, 2),
            (3, 2),
            (509_203, 2),
            ((1 << 35) + 1, 2),
            ((1 << 60) + 1, 2),
            (u64::MAX, 10),
            (2, 5),
            (7, 12),
        ];
        let engines =
            forms.map(|(k, base)| signed_engine(k, base, n / u64::from(base.ilog2()), Minus));
        for engine in engines.iter().chain([&general]) {
            let modulus = engine.modulus();
            for (p, index) in [
                (UBig::from(5u8), mixed(1, 50) << 40),
                (mixed(2, modulus.bit_len() - 1), mixed(3, 40)),
            ] {
                let expected = trace(&p, &index, modulus);
                for run in [Run::First, Run::Second] {
                    let term = engine.lucas(&p.clone().into(), &index.clone().into(), run, &mut ());
                    assert!(
                        term.unwrap().magnitude() == expected,
                        "{:?}, {run:?}",
                        engine.forms()
                    );
                }
            }
        }
    }
}
