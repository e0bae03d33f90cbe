//! A file that holds one polynomial: its coefficients, or a formula.

use ff_core::internal::expr::MAX_BYTES;
use ff_dyn::internal::{Elements, Opening, has_x, listed, push_coefficient, unquote, warn};
use ff_dyn::{Polynomial, WarningKind};

use super::cells::{Cells, is_element};
use super::heading::{first_word, is_heading, skip_heading};
use super::lines::Lines;
use crate::failure::{Failure, quote};

const OPERATORS: [char; 12] = ['+', '-', '−', '*', '×', '·', '/', '^', '=', '≡', '\\', '$'];

/// Reads one coefficient a line, a list such as `[1, 0, 1]`, or a formula, whose text is kept in
/// `formula`. Coefficients start from the constant term, unless they are `descending`.
pub fn read_polynomial<'a>(
    ring: &dyn Elements,
    mut lines: Lines,
    descending: bool,
    formula: &'a mut String,
) -> Result<Polynomial<'a>, Failure> {
    if !lines.advance()? {
        return Err(Failure::new(
            "there is no polynomial; give one, or its coefficients in a file",
        ));
    }
    let mut heading = None;
    loop {
        if let Some(text) = lines.peek(&mut |first, below| read_formula(ring, first, below))? {
            *formula = text;
            return Ok(in_order(ring, unquote(formula), descending));
        }
        let is_data = |cell: &str| !has_x(cell) && is_element(ring, cell);
        match skip_heading(&mut lines, &is_data)? {
            Some(line) => heading = Some(line),
            None => break,
        }
    }
    let mut coefficients = Vec::new();
    let visit = &mut |cell: Option<&str>| match cell {
        Some(text) => Ok(push_coefficient(ring, &mut coefficients, text)?),
        None => Ok(()),
    };
    let are_coefficients = true;
    Cells {
        ring,
        are_coefficients,
        visit,
    }
    .read_below(&mut lines, heading.as_deref())?;
    if descending {
        coefficients.reverse();
    }
    Ok(coefficients.into())
}

/// A formula, or a list of coefficients in one text, which is turned round if it is `descending`.
pub fn in_order<'a>(ring: &dyn Elements, text: &'a str, descending: bool) -> Polynomial<'a> {
    let cells = descending.then(|| listed(text, ring.domain())).flatten();
    cells.map_or(text.into(), |cells| {
        Vec::from_iter(cells).into_iter().rev().collect()
    })
}

/// The whole file, if it is one formula, with each line break at a sign.
fn read_formula(
    ring: &dyn Elements,
    first: &str,
    lines: &mut Lines,
) -> Result<Option<String>, Failure> {
    let is_title = first_word(first).is_some_and(|word| word.trim_matches(['x', 'X']).len() > 2);
    if Opening::of(first, true).is_some_and(|list| !has_x(list.rest) && !list.rest.contains('=')) {
        return Ok(None);
    }
    // In an extension, a line in a letter other than x may be a coefficient.
    let is_term = |line: &str| {
        has_x(line)
            || (line.contains(char::is_alphabetic)
                && (!is_element(ring, unquote(line))
                    || (line.starts_with("+ ") && !line.contains(['z', 'Z']))))
    };
    let (mut text, mut has_unknown) = (first.to_owned(), is_term(first));
    let (mut count, mut is_column) = (1, is_heading(first));
    while text.len() <= MAX_BYTES && lines.advance()? {
        let line = lines.text();
        if is_title || !(text.ends_with(OPERATORS) || line.starts_with(OPERATORS)) {
            if is_title || (is_column && !has_x(line)) || !has_x(first) {
                return Ok(None);
            }
            let cause = "a file holds one polynomial; to go on with it, break the line at a sign";
            return Err(lines.locate(Failure::new(cause)));
        }
        has_unknown = has_unknown || is_term(line);
        is_column &= line.parse::<i128>().is_ok();
        text.extend([" ", line]);
        count += 1;
    }
    if count > 1 && is_column && has_unknown {
        let message = format_args!(
            "the file is read as the formula {}, but it may be a column of coefficients; write a \
             formula on one line, or choose the column with --column",
            quote(&text)
        );
        warn(WarningKind::Columns, message);
    }
    let is_number = first
        .bytes()
        .all(|byte| byte.is_ascii_hexdigit() || byte == b'x');
    let is_alone =
        count == 1 && !is_number && first.contains(|c: char| c.is_alphabetic() || c == '%');
    Ok((has_unknown || is_alone).then_some(text))
}
