//! Where a command works, if it takes a field or the integers modulo any M.

use clap::Args;
use ff_dyn::internal::{self, Elements};
use ff_dyn::{Integer, Modulus, Options};

use super::field::{FIELD_HELP, ModulusArgs, OpenField};
use crate::context::Context;
use crate::failure::Failure;
use crate::reply::Reply;

#[derive(Args)]
pub(super) struct RingArgs {
    #[arg(short = 'F', long, help = FIELD_HELP, required_unless_present = "m")]
    field: Option<String>,
    #[command(flatten)]
    modulus: ModulusArgs,
    /// Work in the integers modulo M, such as 77, 2^512 or 1009*2003, and not in a field
    #[arg(long = "mod", conflicts_with_all = ["field", "modulus"])]
    m: Option<String>,
}

pub(super) enum Ring {
    Field(OpenField),
    Residues(Modulus),
}

impl RingArgs {
    /// The field, or M factored with the help of `options`.
    pub(super) fn open(&self, options: &Options, context: &Context) -> Result<Ring, Failure> {
        Ok(match (&self.m, self.field.as_deref()) {
            (Some(m), _) => Ring::Residues(Modulus::new_with(m, options, &mut context.watch())?),
            (None, field) => {
                let field = self.modulus.open(field.unwrap_or_default(), context)?;
                Ring::Field(field.checking_factors(options))
            }
        })
    }

    /// The ring, and the `options` for a job in its group of units.
    pub(super) fn open_units(
        &self,
        options: Options,
        context: &Context,
    ) -> Result<(Ring, Options), Failure> {
        let (of_m, of_units) = match &self.m {
            Some(m) => internal::split_factors(m, options)?,
            None => (Options::new(), options),
        };
        Ok((self.open(&of_m, context)?, of_units))
    }
}

impl Ring {
    pub(super) fn elements(&self) -> &dyn Elements {
        match self {
            Self::Field(field) => &**field,
            Self::Residues(modulus) => modulus,
        }
    }

    /// As [`OpenField::show_notes`].
    pub(super) fn show_notes(&self) {
        if let Self::Field(field) = self {
            field.show_notes();
        }
    }

    /// Prints an answer that is one number, or `none`.
    pub(super) fn print_value(
        &self,
        value: &Option<Integer>,
        context: &Context,
    ) -> Result<(), Failure> {
        let fill = |reply: &mut Reply| _ = reply.integer("value", value);
        match (self, value) {
            (Self::Field(field), _) if context.json => field.reply(context, fill),
            (Self::Residues(_), _) if context.json => context.reply(fill),
            (_, Some(value)) => context.print(&[value], ""),
            (_, None) => context.output.line("none"),
        }
    }
}
