//! The laws of n-th roots, in seeded random fields with high powers of small primes in q - 1.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rth_root::ff_core::internal::scan::scattered;
use rth_root::ff_core::{Field, Integer, PrimeField, PrimeField64};
use rth_root::ff_poly::{BinaryField, ExtensionField};
use rth_root::{Plan, sze};

use crate::large::prime_with;

fn check_laws<F: Field>(field: &F, n: u64, seeds: [u64; 2]) {
    let [x, y] = seeds.map(|seed| scattered(field, seed));
    let plan = Plan::new(field, n).unwrap();
    let (a, count) = (
        field.pow(&x, &[n]),
        (Integer::from_words(field.order()) - 1).gcd(n),
    );
    if field.is_zero(&a) {
        return assert_eq!(plan.roots(&a), Ok(vec![a]));
    }

    // The roots of a power are a coset of the roots of unity.
    let roots = plan.roots(&a).unwrap();
    assert!(roots.contains(&x) && roots.iter().all(|root| field.pow(root, &[n]) == a));
    assert!(roots.is_sorted_by(|a, b| field.compare(a, b).is_lt()));
    assert_eq!([roots.len().into(), plan.count(&a)], [count.clone(), count]);

    // Every way picks the least.
    let least = roots.first().cloned();
    assert_eq!(plan.root(&a), least);
    assert_eq!(rth_root::root(field, n, &a).unwrap(), least);
    assert_eq!(sze::root(field, n, &a, &mut ()).unwrap(), least);

    // The powers are a subgroup, and a negative n inverts.
    let root = plan.root(&y);
    assert!(root.iter().all(|root| field.pow(root, &[n]) == y));
    assert_eq!(plan.is_power(&field.mul(&a, &y)), root.is_some());
    let inverse = field.inv(&a).unwrap();
    assert_eq!(
        rth_root::roots(field, -Integer::from(n), &inverse),
        Ok(roots)
    );
}

/// Most share several primes with q - 1, and none has over 256 roots.
fn exponent() -> impl Strategy<Value = u64> {
    prop_oneof![1..=256u64, select(&[2, 3, 4, 6, 9, 12, 25, 64, 90][..])]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn in_prime_fields(
        (twos, threes, fives) in (1..100, 0..30, 0..10),
        start in 1..1u64 << 60,
        n in exponent(),
        seeds: [u64; 2],
    ) {
        let p = prime_with(&format!("2^{twos}*3^{threes}*5^{fives}"), &start.to_string());
        check_laws(&PrimeField::<4>::new(p).unwrap(), n, seeds);
    }

    #[test]
    fn in_extension_fields(
        p in select(&[3, 5, 7, 17, 65537, (1u64 << 61) - 1][..]),
        degree in 2..7usize,
        bits in 1..100usize,
        n in exponent(),
        seeds: [u64; 2],
    ) {
        let base = PrimeField64::new(p).unwrap();
        check_laws(&ExtensionField::of_degree(&base, degree).unwrap(), n, seeds);
        check_laws(&BinaryField::of_degree(bits).unwrap(), n, seeds);
    }
}
