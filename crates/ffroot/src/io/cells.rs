//! The numbers of a file: one a line, or one list, below any headings.

use std::ops::Range;

use ff_dyn::internal::{Elements, Opening, Row, is_grouped, unquote, warn, warn_of_columns};
use ff_dyn::{Warning, WarningKind};

use super::heading::skip_heading;
use super::lines::Lines;
use crate::failure::{Failure, quote};

const PICK_A_COLUMN: &str = "for a table, choose a column with --column";

/// Reads the cells of one file.
pub struct Cells<'a> {
    pub ring: &'a dyn Elements,
    /// Coefficients are a list wherever they can be, and values are one expression.
    pub are_coefficients: bool,
    /// Gets each cell, and `None` before each wait for input.
    pub visit: &'a mut dyn FnMut(Option<&str>) -> Result<(), Failure>,
}

/// Whether `text` is an element of `ring`. It is only tried, so it gives no warning.
pub fn is_element(ring: &dyn Elements, text: &str) -> bool {
    Warning::collect(|| ring.read("value", text).is_ok()).0
}

/// Whether `text` is the coordinates of one element of an extension, and so no list of values.
pub fn is_coordinates(ring: &dyn Elements, text: &str) -> bool {
    let domain = ring.domain();
    domain.order != domain.characteristic && text.starts_with('(')
}

impl Cells<'_> {
    /// Visits all the cells of `lines`.
    pub fn read(&mut self, lines: &mut Lines) -> Result<(), Failure> {
        let mut heading = None;
        if !self.advance(lines)? {
            return Ok(());
        }
        while let Some(next) = skip_heading(lines, &|cell| is_element(self.ring, cell))? {
            heading = Some(next);
        }
        self.read_below(lines, heading.as_deref())
    }

    /// Visits the cells from the current line on, which is the first below any `heading`.
    pub fn read_below(&mut self, lines: &mut Lines, heading: Option<&str>) -> Result<(), Failure> {
        let has_more = |lines: &mut Lines| lines.peek(&mut |_, below| below.advance());
        let is_value = is_coordinates(self.ring, lines.text())
            && (!self.are_coefficients || (lines.text().ends_with(')') && has_more(lines)?));
        let opening = Opening::of(lines.text(), self.are_coefficients).filter(|_| !is_value);
        let Some(Opening { rest, closer }) = opening else {
            return self.read_column(lines);
        };
        let start = rest.as_ptr().addr() - lines.text().as_ptr().addr();
        let first = start..start + rest.len();
        if closer.is_none() {
            let row = Row::new(rest);
            if let Some(heading) = heading.filter(|heading| row.fits(heading)) {
                let cause = format!("the columns are {}; {PICK_A_COLUMN}", quote(heading));
                return Err(lines.locate(Failure::new(cause)));
            }
            if is_grouped(rest) {
                let message = format_args!(
                    "{} is read as a list, but it may be one number; write a list in [ ], and a \
                     number with no commas or blanks",
                    quote(rest)
                );
                warn(WarningKind::Columns, message);
            }
            // The first row of a table gets no answer.
            if !row.goes_on() {
                lines.peek(&mut |_, below| check_end(below))?;
            }
        }
        self.read_list(lines, first, closer)
    }

    fn read_column(&mut self, lines: &mut Lines) -> Result<(), Failure> {
        loop {
            let line = lines.text();
            if line.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                (self.visit)(Some(line)).map_err(|failure| lines.locate(failure))?;
            } else {
                let cell = unquote(line.trim_end_matches([',', ';', ' ']));
                self.cell(cell).map_err(|failure| lines.locate(failure))?;
            }
            if !self.advance(lines)? {
                return Ok(());
            }
        }
    }

    /// A list goes on past a line only inside brackets or after a separator. So a table with two
    /// columns is refused, and not read as one long row.
    fn read_list(
        &mut self,
        lines: &mut Lines,
        first: Range<usize>,
        closer: Option<char>,
    ) -> Result<(), Failure> {
        let (mut rows, mut width, mut first) = (0, None, Some(first));
        loop {
            let line = first
                .take()
                .map_or(lines.text(), |part| &lines.text()[part]);
            let (row, is_last) = match closer {
                Some(closer) => Row::until(line, closer),
                None => (Row::new(line), !Row::new(line).goes_on()),
            };
            if rows == 0 && is_last {
                row.warn_of_flint(self.ring.domain());
            }
            let mut count = 0;
            for cell in row.cells() {
                self.cell(cell).map_err(|failure| lines.locate(failure))?;
                count += 1;
            }
            if is_last {
                (self.visit)(None)?;
                return check_end(lines);
            }
            if count > 0 {
                width = (rows == 0 || width == Some(count)).then_some(count);
                rows += 1;
            }
            if self.advance(lines)? {
                continue;
            }
            if let Some(closer) = closer {
                let cause = format!("the list is never closed; end it with {closer}");
                return Err(lines.locate(Failure::new(cause)));
            }
            if let (2.., Some(width @ 2..)) = (rows, width) {
                let message = format_args!(
                    "{rows} rows of {width} numbers are read as one list, as each ends in a \
                     separator; write a list in [ ], and {PICK_A_COLUMN}"
                );
                warn(WarningKind::Columns, message);
            }
            return Ok(());
        }
    }

    fn cell(&mut self, cell: &str) -> Result<(), Failure> {
        warn_of_columns(cell);
        (self.visit)(Some(cell))
    }

    fn advance(&mut self, lines: &mut Lines) -> Result<bool, Failure> {
        lines.advance_with(&mut || (self.visit)(None))
    }
}

fn check_end(lines: &mut Lines) -> Result<(), Failure> {
    if !lines.advance()? {
        return Ok(());
    }
    Err(lines.locate(Failure::new(format!(
        "the list has ended; write one number a line, or one list in [ ], and {PICK_A_COLUMN}"
    ))))
}
