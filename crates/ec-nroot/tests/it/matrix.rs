//! Every point of many small curves against brute force.

use ec_nroot::Curve;
use ec_nroot::ff_core::{Field, PrimeField64, Ring};
use ec_nroot::ff_poly::{BinaryField, ExtensionField};

use crate::brute_force::{check, curves, element};

fn prime(p: u64) -> PrimeField64 {
    PrimeField64::new(p).unwrap()
}

fn check_field<F: Field>(f: &F, count: u64, paper_limit: i64) {
    curves(f, count).for_each(|curve| check(&curve, (1..=12).chain([-1, -6]), paper_limit));
}

fn check_small_fields(count: u64, paper_limit: i64) {
    for p in [2, 3, 5, 7, 11, 13] {
        check_field(&prime(p), count, paper_limit);
    }
    for k in [2, 3] {
        check_field(&BinaryField::of_degree(k).unwrap(), count, paper_limit);
    }
    check_field(
        &ExtensionField::of_degree(&prime(3), 2).unwrap(),
        count,
        paper_limit,
    );
}

#[test]
fn a_few_curves_over_each_small_field() {
    check_small_fields(8, 6);
}

/// Groups Z/a x Z/b with high powers of 2 and 3, where a first preimage often needs correcting.
#[test]
fn groups_with_two_factors() {
    for (p, a4, a6) in [
        (127, -1, 0),
        (73, 0, 1),
        (73, 0, 2),
        (109, 0, 2),
        (113, 1, 0),
        (163, 0, 1),
        (101, 1, 0),
    ] {
        let f = prime(p);
        let curve = Curve::short(&f, f.from_i64(a4), f.from_i64(a6)).unwrap();
        check(&curve, [4, 8, 9, 25, 27, 64, 72], 0);
    }
}

#[test]
#[ignore = "exhaustive"]
fn matrix_fields_of_at_most_13_elements() {
    // Every curve over F_2, F_3 and F_4, and a spread over the others. The paper's method is
    // slower, and gets fewer for large n.
    check_field(&prime(3), 243, 4);
    check_field(&BinaryField::of_degree(2).unwrap(), 1024, 2);
    check_small_fields(100, 2);
    check_small_fields(32, 12);
}

#[test]
#[ignore = "exhaustive"]
fn matrix_every_short_curve() {
    for p in [5, 7, 11, 13] {
        let f = prime(p);
        let short =
            (0..p * p).filter_map(|i| Curve::short(&f, element(&f, i / p), element(&f, i)).ok());
        short.for_each(|curve| check(&curve, 1..=12, 12));
    }
}

#[test]
#[ignore = "exhaustive"]
fn matrix_prime_powers_in_larger_groups() {
    let powers = [8, 16, 27, 25, 49, 81, 144];
    for p in [61, 73, 109, 127, 151, 211, 241] {
        curves(&prime(p), 4).for_each(|curve| check(&curve, powers, 0));
    }
    curves(&BinaryField::of_degree(6).unwrap(), 6).for_each(|curve| check(&curve, powers, 0));
    curves(&BinaryField::of_degree(7).unwrap(), 3).for_each(|curve| check(&curve, powers, 0));
    for (p, k) in [(3, 4), (5, 3), (11, 2)] {
        let f = ExtensionField::of_degree(&prime(p), k).unwrap();
        curves(&f, 2).for_each(|curve| check(&curve, powers, 0));
    }
}

#[test]
#[ignore = "exhaustive"]
fn matrix_schoof() {
    for p in [
        3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61,
    ] {
        let f = PrimeField64::new(p).unwrap();
        crate::curves::check_traces(&f, 200, &[2, 3, 5, 7, 11, 13]);
        for k in 2..=64u64.ilog(p) as usize {
            let f = ExtensionField::of_degree(&f, k).unwrap();
            crate::curves::check_traces(&f, 50, &[2, 3, 5, 7]);
        }
    }
}
