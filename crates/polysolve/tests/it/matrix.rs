//! Both methods against brute force, in every small field.

use polysolve::ff_core::{Field, PrimeField32};
use polysolve::ff_poly::{BinaryField, ExtensionField, Poly};

use crate::oracle::{Rng, all_elements, brute_force, check, plant};

const MAX_ORDER: u32 = 1024;

/// Checks every monic polynomial of as low a degree as `budget` allows, then as many others.
fn check_field<F: Field>(field: &F, budget: usize) {
    let plan = polysolve::sze::Plan::new(field, &mut ()).unwrap();
    let verify = |poly: Poly<F::Elem>| {
        if !poly.is_zero() {
            let expected = brute_force(field, poly.coeffs());
            check(field, poly.coeffs(), &expected);
            assert_eq!(
                plan.roots(&poly, &mut ()).unwrap(),
                expected,
                "{poly:?} in {field:?}"
            );
        }
    };
    let elements = all_elements(field);
    let q = elements.len();
    for degree in 0..=budget.ilog(q) {
        for number in 0..q.pow(degree) {
            let digits = (0..degree).map(|i| elements[number / q.pow(i) % q].clone());
            verify(Poly::new(field, digits.chain([field.one()]).collect()));
        }
    }
    verify(plant(field, &elements, 0));
    verify(plant(
        field,
        &[&elements[..], &elements[..q / 2], &elements[..]].concat(),
        1,
    ));

    let mut rng = Rng(q as u64);
    for i in 0..budget {
        let degree = 1 + rng.below(if i % 32 < 4 { 2 * q } else { 14 });
        verify(match i % 4 {
            0 => Poly::new(field, rng.elements(field, degree + 1)),
            1 => plant(field, &rng.elements(field, degree), rng.below(3)),
            2 => {
                let few = rng.elements(field, 4);
                let roots: Vec<_> = (0..degree).map(|_| few[rng.below(4)].clone()).collect();
                plant(field, &roots, rng.below(2))
            }
            _ => {
                let (valuation, stride) = (rng.below(3), 1 + rng.below(q + 2));
                let mut coeffs = vec![field.zero(); valuation + 2 * stride + 1];
                for term in 0..2 + rng.below(2) {
                    coeffs[valuation + term * stride] = rng.element(field);
                }
                Poly::new(field, coeffs)
            }
        });
    }
}

/// Checks every field whose order passes `is_wanted`, and returns how many there were.
fn check_fields(is_wanted: fn(u32) -> bool, budget: usize) -> usize {
    let mut fields = 0;
    for (p, prime) in (2..=MAX_ORDER).filter_map(|p| Some((p, PrimeField32::new(p).ok()?))) {
        for k in (1..=MAX_ORDER.ilog(p)).filter(|&k| is_wanted(p.pow(k))) {
            fields += 1;
            match (p, k as usize) {
                (_, 1) => check_field(&prime, budget),
                (2, k) => check_field(&BinaryField::of_degree(k).unwrap(), budget),
                (_, k) => check_field(&ExtensionField::of_degree(&prime, k).unwrap(), budget),
            }
        }
    }
    fields
}

#[test]
fn some_small_fields_match_brute_force() {
    assert_eq!(check_fields(|q| q <= 9, 32), 7);
    assert_eq!(check_fields(|q| [257, 289, 512].contains(&q), 4), 3);
}

#[test]
#[ignore = "exhaustive: run by `cargo xtask matrix`"]
fn matrix_every_field_of_at_most_256_elements() {
    assert_eq!(check_fields(|q| q <= 256, 750), 70);
}

/// Only past 256 elements does `auto` split, or take Graeffe steps.
#[test]
#[ignore = "exhaustive: run by `cargo xtask matrix`"]
fn matrix_fields_just_above_256_elements() {
    let is_wanted = |q| (257..=293).contains(&q) || [343, 512, 625, 729, 769, 1024].contains(&q);
    assert_eq!(check_fields(is_wanted, 320), 15);
}
