//! The transforms that the other crates use.

use ff_poly::ff_core::{PrimeField64, Ring};
use ff_poly::internal::Transform;
use ff_poly::{Poly, PolyRing};

use crate::naive::{self, Source};

#[test]
fn signed_sums_of_products_wrap_around() {
    for p in [2, 17, 998_244_353, (1 << 61) - 1, u64::MAX - 58] {
        let field = PrimeField64::new(p).unwrap();
        let (polys, mut source) = (PolyRing::new(&field), Source::new(&field));
        for size in [16, 256] {
            let transform = Transform::cyclic(&polys, size - 1);
            let (a, b) = (source.poly(3 * size + 1), source.poly(size));
            let (x, y) = (transform.forward(a.coeffs()), transform.forward(b.coeffs()));
            let mut sum = transform.product(&x, &y);
            transform.sub_product(&mut sum, &x, &x);
            transform.sub(&mut sum, &transform.product(&y, &y));
            transform.add(&mut sum, &transform.product(&y, &x));

            let cycle = polys.sub(&polys.monomial(field.one(), size).unwrap(), &polys.one());
            let expected = naive::mul(&field, &polys.sub(&a, &b), &polys.sub(&b, &a));
            let expected = naive::rem(&field, &expected, &cycle).unwrap();
            assert_eq!(
                Poly::new(&field, transform.inverse(sum, 3..size)).coeffs(),
                &expected.coeffs()[3..]
            );
        }
    }
}

/// 173 is the last prime for which one prime of 30 bits holds such sums of 4096 terms.
#[test]
fn sums_of_four_products_reach_their_bound_in_small_fields() {
    for p in [3, 173, 179] {
        let field = PrimeField64::new(p).unwrap();
        let transform = Transform::cyclic(&PolyRing::new(&field), 4096);
        // One of these is stored as the largest word.
        for c in (1..p).map(|c| field.from_u64(c)) {
            let x = transform.forward(&[c; 4096]);
            let (mut above, mut below) = (transform.forward(&[]), transform.forward(&[]));
            for _ in 0..4 {
                transform.add_product(&mut above, &x, &x);
                transform.sub_product(&mut below, &x, &x);
            }
            let sum = field.mul(&field.square(&c), &field.from_u64(4 * 4096));
            assert!(transform.inverse(above, 5..14) == [sum; 9]);
            assert!(transform.inverse(below, 4089..4096) == [field.neg(&sum); 7]);
        }
    }
}

#[test]
fn a_direct_transform_holds_values_and_takes_graeffe_steps() {
    for p in [
        998_244_353,
        2_013_265_921,
        (63 << 44) + 1,
        (5 << 55) + 1,
        0xffff_ffff_0000_0001u64,
    ] {
        let field = PrimeField64::new(p).unwrap();
        let (polys, mut source) = (PolyRing::new(&field), Source::new(&field));
        for size in [32, 64, 4096] {
            let (transform, mut roots) = (
                Transform::direct(&polys, size).unwrap(),
                source.elements(size),
            );
            let f = polys.from_roots(&roots);
            let spectrum = transform.forward(f.coeffs());
            let exponent = |i: usize| (i.reverse_bits() >> (usize::BITS - size.ilog2())) as u64;
            let points: Vec<_> = (0..size)
                .map(|i| field.pow(&transform.root(), &[exponent(i)]))
                .collect();
            let values = transform.values(spectrum.clone());
            assert!(values == polys.eval_many(&f, &points));

            // With B = A, a step gives 2G beside G.
            let mut odd = transform.forward(&[]);
            transform.odd_values(&spectrum, &f.coeffs()[size..], &mut odd);
            let mut pair = [spectrum.clone(), spectrum];
            transform.graeffe_step(&mut pair, &[odd.clone(), odd]);
            let [single, mut squared] = pair;
            transform.sub(&mut squared, &single);
            transform.scale(&mut squared, &roots[0].clone());
            let scale = roots[0];
            field.square_slice(&mut roots, 1);
            let expected =
                polys.eval_many(&polys.scale(&polys.from_roots(&roots), &scale), &points);
            assert!(transform.values(squared) == expected);
            assert!(
                transform.inverse(transform.from_values(&values), 1..size) == f.coeffs()[1..size]
            );
        }
    }
    assert!(Transform::direct(&PolyRing::new(&PrimeField64::new(257).unwrap()), 512).is_none());
}
