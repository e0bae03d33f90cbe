//! The one reader of text files and standard input: any usual encoding and line ending, and
//! bounded memory.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::comments::without_comment;
use super::decode::Decoder;
use super::heading::is_filler;
use super::table::Column;
use crate::failure::{Failure, quote};

/// The most bytes in a line, with the lines that continue it.
pub const MAX_LINE_BYTES: usize = 1 << 27;

/// What [`Lines::poll`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// A line that is not blank: see [`Lines::text`].
    Line,
    /// A line past [`MAX_LINE_BYTES`]. Reading may go on after it.
    TooLong,
    /// No whole line is waiting, and the next poll may block: the time to flush.
    Idle,
    /// The end of the input.
    End,
}

/// The lines of a file, trimmed, without the blank ones. Bytes that are not text become U+FFFD.
pub struct Lines {
    name: String,
    decoder: Decoder,
    /// Decoded text, of which `chunk[start..]` is not looked at yet.
    chunk: Vec<u8>,
    start: usize,
    /// The part of the current line that is read so far.
    partial: Vec<u8>,
    text: String,
    number: u64,
    /// Whether comments and a spreadsheet's empty rows are dropped, and wrapped lines joined.
    as_values: bool,
    /// Whether a tab at either end of a line stays, as it marks an empty cell.
    keeps_tabs: bool,
    is_column: bool,
    /// Whether what is read must stay in `chunk`, to be read again.
    is_peeking: bool,
    is_continued: bool,
    is_damaged: bool,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_return: bool,
    skipping_long_line: bool,
    reported_idle: bool,
    at_end: bool,
}

impl Lines {
    /// The lines of `source`, which messages call `name`.
    pub fn new(source: impl Read + Send + 'static, name: &str) -> Self {
        Self {
            name: name.to_owned(),
            decoder: Decoder::new(Box::new(source)),
            chunk: Vec::new(),
            start: 0,
            partial: Vec::new(),
            text: String::new(),
            number: 0,
            as_values: false,
            keeps_tabs: false,
            is_column: false,
            is_peeking: false,
            is_continued: false,
            is_damaged: false,
            after_return: false,
            skipping_long_line: false,
            reported_idle: false,
            at_end: false,
        }
    }

