//! One column of a table: CSV with any usual separator, or columns that are lined up with blanks.

use std::io::{self, Read};

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use ff_dyn::WarningKind;
use ff_dyn::internal::{unquote, warn};

use super::heading::{is_filler, is_heading, note_skipped};
use super::lines::{Lines, Next};
use crate::failure::{Failure, quote};

/// In the order in which they are tried. A blank stands for any run of blanks.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];
/// The most rows above the header.
const MAX_TITLES: usize = 32;
/// The most bytes of a row whose quoted cell goes on over lines.
const MAX_OPEN_BYTES: usize = 1 << 16;

/// Reads as one quoted cell a line, each at the number of its line in the table.
pub(super) struct Column {
    lines: Lines,
    /// A name in the header, or a place from 1.
    wanted: String,
    splitters: Vec<Splitter>,
    layout: Option<Layout>,
    titles: Vec<String>,
    has_data: bool,
    /// The lines so far of a row that has a quote open.
    row: String,
    cells: io::Cursor<Vec<u8>>,
    last_line: u64,
    failure: Option<Failure>,
}

#[derive(Clone, Copy)]
struct Layout {
    splitter: usize,
    place: usize,
    width: usize,
}

/// `None` splits at blanks.
struct Splitter(Option<Reader>);

impl Splitter {
    /// The cells of `row`, unless it ends inside quotes.
    fn split(&mut self, row: &str) -> Option<Vec<String>> {
        let Some(reader) = &mut self.0 else {
            return Some(
                row.split_whitespace()
                    .map(|cell| unquote(cell).into())
                    .collect(),
            );
        };
        reader.reset();
        let (mut text, mut ends, mut length) = (vec![0; row.len() + 2], [0; 64], 0);
        let (mut cells, mut start) = (Vec::new(), 0);
        for mut input in [row.as_bytes(), b"\n"] {
            while !input.is_empty() {
                let (result, read, written, ended) =
                    reader.read_record(input, &mut text[length..], &mut ends);
                (input, length) = (&input[read..], length + written);
                for &end in &ends[..ended] {
                    cells.push(unquote(&String::from_utf8_lossy(&text[start..end])).into());
                    start = end;
                }
                if result == ReadRecordResult::Record || cells.len() > MAX_OPEN_BYTES {
                    return Some(cells);
                }
            }
        }
        None
    }
}

impl Column {
    pub(super) fn new(lines: Lines, wanted: &str) -> Self {
        let reader = |mark| (mark != b' ').then(|| ReaderBuilder::new().delimiter(mark).build());
        Self {
            lines,
            wanted: wanted.trim().to_owned(),
            splitters: SEPARATORS.map(|mark| Splitter(reader(mark))).into(),
            layout: None,
            titles: Vec::new(),
            has_data: false,
            row: String::new(),
            cells: io::Cursor::default(),
            last_line: 1,
            failure: None,
        }
    }

    /// Reads up to the next wait for input, once there is a cell to show for it.
    fn fill(&mut self) -> Result<(), Failure> {
        loop {
            match self.lines.poll()? {
                Next::Line => self.take_line().map_err(|f| self.lines.locate(f))?,
                Next::TooLong => return Err(self.lines.too_long()),
                Next::Idle if self.cells.get_ref().is_empty() => {}
                Next::Idle => return Ok(()),
                Next::End if !self.row.is_empty() => return Err(self.lines.locate(open_quote())),
                Next::End if self.layout.is_none() => {
                    return Err(self.missing().at(self.lines.name()));
                }
                Next::End => return Ok(()),
            }
        }
    }

