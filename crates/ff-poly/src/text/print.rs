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
            write_coefficient(formatter, p, coefficient, power > 0)?;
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
