//! Powers by whichever arithmetic the engine chooses.

use ff_core::Integer;
use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;

use super::{engine, first_time, mixed, oracle, signed_engine};
use crate::engine::plan::Form;
use crate::engine::{Engine, Shape};
use crate::sign::Sign;

#[test]
fn every_size_across_the_cut_offs() {
    for n in (1..200).chain((200..1500).step_by(13)) {
        let large_k = mixed(n, 1 + n as usize % 64).try_into().unwrap();
        let general = Engine::new(&mixed(n, n as usize + 2), None);
        for engine in [
            engine(3, 2, n),
            engine(large_k, 2, n),
            engine(4, 3, n),
            engine(1, 6, n),
            signed_engine(3, 2, n, Sign::Minus),
            general,
        ] {
            let (modulus, exponent) = (engine.modulus(), mixed(n, 1 + n as usize % 90));
            for base in [
                UBig::from(n),
                mixed(n, modulus.bit_len() + 3),
                modulus - 1u8,
            ] {
                let expected = oracle(&base, &exponent, modulus);
                assert_eq!(
                    first_time(engine.power(&base, &exponent)),
                    expected,
                    "{modulus}"
                );
            }
        }
    }
}

#[test]
fn trivial_bases_and_exponents() {
    let power_of_three = Engine::new(&UBig::from(3u8).pow(3000), None);
    for engine in [
        engine(1, 2, 1),
        engine(5, 2, 300),
        engine(5, 2, 3000),
        engine(7, 3, 2000),
        power_of_three,
    ] {
        let modulus = engine.modulus();
        for base in [0u8, 1, 2, 3]
            .map(UBig::from)
            .into_iter()
            .chain([modulus - 1u8, modulus.clone()])
        {
            for exponent in [0u32, 1, 2, 127, 128, 255, 256, 1 << 31].map(UBig::from) {
                assert_eq!(
                    engine.pow(&base.clone().into(), &exponent.clone().into(), &mut ()),
                    Ok(oracle(&base, &exponent, modulus).into())
                );
            }
        }
    }
}

#[test]
fn a_shape_is_only_a_hint() {
    let modulus = UBig::from(1024u32 * 3).pow(300) * 7u8 + 1u8;
    for (k, base, n) in [
        (7u8, 3072u32, 300),
        (7, 3072, 299),
        (0, 3, 5),
        (7, 0, 300),
        (7, 1, 9),
        (1, 9, u64::MAX),
    ] {
        let engine = Engine::new(
            &modulus,
            Some(&Shape {
                k: k.into(),
                base: base.into(),
                n,
                sign: Sign::Plus,
            }),
        );
        assert_eq!(engine.forms().len(), usize::from(n == 300 && base == 3072));
        let (base, exponent) = (UBig::from(5u8), mixed(5, 100));
        assert_eq!(
            first_time(engine.power(&base, &exponent)),
            oracle(&base, &exponent, &modulus)
        );
    }
    assert_eq!(
        engine(18, 729, 500).forms(),
        [Form {
            k: 2,
            base: 3,
            n: 3002,
            sign: Sign::Plus,
        }]
    );
}

/// The powers of 3 modulo 2*3^n+1 start as 1/2^j, and 9*2^n+1 has the fourth root of unity 3*2^(n/2).
#[test]
fn patterned_digits_need_no_longer_transform() {
    let (three, fractions) = (UBig::from(3u8), engine(2, 3, 17_000));
    for seed in 0..4 {
        let exponent = mixed(6 + seed, 28);
        assert_eq!(
            first_time(fractions.power(&three, &exponent)),
            oracle(&three, &exponent, fractions.modulus())
        );
    }
    // 9*2^3690+1 is prime, and is 2 modulo 5.
    let (prime, five) = (engine(9, 2, 3690), UBig::from(5u8));
    let below = prime.modulus() - 1u8;
    let half = &below >> 1;
    assert_eq!(
        first_time(prime.power(&five, &half)),
        oracle(&five, &half, prime.modulus())
    );
    assert_eq!(first_time(prime.power(&five, &below)), UBig::ONE);
}

#[test]
fn an_exponent_of_several_segments() {
    // 3*2^2208+1 is prime, so multiples of N - 1 drop out of the exponent.
    let prime = engine(3, 2, 2208);
    let exponent = (prime.modulus() - 1u8) * mixed(13, 400_500) + 20u8;
    assert_eq!(
        first_time(prime.power(&31u8.into(), &exponent)),
        UBig::from(31u8).pow(20)
    );
}

#[test]
fn exact_products() {
    let wide_k = Engine::new(&((mixed(14, 900) << 1100) + 1u8), None);
    for engine in [
        engine(1, 2, 1024),
        engine(1195, 2, 3000),
        engine(2, 3, 500),
        wide_k,
    ] {
        let modulus = engine.modulus();
        let edges = [
            UBig::ZERO,
            UBig::ONE,
            modulus - 1u8,
            modulus - 2u8,
            mixed(15, modulus.bit_len() - 1),
        ];
        let (edges, modulus) = (edges.map(Integer::from), Integer::from(modulus.clone()));
        for a in &edges {
            assert_eq!(engine.square(a), a * a % &modulus);
            edges
                .iter()
                .for_each(|b| assert_eq!(engine.mul(a, b), a * b % &modulus));
        }
    }
}
