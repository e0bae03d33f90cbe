//! Factoring: against trial division, planted factors, and families whose factors are known.

use polysolve::ff_core::{Cancelled, Field, PrimeField32, PrimeField64, Progress, Ring};
use polysolve::ff_poly::{BinaryField, ExtensionField, Poly, PolyRing};
use polysolve::{Error, MAX_FACTOR_DEGREE};

use crate::oracle::{Rng, all_elements};

type Factors<F> = Vec<(Poly<<F as Ring>::Elem>, usize)>;

fn small(p: u32) -> PrimeField32 {
    PrimeField32::new(p).unwrap()
}

/// Factors `f`, multiplies back, and tests each factor and their order. Returns their degrees.
#[track_caller]
pub fn check<F: Field>(field: &F, f: &Poly<F::Elem>) -> Vec<(usize, usize)> {
    let (polys, found) = (PolyRing::new(field), polysolve::factor(field, f).unwrap());
    let (mut powers, mut degrees) = (vec![polys.constant(found.unit)], Vec::new());
    for (g, multiplicity) in &found.factors {
        assert!(field.is_one(g.leading().unwrap()) && polys.is_irreducible(g));
        powers.push(polys.pow(g, *multiplicity as u64).unwrap());
        degrees.push((g.degree().unwrap(), *multiplicity));
    }
    assert!(polys.product(&powers) == *f);
    let key = |(g, _): &(Poly<F::Elem>, usize)| {
        let numbers = g.coeffs().iter().rev().map(|c| field.to_integer(c));
        (g.degree(), numbers.collect::<Vec<_>>())
    };
    assert!(found.factors.is_sorted_by(|g, h| key(g) < key(h)));
    degrees.sort_unstable();
    assert_eq!(polysolve::factor_degrees(field, f).unwrap(), degrees);
    let is_irreducible = matches!(degrees[..], [(_, 1)]);
    assert_eq!(polysolve::is_irreducible(field, f), Ok(is_irreducible));
    degrees
}

pub fn dense<F: Field>(field: &F, rng: &mut Rng, degree: usize) -> Poly<F::Elem> {
    Poly::new(
        field,
        [rng.elements(field, degree), vec![field.one()]].concat(),
    )
}

/// Tries every monic polynomial up to this degree, in order, against division by those before it.
fn exhaust<F: Field>(field: &F, degree: usize) {
    let (polys, elements) = (PolyRing::new(field), all_elements(field));
    let (mut level, mut primes) = (vec![polys.one()], Vec::new());
    for _ in 0..degree {
        let longer = |f: &Poly<F::Elem>, c: &F::Elem| {
            Poly::new(field, [std::slice::from_ref(c), f.coeffs()].concat())
        };
        let next = level
            .iter()
            .flat_map(|f| elements.iter().map(move |c| longer(f, c)));
        level = next.collect();
        for f in &level {
            let (mut rest, mut expected) = (f.clone(), Factors::<F>::new());
            for prime in &primes {
                let mut multiplicity = 0;
                while polys.rem(&rest, prime).unwrap().is_zero() {
                    (rest, multiplicity) = (polys.div(&rest, prime).unwrap(), multiplicity + 1);
                }
                expected.extend((multiplicity > 0).then(|| (prime.clone(), multiplicity)));
            }
            if expected.is_empty() {
                primes.push(f.clone());
                expected.push((f.clone(), 1));
            }
            assert_eq!(polysolve::factor(field, f).unwrap().factors, expected);
        }
    }
}

#[test]
fn small_fields_agree_with_trial_division() {
    exhaust(&small(2), 10);
    exhaust(&small(3), 6);
    exhaust(&small(5), 4);
    exhaust(&BinaryField::of_degree(2).unwrap(), 4);
}

fn dense_and_powers<F: Field>(field: &F, degrees: &[usize]) {
    let (polys, rng) = (PolyRing::new(field), &mut Rng(5));
    for &degree in degrees {
        let unit = Some(rng.element(field)).filter(|c| !field.is_zero(c));
        let f = dense(field, rng, degree);
        check(
            field,
            &polys.scale(&f, &unit.unwrap_or_else(|| field.one())),
        );
    }
    let p = field.characteristic()[0].min(7);
    let powers = [1, 2, p, p + 1, p * p].map(|e| polys.pow(&dense(field, rng, 4), e).unwrap());
    check(field, &polys.product(&powers));
}

