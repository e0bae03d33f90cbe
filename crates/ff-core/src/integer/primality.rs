//! Primality: certain below 2^64, and by the Baillie-PSW test above.

use super::jacobi_word;
use super::words;
use crate::{Cancelled, Observer, PrimeField64, Progress, Ring};

const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// No composite below 2^64 is a strong pseudoprime to all of these (Sinclair, 2011).
const WORD_BASES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Nor one below 2^32 to these (Jaeschke, 1993).
const HALF_WORD_BASES: [u64; 3] = [2, 7, 61];

/// Bits of an exponent between two reports of progress.
const REPORT_BITS: usize = 256;

/// Whether `n` is prime, with certainty.
pub fn is_prime_u64(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    if n < 53 * 53 {
        return n > 1;
    }
    let ring = PrimeField64::unchecked(n);
    let bases: &[u64] = if n >> 32 == 0 {
        &HALF_WORD_BASES
    } else {
        &WORD_BASES
    };
    bases.iter().all(|&base| {
        base.is_multiple_of(n) || is_strong_probable_prime(&ring, &ring.from_u64(base))
    })
}

/// The Miller-Rabin test of the odd modulus of `ring`, to one base.
pub fn is_strong_probable_prime<R: Ring>(ring: &R, base: &R::Elem) -> bool {
    words::with_copy(ring.order(), |odd| {
        let twos = words::two_adicity(odd);
        words::shift_right(odd, twos);
        let (mut power, minus_one) = (ring.pow(base, odd), ring.from_i64(-1));
        ring.is_one(&power)
            || (0..twos).any(|_| {
                let found = power == minus_one;
                power = ring.square(&power);
                found
            })
    })
}

/// Whether the odd modulus of `ring` is prime: certainly below 2^64, and by Baillie-PSW, which no
/// known composite passes, above. It costs about three exponentiations.
///
/// # Errors
/// The observer cancelled.
pub fn has_prime_order<R: Ring>(ring: &R, observer: &mut dyn Observer) -> Result<bool, Cancelled> {
    match *ring.order() {
        [n] => Ok(is_prime_u64(n)),
        ref n
            if SMALL_PRIMES
                .iter()
                .any(|&prime| words::rem_word(n, prime) == 0) =>
        {
            Ok(false)
        }
        _ => Ok(passes_base_two(ring, observer)? && passes_lucas(ring, observer)?),
    }
}

/// Reports every so many bits of the walk down an exponent.
fn report(
    observer: &mut dyn Observer,
    stage: &'static str,
    bit: usize,
    bits: usize,
) -> Result<(), Cancelled> {
    if bit.is_multiple_of(REPORT_BITS) {
        observer.progress(Progress::new(stage, (bits - bit) as u64, bits as u64))?;
    }
    Ok(())
}

/// The strong test to base 2, where multiplying by the base is doubling.
fn passes_base_two<R: Ring>(ring: &R, observer: &mut dyn Observer) -> Result<bool, Cancelled> {
    let (n, minus_one) = (ring.order(), ring.from_i64(-1));
    let bits = words::bit_len(n);
    let twos = words::two_adicity(n);
    let mut power = ring.one();
    for bit in (1..bits).rev() {
        report(observer, "testing for a prime, base 2", bit, bits)?;
        power = ring.square(&power);
        if words::bit(n, bit) {
            power = ring.double(&power);
        }
        if (bit <= twos && power == minus_one) || (bit == twos && ring.is_one(&power)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The extra strong Lucas test, with Q = 1 and the least P from 3 for which P^2 - 4 is no square.
fn passes_lucas<R: Ring>(ring: &R, observer: &mut dyn Observer) -> Result<bool, Cancelled> {
    let n = ring.order();
    // Only a square has no such P. Under GRH any other n has one well below bits^2.
    let limit = (words::bit_len(n) as u64).saturating_pow(2).min(1 << 31);
    let mut symbols = (3..limit).map(|p| (p, jacobi_word(p * p - 4, n)));
    let Some((p, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else {
        return Ok(false);
    };
    let (p, two) = (ring.from_u64(p), ring.from_u64(2));
    let double_index = |v: &R::Elem| ring.sub(&ring.square(v), &two);
    words::with_zeros(n.len() + 1, |next| {
        words::copy(n, next);
        words::mul_add_word(next, 1, 1);
        let (twos, bits) = (words::trailing_zeros(next), words::bit_len(next));
        // V_k and V_(k+1), as k takes the bits of the odd part of n + 1.
        let (mut v, mut w) = (two.clone(), p.clone());
        for bit in (twos..bits).rev() {
            report(observer, "testing for a prime, Lucas", bit, bits)?;
            let middle = ring.sub(&ring.mul(&v, &w), &p);
            (v, w) = if words::bit(next, bit) {
                (middle, double_index(&w))
            } else {
                (double_index(&v), middle)
            };
        }
        // U_k is zero exactly when P V_k = 2 V_(k+1).
        if (v == two || v == ring.neg(&two)) && ring.mul(&p, &v) == ring.double(&w) {
            return Ok(true);
        }
        for bit in (1..twos).rev() {
            report(observer, "testing for a prime, Lucas", bit, bits)?;
            if ring.is_zero(&v) {
                return Ok(true);
            }
            v = double_index(&v);
        }
        Ok(false)
    })
}

/// [`has_prime_order`] for an integer.
#[cfg(feature = "alloc")]
pub fn is_probable_prime(n: &dashu_int::UBig) -> bool {
    is_probable_prime_with(n, &mut ()) == Ok(true)
}

/// [`is_probable_prime`] with progress.
///
/// # Errors
/// The observer cancelled.
#[cfg(feature = "alloc")]
pub fn is_probable_prime_with(
    n: &dashu_int::UBig,
    observer: &mut dyn Observer,
) -> Result<bool, Cancelled> {
    match u64::try_from(n) {
        Ok(word) => Ok(is_prime_u64(word)),
        Err(_) => crate::ResidueRing::new(n.clone())
            .map_or(Ok(false), |ring| has_prime_order(&ring, observer)),
    }
}
