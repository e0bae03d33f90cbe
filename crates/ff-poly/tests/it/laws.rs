//! The laws of a Euclidean ring, on seeded random polynomials with many zeros and ones.

use ff_poly::ff_core::internal::scan;
use ff_poly::ff_core::{Field, PrimeField64};
use ff_poly::{BinaryField, ExtensionField, Poly, PolyRing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const PRIMES: &[u64] = &[2, 3, 257, 998_244_353, (1 << 61) - 1, u64::MAX - 58];

fn element<F: Field>(field: &F, seed: u8) -> F::Elem {
    match seed {
        0..64 => field.zero(),
        64..96 => field.one(),
        96..128 => field.from_i64(-1),
        _ => scan::scattered(field, seed.into()),
    }
}

fn check_laws<F: Field>(field: &F, seeds: &[Vec<u8>; 3], [m, n]: [u16; 2]) {
    let polys = PolyRing::new(field);
    let poly = |seeds: &Vec<u8>| seeds.iter().map(|&seed| element(field, seed)).collect();
    let [a, b, c] = &seeds.each_ref().map(|seeds| Poly::new(field, poly(seeds)));
    let (ab, ac) = (&polys.mul(a, b), &polys.mul(a, c));
    assert_eq!(polys.mul(ab, c), polys.mul(b, ac));
    assert_eq!(polys.mul(a, &polys.sub(b, c)), polys.sub(ab, ac));

    let [da, db] = &[a, b].map(|f| polys.derivative(f));
    assert_eq!(
        polys.derivative(ab),
        polys.add(&polys.mul(da, b), &polys.mul(a, db))
    );

    let x = &scan::scattered(field, m.into());
    let at = |f| polys.eval(f, x);
    assert_eq!(at(ab), field.mul(&at(a), &at(b)));
    let shifted = |f| polys.taylor_shift(f, x);
    assert_eq!(shifted(ab), polys.mul(&shifted(a), &shifted(b)));

    let (gcd, s, t) = polys.xgcd(b, c);
    assert_eq!(gcd, polys.add(&polys.mul(&s, b), &polys.mul(&t, c)));
    assert_eq!(polys.gcd(ab, ac), polys.monic(&polys.mul(a, &gcd)));

    let Ok(modulus) = polys.modulus(c) else {
        return assert!(c.is_zero());
    };
    assert!(polys.rem(b, &gcd).unwrap().is_zero() && polys.rem(c, &gcd).unwrap().is_zero());
    let (quotient, remainder) = polys.div_rem(ab, c).unwrap();
    assert!(remainder.degree() < c.degree());
    assert_eq!(polys.add(&polys.mul(&quotient, c), &remainder), *ab);
    assert_eq!(modulus.mul(a, b), remainder);

    let power = |exponent: u64| modulus.pow(a, &[exponent]);
    let [m, n] = [m, n].map(u64::from);
    assert_eq!(power(m + n), modulus.mul(&power(m), &power(n)));
    let composed = |f| modulus.compose(f, b);
    assert_eq!(composed(ab), modulus.mul(&composed(a), &composed(b)));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn over_prime_fields(
        p in select(PRIMES),
        seeds in prop::array::uniform3(prop_oneof![vec(any::<u8>(), 0..6), vec(any::<u8>(), 0..300)]),
        exponents: [u16; 2],
    ) {
        check_laws(&PrimeField64::new(p).unwrap(), &seeds, exponents);
    }

    #[test]
    fn over_extension_fields(
        p in select(PRIMES),
        degree in 2..5usize,
        bits in 1..140usize,
        seeds in prop::array::uniform3(vec(any::<u8>(), 0..24)),
        exponents: [u16; 2],
    ) {
        let base = PrimeField64::new(p).unwrap();
        check_laws(&ExtensionField::of_degree(&base, degree).unwrap(), &seeds, exponents);
        check_laws(&BinaryField::of_degree(bits).unwrap(), &seeds, exponents);
    }
}
