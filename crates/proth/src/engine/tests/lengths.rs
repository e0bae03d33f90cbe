//! Each transform length at the largest N that it is trusted with.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;

use super::{engine, first_time, mixed, oracle};
use crate::engine::plan::{self, Form, Plan, Reduction};
use crate::engine::{Engine, Snapshot};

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
        plan.margin() >= 0.0 && plan.layout.product_bits() + libm::log2(5.0) <= plan::TERM_LIMIT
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
