//! `ffroot solve`.

use std::path::PathBuf;

use clap::Args;

use super::FieldArgs;
use crate::arguments::MethodArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::Lines;
use crate::text;

const EXAMPLES: &str = "\
Examples:
  ffroot solve -F 13 'x^3 - 5'
  ffroot solve -F 13 --multiplicities '(x-1)^3*(x^2+1)'
  ffroot solve -F 2^8 'x^2 + z*x + 0x53'
  ffroot solve -F goldilocks --file coefficients.txt";

/// Find all roots of a polynomial over a finite field
///
/// Prints the distinct roots in order, one a line. The exit status is 1 if there is none.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct SolveArgs {
    #[command(flatten)]
    field: FieldArgs,
    /// Print each root's multiplicity after it
    #[arg(long)]
    multiplicities: bool,
    /// Print how many distinct roots there are
    #[arg(long, conflicts_with = "multiplicities")]
    count: bool,
    #[command(flatten)]
    method: MethodArgs,
    /// Read the coefficients, from the constant term up, from this file [default: standard input]
    #[arg(long, conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    /// A polynomial or an equation in x
    polynomial: Option<String>,
}

/// Runs the command.
pub fn solve(args: &SolveArgs, context: &Context) -> Result<Outcome, Failure> {
    let field = args.field.open(context)?;
    let polynomial = match &args.polynomial {
        Some(text) => text::polynomial(&field, text)?,
        None => text::read_polynomial(
            &field,
            Lines::open(args.file.as_deref().unwrap_or("-".as_ref()))?,
        )?,
    };
    let roots = field.backend().solve(
        polynomial,
        args.method.method,
        &mut context.watch_method(&args.method),
    )?;
    super::show_default_modulus(&field);
    if context.json {
        super::reply(&field, context, |reply| {
            _ = reply.integer("roots", &roots[..])
        })?;
    } else if args.count {
        context.output.line(roots.len())?;
    } else if args.multiplicities {
        for (root, multiplicity) in &roots {
            context.output.line(format_args!(
                "{} {multiplicity}",
                context.radix.format(root)
            ))?;
        }
    } else {
        roots
            .iter()
            .try_for_each(|(root, _)| context.print(&[root], ""))?;
    }
    Ok((!roots.is_empty()).into())
}
