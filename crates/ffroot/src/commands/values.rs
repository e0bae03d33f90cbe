//! The values that a command answers, one by one.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::internal::{self, Elements, Row};
use ff_dyn::{Integer, Warning};

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::{Cells, is_coordinates};
use crate::options::ColumnArgs;

#[derive(Args)]
pub(super) struct ValueArgs {
    /// Read the values from this file, one a line or as one list [default: standard input]
    #[arg(long, conflicts_with = "values")]
    file: Option<PathBuf>,
    #[command(flatten)]
    column: ColumnArgs,
    /// The elements to answer for, or lists of them; with none, they are read from the file
    #[arg(value_name = "VALUE", conflicts_with = "column")]
    values: Vec<String>,
}

/// The values among the arguments, each with the warnings of its text.
pub(super) struct Values<'a> {
    args: &'a ValueArgs,
    given: Vec<(Integer, Vec<Warning>)>,
}

impl ValueArgs {
    /// Reads the arguments, so that a bad one is refused before any work.
    pub(super) fn read(&self, ring: &dyn Elements) -> Result<Values<'_>, Failure> {
        let mut given = Vec::new();
        for text in &self.values {
            let row = Row::whole(text).filter(|_| !is_coordinates(ring, text.trim()));
            let mut cells = row.map_or(vec![text.as_str()], |row| row.cells().collect());
            if cells.is_empty() {
                cells.push(text);
            }
            for cell in cells {
                let (value, warnings) = Warning::collect(|| {
                    internal::warn_of_columns(cell);
                    ring.read("value", cell)
                });
                given.push((value?, warnings));
            }
        }
        Ok(Values { args: self, given })
    }
}

impl Values<'_> {
    /// Whether there is one value, and it is an argument.
    pub(super) fn is_single(&self) -> bool {
        self.given.len() == 1
    }

    /// Calls `visit` with each value, and with `None` before each wait for input.
    pub(super) fn visit(
        &self,
        ring: &dyn Elements,
        visit: &mut dyn FnMut(Option<Integer>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        crate::io::warnings::share();
        if !self.given.is_empty() {
            return self.given.iter().try_for_each(|(value, warnings)| {
                internal::warn_again(warnings);
                visit(Some(value.clone()))
            });
        }
        let lines = &mut self
            .args
            .column
            .open(self.args.file.as_deref())?
            .of_values();
        let visit =
            &mut |cell: Option<&str>| visit(cell.map(|text| ring.read("value", text)).transpose()?);
        let are_coefficients = false;
        Cells {
            ring,
            are_coefficients,
            visit,
        }
        .read(lines)
    }

    /// Calls `answer` for each value. The outcome is no if it is false for all, and there are some.
    pub(super) fn answer_each(
        &self,
        ring: &dyn Elements,
        context: &Context,
        answer: &mut dyn FnMut(Integer) -> Result<bool, Failure>,
    ) -> Result<Outcome, Failure> {
        let (mut found, mut watch, mut answered) = (false, context.watch(), 0);
        self.visit(ring, &mut |value| {
            let Some(value) = value else {
                return context.output.flush();
            };
            found |= answer(value)?;
            answered += 1;
            Ok(watch.count_lines(answered)?)
        })?;
        Ok((found || answered == 0).into())
    }
}
