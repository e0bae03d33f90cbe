//! Parses a certificate. Past the title, a line that is not understood is refused, not skipped.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::str::FromStr;

use ff_core::Integer;

use super::{Block, Certificate, Proof, TITLE, Witness};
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
            let [claimed] = named(&mut lines, ["N"])?;
            number = Some(claimed);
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

/// The values of the next lines, which have these names, in any order.
fn named<const N: usize>(lines: Lines<'_, '_>, names: [&str; N]) -> Result<[Integer; N], Error> {
    let mut values = [const { None }; N];
    while let Some(missing) = values.iter().position(Option::is_none) {
        let line = lines.next().ok_or_else(cut_short)?;
        let index = names.iter().position(|name| line.is(name));
        let Some(index) = index.filter(|&index| values[index].is_none()) else {
            return Err(line.unexpected(&format!("{:?}", names[missing])));
        };
        // Only the parameters of a Lucas sequence have signs.
        values[index] = Some(match line.value.strip_prefix('-') {
            Some(value) if line.is("LP") || line.is("LQ") => -Line { value, ..line }.integer()?,
            _ => line.integer()?,
        });
    }
    Ok(values.map(|value| value.unwrap_or(Integer::ONE)))
}

/// N, the Q\[i\] from 1 up, and the value named `last`, which ends the block.
fn listed(lines: Lines<'_, '_>, last: &str) -> Result<(Integer, Vec<Integer>, Integer), Error> {
    let (mut number, mut primes) = (None, Vec::new());
    loop {
        let line = lines.next().ok_or_else(cut_short)?;
        if line.is(last) {
            let number = number.ok_or_else(|| line.unexpected("\"N\""))?;
            return Ok((number, primes, line.integer()?));
        } else if line.is("N") && number.is_none() {
            number = Some(line.integer()?);
        } else if line.index('Q') == Some(primes.len() + 1) {
            primes.push(line.integer()?);
        } else {
            return Err(line.unexpected(&format!("Q[{}] or {last}", primes.len() + 1)));
        }
    }
}

fn block(heading: Line<'_>, lines: Lines<'_, '_>) -> Result<Block, Error> {
    let is = |name| heading.value.eq_ignore_ascii_case(name);
    let (number, proof) = if is("Small") {
        let [number] = named(lines, ["N"])?;
        (number, Proof::Small)
    } else if is("BLS5") {
        return bls5(lines);
    } else if is("BLS3") || is("Pocklington") {
        let [number, prime, base] = named(lines, ["N", "Q", "A"])?;
        let proof = if is("BLS3") {
            Proof::Bls3
        } else {
            Proof::Pocklington
        };
        (number, proof(Witness { prime, base }))
    } else if is("BLS15") {
        let [number, prime, p, q] = named(lines, ["N", "Q", "LP", "LQ"])?;
        (number, Proof::Bls15 { prime, p, q })
    } else if is("Lucas") {
        let (number, primes, base) = listed(lines, "A")?;
        (number, Proof::Lucas { primes, base })
    } else if is("MorrisonV1") {
        let (number, primes, p) = listed(lines, "P")?;
        (number, Proof::Morrison { primes, p })
    } else {
        return Err(heading.unknown(format!(
            "the type {} is not checked; use a later release, or for ECPP verify_prime of Math::Prime::Util",
            quoted(heading.value)
        )));
    };
    Ok(Block { number, proof })
}

fn bls5(lines: Lines<'_, '_>) -> Result<Block, Error> {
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
                proof: Proof::Bls5(entries.into_iter().map(witness).collect()),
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
