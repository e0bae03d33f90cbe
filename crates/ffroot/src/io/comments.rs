//! Comments in lists of numbers, and those that may be data.

use ff_dyn::WarningKind;
use ff_dyn::internal::{is_date, warn};

use crate::failure::quote;

const MARKS: [&str; 3] = ["#", "//", "\\\\"];
const SPREADSHEET_ERRORS: [&str; 4] = ["#N/A", "#NV", "#N/D", "#NAME?"];

/// `line` without its comment, with a warning if that may be data.
///
/// A mark counts only after a blank: `13#` is a primorial and `7//2` a quotient, and to read them
/// as 13 and 7 would be wrong.
pub fn without_comment(line: &str) -> &str {
    let opens_comment = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        before
            .chars()
            .next_back()
            .is_none_or(|c| c.is_whitespace() || c == '\u{feff}')
            && MARKS.iter().any(|mark| rest.starts_with(mark))
    };
    let mut marks = memchr::memchr3_iter(b'#', b'/', b'\\', line.as_bytes());
    let Some(at) = marks.find(opens_comment) else {
        return line;
    };
    let (data, comment) = (&line[..at], line[at..].trim_end());
    let advice = if is_spreadsheet_error(comment) {
        "it is a spreadsheet's error, so a value is missing; mend the cell, or remove the line"
    } else if is_expression(comment, data) {
        "it may be data; divide with /, and start a comment with a word"
    } else {
        return data;
    };
    let message = format_args!("{} is skipped as a comment, but {advice}", quote(comment));
    warn(WarningKind::Comment, message);
    data
}

/// Most are capitals and an exclamation mark, in any language: `#VALUE!`, `#DIV/0!`, `#WERT!`.
fn is_spreadsheet_error(comment: &str) -> bool {
    let cell = comment.split([',', ';', '\t']).next().unwrap_or(comment);
    let is_capitals = !cell.contains(|c: char| c.is_lowercase() || c == ' ');
    SPREADSHEET_ERRORS.contains(&cell) || (cell.len() > 3 && cell.ends_with('!') && is_capitals)
}

/// Whether `comment` has only numbers, signs, and the letters of the `data` before it.
fn is_expression(comment: &str, data: &str) -> bool {
    let text = comment.trim_start_matches(['#', '/', '\\']).trim();
    let digits = text.strip_prefix("0x").unwrap_or_default();
    let is_hex = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_known = |c: char| c.is_ascii_digit() || " \t+-−*/^!()".contains(c);
    let letter = text.chars().find(|c| !is_known(*c));
    let letter = letter.filter(|&c| c.is_alphabetic() && data.contains(c));
    let is_arithmetic = text.chars().all(|c| is_known(c) || Some(c) == letter);
    is_hex || (is_arithmetic && text.contains(char::is_alphanumeric) && !is_date(text))
}
