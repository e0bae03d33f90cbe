//! Division and GCDs of polynomials over F_2, a word of quotient at a time.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::swap;

use ff_core::internal::words::{self, bit_len};
use ff_core::{Cancelled, Observer, Progress};

use super::modulus::PackedModulus;

/// The words of quotient between two reports to the observer.
const REPORT_WORDS: usize = 64;

/// Replaces `a` by its remainder, trimmed, and sets the words of `quotient` that it has room for.
pub(super) fn divide(
    multiplier: &PackedModulus,
    a: &mut Vec<u64>,
    b: &[u64],
    quotient: &mut [u64],
    stage: &'static str,
    observer: &mut dyn Observer,
) -> Result<(), Cancelled> {
    let Some(gap) = bit_len(a).checked_sub(bit_len(b)) else {
        return Ok(());
    };
    // A word of the quotient depends only on the top word of `b`, and on that of what is left.
    let (degree, low) = (bit_len(b) - 1, bit_len(b).saturating_sub(64));
    let reciprocal = reciprocal(words::bits_at(b, low, 64) << (63 - (degree - low)));
    for i in (0..=gap / 64).rev() {
        let mut wide = [0; 2];
        let top = words::bits_at(a, degree + 64 * i, 64);
        multiplier.add_multiple(&mut wide, &[top], reciprocal);
        let word = words::bits_at(&wide, 63, 64);
        if word != 0 {
            multiplier.add_multiple(&mut a[i..], b, word);
        }
        if let Some(slot) = quotient.get_mut(i) {
            *slot = word;
        }
        if (i + 1) % REPORT_WORDS == 0 {
            observer.progress(Progress::new(stage, 0, 0))?;
        }
    }
    trim(a);
    Ok(())
}

/// x^126 div `top`, whose degree is 63.
fn reciprocal(top: u64) -> u64 {
    let (mut rest, mut quotient) = (1_u64 << 63, 0);
    while rest != 0 {
        let shift = rest.leading_zeros();
        (rest, quotient) = (rest ^ top >> shift, quotient | 1 << (63 - shift));
    }
    quotient
}

/// The GCD of the trimmed `a` and `b`, by Lehmer's method.
pub(super) fn gcd(
    multiplier: &PackedModulus,
    [mut a, mut b]: [Vec<u64>; 2],
    observer: &mut dyn Observer,
) -> Result<Vec<u64>, Cancelled> {
    const STAGE: &str = "taking a GCD";
    let (mut next, mut rounds) = ([Vec::new(), Vec::new()], 0);
    loop {
        if bit_len(&a) < bit_len(&b) {
            swap(&mut a, &mut b);
        }
        let low = bit_len(&a).saturating_sub(128);
        if b.is_empty() {
            return Ok(a);
        } else if let ([a], [b]) = (&a[..], &b[..]) {
            return Ok(vec![word_gcd(*a, *b)]);
        } else if window(&b, low) >> 64 == 0 {
            divide(multiplier, &mut a, &b, &mut [], STAGE, observer)?;
        } else {
            for (next, [u, v]) in next.iter_mut().zip(steps(window(&a, low), window(&b, low))) {
                next.clear();
                next.resize(a.len(), 0);
                multiplier.add_multiple(next, &a, u);
                multiplier.add_multiple(next, &b, v);
                trim(next);
            }
            swap(&mut a, &mut next[0]);
            swap(&mut b, &mut next[1]);
        }
        rounds += 1;
        if rounds % REPORT_WORDS == 0 {
            observer.progress(Progress::new(STAGE, 0, 0))?;
        }
    }
}

fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    while a != 0 {
        (a, b) = (a.max(b), a.min(b));
        a ^= b << (b.leading_zeros() - a.leading_zeros());
    }
    b
}

/// The matrix of Euclid's steps until one of `a` and `b` fits a word. The degrees of a row and of
/// the other polynomial never sum to more than 127, so its entries fit a word too.
fn steps(a: u128, b: u128) -> [[u64; 2]; 2] {
    let (mut high, mut low) = ((a, [1, 0]), (b, [0, 1]));
    while high.0 >> 64 != 0 {
        (high, low) = core::hint::select_unpredictable(high.0 < low.0, (low, high), (high, low));
        let [high_zeros, low_zeros] = [high, low].map(|(x, _)| ((x >> 64) as u64).leading_zeros());
        let shift = (low_zeros - high_zeros) % 64;
        let row = [0, 1].map(|i| high.1[i] ^ low.1[i] << shift);
        high = (high.0 ^ low.0 << shift, row);
    }
    [low.1, high.1]
}

/// The 128 bits of `a` from bit `low` on.
fn window(a: &[u64], low: usize) -> u128 {
    let word = |at| u128::from(words::bits_at(a, at, 64));
    word(low + 64) << 64 | word(low)
}

fn trim(a: &mut Vec<u64>) {
    a.truncate(words::trim(a).len());
}
