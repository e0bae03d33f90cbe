//! Titles and header rows above the data.

use ff_dyn::internal::{Opening, Row, unquote};

use super::{Lines, note};
use crate::failure::{Failure, quote};

/// Words that stand for a value, or for a missing one.
const VALUES: [&str; 8] = ["mod", "inf", "infinity", "nan", "na", "none", "null", "nil"];

/// The word that `line` starts with, if the line reads as a title or as names of columns.
pub(super) fn first_word(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([',', ';', '\t', ' ', '|', '"', '\'', '“']);
    let in_word = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let (word, rest) = line.split_at(line.find(|c| !in_word(c)).unwrap_or(line.len()));
    let is_letter = word.chars().count() == 1;
    let is_value = VALUES.iter().any(|value| value.eq_ignore_ascii_case(word))
        || (word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let next = rest.trim_start();
    let is_formula = rest.starts_with('(')
        || next.starts_with(['^', '*', '+', '=', '≡', '²', '³', '·', '×'])
        || next.starts_with(":=")
        || (is_letter && next.starts_with(['-', '−', '/', '(', '\\']));
    let is_setting = line.starts_with("sep=");
    (word.starts_with(char::is_alphabetic) && !is_value && (!is_formula || is_setting))
        .then_some(word)
}

/// Whether `line` reads as a title or as names of columns, and not as a slip in a number.
pub fn is_heading(line: &str) -> bool {
    first_word(line).is_some()
}

/// Whether `line` is a spreadsheet's empty row, or the fence of a block in Markdown.
pub(super) fn is_filler(line: &str) -> bool {
    line.bytes().all(|byte| b",; \t".contains(&byte)) || line.starts_with("```")
}

/// Says that `heading`, at the current line, is not read as data.
pub fn note_skipped(lines: &Lines, heading: &str) {
    let skipped = format!("{} is skipped as a heading", quote(heading));
    note(lines.locate(Failure::new(skipped)));
}

/// Moves past the current line and returns it, if it is a heading with a line below it.
/// `is_data` says whether a cell can be read.
pub fn skip_heading(
    lines: &mut Lines,
    is_data: &dyn Fn(&str) -> bool,
) -> Result<Option<String>, Failure> {
    let Some(word) = first_word(lines.text()).filter(|_| !lines.is_column()) else {
        return Ok(None);
    };
    // In an extension any one name is an element. It is data if it is z, or is used again.
    let (word, line) = (word.to_owned(), lines.text());
    if Opening::of(line, false).is_some_and(|list| list.closer.is_some()) {
        return Ok(None);
    }
    let is_readable = is_data(line) || Row::new(line).cells().all(is_data);
    if is_readable && (word.eq_ignore_ascii_case("z") || unquote(line) != word) {
        return Ok(None);
    }
    let is_above_data = lines.peek(&mut |_, below| {
        Ok(below.advance()? && !(is_readable && below.text().contains(&word)))
    })?;
    if !is_above_data {
        return Ok(None);
    }
    let heading = lines.text().to_owned();
    note_skipped(lines, &heading);
    // An empty cell below a title is a gap, and no missing value.
    while lines.advance()? && lines.text() == "\"\"" {}
    Ok(Some(heading))
}
