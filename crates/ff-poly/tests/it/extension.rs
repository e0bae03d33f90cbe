//! Extension fields: the field laws, their moduli, and misuse.

use ff_core::internal::{laws, scan};
use ff_core::{
    BigPrimeField, Cancelled, Field, Integer, PrimeField, PrimeField32, PrimeField64, Ring,
};
use ff_poly::{
    BinaryField, Error, ExtensionField, FixedBinaryField, FixedExtensionField,
    MAX_EXTENSION_DEGREE, Poly, PolyRing,
};

fn prime(p: u64) -> PrimeField64 {
    PrimeField64::new(p).unwrap()
}

fn numbers<F: Ring>(base: &F, modulus: &[F::Elem]) -> Vec<Integer> {
    modulus.iter().map(|c| base.to_integer(c)).collect()
}

fn bits(modulus: &Integer) -> Vec<Integer> {
    let words = modulus.to_words();
    (0..modulus.bits())
        .map(|i| (words[i / 64] >> (i % 64) & 1).into())
        .collect()
}

/// The first irreducible of a fixed sequence of dense polynomials.
fn dense<F: Field<Prime = F>>(base: &F, k: u64) -> ExtensionField<F> {
    let candidate = |seed: u64| {
        let tail = (0..k).map(|i| scan::scattered(base, seed * k + i));
        ExtensionField::new(base, &tail.chain([base.one()]).collect::<Vec<_>>()).ok()
    };
    (0..).find_map(candidate).unwrap()
}

fn dense_binary(k: usize) -> BinaryField {
    let candidate = |seed: u64| {
        let mut words: Vec<_> = (0..=k as u64 / 64)
            .map(|i| scan::mix(seed << 8 | i))
            .collect();
        words[k / 64] = (words[k / 64] | 1 << 63) >> (63 - k % 64);
        BinaryField::new(Integer::from_words(&words)).ok()
    };
    (0..).find_map(candidate).unwrap()
}

#[test]
fn laws_over_word_sized_primes() {
    for (p, k) in [
        (2, 1),
        (7, 1),
        (2, 2),
        (2, 5),
        (3, 2),
        (5, 2),
        (7, 3),
        (3, 13),
        (65537, 6),
        (u64::MAX - 58, 5),
    ] {
        let base = prime(p);
        for field in [
            ExtensionField::of_degree(&base, k).unwrap(),
            dense(&base, k as u64),
        ] {
            laws::check_field(&field, &numbers(&base, field.modulus()));
        }
    }
    let base = PrimeField32::new(2013265921).unwrap();
    let modulus = [-11, 0, 0, 0, 1].map(|c| base.from_i64(c));
    let field = FixedExtensionField::<_, 4>::new(&base, &modulus).unwrap();
    laws::check_field(&field, &numbers(&base, &modulus));
}

#[test]
fn laws_over_large_primes() {
    let base = PrimeField::<2>::new(i128::MAX).unwrap();
    let small = (-9..=9).flat_map(|c| [0, 1, -3].map(|b| [c, b, 1].map(|c| base.from_i64(c))));
    for field in small
        .filter_map(|modulus| FixedExtensionField::<_, 2>::new(&base, &modulus).ok())
        .step_by(3)
    {
        laws::check_field(&field, &numbers(&base, field.modulus()));
    }
    let base = BigPrimeField::new(i128::MAX).unwrap();
    for field in [dense(&base, 2), dense(&base, 3)] {
        laws::check_field(&field, &numbers(&base, field.modulus()));
    }
}

/// Past the cut-offs the oracle is too slow, so the polynomial ring stands in for it.
#[test]
fn large_degrees_agree_with_polynomial_arithmetic() {
    let base = prime(5);
    let polys = PolyRing::new(&base);
    for field in [
        dense(&base, 40),
        dense(&base, 130),
        ExtensionField::of_degree(&base, 130).unwrap(),
    ] {
        let poly = |a: &_| {
            Poly::new(
                &base,
                (0..field.degree())
                    .map(|i| field.coordinate(a, i))
                    .collect(),
            )
        };
        let modulus = polys
            .modulus(&Poly::new(&base, field.modulus().to_vec()))
            .unwrap();
        let [a, b] = [1, 2].map(|i| scan::scattered(&field, i));
        assert_eq!(poly(&field.mul(&a, &b)), modulus.mul(&poly(&a), &poly(&b)));
        assert_eq!(poly(&field.square(&a)), modulus.square(&poly(&a)));
        assert_eq!(
            poly(&field.frobenius(&a, 11)),
            modulus.pow(&poly(&a), &[5u64.pow(11)])
        );
        let exponent = [1, 2, 3, 4].map(scan::mix);
        assert_eq!(
            poly(&field.pow(&a, &exponent)),
            modulus.pow(&poly(&a), &exponent)
        );
        assert!(field.is_one(&field.mul(&a, &field.inv(&a).unwrap())));
    }
}

