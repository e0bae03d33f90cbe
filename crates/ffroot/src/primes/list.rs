//! `ffroot prime` on several numbers, or on a file of them.

use std::collections::VecDeque;
use std::io::Cursor;
use std::sync::Arc;
use std::thread;

use ff_dyn::internal::{Row, take_warnings, unquote, warn, warn_of_columns, warn_of_integer};
use ff_dyn::{Method, WarningKind};
use proth::internal::{Entry, Formerly, digest, prefix_with_digest, shard_of};
use proth::{Candidate, CheckpointStore, ListReader};

use super::files::{self, Certificates};
use super::finding::Finding;
use super::interrupt::{self, Interruptible};
use super::journal::Journal;
use super::pool::{Pool, Ticket};
use super::prime::{self, PrimeArgs};
use crate::context::Context;
use crate::failure::{Failure, Outcome, quote};
use crate::io::heading::{is_heading, note_skipped};
use crate::io::{Lines, before_wrap, note, without_comment};

/// The most bytes that lines ending in a backslash may add up to.
const MAX_JOINED_BYTES: usize = ff_core::internal::expr::MAX_BYTES;
/// The candidates that are read ahead for each thread: enough that some are left by trial division.
const AHEAD_A_THREAD: usize = 64;
/// No more are read ahead once each thread has one, and they have this many bits.
const MAX_AHEAD_BITS: u64 = 1 << 30;

/// A line that has been read, and is not yet answered.
struct Waiting {
    /// The file and the line's number.
    place: String,
    text: String,
    test: Result<Test, proth::Error>,
}

struct Test {
    candidate: Arc<Candidate>,
    bits: u64,
    entry: Entry,
    /// `None` if it is to be made on this thread.
    ticket: Option<Ticket>,
}

struct Run<'a> {
    args: &'a PrimeArgs,
    context: &'a Context,
    certificates: Certificates<'a>,
    journal: Option<Journal>,
    reader: ListReader,
    pool: Option<Pool>,
    waiting: VecDeque<Waiting>,
    waiting_bits: u64,
    /// The candidates of this shard that have been answered.
    position: u128,
    passed: u64,
    /// Whether the first release refused the way in which the current line is written.
    is_later_spelling: bool,
    any_read: bool,
    any_refused: bool,
}

/// A line that is refused is reported and passed over. The answer is no if no number is prime.
pub(super) fn test_all(args: &PrimeArgs, context: &Context) -> Result<Outcome, Failure> {
    if !(1..=args.shard.1).contains(&args.shard.0) {
        let (index, count) = args.shard;
        return Err(Failure::new(format!(
            "there is no shard {index} of {count}; shards are counted from 1"
        )));
    }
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
        let fits = |stored: &str| is_job_of_first_lines(stored, args, &text);
        journal = Journal::open(&args.saving, &job(args, &text), &fits, context)?;
        lines = Lines::new(Cursor::new(text), &name);
    }

    let mut run = Run {
        args,
        context,
        certificates,
        journal,
        reader: ListReader::new().with_ranges(),
        pool: None,
        waiting: VecDeque::new(),
        waiting_bits: 0,
        position: 0,
        passed: 0,
        is_later_spelling: false,
        any_read: false,
        any_refused: false,
    };
    let result = thread::scope(|scope| {
        // The steps of several tests could not be told apart.
        if args.threads.get() > 1 && !args.how.trace {
            run.pool = Pool::start(scope, args.threads, args);
        }
        let result = run.all(&mut lines);
        (run.pool, run.waiting) = (None, VecDeque::new());
        result
    });
    if let Some(journal) = run.journal {
        journal.close(context);
    }
    result?;
    if run.any_refused {
        return Err(Failure::Reported);
    }
    if !run.any_read {
        return Err(Failure::new(format!(
            "{} has no candidate; give one number a line",
            lines.name()
        )));
    }
    Ok((run.passed > 0).into())
}

/// Whether `stored` is the job of this list, or of the list before it grew at its end.
fn is_job_of_first_lines(stored: &str, args: &PrimeArgs, text: &str) -> bool {
    let digest = stored
        .split(' ')
        .nth(1)
        .and_then(|digits| u64::from_str_radix(digits, 16).ok());
    let first_lines = digest.and_then(|digest| prefix_with_digest(text, digest));
    // A last line that ended in a backslash is now another.
    first_lines.is_some_and(|first| {
        stored == job(args, first) && (first == text || !first.ends_with('\\'))
    })
}

