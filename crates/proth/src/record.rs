//! The text layout of checkpoints and progress files: a title with a version, lines of a name and
//! a value, and a checksum.
//!
//! Blank lines, `#` comments, spacing and letter case are outside the checksum, so a file survives
//! an editor or a transfer in text mode.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;
use core::str::FromStr;

use crc::{CRC_64_XZ, Crc};

use crate::error::quoted;

static CRC: Crc<u64> = Crc::<u64>::new(&CRC_64_XZ);

/// The CRC-64 of `bytes`.
pub fn digest(bytes: &[u8]) -> u64 {
    CRC.checksum(bytes)
}

/// The first lines of `text`, without the last line feed, whose [`digest`] is `wanted`.
pub fn prefix_with_digest(text: &str, wanted: u64) -> Option<&str> {
    let (mut digest, mut start) = (CRC.digest(), 0);
    let mut ends = text
        .match_indices('\n')
        .map(|(end, _)| end)
        .chain([text.len()]);
    let end = ends.find(|&end| {
        digest.update(&text.as_bytes()[start..end]);
        start = end;
        digest.clone().finalize() == wanted
    });
    end.map(|end| &text[..end])
}

/// One kind of file.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// The second word of the title, and what messages call the file.
    pub kind: &'static str,
    /// The version that is written, and the latest that is read.
    pub version: u32,
}

impl Format {
    /// The file that holds `body`, whose every line is finished.
    pub fn seal(&self, body: &str) -> String {
        let mut text = format!("ffroot {} {}\n{body}", self.kind, self.version);
        let checksum = checksum(&text);
        let _ = writeln!(text, "crc64 {checksum:016x}");
        text
    }

    /// The lines between the title and the checksum.
    ///
    /// # Errors
    /// A message, if the title, the version or the checksum is wrong.
    pub fn open<'a>(&self, text: &'a str) -> Result<Fields<'a>, String> {
        let kind = self.kind;
        let mut fields = Fields {
            kind,
            rest: text.trim_start_matches('\u{feff}'),
        };
        let whole = fields.rest;
        let title = fields.take("ffroot").map(split_word);
        let Some((_, version)) = title.filter(|(word, _)| word.eq_ignore_ascii_case(kind)) else {
            return Err(format!(
                "this is not a {kind} file of ffroot, or its start is damaged"
            ));
        };
        if !version
            .parse()
            .is_ok_and(|version: u32| (1..=self.version).contains(&version))
        {
            let version = quoted(version);
            return Err(format!(
                "the {kind} file is damaged, or a later release wrote it (version {version})"
            ));
        }

        let last = fields
            .rest
            .lines()
            .rfind(|line| is_content(line))
            .unwrap_or(fields.rest);
        let sealed = &whole[..last.as_ptr().addr() - whole.as_ptr().addr()];
        let stated = Fields { kind, rest: last }.take("crc64");
        let expected = format!("{:016x}", checksum(sealed));
        if !stated.is_some_and(|stated| stated.eq_ignore_ascii_case(&expected)) {
            return Err(format!(
                "the {kind} file is damaged: its checksum is missing or wrong"
            ));
        }
        fields.rest = &sealed[whole.len() - fields.rest.len()..];
        Ok(fields)
    }
}

/// The unread lines of a file.
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    kind: &'static str,
    rest: &'a str,
}

impl<'a> Fields<'a> {
    /// The value on the next line, if that line has this name.
    pub fn take(&mut self, name: &str) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let (line, after) = self
                .rest
                .split_at(self.rest.find('\n').map_or(self.rest.len(), |end| end + 1));
            if is_content(line) {
                let (_, value) =
                    Some(split_word(line)).filter(|(word, _)| word.eq_ignore_ascii_case(name))?;
                self.rest = after;
                return Some(value);
            }
            self.rest = after;
        }
        None
    }

    /// The value on the next line, as `read` understands it.
    ///
    /// # Errors
    /// A message, if the line has another name or `read` refuses it.
    pub fn read<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T, String> {
        self.take(name).and_then(read).ok_or_else(|| self.bad(name))
    }

    /// As [`read`](Self::read), for a value that parses itself.
    ///
    /// # Errors
    /// A message, if the line has another name or does not parse.
    pub fn parse<T: FromStr>(&mut self, name: &str) -> Result<T, String> {
        self.read(name, |value| value.parse().ok())
    }

    /// Checks that every line has been read.
    ///
    /// # Errors
    /// A message, if one has not.
    pub fn finish(self) -> Result<(), String> {
        self.rest
            .lines()
            .find(|line| is_content(line))
            .map_or(Ok(()), |line| Err(self.bad(split_word(line).0)))
    }

    /// The message for a line of this name that cannot be right.
    pub fn bad(&self, name: &str) -> String {
        format!(
            "the {} file is damaged at its {} line",
            self.kind,
            quoted(name)
        )
    }
}

pub(crate) fn is_content(line: &str) -> bool {
    !matches!(line.trim_start().chars().next(), None | Some('#'))
}

/// The first word of `line`, and the rest.
pub(crate) fn split_word(line: &str) -> (&str, &str) {
    let line = line.trim();
    line.split_once(char::is_whitespace)
        .map_or((line, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The CRC-64 of the lines with content, each in lower case with one space between its words.
fn checksum(text: &str) -> u64 {
    let mut digest = CRC.digest();
    for line in text.lines().filter(|line| is_content(line)) {
        for (index, word) in line.split_whitespace().enumerate() {
            digest.update(if index == 0 { b"" } else { b" " });
            digest.update(word.to_ascii_lowercase().as_bytes());
        }
        digest.update(b"\n");
    }
    digest.finalize()
}
