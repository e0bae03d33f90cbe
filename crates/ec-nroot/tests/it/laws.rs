//! The group law and division, on seeded random curves that are too large for brute force.

use ec_nroot::ff_core::internal::scan::scattered;
use ec_nroot::ff_core::{Field, Integer, PrimeField64};
use ec_nroot::ff_poly::{BinaryField, ExtensionField};
use ec_nroot::internal::plan_by_polynomials;
use ec_nroot::{Curve, Plan, Point};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::large::some_points;

fn check_laws<F: Field>(
    f: &F,
    seeds: [u8; 5],
    [j, k]: [i64; 2],
    n: u64,
) -> Result<(), TestCaseError> {
    let coefficient = |seed: u8| match seed {
        0..64 => f.zero(),
        _ => scattered(f, seed.into()),
    };
    let curve =
        Curve::new(f, seeds.map(coefficient)).map_err(|_| TestCaseError::reject("singular"))?;
    let mut points = some_points(&curve);
    let [p, q, r] = &[(); 3].map(|()| points.next().unwrap());

    let sum = &curve.add(p, q);
    assert!(curve.contains(sum) && *sum == curve.add(q, p));
    assert_eq!(curve.add(sum, r), curve.add(p, &curve.add(q, r)));
    let (jp, kp) = (&curve.mul(j, p), &curve.mul(k, p));
    assert_eq!(curve.add(jp, kp), curve.mul(Integer::from(j) + k, p));
    assert_eq!(curve.mul(k, jp), curve.mul(Integer::from(j) * k, p));
    assert_eq!(curve.mul(j, sum), curve.add(jp, &curve.mul(j, q)));

    let order = curve.count_points().unwrap();
    assert!(curve.mul(&order, p).is_infinity());

    // The parts of a multiple are a coset of the torsion, by either route.
    let plan = plan_by_polynomials(&curve, n).unwrap();
    let ordered = Plan::new(&curve.clone().assume_order(order).unwrap(), n).unwrap();
    let (multiple, torsion) = (&curve.mul(n, p), plan.roots(&Point::Infinity).unwrap());
    let parts = plan.roots(multiple).unwrap();
    assert!(parts.contains(p) && parts.iter().all(|part| curve.mul(n, part) == *multiple));
    assert_eq!(
        parts.len(),
        torsion.len() + usize::from(!multiple.is_infinity())
    );
    assert_eq!(ordered.roots(multiple), Ok(parts));
    assert_eq!(ordered.roots(q), plan.roots(q));
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn over_prime_fields(
        p in select(&[1009, 65537, 998_244_353, (1u64 << 31) - 1, (1 << 40) - 87][..]),
        seeds: [u8; 5],
        scalars: [i64; 2],
        n in select(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 18, 30][..]),
    ) {
        check_laws(&PrimeField64::new(p).unwrap(), seeds, scalars, n)?;
    }

    #[test]
    fn in_characteristics_two_and_three(
        degree in 7..14usize,
        seeds: [u8; 5],
        scalars: [i64; 2],
        n in select(&[2, 3, 4, 6, 8, 9][..]),
    ) {
        let three = PrimeField64::new(3).unwrap();
        check_laws(&BinaryField::of_degree(2 * degree + 1).unwrap(), seeds, scalars, n)?;
        check_laws(&ExtensionField::of_degree(&three, degree).unwrap(), seeds, scalars, n)?;
    }
}
