//! The kernels against their portable twins, and the fast methods against the direct ones.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::scan::mix;
use ff_core::internal::words::{bit, bit_len};

use super::bit_product::SHORT_DIGITS;
use super::modulus::Kernels;
use super::modulus::{PackedModulus, monomial, xor_shifted};
use super::{BitModulus, BitPoly, cantor};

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
    let mut long = residues(128, count + 9, 3);
    let (left, right) = (long.clone(), residues(128, count.min(SHORT_DIGITS), 4));
    modulus.add_multiple(&mut long, &left[count..], a[0]);
    for first in [0, 1, count] {
        let (out, a, b) = (
            long.as_chunks_mut().0,
            left.as_chunks().0,
            right.as_chunks().0,
        );
        (modulus.kernels.add_columns)(modulus, out, a, b, first);
    }
    [a, product, long].concat()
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

fn product_by_bits(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for i in (0..bit_len(a)).filter(|&i| bit(a, i)) {
        xor_shifted(&mut product, b, i);
    }
    product
}

fn remainder_by_bits(mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    let b_bits = bit_len(b);
    for shift in (0..(bit_len(&a) + 1).saturating_sub(b_bits)).rev() {
        if bit(&a, shift + b_bits - 1) {
            xor_shifted(&mut a, b, shift);
        }
    }
    a
}

/// A polynomial of at most `bits` bits.
fn scattered(bits: usize, seed: u64) -> Vec<u64> {
    residues(bits, 2, seed).split_off(bits.div_ceil(64))
}

#[test]
fn packed_products_modulo_f_equal_those_bit_by_bit() {
    for degree in [
        1, 2, 63, 64, 65, 127, 128, 129, 1000, 2048, 2049, 4200, 8500,
    ] {
        for tail_bits in [1, degree / 2 + 1, degree] {
            let mut f = monomial(degree);
            xor_shifted(&mut f, &scattered(tail_bits, 0), 0);
            let modulus = BitModulus::new(&BitPoly::new(f.clone()), &mut ()).unwrap();
            let expected = |wide| BitPoly::new(remainder_by_bits(wide, &f));
            let (a, b) = (residues(degree, 1, 0), scattered(tail_bits, 1));
            let [x, y] = [&a, &b].map(|words| BitPoly::new(words.clone()));
            assert_eq!(modulus.mul(&x, &y), expected(product_by_bits(&a, &b)));
            assert_eq!(modulus.square(&y), expected(product_by_bits(&b, &b)));
            let long = scattered(3 * degree + 70, 2);
            assert_eq!(modulus.reduce(&BitPoly::new(long.clone())), expected(long));
        }
    }
}

#[test]
fn packed_quotients_and_gcds_equal_those_bit_by_bit() {
    let sizes = [1, 2, 63, 64, 65, 128, 129, 191, 700];
    for (seed, common_bits) in (0..).zip([1, 3, 64, 130]) {
        let mut common = scattered(common_bits, seed);
        common[0] |= 1;
        for (a_bits, b_bits) in sizes.iter().flat_map(|&a| sizes.map(|b| (a, b))) {
            let mut a = product_by_bits(&common, &scattered(a_bits, seed + 10));
            let mut b = product_by_bits(&common, &scattered(b_bits, seed + 20));
            let [x, y] = [&a, &b].map(|words| BitPoly::new(words.clone()));
            if bit_len(&b) > 0 {
                let rest = BitPoly::new(remainder_by_bits(a.clone(), &b));
                assert_eq!(x.div_rem(&y, &mut ()).unwrap()[1], rest);
                let multiple = BitPoly::new(product_by_bits(&a, &b)).plus(&rest);
                assert_eq!(multiple.div_rem(&y, &mut ()).unwrap(), [x.clone(), rest]);
            }
            while bit_len(&b) > 0 {
                (b, a) = (remainder_by_bits(a, &b), b);
            }
            assert_eq!(x.gcd(&y, &mut ()).unwrap(), BitPoly::new(a));
        }
    }
}
