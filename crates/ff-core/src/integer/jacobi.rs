//! The Jacobi symbol (a/n). Every function gives 0 for an even n.

use crate::internal::words;

/// Whether (2/n)^twos is -1, from the low word of n.
#[inline]
const fn twos_flip(twos: usize, n: u64) -> bool {
    (twos as u64) & (n >> 1 ^ n >> 2) & 1 == 1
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

/// (a/n) for two numbers of one length, which it destroys, by the binary algorithm. It is
/// quadratic, unless `a` is a word.
pub fn jacobi_words<'a>(mut a: &'a mut [u64], mut n: &'a mut [u64]) -> i8 {
    let mut flip = false;
    while words::trim(a).len() > 1 && n[0] % 2 == 1 {
        if let ([.., 0], [.., 0]) = (&*a, &*n) {
            let length = a.len() - 1;
            (a, n) = (&mut a[..length], &mut n[..length]);
        }
        if a[0].is_multiple_of(2) {
            let twos = a[0].trailing_zeros().min(63);
            for i in 0..a.len() {
                a[i] = a[i] >> twos | a.get(i + 1).map_or(0, |next| next << (64 - twos));
            }
            flip ^= twos_flip(twos as usize, n[0]);
        }
        if a[0] % 2 == 1 {
            let swap = a.iter().rev().lt(n.iter().rev());
            flip ^= swap & swap_flips(a[0], n[0]);
            let mut pair = [a, n];
            pair.swap(0, usize::from(swap));
            [a, n] = pair;
            crate::limbs::sub(a, n);
        }
    }
    signed(jacobi_word(a.first().copied().unwrap_or(0), n), flip)
}

/// (a/n) for any sizes: quadratic in the smaller one.
#[cfg(feature = "alloc")]
pub fn jacobi(a: &dashu_int::UBig, n: &dashu_int::UBig) -> i8 {
    use crate::internal::ubig_words;
    if n & 1_u8 == 0 {
        return 0;
    }
    let a = a % n;
    let Some(twos) = a.trailing_zeros() else {
        return i8::from(n.is_one());
    };
    let (odd, n_low) = (a >> twos, u64::from(n & 7_u8));
    let (mut top, mut bottom) = (ubig_words(&(n % &odd)), ubig_words(&odd));
    top.resize(bottom.len(), 0);
    let flip = twos_flip(twos, n_low) ^ swap_flips(bottom[0], n_low);
    signed(jacobi_words(&mut top, &mut bottom), flip)
}
