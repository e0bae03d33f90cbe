//! Text that is read in one way, and may have been meant in another.

/// What else some text may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// `0101` may be binary or hexadecimal.
    LeadingZero,
    /// `65537 (0x10001)` may be one number, given twice.
    RepeatedNumber,
    /// `12:30:45` may be a time.
    Time,
    /// `1.23457E+11` may have been rounded.
    Rounded,
    /// The point of `1.000` may stand between groups of digits.
    Thousands,
    /// `X` and `x` may be two letters.
    MixedCase,
    /// `x != 1` may be an inequality.
    NotEqual,
}
