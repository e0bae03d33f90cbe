//! `ffroot factor`.

use clap::Args;
use ff_dyn::{Field, Integer};

use super::field::FieldArgs;
use super::polynomial::PolynomialArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::reply::Radix;

const EXAMPLES: &str = "\
Examples:
  ffroot factor -F 17 'x^4+x^2+2'
  ffroot factor -F 2^8 'x^5 + z*x + 1'
  ffroot factor -F 2 --degrees 'x^63 - 1'
  ffroot factor -F 2 --irreducible 'x^127+x+1'";

/// Factor a polynomial over a finite field into irreducible polynomials
///
/// Prints the leading coefficient unless it is 1, then the monic factors in order, one a line.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct FactorPolynomialArgs {
    #[command(flatten)]
    field: FieldArgs,
    /// Print only the degree and the multiplicity of each factor, which is quicker
    #[arg(long)]
    degrees: bool,
    /// Print yes if the polynomial is irreducible; or no, with exit status 1
    #[arg(long, conflicts_with = "degrees")]
    irreducible: bool,
    #[command(flatten)]
    polynomial: PolynomialArgs,
}

/// Runs the command.
pub fn factor(args: &FactorPolynomialArgs, context: &Context) -> Result<Outcome, Failure> {
    let (field, formula) = (args.field.open(context)?, &mut String::new());
    let polynomial = args.polynomial.read(&*field, formula)?;
    if args.irreducible {
        let is_irreducible = field.is_irreducible_with(polynomial, &mut context.watch())?;
        field.show_notes();
        if context.json {
            field.reply(context, |reply| {
                _ = reply.value("irreducible", &is_irreducible)
            })?;
        } else {
            context
                .output
                .line(if is_irreducible { "yes" } else { "no" })?;
        }
        return Ok(is_irreducible.into());
    }
    if args.degrees {
        let degrees = field.factor_degrees_with(polynomial, &mut context.watch())?;
        field.show_notes();
        if context.json {
            field.reply(context, |reply| _ = reply.value("degrees", &degrees))?;
        } else {
            for (degree, multiplicity) in degrees {
                context
                    .output
                    .line(format_args!("{degree} {multiplicity}"))?;
            }
        }
        return Ok(Outcome::Yes);
    }
    let found = field.factor_with(polynomial, &mut context.watch())?;
    field.show_notes();
    if context.json {
        field.reply(context, |reply| reply.factorisation(&found))?;
        return Ok(Outcome::Yes);
    }
    if found.unit != Integer::ONE || found.factors.is_empty() {
        print_power(&field, vec![found.unit], 1, context)?;
    }
    for (factor, multiplicity) in found.factors {
        print_power(&field, factor, multiplicity, context)?;
    }
    Ok(Outcome::Yes)
}

fn print_power(
    field: &Field,
    coefficients: Vec<Integer>,
    exponent: usize,
    context: &Context,
) -> Result<(), Failure> {
    let base = field.display_polynomial(coefficients)?;
    let base = match context.radix {
        Radix::Decimal | Radix::Polynomial => format!("{base:#}"),
        Radix::Hex => format!("{base:#x}"),
    };
    match (exponent, &base[..]) {
        (1, _) => context.output.line(base),
        (_, "x") => context.output.line(format_args!("x^{exponent}")),
        _ => context.output.line(format_args!("({base})^{exponent}")),
    }
}
