//! `ffroot prime` on several numbers, or on a file of them.

mod answer;
mod queue;
mod read;

use std::collections::VecDeque;
use std::io::Cursor;
use std::thread;

use ff_dyn::Method;
use proth::ListReader;
use proth::internal::{Formerly, digest, prefix_with_digest};

use self::queue::Waiting;
pub(super) use self::read::cells;
use super::files::{self, Certificates};
use super::interrupt;
use super::journal::Journal;
use super::pool::Pool;
use super::prime::{self, PrimeArgs};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::Lines;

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
    /// What the first release made of the current line, if it is an expression.
    formerly: Formerly,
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
        formerly: Formerly::Counted,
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
}
