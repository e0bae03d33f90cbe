//! `ffroot nonresidue`, `ffroot unity` and `ffroot generator`.

use clap::Args;
use ff_dyn::Integer;

use super::field::FieldArgs;
use super::ring::{Ring, RingArgs};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::{FactorArgs, PaperArgs};

/// Find an element that is not an r-th power
///
/// With `auto`, in a prime field, it is the least one.
#[derive(Args)]
#[command(after_help = "Example:\n  ffroot nonresidue -F 2^224-2^96+1 -r 2")]
pub struct NonresidueArgs {
    #[command(flatten)]
    field: FieldArgs,
    /// The power, which must divide q-1
    #[arg(short, default_value = "2")]
    r: String,
    #[command(flatten)]
    method: PaperArgs,
}

/// Find a root of unity of exact order n
///
/// With `auto` and a power of two, the square of the root for 2n is the root for n.
#[derive(Args)]
#[command(after_help = "Example:\n  ffroot unity -F goldilocks -n 2^32")]
pub struct UnityArgs {
    #[command(flatten)]
    field: FieldArgs,
    /// The order, which must divide q-1
    #[arg(short)]
    n: String,
    #[command(flatten)]
    method: PaperArgs,
    #[command(flatten)]
    factors: FactorArgs,
}

/// Find a generator of the multiplicative group, or a primitive root
///
/// With `auto`, in a prime field or modulo M, it is the least one. This needs the primes of q-1:
/// give any that are too large to be found with --factors. The exit status is 1 if M has none.
#[derive(Args)]
#[command(after_help = "Examples:\n  ffroot generator -F 998244353\n  \
    ffroot generator --mod 98\n  ffroot generator -F 2^127-1 --factors 649657,77158673929")]
pub struct GeneratorArgs {
    #[command(flatten)]
    ring: RingArgs,
    #[command(flatten)]
    method: PaperArgs,
    #[command(flatten)]
    factors: FactorArgs,
}

/// Runs `nonresidue`.
pub fn nonresidue(args: &NonresidueArgs, context: &Context) -> Result<Outcome, Failure> {
    let (field, options) = (args.field.open(context)?, args.method.options());
    let value = field.nonresidue_with(
        &args.r,
        &options,
        &mut context.watch_method(&args.method.how),
    );
    print(&Ring::Field(field), Some(value?), context)
}

/// Runs `unity`.
pub fn unity(args: &UnityArgs, context: &Context) -> Result<Outcome, Failure> {
    let field = args.field.open(context)?;
    let options = args.factors.options(&args.method)?;
    let value = field.unity_with(
        &args.n,
        &options,
        &mut context.watch_method(&args.method.how),
    );
    print(&Ring::Field(field), Some(value?), context)
}

/// Runs `generator`.
pub fn generator(args: &GeneratorArgs, context: &Context) -> Result<Outcome, Failure> {
    let options = args.factors.options(&args.method)?;
    let (ring, options) = args.ring.open_units(options, context)?;
    let watch = &mut context.watch_method(&args.method.how);
    let value = match &ring {
        Ring::Field(field) => Some(field.generator_with(&options, watch)?),
        Ring::Residues(modulus) => modulus.generator_with(&options, watch)?,
    };
    print(&ring, value, context)
}

fn print(ring: &Ring, value: Option<Integer>, context: &Context) -> Result<Outcome, Failure> {
    ring.show_notes();
    ring.print_value(&value, context)?;
    Ok(value.is_some().into())
}
