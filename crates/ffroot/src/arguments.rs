//! The command line.

use std::ffi::OsString;
use std::time::Duration;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use ff_dyn::Integers;

use crate::failure::{Failure, quote};
use crate::io::Output;
use crate::options::{integers, seconds};
use crate::{batch, commands, primes};

const OVERVIEW: &str = "\
Examples:
  ffroot root -F 13 -n 3 5
  ffroot root --mod 77 --all 15
  ffroot solve -F goldilocks 'x^3 - 8'
  ffroot prime '3*2^20909+1'

An integer is decimal, 0x hexadecimal, or an expression with + - * / ^ ** << ! # ( ).
The exit status is 0 for an answer, 1 if the answer is no, and 2 for bad input or a limit.";

/// Roots in finite fields, of polynomials and on elliptic curves, and proofs of primality
#[derive(Parser)]
#[command(name = "ffroot", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print each answer as the JSON reply of `batch`
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
    /// Print answers in hexadecimal
    #[arg(long, global = true, display_order = 100)]
    pub hex: bool,
    /// Print the elements of a field p^k as polynomials in z; not in `batch`
    #[arg(long, global = true, display_order = 100, conflicts_with = "hex")]
    pub poly: bool,
    /// How to read the integers in a formula over a field p^k
    #[arg(long, global = true, display_order = 100, value_name = "HOW", ignore_case = true, value_parser = integers())]
    pub integers: Option<Integers>,
    /// Give up after this long; in `batch`, on each line
    #[arg(long, global = true, display_order = 100, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Use the portable kernels even where faster ones would run
    #[arg(long, global = true, hide = true)]
    pub portable: bool,
}

#[derive(Subcommand)]
pub enum Command {
    Root(commands::RootArgs),
    Nonresidue(commands::NonresidueArgs),
    Unity(commands::UnityArgs),
    Generator(commands::GeneratorArgs),
    Order(commands::OrderArgs),
    Log(commands::LogArgs),
    Solve(commands::SolveArgs),
    Factor(commands::FactorPolynomialArgs),
    EcRoot(commands::EcRootArgs),
    EcOrder(commands::EcOrderArgs),
    EcLift(commands::EcLiftArgs),
    Prime(primes::PrimeArgs),
    Verify(primes::VerifyArgs),
    Search(primes::SearchArgs),
    Batch(batch::BatchArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(ffroot completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    #[command(after_help = "Example:\n  ffroot man | man -l -")]
    Man,
}

/// The arguments of this process, or `None` once help or the version has been printed.
pub fn parse(output: &Output) -> Result<Option<Arguments>, Failure> {
    let error = match Arguments::try_parse_from(std::env::args_os().map(protect_negative)) {
        Ok(arguments) => return Ok(Some(arguments)),
        Err(error) => error,
    };
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => {
            output.line(error.to_string().trim_end()).map(|()| None)
        }
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            let command = Arguments::command();
            let names: Vec<_> = command
                .get_subcommands()
                .map(|one| one.get_name())
                .collect();
            Err(Failure::new(format!(
                "name a command, as in 'ffroot root -F 13 4': {}; see 'ffroot --help'",
                names.join(", ")
            )))
        }
        _ => Err(one_line(error)),
    }
}

/// Gives `-1`, `-2^5` or `-x^2+1` a typographic minus, so that it is a value and not a flag.
fn protect_negative(argument: OsString) -> OsString {
    let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else {
        return argument;
    };
    let mut chars = rest.chars();
    let is_value = match chars.next() {
        None | Some('-') => false,
        Some('x' | 'X' | 'z' | 'Z') => true,
        Some(letter) if letter.is_ascii_alphabetic() => {
            matches!(chars.next(), Some('^' | '*' | '/'))
        }
        Some(_) => true,
    };
    if is_value {
        format!("−{rest}").into()
    } else {
        argument
    }
}

/// clap's message without its usage paragraph, and with the user's text cut short.
fn one_line(mut error: clap::Error) -> Failure {
    for kind in [
        ContextKind::InvalidArg,
        ContextKind::InvalidValue,
        ContextKind::InvalidSubcommand,
    ] {
        if let Some(ContextValue::String(text)) = error.get(kind) {
            let quoted = quote(text);
            error.insert(
                kind,
                ContextValue::String(quoted[1..quoted.len() - 1].to_owned()),
            );
        }
    }
    error.remove(ContextKind::Usage);
    error.remove(ContextKind::Suggested);
    let message = error.to_string();
    let paragraphs = message.trim_start_matches("error: ").split("\n\n");
    let parts: Vec<String> = paragraphs
        .filter(|paragraph| !paragraph.starts_with("For more information"))
        .map(|paragraph| paragraph.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    Failure::new(format!("{}; see --help", parts.join("; ")))
}
