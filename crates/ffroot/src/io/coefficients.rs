//! A file that holds one polynomial: its coefficients from the constant term up, or a formula.

use ff_core::internal::expr::MAX_BYTES;
use ff_dyn::internal::{Elements, push_coefficient, split};
use ff_dyn::{Integer, Polynomial};

use super::lines::Lines;
use crate::failure::Failure;

const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '·', '^', '='];

/// Reads one coefficient a line, a list such as `[1, 0, 1]`, or a formula in x, whose text is
/// kept in `formula`.
pub fn read_polynomial<'a>(
    ring: &dyn Elements,
    lines: Lines,
    formula: &'a mut String,
) -> Result<Polynomial<'a>, Failure> {
    let mut lines = lines.of_values();
    if !lines.advance()? {
        return Err(Failure::new(
            "there is no polynomial; give one, or its coefficients in a file",
        ));
    }
    if has_unknown(lines.text()) {
        *formula = read_formula(&mut lines)?;
        return Ok(formula.as_str().into());
    }
    let mut coefficients = Vec::new();
    if lines.text().starts_with('[')
        || values(lines.text()).nth(1).is_some()
        || lines.text().ends_with(',')
    {
        read_list(ring, &mut lines, &mut coefficients)?;
    } else {
        let mut more = true;
        while more {
            push_coefficient(ring, &mut coefficients, lines.text()).map_err(|f| lines.locate(f))?;
            more = lines.advance()?;
        }
    }
    Ok(coefficients.into())
}

/// Whether there is an x that is not part of `0x`.
fn has_unknown(text: &str) -> bool {
    text.match_indices(['x', 'X']).any(|(at, _)| {
        !text[..at].ends_with('0') || !text[at + 1..].starts_with(|c: char| c.is_ascii_hexdigit())
    })
}

fn read_formula(lines: &mut Lines) -> Result<String, Failure> {
    let mut text = lines.text().to_owned();
    while text.len() <= MAX_BYTES && lines.advance()? {
        if !text.ends_with(OPERATORS) && !lines.text().starts_with(OPERATORS) {
            let cause = "a file holds one polynomial; to go on with it, break the line at a sign";
            return Err(lines.locate(Failure::new(cause)));
        }
        text.push(' ');
        text.push_str(lines.text());
    }
    Ok(text)
}

/// A list goes on past a line only inside brackets or after a comma. So a table with two columns
/// is refused, and not read as one long row.
fn read_list(
    ring: &dyn Elements,
    lines: &mut Lines,
    coefficients: &mut Vec<Integer>,
) -> Result<(), Failure> {
    let in_brackets = lines.text().starts_with('[');
    let mut skip = usize::from(in_brackets);
    loop {
        let line = &lines.text()[std::mem::take(&mut skip)..];
        let closed = line.strip_suffix(']').filter(|_| in_brackets);
        let goes_on = if in_brackets {
            closed.is_none()
        } else {
            line.ends_with(',')
        };
        for text in values(closed.unwrap_or(line).trim()) {
            push_coefficient(ring, coefficients, text).map_err(|failure| lines.locate(failure))?;
        }
        let cause = match (lines.advance()?, goes_on) {
            (true, true) => continue,
            (true, false) => "the list has ended; write one coefficient a line, or one list in [ ]",
            (false, true) if in_brackets => "the list is never closed; end it with ]",
            (false, _) => return Ok(()),
        };
        return Err(lines.locate(Failure::new(cause)));
    }
}

/// The values of a line: split at commas, or at blanks if they are all plain numbers.
fn values(line: &str) -> Box<dyn Iterator<Item = &str> + '_> {
    let is_plain = |word: &str| {
        let digits = word.strip_prefix(['-', '−']).unwrap_or(word);
        let is_hex = digits.starts_with("0x") || digits.starts_with("0X");
        // A group such as 000 is part of a number that was written with blanks.
        let is_group = digits.len() > 1 && digits.starts_with('0') && !is_hex;
        digits.starts_with(|c: char| c.is_ascii_digit())
            && !is_group
            && digits
                .bytes()
                .all(|byte| byte.is_ascii_digit() || is_hex && byte.is_ascii_alphabetic())
    };
    if line.split_ascii_whitespace().all(is_plain) {
        return Box::new(line.split_ascii_whitespace());
    }
    Box::new(split(line))
}
