//! The engine against num-bigint.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use num_bigint::BigUint;

use super::plan::{self, Form, Plan, Reduction};
use super::{Engine, Power, Shape, Snapshot};

/// A fixed, well-mixed number of exactly `bits` bits.
fn mixed(seed: u64, bits: usize) -> UBig {
    let word = |i: u64| {
        let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        mix(mix(mix(seed << 32 | i) + 1))
    };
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
    let shape = Shape {
        k: k.into(),
        base: base.into(),
        n,
    };
    Engine::new(&(&shape.k * shape.base.pow(n as usize) + 1u8), Some(&shape))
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

/// Each kind of reduction, as a function of n.
const REDUCTIONS: [fn(u64) -> Reduction; 11] = [
    |n| Reduction::Weighted(Form { k: 3, base: 2, n }),
    |n| Reduction::Weighted(Form { k: 2, base: 3, n }),
    |n| {
        Reduction::Padded(Form {
            k: 536_870_911,
            base: 2,
            n,
        })
    },
    |bits| Reduction::Montgomery { bits },
    |n| Reduction::Weighted(Form { k: 1, base: 2, n }),
    |n| {
        Reduction::Weighted(Form {
            k: 1195,
            base: 2,
            n,
        })
    },
    |n| {
        Reduction::Weighted(Form {
            k: 999_999,
            base: 2,
            n,
        })
    },
    |n| Reduction::Weighted(Form { k: 77, base: 10, n }),
    |n| {
        Reduction::Weighted(Form {
            k: 5,
            base: 1234,
            n,
        })
    },
    |n| {
        Reduction::Padded(Form {
            k: (1 << 40) + 1,
            base: 2,
            n,
        })
    },
    |n| {
        Reduction::Padded(Form {
            k: 123_456_788,
            base: 5,
            n,
        })
    },
];

/// The largest N that `columns` columns are trusted with, if there is one.
fn at_the_limit(reduction: fn(u64) -> Reduction, columns: usize) -> Option<(Engine, Plan)> {
    let fits = |n: &u64| {
        let plan = Plan::with_columns(reduction(*n), columns);
        plan.margin() >= 0.0 && plan.layout.product_bits() + libm::log2(5.0) <= 50.0
    };
    // With k = 1, a multiple of the length has no weights and so is an exception.
    let odd = (0..40)
        .rev()
        .fold(1, |n, bit| Some(n + (2 << bit)).filter(fits).unwrap_or(n));
    let plan =
        Plan::shortest(reduction(odd), 5, 0.0).filter(|plan| plan.layout.columns == columns)?;
    let engine = match plan.reduction {
        Reduction::Weighted(form) | Reduction::Padded(form) => engine(form.k, form.base, form.n),
        Reduction::Montgomery { bits } => {
            Engine::new(&(mixed(1, bits as usize - 10) | UBig::ONE), None)
        }
    };
    Some((engine, plan))
}

/// A full-size base, and a small one from a full-size start, on SIMD and on the portable twin.
fn check_limit(engine: &Engine, plan: Plan, steps: usize, oracle: fn(&UBig, &UBig, &UBig) -> UBig) {
    let (modulus, exponent) = (engine.modulus(), mixed(2, steps));
    let (large, small) = (mixed(3, modulus.bit_len() - 1), UBig::from(5u8));
    let expected = oracle(&large, &exponent, modulus);
    let shifted = oracle(&large, &(UBig::ONE << steps), modulus)
        * oracle(&small, &exponent, modulus)
        % modulus;
    let start = Snapshot {
        done: 1,
        residue: large.clone(),
    };
    for portable in [false, true] {
        let engine = Engine {
            portable,
            ..engine.clone()
        };
        let resumed = engine
            .resume(&small, &(&exponent + (UBig::ONE << steps)), &start)
            .unwrap();
        for (mut power, expected) in [
            (engine.power(&large, &exponent), &expected),
            (resumed, &shifted),
        ] {
            power.force(plan);
            assert!(
                first_time(power) == *expected,
                "{plan:?}, portable: {portable}"
            );
        }
    }
}

#[test]
fn the_largest_n_of_each_short_length() {
    let mut tested = 0;
    for columns in plan::lengths().take_while(|&columns| columns <= 72) {
        for reduction in &REDUCTIONS[..if columns <= 16 { REDUCTIONS.len() } else { 2 }] {
            if let Some((engine, plan)) = at_the_limit(*reduction, columns) {
                check_limit(&engine, plan, 12, oracle);
                tested += 1;
            }
        }
    }
    assert!(tested > 150, "{tested}");
}

/// num-bigint is too slow at these sizes, so dashu is the oracle.
#[test]
#[ignore = "run by `cargo xtask matrix`"]
fn matrix_the_largest_n_of_each_length_to_ten_million_bits() {
    let oracle = |base: &UBig, exponent: &UBig, modulus: &UBig| {
        (0..exponent.bit_len()).rev().fold(UBig::ONE, |x, bit| {
            if exponent.bit(bit) {
                x.sqr() % modulus * base % modulus
            } else {
                x.sqr() % modulus
            }
        })
    };
    for columns in plan::lengths()
        .take_while(|&columns| columns <= 18_432)
        .skip(14)
    {
        let kinds = if columns <= 128 {
            REDUCTIONS.len()
        } else if columns <= 512 {
            4
        } else {
            1
        };
        for reduction in &REDUCTIONS[..kinds] {
            let (engine, plan) = at_the_limit(*reduction, columns).unwrap();
            if columns <= 512 {
                check_limit(&engine, plan, 12, oracle);
                continue;
            }
            // A division by N is slow here, but k * 2^n = -1 gives a quick one.
            let modulus = engine.modulus();
            let start = Snapshot {
                done: 1,
                residue: mixed(4, modulus.bit_len() - 1),
            };
            let mut power = engine
                .resume(&3u8.into(), &0x181u32.into(), &start)
                .unwrap();
            power.force(plan);
            let expected =
                [3u8, 1, 1, 1, 1, 1, 1, 3]
                    .iter()
                    .fold(start.residue, |x, &multiplier| {
                        let (low, high) = (x.sqr() * multiplier).split_bits(plan.layout.n as usize);
                        let folded = (UBig::from(&high % 3u8) << plan.layout.n as usize) + low;
                        (folded + modulus * 4u8 - high / 3u8) % modulus
                    });
            assert!(first_time(power) == expected, "{plan:?}");
        }
    }
}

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
                    engine.pow(&base, &exponent, &mut ()),
                    Ok(oracle(&base, &exponent, modulus))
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
            n: 3002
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
fn an_injected_error_is_mended() {
    let general = Engine::new(&(mixed(7, 5000) | UBig::ONE), None);
    for engine in [
        engine(1195, 2, 3000),
        engine(2, 3, 2000),
        engine(536_870_911, 2, 3000),
        general,
    ] {
        for base in [UBig::from(3u8), mixed(8, 2500)] {
            let exponent = mixed(9, 200);
            let expected = oracle(&base, &exponent, engine.modulus());
            // A slice of no time is one squaring. The last of these fall within the check itself.
            for squarings in [1, 13, 14, 100, 199, 200, 210] {
                let mut power = engine.power(&base, &exponent);
                let plan = power.plan();
                (0..squarings).for_each(|_| power.work(0));
                power.inject_error();
                assert_eq!(finish(&mut power), expected);
                assert_eq!((power.rollbacks(), power.plan()), (1, plan));
            }
        }
    }
}

#[test]
fn errors_that_never_stop_end_in_exact_arithmetic() {
    let (engine, base, exponent) = (engine(3, 2, 5000), UBig::from(5u8), mixed(10, 100));
    let mut power = engine.power(&base, &exponent);
    while power.plan().is_some() {
        power.work(0);
        power.inject_error();
    }
    assert_eq!(
        finish(&mut power),
        oracle(&base, &exponent, engine.modulus())
    );
}

#[test]
fn a_transform_that_is_too_short_is_replaced() {
    let (base, exponent) = (UBig::from(5u8), mixed(11, 300));
    for n in [5750, 5900, 6400] {
        let engine = engine(3, 2, n);
        let mut power = engine.power(&base, &exponent);
        power.force(Plan::with_columns(
            Reduction::Weighted(engine.forms()[0]),
            8,
        ));
        assert_eq!(
            finish(&mut power),
            oracle(&base, &exponent, engine.modulus())
        );
        assert!(power.plan().unwrap().layout.columns > 8);
    }
}

#[test]
fn snapshots_are_checked_and_resume_anywhere() {
    let (base, exponent) = (UBig::from(7u8), mixed(12, 500));
    for engine in [
        engine(5, 2, 200),
        engine(4, 5, 100),
        engine(5, 2, 4000),
        engine(4, 5, 1000),
    ] {
        let mut power = engine.power(&base, &exponent);
        for round in 1.. {
            (0..round * 7).for_each(|_| power.work(0));
            if round == 3 {
                power.inject_error();
            }
            let snapshot = power.snapshot();
            let prefix = &exponent >> (500 - snapshot.done as usize);
            assert_eq!(snapshot.residue, oracle(&base, &prefix, engine.modulus()));
            assert_eq!(power.done(), snapshot.done);
            if snapshot.done == 500 {
                break;
            } else if round % 2 == 0 {
                power = engine.resume(&base, &exponent, &snapshot).unwrap();
            }
        }
        let modulus = engine.modulus().clone();
        for (done, residue) in [(501, UBig::ONE), (5, modulus), (0, base.clone())] {
            assert!(
                engine
                    .resume(&base, &exponent, &Snapshot { done, residue })
                    .is_none()
            );
        }
    }
}