#[test]
fn dense_polynomials_and_pth_powers_multiply_back() {
    dense_and_powers(&small(2), &[0, 1, 63, 64, 65, 127, 128, 129, 700, 2500]);
    dense_and_powers(&small(3), &[0, 1, 2, 17, 300]);
    dense_and_powers(&small(998_244_353), &[5, 200]);
    dense_and_powers(&PrimeField64::new(u64::MAX - 58).unwrap(), &[3, 4, 90]);
    dense_and_powers(&BinaryField::of_degree(70).unwrap(), &[2, 20]);
    let cubic = ExtensionField::of_degree(&small(5), 3);
    dense_and_powers(&cubic.unwrap(), &[9, 30]);
}

fn of_one_degree<F: Field>(field: &F, degree: usize, count: usize) {
    let (polys, rng, mut factors) = (PolyRing::new(field), &mut Rng(9), Vec::new());
    while factors.len() < count {
        let f = dense(field, rng, degree);
        if polys.is_irreducible(&f) && !factors.contains(&f) {
            factors.push(f);
        }
    }
    assert_eq!(
        check(field, &polys.product(&factors)),
        vec![(degree, 1); count]
    );
}

#[test]
fn many_factors_of_one_degree_are_parted() {
    of_one_degree(&small(2), 9, 56);
    of_one_degree(&small(2), 100, 5);
    of_one_degree(&small(3), 5, 48);
    for degree in [1, 2, 3, 6, 7] {
        of_one_degree(&small(1_000_003), degree, 20);
        of_one_degree(&BinaryField::of_degree(8).unwrap(), degree, 6);
    }
}

#[test]
fn x_to_the_n_minus_1_has_a_factor_for_each_cyclotomic_coset() {
    for (p, n) in [
        (2, 255),
        (2, 1023),
        (2, 997),
        (3, 242),
        (7, 100),
        (101, 153),
    ] {
        let (field, mut seen, mut expected) = (small(p), vec![false; n], Vec::new());
        for start in 0..n {
            let (mut i, mut size) = (start, 0);
            while !std::mem::replace(&mut seen[i], true) {
                (i, size) = (i * p as usize % n, size + 1);
            }
            expected.extend((size > 0).then_some((size, 1)));
        }
        expected.sort_unstable();
        let f = PolyRing::new(&field).parse(&format!("x^{n} - 1"));
        assert_eq!(check(&field, &f.unwrap()), expected);
    }
}

#[test]
fn artin_schreier_polynomials_are_irreducible() {
    for p in [2, 3, 5, 13, 101, 257] {
        let f = PolyRing::new(&small(p)).parse(&format!("x^{p} - x - 1"));
        assert_eq!(check(&small(p), &f.unwrap()), [(p as usize, 1)]);
    }
}

#[test]
fn bad_input_is_refused_and_work_can_be_cancelled() {
    for field in [small(2), small(101)] {
        let (polys, zero) = (PolyRing::new(&field), [field.zero()]);
        assert_eq!(polysolve::factor(&field, &zero), Err(Error::ZeroPolynomial));
        assert_eq!(polysolve::is_irreducible(&field, &zero), Ok(false));
        let long = polys.monomial(field.one(), MAX_FACTOR_DEGREE + 1).unwrap();
        let refusal = Err(Error::TooLargeToFactor(MAX_FACTOR_DEGREE + 1));
        assert_eq!(polysolve::factor_degrees(&field, &long), refusal);

        let mut stop = |progress: Progress| match progress.stage {
            "trying degrees" => Err(Cancelled),
            _ => Ok(()),
        };
        let f = dense(&field, &mut Rng(3), 100);
        assert_eq!(
            polysolve::factor_with(&field, &f, &mut stop),
            Err(Error::Cancelled)
        );
    }
}