#[test]
fn products_in_lanes_of_sixteen_bits_at_their_edges() {
    laws::on_both_kernels(check_sixteen_bit_lanes);
}

fn check_sixteen_bit_lanes() {
    for (p, k) in [
        (2, 33),
        (3, 11),
        (3, 12),
        (3, 256),
        (73, 12),
        (79, 12),
        (31, 72),
    ] {
        let field = ExtensionField::of_degree(&prime(p), k).unwrap();
        let (base, polys) = (field.prime_field(), PolyRing::new(field.prime_field()));
        let modulus = polys
            .modulus(&Poly::new(base, field.modulus().to_vec()))
            .unwrap();
        let poly = |a: &_| Poly::new(base, (0..k).map(|i| field.coordinate(a, i)).collect());
        // One of these has the largest stored word in every coordinate.
        let constants = (1..p).map(|c| field.from_coordinates(&vec![base.from_u64(c); k]));
        for a in constants.chain([scan::scattered(&field, 1)]) {
            let pair = [a.clone(), scan::scattered(&field, 2)];
            let [square, product] = pair.each_ref().map(|b| modulus.mul(&poly(&a), &poly(b)));
            assert_eq!(poly(&field.square(&a)), square);
            let sum = field.dot(&[a.clone(), a], &pair);
            assert_eq!(poly(&sum), polys.add(&square, &product));
        }
    }
}

#[test]
fn laws_in_characteristic_two() {
    for k in [1, 2, 8, 63, 64, 65, 128, 163] {
        for field in [BinaryField::of_degree(k).unwrap(), dense_binary(k)] {
            laws::check_field(&field, &bits(&field.modulus()));
        }
    }
    let field = dense_binary(283);
    laws::check_field(&field, &bits(&field.modulus()));
    let field = FixedBinaryField::<1>::new(dense_binary(40).modulus()).unwrap();
    laws::check_field(&field, &bits(&field.modulus()));
    let field = FixedBinaryField::<2>::of_degree(127).unwrap();
    laws::check_field(&field, &bits(&field.modulus()));
}

fn check_products<F: Field>(field: &F, lengths: &[(u64, u64)]) {
    let polys = PolyRing::new(field);
    let poly = |start: u64, len| {
        Poly::new(
            field,
            (start..start + len)
                .map(|i| scan::scattered(field, i))
                .collect(),
        )
    };
    for &(a, b) in lengths {
        let (a, b) = (poly(0, a), poly(9999, b));
        let mut expected = vec![field.zero(); a.coeffs().len() + b.coeffs().len()];
        for (i, c) in a.coeffs().iter().enumerate() {
            field.add_scaled_slice(&mut expected[i..], b.coeffs(), c);
        }
        assert_eq!(polys.mul(&a, &b), Poly::new(field, expected));
        assert_eq!(polys.square(&a), polys.mul(&a, &a.clone()));
    }
}

#[test]
fn polynomial_products_over_extensions() {
    let lengths = [
        (1, 1),
        (5, 9),
        (17, 17),
        (33, 18),
        (35, 70),
        (19, 200),
        (129, 65),
        (257, 300),
    ];
    check_products(&FixedBinaryField::<1>::of_degree(64).unwrap(), &lengths);
    check_products(
        &FixedBinaryField::<1>::of_degree(8).unwrap(),
        &[(2000, 2090)],
    );
    for k in [3, 100, 300, 1100] {
        check_products(&BinaryField::of_degree(k).unwrap(), &lengths[..7]);
    }
    check_products(&dense(&prime(65537), 3), &lengths);
}

/// Gauss's formula gives these counts of monic irreducible polynomials.
#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (k, count) in [(1, 2), (2, 1), (3, 2), (4, 3), (6, 9), (9, 56), (12, 335)] {
        assert_eq!(
            (1u32 << k..2 << k)
                .filter(|&f| BinaryField::new(f).is_ok())
                .count(),
            count
        );
    }
    for (p, k, count) in [
        (2, 2, 1),
        (2, 10, 99),
        (3, 6, 116),
        (5, 4, 150),
        (7, 3, 112),
        (13, 2, 78),
    ] {
        let base = prime(p);
        let monic = |number: u64| {
            (0..=k)
                .map(|i| base.from_u64(number / p.pow(i)))
                .collect::<Vec<_>>()
        };
        let accepted =
            (p.pow(k)..2 * p.pow(k)).filter(|&f| ExtensionField::new(&base, &monic(f)).is_ok());
        assert_eq!(accepted.count(), count);
    }
}

