//! The cost model that sizes the tables of a logarithm. Costs are counted in multiplications.

use ff_core::internal::UBig;
use ff_core::{Cancelled, Observer, Progress};

use super::descent::Descent;

/// The most entries in a row of window tables.
const MAX_ROW: u64 = 1 << 16;

/// The most memory for the window tables of one prime.
const MAX_TABLE_BYTES: u64 = 1 << 22;

/// Tables above this size leave the second-level cache.
const CACHED_TABLE_BYTES: u64 = 1 << 19;

/// What an entry of such a table costs to make, with its page faults. Set by the `stark` row.
const UNCACHED_ENTRY_COST: u64 = 2;

/// The most baby steps stored, in 32 MiB.
const MAX_BABY_STEPS: u64 = 1 << 22;

/// From this many digits a logarithm is long enough to report each of them.
const REPORTED_DIGITS: usize = 64;

/// How a logarithm in a group of order r^e is cut into digits, and how one digit is found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// B, a power of r.
    pub base: u64,
    pub digits: usize,
    /// B^digits / r^e.
    pub padding: u64,
    /// The cost of raising to the power B.
    pub level_cost: usize,
    /// The baby steps to store, or `None` for window tables.
    pub baby_steps: Option<u64>,
}

impl Layout {
    /// The layout with the least cost for set-up and `uses` logarithms together.
    pub fn cheapest(r: u64, e: usize, uses: usize, element_bytes: usize) -> Self {
        let uses = uses as u64;
        let mut best = Self::giant_steps(r, e, uses);
        let mut base = r;
        for width in 1..=e {
            if base > MAX_ROW || base > best.0 {
                break;
            }
            let digits = e.div_ceil(width);
            let padding = r.pow((digits * width - e) as u32);
            let layout = Self {
                base,
                digits,
                padding,
                level_cost: cost(base),
                baby_steps: None,
            };
            match layout.window_cost(uses, element_bytes as u64) {
                Some(cost) if cost < best.0 => best = (cost, layout),
                _ => {}
            }
            base *= r;
        }
        best.1
    }

    /// The elements in the window tables.
    fn entries(&self, uses: u64) -> u64 {
        self.base * self.digits as u64 * if uses > 1 { 2 } else { 1 }
    }

    /// The memory of the tables. A baby step takes two slots of an index.
    pub fn bytes(&self, uses: u64, element_bytes: u64) -> u64 {
        match self.baby_steps {
            Some(steps) => 8 * steps.next_power_of_two() + self.digits as u64 * element_bytes,
            None => self.entries(uses) * element_bytes,
        }
    }

    fn window_cost(&self, uses: u64, element_bytes: u64) -> Option<u64> {
        let digits = self.digits as u64;
        let (entries, bytes) = (self.entries(uses), self.bytes(uses, element_bytes));
        let entry_cost = if bytes > CACHED_TABLE_BYTES {
            UNCACHED_ENTRY_COST
        } else {
            1
        };
        let each = Descent::new(self.digits, self.level_cost, 1).cost() + 2 * digits;
        (bytes <= MAX_TABLE_BYTES).then(|| entry_cost * entries + self.base + uses * each)
    }

    /// The layout with baby steps and no window tables, and its cost.
    pub fn giant_steps(r: u64, digits: usize, uses: u64) -> (u64, Self) {
        let searches = uses * digits as u64;
        let baby_steps = (searches.saturating_mul(r) / 2)
            .isqrt()
            .clamp(1, r.min(MAX_BABY_STEPS));
        let level_cost = cost(r);
        // A digit costs its giant steps, a power to confirm it and another to correct the root.
        let search = r / (2 * baby_steps) + 2 * level_cost as u64 + 2;
        let descent = Descent::new(digits, level_cost, level_cost + 1).cost();
        let layout = Self {
            base: r,
            digits,
            padding: 1,
            level_cost,
            baby_steps: Some(baby_steps),
        };
        (2 * baby_steps + searches * search + uses * descent, layout)
    }

    /// The logarithm with these digits, without its padding.
    pub fn logarithm(&self, digits: impl DoubleEndedIterator<Item = u64>) -> UBig {
        digits
            .rev()
            .fold(UBig::ZERO, |sum, digit| sum * self.base + digit)
            / self.padding
    }

    /// `value` after `levels` uses of `raise`, while the digit at `position` is the last known.
    #[inline]
    pub fn raise<E: Clone>(
        &self,
        value: &E,
        levels: usize,
        raise: impl Fn(&E) -> E,
        position: usize,
        observer: &mut dyn Observer,
    ) -> Result<E, Cancelled> {
        (0..levels).try_fold(value.clone(), |value, _| {
            self.report(observer, "discrete logarithm", position)?;
            Ok(raise(&value))
        })
    }

    /// Reports that `stage` has reached the digit at `position`.
    #[inline]
    pub fn report(
        &self,
        observer: &mut dyn Observer,
        stage: &'static str,
        position: usize,
    ) -> Result<(), Cancelled> {
        if self.digits < REPORTED_DIGITS {
            return Ok(());
        }
        observer.progress(Progress::new(stage, position as u64, self.digits as u64))
    }
}

/// The cost of raising to the power `exponent` by the binary method.
fn cost(exponent: u64) -> usize {
    (exponent.ilog2() + exponent.count_ones() - 1) as usize
}
