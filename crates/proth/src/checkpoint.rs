//! The state of an unfinished test, as a value.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use ff_core::Integer;

use crate::engine::{Pair, Snapshot};
use crate::record::{Fields, Format};
use crate::{Candidate, Error, MAX_BITS};

const FORMAT: Format = Format {
    kind: "checkpoint",
    version: 2,
};
/// What is written where there is no Lucas sequence, so that every release reads it.
const FIRST_FORMAT: Format = Format {
    version: 1,
    ..FORMAT
};
/// A longer expression is named by its size.
const MAX_LABEL_BYTES: usize = 80;

/// Where a test of one number stands. It prints as versioned, checksummed text, which every
/// later release parses on every machine.
///
/// The checksum finds accidents. It cannot find forgery: to trust a prime that came from someone
/// else's checkpoint, [verify](crate::Certificate::verify) its certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    pub(crate) label: String,
    pub(crate) number: Integer,
    pub(crate) powers: Vec<SavedPower>,
    pub(crate) sequences: Vec<SavedSequence>,
}

/// A point on the way to V_((N+1)/divisor)(P).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SavedSequence {
    pub p: u64,
    pub divisor: Integer,
    pub pair: Pair,
}

/// A checked point on the way to base^((N-1)/divisor).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SavedPower {
    pub base: u64,
    pub divisor: Integer,
    pub snapshot: Snapshot,
}

/// Keeps the checkpoints of a [`Prover`](crate::Prover).
///
/// ```
/// use proth::{Checkpoint, CheckpointStore, Prover};
///
/// /// Keeps the last checkpoint as text. A real one would watch a clock, and write a file.
/// struct Last(String);
///
/// impl CheckpointStore for Last {
///     fn is_due(&mut self) -> bool {
///         true
///     }
///
///     fn save(&mut self, checkpoint: &Checkpoint) {
///         self.0 = checkpoint.to_string();
///     }
/// }
///
/// let (candidate, mut last) = ("3*2^534+1".parse()?, Last(String::new()));
/// Prover::new(&candidate).store(&mut last).run(&mut ())?;
/// assert!(Prover::new(&candidate).resume(last.0.parse()?)?.run(&mut ())?.is_prime());
/// # Ok::<(), proth::Error>(())
/// ```
pub trait CheckpointStore {
    /// Whether a checkpoint is wanted now. It is asked some tens of times a second.
    fn is_due(&mut self) -> bool;

    /// Takes a checkpoint that was due, or the last one of a test that was cancelled.
    fn save(&mut self, checkpoint: &Checkpoint);
}

impl Checkpoint {
    /// The checkpoint of a test that has not started.
    pub fn new(candidate: &Candidate) -> Self {
        let mut label = Label(String::new());
        if write!(label, "{candidate}").is_err() {
            label.0 = format!("one of {} bits", candidate.number.bits());
        }
        Self {
            label: label.0,
            number: candidate.number.clone(),
            powers: Vec::new(),
            sequences: Vec::new(),
        }
    }

    fn read(text: &str) -> Result<Self, String> {
        let mut fields = FORMAT.open(text)?;
        let label = fields.read("candidate", |label| {
            let words: Vec<_> = label
                .get(..label.len().min(MAX_LABEL_BYTES))?
                .split_whitespace()
                .collect();
            Some(words.join(" ").to_ascii_lowercase())
                .filter(|label| !label.contains(char::is_control))
        })?;
        let number = fields.read("number", hexadecimal)?;
        let mut powers = Vec::new();
        while fields.clone().take("base").is_some() {
            let (base, divisor, snapshot) = group("base", &mut fields, &number)?;
            powers.push(SavedPower {
                base,
                divisor,
                snapshot,
            });
        }
        let mut sequences = Vec::new();
        while fields.clone().take("lucas").is_some() {
            let (p, divisor, Snapshot { done, residue }) = group("lucas", &mut fields, &number)?;
            let values = [
                residue,
                fields
                    .read("next", |text| below(text, &number))?
                    .magnitude(),
            ];
            sequences.push(SavedSequence {
                p,
                divisor,
                pair: Pair { done, values },
            });
        }
        fields.finish()?;
        Ok(Self {
            label,
            number,
            powers,
            sequences,
        })
    }
}

/// The lines that a power and a sequence share, of which the first has this `name`.
fn group(
    name: &str,
    fields: &mut Fields<'_>,
    number: &Integer,
) -> Result<(u64, Integer, Snapshot), String> {
    let start = fields.parse(name)?;
    // The divisor of a sequence may be all of N + 1.
    let bound = number + if name == "lucas" { 2u8 } else { 0 };
    let divisor = fields.read("divisor", |text| {
        below(text, &bound).filter(|d| !d.is_zero())
    })?;
    let done = fields.parse("done")?;
    let residue = fields
        .read("residue", |text| below(text, number))?
        .magnitude();
    Ok((start, divisor, Snapshot { done, residue }))
}

fn below(digits: &str, bound: &Integer) -> Option<Integer> {
    hexadecimal(digits).filter(|value| value < bound)
}

fn hexadecimal(digits: &str) -> Option<Integer> {
    let is_short = digits.len() <= MAX_BITS / 4;
    (is_short && !digits.starts_with('-')).then(|| Integer::from_str_radix(digits, 16).ok())?
}

/// Text that refuses to grow past [`MAX_LABEL_BYTES`].
struct Label(String);

impl Write for Label {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() + text.len() > MAX_LABEL_BYTES {
            return Err(fmt::Error);
        }
        self.0.write_str(text)
    }
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut body = format!("candidate {}\nnumber {:x}\n", self.label, self.number);
        for SavedPower {
            base,
            divisor,
            snapshot: Snapshot { done, residue },
        } in &self.powers
        {
            writeln!(
                body,
                "base {base}\ndivisor {divisor:x}\ndone {done}\nresidue {residue:x}"
            )?;
        }
        for SavedSequence { p, divisor, pair } in &self.sequences {
            let Pair {
                done,
                values: [residue, next],
            } = pair;
            writeln!(body, "lucas {p}\ndivisor {divisor:x}\ndone {done}")?;
            writeln!(body, "residue {residue:x}\nnext {next:x}")?;
        }
        let format = if self.sequences.is_empty() {
            FIRST_FORMAT
        } else {
            FORMAT
        };
        formatter.write_str(&format.seal(&body))
    }
}

impl FromStr for Checkpoint {
    type Err = Error;

    /// Fails with [`Error::DamagedCheckpoint`] unless the title, version and checksum are right.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text).map_err(Error::DamagedCheckpoint)
    }
}
