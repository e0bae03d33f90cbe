//! From the lines of a list to its candidates.

use ff_dyn::WarningKind;
use ff_dyn::internal::{Row, take_warnings, unquote, warn, warn_of_columns, warn_of_integer};
use proth::internal::Formerly;
use proth::{Candidate, ListReader};

use super::Run;
use crate::failure::{Failure, quote};
use crate::io::heading::{is_heading, note_skipped};
use crate::io::{Lines, before_wrap, note, without_comment};

/// The most bytes that lines ending in a backslash may add up to.
const MAX_JOINED_BYTES: usize = ff_core::internal::expr::MAX_BYTES;

impl Run<'_> {
    pub(super) fn read_all(&mut self, lines: &mut Lines) -> Result<(), Failure> {
        let mut watch = self.context.watch();
        while !self.is_over() && lines.advance()? {
            watch.count_lines(lines.number())?;
            let text = whole_line(lines)?;
            let data = data_of(&text).trim();
            let is_list = cells(data).is_some_and(|cells| cells.len() > 1);
            self.formerly = if is_list {
                Formerly::Refused
            } else {
                Formerly::of_expression(data)
            };
            if !self.reader.reads_expressions() {
                self.line(&text, lines)?;
            } else if self.is_heading(data, lines) && lines.peek(&mut |_, below| below.advance())? {
                note_skipped(lines, data);
            } else {
                for cell in cells(data).unwrap_or(vec![&text]) {
                    self.line(cell, lines)?;
                }
            }
            let mut count = 0;
            while !self.is_over() && self.reader.has_more() {
                count += 1;
                watch.count_lines(count)?;
                let read = self.reader.read_more();
                self.take(read, &text, lines)?;
            }
        }
        let end = self.reader.finish().map(|()| None);
        self.take(end, lines.text(), lines)
    }

    /// Whether `line` is a title above all the candidates, and no sieve's header.
    fn is_heading(&self, line: &str, lines: &Lines) -> bool {
        let is_first = !self.any_read && !lines.is_column();
        let is_sieves = line.contains('$') || ListReader::is_header(line);
        is_first && is_heading(line) && !is_sieves && line.parse::<Candidate>().is_err()
    }

    fn line(&mut self, text: &str, lines: &Lines) -> Result<(), Failure> {
        let read = self.reader.read(text);
        if let Some(notice) = self.reader.notice() {
            note(lines.locate(Failure::new(notice)));
        }
        if self.reader.has_two_forms() {
            let message = format_args!(
                "the header {} has the mask of one form, which is followed, but the letter of \
                 another; write P with 257 for k*b^n+1, or M with 258 for k*b^n-1",
                quote(text)
            );
            warn(WarningKind::SieveHeader, message);
        }
        match read {
            Ok(Some(_)) if self.reader.reads_expressions() => {
                let data = data_of(text);
                warn_of_columns(data);
                warn_of_integer(data);
            }
            Err(_) if self.reader.reads_expressions() => drop(take_warnings()),
            _ => {}
        }
        self.take(read, text, lines)
    }
}

/// The numbers of `line`, if it is a list in brackets, or one cell of a CSV file. A bare row, such
/// as `3 189`, is more likely a k and an n.
pub fn cells(line: &str) -> Option<Vec<&str>> {
    let line = line.trim();
    let cell = unquote(line.trim_end_matches([',', ';']));
    match Row::whole(line).filter(|_| line.starts_with(['[', '(', '{'])) {
        Some(row) => Some(row.cells().collect()),
        None if cell == line => None,
        None => Some(Vec::from_iter(Some(cell).filter(|cell| !cell.is_empty()))),
    }
}

/// `line` without its comment. An exact quotient, as in `(2**127+1) // 3`, has none.
fn data_of(line: &str) -> &str {
    if line.contains("//") && line.parse::<Candidate>().is_ok() {
        return line;
    }
    without_comment(line)
}

/// The current line, with those that continue it. A backslash in a comment continues nothing.
fn whole_line(lines: &mut Lines) -> Result<String, Failure> {
    let mut text = String::new();
    loop {
        let line = lines.text();
        let start = before_wrap(line).filter(|start| !start.contains(['#', '/', '\\']));
        text.push_str(start.unwrap_or(line));
        if start.is_none() || !lines.advance()? {
            return Ok(text);
        }
        if text.len() > MAX_JOINED_BYTES {
            let limit =
                format!("the wrapped line is longer than the limit of {MAX_JOINED_BYTES} bytes");
            return Err(lines.locate(Failure::new(limit)));
        }
    }
}
