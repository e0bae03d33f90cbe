//! The values of the constant-time functions. `cargo xtask ct` checks their timing.

use ff_core::internal::integers::primes_below;
use ff_core::internal::scan;
use ff_core::{Error, FixedWidth, PrimeField, PrimeField32, PrimeField64, Ring, ct, named};
use num_bigint::BigUint;

use crate::two_to;

#[test]
fn small_fields_against_brute_force() {
    for p in primes_below(100)
        .into_iter()
        .chain([193, 257, 641])
        .map(u64::from)
    {
        let field = PrimeField32::new(p).unwrap();
        let plan = ct::Plan::new(&field);
        let z = field.to_u64(&plan.nonresidue());
        // The even y with y^2 v = u. In F_2 the root of 1 is odd.
        let search =
            |u: u64, v: u64| (0..p).find(|y| (y % 2 == 0 || p == 2) && y * y * v % p == u % p);
        for u in 0..p {
            let expected = search(u, 1).map(|y| field.from_u64(y));
            assert_eq!(ct::sqrt(&field, &field.from_u64(u)).into_option(), expected);
            assert_eq!(plan.sqrt(&field.from_u64(u)).into_option(), expected);
            for v in 0..p.min(20) {
                let (is_square, y) = plan.sqrt_ratio(&field.from_u64(u), &field.from_u64(v));
                let expected = (
                    search(u, v).is_some(),
                    search(u, v).or(search(z * u, v)).unwrap_or(0),
                );
                assert_eq!(
                    (is_square.into(), field.to_u64(&y)),
                    expected,
                    "{u}/{v} modulo {p}"
                );
            }
        }
    }
}

fn check_known_squares<F: FixedWidth>(field: F) {
    let plan = ct::Plan::new(&field);
    for i in 0..12 {
        let (x, v) = (scan::scattered(&field, i), scan::scattered(&field, 100 + i));
        let even = if field.to_integer(&x).to_words()[0] % 2 == 0 {
            x
        } else {
            field.neg(&x)
        };
        let (square, z) = (field.square(&x), plan.nonresidue());
        assert_eq!(ct::sqrt(&field, &square).into_option(), Some(even));
        assert_eq!(plan.sqrt(&field.mul(&square, &z)).into_option(), None);
        let u = field.mul(&square, &v);
        for (v, expected) in [(v, true), (field.mul(&v, &z), false)] {
            let (is_square, root) = plan.sqrt_ratio(&u, &v);
            assert_eq!((is_square.into(), root), (expected, even));
        }
    }
}

#[test]
fn large_fields_of_any_two_adicity() {
    check_known_squares(named::BABYBEAR);
    check_known_squares(named::GOLDILOCKS);
    check_known_squares(named::SECP256K1);
    for name in ["25519", "bls12-377-fr", "p224", "stark"] {
        check_known_squares(PrimeField::<4>::new(named::modulus(name).unwrap()).unwrap());
    }
    check_known_squares(PrimeField::<4>::new(two_to(209) * 3 + 1).unwrap());
}

#[test]
fn the_nonresidue_of_a_suite_is_used() {
    let field = named::SECP256K1;
    let plan = ct::Plan::with_nonresidue(&field, &field.from_i64(-11)).unwrap();
    let (is_square, root) = plan.sqrt_ratio(&field.from_i64(-44), &field.one());
    assert_eq!((is_square.into(), root), (false, field.from_u64(22)));
    for square in [0, 4] {
        assert_eq!(
            ct::Plan::with_nonresidue(&field, &field.from_u64(square)).err(),
            Some(Error::NotANonresidue)
        );
    }
}

fn check_inverses_and_reductions<F: FixedWidth>(field: F) {
    let number = |a: &F::Elem| field.display(a).to_string().parse::<BigUint>().unwrap();
    let p = number(&field.from_i64(-1)) + 1_u8;
    let small = (-3..=3).map(|n| field.from_i64(n));
    for a in small.chain((0..20).map(|i| scan::scattered(&field, i))) {
        let inverse = ct::inv(&field, &a).into_option();
        assert_eq!(inverse.as_ref().map(number), number(&a).modinv(&p));
    }
    let mixed: Vec<u8> = (0..200).map(|i| scan::mix(i) as u8).collect();
    let multiple = (&p << 512_u32).to_bytes_be();
    let prefixes = (0..200).flat_map(|length| [&mixed[..length], &[0xff; 200][..length]]);
    for bytes in prefixes.chain([&multiple[..], &p.to_bytes_le()]) {
        let reduced = [
            ct::reduce_be_bytes(&field, bytes),
            ct::reduce_le_bytes(&field, bytes),
        ];
        let expected = [
            BigUint::from_bytes_be(bytes) % &p,
            BigUint::from_bytes_le(bytes) % &p,
        ];
        assert!(reduced.iter().all(|a| field.contains(a)));
        assert_eq!(reduced.each_ref().map(number), expected);
    }
}

#[test]
fn inverses_and_reductions() {
    for p in [2, 3, 3329, (1_u64 << 31) - 1] {
        check_inverses_and_reductions(PrimeField32::new(p).unwrap());
    }
    for p in [2, 3, u64::MAX - 58] {
        check_inverses_and_reductions(PrimeField64::new(p).unwrap());
    }
    for name in ["kyber", "goldilocks", "p224", "25519", "secp256k1"] {
        check_inverses_and_reductions(PrimeField::<4>::new(named::modulus(name).unwrap()).unwrap());
    }
    check_inverses_and_reductions(named::SECP256K1.typed());
}
