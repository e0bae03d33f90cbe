//! The ways to write one number. Each reader takes the text from a token's start.

use alloc::borrow::Cow;
use alloc::string::String;

use super::doubt::Doubt;
use super::error::Cause;
use super::lexer::{after_wrap, is_blank};
use crate::internal::UBig;

const RADIX_PREFIXES: [(&str, u32); 3] = [("0x", 16), ("0b", 2), ("0o", 8)];
/// With fewer digits, hexadecimal needs its `0x`: `1e9`, `2a` and `face` have other readings.
const MIN_BARE_DIGITS: usize = 16;
/// From here on a double cannot hold every integer, so what it prints may not be what was meant.
const MAX_FLOAT: u64 = 1 << 53;
/// Spreadsheets and `%g` round to six digits, and drop a last one that is zero.
const MIN_ROUNDED_DIGITS: usize = 5;

pub(super) struct Literal<'a> {
    pub(super) value: UBig,
    pub(super) is_decimal: bool,
    pub(super) doubt: Option<Doubt>,
    /// The text after it.
    pub(super) rest: &'a str,
}

/// The number at the start of `text`, if there is one. Where a polynomial `has_unknown`, one letter
/// after decimal digits is a factor.
pub(super) fn read(
    text: &str,
    max_bits: usize,
    has_unknown: bool,
) -> Result<Option<Literal<'_>>, Cause> {
    let (run, rest) = split_digits(text, 16);
    let (digits, radix, doubt, rest) = if let Some((digits, rest)) = bytes(text) {
        let is_time = digits.len() <= 6 && split_digits(&digits, 10).1.is_empty();
        (digits.into(), 16, is_time.then_some(Doubt::Time), rest)
    } else if is_bare_hexadecimal(run, has_unknown) {
        (Cow::from(run), 16, None, rest)
    } else if !text.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(None);
    } else if let Some(float) = float(text, has_unknown) {
        return float.map(Some);
    } else {
        let (radix, start) = prefix(text);
        let (digits, rest) = groups(start, radix);
        let is_padded = radix == 10 && digits.len() > 1 && digits.starts_with('0');
        (digits, radix, is_padded.then_some(Doubt::LeadingZero), rest)
    };
    Ok(Some(Literal {
        value: convert(&digits, radix, max_bits)?,
        is_decimal: radix == 10,
        doubt,
        rest,
    }))
}

fn split_digits(text: &str, radix: u32) -> (&str, &str) {
    let is_digit = |byte: &u8| char::from(*byte).is_digit(radix);
    text.split_at(text.bytes().take_while(is_digit).count())
}

/// The digits of `00:ff:01`, which OpenSSL may break after any colon.
fn bytes(mut text: &str) -> Option<(String, &str)> {
    let mut digits = String::new();
    loop {
        let (byte, rest) = split_digits(text, 16);
        let next = rest.strip_prefix(':');
        if byte.len() != 2 || next.is_none() && digits.is_empty() {
            return None;
        }
        digits.push_str(byte);
        match next {
            Some(next) => text = next.trim_start_matches(is_blank),
            None => return Some((digits, rest)),
        }
    }
}

fn is_bare_hexadecimal(run: &str, has_unknown: bool) -> bool {
    if run.len() < MIN_BARE_DIGITS {
        return false;
    }
    let (radix, digits) = prefix(run);
    match split_digits(digits, radix).1.as_bytes() {
        [] => false,
        [letter] => !has_unknown || letter.is_ascii_digit(),
        _ => true,
    }
}

/// A prefix such as `0x` counts only before a digit: `0x^2` is a term of a polynomial.
fn prefix(text: &str) -> (u32, &str) {
    let after = |(prefix, radix): (&str, u32)| {
        let (start, rest) = text.split_at_checked(2)?;
        let digits = rest.strip_prefix('_').unwrap_or(rest);
        let is_digit = |c: char| c.is_digit(radix);
        (start.eq_ignore_ascii_case(prefix) && digits.starts_with(is_digit))
            .then_some((radix, digits))
    };
    let prefixed = RADIX_PREFIXES.into_iter().find_map(after);
    prefixed.unwrap_or((10, text))
}

/// Digits, perhaps with `_` or the end of a line between their groups.
fn groups(mut text: &str, radix: u32) -> (Cow<'_, str>, &str) {
    let mut joined = Cow::default();
    loop {
        let (digits, rest) = split_digits(text, radix);
        joined += digits;
        let next = rest.strip_prefix('_').or_else(|| after_wrap(rest));
        match next.filter(|group| group.starts_with(|c: char| c.is_digit(radix))) {
            Some(group) => text = group,
            None => return (joined, rest),
        }
    }
}

/// `4.`, `4.0`, `1.0e+01` or `1e+06`. Neither `1e6`, which may be hexadecimal, nor in a polynomial
/// `2e+1`, where e may be the unknown.
fn float(text: &str, has_unknown: bool) -> Option<Result<Literal<'_>, Cause>> {
    let (whole, rest) = split_digits(text, 10);
    let point = rest.strip_prefix('.');
    let (fraction, rest) = point.map_or(("", rest), |digits| split_digits(digits, 10));
    let exponent = rest.strip_prefix(['e', 'E']).and_then(|signed| {
        let unsigned = signed.strip_prefix(['+', '-']);
        let (digits, rest) = split_digits(unsigned.unwrap_or(signed), 10);
        let is_clear = point.is_some() || unsigned.is_some() && !has_unknown;
        (is_clear && !digits.is_empty()).then(|| signed.split_at(signed.len() - rest.len()))
    });
    if point.is_none() && exponent.is_none() {
        return None;
    }
    let (power, rest) = exponent.unwrap_or(("0", rest));
    // `1.000.000` is in groups, and `1..9` is a range.
    if point.is_some() && rest.starts_with('.') {
        return Some(Err(Cause::Point));
    }
    let digits = String::from_iter([whole, fraction]);
    let significant = digits.trim_matches('0');
    let value = power.parse::<i32>().ok().and_then(|power| {
        if significant.is_empty() {
            return Some(0);
        }
        let places = digits.trim_end_matches('0').len() as i64 - whole.len() as i64;
        let scale = 10u64.checked_pow(u32::try_from(i64::from(power) - places).ok()?)?;
        significant.parse::<u64>().ok()?.checked_mul(scale)
    });
    let Some(value) = value.filter(|&value| value < MAX_FLOAT) else {
        return Some(Err(Cause::Point));
    };
    let is_padded = power.parse().is_ok_and(|n: usize| n > fraction.len());
    let doubt = match exponent {
        Some(_) if is_padded && significant.len() >= MIN_ROUNDED_DIGITS => Some(Doubt::Rounded),
        None if whole.len() <= 3 && fraction.len() == 3 && value > 0 => Some(Doubt::Thousands),
        _ => None,
    };
    Some(Ok(Literal {
        value: value.into(),
        is_decimal: true,
        doubt,
        rest,
    }))
}

/// Conversion takes more than linear time, so the length is checked first.
pub(super) fn convert(digits: &str, radix: u32, max_bits: usize) -> Result<UBig, Cause> {
    let millibits_a_digit = if radix == 10 {
        3321
    } else {
        1000 * u64::from(radix.ilog2())
    };
    let places = digits.trim_start_matches('0').len().saturating_sub(1);
    if places as u64 * millibits_a_digit / 1000 > max_bits as u64 {
        return Err(Cause::TooLarge(max_bits));
    }
    UBig::from_str_radix(digits, radix).map_err(|_| Cause::MissingOperand)
}
