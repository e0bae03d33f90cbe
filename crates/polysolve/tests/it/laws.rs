//! How roots follow products, shifts and reversal, on seeded random polynomials.

use polysolve::ff_core::internal::scan::scattered;
use polysolve::ff_core::{Field, PrimeField32, PrimeField64};
use polysolve::ff_poly::{BinaryField, ExtensionField, Poly, PolyRing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::oracle::{check, tally};

/// Each root, as often as its multiplicity.
fn listed<F: Field>(field: &F, f: &Poly<F::Elem>) -> Vec<F::Elem> {
    let roots = polysolve::roots(field, f.coeffs()).unwrap().into_iter();
    roots.flat_map(|(root, times)| vec![root; times]).collect()
}

fn check_laws<F: Field>(field: &F, [roots, tail]: &[Vec<u8>; 2], shift: u64) {
    let polys = PolyRing::new(field);
    // Few values, so that roots repeat and coefficients vanish.
    let element = |&seed: &u8| match seed % 64 {
        0..8 => field.zero(),
        seed => scattered(field, seed.into()),
    };
    let dense = Poly::new(
        field,
        tail.iter().map(element).chain([field.one()]).collect(),
    );
    let mut roots = Vec::from_iter(roots.iter().map(element));
    let f = polys.mul(&polys.from_roots(&roots), &dense);

    // The roots of a product are those of its factors, and no other is left.
    let others = listed(field, &dense);
    let (rest, remainder) = polys.div_rem(&dense, &polys.from_roots(&others)).unwrap();
    let frobenius = polys.modulus(&rest).unwrap().pow_x(field.order());
    assert!(remainder.is_zero());
    assert_eq!(
        polys.gcd(&rest, &polys.sub(&frobenius, &polys.x())),
        polys.one()
    );
    roots.extend(others);
    check(field, f.coeffs(), &tally(field, &roots));

    let shift = scattered(field, shift);
    let moved = Vec::from_iter(roots.iter().map(|root| field.sub(root, &shift)));
    check(
        field,
        polys.taylor_shift(&f, &shift).coeffs(),
        &tally(field, &moved),
    );

    let reversed = Vec::from_iter(f.coeffs().iter().rev().cloned());
    let inverses = Vec::from_iter(roots.iter().filter_map(|root| field.inv(root)));
    check(field, &reversed, &tally(field, &inverses));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn over_prime_fields(
        p in select(&[2, 3, 263, 65537, (5 << 55) + 1, (1 << 61) - 1, u64::MAX - 58][..]),
        seeds in prop::array::uniform2(vec(any::<u8>(), 0..60)),
        shift: u64,
    ) {
        check_laws(&PrimeField64::new(p).unwrap(), &seeds, shift);
    }

    #[test]
    fn over_extension_fields(
        p in select(&[3, 7, 257, 2_147_483_647][..]),
        degree in 2..4usize,
        bits in 1..=64usize,
        seeds in prop::array::uniform2(vec(any::<u8>(), 0..10)),
        shift: u64,
    ) {
        let base = PrimeField32::new(p).unwrap();
        check_laws(&ExtensionField::of_degree(&base, degree).unwrap(), &seeds, shift);
        check_laws(&BinaryField::of_degree(bits).unwrap(), &seeds, shift);
    }
}
