//! The kernels for small degrees, and traces by composition.

use polysolve::ff_core::internal::laws::on_both_kernels;
use polysolve::ff_core::{Field, Integer, PrimeField32, PrimeField64, Ring};
use polysolve::ff_poly::{BinaryField, ExtensionField, Poly};
use polysolve::{Error, internal::general_roots};

use crate::oracle::{Rng, brute_force, check_planted, plant, tally};

/// Planted roots, some repeated and some with other factors; then dense polynomials.
fn planted_and_dense<F: Field>(field: &F, degrees: &[usize]) {
    let rng = &mut Rng(field.order()[0] | 1 << 40);
    for (round, &degree) in degrees.iter().cycle().take(4 * degrees.len()).enumerate() {
        let (mut roots, kind) = (rng.elements(field, degree), round / degrees.len());
        if kind % 2 == 1 {
            roots.extend_from_within(..degree / 3);
            roots.extend_from_within(..1);
        }
        let f = plant(field, &roots, kind / 2);
        assert_eq!(
            polysolve::roots(field, &f),
            Ok(tally(field, &roots)),
            "{field:?}"
        );
        let dense = [rng.elements(field, degree.min(9)), vec![field.one()]].concat();
        assert_eq!(
            polysolve::roots(field, &dense),
            general_roots(field, &dense)
        );
    }
}

const DEGREES: [usize; 12] = [1, 2, 3, 4, 4, 5, 6, 7, 8, 15, 22, 32];

/// Fields whose modulus is not the default. The last is the first irreducible one from a dense start.
fn other_binary_fields() -> impl Iterator<Item = BinaryField> {
    let dense = (0x1_42f0_e1eb_a9ea_3693_u128..).flat_map(BinaryField::new);
    let sparse = [0x11d, 0x201b].into_iter().flat_map(BinaryField::new);
    sparse.chain(dense.take(1))
}

#[test]
fn binary_fields_of_one_word() {
    on_both_kernels(|| {
        for k in [1, 2, 3, 4, 8, 9, 16, 17, 32, 63, 64] {
            planted_and_dense(&BinaryField::of_degree(k).unwrap(), &DEGREES[..9 + k % 2]);
        }
        other_binary_fields().for_each(|field| planted_and_dense(&field, &[2, 7, 50]));
    });
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_every_binary_field_of_one_word() {
    on_both_kernels(|| {
        for k in 1..=64 {
            planted_and_dense(&BinaryField::of_degree(k).unwrap(), &DEGREES);
        }
        other_binary_fields().for_each(|field| planted_and_dense(&field, &[70, 190, 256]));
    });
}

#[test]
fn the_binary_formulas_agree_with_brute_force() {
    for k in 2..=4 {
        let field = BinaryField::of_degree(k).unwrap();
        // All of degree at most 4, in the larger fields with a stride.
        for number in (1..1_u64 << (5 * k)).step_by([1, 11, 347][k - 2]) {
            let digit = |i| field.from_words(&[(number >> (i * k)) % (1 << k)]);
            let f = Poly::new(&field, (0..5).flat_map(digit).collect());
            let expected = brute_force(&field, f.coeffs());
            assert_eq!(polysolve::roots(&field, &f), Ok(expected), "{f:?}");
        }
    }
}

#[test]
fn primes_at_the_edges_of_each_kernel() {
    for p in [
        3,
        5,
        7,
        31,
        257,
        65537,
        (1 << 30) - 35,
        (1 << 30) + 3,
        i32::MAX,
    ] {
        planted_and_dense(&PrimeField32::new(p).unwrap(), &DEGREES);
    }
    let edges = [58, 59, 60, 61, 62, 63, 64].map(|bits| u64::MAX >> (64 - bits));
    for edge in edges {
        let field = (0..=edge).rev().find_map(|p| PrimeField64::new(p).ok());
        planted_and_dense(&field.unwrap(), &DEGREES);
    }
}

#[test]
fn roots_that_the_first_shifts_cannot_part() {
    // -c is a root for each shift c.
    let field = PrimeField64::new(1_000_003).unwrap();
    let roots: Vec<_> = (1..=32).map(|c| field.from_i64(-c)).collect();
    check_planted(&field, &roots, 0);
}

#[test]
fn one_polynomial_modulo_many_primes() {
    let coeffs = ["-2^70", "3", "0", "-7", "2^64+1", "30"].map(|c| c.parse::<Integer>().unwrap());
    let fields = || (0..300).flat_map(PrimeField64::new);
    for (field, roots) in fields().zip(polysolve::roots_modulo_primes(fields(), coeffs.clone())) {
        let mut f: Vec<_> = coeffs.iter().flat_map(|c| field.from_integer(c)).collect();
        while f.pop_if(|c| field.is_zero(c)).is_some() {}
        let expected = brute_force(&field, &f).into_iter();
        assert_eq!(
            roots,
            Ok(expected.map(|(x, m)| (field.to_u64(&x), m)).collect())
        );
        assert_eq!(PrimeField64::assume_prime(field.order()[0]), Ok(field));
    }
    let mut zero = polysolve::roots_modulo_primes(PrimeField64::new(3), [6, 3]);
    assert_eq!(zero.next(), Some(Err(Error::ZeroPolynomial)));
    assert!(
        [0, 1, 4]
            .iter()
            .all(|&p| PrimeField64::assume_prime(p).is_err())
    );
}

#[test]
fn traces_by_composition() {
    let rng = &mut Rng(11);
    let binary = BinaryField::of_degree(283).unwrap();
    check_planted(&binary, &rng.elements(&binary, 5), 2);
    // The last is too long for a table of p-th powers.
    for (p, k, roots) in [(3, 97, 4), (7, 33, 4), (3, 32, 26)] {
        let field = ExtensionField::of_degree(&PrimeField32::new(p).unwrap(), k).unwrap();
        check_planted(&field, &rng.elements(&field, roots), 1);
    }
}
