//! `ffroot solve`.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::Solutions;

use super::ring::{Ring, RingArgs};
use crate::congruence::{listed, solve_reply};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::{Lines, read_polynomial};
use crate::options::{FactorArgs, MethodArgs};
use crate::reply::Reply;

const EXAMPLES: &str = "\
Examples:
  ffroot solve -F 13 'x^3 - 5'
  ffroot solve -F 13 --multiplicities '(x-1)^3*(x^2+1)'
  ffroot solve -F 2^8 'x^2 + z*x + 0x53'
  ffroot solve --mod 343 'x^2+x+1'
  ffroot solve -F goldilocks --file coefficients.txt";

/// Find all roots of a polynomial over a finite field, or modulo any integer
///
/// Prints the distinct roots in order, one a line. The exit status is 1 if there is none.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct SolveArgs {
    #[command(flatten)]
    ring: RingArgs,
    /// Print each root's multiplicity after it
    #[arg(long, conflicts_with = "m")]
    multiplicities: bool,
    /// Print how many distinct roots there are
    #[arg(long, conflicts_with = "multiplicities")]
    count: bool,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    factors: FactorArgs,
    /// Read the coefficients, from the constant term up, from this file [default: standard input]
    #[arg(long, conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    /// A polynomial or an equation in x
    polynomial: Option<String>,
}

/// Runs the command.
pub fn solve(args: &SolveArgs, context: &Context) -> Result<Outcome, Failure> {
    let options = args.factors.options(&args.method)?;
    let ring = args.ring.open(&options, context)?;
    let mut formula = String::new();
    let polynomial = match &args.polynomial {
        Some(text) => text.into(),
        None => {
            let lines = Lines::open(args.file.as_deref().unwrap_or("-".as_ref()))?;
            read_polynomial(ring.elements(), lines, &mut formula)?
        }
    };
    let watch = &mut context.watch_method(&args.method);
    let field = match ring {
        Ring::Field(field) => field,
        Ring::Residues(m) => {
            return print_residues(&m.solve_with(polynomial, watch)?, args, context);
        }
    };
    let roots = field.solve_with(polynomial, &options, watch)?;
    field.show_notes();
    if context.json {
        field.reply(context, |reply| {
            if args.count {
                reply.count(&roots.len().into());
            }
            reply.integer("roots", &roots[..]);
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

fn print_residues(
    roots: &Solutions,
    args: &SolveArgs,
    context: &Context,
) -> Result<Outcome, Failure> {
    let (count, watch) = (roots.count(), &mut context.watch());
    if context.json {
        let mut reply = Reply::new(context.radix);
        solve_reply(roots, &mut reply, watch)?;
        context.output.lines(&reply.into_line())?;
    } else if args.count {
        context.output.line(&count)?;
    } else if let Some(list) = listed(roots, watch)? {
        list.iter()
            .try_for_each(|root| context.print(&[root], ""))?;
    } else {
        let count = count.brief();
        let cause = format!("there are {count} roots, past the limit for a list; ask for --count");
        return Err(Failure::new(cause));
    }
    Ok((!count.is_zero()).into())
}
