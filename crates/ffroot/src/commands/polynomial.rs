//! The polynomial that a command is given.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::Polynomial;
use ff_dyn::internal::Elements;

use crate::failure::Failure;
use crate::io::{Lines, read_polynomial};

#[derive(Args)]
pub(super) struct PolynomialArgs {
    /// Read the coefficients, from the constant term up, from this file [default: standard input]
    #[arg(long, conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    /// A polynomial or an equation in x
    polynomial: Option<String>,
}

impl PolynomialArgs {
    /// The argument, or what the file holds. The text of a formula there is kept in `formula`.
    pub(super) fn read<'a>(
        &'a self,
        ring: &dyn Elements,
        formula: &'a mut String,
    ) -> Result<Polynomial<'a>, Failure> {
        match &self.polynomial {
            Some(text) => Ok(text.into()),
            None => {
                let lines = Lines::open(self.file.as_deref().unwrap_or("-".as_ref()))?;
                read_polynomial(ring, lines, formula)
            }
        }
    }
}