fn job(args: &PrimeArgs, text: &str) -> String {
    let method = if args.how.method == Method::Sze {
        " sze"
    } else {
        ""
    };
    let sieve = if args.no_sieve { " no-sieve" } else { "" };
    let shard = match args.shard {
        (_, 1) => String::new(),
        (index, count) => format!(" shard {index}/{count}"),
    };
    format!(
        "list {:016x}{shard}{method}{sieve}",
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

/// Whether `line` has a list, a sign or a word that the first release did not read in a number.
fn is_later_spelling(line: &str) -> bool {
    const SIGNS: &str = "+-−‐‑‒–*×·⋅∙∗^ˆ!(){}\\⁰¹²³⁴⁵⁶⁷⁸⁹\u{feff}\u{200b}\u{2060}";
    let plain = line
        .replace("\\cdot", "*")
        .replace("\\times", "*")
        .to_ascii_lowercase();
    let mut words = plain.split(|c: char| c.is_whitespace() || SIGNS.contains(c));
    let is_number = |word: &str| {
        let (digits, radix) = match word.split_at_checked(2) {
            Some(("0x" | "0b" | "0o", digits)) => (digits, 16),
            _ => (word, 10),
        };
        digits.chars().all(|c| c.is_digit(radix) || c == '_')
    };
    !words.all(is_number) || cells(line).is_some_and(|cells| cells.len() > 1)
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
        let read = self.read_all(lines);
        // The lines before one that ends the reading are still answered.
        while !self.is_over()
            && let Some(waiting) = self.waiting.pop_front()
        {
            self.answer(waiting)?;
        }
        read
    }

    fn is_over(&self) -> bool {
        interrupt::has_come() || Some(self.passed) == self.args.count
    }

    fn read_all(&mut self, lines: &mut Lines) -> Result<(), Failure> {
        let mut watch = self.context.watch();
        while !self.is_over() && lines.advance()? {
            watch.count_lines(lines.number())?;
            let text = whole_line(lines)?;
            let data = data_of(&text).trim();
            self.is_later_spelling = self.reader.reads_expressions() && is_later_spelling(data);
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

    /// Starts the test of what was `read`, and answers those that are finished or cannot wait.
    fn take(
        &mut self,
        read: Result<Option<Candidate>, proth::Error>,
        text: &str,
        lines: &Lines,
    ) -> Result<(), Failure> {
        let Some(read) = read.transpose().filter(|_| !self.is_over()) else {
            return Ok(());
        };
        self.any_read = true;
        let (mut entry, (shard, shards)) = (self.reader.entry(), self.args.shard);
        if self.is_later_spelling && self.reader.reads_expressions() {
            entry.formerly = Formerly::Refused;
        }
        if read.is_ok() && shard_of(entry.place.into(), shards) != shard - 1 {
            return Ok(());
        }
        // Stored work is taken up on this thread.
        let is_stored = |journal: &Journal| {
            self.position < journal.state.position || journal.state.test.is_some()
        };
        let pool = self
            .pool
            .as_ref()
            .filter(|_| !self.journal.as_ref().is_some_and(is_stored));
        let test = read.map(|candidate| {
            let (bits, candidate) = (candidate.value().bits() as u64, Arc::new(candidate));
            self.waiting_bits += bits;
            let ticket = pool.map(|pool| pool.test(&candidate));
            Test {
                candidate,
                bits,
                entry,
                ticket,
            }
        });
        let place = format!("{}, line {}", lines.name(), lines.number());
        self.waiting.push_back(Waiting {
            place,
            text: text.to_owned(),
            test,
        });
        while !self.is_over()
            && self.first_is_due()
            && let Some(waiting) = self.waiting.pop_front()
        {
            // After a failure no later line may be answered.
            self.answer(waiting).inspect_err(|_| self.waiting.clear())?;
        }
        Ok(())
    }

    fn first_is_due(&mut self) -> bool {
        let (count, threads) = (self.waiting.len(), self.args.threads.get());
        let is_full = count >= AHEAD_A_THREAD * threads
            || (count > threads && self.waiting_bits > MAX_AHEAD_BITS);
        match self.waiting.front_mut().map(|first| &mut first.test) {
            Some(Ok(Test {
                ticket: Some(ticket),
                ..
            })) => is_full || ticket.is_ready(),
            _ => true,
        }
    }

    fn answer(&mut self, Waiting { place, text, test }: Waiting) -> Result<(), Failure> {
        let refusal = match test {
            Ok(test) => self.answer_test(test)?.err(),
            Err(error) => Some(error),
        };
        if let Some(error) = refusal {
            self.any_refused = true;
            note(Failure::new(error).about("the text", &text).at(place));
        }
        Ok(())
    }

    /// The inner error refuses this line alone.
    fn answer_test(&mut self, test: Test) -> Result<Result<(), proth::Error>, Failure> {
        self.waiting_bits -= test.bits;
        if self.reader.passes_over(&test.entry) {
            return Ok(Ok(()));
        }
        let has_position = self.has_position(test.entry.formerly)?;
        let finding = if has_position {
            self.one(&test.candidate, test.ticket)?
        } else {
            let (journal, position) = (self.journal.take(), self.position);
            let finding = self.one(&test.candidate, test.ticket);
            (self.journal, self.position) = (journal, position);
            finding?
        };
        if finding.as_ref().is_ok_and(Finding::passes) {
            self.passed += 1;
            if has_position {
                self.reader.report_prime_of(&test.entry);
            }
        }
        Ok(finding.map(drop))
    }

    /// Whether the journal counts this candidate. In the part that the first release wrote, it
    /// does not count those that the release refused.
    fn has_position(&mut self, formerly: Formerly) -> Result<bool, Failure> {
        let Some(journal) = self
            .journal
            .as_mut()
            .filter(|_| formerly != Formerly::Counted)
        else {
            return Ok(true);
        };
        let written = journal.state.position + u128::from(journal.state.test.is_some());
        let from = journal.state.counted_from.unwrap_or(written);
        if self.position < from && formerly == Formerly::Misread {
            return Err(journal.damaged());
        }
        journal.state.counted_from = Some(from);
        Ok(self.position >= from)
    }

    /// Prints the finding, from the journal or from a test. The inner error refuses this line alone.
    fn one(
        &mut self,
        candidate: &Candidate,
        ticket: Option<Ticket>,
    ) -> Result<Result<Finding, proth::Error>, Failure> {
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
        let tested = match ticket {
            Some(ticket) => ticket.wait(&mut Interruptible(self.context.watch())),
            None => prime::test(candidate, self.args, saving, self.context),
        };
        let verdict = match (tested, &mut self.journal) {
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
