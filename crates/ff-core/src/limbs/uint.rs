//! Between N 64-bit words and crypto-bigint's integers, whose limbs follow the target.

use crypto_bigint::{Limb, Uint, Word};

const PARTS: usize = (u64::BITS / Limb::BITS) as usize;

/// R and R^2 modulo the odd `p`.
pub(crate) const fn powers_of_r<const N: usize>(p: &[u64; N]) -> ([u64; N], [u64; N]) {
    // Stable Rust cannot name a `Uint<{2 * N}>`, so narrower limbs get a width that is enough.
    match (PARTS, N) {
        (1, _) => powers_in::<N, N>(p),
        (_, ..=9) => powers_in::<N, 18>(p),
        _ => powers_in::<N, 128>(p),
    }
}

/// The words that fit.
pub(crate) const fn to_uint<const N: usize, const L: usize>(words: &[u64; N]) -> Uint<L> {
    let (mut limbs, mut i) = ([0; L], 0);
    while i < L && i < N * PARTS {
        limbs[i] = (words[i / PARTS] >> (i * Limb::BITS as usize % 64)) as Word;
        i += 1;
    }
    Uint::from_words(limbs)
}

#[allow(
    clippy::unnecessary_cast,
    reason = "a Word has 32 bits on some targets"
)]
pub(crate) const fn to_words<const N: usize, const L: usize>(value: &Uint<L>) -> [u64; N] {
    let (mut words, mut i) = ([0; N], 0);
    while i < L && i < N * PARTS {
        words[i / PARTS] |= (value.as_words()[i] as u64) << (i * Limb::BITS as usize % 64);
        i += 1;
    }
    words
}

const fn powers_in<const N: usize, const L: usize>(p: &[u64; N]) -> ([u64; N], [u64; N]) {
    let p = to_uint::<N, L>(p)
        .bitor(&Uint::ONE)
        .to_odd()
        .expect_copied("the low bit is set");
    let r_less_p = to_uint::<N, L>(&[u64::MAX; N])
        .wrapping_sub(p.as_ref())
        .wrapping_add(&Uint::ONE);
    let r = r_less_p.rem_vartime(p.as_nz_ref());
    (
        to_words(&r),
        to_words(&Uint::rem_wide_vartime(r.widening_mul(&r), p.as_nz_ref())),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wider_integer_gives_the_same_constants() {
        let p = [0x1234_5679, u64::MAX, 77];
        assert_eq!(super::powers_in::<3, 18>(&p), super::powers_of_r(&p));
    }
}
