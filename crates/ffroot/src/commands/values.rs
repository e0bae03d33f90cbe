//! The values that a command answers, one by one.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::Integer;
use ff_dyn::internal::Elements;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::{Lines, Next};

#[derive(Args)]
pub(super) struct ValueArgs {
    /// Read one value a line from this file [default: standard input]
    #[arg(long, conflicts_with = "values")]
    file: Option<PathBuf>,
    /// The elements to answer for; with none, they are read one a line
    #[arg(value_name = "VALUE")]
    values: Vec<String>,
}

impl ValueArgs {
    /// Whether there is one value, and it is an argument.
    pub(super) fn is_single(&self) -> bool {
        self.values.len() == 1
    }

    /// The values among the arguments.
    pub(super) fn given(&self, ring: &dyn Elements) -> Result<Vec<Integer>, Failure> {
        let values = self.values.iter().map(|text| ring.read("value", text));
        Ok(values.collect::<Result<_, _>>()?)
    }

    /// The lines of the file, or of standard input.
    pub(super) fn lines(&self) -> Result<Lines, Failure> {
        Ok(Lines::open(self.file.as_deref().unwrap_or("-".as_ref()))?.of_values())
    }

    /// Calls `answer` for each value. The outcome is no if it is false for all, and there are some.
    pub(super) fn answer_each(
        &self,
        ring: &dyn Elements,
        context: &Context,
        answer: &mut dyn FnMut(Integer) -> Result<bool, Failure>,
    ) -> Result<Outcome, Failure> {
        let mut found = false;
        if !self.values.is_empty() {
            for value in self.given(ring)? {
                found |= answer(value)?;
            }
            return Ok(found.into());
        }
        let (mut lines, mut watch, mut answered) = (self.lines()?, context.watch(), 0);
        loop {
            match lines.poll()? {
                Next::Line => {
                    let value = ring.read("value", lines.text()).map_err(Failure::from);
                    found |= value.and_then(&mut *answer).map_err(|f| lines.locate(f))?;
                    answered += 1;
                    watch.count_lines(answered)?;
                }
                Next::TooLong => return Err(lines.too_long()),
                Next::Idle => context.output.flush()?,
                Next::End => return Ok((found || answered == 0).into()),
            }
        }
    }
}