#[test]
fn a_modulus_with_only_large_factors_is_refused() {
    for (p, degrees) in [(2, [40, 40]), (2, [37, 43]), (3, [30, 30]), (3, [29, 31])] {
        let base = prime(p);
        let first = ExtensionField::of_degree(&base, degrees[0]).unwrap();
        let [a, b] = [first, dense(&base, degrees[1] as u64)]
            .map(|f| Poly::new(&base, f.modulus().to_vec()));
        let product = PolyRing::new(&base).mul(&a, &b).into_coeffs();
        assert_eq!(
            ExtensionField::new(&base, &product).err(),
            Some(Error::ReducibleModulus)
        );
        if p == 2 {
            let packed = product
                .iter()
                .rev()
                .fold(0, |bits: u128, c| 2 * bits + u128::from(base.is_one(c)));
            assert_eq!(
                BinaryField::new(packed).err(),
                Some(Error::ReducibleModulus)
            );
        }
    }
}

#[test]
fn default_moduli_are_the_documented_ones() {
    let binary = |k| BinaryField::of_degree(k).unwrap().modulus();
    assert_eq!([binary(1), binary(8)], [2.into(), 0x11b.into()]);
    assert_eq!(binary(128), Integer::from_words(&[0x87, 0, 1]));
    let cases: [(u64, &[u64]); 5] = [
        (7, &[0, 1]),
        (7, &[1, 0, 1]),
        (5, &[1, 1, 1]),
        (13, &[2, 0, 1]),
        (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    ];
    for (p, expected) in cases {
        let field = ExtensionField::of_degree(&prime(p), expected.len() - 1).unwrap();
        assert!(
            field
                .modulus()
                .iter()
                .cloned()
                .eq(expected.iter().map(|&c| prime(p).from_u64(c)))
        );
    }
}

#[test]
fn bad_degrees_and_cancellation() {
    let base = prime(7);
    for degree in [0, MAX_EXTENSION_DEGREE + 1, usize::MAX] {
        assert_eq!(
            ExtensionField::of_degree(&base, degree).err(),
            Some(Error::ExtensionDegree(degree))
        );
        assert_eq!(
            BinaryField::of_degree(degree).err(),
            Some(Error::ExtensionDegree(degree))
        );
    }
    assert_eq!(
        ExtensionField::new(&base, &[]).err(),
        Some(Error::ExtensionDegree(0))
    );
    let too_large = ExtensionField::of_degree(&prime(u64::MAX - 58), 5000);
    assert_eq!(too_large.err(), Some(Error::ExtensionTooLarge(320_000)));
    assert_eq!(
        FixedExtensionField::<_, 2>::of_degree(&base, 3).err(),
        Some(Error::FixedDegreeMismatch(3))
    );
    assert_eq!(
        FixedBinaryField::<2>::of_degree(64).err(),
        Some(Error::FixedDegreeMismatch(64))
    );
    assert_eq!(BinaryField::new(-7).err(), Some(Error::ForeignElement));
    assert_eq!(
        ExtensionField::of_degree_with(&base, 500, &mut |_| Err(Cancelled)).err(),
        Some(Error::Cancelled)
    );
    assert_eq!(
        BinaryField::of_degree_with(9000, &mut |_| Err(Cancelled)).err(),
        Some(Error::Cancelled)
    );
}

fn check_foreign<F: Field>(field: &F, other: &F) {
    let a = other.sub(&scan::scattered(other, 1), &other.one());
    assert!(!field.contains(&a));
    let run = [a.clone(), field.one(), a.clone()];
    let _ = [
        field.mul(&a, &a),
        field.add(&a, &a),
        field.square(&a),
        field.dot(&run, &run),
        field.pow(&a, &[!0; 3]),
    ];
    let _ = (
        field.inv(&a),
        field.norm(&a),
        field.trace(&a),
        field.frobenius(&a, 1),
        field.to_integer(&a),
    );
    let poly = Poly::new(field, vec![a; 300]);
    let _ = PolyRing::new(field).mul(&poly, &poly.clone());
}

#[test]
fn foreign_elements_are_noticed_and_never_panic() {
    let [small, large] = [2, 9].map(|k| ExtensionField::of_degree(&prime(7), k).unwrap());
    check_foreign(&small, &large);
    check_foreign(&large, &small);
    let [tiny, small, large] = [5, 60, 400].map(|k| BinaryField::of_degree(k).unwrap());
    check_foreign(&tiny, &small);
    check_foreign(&small, &large);
    check_foreign(&large, &small);
}
