//! `ffroot batch`: one JSON object a line in, one a line out.

mod job;
mod keys;
mod layout;
mod modular;
mod plain;
mod repeats;
mod request;
mod session;
mod worker;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

pub use repeats::Repeats;
pub use session::Session;
use worker::Worker;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::{Lines, Next};

const EXAMPLE: &str = r#"Example:
  echo '{"id":1,"op":"root","field":"13","n":"3","a":"5"}' | ffroot batch

Requests, each with an optional id, method (for sze also strict and unity), modulus and integers:
  op          keys                                          reply
  root        field or mod, n, a, [all, factors]            root, count, [roots]
  nonresidue  field, r                                      value
  unity       field, n, [factors]                           value
  generator   field or mod, [factors]                       value
  order       field or mod, a, [factors]                    value
  log         field or mod, base, a, [factors]              value
  solve       field or mod, coeffs, [any, factors]          roots, [count]
  factor      field, coeffs, [degrees, irreducible]         unit, factors
  ec-root     field, curve, n, point, [order, one, decide]  points
  ec-order    field, curve                                  value
  ec-lift     field, curve, x                               points
  prime       n                                             verdict"#;

/// Answer JSON requests, one a line
///
/// Replies come in order. A bad line gets {"error": "..."}, and the run goes on.
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct BatchArgs {
    /// Read the requests from this file [default: standard input]
    #[arg(long)]
    file: Option<PathBuf>,
}

/// Runs the command, giving each line at most `timeout`.
pub fn run(
    args: &BatchArgs,
    timeout: Option<Duration>,
    context: &Context,
) -> Result<Outcome, Failure> {
    let mut lines = Lines::open(args.file.as_deref().unwrap_or("-".as_ref()))?;
    let mut worker = Worker::new(context.radix, context.integers, timeout);
    let (mut watch, mut answered) = (context.watch(), 0);
    let (mut repeats, mut replies) = (Repeats::default(), Vec::new());
    loop {
        let next = lines.poll();
        let is_taken =
            matches!(next, Ok(Next::Line)) && !lines.is_damaged() && repeats.take(lines.text());
        if !is_taken || repeats.is_full() {
            answered += repeats.answer(context.radix, &mut replies) as u64;
        }
        if !replies.is_empty() {
            context.output.lines(&replies)?;
            replies.clear();
            watch.count_lines(answered)?;
        }
        if is_taken {
            continue;
        }
        let reply = match next? {
            Next::Line if request::is_comment(lines.text()) => {
                continue;
            }
            Next::Line if lines.is_damaged() => {
                let failure = Failure::new("the text is not UTF-8 or UTF-16; save it as UTF-8");
                session::refusal(lines.text(), &lines.locate(failure))
            }
            Next::Line => {
                let (reply, form) = worker.answer(lines.text());
                if let Some(form) = form {
                    repeats.begin(lines.text(), form);
                }
                reply
            }
            Next::TooLong => session::refusal("", &lines.too_long()),
            Next::Idle => {
                context.output.flush()?;
                continue;
            }
            Next::End => return Ok(Outcome::Yes),
        };
        context.output.lines(&reply)?;
        answered += 1;
        watch.count_lines(answered)?;
    }
}
