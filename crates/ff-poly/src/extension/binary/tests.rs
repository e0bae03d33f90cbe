//! The kernels against their portable twins, and the transform against the direct product.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::scan::mix;

use super::cantor;
use super::modulus::Kernels;
use super::modulus::{PackedModulus, monomial};

/// `count` residues, the first with every bit set.
fn residues(degree: usize, count: usize, seed: u64) -> Vec<u64> {
    let n = degree.div_ceil(64);
    let word = |i: usize| {
        if i < n {
            u64::MAX
        } else {
            mix(seed << 32 | i as u64)
        }
    };
    (0..count * n)
        .map(|i| {
            if i % n == n - 1 {
                word(i) >> (64 * n - degree)
            } else {
                word(i)
            }
        })
        .collect()
}

/// A sparse polynomial and a dense one. The kernels do not need them to be irreducible.
fn moduli(degree: usize) -> [PackedModulus; 2] {
    [&[1][..], &residues(degree, 2, 0)[degree.div_ceil(64)..]].map(|tail| {
        let mut polynomial = monomial(degree);
        super::modulus::xor(&mut polynomial, tail);
        PackedModulus::new(&polynomial)
    })
}

fn every_operation(modulus: &PackedModulus, count: usize) -> Vec<u64> {
    let n = modulus.len();
    let [mut a, b] = [1, 2].map(|seed| residues(modulus.degree, count, seed));
    modulus.multiply(&mut a, &b);
    modulus.add_scaled(&mut a, &b, &b[..n]);
    modulus.square(&mut a, 3);
    modulus.scale(&mut a, &b[..n]);
    modulus.add_twiddled(&mut a, &b, n << (count % 4));
    let mut wide = vec![1; 2 * n * (2 * count - 1)];
    (modulus.kernels.schoolbook)(modulus, &mut wide, &a, &b);
    modulus.add_products(&mut wide[..2 * n], &a, &b);
    let mut product = vec![0; wide.len() / 2];
    modulus.reduce(&mut product, &wide);
    [a, product].concat()
}

#[test]
fn tuned_kernels_equal_the_portable_ones() {
    for degree in [
        1, 2, 31, 63, 64, 65, 127, 128, 129, 192, 233, 256, 257, 1100,
    ] {
        for (tuned, mut portable) in moduli(degree).into_iter().zip(moduli(degree)) {
            portable.kernels = Kernels::portable::<0>();
            for count in (1..20).chain([35]).take(if degree > 128 { 4 } else { 20 }) {
                assert_eq!(
                    every_operation(&tuned, count),
                    every_operation(&portable, count)
                );
            }
        }
    }
}

#[test]
fn the_transform_equals_the_direct_product() {
    for degree in [1, 8, 32, 33, 64, 96, 163] {
        let [modulus, _] = moduli(degree);
        for (a, b) in [(1, 1), (2, 1), (3, 6), (17, 16), (100, 411)] {
            let [mut direct, mut fast] = [0; 2].map(|_| vec![0; 2 * modulus.len() * (a + b - 1)]);
            let (a, b) = (residues(degree, a, 1), residues(degree, b, 2));
            (modulus.kernels.schoolbook)(&modulus, &mut direct, &a, &b);
            cantor::add_product(&modulus, &mut fast, &a, &b);
            assert_eq!(fast, direct);
        }
    }
}
