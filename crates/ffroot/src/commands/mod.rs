//! The commands that work in a field, and those that print the manual.

mod ec_root;
mod manual;
mod root;
mod solve;
mod special;

use clap::Args;

pub use ec_root::{EcRootArgs, ec_root};
pub use manual::{completions, man};
pub use root::{RootArgs, root};
pub use solve::{SolveArgs, solve};
pub use special::{GeneratorArgs, NonresidueArgs, UnityArgs, generator, nonresidue, unity};

use crate::context::Context;
use crate::failure::Failure;
use crate::field::AnyField;
use crate::io;
use crate::reply::Reply;
use crate::text::{self, ModulusText};

#[derive(Args)]
struct FieldArgs {
    /// A prime, p^k, or a name such as babybear, goldilocks, p256, secp256k1 or bls12-381-fr
    #[arg(short = 'F', long)]
    field: String,
    #[command(flatten)]
    modulus: ModulusArgs,
}

#[derive(Args)]
struct ModulusArgs {
    /// The irreducible polynomial in z that defines the field p^k [default: the least one]
    #[arg(long, value_name = "POLYNOMIAL")]
    modulus: Option<String>,
}

#[derive(Args)]
struct FactorArgs {
    /// Primes that are known to divide q-1, with commas between them
    #[arg(long, value_name = "PRIMES")]
    factors: Vec<String>,
}

impl FieldArgs {
    fn open(&self, context: &Context) -> Result<AnyField, Failure> {
        text::field(&self.field, self.modulus.text(), &mut context.watch())
    }
}

impl ModulusArgs {
    fn text(&self) -> Option<ModulusText<'_>> {
        self.modulus.as_deref().map(ModulusText::Written)
    }
}

/// Shows a modulus that the user did not choose. This waits for the first answer, so that a
/// refusal stays one line.
fn show_default_modulus(field: &AnyField) {
    if let Some(modulus) = field.default_modulus() {
        io::note(format_args!(
            "the modulus is {}",
            text::show_modulus(modulus)
        ));
    }
}

/// Prints the JSON reply that `fill` makes, as `batch` would.
fn reply(
    field: &AnyField,
    context: &Context,
    fill: impl FnOnce(&mut Reply),
) -> Result<(), Failure> {
    context.reply(|reply| {
        fill(reply);
        reply.default_modulus(field);
    })
}
