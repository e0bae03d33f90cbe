//! What `progress=` takes: a tqdm bar, or a function.

use ff_dyn::Progress;
use pyo3::prelude::*;

use crate::error::expected;

pub enum Reporter<'py> {
    Bar(Bound<'py, PyAny>),
    Function(Bound<'py, PyAny>),
}

impl<'py> Reporter<'py> {
    pub fn new(given: Bound<'py, PyAny>) -> PyResult<Self> {
        let is_bar = |object: &Bound<PyAny>| object.hasattr("set_postfix_str");
        // `bar.update` stands for its bar, which also has to be told the total.
        if let Some(owner) = given.getattr_opt("__self__")?
            && is_bar(&owner)?
            && given.eq(owner.getattr("update")?)?
        {
            Ok(Self::Bar(owner))
        } else if is_bar(&given)? {
            Ok(Self::Bar(given))
        } else if given.is_callable() {
            Ok(Self::Function(given))
        } else {
            Err(expected("a tqdm bar or a function as progress", &given))
        }
    }

    pub fn report(
        &self,
        Progress {
            stage, done, total, ..
        }: Progress,
    ) -> PyResult<()> {
        let total = Some(total).filter(|&total| total > 0);
        match self {
            Self::Function(function) => function.call1((stage, done, total))?,
            Self::Bar(bar) => {
                if bar.getattr("total")?.ne(total)? || bar.getattr("n")?.gt(done)? {
                    bar.setattr("total", total)?;
                    bar.call_method1("reset", (total,))?;
                }
                let refresh = false;
                bar.call_method1("set_postfix_str", (stage, refresh))?;
                let advance = done.into_pyobject(bar.py())?.sub(bar.getattr("n")?)?;
                bar.call_method1("update", (advance,))?
            }
        };
        Ok(())
    }
}
