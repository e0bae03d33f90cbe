//! `ffroot solve`.

use clap::Args;
use ff_dyn::Solutions;

use super::polynomial::PolynomialArgs;
use super::ring::{Ring, RingArgs};
use crate::congruence::{listed, solve_reply};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::{FactorArgs, PaperArgs};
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
    /// Print one root, whichever is quickest to find
    #[arg(long, conflicts_with = "count")]
    any: bool,
    #[command(flatten)]
    method: PaperArgs,
    #[command(flatten)]
    factors: FactorArgs,
    #[command(flatten)]
    polynomial: PolynomialArgs,
}

/// Runs the command.
pub fn solve(args: &SolveArgs, context: &Context) -> Result<Outcome, Failure> {
    let options = args.factors.options(&args.method)?;
    let ring = args.ring.open(&options, context)?;
    let mut formula = String::new();
    let polynomial = args.polynomial.read(ring.elements(), &mut formula)?;
    let watch = &mut context.watch_method(&args.method.how);
    let field = match ring {
        Ring::Field(field) => field,
        Ring::Residues(m) => {
            return print_residues(&m.solve_with(polynomial, watch)?, args, context);
        }
    };
    let roots = if args.any {
        Vec::from_iter(field.solve_any_with(polynomial, &options, watch)?)
    } else {
        field.solve_with(polynomial, &options, watch)?
    };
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
        solve_reply(roots, args.any, &mut reply, watch)?;
        context.output.lines(&reply.finish()?)?;
    } else if args.count {
        context.output.line(&count)?;
    } else if let Some(list) = listed(roots, args.any, watch)? {
        list.iter()
            .try_for_each(|root| context.print(&[root], ""))?;
    } else {
        let count = count.brief();
        let cause = format!("there are {count} roots, past the limit for a list; ask for --count");
        return Err(Failure::new(cause));
    }
    Ok((!count.is_zero()).into())
}
