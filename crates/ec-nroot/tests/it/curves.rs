//! The group law, the polynomials, counting and the named curves.

use ec_nroot::ff_core::{BigPrimeField, Field, Integer, PrimeField64, Ring};
use ec_nroot::ff_poly::{BinaryField, ExtensionField, PolyRing};
use ec_nroot::internal::trace_modulo;
use ec_nroot::{Curve, Point, named, sze};

use crate::brute_force::{curves, element, points};

fn check_laws_and_maps<F: Field>(f: &F, count: u64) {
    let polys = PolyRing::new(f);
    assert!(curves(f, count).count() >= 2);
    for curve in curves(f, count) {
        let points = points(&curve);
        let lifted = (0..f.order()[0]).flat_map(|x| curve.points_at(&element(f, x)).unwrap());
        assert!(lifted.chain([Point::Infinity]).eq(points.iter().cloned()));
        for (p, q) in points
            .iter()
            .flat_map(|p| points.iter().map(move |q| (p, q)))
        {
            let (sum, r) = (curve.add(p, q), &points[0]);
            assert!(curve.contains(&sum));
            assert_eq!(curve.add(&sum, r), curve.add(p, &curve.add(q, r)));
            assert_eq!(curve.sub(&sum, q), *p);
        }
        let mut multiples = points.clone();
        let huge = Integer::from(3).checked_pow(90).unwrap() * Integer::from(points.len());
        for n in 1..=13 {
            let [map, negative] = [n, -n].map(|n| curve.multiplication_map(n).unwrap());
            let psi = curve.division_polynomial(n).unwrap();
            assert_eq!(map.x_numerator.degree(), Some((n * n) as usize));
            for (p, multiple) in points.iter().zip(&mut multiples) {
                assert_eq!(curve.mul(n, p), *multiple);
                assert_eq!(curve.mul(huge.clone() + Integer::from(n), p), *multiple);
                assert_eq!(map.eval(f, p), *multiple);
                assert_eq!(negative.eval(f, p), curve.neg(multiple));
                if let Some((x, _)) = p.coordinates() {
                    assert_eq!(f.is_zero(&polys.eval(&psi, x)), multiple.is_infinity());
                }
                *multiple = curve.add(multiple, p);
            }
        }
    }
}

fn check_every_characteristic(count: u64) {
    check_laws_and_maps(&PrimeField64::new(23).unwrap(), count);
    check_laws_and_maps(&BinaryField::of_degree(4).unwrap(), count);
    let nine = ExtensionField::of_degree(&PrimeField64::new(3).unwrap(), 2).unwrap();
    check_laws_and_maps(&nine, count);
}

#[test]
fn laws_and_maps_in_every_characteristic() {
    check_every_characteristic(4);
}

#[test]
#[ignore = "slow: run by `cargo xtask matrix`"]
fn matrix_laws_and_maps() {
    check_every_characteristic(40);
}

#[test]
fn division_polynomials_have_the_textbook_form() {
    let f = PrimeField64::new(1_000_003).unwrap();
    let (a, b) = (2, 5);
    let curve = Curve::short(&f, f.from_i64(a), f.from_i64(b)).unwrap();
    let poly = |coefficients: &[i64]| PolyRing::new(&f).from_i64s(coefficients);
    assert_eq!(
        curve.division_polynomial(2),
        Ok(poly(&[4 * b, 4 * a, 0, 4]))
    );
    assert_eq!(
        curve.division_polynomial(3),
        Ok(poly(&[-a * a, 12 * b, 6 * a, 0, 3]))
    );
}

fn check_counts<F: Field>(f: &F, count: u64) {
    let short = (0..40)
        .filter_map(|i| Curve::short(f, element(f, i % 2 * i), element(f, (i + 1) % 2 * i)).ok());
    for curve in curves(f, count).chain(short) {
        let affine = (0..f.order()[0]).map(|x| curve.points_at(&element(f, x)).unwrap().len());
        let order = affine.sum::<usize>() as i64 + 1;
        assert_eq!(curve.count_points(), Ok(order.into()));
    }
}

