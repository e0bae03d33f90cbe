//! Parses a certificate. Past the title, a line that is not understood is refused, not skipped.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::str::FromStr;

use ff_core::Integer;

use super::{Block, Certificate, TITLE, Witness};
use crate::error::quoted;
use crate::record::{is_content, split_word};
use crate::{Error, MAX_BITS};

/// The decimal digits of a number of [`MAX_BITS`] bits.
const MAX_DIGITS: usize = (MAX_BITS as u64 * 30_103 / 100_000) as usize + 1;
/// The most lines with content. It bounds memory, and holds the proof of any primorial prime.
const MAX_LINES: usize = 1 << 22;

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    name: &'a str,
    value: &'a str,
}

impl Line<'_> {
    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn says(&self, text: &str) -> bool {
        let (name, value) = split_word(text);
        let squeezed = |text| {
            str::split_whitespace(text)
                .flat_map(str::bytes)
                .map(|b| b.to_ascii_lowercase())
        };
        self.is(name) && squeezed(self.value).eq(squeezed(value))
    }

    /// The i of a name such as `Q[i]`.
    fn index(&self, letter: char) -> Option<usize> {
        let rest = self
            .name
            .strip_prefix([letter, letter.to_ascii_lowercase()])?;
        rest.strip_prefix('[')?.strip_suffix(']')?.parse().ok()
    }

    fn integer(&self) -> Result<Integer, Error> {
        if self.value.len() > MAX_DIGITS {
            return Err(self.unknown(format!(
                "a number is larger than the limit of {MAX_BITS} bits"
            )));
        }
        let digits =
            Some(self.value).filter(|value| value.bytes().all(|byte| byte.is_ascii_digit()));
        let integer = digits.and_then(|digits| Integer::from_str_radix(digits, 10).ok());
        integer
            .ok_or_else(|| self.invalid(&format!("{} is not a decimal number", quoted(self.value))))
    }

    fn invalid(&self, problem: &str) -> Error {
        Error::InvalidCertificate(format!("line {}: {problem}", self.number))
    }

    fn unexpected(&self, wanted: &str) -> Error {
        self.invalid(&format!(
            "expected {wanted}, but found {}",
            quoted(self.name)
        ))
    }

    fn unknown(&self, problem: String) -> Error {
        Error::UnknownCertificate(format!("line {}: {problem}", self.number))
    }
}

type Lines<'a, 'b> = &'b mut dyn Iterator<Item = Line<'a>>;

fn certificate(text: &str) -> Result<Certificate, Error> {
    let numbered = (1..).zip(text.trim_start_matches('\u{feff}').lines());
    let mut lines = numbered
        .filter(|(_, line)| is_content(line))
        .map(|(number, line)| {
            let (name, value) = split_word(line);
            Line {
                number,
                name,
                value,
            }
        });
    if lines.clone().nth(MAX_LINES).is_some() {
        let message = format!("the certificate has more than the limit of {MAX_LINES} lines");
        return Err(Error::UnknownCertificate(message));
    }
    // The format lets any text stand before the title.
    if !lines.any(|line| line.says(TITLE)) {
        return Err(Error::UnknownCertificate(format!(
            "this is not a certificate: no line says {TITLE}"
        )));
    }

    let (mut number, mut blocks) = (None, Vec::new());
    while let Some(line) = lines.next() {
        if line.is("Version") || line.is("Base") {
            if !line.says("Version 1.0") && !line.says("Base 10") {
                let found = quoted(line.value);
                return Err(
                    line.unknown(format!("only version 1.0 in base 10 is read, not {found}"))
                );
            }
        } else if number.is_none() && line.says("Proof for:") {
            number = Some(named_number(&mut lines)?);
        } else if number.is_some() && line.is("Type") {
            blocks.push(block(line, &mut lines)?);
        } else {
            return Err(line.unexpected(if number.is_none() {
                "\"Proof for:\""
            } else {
                "\"Type\""
            }));
        }
    }
    Ok(Certificate {
        number: number.ok_or_else(cut_short)?,
        blocks,
    })
}

fn cut_short() -> Error {
    Error::InvalidCertificate("the certificate is cut short".into())
}

fn named_number(lines: Lines<'_, '_>) -> Result<Integer, Error> {
    let line = lines.next().ok_or_else(cut_short)?;
    if line.is("N") {
        line.integer()
    } else {
        Err(line.unexpected("\"N\""))
    }
}

fn block(heading: Line<'_>, lines: Lines<'_, '_>) -> Result<Block, Error> {
    if heading.says("Type Small") {
        return Ok(Block {
            number: named_number(lines)?,
            witnesses: Vec::new(),
        });
    }
    if !heading.says("Type BLS5") {
        return Err(heading.unknown(format!(
            "only the types Small and BLS5 are checked; for {} use verify_prime of Math::Prime::Util",
            quoted(heading.value)
        )));
    }
    let mut number = None;
    // Q[0] is 2, and a base that is left out is 2.
    let mut entries = vec![(Integer::from(2u8), None)];
    loop {
        let line = lines.next().ok_or_else(cut_short)?;
        if line.name.starts_with('-') {
            let witness = |(prime, base): (_, Option<_>)| Witness {
                prime,
                base: base.unwrap_or(2u8.into()),
            };
            return Ok(Block {
                number: number.ok_or_else(|| line.unexpected("\"N\""))?,
                witnesses: entries.into_iter().map(witness).collect(),
            });
        }
        if line.is("N") && number.is_none() {
            number = Some(line.integer()?);
        } else if line.index('Q') == Some(entries.len()) {
            entries.push((line.integer()?, None));
        } else if let Some((_, base @ None)) =
            line.index('A').and_then(|index| entries.get_mut(index))
        {
            *base = Some(line.integer()?);
        } else {
            return Err(line.unexpected(&format!(
                "Q[{}], the A of an earlier Q, or ----",
                entries.len()
            )));
        }
    }
}

impl FromStr for Certificate {
    type Err = Error;

    /// Fails with [`Error::UnknownCertificate`] for text that is not a certificate of the types
    /// checked here, and with [`Error::InvalidCertificate`] for a malformed one.
    fn from_str(text: &str) -> Result<Self, Error> {
        certificate(text)
    }
}
