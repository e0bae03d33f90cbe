//! Primality, symbols and factoring, against trial division and published values.

use ff_core::internal::integers::*;
use ff_core::internal::{UBig, scan};
use ff_core::{Cancelled, Field, Integer, PrimeField64, Progress, Ring, named};

use crate::two_to;

fn big(text: &str) -> UBig {
    text.parse().unwrap()
}

fn by_trial_division(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

#[test]
fn word_primes() {
    let expected: Vec<u32> = (0..30_000)
        .filter(|&n| by_trial_division(n.into()))
        .collect();
    assert_eq!(
        (0..30_000)
            .filter(|&n| is_prime_u64(n.into()))
            .collect::<Vec<u32>>(),
        expected
    );
    for bound in (0..130).chain([30_000]) {
        assert_eq!(
            primes_below(bound),
            expected[..expected.partition_point(|&p| p < bound)]
        );
    }
    for n in (1 << 32) - 200..(1 << 32) + 200 {
        assert_eq!(is_prime_u64(n), by_trial_division(n));
    }
    // The least strong pseudoprimes to the first prime bases (OEIS A014233), and to 2, 7 and 61.
    for n in [
        2047,
        1_373_653,
        25_326_001,
        3_215_031_751,
        341_550_071_728_321,
        3_825_123_056_546_413_051,
        4_759_123_141,
    ] {
        assert!(!is_prime_u64(n));
    }
}

#[test]
fn large_primes_and_pseudoprimes() {
    // Each composite 2^p - 1 and Fermat number is a strong pseudoprime to base 2.
    let mersenne = (65..620).filter(|&e| is_probable_prime(&(two_to(e) - 1).magnitude()));
    assert_eq!(mersenne.collect::<Vec<u32>>(), [89, 107, 127, 521, 607]);
    assert!((6..10).all(|e| !is_probable_prime(&(two_to(1 << e) + 1).magnitude())));
    let offsets = (0..200).filter(|&c| is_probable_prime(&(two_to(64) + c).magnitude()));
    assert_eq!(offsets.collect::<Vec<u32>>(), [13, 37, 51, 81, 93, 141]);
    assert!(!is_probable_prime(&big("318665857834031151167461")));
    assert!(!is_probable_prime(&big("3317044064679887385961981")));
    assert!(!is_probable_prime(
        &(two_to(89) - 1).checked_pow(2).unwrap().magnitude()
    ));
}

/// The textbook algorithm, on another crate's integers.
fn jacobi_by_division(mut a: num_bigint::BigUint, mut n: num_bigint::BigUint) -> i8 {
    let mut symbol = 1;
    a %= &n;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    symbol * i8::from(n.bits() == 1)
}

#[test]
fn jacobi_symbols_of_words_survive_close_and_sparse_operands() {
    use num_bigint::BigUint;
    let mut operands = Vec::new();
    for bits in [65_u32, 127, 128, 129, 200, 256, 700] {
        let (top, dense) = (
            BigUint::from(1_u8) << bits,
            BigUint::from(3_u8).pow(bits * 5 / 8),
        );
        operands.extend([
            &top - 1_u8,
            &top - 19_u8,
            &top + 2_u8,
            &dense * 5_u8,
            &dense * 7_u8,
        ]);
        operands.extend([
            &dense + 2_u8,
            &dense + (&top >> 60),
            &dense << 61,
            &top - &dense,
        ]);
        operands.extend([top, dense]);
    }
    for (a, n) in operands
        .iter()
        .flat_map(|a| operands.iter().map(move |n| (a, n)))
    {
        let [mut top, mut bottom] = [a, n].map(BigUint::to_u64_digits);
        let length = top.len().max(bottom.len());
        top.resize(length, 0);
        bottom.resize(length, 0);
        let expected = if n.bit(0) {
            jacobi_by_division(a.clone(), n.clone())
        } else {
            0
        };
        let symbol = ff_core::internal::integers::jacobi_words(&mut top, &mut bottom);
        assert_eq!(symbol, expected, "({a}/{n})");
    }
}

#[test]
fn jacobi_symbols_follow_the_definition() {
    let legendre = |a: u64, p: u64| match a % p {
        0 => 0,
        a if (1..p).any(|x| x * x % p == a) => 1,
        _ => -1,
    };
    for (a, n) in (0..90).flat_map(|a| {
        (1..120)
            .step_by(2)
            .chain([3 * 5 * 67 * 71, 101 * 103 * 107])
            .map(move |n| (a, n))
    }) {
        let expected: i8 = factor_u64(n)
            .iter()
            .map(|&(p, e)| i8::pow(legendre(a, p), e))
            .product();
        assert_eq!(
            (jacobi_u64(a, n), jacobi(&a.into(), &n.into())),
            (expected, expected),
            "({a}/{n})"
        );
    }
    let (field, p) = (named::P224, named::modulus("p224").unwrap().magnitude());
    for a in (0..200).flat_map(|i| [scan::scattered(&field, i), field.from_u64(i)]) {
        let euler = field.pow(&a, &ff_core::internal::ubig_words(&(&p >> 1)));
        assert_eq!(
            field.from_i64(jacobi(&field.to_integer(&a).magnitude(), &p).into()),
            euler
        );
        assert_eq!(field.from_i64(field.legendre(&a).into()), euler);
    }
}

#[test]
fn words_are_factored_completely() {
    let hard = [
        u64::MAX,
        4_294_967_291 * 4_294_967_279,
        4_294_967_291 * 4_294_967_291,
        257 * 257 * 263,
        257 * 263,
    ];
    for n in (1..3000)
        .chain(66_000..68_000)
        .chain((0..100).map(scan::mix))
        .chain(hard)
    {
        let factors = factor_u64(n);
        assert!(factors.iter().all(|&(p, _)| is_prime_u64(p)) && factors.is_sorted());
        assert_eq!(factors.iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n);
    }
}

#[test]
fn factoring_keeps_to_its_budget() {
    let (p, q) = ((two_to(89) - 1).magnitude(), (two_to(107) - 1).magnitude());
    let n = &p * &q * &q * 1_000_003_u32 * 12_u8;
    let small = [
        (2_u8.into(), 2),
        (3_u8.into(), 1),
        (1_000_003_u32.into(), 1),
    ];
    let partial = factor(&n, &[], Budget::QUICK, &mut ()).unwrap();
    assert_eq!(
        (&partial.primes[..], partial.cofactor),
        (&small[..], &p * &q * &q)
    );
    let whole = factor(&n, &[p.clone(), p.clone()], Budget::QUICK, &mut ()).unwrap();
    assert_eq!(
        (&whole.primes[3..], whole.cofactor),
        (&[(p.clone(), 1), (q, 2)][..], UBig::ONE)
    );

    assert_eq!(
        factor(&n, &[6_u8.into()], Budget::NONE, &mut ()),
        Err(FactorError::NotPrime(6.into()))
    );
    assert_eq!(
        factor(&n, &[1_u8.into()], Budget::NONE, &mut ()),
        Err(FactorError::NotPrime(1.into()))
    );
    assert_eq!(
        factor(&n, &[5_u8.into()], Budget::NONE, &mut ()),
        Err(FactorError::NotADivisor(5.into()))
    );
    assert_eq!(
        factor(&n, &[], Budget::DEFAULT, &mut |_: Progress| Err(Cancelled)),
        Err(FactorError::Cancelled)
    );
}

#[test]
fn curves_find_primes_beyond_rho() {
    // The scalar field of BN254, where rho alone needs about 2^27 multiplications.
    let field = named::BN254_FR;
    let found = factor_group_order(&field, &[], Budget(1 << 24), &mut ()).unwrap();
    let largest: Vec<UBig> = found
        .primes
        .iter()
        .rev()
        .take(2)
        .map(|(prime, _)| prime.clone())
        .collect();
    assert_eq!(
        largest,
        [
            big("13818364434197438864469338081"),
            big("1670836401704629")
        ]
    );
    assert_eq!(found.cofactor, UBig::ONE);
}

#[test]
fn perfect_powers() {
    for n in 0..2000_u32 {
        let expected = (2..45_u32).find_map(|b| {
            (2..11)
                .find(|&k| b.checked_pow(k) == Some(n))
                .map(|k| (b.into(), k))
        });
        assert_eq!(perfect_power(&n.into()), expected);
    }
    assert_eq!(
        perfect_power(&big("1000003").pow(42)),
        Some((big("1000003"), 42))
    );
}

#[test]
fn two_adic_roots_have_full_order() {
    assert_eq!(two_adic_root_u64(2), (1, 0));
    assert_eq!(two_adic_root_u64(998_244_353), (15_311_432, 23));
    for p in [3, 5, 97, u64::MAX - (1 << 32) + 2] {
        let (field, (root, twos)) = (PrimeField64::new(p).unwrap(), two_adic_root_u64(p));
        assert_eq!(
            field.square_n(&field.from_u64(root), twos as usize - 1),
            field.from_i64(-1)
        );
    }
}

#[test]
fn powers_are_bounded() {
    let power = |base: i32, exponent| Integer::from(base).checked_pow(exponent);
    let most = Integer::MAX_BITS as u32;
    assert_eq!(power(-3, 5), Some((-243).into()));
    assert_eq!(power(0, 0), Some(1.into()));
    assert_eq!(power(-1, u32::MAX), Some((-1).into()));
    assert_eq!(power(2, most - 1).map(|n| n.bits()), Some(most as usize));
    assert_eq!(power(2, most), None);
    assert_eq!(power(i32::MAX, u32::MAX), None);
}

#[test]
fn two_adicity_crosses_words() {
    use ff_core::internal::words::two_adicity;
    for (number, twos) in [
        (&[2][..], 0),
        (&[97], 5),
        (&[0, 1], 0),
        (&[1, 1], 64),
        (&[1, 0, 12], 130),
    ] {
        assert_eq!(two_adicity(number), twos);
    }
}
