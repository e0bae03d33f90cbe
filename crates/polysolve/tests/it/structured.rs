//! Roots in patterns, sparse polynomials, and degrees above q.

use polysolve::ff_core::internal::scan;
use polysolve::ff_core::{Field, PrimeField32, PrimeField64, Progress, Ring};
use polysolve::ff_poly::{BinaryField, ExtensionField, PolyRing};

use crate::oracle::{Rng, brute_force, check, check_planted, integer, plant};

/// The reports of progress while solving, which are a measure of the work.
fn work<F: Field>(field: &F, roots: &[F::Elem]) -> usize {
    let mut reports = 0;
    let mut observer = |_: Progress| {
        reports += 1;
        Ok(())
    };
    polysolve::roots_with(field, &plant(field, roots, 0), &mut observer).unwrap();
    reports
}

/// Checks the answer, and that it takes little more work than it does for scattered roots.
#[track_caller]
fn check_pattern<F: Field>(field: &F, roots: &[F::Elem]) {
    check_planted(field, roots, 0);
    let usual = work(field, &Rng(3).elements(field, roots.len()));
    assert!(work(field, roots) <= 2 * usual, "q = {:?}", field.order());
}

#[test]
fn progressions_and_cosets() {
    for p in ["998244353", "5*2^55+1", "2^64-2^32+1", "2^61-1"] {
        let field = PrimeField64::new(integer(p)).unwrap();
        check_pattern(
            &field,
            &(1..700).map(|i| field.from_u64(3 * i)).collect::<Vec<_>>(),
        );
        let unity = rth_root::unity(&field, if p == "2^61-1" { 1321 } else { 1024 }).unwrap();
        let coset = (0..700).map(|i| field.mul(&field.from_u64(7), &field.pow(&unity, &[i])));
        check_pattern(&field, &coset.collect::<Vec<_>>());
    }
}

#[test]
fn subfields_and_shifted_orbits() {
    subfields_and_orbits(20);
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_subfields_and_shifted_orbits() {
    subfields_and_orbits(60);
}

fn subfields_and_orbits(count: usize) {
    for (p, k) in [(2147483647, 2), (2147483647, 3), (3, 20)] {
        let field = ExtensionField::of_degree(&PrimeField32::new(p).unwrap(), k).unwrap();
        let z = field.from_words(&[p as u64]).unwrap();
        let seeds = Rng(4).elements(&field, count / k);
        let orbits = seeds
            .iter()
            .flat_map(|g| (0..k).map(|i| field.frobenius(g, i)));
        check_pattern(
            &field,
            &orbits.map(|g| field.sub(&g, &z)).collect::<Vec<_>>(),
        );
        let half = if k == 20 { 10 } else { 1 };
        let into_subfield = |g| {
            (0..k / half).fold(field.zero(), |sum, i| {
                field.add(&sum, &field.frobenius(&g, i * half))
            })
        };
        let subfield: Vec<_> = Rng(6)
            .elements(&field, count)
            .into_iter()
            .map(into_subfield)
            .collect();
        check_pattern(&field, &subfield);
    }
}

#[test]
fn binary_subspaces_and_subfields() {
    let field = BinaryField::of_degree(64).unwrap();
    check_pattern(
        &field,
        &(1..200)
            .map(|i| field.from_words(&[i << 9]).unwrap())
            .collect::<Vec<_>>(),
    );
    let unity = rth_root::unity(&field, 255).unwrap();
    check_pattern(
        &field,
        &(0..200)
            .map(|i| field.pow(&unity, &[i]))
            .collect::<Vec<_>>(),
    );
}

#[test]
fn roots_that_the_shifts_hit() {
    for p in ["998244353", "2^64-59"] {
        let field = PrimeField64::new(integer(p)).unwrap();
        let shifts = (0..300).map(|i| scan::scattered(&field, i));
        let roots: Vec<_> = shifts.flat_map(|c| [c, field.neg(&c)]).collect();
        check_planted(&field, &roots, 0);
        check_planted(&field, &[&roots[..], &roots[..4]].concat(), 2);
        check_planted(&field, &roots[..5], 0);
    }
}

fn binomial<F: Field>(field: &F, n: usize, a: u64) -> Vec<F::Elem> {
    let mut coeffs = vec![field.zero(); n + 1];
    (coeffs[0], coeffs[n]) = (field.neg(&field.from_u64(a)), field.one());
    coeffs
}

#[test]
fn a_binomial_is_a_root_problem() {
    let field = PrimeField64::new(integer("2^64-59")).unwrap();
    let roots = polysolve::roots(&field, &binomial(&field, 1_000_003, 5)).unwrap();
    let [(root, 1)] = roots[..] else {
        panic!("{roots:?}")
    };
    assert_eq!(field.pow(&root, &[1_000_003]), field.from_u64(5));

    let field = PrimeField32::new(998244353).unwrap();
    let poly = binomial(&field, 7 << 14, 1);
    let roots = polysolve::roots(&field, &poly).unwrap();
    assert_eq!(
        (roots.len(), polysolve::count(&field, &poly)),
        (7 << 14, Ok(7 << 14))
    );
    assert!(roots.is_sorted_by(|a, b| field.compare(&a.0, &b.0).is_lt()));
    assert!(
        roots
            .iter()
            .all(|(root, m)| *m == 1 && field.is_one(&field.pow(root, &[7 << 14])))
    );
}

#[test]
fn a_polynomial_in_a_power_of_x() {
    let field = PrimeField32::new(2013265921).unwrap();
    let cube = rth_root::unity(&field, 3).unwrap();
    let turns = [field.one(), cube, field.square(&cube)];
    let seeds = Rng(2).elements(&field, 100);
    let roots: Vec<_> = seeds
        .iter()
        .flat_map(|a| turns.map(|w| field.mul(a, &w)))
        .collect();
    check_planted(
        &field,
        &[&roots[..], &roots[..30], &[field.zero(); 2]].concat(),
        0,
    );
}

#[test]
fn a_degree_above_q_keeps_its_multiplicities() {
    let field = PrimeField32::new(3).unwrap();
    check(
        &field,
        &binomial(&field, 2 * 3_usize.pow(10), 1),
        &vec![
            (field.from_u64(1), 3_usize.pow(10)),
            (field.from_u64(2), 3_usize.pow(10)),
        ],
    );
    for p in [2, 5, 257] {
        let field = PrimeField32::new(p).unwrap();
        check_planted(&field, &Rng(8).elements(&field, 3000), 5);
        let dense = PolyRing::new(&field).mul(
            &plant(&field, &[field.one(); 7], 0),
            &polysolve::ff_poly::Poly::new(&field, Rng(8).elements(&field, 3000)),
        );
        check(&field, dense.coeffs(), &brute_force(&field, dense.coeffs()));
    }
}
