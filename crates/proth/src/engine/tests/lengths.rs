//! Each transform length at the largest N that it is trusted with.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;

use super::{first_time, mixed, oracle, signed_engine};
use crate::engine::plan::{self, Form, Plan, Reduction};
use crate::engine::{Engine, Snapshot};
use crate::sign::Sign::{self, Minus, Plus};

/// Each kind of reduction, as a function of n.
const REDUCTIONS: [fn(u64) -> Reduction; 22] = [
    |n| Reduction::Weighted(form(3, 2, n, Plus)),
    |n| Reduction::Weighted(form(3, 2, n, Minus)),
    |n| Reduction::Weighted(form(2, 3, n, Plus)),
    |n| Reduction::Padded(form(536_870_911, 2, n, Plus)),
    |bits| Reduction::Montgomery { bits },
    |n| Reduction::Weighted(form(1, 2, n, Plus)),
    |n| Reduction::Weighted(form(1195, 2, n, Plus)),
    |n| Reduction::Weighted(form(999_999, 2, n, Plus)),
    |n| Reduction::Weighted(form(77, 10, n, Plus)),
    |n| Reduction::Weighted(form(5, 1234, n, Plus)),
    |n| Reduction::Padded(form((1 << 40) + 1, 2, n, Plus)),
    |n| Reduction::Padded(form(123_456_788, 5, n, Plus)),
    |n| Reduction::Weighted(form(1, 2, n, Minus)),
    |n| Reduction::Weighted(form(509_203, 2, n, Minus)),
    |n| Reduction::Weighted(form(2, 5, n, Minus)),
    |n| Reduction::Weighted(form(5, 1234, n, Minus)),
    |n| Reduction::Padded(form(123_456_788, 5, n, Minus)),
    |n| Reduction::LongPadded(form(u64::MAX, 2, n, Plus)),
    |n| Reduction::LongPadded(form((1 << 60) - 93, 2, n, Minus)),
    |n| Reduction::LongPadded(form(u64::MAX - 1, 3, n, Minus)),
    |n| Reduction::LongPadded(form((1 << 52) + 1, 10, n, Plus)),
    |n| Reduction::LongPadded(form((1 << 61) - 1, 1030, n, Minus)),
];

fn form(k: u64, base: u64, n: u64, sign: Sign) -> Form {
    Form { k, base, n, sign }
}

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
        Reduction::Weighted(form) | Reduction::Padded(form) | Reduction::LongPadded(form) => {
            signed_engine(form.k, form.base, form.n, form.sign)
        }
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
        for reduction in &REDUCTIONS[..if columns <= 16 { REDUCTIONS.len() } else { 3 }] {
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
            5
        } else {
            2
        };
        for reduction in &REDUCTIONS[..kinds] {
            let Some((engine, plan)) = at_the_limit(*reduction, columns) else {
                assert!(
                    !columns.is_multiple_of(4),
                    "only a cyclic transform skips a length"
                );
                continue;
            };
            if columns <= 512 {
                check_limit(&engine, plan, 12, oracle);
                continue;
            }
            // A division by N is slow here, but k * 2^n = ∓1 gives a quick one.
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
                        match plan.layout.cyclic {
                            true => (folded + high / 3u8) % modulus,
                            false => (folded + modulus * 4u8 - high / 3u8) % modulus,
                        }
                    });
            assert!(first_time(power) == expected, "{plan:?}");
        }
    }
}

/// Through the prover's own choice of form: no base may fall back on the general reduction.
#[test]
fn every_base_gets_a_transform_of_its_form() {
    for base in 2..=1030u64 {
        let n = 3000 / u64::from(base.ilog2());
        let long_k = (1u64 << (60 - base % 32)) - 1;
        for (k, sign) in [
            (7, "+"),
            (7, "-"),
            (1_000_003, "+"),
            (1_000_003, "-"),
            (long_k, "+"),
            (long_k, "-"),
        ] {
            let text = alloc::format!("{k}*{base}^{n}{sign}1");
            let arithmetic = crate::squarer::Squarer::new(&text.parse().unwrap()).describe();
            assert!(
                arithmetic.starts_with("weighted") || arithmetic.starts_with("zero-padded"),
                "{text}: {arithmetic}"
            );
        }
    }
}

/// The signs, the sizes and the small bases take turns.
#[test]
#[ignore = "run by `cargo xtask matrix`"]
fn matrix_every_base_with_every_long_k() {
    for base in 2..=1030u64 {
        for k_bits in 20..=64 {
            let seed = base * 64 + k_bits;
            let k = u64::try_from(mixed(seed, k_bits as usize)).unwrap() & !1;
            let (sign, size) = (
                Sign::BOTH[(seed + base) as usize % 2],
                [2500, 7000, 3500][seed as usize % 3],
            );
            let engine = signed_engine(k, base, size / u64::from(base.ilog2()), sign);
            let (small, exponent) = (UBig::from([3u8, 5, 31][base as usize % 3]), mixed(seed, 48));
            let power = engine.power(&small, &exponent);
            let plan = power.plan().unwrap();
            assert!(
                !matches!(plan.reduction, Reduction::Montgomery { .. }),
                "{k}*{base}^n"
            );
            assert!(
                first_time(power) == oracle(&small, &exponent, engine.modulus()),
                "{plan:?}"
            );
        }
    }
}
