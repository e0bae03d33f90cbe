//! `ffroot prime` on several numbers, or on a file of them.

use std::io::Cursor;

use ff_dyn::internal::{Row, take_warnings, unquote, warn, warn_of_columns, warn_of_integer};
use ff_dyn::{Method, Warning, WarningKind};
use proth::internal::digest;
use proth::{Candidate, CheckpointStore, ListReader};

use super::files::{self, Certificates};
use super::finding::Finding;
use super::interrupt;
use super::journal::Journal;
use super::prime::{self, PrimeArgs};
use crate::context::Context;
use crate::failure::{Failure, Outcome, quote};
use crate::io::heading::{is_heading, note_skipped};
use crate::io::{Lines, before_wrap, note, without_comment};

/// The most bytes that lines ending in a backslash may add up to.
const MAX_JOINED_BYTES: usize = ff_core::internal::expr::MAX_BYTES;

struct Run<'a> {
    args: &'a PrimeArgs,
    context: &'a Context,
    certificates: Certificates<'a>,
    journal: Option<Journal>,
    /// The candidates so far.
    position: u128,
    any_passed: bool,
    any_refused: bool,
}

/// A line that is refused is reported and passed over. The answer is no if no number is prime.
pub(super) fn test_all(args: &PrimeArgs, context: &Context) -> Result<Outcome, Failure> {
    let certificates = Certificates::new(args.certificate.as_deref(), true)?;
    let numbers = args.numbers.iter();
    let numbers = numbers.flat_map(|text| cells(text).unwrap_or(vec![text]));
    let numbers = numbers.map(prime::candidate);
    let mut lines = match numbers.collect::<Result<Vec<_>, _>>()? {
        none if none.is_empty() => args.column.open(args.file.as_deref())?,
        numbers => {
            let text: String = numbers.iter().map(|number| format!("{number}\n")).collect();
            Lines::new(Cursor::new(text), "the arguments")
        }
    };
    let mut journal = None;
    if args.saving.checkpoint.is_some() {
        // A progress file is tied to the whole list, so that is read first.
        let name = lines.name().to_owned();
        let text = files::read_text(lines)?;
        journal = Journal::open(&args.saving, &job(args, &text), context)?;
        lines = Lines::new(Cursor::new(text), &name);
    }

    let mut run = Run {
        args,
        context,
        certificates,
        journal,
        position: 0,
        any_passed: false,
        any_refused: false,
    };
    let result = run.all(&mut lines);
    if let Some(journal) = run.journal {
        journal.close(context);
    }
    result?;
    if run.any_refused {
        return Err(Failure::Reported);
    }
    if run.position == 0 {
        return Err(Failure::new(format!(
            "{} has no candidate; give one number a line",
            lines.name()
        )));
    }
    Ok(run.any_passed.into())
}

fn job(args: &PrimeArgs, text: &str) -> String {
    let method = if args.how.method == Method::Sze {
        " sze"
    } else {
        ""
    };
    let sieve = if args.no_sieve { " no-sieve" } else { "" };
    // Results are stored by their places, which would shift if a line that the first release
    // refused were now counted in its file.
    let is_later_form = |line: &str| {
        let data = Warning::collect(|| data_of(line).trim()).0;
        let old_words = ["0x", "0X", "0b", "0o", "\\cdot", "\\times"];
        let has_word = data.contains(|c: char| c.is_ascii_alphabetic())
            && !old_words.iter().any(|word| data.contains(word));
        let is_marked = has_word || data.contains(|c| "/#<>.:=$`?".contains(c));
        cells(data).is_some() || (is_marked && data.parse::<Candidate>().is_ok())
    };
    let forms = if text.lines().any(is_later_form) {
        " forms-2"
    } else {
        ""
    };
    format!(
        "list {:016x}{method}{sieve}{forms}",
        digest(text.as_bytes())
    )
}

