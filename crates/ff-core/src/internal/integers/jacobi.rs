//! The Jacobi symbol (a/n). Every function gives 0 for an even n.

use crate::internal::words;

/// Whether (2/n)^twos is -1, from the low word of n.
#[inline]
const fn twos_flip(twos: usize, n: u64) -> bool {
    twos % 2 == 1 && (n % 8 == 3 || n % 8 == 5)
}

/// Whether (a/n) and (n/a) differ, from the low words.
#[inline]
const fn swap_flips(a: u64, n: u64) -> bool {
    a & n & 2 != 0
}

#[inline]
const fn signed(symbol: i8, flip: bool) -> i8 {
    if flip { -symbol } else { symbol }
}

/// (a/n) for words, by the binary algorithm.
pub const fn jacobi_u64(a: u64, mut n: u64) -> i8 {
    if n.is_multiple_of(2) {
        return 0;
    }
    if a >> 8 < n >> 16 && a > 0 {
        // One division saves the many subtractions between numbers of unlike size.
        let odd = a >> a.trailing_zeros();
        let flip = twos_flip(a.trailing_zeros() as usize, n) ^ swap_flips(odd, n);
        return signed(jacobi_u64(n % odd, odd), flip);
    }
    // Bit 1 of `flips` is the sign so far.
    let (mut a, mut flips) = (a % n, 0);
    while a != 0 {
        let twos = a.trailing_zeros() as u64;
        a >>= twos;
        let swap = 0_u64.wrapping_sub((a < n) as u64);
        flips ^= ((twos << 1) & (n ^ n >> 1)) ^ (a & n & swap);
        (a, n) = (a.abs_diff(n), n ^ ((a ^ n) & swap));
    }
    signed((n == 1) as i8, flips & 2 != 0)
}

/// (a/n) for a word `a` and any `n`, in one pass over `n`.
pub fn jacobi_word(a: u64, n: &[u64]) -> i8 {
    match *words::trim(n) {
        [n] => jacobi_u64(a, n),
        [low, ..] if low % 2 == 1 && a != 0 => {
            let odd = a >> a.trailing_zeros();
            let flip = twos_flip(a.trailing_zeros() as usize, low) ^ swap_flips(odd, low);
            signed(jacobi_u64(words::rem_word(n, odd), odd), flip)
        }
        _ => 0,
    }
}

/// (a/n) for any sizes, by Euclid's algorithm: quadratic in the smaller one.
#[cfg(feature = "alloc")]
pub fn jacobi(a: &dashu_int::UBig, n: &dashu_int::UBig) -> i8 {
    let low = |x: &dashu_int::UBig| u64::from(x & 7_u8);
    if low(n).is_multiple_of(2) {
        return 0;
    }
    let (mut a, mut n, mut flip) = (a % n, n.clone(), false);
    loop {
        if let Ok(word) = u64::try_from(&a) {
            return signed(jacobi_word(word, &crate::internal::ubig_words(&n)), flip);
        }
        let twos = a.trailing_zeros().unwrap_or(0);
        a >>= twos;
        flip ^= twos_flip(twos, low(&n)) ^ swap_flips(low(&a), low(&n));
        (a, n) = (n % &a, a);
    }
}
