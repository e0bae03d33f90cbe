//! The suite of laws on every kind of field. Both kernels meet the same oracle, so they are equal.

use ff_core::internal::cpu;
use ff_core::internal::integers::is_probable_prime;
use ff_core::internal::laws::{check_prime_field, check_ring, on_portable_kernels};
use ff_core::{BigPrimeField, Integer, PrimeField, PrimeField32, PrimeField64, ResidueRing, named};

use crate::{on_both_kernels, two_to};

/// The first prime from the odd `start`, in steps of `step`.
fn prime_from(start: Integer, step: i32) -> Integer {
    std::iter::successors(Some(start), |n| Some(n + step))
        .find(|n| is_probable_prime(&n.magnitude()))
        .unwrap()
}

#[test]
fn fields_of_32_bits() {
    on_both_kernels(|| {
        for p in [
            2,
            3,
            5,
            251,
            3329,
            65537,
            998_244_353,
            1_073_741_827,
            2_013_265_921,
            2_147_483_647,
        ] {
            check_prime_field(&PrimeField32::new(p).unwrap());
        }
    });
}

#[test]
fn fields_of_64_bits() {
    let transform_primes = [(5 << 55) + 1, u64::MAX - (1 << 32) + 2, (18 << 32) + 1];
    let edges = [
        2,
        3,
        4_294_967_291,
        4_294_967_311,
        (1 << 61) - 1,
        (1 << 63) - 25,
        (1 << 63) + 29,
        u64::MAX - 58,
    ];
    on_both_kernels(|| {
        for p in edges.into_iter().chain(transform_primes) {
            check_prime_field(&PrimeField64::new(p).unwrap());
        }
    });
}

/// The greatest prime of N words, the least, the ones about R/2 and R/4, and one far too short.
fn check_width<const N: usize>() {
    let bits = 64 * N as u32;
    let below = [bits, bits - 1, bits - 2].map(|bits| prime_from(two_to(bits) - 1, -2));
    let above =
        [bits - 1, bits - 2, (bits - 64).max(1), 3].map(|bits| prime_from(two_to(bits) + 1, 2));
    for p in below.iter().chain(&above) {
        check_prime_field(&PrimeField::<N>::new(p).unwrap());
    }
}

#[test]
fn fixed_widths() {
    on_both_kernels(|| {
        check_width::<1>();
        check_width::<2>();
        check_width::<3>();
        check_width::<4>();
        check_width::<6>();
        check_width::<9>();
        check_width::<10>();
    });
}

#[test]
fn any_size() {
    let primes = [
        3.into(),
        two_to(64) + 13,
        two_to(127) - 1,
        two_to(448) - two_to(224) - 1,
        two_to(1024) + 643,
    ];
    on_both_kernels(|| {
        primes
            .iter()
            .for_each(|p| check_prime_field(&BigPrimeField::new(p).unwrap()))
    });
}

#[test]
fn composite_moduli_of_every_row_length() {
    on_both_kernels(|| {
        for words in (1..=9).chain([16, 21, 67]) {
            check_ring(&ResidueRing::new(two_to(64 * words) - 1).unwrap());
        }
        check_ring(&ResidueRing::new(561).unwrap());
        check_ring(&ResidueRing::new(two_to(128) + 1).unwrap());
    });
}

#[test]
fn compile_time_fields() {
    check_prime_field(&named::BABYBEAR);
    check_prime_field(&named::GOLDILOCKS);
    check_prime_field(&named::SECP256K1);
    check_prime_field(&named::BLS12_381_FQ);
    check_prime_field(&named::BABYBEAR.typed());
    check_prime_field(&named::SECP256K1.typed());
}

#[test]
fn every_named_modulus() {
    for name in named::NAMES {
        let p = named::modulus(name).unwrap();
        match p.bits() {
            ..=31 => check_prime_field(&PrimeField32::new(p).unwrap()),
            32..=64 => check_prime_field(&PrimeField64::new(p).unwrap()),
            65..=256 => check_prime_field(&PrimeField::<4>::new(p).unwrap()),
            257..=384 => check_prime_field(&PrimeField::<6>::new(p).unwrap()),
            _ => check_prime_field(&PrimeField::<9>::new(p).unwrap()),
        }
    }
}

#[test]
fn only_a_process_of_its_own_loses_the_tuned_kernels() {
    let (tuned, parent) = (
        cpu::has_avx2(),
        std::env::var_os("FFROOT_TEST_PORTABLE").is_none(),
    );
    on_portable_kernels(|| assert!(!cpu::has_avx2()));
    assert_eq!(cpu::has_avx2(), tuned && parent);
}
