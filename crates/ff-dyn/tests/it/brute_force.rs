//! Every job in small fields, against a search of all elements.

use ff_dyn::{Curve, Field, Integer, Point};

use crate::oracle::{add, evaluate, mul, neg, pow};
use crate::{both_methods, field};

fn with_elements(texts: &[&str]) -> impl Iterator<Item = (Field, Vec<Integer>)> {
    texts.iter().map(|text| {
        let field = field(text);
        let elements = (0..field.order().to_u64().unwrap()).map(Integer::from);
        (field, elements.collect())
    })
}

fn all_with(elements: &[Integer], holds: impl Fn(&Integer) -> bool) -> Vec<Integer> {
    elements.iter().filter(|x| holds(x)).cloned().collect()
}

fn roots_are_those_that_a_search_finds(fields: &[&str]) {
    for (f, elements) in with_elements(fields) {
        for (n, options) in (1..=6).flat_map(|n| both_methods().map(|options| (n, options))) {
            let plan = f.plan_with(n, &options, &mut ()).unwrap();
            let powers = Vec::from_iter(elements.iter().map(|x| pow(&f, x, n)));
            let many = plan.root_many(&elements).unwrap();
            for (a, of_many) in elements.iter().zip(many) {
                let roots = all_with(&elements, |x| powers[x.to_u64().unwrap() as usize] == *a);
                assert_eq!(plan.roots(a).unwrap(), roots, "{f}: x^{n} = {a}");
                assert_eq!(plan.count(a).unwrap(), roots.len().into());
                assert_eq!(plan.root(a).unwrap().as_ref(), roots.first());
                assert_eq!(of_many.as_ref(), roots.first());
            }
        }
    }
}

fn special_elements_have_their_orders(fields: &[&str]) {
    for (f, elements) in with_elements(fields) {
        let units = elements.len() as u64 - 1;
        let order = |a: Integer| {
            let powers = std::iter::successors(Some(a.clone()), |power| Some(mul(&f, power, &a)));
            (1..=units)
                .zip(powers)
                .find(|(_, power)| *power == 1.into())
                .map(|(n, _)| n)
        };
        for options in &both_methods() {
            let generator = f.generator_with(options, &mut ()).unwrap();
            assert_eq!(order(generator), Some(units), "{f}");
            for n in (2..=units).filter(|&n| units.is_multiple_of(n)) {
                assert_eq!(order(f.unity_with(n, options, &mut ()).unwrap()), Some(n));
                let a = f.nonresidue_with(n, options, &mut ()).unwrap();
                assert_eq!(all_with(&elements, |x| pow(&f, x, n) == a), []);
            }
        }
    }
}

fn equations_are_solved_and_print_as_they_read(fields: &[&str]) {
    for (f, elements) in with_elements(fields) {
        for seed in 0..20 {
            let pick = |i: usize| elements[(seed * (i * i + 3) + i) % elements.len()].clone();
            let coefficients = Vec::from_iter((0..seed % 6 + 1).map(pick).chain([1.into()]));
            let display = f.display_polynomial(&coefficients).unwrap();
            let texts = [format!("{display}"), format!("{display:#}")];
            let roots = all_with(&elements, |x| evaluate(&f, &coefficients, x).is_zero());
            for (text, options) in texts.iter().zip(&both_methods()) {
                assert_eq!(f.coefficients(text).unwrap(), coefficients, "{f}: {text}");
                let solved = f.solve_with(text, options, &mut ()).unwrap();
                assert_eq!(f.solve(&coefficients).unwrap(), solved);
                assert_eq!(Vec::from_iter(solved.into_iter().map(|root| root.0)), roots);
            }
        }
    }
}

fn the_points_of_order_two_are_their_own_negatives(fields: &[&str]) {
    for (f, elements) in with_elements(fields) {
        // y^2 + xy = x^3 + 1, whose discriminant is -433.
        let curve = Curve::new(&f, [1, 0, 0, 0, 1]).unwrap();
        let mut expected = Vec::new();
        for x in &elements {
            for y in &elements {
                let other_y = neg(&f, &add(&f, x, y));
                let right = add(&f, &pow(&f, x, 3), &1.into());
                let is_on_curve = neg(&f, &mul(&f, y, &other_y)) == right;
                assert_eq!(curve.point(x, y).is_ok(), is_on_curve);
                expected.extend(curve.point(x, y).ok().filter(|_| other_y == *y));
            }
        }
        for options in &both_methods() {
            let halves = curve.roots_with(2, &Point::Infinity, options, &mut ());
            assert_eq!(halves.unwrap(), expected, "{f}");
        }
    }
}

fn every_job(fields: &[&str]) {
    roots_are_those_that_a_search_finds(fields);
    special_elements_have_their_orders(fields);
    equations_are_solved_and_print_as_they_read(fields);
    the_points_of_order_two_are_their_own_negatives(fields);
}

#[test]
fn every_job_in_small_fields() {
    every_job(&["2", "3", "13", "2^4", "3^3", "5^2"]);
}

#[test]
#[ignore = "run by `cargo xtask matrix`"]
fn matrix_every_job() {
    every_job(&[
        "5", "7", "17", "97", "257", "2^2", "2^3", "2^6", "3^2", "3^4", "13^2",
    ]);
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 2..200u32 {
        let is_prime = (2..n).all(|d| n % d != 0);
        assert_eq!(ff_dyn::prove(n).unwrap().is_prime(), is_prime, "{n}");
    }
    for options in &both_methods() {
        let is_prime = |n| ff_dyn::prove_with(n, options, &mut ()).unwrap().is_prime();
        assert!(is_prime("3*2^189+1") && !is_prime("3*2^161+1"));
    }
}
