//! Answers that owe nothing to the solver.

use polysolve::ff_core::{Field, Integer, Ring};
use polysolve::ff_poly::{Poly, PolyRing};

pub type Roots<F> = Vec<(<F as Ring>::Elem, usize)>;

pub fn integer(text: &str) -> Integer {
    text.parse().unwrap()
}

/// A seeded xorshift generator.
pub struct Rng(pub u64);

impl Rng {
    pub fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0.wrapping_mul(0x2545_f491_4f6c_dd1d).rotate_left(32)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    pub fn element<F: Field>(&mut self, field: &F) -> F::Elem {
        let (top, low) = field.order().split_last().unwrap();
        loop {
            let mut number: Vec<u64> = low.iter().map(|_| self.word()).collect();
            number.push(self.word() >> top.leading_zeros());
            if let Some(element) = field.from_words(&number) {
                return element;
            }
        }
    }

    pub fn elements<F: Field>(&mut self, field: &F, count: usize) -> Vec<F::Elem> {
        (0..count).map(|_| self.element(field)).collect()
    }

    /// A polynomial of degree 2 with no root.
    pub fn irreducible<F: Field>(&mut self, field: &F) -> Poly<F::Elem> {
        loop {
            let (b, c) = (self.element(field), self.element(field));
            let is_irreducible = if field.characteristic() == [2] {
                let ratio = field
                    .inv(&field.square(&b))
                    .map(|inverse| field.mul(&c, &inverse));
                ratio.is_some_and(|ratio| field.prime_field().is_one(&field.trace(&ratio)))
            } else {
                field.legendre(&field.sub(&field.square(&b), &field.double(&field.double(&c)))) < 0
            };
            if is_irreducible {
                return Poly::new(field, vec![c, b, field.one()]);
            }
        }
    }
}

pub fn all_elements<F: Field>(field: &F) -> Vec<F::Elem> {
    (0..)
        .map_while(|number| field.from_words(&[number]))
        .collect()
}

/// Divides by x - a for each element a, for as long as that leaves no remainder.
pub fn brute_force<F: Field>(field: &F, coeffs: &[F::Elem]) -> Roots<F> {
    let multiplicity = |a: &F::Elem| {
        let mut rest = coeffs.to_vec();
        let divides = |&i: &usize| {
            for j in (i..rest.len() - 1).rev() {
                rest[j] = field.add(&rest[j], &field.mul(&rest[j + 1], a));
            }
            field.is_zero(&rest[i])
        };
        (0..coeffs.len()).take_while(divides).count()
    };
    let weighed = all_elements(field)
        .into_iter()
        .map(|a| (a.clone(), multiplicity(&a)));
    weighed
        .filter(|&(_, multiplicity)| multiplicity > 0)
        .collect()
}

/// Sorts `roots` and counts the repeats.
pub fn tally<F: Field>(field: &F, roots: &[F::Elem]) -> Roots<F> {
    let mut sorted = roots.to_vec();
    sorted.sort_by_cached_key(|root| field.to_integer(root));
    sorted
        .chunk_by(|a, b| a == b)
        .map(|run| (run[0].clone(), run.len()))
        .collect()
}

/// A multiple of the product of x - a over `roots`, and of some irreducible quadratics.
pub fn plant<F: Field>(field: &F, roots: &[F::Elem], quadratics: usize) -> Poly<F::Elem> {
    let (polys, mut rng) = (PolyRing::new(field), Rng(roots.len() as u64 + 77));
    let mut factors: Vec<_> = (0..quadratics).map(|_| rng.irreducible(field)).collect();
    factors.push(polys.from_roots(roots));
    let scale = Some(rng.element(field)).filter(|c| !field.is_zero(c));
    polys.scale(
        &polys.product(&factors),
        &scale.unwrap_or_else(|| field.one()),
    )
}

/// Checks every function of the method `auto`.
#[track_caller]
pub fn check<F: Field>(field: &F, poly: &[F::Elem], expected: &Roots<F>) {
    let case = format!("degree {} over q = {:?}", poly.len() - 1, field.order());
    assert!(
        polysolve::roots(field, poly).unwrap() == *expected,
        "roots, {case}"
    );
    if poly.len() < 64 && field.order().len() == 1 {
        let general = polysolve::internal::general_roots(field, poly).unwrap();
        assert!(general == *expected, "the general method, {case}");
    }
    assert_eq!(polysolve::count(field, poly), Ok(expected.len()), "{case}");
    let least = expected.first().map(|(root, _)| root.clone());
    assert_eq!(polysolve::root(field, poly), Ok(least), "{case}");
    match polysolve::any_root(field, poly).unwrap() {
        Some(any) => assert!(expected.iter().any(|(root, _)| *root == any), "{case}"),
        None => assert!(expected.is_empty(), "{case}"),
    }
}

#[track_caller]
pub fn check_planted<F: Field>(field: &F, roots: &[F::Elem], quadratics: usize) {
    check(
        field,
        plant(field, roots, quadratics).coeffs(),
        &tally(field, roots),
    );
}
