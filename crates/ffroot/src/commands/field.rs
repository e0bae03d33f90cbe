//! The field that a command works in.

use std::ops::Deref;
use std::sync::Once;

use clap::Args;
use ff_dyn::{Field, Options, Polynomial, internal};

use crate::context::Context;
use crate::failure::Failure;
use crate::io::note;
use crate::reply::{CHARACTERISTIC, Reply};

pub(super) const FIELD_HELP: &str =
    "A prime, p^k, or a name such as babybear, goldilocks, p256, secp256k1 or bls12-381-fr";

#[derive(Args)]
pub(super) struct FieldArgs {
    #[arg(short = 'F', long, help = FIELD_HELP)]
    field: String,
    #[command(flatten)]
    modulus: ModulusArgs,
}

#[derive(Args)]
pub(super) struct ModulusArgs {
    /// The irreducible polynomial that defines the field p^k, or conway [default: the least one]
    #[arg(long, value_name = "POLYNOMIAL")]
    modulus: Option<String>,
}

impl FieldArgs {
    pub(super) fn open(&self, context: &Context) -> Result<OpenField, Failure> {
        self.modulus.open(&self.field, context)
    }
}

impl ModulusArgs {
    /// The field that `text` names, with this modulus.
    pub(super) fn open(&self, text: &str, context: &Context) -> Result<OpenField, Failure> {
        let modulus = self.modulus.as_ref().map(Polynomial::from);
        let field = Field::parse_with(text, modulus, &mut context.watch())?;
        CHARACTERISTIC.get_or_init(|| field.characteristic().clone());
        Ok(OpenField {
            field: context
                .integers
                .map(|how| field.reading(how))
                .unwrap_or(field),
            shows_modulus: self.modulus.is_none(),
        })
    }
}

/// A field, whose modulus goes with the answers if the user did not choose it.
pub(super) struct OpenField {
    field: Field,
    shows_modulus: bool,
}

impl OpenField {
    /// Has the answers carry a warning if one of the known factors is wrong.
    pub(super) fn checking_factors(self, options: &Options) -> Self {
        internal::warn_of_factors(&self.field, options);
        self
    }

    /// Gives the default modulus, once. This waits for the first answer, so that a
    /// refusal stays one line.
    pub(super) fn show_notes(&self) {
        static SHOWN: Once = Once::new();
        SHOWN.call_once(|| self.show_modulus());
    }

    fn show_modulus(&self) {
        if self.shows_modulus
            && let Some(modulus) = internal::show_modulus(&self.field)
        {
            let q = format!("{}^{}", self.characteristic().brief(), self.degree());
            note(format_args!(
                "the modulus is {modulus}; for the integers modulo {q} and not this field, use --mod {q}"
            ));
        }
    }

    /// Prints the JSON reply that `fill` makes, as `batch` would.
    pub(super) fn reply(
        &self,
        context: &Context,
        fill: impl FnOnce(&mut Reply),
    ) -> Result<(), Failure> {
        context.reply(|reply| {
            fill(reply);
            reply.modulus(self.field.modulus().filter(|_| self.shows_modulus));
        })
    }
}

impl Deref for OpenField {
    type Target = Field;

    fn deref(&self) -> &Field {
        &self.field
    }
}
