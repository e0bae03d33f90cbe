//! F_{2^k} up to k = 64 on bare words, for algorithms that inline every product.
#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use ff_core::internal::scan;
use ff_core::{Field, Ring};

use super::FixedBinaryField;
use super::carryless::{Carryless, Portable};
use super::modulus::PackedModulus;

/// Up to this degree every inverse is in a table, of 128 KiB at most.
const LISTED_INVERSES: usize = 16;
/// From this length on, a sum of products is handed to the vector kernel.
const VECTOR_DOT: usize = 24;

/// Work that is compiled once for each multiplier. `run` and all that it calls should be inlined.
pub trait WordJob {
    /// The result.
    type Output;

    /// Does the work.
    fn run<C: Carryless>(self, words: Words<'_, C>) -> Self::Output;
}

/// What one field keeps for [`Words`]. Its words are in Montgomery's form: a stands for a / z^64.
pub struct WordTables {
    modulus: PackedModulus,
    #[cfg_attr(
        not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon")
        )),
        expect(dead_code)
    )]
    has_clmul: bool,
    /// 1 / f modulo z^64.
    inverse: u64,
    /// z^64 and z^128 modulo f.
    one: u64,
    radix_squared: u64,
    /// Row j holds the k conjugates of element j of a basis.
    conjugates: Vec<u64>,
    /// Takes y^2 + y to y.
    half_trace: LinearMap,
    inversion: Inversion,
    /// Up to k = 8: row i holds the number of x^i for each x, for i below q. Otherwise empty.
    byte_powers: Vec<u8>,
}

enum Inversion {
    Listed(Vec<u16>),
    /// For each prefix e of the bits of k - 1 but the last, the map from a to a^(2^e).
    ByConjugates(Vec<LinearMap>),
}

/// A map that is linear over F_2, with one table for each four bits.
struct LinearMap(Box<[[u64; 16]]>);

impl LinearMap {
    /// The map that takes bit i to `images[i]`.
    fn new(images: &[u64]) -> Self {
        let sum = |images: &[u64], bits: usize| {
            let chosen = images
                .iter()
                .enumerate()
                .filter(|(i, _)| bits >> i & 1 == 1);
            chosen.fold(0, |sum, (_, image)| sum ^ image)
        };
        let table = |images| core::array::from_fn(|bits| sum(images, bits));
        Self(images.chunks(4).map(table).collect())
    }

    /// A map that undoes the one with these `images`, on its range. By Gauss and Jordan.
    fn undoing(images: &[u64]) -> Self {
        // Entry i is an image with bit i and no other pivot, and its source.
        let mut rows = vec![(0_u64, 0_u64); images.len()];
        for (i, &image) in images.iter().enumerate() {
            let pivots = rows
                .iter()
                .enumerate()
                .filter(|(bit, _)| image >> bit & 1 == 1);
            let new = pivots.fold((image, 1 << i), |a, (_, b)| (a.0 ^ b.0, a.1 ^ b.1));
            if let Some(pivot) = new.0.checked_ilog2() {
                for row in rows.iter_mut().filter(|row| row.0 >> pivot & 1 == 1) {
                    *row = (row.0 ^ new.0, row.1 ^ new.1);
                }
                rows[pivot as usize] = new;
            }
        }
        Self::new(&rows.iter().map(|row| row.1).collect::<Vec<_>>())
    }

    #[inline(always)]
    fn apply(&self, mut a: u64) -> u64 {
        let mut image = 0;
        for table in &self.0 {
            image ^= table[a as usize % 16];
            a >>= 4;
        }
        image
    }
}

impl WordTables {
    /// For an irreducible `polynomial` of degree at most 64.
    pub(super) fn new(polynomial: &[u64]) -> Self {
        let field = FixedBinaryField::<1>::from_modulus(PackedModulus::new(polynomial));
        let (k, z) = (field.degree(), [2]);
        let one = field.pow(&z, &[64]);
        let radix_inverse = field.inv(&one).unwrap_or(one);
        // The images of the words 1, 2, 4 and so on under a map of the elements that they stand for.
        let images = |map: &dyn Fn([u64; 1]) -> [u64; 1]| -> Vec<u64> {
            let image = |i| field.mul(&map(field.mul(&[1_u64 << i], &radix_inverse)), &one)[0];
            (0..k).map(image).collect()
        };
        // A well-mixed scale keeps the first traces from being constant on a subfield or a subspace.
        let scale = [scan::mix(0) >> (64 - k) | 1];
        let basis = (0..k).map(|j| field.mul(&scale, &[1 << j]));
        let conjugates = basis.flat_map(|b| successors(Some(b), |b| Some(field.square(b))).take(k));
        let inversion = if k <= LISTED_INVERSES {
            let mut inverses: Vec<_> = (0..1 << k).map(|a| [a]).collect();
            field.inv_slice(&mut inverses);
            field.scale_slice(&mut inverses, &field.square(&one));
            Inversion::Listed(inverses.iter().map(|a| a[0] as u16).collect())
        } else {
            let prefixes = (1..=(k - 1).ilog2()).rev().map(|bit| (k - 1) >> bit);
            let map = |e| LinearMap::new(&images(&|a| field.square_n(&a, e)));
            Inversion::ByConjugates(prefixes.map(map).collect())
        };
        let mut byte_powers = Vec::new();
        if k <= 8 {
            let elements: Vec<_> = (0..1 << k).map(|a| [a]).collect();
            let mut powers = vec![[1]; 1 << k];
            for _ in 0..1 << k {
                byte_powers.extend(powers.iter().map(|a| a[0] as u8));
                field.mul_slice(&mut powers, &elements);
            }
        }
        // Newton's iteration doubles the bits that are right.
        let low = |a, b| Portable.mul_add(0, a, b) as u64;
        Self {
            modulus: PackedModulus::new(polynomial),
            has_clmul: ff_core::internal::cpu::has_clmul(),
            inverse: (0..6).fold(1, |inverse, _| low(low(inverse, inverse), polynomial[0])),
            one: one[0],
            radix_squared: field.square(&one)[0],
            conjugates: conjugates.map(|b| field.mul(&b, &one)[0]).collect(),
            half_trace: LinearMap::undoing(&images(&|y| field.add(&field.square(&y), &y))),
            inversion,
            byte_powers,
        }
    }

