//! Each kernel and its twin against a big-integer oracle, with words at their edges.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::power::{ROOM, Shape, power, power_of_any_length};
use super::{Long, Multiplier, Portable, Short, montgomery};
use crate::internal::words;
use crate::{Integer, PrimeField, ResidueRing, Ring};

fn big(words: &[u64]) -> BigUint {
    words
        .iter()
        .rev()
        .fold(BigUint::ZERO, |high, &word| (high << 64) + word)
}

fn padded(number: &BigUint, n: usize) -> Vec<u64> {
    let mut words = number.to_u64_digits();
    words.resize(n, 0);
    words
}

fn word() -> impl Strategy<Value = u64> {
    let near_power =
        (0..64_u32, -2..2_i64).prop_map(|(bit, by)| (1_u64 << bit).wrapping_add_signed(by));
    prop_oneof![Just(0), Just(u64::MAX), near_power, any::<u64>()]
}

/// The odd moduli of `n` words that `seed` gives, of each shape and at the borders between them.
fn moduli(seed: &[u64], n: usize) -> Vec<Vec<u64>> {
    let with = |changes: &[(usize, u64)]| {
        let mut p = seed[..n].to_vec();
        changes.iter().for_each(|&(i, word)| p[i.min(n - 1)] = word);
        p[0] |= 1;
        p
    };
    let (top, below_top) = (n - 1, n.saturating_sub(2));
    let r = BigUint::from(1_u8) << (64 * n);
    let near_r = |shift: usize, c: u64| padded(&((&r >> shift) - (c >> 1 >> shift | 1)), n);
    let mut moduli = vec![
        with(&[]),
        with(&[(top, u64::MAX)]),
        with(&[(top, (1 << 62) - 1)]),
        with(&[(top, 1 << 62)]),
        with(&[(top, super::interleaved::TOP_BOUND - 1)]),
        with(&[(below_top, 0), (top, 1 << 62)]),
        with(&[(below_top, 0), (top, u64::MAX - 1)]),
        with(&[(0, u64::MAX)]),
        with(&[(0, u64::MAX), (below_top, 0)]),
        near_r(0, 1),
        near_r(1, seed[0]),
        near_r(55, seed[0]),
        padded(&(&r - (seed[0] | 1)), n),
    ];
    moduli.retain(|p| big(p) > BigUint::from(1_u8));
    moduli
}

fn check(multiplier: impl Multiplier, p: &[u64], a: &[u64], b: &[u64], exponent: &[u64]) {
    let (n, factor) = (p.len(), words::invert_word(p[0]).wrapping_neg());
    let (a, b, modulus, mut wide) = (&a[..n], &b[..n], big(p), vec![u64::MAX; 2 * n]);
    multiplier.square(&mut wide, a);
    assert_eq!(big(&wide), big(a) * big(a));
    multiplier.product(&mut wide, a, b);
    assert_eq!(big(&wide), big(a) * big(b));

    if n > 1 {
        let (mut low, c) = (a.to_vec(), p[0]);
        multiplier.fold(&mut low, &mut b.to_vec(), c);
        let near_r = (BigUint::from(1_u8) << (64 * n)) - c;
        assert_eq!(big(&low) % &near_r, (big(a) + big(b) * c) % &near_r);
        // All ones carry out of every sum.
        low.fill(u64::MAX);
        let sum = big(&low) * c + big(&low);
        multiplier.fold(&mut low, &mut vec![u64::MAX; n], c);
        assert_eq!(big(&low) % &near_r, sum % &near_r);
    }

    let times_r = |x: &BigUint| (x << (64 * n)) % &modulus;
    for base in [big(b) % &modulus, &modulus - 1_u8] {
        multiplier.product(&mut wide, a, &padded(&base, n));
        montgomery::reduce(multiplier, &mut wide, p, factor);
        assert!(big(&wide[n..]) < modulus);
        assert_eq!(times_r(&big(&wide[n..])), big(a) * &base % &modulus);

        let shape = Shape::of(p, &padded(&times_r(&1_u8.into()), n));
        let form = |x: BigUint| if shape.folds() { x } else { times_r(&x) };
        let (mut value, mut room) = (padded(&form(base.clone()), n), vec![0; ROOM * n]);
        assert!(power(
            multiplier,
            shape,
            (p, factor),
            &mut value,
            exponent,
            &mut room
        ));
        assert_eq!(
            big(&value) % &modulus,
            form(base.modpow(&big(exponent), &modulus)),
            "{shape:?}"
        );
    }
}

