//! Products of a few words, with every row written out so that the words stay in registers.

use super::interleaved;
use super::kernel::{ADDEND, FRESH, Kernel, Multiplier, PLAIN, fold_word, later_rows};

/// The most words that x86-64 has registers for.
pub(crate) const MAX_UNROLLED: usize = 9;

/// The multiplier of N words, up to [`MAX_UNROLLED`].
#[derive(Clone, Copy)]
pub(crate) struct Short<K, const N: usize>(pub K);

/// The sum of `a[i] * a[j]` for i < j < W, each in its place. The low W words are written to
/// `wide`, or added to it if `KNOWN` is [`ADDEND`], and the high ones are returned.
#[inline(always)]
pub(super) fn cross_products<const W: usize, const KNOWN: u8>(
    kernel: impl Kernel,
    wide: &mut [u64],
    a: &[u64],
) -> [u64; W] {
    let mut window = [0; W];
    if KNOWN != ADDEND {
        wide[..W].fill(0);
    }
    later_rows!(J in W, {
        wide[J] = kernel.slide::<J, KNOWN>(&mut window, a, a[J], wide[J]);
    });
    window
}

/// [`Multiplier::divide`] on W words. Returns the words of m.
#[inline(always)]
pub(super) fn divide_window<const W: usize, const KNOWN: u8>(
    kernel: impl Kernel,
    window: &mut [u64],
    p: &[u64],
    factor: u64,
) -> [u64; W] {
    let mut multipliers = [window[0].wrapping_mul(factor); W];
    kernel.slide::<W, KNOWN>(window, p, multipliers[0], 0);
    later_rows!(I in W, {
        let multiplier = window[0].wrapping_mul(factor);
        multipliers[I % W] = multiplier;
        kernel.slide::<W, KNOWN>(window, p, multiplier, 0);
    });
    multipliers
}

impl<K: Kernel, const N: usize> Multiplier for Short<K, N> {
    #[inline(always)]
    fn product(self, wide: &mut [u64], a: &[u64], b: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = self.0.as_adx()
        {
            return wide.copy_from_slice(&adx.product4(a, b));
        }
        let (low, window) = wide.split_at_mut(N);
        window.fill(0);
        low[0] = self.0.slide::<N, FRESH>(window, a, b[0], 0);
        later_rows!(I in N, {
            low[I] = self.0.slide::<N, PLAIN>(window, a, b[I], 0);
        });
    }

    #[inline(always)]
    fn square(self, wide: &mut [u64], a: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = self.0.as_adx()
        {
            return wide.copy_from_slice(&adx.square4(a));
        }
        let high = cross_products::<N, PLAIN>(self.0, wide, a);
        wide[N..]
            .iter_mut()
            .zip(high)
            .for_each(|(word, high)| *word = high);
        self.0.double_and_add_squares::<N>(wide, a, 0);
    }

    #[inline(always)]
    fn divide<const KNOWN: u8>(self, low: &mut [u64], p: &[u64], factor: u64) {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = self.0.as_adx()
        {
            return adx.divide4::<KNOWN>(low, p, factor);
        }
        divide_window::<N, KNOWN>(self.0, low, p, factor);
    }

    #[inline(always)]
    fn fold(self, low: &mut [u64], high: &mut [u64], c: u64) {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = self.0.as_adx()
        {
            return adx.fold4(low, high, c);
        }
        let top = self.0.add_row::<N>(low, high, c, 0);
        fold_word(low, high, top, c);
    }

    #[inline(always)]
    fn interleaved_power(
        self,
        (p, factor): (&[u64], u64),
        a: &mut [u64],
        exponent: &[u64],
    ) -> Option<bool> {
        if const { N < interleaved::MIN_WORDS } || p[N - 1] >= interleaved::TOP_BOUND {
            return None;
        }
        let (p, a) = (p.first_chunk::<N>()?, a.first_chunk_mut()?);
        Some(interleaved::power(self.0, (p, factor), a, exponent))
    }

    #[inline(always)]
    fn with_room(self, _: &mut [u64], body: impl FnOnce(&mut [u64], &mut [u64])) {
        body(&mut [0; N], [[0; N]; 2].as_flattened_mut());
    }

    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        self.0.copy_if(target, source, mask);
    }
}
