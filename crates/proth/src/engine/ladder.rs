//! The step from x to x^(2^L) * a^e on the transform, in slices that may stop at any bit.

use alloc::vec::Vec;
use core::ops::Range;

use ff_core::internal::power::Windows;
use ff_core::internal::{UBig, ubig_words};

use super::fft::Finish;
use super::modular::{Modular, Residue, Spectrum};

/// A base up to this is multiplied in during the carry pass. One above 5 may need narrower digits.
const MAX_MULTIPLIER: u64 = 31;

/// One squaring in this many has its rounding error measured, which slows it by a quarter.
const WATCH_INTERVAL: usize = 64;

/// The table of a large base takes at most about this many bytes.
const TABLE_BYTES: usize = 1 << 26;

pub const WATCHED: Finish = Finish {
    multiplier: 1,
    watch: true,
};

/// What the carry pass multiplies by for this base: the base itself if it is small, or else 1.
pub fn multiplier(base: &UBig) -> u64 {
    u64::try_from(base)
        .ok()
        .filter(|base| (1..=MAX_MULTIPLIER).contains(base))
        .unwrap_or(1)
}

/// The base a of a power.
pub struct Base {
    value: UBig,
    multiplier: u64,
    /// a, a^3, a^5, ... for sliding windows. Empty if the base is small.
    odd_powers: Vec<Spectrum>,
}

impl Base {
    /// For an exponent with this many bits set.
    pub fn new(modular: &mut Modular, base: &UBig, ones: usize) -> Self {
        let (multiplier, mut odd_powers) = (multiplier(base), Vec::new());
        if *base != UBig::from(multiplier) {
            let mut power = modular.load(base);
            let most = TABLE_BYTES / size_of_val(&power[..]);
            // Doubling the table saves about ones / (w^2 / 2) products, for windows of w bits.
            let pays = |&width: &usize| (width * width) << width < 4 * ones && 1 << width <= most;
            let entries = 1 << (1..7).take_while(pays).count();
            let mut square = power.clone();
            modular.multiply(&mut square, None, WATCHED);
            let square = modular.spectrum(square);
            odd_powers.push(modular.spectrum(power.clone()));
            for _ in 1..entries {
                modular.multiply(&mut power, Some(&square), WATCHED);
                odd_powers.push(modular.spectrum(power.clone()));
            }
        }
        Self {
            value: base.clone(),
            multiplier,
            odd_powers,
        }
    }

    /// Whether the first entry of the table is still a. A check can vouch for the others by it.
    pub fn is_intact(&self, modular: &mut Modular, one: &Residue) -> bool {
        self.odd_powers.first().is_none_or(|first| {
            let mut base = one.clone();
            modular.multiply(&mut base, Some(first), WATCHED);
            modular.store(&base) == self.value
        })
    }

    /// Puts a wrong value in the table.
    #[cfg(test)]
    pub fn inject_error(&mut self, modular: &Modular, entry: usize) {
        self.odd_powers[entry] = modular.spectrum(modular.load(&(&self.value / 3u8)));
    }
}

/// The bits of e, of which the lowest `left` are still to be applied.
pub struct Ladder {
    words: Vec<u64>,
    left: usize,
    /// The bits at which x can be taken to look random.
    pub ordinary: Range<usize>,
    /// Whether to use more of the table than a itself.
    windows: bool,
    /// The lowest bit of the window that is open, and its entry in the table.
    window: Option<(usize, usize)>,
}

impl Ladder {
    /// Applies the lowest `length` bits of `exponent`.
    pub fn new(exponent: &UBig, length: usize) -> Self {
        let mut words = ubig_words(exponent);
        words.resize(length.div_ceil(64), 0);
        Self {
            words,
            left: length,
            ordinary: 0..length,
            windows: true,
            window: None,
        }
    }

    /// The same, one bit at a time, so that it cannot repeat an error in the table.
    pub fn for_check(exponent: &UBig, length: usize) -> Self {
        Self {
            windows: false,
            ..Self::new(exponent, length)
        }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    fn bit(&self, position: usize) -> bool {
        self.words[position / 64] >> (position % 64) & 1 == 1
    }

    /// Applies at most `budget` bits, and returns what is left of the budget.
    pub fn climb(
        &mut self,
        modular: &mut Modular,
        base: &Base,
        x: &mut Residue,
        mut budget: usize,
    ) -> usize {
        while budget > 0 && self.left > 0 {
            (budget, self.left) = (budget - 1, self.left - 1);
            let position = self.left;
            let set = self.bit(position);
            let multiplier = if set { base.multiplier } else { 1 };
            if self.ordinary.contains(&position) {
                modular.multiply(
                    x,
                    None,
                    Finish {
                        multiplier,
                        watch: position.is_multiple_of(WATCH_INTERVAL),
                    },
                );
            } else if modular.square_carefully(x, multiplier) {
                budget = 0;
            }
            if !base.odd_powers.is_empty() {
                if set && self.window.is_none() {
                    let entries = if self.windows {
                        base.odd_powers.len()
                    } else {
                        1
                    };
                    self.window = self.open_window(position, entries);
                }
                if let Some((_, entry)) = self.window.take_if(|window| window.0 == position) {
                    let finish = Finish {
                        multiplier: 1,
                        watch: false,
                    };
                    modular.multiply(x, Some(&base.odd_powers[entry]), finish);
                }
            }
        }
        budget
    }

    fn open_window(&self, top: usize, entries: usize) -> Option<(usize, usize)> {
        Windows::new(&self.words, top + 1, entries.ilog2() as usize + 1).next_product()
    }
}
