//! The polynomial that a command is given.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::Polynomial;
use ff_dyn::internal::Elements;

use crate::failure::Failure;
use crate::io::{in_order, read_polynomial};
use crate::options::ColumnArgs;

#[derive(Args)]
pub(super) struct PolynomialArgs {
    /// Read the formula or the coefficients from this file [default: standard input]
    #[arg(long, conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    #[command(flatten)]
    column: ColumnArgs,
    /// The coefficients start from the leading term, as in NumPy, galois and PARI's Vec
    #[arg(long)]
    descending: bool,
    /// A polynomial or an equation in x, or a list of coefficients from the constant term up
    #[arg(conflicts_with = "column")]
    polynomial: Option<String>,
}

impl PolynomialArgs {
    /// The polynomial. The text of a formula from a file is kept in `formula`.
    pub(super) fn read<'a>(
        &'a self,
        ring: &dyn Elements,
        formula: &'a mut String,
    ) -> Result<Polynomial<'a>, Failure> {
        let Some(text) = &self.polynomial else {
            let lines = self.column.open(self.file.as_deref())?.of_values();
            return read_polynomial(ring, lines, self.descending, formula);
        };
        Ok(in_order(ring, text, self.descending))
    }
}
