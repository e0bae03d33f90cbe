//! The inside of the `ffroot` command: arguments, files, signals and JSON. The rest is [`ff_dyn`].
//!
//! This is a library only so that tests and fuzzers can call it. None of it is a stable API.
//!
//! | Module | Job |
//! | --- | --- |
//! | `arguments`, `options` | The command line, and the options that commands share |
//! | `commands`, `primes` | One function for each command |
//! | `batch`, `reply`, `congruence` | The JSON protocol |
//! | `io` | Input, output, warnings, progress and the time limit |
#![doc(hidden)]

mod arguments;
mod batch;
mod commands;
mod congruence;
mod context;
mod failure;
pub mod fuzz;
mod io;
mod options;
mod primes;
mod reply;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::CommandFactory;
use context::Context;
use failure::{Failure, Outcome};
use io::{Deadline, Output, warnings};
use reply::Radix;

/// Runs the command on this process's arguments.
pub fn main() -> ExitCode {
    let output = Output::start();
    io::memory::guard(&output);
    let result = failure::surviving_exhaustion(|| run(&output));
    if result.is_ok() {
        warnings::show();
    }
    // Answers that were finished before a failure are printed too.
    let flushed = output.flush();
    match result.and_then(|outcome| flushed.map(|()| outcome)) {
        Ok(Outcome::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::from(1),
        Err(Failure::Reported) => ExitCode::from(2),
        Err(failure) => {
            io::note(failure);
            ExitCode::from(2)
        }
    }
}

fn run(output: &Output) -> Result<Outcome, Failure> {
    let Some(Arguments {
        command,
        json,
        hex,
        poly,
        integers,
        timeout,
        portable,
    }) = arguments::parse(output)?
    else {
        return Ok(Outcome::Yes);
    };
    ff_core::internal::cpu::force_portable(portable);
    let radix = match command {
        _ if hex => Radix::Hex,
        Command::Batch(_) if poly => {
            return Err(Failure::new(
                "batch replies with elements' numbers; leave out --poly",
            ));
        }
        // Their answers are integers.
        Command::Order(_) | Command::Log(_) | Command::EcOrder(_) => Radix::Decimal,
        _ if poly => Radix::Polynomial,
        _ => Radix::Decimal,
    };
    let bounds_each_line = matches!(command, Command::Batch(_));
    let deadline = timeout.filter(|_| !bounds_each_line).map(Deadline::after);
    if let Some(deadline) = deadline {
        deadline.enforce(output.clone())?;
    }
    let context = &Context {
        output: output.clone(),
        json,
        radix,
        integers,
        deadline,
    };
    let result = match command {
        Command::Root(args) => commands::root(&args, context),
        Command::Nonresidue(args) => commands::nonresidue(&args, context),
        Command::Unity(args) => commands::unity(&args, context),
        Command::Generator(args) => commands::generator(&args, context),
        Command::Order(args) => commands::order(&args, context),
        Command::Log(args) => commands::log(&args, context),
        Command::Solve(args) => commands::solve(&args, context),
        Command::Factor(args) => commands::factor(&args, context),
        Command::EcRoot(args) => commands::ec_root(&args, context),
        Command::EcOrder(args) => commands::ec_order(&args, context),
        Command::EcLift(args) => commands::ec_lift(&args, context),
        Command::Prime(args) => primes::prime(&args, context),
        Command::Verify(args) => primes::verify(&args, context),
        Command::Search(args) => primes::search(&args, context),
        Command::Batch(args) => batch::run(&args, timeout, context),
        Command::Completions { shell } => {
            commands::completions(Arguments::command(), shell, context)
        }
        Command::Man => commands::man(Arguments::command(), context),
    };
    result.map_err(|failure| Deadline::explain(deadline, failure))
}
