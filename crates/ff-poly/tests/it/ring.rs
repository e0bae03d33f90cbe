//! Interpolation, resultants and inverses.

use ff_poly::ff_core::{Field, PrimeField32, PrimeField64, Ring};
use ff_poly::{Error, Poly, PolyRing};

use crate::naive::{self, Source};

/// By the definition's recurrence, with true division.
fn resultant<F: Field>(field: &F, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> F::Elem {
    let (mut a, mut b, mut value) = (a.clone(), b.clone(), field.one());
    while let (Some(m), Some(n), Some(lead)) = (a.degree(), b.degree(), b.leading()) {
        if n == 0 {
            return field.mul(&value, &field.pow(lead, &[m as u64]));
        }
        let rest = naive::rem(field, &a, &b).unwrap();
        let fall = m - rest.degree().unwrap_or(0);
        value = field.mul(&value, &field.pow(lead, &[fall as u64]));
        if m * n % 2 == 1 {
            value = field.neg(&value);
        }
        (a, b) = (b, rest);
    }
    field.zero()
}

fn resultants_and_inverses<F: Field>(field: &F, long: usize) {
    let (polys, mut source) = (PolyRing::new(field), Source::new(field));
    let short = (0..8).flat_map(|m| (0..8).map(move |n| (m, n)));
    for (m, n) in short.chain([(long, long), (long + 1, long + 40), (long + 2, long - 1)]) {
        let (a, b) = (source.poly(m), source.poly(n));
        let expected = resultant(field, &a, &b);
        assert_eq!(polys.resultant(&a, &b), expected, "{m}, {n}");
        if b.degree() > Some(0) {
            let modulus = polys.modulus(&b).unwrap();
            let product = modulus.inv(&a).map(|inverse| modulus.mul(&a, &inverse));
            assert_eq!(product, (!field.is_zero(&expected)).then(|| polys.one()));
        }
    }
}

#[test]
fn resultants_and_inverses_agree_with_euclid() {
    resultants_and_inverses(&PrimeField32::new(3).unwrap(), 1100);
    resultants_and_inverses(&PrimeField64::new(7).unwrap(), 800);
    resultants_and_inverses(&PrimeField64::new(u64::MAX - 58).unwrap(), 800);
}

#[test]
fn a_resultant_is_a_product_over_roots() {
    let field = PrimeField64::new(1_000_003).unwrap();
    let (polys, b) = (PolyRing::new(&field), Source::new(&field).poly(10));
    let roots = [3, 5, 8].map(|n| field.from_u64(n));
    let values = polys.eval_many(&b, &roots);
    let product = values.iter().fold(field.one(), |a, b| field.mul(&a, b));
    assert_eq!(polys.resultant(&polys.from_roots(&roots), &b), product);
}

#[test]
fn interpolation_undoes_evaluation() {
    let field = PrimeField32::new(1009).unwrap();
    let (polys, mut source) = (PolyRing::new(&field), Source::new(&field));
    for len in [0, 1, 2, 3, 17, 500, 1009] {
        let points: Vec<_> = (0..len).map(|i| field.from_u64(7 * i)).collect();
        let f = polys
            .rem(&source.poly(1100), &polys.from_roots(&points))
            .unwrap();
        assert_eq!(
            polys.interpolate(&points, &polys.eval_many(&f, &points)),
            Ok(f)
        );
    }
    let points = [4, 2, 5, 2].map(|n| field.from_u64(n));
    assert_eq!(
        polys.interpolate(&points, &points),
        Err(Error::RepeatedPoint(1))
    );
    assert_eq!(
        polys.interpolate(&points, &[]),
        Err(Error::UnpairedValues(4, 0))
    );
}