    fn take_line(&mut self) -> Result<(), Failure> {
        let row = std::mem::take(&mut self.row) + self.lines.text();
        let is_rule = row.contains("---") && !row.contains(char::is_alphanumeric);
        if is_rule || is_filler(&row) {
            return Ok(());
        }
        let place = self.wanted.parse::<usize>().ok();
        if !self.has_data
            && let Some(layout) = self.layout_of(&row, place)
        {
            self.layout = Some(layout);
            if place.is_none() {
                return Ok(());
            }
        }
        let Some(layout) = self.layout else {
            let may_be_title = place.is_none() || is_heading(&row) || is_comment(&row);
            self.titles.push(row);
            return (may_be_title && self.titles.len() <= MAX_TITLES)
                .then_some(())
                .ok_or_else(|| self.missing());
        };
        let Some(cells) = self.splitters[layout.splitter].split(&row) else {
            self.row = row + " ";
            return (self.row.len() < MAX_OPEN_BYTES)
                .then_some(())
                .ok_or_else(open_quote);
        };
        let filled = cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1);
        if is_comment(&row) {
            return Ok(());
        } else if !(filled..=cells.len()).contains(&layout.width) {
            return Err(Failure::new(format!(
                "the row has {} cells, and the first had {}; give each row the same columns, and \
                 quote any cell that holds the separator",
                cells.len(),
                layout.width
            )));
        }
        let cell = &cells[layout.place];
        if place.is_some() && !self.has_data && is_heading(cell) {
            self.layout = None;
            note_skipped(&self.lines, &row);
        } else if cell.is_empty() {
            let cause = "the cell is empty; fill it, or remove the row";
            return Err(Failure::new(cause).about("column", &self.wanted));
        } else {
            self.has_data = true;
            if TOTALS
                .iter()
                .any(|total| total.eq_ignore_ascii_case(&cells[0]))
            {
                let message = format_args!(
                    "the row {} is read as data, but it may be a total; remove it if it is",
                    quote(&row)
                );
                warn(WarningKind::Columns, message);
            }
            let breaks = (self.lines.number() - self.last_line) as usize;
            let cells = self.cells.get_mut();
            cells.extend(std::iter::repeat_n(b'\n', breaks));
            cells.extend(["\"", cell, "\"\n"].into_iter().flat_map(str::bytes));
            self.last_line = self.lines.number() + 1;
        }
        Ok(())
    }

    /// The first way to split `row` that gives it the wanted name, or the wanted `place`.
    fn layout_of(&mut self, row: &str, place: Option<usize>) -> Option<Layout> {
        // NumPy writes its header as a comment.
        let row = row
            .strip_prefix("# ")
            .filter(|_| place.is_none())
            .unwrap_or(row);
        let mut layouts = self
            .splitters
            .iter_mut()
            .enumerate()
            .filter_map(|(splitter, way)| {
                let cells = way.split(row)?;
                let named = |cell: &String| cell.to_lowercase() == self.wanted.to_lowercase();
                let place = match place {
                    Some(place) => place.checked_sub(1).filter(|&place| place < cells.len())?,
                    None if cells.iter().filter(|cell| named(cell)).count() == 1 => {
                        cells.iter().position(named)?
                    }
                    None if cells.iter().filter(|cell| **cell == self.wanted).count() == 1 => {
                        cells.iter().position(|cell| *cell == self.wanted)?
                    }
                    None => return None,
                };
                let width = cells.iter().rposition(|cell| !cell.is_empty())?.max(place) + 1;
                Some((
                    cells.len(),
                    Layout {
                        splitter,
                        place,
                        width,
                    },
                ))
            });
        let first = layouts.next()?;
        let split = [first]
            .into_iter()
            .chain(layouts)
            .find(|&(cells, _)| cells > 1);
        Some(split.unwrap_or(first).1)
    }

    fn missing(&self) -> Failure {
        let header = self
            .titles
            .iter()
            .rfind(|row| is_heading(row))
            .or(self.titles.first());
        let shown = header.map_or("the table".into(), |row| quote(row));
        Failure::new(format!(
            "{shown} has no one column {}; give a name from the header, or a place from 1",
            quote(&self.wanted)
        ))
    }
}

/// A spreadsheet's error, such as `#N/A`, starts a row and no comment.
fn is_comment(row: &str) -> bool {
    row == "#" || row.starts_with("# ") || row.starts_with("//")
}

fn open_quote() -> Failure {
    Failure::new("a quote is never closed; close it, or remove it")
}

impl Read for Column {
    /// The cells before a failure are read first. It then comes as the inside of the error.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.cells.position() == self.cells.get_ref().len() as u64 && self.failure.is_none() {
            self.cells = io::Cursor::default();
            self.failure = self.fill().err();
        }
        match (self.cells.read(buffer)?, &self.failure) {
            (0, Some(failure)) => Err(io::Error::new(
                io::ErrorKind::InvalidData,
                failure.to_string(),
            )),
            (count, _) => Ok(count),
        }
    }
}