    /// The lines of the file at `path`, or of standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        if path == Path::new("-") {
            if io::stdin().is_terminal() {
                let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
                super::note(format_args!(
                    "reading from the terminal; end with {end}, or see --help"
                ));
            }
            return Ok(Self::new(io::stdin(), "standard input"));
        }
        let name = quote(&path.to_string_lossy());
        match File::open(path) {
            Ok(file) => Ok(Self::new(file, &name)),
            Err(error) => Err(Failure::new(format!(
                "cannot read {name}: {error}; check the path"
            ))),
        }
    }

    /// Drops comments (`#`, `//` and PARI's `\\`), and joins the lines of a wrapped number.
    pub fn of_values(self) -> Self {
        Self {
            as_values: true,
            ..self
        }
    }

    /// The cells of one column of this table, by its name or its place, each in quotes.
    pub fn column(self, wanted: &str) -> Self {
        let (name, keeps_tabs) = (self.name.clone(), true);
        let column = Column::new(Self { keeps_tabs, ..self }, wanted);
        Self {
            is_column: true,
            ..Self::new(column, &name)
        }
    }

    /// Whether these are the cells of a [`column`](Self::column).
    pub fn is_column(&self) -> bool {
        self.is_column
    }

    /// The current line.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of the current line, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// What messages call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the current line had bytes that are not text.
    pub fn is_damaged(&self) -> bool {
        self.is_damaged
    }

    /// Adds the file's name and the current line's number to `failure`.
    pub fn locate(&self, failure: impl Into<Failure>) -> Failure {
        failure
            .into()
            .at(format_args!("{}, line {}", self.name, self.number))
    }

    /// The refusal that goes with [`Next::TooLong`].
    pub fn too_long(&self) -> Failure {
        let limit = format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes");
        self.locate(Failure::new(limit + "; check the file, or split the line"))
    }

    /// Moves to the next line, waiting for it if need be. Returns false at the end.
    pub fn advance(&mut self) -> Result<bool, Failure> {
        self.advance_with(&mut || Ok(()))
    }

    /// As [`advance`](Self::advance), and calls `idle` before each read that may block.
    pub fn advance_with(
        &mut self,
        idle: &mut dyn FnMut() -> Result<(), Failure>,
    ) -> Result<bool, Failure> {
        loop {
            match self.poll()? {
                Next::Line => return Ok(true),
                Next::TooLong => return Err(self.too_long()),
                Next::Idle => idle()?,
                Next::End => return Ok(false),
            }
        }
    }

    /// Gives `look` the current line and lets it read on, and then comes back to this line.
    pub fn peek<T>(
        &mut self,
        look: &mut dyn FnMut(&str, &mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let text = std::mem::take(&mut self.text);
        let place = (self.start, self.number, self.after_return, self.is_damaged);
        self.is_peeking = true;
        let seen = look(&text, self);
        (self.start, self.number, self.after_return, self.is_damaged) = place;
        (self.text, self.is_peeking) = (text, false);
        seen
    }

    /// As [`advance`](Self::advance), but gives notice before each read that may block.
    pub fn poll(&mut self) -> Result<Next, Failure> {
        loop {
            if self.start < self.chunk.len() {
                match self.scan() {
                    Some(next) => return Ok(next),
                    None => continue,
                }
            }
            if self.at_end {
                let has_last =
                    (!self.partial.is_empty() || self.is_continued) && self.finish_line();
                return Ok(if has_last { Next::Line } else { Next::End });
            }
            self.reported_idle ^= true;
            if self.reported_idle {
                return Ok(Next::Idle);
            }
            if !self.is_peeking {
                self.chunk.clear();
                self.start = 0;
            } else if self.chunk.len() > 2 * MAX_LINE_BYTES {
                return Err(self.too_long());
            }
            let has_more = self.decoder.read_into(&mut self.chunk);
            self.at_end = !has_more.map_err(|error| match self.is_column {
                true => Failure::new(error),
                false => Failure::new(format!(
                    "cannot read {}: {error}; check the path",
                    self.name
                )),
            })?;
        }
    }

    /// Consumes the chunk up to the end of one line.
    fn scan(&mut self) -> Option<Next> {
        if std::mem::take(&mut self.after_return) && self.chunk[self.start] == b'\n' {
            self.start += 1;
            return None;
        }
        let rest = &self.chunk[self.start..];
        let end = memchr::memchr2(b'\n', b'\r', rest);
        let piece = &rest[..end.unwrap_or(rest.len())];
        self.after_return = end.is_some_and(|end| rest[end] == b'\r');
        self.start += piece.len() + usize::from(end.is_some());

        let joined = if self.is_continued {
            self.text.len()
        } else {
            0
        };
        if self.skipping_long_line {
            self.skipping_long_line = end.is_none();
            return None;
        }
        if joined + self.partial.len() + piece.len() > MAX_LINE_BYTES {
            self.partial = Vec::new();
            self.is_continued = false;
            self.skipping_long_line = end.is_none();
            self.number += 1;
            return Some(Next::TooLong);
        }
        self.partial.extend_from_slice(piece);
        (end.is_some() && self.finish_line()).then_some(Next::Line)
    }

    /// Moves `partial` to `text`, and says whether that is now a whole line with something on it.
    fn finish_line(&mut self) -> bool {
        self.number += 1;
        if !self.is_continued {
            self.text.clear();
        }
        let damaged;
        let line = match str::from_utf8(&self.partial) {
            Ok(line) => line,
            Err(_) => {
                damaged = mark_damage(&self.partial);
                &damaged
            }
        };
        self.is_damaged = line.as_ptr() != self.partial.as_ptr();
        let line = if self.as_values {
            without_comment(line)
        } else {
            line
        };
        // Each of several files put end to end may bring a byte-order mark, and DOS ends one in ^Z.
        let is_blank = |c: char| c.is_whitespace() && (c != '\t' || !self.keeps_tabs);
        let line = line.trim_matches(|c| is_blank(c) || matches!(c, '\u{feff}' | '\x1a'));
        let is_empty_row = self.as_values && is_filler(line);
        let line = if is_empty_row && !self.is_continued {
            ""
        } else {
            line
        };
        let wrapped = before_wrap(line).filter(|_| self.as_values);
        self.text.push_str(wrapped.unwrap_or(line));
        self.is_continued = wrapped.is_some() && !self.at_end;
        self.partial.clear();
        !self.is_continued && !self.text.is_empty()
    }
}

/// What `line` holds of a number that goes on in the next: after a backslash, or as OpenSSL breaks
/// it, after the colon of a byte.
pub fn before_wrap(line: &str) -> Option<&str> {
    let is_byte = |byte: &str| byte.len() == 2 && u8::from_str_radix(byte, 16).is_ok();
    let has_more_bytes =
        (line.strip_suffix(':')).is_some_and(|bytes| bytes.split(':').all(is_byte));
    line.strip_suffix('\\').or(has_more_bytes.then_some(line))
}

/// Lossy decoding, but a run of bad bytes gets one mark, so that junk does not triple in size.
fn mark_damage(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() && !text.ends_with(char::REPLACEMENT_CHARACTER) {
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    text
}