/// Small fields meet every degenerate case of Schoof's algorithm, but counting skips it there.
pub fn check_traces<F: Field>(f: &F, count: u64, primes: &[u64]) {
    let special = (1..count).flat_map(|a| [[a, 0], [0, a]]);
    let special = special.filter_map(|[a, b]| Curve::short(f, element(f, a), element(f, b)).ok());
    for curve in curves(f, count).chain(special) {
        let trace = Integer::from(f.order()[0] + 1) - curve.count_points().unwrap();
        for &l in primes.iter().filter(|&&l| f.characteristic() != [l]) {
            let found = trace_modulo(&curve, &PolyRing::new(f), l, &mut ()).unwrap();
            assert!(((&trace - found) % l).is_zero(), "{curve:?} {l}");
        }
    }
}

#[test]
fn schoof_agrees_with_enumeration() {
    for p in [5, 11, 31, 61] {
        check_traces(&PrimeField64::new(p).unwrap(), 12, &[2, 3, 5, 7]);
    }
    let f27 = ExtensionField::of_degree(&PrimeField64::new(3).unwrap(), 3).unwrap();
    check_traces(&f27, 4, &[2, 5]);
}

#[test]
fn counting_agrees_with_enumeration() {
    for p in [67, 73, 101, 157, 257, 401, 1009, 4099] {
        check_counts(&PrimeField64::new(p).unwrap(), 40);
    }
    check_counts(&BinaryField::of_degree(8).unwrap(), 40);
    for (p, k) in [(3, 4), (11, 2), (23, 2)] {
        check_counts(
            &ExtensionField::of_degree(&PrimeField64::new(p).unwrap(), k).unwrap(),
            20,
        );
    }
}

#[test]
fn named_curves_have_their_orders_and_generators() {
    for name in named::NAMES {
        let f = BigPrimeField::new(named::modulus(name).unwrap()).unwrap();
        let curve = Curve::named(&f, &name.to_uppercase()).unwrap();
        let generator = named::generator(&f, name).unwrap();
        assert!(curve.contains(&generator), "{name}");
        let plain = Curve::new(&f, curve.coefficients().clone()).unwrap();
        assert!(plain.assume_order(curve.order().unwrap()).is_ok(), "{name}");
        let scalars = ec_nroot::ff_core::named::modulus(&format!("{name}-fr")).unwrap();
        assert_eq!(curve.mul(&scalars, &generator), Point::Infinity, "{name}");
        // Hasse's interval holds only one multiple of so large a prime.
        let order = curve.order().unwrap();
        let trace = named::modulus(name).unwrap() + 1 - &order;
        assert!(
            &trace * &trace <= named::modulus(name).unwrap() * 4,
            "{name}"
        );
        assert!((order % scalars).is_zero(), "{name}");
    }
}

#[test]
fn a_montgomery_curve_holds_the_scaled_points() {
    let f = PrimeField64::new(101).unwrap();
    let curve = Curve::montgomery(&f, f.from_u64(5), f.from_u64(3)).unwrap();
    for (u, v) in (0..101 * 101).map(|i| (i / 101, i % 101)) {
        let is_on_curve = 3 * v * v % 101 == (u * u * u + 5 * u * u + u) % 101;
        assert_eq!(
            curve.point(f.from_u64(3 * u), f.from_u64(9 * v)).is_ok(),
            is_on_curve
        );
    }
}

#[test]
fn the_paper_is_traced_and_stops_at_the_first_point() {
    let f = PrimeField64::new(5).unwrap();
    let curve = Curve::short(&f, f.zero(), f.from_u64(4)).unwrap();
    let q = curve.point(f.zero(), f.from_u64(2)).unwrap();
    let (mut all, mut first) = (Vec::<String>::new(), Vec::<String>::new());
    assert_eq!(sze::roots(&curve, 2, &q, &mut all).unwrap().len(), 2);
    assert_eq!(sze::is_multiple(&curve, 2, &q, &mut first), Ok(true));
    let count =
        |trace: &[String], label| trace.iter().filter(|line| line.starts_with(label)).count();
    assert_eq!(
        ["6.map", "6.f", "6.g", "6.h"].map(|label| count(&all, label)),
        [1, 1, 2, 4]
    );
    assert_eq!(count(&first, "6.g"), 1);
}