    /// k.
    #[inline]
    pub fn degree(&self) -> usize {
        self.modulus.degree
    }

    /// The modulus below z^64.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus.polynomial[0]
    }

    /// The number of x^`i` for each x in order, if k is at most 8 and `i` is below q.
    #[inline]
    pub fn byte_powers(&self, i: usize) -> &[u8] {
        &self.byte_powers[i << self.degree()..(i + 1) << self.degree()]
    }

    /// Runs `job` with the fastest multiplier.
    #[inline(never)]
    pub fn run<J: WordJob>(&self, job: J) -> J::Output {
        #[cfg(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon")
        ))]
        if self.has_clmul {
            #[cfg_attr(target_arch = "x86_64", target_feature(enable = "pclmulqdq"))]
            #[cfg_attr(target_arch = "aarch64", target_feature(enable = "aes"))]
            fn enabled<J: WordJob>(tables: &WordTables, job: J) -> J::Output {
                job.run(Words::new(tables, super::carryless::Tuned::new()))
            }
            // SAFETY: the processor had the instruction when the tables were made.
            return unsafe { enabled(self, job) };
        }
        job.run(Words::new(self, Portable))
    }
}

/// The arithmetic of one field, on words in Montgomery's form.
#[derive(Clone, Copy)]
pub struct Words<'a, C> {
    /// The products, which are reduced by [`reduce`](Self::reduce).
    pub multiplier: C,
    /// The field.
    pub tables: &'a WordTables,
    modulus: u64,
    inverse: u64,
    has_top_term: bool,
}

impl<'a, C: Carryless> Words<'a, C> {
    #[inline(always)]
    fn new(tables: &'a WordTables, multiplier: C) -> Self {
        Self {
            multiplier,
            tables,
            modulus: tables.modulus(),
            inverse: tables.inverse,
            has_top_term: tables.degree() == 64,
        }
    }

    /// 1.
    #[inline(always)]
    pub fn one(self) -> u64 {
        self.tables.one
    }

    /// The word for the element with this number.
    #[inline(always)]
    pub fn encode(self, number: u64) -> u64 {
        self.mul(number, self.tables.radix_squared)
    }

    /// A sum of products, as a word.
    #[inline(always)]
    pub fn reduce(self, sum: C::Wide) -> u64 {
        let m = self.multiplier;
        let [quotient, _] = m.split(m.mul_add(m.zero(), m.split(sum)[0], self.inverse));
        let [_, high] = m.split(m.mul_add(sum, quotient, self.modulus));
        if self.has_top_term {
            high ^ quotient
        } else {
            high
        }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(self.multiplier.mul_add(self.multiplier.zero(), a, b))
    }

    /// `sum` and the products `a[i] * b[i]`.
    #[inline(always)]
    pub fn add_products(self, mut sum: C::Wide, a: &[u64], b: &[u64]) -> C::Wide {
        if a.len().min(b.len()) >= VECTOR_DOT {
            let mut words = self.multiplier.split(sum);
            self.tables.modulus.add_products(&mut words, a, b);
            return self.multiplier.join(words);
        }
        for (&a, &b) in a.iter().zip(b) {
            sum = self.multiplier.mul_add(sum, a, b);
        }
        sum
    }

    /// `1 / a`, or 0 for zero.
    #[inline(always)]
    pub fn inv(self, a: u64) -> u64 {
        let maps = match &self.tables.inversion {
            Inversion::Listed(inverses) => return inverses[a as usize].into(),
            Inversion::ByConjugates(maps) => maps,
        };
        // Itoh and Tsujii: `power` is a^(2^e - 1) for each prefix e of k - 1.
        let mut power = a;
        for (bit, map) in maps.iter().rev().enumerate().rev() {
            power = self.mul(power, map.apply(power));
            if (self.tables.degree() - 1) >> bit & 1 == 1 {
                power = self.mul(self.mul(power, power), a);
            }
        }
        self.mul(power, power)
    }

    /// A solution of y^2 + y = `t`, if there is one.
    #[inline(always)]
    pub fn solve_quadratic(self, t: u64) -> Option<u64> {
        let y = self.tables.half_trace.apply(t);
        (self.mul(y, y) ^ y == t).then_some(y)
    }

    /// The conjugates of element `j` of a basis, for `j` below k.
    #[inline(always)]
    pub fn basis_conjugates(self, j: usize) -> &'a [u64] {
        let k = self.tables.degree();
        &self.tables.conjugates[j * k..][..k]
    }
}
