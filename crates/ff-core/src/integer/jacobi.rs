//! The Jacobi symbol (a/n). Every function gives 0 for an even n.

use core::hint::select_unpredictable;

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

/// The halvings in one batch. The low words stay right to four bits, and a step reads three.
const HALVINGS: u32 = 60;

/// Twice what the top words may be off by after a batch, where each step adds one.
const DOUBT: u64 = 128;

/// (a/n) for two numbers of one length, which it destroys, by the binary algorithm in batches of
/// steps that read only the top and low words (Pornin, ePrint 2020/972). It is quadratic, unless
/// `a` is a word.
pub fn jacobi_words<'a>(mut a: &'a mut [u64], mut n: &'a mut [u64]) -> i8 {
    // Bit 1 is the sign so far.
    let mut flips = 0;
    while words::trim(a).len() > 1 && n[0] % 2 == 1 {
        while let ([.., 0], [.., 0]) = (&*a, &*n) {
            let length = a.len() - 1;
            (a, n) = (&mut a[..length], &mut n[..length]);
        }
        let last = a.len() - 1;
        let shift = (a[last] | n[last]).leading_zeros();
        let top = |x: &[u64]| {
            ((u128::from(x[last]) << 64 | u128::from(x[last - 1])) << shift >> 65) as u64
        };
        let (a_top, n_top) = (top(a), top(n));
        let swapped = if a[0] % 2 == 1 && a_top.abs_diff(n_top) <= DOUBT {
            // The top words cannot order them, so take one step in full.
            let is_less = a.iter().rev().lt(n.iter().rev());
            flips ^= a[0] & n[0] & u64::from(is_less) << 1;
            match is_less {
                true => crate::limbs::sub(n, a),
                false => crate::limbs::sub(a, n),
            };
            is_less
        } else {
            let (rows, swapped) = batch([a_top, a[0]], [n_top, n[0]], &mut flips);
            combine(rows, a, n);
            swapped
        };
        let mut pair = [a, n];
        pair.swap(0, usize::from(swapped));
        [a, n] = pair;
    }
    signed(
        jacobi_word(a.first().copied().unwrap_or(0), n),
        flips & 2 != 0,
    )
}

/// Steps on the top and low words of `a` and `n`. Returns the rows for [`combine`], and whether
/// the two numbers then change places.
#[inline]
fn batch(mut a: [u64; 2], mut n: [u64; 2], flips: &mut u64) -> ([[u64; 2]; 2], bool) {
    // The rows' signs are opposite, so a difference of rows is a sum of their sizes.
    let (mut a_row, mut n_row, mut swapped, mut left) = ([1_u64, 0], [0_u64, 1], false, HALVINGS);
    let mut twos = a[1].trailing_zeros();
    loop {
        let is_last = twos >= left;
        if is_last {
            twos = left;
        }
        *flips ^= u64::from(twos << 1) & (n[1] ^ n[1] >> 1);
        (a, n_row, left) = (a.map(|x| x >> twos), n_row.map(|x| x << twos), left - twos);
        let (gap, is_less) = (a[0].abs_diff(n[0]), a[0] < n[0]);
        if is_last || gap <= DOUBT {
            let rows = select_unpredictable(swapped, [n_row, a_row], [a_row, n_row]);
            return (rows.map(|row| row.map(|x| x << left)), swapped);
        }
        let difference = a[1].wrapping_sub(n[1]);
        twos = difference.trailing_zeros();
        *flips ^= select_unpredictable(is_less, a[1] & n[1], 0);
        let lesser =
            |a: [u64; 2], n: [u64; 2]| [0, 1].map(|i| select_unpredictable(is_less, a[i], n[i]));
        (a_row, n_row) = ([0, 1].map(|i| a_row[i] + n_row[i]), lesser(a_row, n_row));
        let low = select_unpredictable(is_less, difference.wrapping_neg(), difference);
        (a, n, swapped) = ([gap, low], lesser(a, n), swapped ^ is_less);
    }
}

/// Sets (a, n) to (s a - t n, v n - u a) / 2^HALVINGS, which are exact and not negative.
#[inline]
fn combine([[s, t], [u, v]]: [[u64; 2]; 2], a: &mut [u64], n: &mut [u64]) {
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
    let n = &mut n[..a.len()];
    let mut sums = [
        times(s, a[0]) - times(t, n[0]),
        times(v, n[0]) - times(u, a[0]),
    ];
    for i in 1..a.len() {
        let terms = [
            times(s, a[i]) - times(t, n[i]),
            times(v, n[i]) - times(u, a[i]),
        ];
        let next = [0, 1].map(|j| (sums[j] >> 64) + terms[j]);
        [a[i - 1], n[i - 1]] =
            [0, 1].map(|j| sums[j] as u64 >> HALVINGS | (next[j] as u64) << (64 - HALVINGS));
        sums = next;
    }
    let last = a.len() - 1;
    [a[last], n[last]] = sums.map(|sum| (sum >> HALVINGS) as u64);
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