fn check_short<const N: usize>(seed: &[u64], a: &[u64], b: &[u64], exponent: &[u64]) {
    for p in moduli(seed, N) {
        check(Short::<_, N>(Portable), &p, a, b, exponent);
        #[cfg(target_arch = "x86_64")]
        if let Some(adx) = super::processor::Adx::detect() {
            check(Short::<_, N>(adx), &p, a, b, exponent);
        }
    }
}

/// `pow_slice`, which may be on vectors, against `pow` on the words in `numbers`.
fn check_slice<R: Ring>(ring: &R, numbers: &[u64], exponent: &[u64]) {
    let element = |words| ring.from_integer(&Integer::from_words(words)).unwrap();
    let mut values: Vec<_> = numbers
        .windows(ring.order().len())
        .take(24)
        .map(element)
        .collect();
    values.extend([-1, 0, 1].map(|x| ring.from_i64(x)));
    let powers: Vec<_> = values.iter().map(|a| ring.pow(a, exponent)).collect();
    ring.pow_slice(&mut values, exponent);
    assert_eq!(values, powers);
}

fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn short_kernels_meet_the_oracle(words in list(word(), 27), exponent in 1_u64..) {
        for check in [check_short::<1>, check_short::<2>, check_short::<3>, check_short::<4>, check_short::<6>, check_short::<9>] {
            check(&words, &words[9..], &words[18..], &[exponent]);
        }
    }

    #[test]
    fn long_kernels_meet_the_oracle(words in list(word(), 99), exponent in 1..1_u64 << 20) {
        for n in (1..=18).chain([25, 33]) {
            for p in moduli(&words, n).iter().skip(exponent as usize % 4).step_by(4) {
                check(Long::default(), p, &words[33..], &words[66..], &[exponent]);
                check(Long::best(), p, &words[33..], &words[66..], &[exponent]);
                let ring = ResidueRing::new(Integer::from_words(p)).unwrap();
                let a = ring.from_integer(&Integer::from_words(&words[33..])).unwrap();
                let power = ring.to_integer(&ring.pow(&a, &[exponent])).to_words();
                assert_eq!(big(&power), big(&words[33..]).modpow(&exponent.into(), &big(p)));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(6))]

    /// Both lengths of the last block of rows, and both sides of the first change of radix.
    #[test]
    fn digits_equal_words(words in list(word(), 112), exponent in 1_u64 << 63..) {
        for n in [25, 26, 32, 55, 56] {
            for p in moduli(&words, n).iter().skip(exponent as usize % 3).step_by(3) {
                let (modulus, r) = (big(p), BigUint::from(1_u8) << (64 * n));
                let shape = Shape::of(p, &padded(&(r % &modulus), n));
                let constants = (&p[..], words::invert_word(p[0]).wrapping_neg());
                for a in [big(&words[n..2 * n]) % &modulus, &modulus - 1_u8, BigUint::ZERO] {
                    let (mut tuned, mut twin) = (padded(&a, n), padded(&a, n));
                    assert!(power_of_any_length(shape, constants, &mut tuned, &[exponent]));
                    let room = &mut vec![0; ROOM * n];
                    assert!(power(Long::default(), shape, constants, &mut twin, &[exponent], room));
                    assert_eq!(big(&tuned) % &modulus, big(&twin) % &modulus, "{n}");
                }
            }
        }
    }

    #[test]
    fn vectors_equal_words(words in list(word(), 90), exponent in 1_u64 << 32..1 << 40) {
        for p in [1, 2, 3, 4, 6].into_iter().flat_map(|n| moduli(&words, n)) {
            let field = PrimeField::<6>::unchecked(padded(&big(&p), 6).try_into().unwrap());
            check_slice(&field, &words, &[exponent]);
            check_slice(&ResidueRing::new(Integer::from_words(&p)).unwrap(), &words, &[exponent]);
        }
        // The largest modulus of each radix and the least of the next, with every limb at its bound.
        for (radix, limbs) in [(48_usize, 10_usize), (47, 21), (46, 42), (45, 85)] {
            let one = BigUint::from(1_u8);
            let halves = ((&one << (radix * (limbs - 1))) - 1_u8) / ((&one << radix) - 1_u8) * ((&one << (radix - 1)) - 1_u8);
            for top in [(&one << (radix - 2)) - 1_u8, &one << (radix - 2)] {
                let p = (top << (radix * (limbs - 1))) + &halves;
                let ring = ResidueRing::new(Integer::from_words(&p.to_u64_digits())).unwrap();
                check_slice(&ring, &words, &[exponent]);
            }
        }
    }
}
