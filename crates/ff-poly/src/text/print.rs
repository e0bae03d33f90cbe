//! Writes a polynomial from the numbers of its coefficients.

use alloc::vec::Vec;
use core::fmt;

use ff_core::Integer;

/// Writes the polynomial in `letter` whose `len` coefficients have these `number`s, in a ring of
/// characteristic `p`: the highest power first, and with `{:#}` no blanks.
pub fn write_polynomial(
    formatter: &mut fmt::Formatter<'_>,
    letter: char,
    p: &Integer,
    len: usize,
    number: &dyn Fn(usize) -> Integer,
) -> fmt::Result {
    write_terms(
        formatter,
        letter,
        len,
        number,
        &|formatter, number, is_factor| write_coefficient(formatter, p, number, is_factor),
    )
}

/// As [`write_polynomial`], in x, with each coefficient as its number in hexadecimal.
pub fn write_hex_polynomial(
    formatter: &mut fmt::Formatter<'_>,
    numbers: &[Integer],
) -> fmt::Result {
    let number = |power: usize| numbers[power].clone();
    write_terms(
        formatter,
        'x',
        numbers.len(),
        &number,
        &|formatter, number, is_factor| {
            write!(formatter, "{number:#x}{}", if is_factor { "*" } else { "" })
        },
    )
}

fn write_terms(
    formatter: &mut fmt::Formatter<'_>,
    letter: char,
    len: usize,
    number: &dyn Fn(usize) -> Integer,
    write: &dyn Fn(&mut fmt::Formatter<'_>, Integer, bool) -> fmt::Result,
) -> fmt::Result {
    let mut is_first = true;
    for power in (0..len).rev() {
        let coefficient = number(power);
        if coefficient.is_zero() {
            continue;
        }
        if !core::mem::take(&mut is_first) {
            formatter.write_str(if formatter.alternate() { "+" } else { " + " })?;
        }
        if power == 0 || coefficient.to_u64() != Some(1) {
            write(formatter, coefficient, power > 0)?;
        }
        match power {
            0 => {}
            1 => write!(formatter, "{letter}")?,
            _ => write!(formatter, "{letter}^{power}")?,
        }
    }
    if is_first {
        formatter.write_str("0")?;
    }
    Ok(())
}

/// A number of p or more is written as the polynomial in z of its digits.
fn write_coefficient(
    formatter: &mut fmt::Formatter<'_>,
    p: &Integer,
    mut number: Integer,
    is_factor: bool,
) -> fmt::Result {
    let times = if is_factor { "*" } else { "" };
    if number < *p {
        return write!(formatter, "{number}{times}");
    }
    let mut digits = Vec::new();
    while !number.is_zero() {
        digits.push(&number % p);
        number /= p;
    }
    let is_sum = digits.iter().filter(|digit| !digit.is_zero()).count() > 1;
    let [open, close] = if is_sum && is_factor {
        ["(", ")"]
    } else {
        ["", ""]
    };
    formatter.write_str(open)?;
    write_polynomial(formatter, 'z', p, digits.len(), &|i| digits[i].clone())?;
    write!(formatter, "{close}{times}")
}
