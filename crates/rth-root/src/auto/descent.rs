//! The order in which a divide-and-conquer logarithm finds its digits.
//!
//! A logarithm of k digits in base B splits in two. Raising the value to the power B^(k-i) leaves
//! a logarithm of the low i digits; once they are known they are cancelled from the value, which
//! leaves one of the high k-i digits. The best i depends on what raising and cancelling cost.

use alloc::vec;
use alloc::vec::Vec;

/// The arithmetic under a descent. Digit 0 is the least significant, and a value at `level` has
/// been raised to the power B^level.
pub(super) trait Digits {
    /// One element, or a block of them.
    type Value;
    /// Why the descent ends early.
    type Stop;

    /// `value` to the power B^levels.
    fn raise(&mut self, value: &Self::Value, levels: usize) -> Result<Self::Value, Self::Stop>;

    /// Removes the known digit at `position` from the logarithm of `value`.
    fn cancel(&mut self, value: &mut Self::Value, level: usize, position: usize);

    /// Finds and records the digit at `position`, the only one left in `value`.
    fn read(&mut self, value: Self::Value, position: usize) -> Result<(), Self::Stop>;
}

/// For each number of digits, how many low ones to find first.
#[derive(Clone, Debug)]
pub(super) struct Descent {
    low_digits: Vec<usize>,
    cost: u64,
}

impl Descent {
    /// The cheapest descent for `digits` digits, given the costs of one level and one cancellation.
    pub fn new(digits: usize, raise: usize, cancel: usize) -> Self {
        let mut costs = vec![0u64; digits + 1];
        let mut low_digits = vec![1; digits + 1];
        for k in 2..=digits {
            let cost = |low: usize| {
                costs[low] + costs[k - low] + ((k - low) * raise + low * cancel) as u64
            };
            // The costs are convex, so one more digit goes to one side or the other.
            let last = low_digits[k - 1];
            let low = if last + 1 < k && cost(last + 1) < cost(last) {
                last + 1
            } else {
                last
            };
            (costs[k], low_digits[k]) = (cost(low), low);
        }
        Self {
            low_digits,
            cost: costs[digits],
        }
    }

    /// The cost of one run.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// The number of digits.
    pub fn digits(&self) -> usize {
        self.low_digits.len() - 1
    }

    /// Finds every digit of the logarithm of `value`.
    pub fn run<D: Digits>(&self, arithmetic: &mut D, value: D::Value) -> Result<(), D::Stop> {
        self.find(arithmetic, value, 0, self.digits())
    }

    fn find<D: Digits>(
        &self,
        arithmetic: &mut D,
        mut value: D::Value,
        mut first: usize,
        end: usize,
    ) -> Result<(), D::Stop> {
        let level = self.digits() - end;
        while end - first > 1 {
            let middle = first + self.low_digits[end - first];
            let raised = arithmetic.raise(&value, end - middle)?;
            self.find(arithmetic, raised, first, middle)?;
            (first..middle).for_each(|position| arithmetic.cancel(&mut value, level, position));
            first = middle;
        }
        arithmetic.read(value, first)
    }
}
