//! Conversion between integers and balanced digits of mixed widths, in any base.
//!
//! Both directions go through chunks of equal width: by shifts in base 2, and otherwise by halves,
//! at the cost of log n products.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::dashu::ops::DivRem;
use ff_core::internal::{IBig, UBig, to_ubig, ubig_words};

/// A chunk times a digit's radix fits an `i64`.
const CHUNK_LIMIT: i64 = 1 << 32;

#[derive(Debug)]
pub struct Converter {
    /// base^0 up to the radix of a chunk.
    powers: Vec<i64>,
    /// The radix of a chunk to the powers 1, 2, 4, ...; none in base 2.
    ladder: Vec<UBig>,
    chunks: usize,
}

impl Converter {
    /// For numbers of a little over `places` places.
    pub fn new(base: u64, places: u64) -> Self {
        let next = |power: &i64| {
            power
                .checked_mul(base as i64)
                .filter(|&next| next <= CHUNK_LIMIT)
        };
        let powers: Vec<i64> = core::iter::successors(Some(1), next).collect();
        let chunks = (places / (powers.len() as u64 - 1)) as usize + 4;
        let mut ladder = Vec::new();
        if base != 2 {
            ladder.push(UBig::from(powers[powers.len() - 1] as u64));
            while 1 << ladder.len() < chunks {
                ladder.push(ladder[ladder.len() - 1].sqr());
            }
        }
        Self {
            powers,
            ladder,
            chunks,
        }
    }

    /// The top digit takes whatever the others cannot hold.
    pub fn to_digits(&self, x: &UBig, widths: &[u8]) -> Vec<i64> {
        let mut chunks = self.split(x).into_iter();
        let mut next = || chunks.next().map_or(0, i64::from);
        let (mut pending, mut places, mut radix) = (0, 0, 1);
        let mut digits = Vec::with_capacity(widths.len());
        for (j, &width) in widths.iter().enumerate() {
            let width = usize::from(width);
            if places < width {
                pending += next() * self.powers[places];
                places += self.powers.len() - 1;
            }
            radix = self.powers[width];
            // An even radix has a tie. Sending it each way in turn keeps the mean digit at zero.
            let quotient = (pending + (radix - (j % 2) as i64) / 2) / radix;
            digits.push(pending - quotient * radix);
            (pending, places) = (quotient, places - width);
        }
        if let Some(top) = digits.last_mut() {
            *top += (pending + next() * self.powers[places]) * radix;
        }
        digits
    }

    /// Digits far out of range give a wrong number, and no panic.
    pub fn to_integer(&self, digits: &[i64], widths: &[u8]) -> IBig {
        match self.to_chunks(digits, widths, 1) {
            Some(chunks) => self.join(&chunks).into(),
            None => -self.join(&self.to_chunks(digits, widths, -1).unwrap_or_default()),
        }
    }

    /// The chunks of `sign` times the number, unless that is negative.
    fn to_chunks(&self, digits: &[i64], widths: &[u8], sign: i64) -> Option<Vec<u32>> {
        let chunk_places = self.powers.len() - 1;
        let radix = self.powers[chunk_places];
        let mut chunks = Vec::with_capacity(self.chunks);
        let mut emit = |pending: i64| {
            chunks.push(pending.rem_euclid(radix) as u32);
            pending.div_euclid(radix)
        };
        let (mut pending, mut places) = (0i64, 0);
        for (digit, &width) in digits.iter().zip(widths) {
            pending = pending.wrapping_add(digit.wrapping_mul(sign * self.powers[places]));
            places += usize::from(width);
            if places >= chunk_places {
                (pending, places) = (emit(pending), places - chunk_places);
            }
        }
        while pending > 0 {
            pending = emit(pending);
        }
        chunks.truncate(self.chunks);
        (pending == 0).then_some(chunks)
    }

    fn split(&self, x: &UBig) -> Vec<u32> {
        if self.ladder.is_empty() {
            return ubig_words(x)
                .iter()
                .flat_map(|&word| [word as u32, (word >> 32) as u32])
                .collect();
        }
        let mut chunks = vec![0; self.chunks];
        self.split_into(x.clone(), &mut chunks);
        chunks
    }

    fn split_into(&self, x: UBig, chunks: &mut [u32]) {
        if let [chunk] = chunks {
            *chunk = u32::try_from(x).unwrap_or(0);
            return;
        }
        let level = (chunks.len() - 1).ilog2() as usize;
        let (quotient, remainder) = x.div_rem(&self.ladder[level]);
        let (low, high) = chunks.split_at_mut(1 << level);
        self.split_into(remainder, low);
        self.split_into(quotient, high);
    }

    fn join(&self, chunks: &[u32]) -> UBig {
        if self.ladder.is_empty() {
            let word = |pair: &[u32]| {
                pair.iter()
                    .rfold(0, |word, &half| word << 32 | u64::from(half))
            };
            return to_ubig(&chunks.chunks(2).map(word).collect::<Vec<_>>());
        }
        if chunks.len() < 2 {
            return chunks.first().map_or(UBig::ZERO, |&chunk| chunk.into());
        }
        let level = (chunks.len() - 1).ilog2() as usize;
        let (low, high) = chunks.split_at(1 << level);
        self.join(high) * &self.ladder[level] + self.join(low)
    }
}
