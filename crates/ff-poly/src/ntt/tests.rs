//! Holds each vector kernel equal to the portable one, and that to the definition.

use alloc::vec;
use alloc::vec::Vec;

use super::*;

/// The least and the greatest primes that each kernel is given, with 2^14 dividing p - 1.
const PRIMES: [u64; 10] = [
    65537,
    (65_533 << 14) + 1,
    (65_544 << 14) + 1,
    (131_064 << 14) + 1,
    (3 << 30) + 1,
    (262_131 << 32) + 1,
    (262_158 << 32) + 1,
    (268_435_360 << 32) + 1,
    (268_435_458 << 32) + 1,
    0xffff_ffff_0000_0001,
];

/// The least, the best known and the greatest prime that has a [`Product`].
pub(super) const PRODUCT_PRIMES: [u64; 3] = [(12 << 16) + 1, 998_244_353, (16_380 << 16) + 1];

fn import(ntt: &dyn Ntt, values: &[u64], len: usize) -> Vec<Block> {
    let mut blocks = vec![Block::ZERO; len / ntt.lanes()];
    for (i, &value) in values.iter().enumerate() {
        match ntt.lanes() {
            8 => Block::half_words_mut(&mut blocks)[i] = value as u32,
            _ => Block::words_mut(&mut blocks)[i] = value,
        }
    }
    ntt.pointwise(&mut blocks, Pointwise::Import(ntt.radix()));
    blocks
}

fn export(ntt: &dyn Ntt, mut blocks: Vec<Block>, divisor: u64) -> Vec<u64> {
    let scalar = ntt.scalar();
    ntt.pointwise(
        &mut blocks,
        Pointwise::Export(scalar.inv(scalar.mul(ntt.radix(), divisor))),
    );
    match ntt.lanes() {
        8 => Block::half_words(&blocks)
            .iter()
            .map(|&w| w.into())
            .collect(),
        _ => Block::words(&blocks).to_vec(),
    }
}

/// The first `wanted` values of `a`, and the coefficients of `2a^2 - a` found from that many.
fn run(ntt: &dyn Ntt, a: &[u64], wanted: usize) -> (Vec<u64>, Vec<u64>) {
    let (len, active) = (wanted.next_power_of_two(), wanted / ntt.lanes());
    let mut spectrum = import(ntt, a, len);
    ntt.forward(&mut spectrum, 0, a.len().div_ceil(ntt.lanes()), active);
    let mut result = spectrum.clone();
    for operation in [
        Pointwise::Square,
        Pointwise::AddProduct(&spectrum, &spectrum),
        Pointwise::Sub(&spectrum),
    ] {
        ntt.pointwise(&mut result[..active], operation);
    }
    ntt.inverse(&mut result, active);
    spectrum.truncate(active);
    ntt.zip(&mut spectrum);
    (export(ntt, spectrum, 1), export(ntt, result, len as u64))
}

fn inputs(p: u64, len: usize) -> [Vec<u64>; 4] {
    let mixed = |i: u64| ff_core::internal::scan::mix(i) % p;
    let halves = |i: u64| p / 2 + u64::from(i.count_ones() % 2);
    let indices = || 0..len as u64;
    [
        vec![p - 1; len],
        vec![p / 2; len],
        indices().map(halves).collect(),
        indices().map(mixed).collect(),
    ]
}

fn portable(p: u64) -> Box<dyn Ntt> {
    assert!(ff_core::internal::integers::is_prime_u64(p), "{p}");
    Driver::boxed(Portable(Montgomery::new(p)), Montgomery::new(p))
}

#[test]
fn the_portable_kernel_evaluates_and_interpolates() {
    for p in PRIMES {
        let ntt = portable(p);
        let mul_add = |a: u64, b: u64, c: u64| {
            ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(p)) as u64
        };
        for wanted in (16..=128).step_by(8) {
            let [.., a] = inputs(p, wanted / 2);
            let (values, result) = run(&*ntt, &a, wanted);
            let log_len = wanted.next_power_of_two().ilog2();
            for (i, value) in values.into_iter().enumerate() {
                let exponent = i.reverse_bits() >> (usize::BITS - log_len);
                let point = (0..exponent).fold(1, |x, _| mul_add(x, ntt.root(log_len), 0));
                assert_eq!(value, a.iter().rfold(0, |sum, &c| mul_add(sum, point, c)));
            }
            let mut expected: Vec<_> = a.iter().map(|&c| mul_add(c, p - 1, 0)).collect();
            expected.resize(wanted, 0);
            for (i, j) in (0..a.len()).flat_map(|i| (0..a.len()).map(move |j| (i, j))) {
                expected[i + j] = mul_add(mul_add(a[i], 2, 0), a[j], expected[i + j]);
            }
            assert_eq!(result[..wanted], expected, "{p} {wanted}");
        }
    }
}

#[test]
fn every_kernel_equals_the_portable_one() {
    for p in PRIMES {
        let (tuned, twin) = (for_prime(p).unwrap(), portable(p));
        for wanted in [16, 32, 48, 64, 80, 112, 1024, 2048, 2304, 4096, 7680, 16384] {
            for a in inputs(p, wanted / 2).into_iter().chain(inputs(p, wanted)) {
                assert!(
                    run(&*tuned, &a, wanted) == run(&*twin, &a, wanted),
                    "{p} {wanted}"
                );
            }
        }
    }
}

/// `7ab` modulo `x^size - 1`, by the portable kernel.
fn cyclic_product(ntt: &dyn Ntt, operands: [&[u64]; 2], size: usize) -> Vec<u64> {
    let [mut a, b] = operands.map(|terms| {
        let mut blocks = import(ntt, terms, size);
        ntt.forward(&mut blocks, 0, size / 4, size / 4);
        blocks
    });
    ntt.pointwise(&mut a, Pointwise::Mul(&b));
    ntt.pointwise(&mut a, Pointwise::Scale(7));
    ntt.inverse(&mut a, size / 4);
    export(ntt, a, size as u64)
}

#[test]
fn whole_products_equal_the_portable_kernel() {
    for p in PRODUCT_PRIMES {
        let (Some(tuned), twin) = (product_for_prime(Montgomery::new(p)), portable(p)) else {
            assert!(for_prime(p).unwrap().lanes() < 8);
            return;
        };
        // The last sizes are served by the table of a longer one.
        for size in [1024, 2048, 1 << 16, 8192, 1024] {
            let half = size / 2;
            let shapes = [
                [half, half],
                [half + 1, half + 1],
                [size, 77],
                [half - 37, half / 2 + 3],
            ];
            for (i, lengths) in shapes.into_iter().enumerate() {
                // Long products take one kind of input for each shape.
                for kind in (0..4).filter(|&kind| size < 8192 || kind == i) {
                    let [a, b] = lengths.map(|len| inputs(p, len));
                    let (a, b) = (&a[kind], &b[if i == 0 { kind } else { 3 }]);
                    let mut expected = cyclic_product(&*twin, [a, b], size);
                    expected.truncate(a.len() + b.len() - 1);
                    let [x, y] =
                        [a, b].map(|terms| Vec::from_iter(terms.iter().map(|&c| c as u32)));
                    let room = &mut vec![Block([u64::MAX; 4]); tuned.room(size)];
                    let found = tuned.multiply([&x, if x == y { &x } else { &y }], 7, size, room);
                    assert!(
                        found.into_iter().map(u64::from).eq(expected),
                        "{p} {size} {i} {kind}"
                    );
                }
            }
        }
    }
}
