//! Division, inversion and Jacobi symbols at a fixed width, on crypto-bigint's integers.
//!
//! Each function takes N 64-bit words and works in a `Uint<L>` that is at least as wide, since
//! crypto-bigint's limbs follow the target.

use crypto_bigint::{Limb, Odd, Uint, Word};

const PARTS: usize = (u64::BITS / Limb::BITS) as usize;

/// Calls one of the functions below with a `Uint` that holds N words.
macro_rules! at_width {
    ($function:ident::<$n:ident>($($argument:expr),*)) => {{
        #[cfg(target_pointer_width = "64")]
        let result = $crate::limbs::euclid::$function::<$n, $n>($($argument),*);
        #[cfg(not(target_pointer_width = "64"))]
        let result = match $n {
            ..=4 => $crate::limbs::euclid::$function::<$n, 8>($($argument),*),
            5..=9 => $crate::limbs::euclid::$function::<$n, 18>($($argument),*),
            _ => $crate::limbs::euclid::$function::<$n, 128>($($argument),*),
        };
        result
    }};
}
pub(crate) use at_width;

const fn to_uint<const N: usize, const L: usize>(words: &[u64; N]) -> Uint<L> {
    let (mut limbs, mut i) = ([0; L], 0);
    while i < L && i < N * PARTS {
        limbs[i] = (words[i / PARTS] >> (i % PARTS * Limb::BITS as usize)) as Word;
        i += 1;
    }
    Uint::from_words(limbs)
}

#[allow(
    clippy::unnecessary_cast,
    reason = "a Word has 32 bits on some targets"
)]
const fn to_words<const N: usize, const L: usize>(value: &Uint<L>) -> [u64; N] {
    let (mut words, mut i) = ([0; N], 0);
    while i < L && i < N * PARTS {
        words[i / PARTS] |= (value.as_words()[i] as u64) << (i % PARTS * Limb::BITS as usize);
        i += 1;
    }
    words
}

const fn to_odd<const N: usize, const L: usize>(odd: &[u64; N]) -> Odd<Uint<L>> {
    to_uint::<N, L>(odd)
        .bitor(&Uint::ONE)
        .to_odd()
        .expect_copied("the low bit is set")
}

/// R and R^2 modulo the odd `p`.
pub(crate) const fn powers_of_r<const N: usize, const L: usize>(
    p: &[u64; N],
) -> ([u64; N], [u64; N]) {
    let p = to_odd::<N, L>(p);
    let r = to_uint::<N, L>(&[u64::MAX; N])
        .wrapping_sub(p.as_ref())
        .wrapping_add(&Uint::ONE)
        .rem_vartime(p.as_nz_ref());
    (
        to_words(&r),
        to_words(&Uint::rem_wide_vartime(r.widening_mul(&r), p.as_nz_ref())),
    )
}

/// `1 / a` modulo the odd `p`.
pub(crate) fn invert<const N: usize, const L: usize>(
    a: &[u64; N],
    p: &[u64; N],
) -> Option<[u64; N]> {
    let inverse = to_uint::<N, L>(a).invert_odd_mod_vartime(&to_odd(p));
    inverse.into_option().map(|inverse| to_words(&inverse))
}

/// The Jacobi symbol (a/p).
pub(crate) fn jacobi<const N: usize, const L: usize>(a: &[u64; N], p: &[u64; N]) -> i8 {
    to_uint::<N, L>(a).jacobi_symbol_vartime(&to_odd::<N, L>(p)) as i8
}
