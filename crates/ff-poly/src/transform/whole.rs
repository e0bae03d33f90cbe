//! Products in a word-sized field by the kernel that makes them whole, and shows no spectrum:
//! modulo p itself, or over the integers, modulo several primes of 30 bits. Those are joined as in
//! [`residues`](super::residues).

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array::from_fn;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut, Montgomery};

use super::direct::stored_one;
use super::pool::Pool;
use super::{Backend, Transform};
use crate::ntt::{self, Block, MIN_PRODUCT_SIZE, Product};

/// The largest primes below 2^30 that are 1 modulo [`MAX_SIZE`].
const PRIMES: [u64; 6] = [
    998_244_353,
    897_581_057,
    880_803_841,
    754_974_721,
    645_922_817,
    595_591_169,
];
/// The whole bits in the product of the first prime, the first two, and so on.
const CAPACITIES: [u32; 6] = [29, 59, 89, 118, 148, 177];
const MAX_SIZE: usize = 1 << 23;
/// The bits after the point in the sum that counts the multiples of that product.
const FRACTION_BITS: u32 = 60;

pub(super) struct Whole {
    scalar: Montgomery,
    /// What takes a product of two stored words to a stored word.
    radix_inverse: u64,
    own: Option<Box<dyn Product>>,
    /// For each of [`PRIMES`], or for none.
    several: Vec<Box<dyn Product>>,
}

impl<R: Ring> Transform<R> {
    /// `a * b`, wrapped around if it is longer than the transform, if there is a faster way than
    /// through spectra. Neither is longer than the transform, and the product fills over half of it.
    pub(crate) fn whole_product(&self, a: &[R::Elem], b: &[R::Elem]) -> Option<Vec<R::Elem>> {
        let (ring, tables, size) = (
            self.ring(),
            self.polys.tables(),
            self.size.next_power_of_two(),
        );
        let (p, operands) = (ring.order()[0], [ring.lanes(a), ring.lanes(b)]);
        if matches!(operands[0], Lanes::None) || p == 2 || size < MIN_PRODUCT_SIZE {
            return None;
        }
        let build = || Box::new(stored_one(ring).map(|radix| Whole::new(p, radix)));
        let whole = tables.whole.get_or_init(build).as_ref()?;
        let element = |word: u64| {
            let mut element = ring.zero();
            match ring.lanes_mut(core::slice::from_mut(&mut element)) {
                LanesMut::U32(stored) => stored.fill(word as u32),
                LanesMut::U64(stored) => stored.fill(word),
                LanesMut::None => {}
            }
            element
        };
        // Where an element is as large as a word, collecting keeps the buffer.
        match self.backend {
            Backend::Direct => {
                let words = whole.in_field(operands, size, &tables.pool)?;
                Some(words.into_iter().map(|word| element(word.into())).collect())
            }
            // Transforms that are truncated further than this are the faster.
            Backend::MultiPrime(_) if self.size > size / 4 * 3 => {
                let words = whole.over_integers(operands, size, &tables.pool)?;
                Some(words.into_iter().map(element).collect())
            }
            _ => None,
        }
    }
}

impl Whole {
    fn new(p: u64, radix: u64) -> Self {
        let (scalar, kernel) = (Montgomery::new(p), |m| {
            ntt::product_for_prime(Montgomery::new(m))
        });
        Self {
            scalar,
            radix_inverse: scalar.inv(radix),
            own: kernel(p),
            several: PRIMES.into_iter().filter_map(kernel).collect(),
        }
    }

