//! `ffroot order` and `ffroot log`.

use clap::Args;
use ff_dyn::Integer;

use super::ring::{Ring, RingArgs};
use super::values::ValueArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::FactorArgs;

/// Find multiplicative orders, in a finite field or modulo any integer
///
/// Prints one line for each value. An order needs its own primes, which divide q-1: give any that
/// are too large to be found with --factors.
#[derive(Args)]
#[command(after_help = "Examples:\n  ffroot order -F 103 8\n  ffroot order --mod 10^9 3")]
pub struct OrderArgs {
    #[command(flatten)]
    ring: RingArgs,
    #[command(flatten)]
    factors: FactorArgs,
    #[command(flatten)]
    values: ValueArgs,
}

/// Find discrete logarithms, in a finite field or modulo any integer
///
/// Prints one line for each value: the least exponent from 0 that takes the base to it, or `none`.
/// The time grows as the square root of the largest prime in the order of the base. The exit status
/// is 1 if no value has a logarithm.
#[derive(Args)]
#[command(after_help = "Examples:\n  ffroot log -F 103 --base 5 17\n  \
    ffroot log -F 2^8 --base z+1 0x53\n  ffroot log --mod 2^64 --base 3 11")]
pub struct LogArgs {
    #[command(flatten)]
    ring: RingArgs,
    /// The element whose powers are searched; it need not be a generator
    #[arg(long)]
    base: String,
    #[command(flatten)]
    factors: FactorArgs,
    #[command(flatten)]
    values: ValueArgs,
}

/// Runs `order`.
pub fn order(args: &OrderArgs, context: &Context) -> Result<Outcome, Failure> {
    let (ring, options) = args.ring.open_units(args.factors.alone()?, context)?;
    let watch = &mut context.watch();
    answer_each(&ring, &args.values, context, &mut |a| match &ring {
        Ring::Field(field) => field.order_of_with(a, &options, watch).map(Some),
        Ring::Residues(modulus) => modulus.order_of_with(a, &options, watch).map(Some),
    })
}

/// Runs `log`.
pub fn log(args: &LogArgs, context: &Context) -> Result<Outcome, Failure> {
    let (ring, options) = args.ring.open_units(args.factors.alone()?, context)?;
    let (base, watch) = (
        ring.elements().read("base", &args.base)?,
        &mut context.watch(),
    );
    answer_each(&ring, &args.values, context, &mut |a| match &ring {
        Ring::Field(field) => field.log_with(&base, a, &options, watch),
        Ring::Residues(modulus) => modulus.log_with(&base, a, &options, watch),
    })
}

fn answer_each(
    ring: &Ring,
    values: &ValueArgs,
    context: &Context,
    find: &mut dyn FnMut(Integer) -> Result<Option<Integer>, ff_dyn::Error>,
) -> Result<Outcome, Failure> {
    values
        .read(ring.elements())?
        .answer_each(ring.elements(), context, &mut |a| {
            let exponent = find(a)?;
            ring.show_notes();
            ring.print_value(&exponent, context)?;
            Ok(exponent.is_some())
        })
}