/// The numbers of `line`, if it is a list in brackets, or one cell of a CSV file. A bare row, such
/// as `3 189`, is more likely a k and an n.
pub(super) fn cells(line: &str) -> Option<Vec<&str>> {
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

impl Run<'_> {
    fn all(&mut self, lines: &mut Lines) -> Result<(), Failure> {
        let (mut reader, mut watch) = (ListReader::new(), self.context.watch());
        while !interrupt::has_come() && lines.advance()? {
            watch.count_lines(lines.number())?;
            let text = whole_line(lines)?;
            let data = data_of(&text).trim();
            if !reader.reads_expressions() {
                self.line(&text, &mut reader, lines)?;
            } else if self.is_heading(data, lines) && lines.peek(&mut |_, below| below.advance())? {
                note_skipped(lines, data);
            } else {
                for cell in cells(data).unwrap_or(vec![&text]) {
                    self.line(cell, &mut reader, lines)?;
                }
            }
        }
        Ok(())
    }

    /// Whether `line` is a title above all the candidates, and no sieve's header.
    fn is_heading(&self, line: &str, lines: &Lines) -> bool {
        let is_first = self.position == 0 && !self.any_refused && !lines.is_column();
        let is_sieves = line.contains('$') || line.to_ascii_uppercase().starts_with("ABC");
        is_first && is_heading(line) && !is_sieves && line.parse::<Candidate>().is_err()
    }

    fn line(&mut self, text: &str, reader: &mut ListReader, lines: &Lines) -> Result<(), Failure> {
        let entry = reader.read(text);
        if let Some(notice) = reader.notice() {
            note(lines.locate(Failure::new(notice)));
        }
        if reader.has_two_forms() {
            let message = format_args!(
                "the header {} has the mask of k*b^n+1, which is followed, but the letter of \
                 another form; write the letter P if the mask is right",
                quote(text)
            );
            warn(WarningKind::SieveHeader, message);
        }
        let finding = match entry {
            Ok(None) => return Ok(()),
            Ok(Some(candidate)) => {
                if reader.reads_expressions() {
                    let data = data_of(text);
                    warn_of_columns(data);
                    warn_of_integer(data);
                }
                self.one(&candidate)?
            }
            Err(error) => Err(error),
        };
        match finding {
            Ok(finding) if finding.passes() => {
                self.any_passed = true;
                reader.report_prime();
            }
            Ok(_) => {}
            Err(error) => {
                self.any_refused = true;
                if reader.reads_expressions() {
                    take_warnings();
                }
                note(lines.locate(Failure::new(error).about("the text", text)));
            }
        }
        Ok(())
    }

    /// Prints the finding, from the journal or from a test. The inner error refuses this line alone.
    fn one(&mut self, candidate: &Candidate) -> Result<Result<Finding, proth::Error>, Failure> {
        let position = self.position;
        self.position += 1;
        if let Some(journal) = self
            .journal
            .as_ref()
            .filter(|journal| position < journal.state.position)
        {
            let results = &journal.state.results;
            let Ok(index) = results.binary_search_by_key(&position, |result| result.0) else {
                return Ok(Err(proth::Error::NoProthForm));
            };
            let finding =
                Finding::from_stored(&results[index].1).ok_or_else(|| journal.damaged())?;
            return finding
                .print(candidate, true, self.context)
                .map(|()| Ok(finding));
        }

        let saving = self.journal.as_mut().map(|journal| {
            let checkpoint = journal.state.test.clone();
            (journal as &mut dyn CheckpointStore, checkpoint)
        });
        let verdict = match (
            prime::test(candidate, self.args, saving, self.context),
            &mut self.journal,
        ) {
            (Ok(verdict), _) => verdict,
            (Err(error @ proth::Error::NoProthForm), _) => return Ok(Err(error)),
            (
                Err(proth::Error::ForeignCheckpoint(_) | proth::Error::DamagedCheckpoint(_)),
                Some(journal),
            ) => {
                return Err(journal.damaged());
            }
            (Err(error), _) => return Err(error.into()),
        };
        // If this fails, the journal still holds the checkpoint of the finished test.
        prime::report(candidate, &verdict, &self.certificates, true, self.context)?;
        let finding = Finding::from(&verdict);
        if let Some(journal) = &mut self.journal {
            journal.record(position, &finding);
        }
        Ok(Ok(finding))
    }
}