    fn in_field(&self, operands: [Lanes<'_>; 2], size: usize, pool: &Pool) -> Option<Vec<u32>> {
        let kernel = self.own.as_ref()?;
        let (a, b) = convert(operands, |words| match words {
            Lanes::U32(words) => words.into(),
            Lanes::U64(words) => words.iter().map(|&w| w as u32).collect(),
            Lanes::None => Cow::default(),
        });
        let mut room = pool.take(kernel.room(size));
        let product = kernel.multiply(
            [&a, b.as_ref().unwrap_or(&a)],
            self.radix_inverse,
            size,
            &mut room,
        );
        pool.give(room);
        Some(product)
    }

    fn over_integers(
        &self,
        operands: [Lanes<'_>; 2],
        size: usize,
        pool: &Pool,
    ) -> Option<Vec<u64>> {
        let first = self.several.first().filter(|_| size <= MAX_SIZE)?;
        let (a, b) = convert(operands, |words| match words {
            Lanes::U32(words) => words.iter().map(|&w| u64::from(w)).collect(),
            Lanes::U64(words) => words.into(),
            Lanes::None => Cow::default(),
        });
        // A coefficient stays below a quarter of the product of the primes.
        let other = b.as_ref().map_or(a.len(), |b| b.len());
        let bits =
            2 * (self.scalar.p.ilog2() + 1) + a.len().min(other).next_power_of_two().ilog2() + 2;
        let primes = &PRIMES[..=CAPACITIES.iter().position(|&capacity| capacity >= bits)?];
        // The digits are kept in the pool too, or their pages would be faulted in at every product.
        let (len, work) = (a.len() + other - 1, first.room(size));
        let mut buffer = pool.take(work + primes.len() * size / 8);
        let (room, planes) = buffer.split_at_mut(work);
        let (planes, mut x, mut y) = (Block::half_words_mut(planes), Vec::new(), Vec::new());
        for ((kernel, &m), plane) in self.several.iter().zip(primes).zip(planes.chunks_mut(size)) {
            kernel.reduce(&a, &mut x);
            let y = b.as_ref().map_or(&x, |b| {
                kernel.reduce(b, &mut y);
                &y
            });
            let scalar = Montgomery::new(m);
            let scale = scalar.raise(scalar.inv(product_without(&scalar, primes, m)));
            let digits = kernel.multiply([&x, y], scale, size, room);
            plane[..digits.len()].copy_from_slice(&digits);
        }
        drop((x, y));
        let mut product = Vec::with_capacity(len);
        let join = [
            Self::join::<1>,
            Self::join::<2>,
            Self::join::<3>,
            Self::join::<4>,
            Self::join::<5>,
            Self::join::<6>,
        ];
        join[primes.len() - 1](self, planes, len.min(size), &mut product);
        pool.give(buffer);
        Some(product)
    }

    /// Appends the stored words of `len` integers, given a plane of digits for each of `N` primes.
    fn join<const N: usize>(&self, planes: &[u32], len: usize, product: &mut Vec<u64>) {
        let scalar = self.scalar;
        let weight = |m| {
            scalar.raise(scalar.mul(
                product_without(&scalar, &PRIMES[..N], m),
                self.radix_inverse,
            ))
        };
        let cofactors: [_; N] = from_fn(|i| weight(PRIMES[i]));
        let minus_all = u128::from(scalar.sub(0, weight(1)));
        let multiples: [_; 8] = from_fn(|k| k as u128 * minus_all);
        let digits: [_; N] = from_fn(|i| &planes[i * (planes.len() / N)..][..len]);
        product.extend((0..len).map(move |index| {
            let (mut fraction, mut sum) = (1 << (FRACTION_BITS - 1), 0);
            for i in 0..N {
                fraction += u64::from(digits[i][index]) * ((1 << FRACTION_BITS) / PRIMES[i]);
                sum += u128::from(digits[i][index]) * u128::from(cofactors[i]);
            }
            scalar.reduce(sum + multiples[(fraction >> FRACTION_BITS) as usize % 8])
        }));
    }
}

/// The product of the `primes` other than `omitted`.
fn product_without(scalar: &Montgomery, primes: &[u64], omitted: u64) -> u64 {
    let others = primes.iter().filter(|&&m| m != omitted);
    others.fold(1, |product, m| scalar.mul(product, m % scalar.p))
}

/// Both operands in another form, or the first alone if they are the same slice.
fn convert<'a, W: Clone>(
    [a, b]: [Lanes<'a>; 2],
    form: fn(Lanes<'a>) -> Cow<'a, [W]>,
) -> (Cow<'a, [W]>, Option<Cow<'a, [W]>>) {
    let is_square = match (&a, &b) {
        (Lanes::U32(a), Lanes::U32(b)) => core::ptr::eq(*a, *b),
        (Lanes::U64(a), Lanes::U64(b)) => core::ptr::eq(*a, *b),
        _ => false,
    };
    (form(a), (!is_square).then(|| form(b)))
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use ff_core::Integer;
    use ff_core::internal::integers::is_prime_u64;

    use super::*;

    #[test]
    fn the_primes_hold_what_is_claimed() {
        for (i, m) in PRIMES.into_iter().enumerate() {
            assert!(is_prime_u64(m) && m % MAX_SIZE as u64 == 1);
            assert!(
                PRIMES[..=i].iter().copied().product::<Integer>()
                    > Integer::ONE << CAPACITIES[i] as usize
            );
        }
    }

    /// The first five leave no bit to spare in their count of primes, and the next takes a sixth.
    #[test]
    fn the_largest_words_multiply_at_each_count_of_primes() {
        let cases = [
            (9, 512),
            (23, 2048),
            (39, 512),
            (53, 1024),
            (64, 1 << 18),
            (64, (1 << 18) + 1),
            (3, 600),
        ];
        for (bits, len) in cases {
            let p = (0..=u64::MAX >> (64 - bits))
                .rfind(|&n| is_prime_u64(n))
                .unwrap();
            let (whole, words) = (Whole::new(p, 1), vec![p - 1; len]);
            let size = (2 * len).next_power_of_two();
            let Some(square) = whole.over_integers(
                [Lanes::U64(&words), Lanes::U64(&words)],
                size,
                &Pool::default(),
            ) else {
                return assert!(whole.several.is_empty());
            };
            let counts = (1..2 * len).map(|i| i.min(2 * len - i) as u64 % p);
            assert!(square.into_iter().eq(counts), "{p} {len}");
        }
    }
}
