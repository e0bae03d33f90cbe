//! Numbers of about 104 bits as the sum of two doubles (Dekker), so that weights round correctly.

use core::ops::{Div, Mul};

#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub high: f64,
    pub low: f64,
}

impl Wide {
    pub const fn new(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    /// `a + b`, where `|a| >= |b|`.
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        Self {
            high,
            low: b - (high - a),
        }
    }

    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let scaled = x * f64::from((1 << 27) + 1);
            let upper = scaled - (scaled - x);
            (upper, x - upper)
        };
        let (high, (a1, a0), (b1, b0)) = (a * b, halves(a), halves(b));
        Self {
            high,
            low: a1 * b1 - high + a1 * b0 + a0 * b1 + a0 * b0,
        }
    }

    pub fn pow(self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(Self::new(1.0), |power, bit| {
                if exponent >> bit & 1 == 1 {
                    power * power * self
                } else {
                    power * power
                }
            })
    }

    /// The positive root, by two of Newton's steps.
    pub fn root(self, degree: u64) -> Self {
        let guess = Self::new(libm::pow(self.high, 1.0 / degree as f64));
        (0..2).fold(guess, |root, _| {
            let ratio = self / root.pow(degree);
            root * Self::sum(1.0, (ratio.high - 1.0 + ratio.low) / degree as f64)
        })
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let main = Self::product(self.high, other.high);
        Self::sum(
            main.high,
            main.low + (self.high * other.low + self.low * other.high),
        )
    }
}

impl Div for Wide {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        let back = Self::product(quotient, other.high);
        let rest = self.high - back.high - back.low + self.low - quotient * other.low;
        Self::sum(quotient, rest / other.high)
    }
}
