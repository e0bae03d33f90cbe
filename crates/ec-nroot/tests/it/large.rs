//! Cryptographic sizes, where the group's structure is known from theory.

use ec_nroot::ff_core::{BigPrimeField, Field, Integer, PrimeField64, Ring};
use ec_nroot::ff_poly::{BinaryField, ExtensionField};
use ec_nroot::{Curve, Error, Plan, Point, named};

fn power(base: u32, exponent: u32) -> Integer {
    Integer::from(base).checked_pow(exponent).unwrap()
}

/// p + 1 for the prime of SIKEp434.
fn smooth() -> Integer {
    power(2, 216) * power(3, 137)
}

pub fn some_points<F: Field>(curve: &Curve<F>) -> impl Iterator<Item = Point<F::Elem>> {
    let f = curve.field();
    let x = |i| ec_nroot::ff_core::internal::scan::scattered(f, i);
    (1..).filter_map(move |i| curve.points_at(&x(i)).unwrap().pop())
}

/// A point that `half` does not send to infinity.
fn point_with_even_part<F: Field>(curve: &Curve<F>, half: Integer) -> Point<F::Elem> {
    some_points(curve)
        .find(|p| !curve.mul(&half, p).is_infinity())
        .unwrap()
}

#[test]
fn candidates_do_not_multiply_in_a_square_group() {
    // The group is the square of Z/(p + 1).
    let side = power(2, 33) * power(3, 19);
    let f = ExtensionField::of_degree(&PrimeField64::new(&side - 1).unwrap(), 2).unwrap();
    let curve = Curve::short(&f, f.one(), f.zero()).unwrap();
    let g = point_with_even_part(&curve, &side / 2);
    let (n, q) = (power(2, 30), curve.mul(power(2, 30), &g));
    for curve in [curve.clone(), curve.assume_order(&side * &side).unwrap()] {
        let plan = Plan::new(&curve, &n).unwrap();
        assert_eq!(curve.mul(&n, &plan.root(&q).unwrap().unwrap()), q);
        assert_eq!(plan.root(&curve.mul(power(2, 29), &g)), Ok(None));
        assert_eq!(plan.count(&Point::Infinity), Ok(power(2, 60) - 1));
        assert!(matches!(plan.roots(&q), Err(Error::TooManyRoots(_))));
    }
}

#[test]
fn unequal_factors() {
    // The group is Z/2 x Z/((p + 1) / 2).
    let f = BigPrimeField::new(smooth() - 1).unwrap();
    let curve = Curve::short(&f, f.from_i64(-1), f.zero()).unwrap();
    let g = point_with_even_part(&curve, smooth() / 4);
    let n = power(2, 200) * power(3, 20);
    for curve in [curve.clone(), curve.assume_order(smooth()).unwrap()] {
        let (plan, q) = (Plan::new(&curve, &n).unwrap(), curve.mul(&n, &g));
        let p = plan.root(&q).unwrap().unwrap();
        assert_eq!(curve.mul(&n, &p), q);
        assert_eq!(
            ec_nroot::root(&curve, &n, &q),
            Ok(Some(p)),
            "a plan and a single call agree"
        );
        assert_eq!(plan.count(&q), Ok(n.clone() * Integer::from(2)));
        assert_eq!(
            plan.is_multiple(&curve.mul(power(2, 199) * power(3, 20), &g)),
            Ok(false)
        );
    }
}

#[test]
fn named_curves_agree_with_and_without_their_orders() {
    for (name, n, count) in [
        ("secp256k1", 14, 1),
        ("curve25519", 48, 8),
        ("bls12-381", 9, 3),
    ] {
        let f = BigPrimeField::new(named::modulus(name).unwrap()).unwrap();
        let curve = Curve::named(&f, name).unwrap();
        let plain = Curve::new(&f, curve.coefficients().clone()).unwrap();
        let p = some_points(&curve).next().unwrap();
        let q = curve.mul(n, &p);
        let roots = ec_nroot::roots(&curve, n, &q).unwrap();
        assert!(roots.contains(&p) && roots.len() == count, "{name}");
        assert_eq!(ec_nroot::roots(&plain, n, &q), Ok(roots));
    }
}

#[test]
fn a_known_order_allows_large_primes() {
    let f = BigPrimeField::new(named::modulus("bls12-381").unwrap()).unwrap();
    let curve = Curve::named(&f, "bls12-381").unwrap();
    let p = some_points(&curve).next().unwrap();
    let mersenne = power(2, 521) - Integer::from(1);
    assert_eq!(
        ec_nroot::roots(&curve, &mersenne, &curve.mul(&mersenne, &p)),
        Ok(vec![p.clone()])
    );
    // The square of each of these divides the cofactor, and the torsion has rank 2.
    for l in [10177, 52437899] {
        let (plan, q) = (Plan::new(&curve, l).unwrap(), curve.mul(l, &p));
        assert_eq!(curve.mul(l, &plan.root(&q).unwrap().unwrap()), q);
        assert_eq!(plan.root(&p), Ok(None));
        assert_eq!(plan.count(&q), Ok(power(l, 2)));
    }
    let order = curve.order().unwrap();
    assert!(
        ec_nroot::root(&curve, &order, &Point::Infinity)
            .unwrap()
            .is_some()
    );
    assert_eq!(ec_nroot::is_multiple(&curve, &order, &p), Ok(false));
}

#[test]
fn a_small_field_is_counted_for_a_large_prime() {
    let f = PrimeField64::new((1u64 << 61) - 1).unwrap();
    let curve = Curve::short(&f, f.from_u64(3), f.from_u64(7)).unwrap();
    let p = some_points(&curve).next().unwrap();
    let n = 1_000_000_007u64;
    assert_eq!(ec_nroot::roots(&curve, n, &curve.mul(n, &p)), Ok(vec![p]));
}

#[test]
fn a_koblitz_curve_has_cofactor_two() {
    let f = BinaryField::of_degree(163).unwrap();
    let curve = Curve::new(&f, [1, 1, 0, 0, 1].map(|a| f.from_u64(a))).unwrap();
    let p = some_points(&curve).next().unwrap();
    let roots = ec_nroot::roots(&curve, 48, &curve.mul(48, &p)).unwrap();
    assert!(roots.contains(&p) && roots.len() == 2);
}

/// The orders are PARI's.
#[test]
fn schoof_counts_so_that_any_prime_divides() {
    let f = BigPrimeField::new(power(2, 89) - 1).unwrap();
    for (coefficients, order) in [
        ([0, 0, 0, 2, 3], 618970019642717577638702088u128),
        ([1, 2, 3, 4, 5], 618970019642680701079161477),
    ] {
        let curve = Curve::new(&f, coefficients.map(|a| f.from_u64(a))).unwrap();
        let p = some_points(&curve).next().unwrap();
        let q = curve.mul(1_000_003, &p);
        assert_eq!(ec_nroot::roots(&curve, 1_000_003, &q), Ok(vec![p]));
        assert_eq!(curve.count_points(), Ok(order.into()));
    }
}
