//! Turns UTF-8, UTF-16 or UTF-32 into UTF-8, without ever waiting for more than a line.

use std::io::{self, Read};

/// The bytes asked of the source at once: as much as a pipe holds.
const CHUNK: usize = 1 << 16;
/// Stands for a broken code unit. It is never valid UTF-8, so its line is seen to be damaged.
const INVALID: u8 = 0xff;

#[derive(Clone, Copy, PartialEq)]
struct Encoding {
    unit_bytes: usize,
    big_endian: bool,
}

impl Encoding {
    /// From a byte-order mark, or else from the zeros around the first character. The mark itself
    /// is decoded like any other character, and trimmed from its line.
    fn detect(start: &[u8]) -> Self {
        let (unit_bytes, big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (2, true),
            _ => (1, false),
        };
        Self {
            unit_bytes,
            big_endian,
        }
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }

    /// Decodes the whole characters at the start of `raw`, and returns the bytes that they took.
    fn transcode(self, raw: &[u8], text: &mut Vec<u8>) -> usize {
        let mut units = raw
            .chunks_exact(self.unit_bytes)
            .map(|bytes| self.unit(bytes))
            .peekable();
        let mut used = 0;
        while let Some(mut code) = units.next() {
            if self.unit_bytes == 2 && (0xd800..0xdc00).contains(&code) {
                if units.peek().is_none() {
                    break;
                }
                if let Some(low) = units.next_if(|low| (0xdc00..0xe000).contains(low)) {
                    code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
                    used += 2;
                }
            }
            used += self.unit_bytes;
            match char::from_u32(code) {
                Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                None => text.push(INVALID),
            }
        }
        used
    }
}

pub(super) struct Decoder {
    source: Box<dyn Read + Send>,
    encoding: Option<Encoding>,
    raw: Box<[u8]>,
    /// The bytes at the start of `raw` that are not decoded yet.
    pending: usize,
}

impl Decoder {
    pub(super) fn new(source: Box<dyn Read + Send>) -> Self {
        Self {
            source,
            encoding: None,
            raw: vec![0; CHUNK].into(),
            pending: 0,
        }
    }

    /// Reads once, and appends what can be decoded to `text`. Returns false at the end.
    pub(super) fn read_into(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        let count = match self.source.read(&mut self.raw[self.pending..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(true),
            result => result?,
        };
        self.pending += count;
        let raw = &self.raw[..self.pending];
        let is_short_line = raw.len() > 1 && raw.ends_with(b"\n");
        if self.encoding.is_none() && count > 0 && raw.len() < 4 && !is_short_line {
            return Ok(true);
        }
        let encoding = *self.encoding.get_or_insert_with(|| Encoding::detect(raw));
        let used = if encoding.unit_bytes == 1 {
            text.extend_from_slice(raw);
            raw.len()
        } else {
            encoding.transcode(raw, text)
        };
        self.raw.copy_within(used..self.pending, 0);
        self.pending -= used;
        if count == 0 && self.pending > 0 {
            text.push(INVALID);
        }
        Ok(count > 0)
    }
}
