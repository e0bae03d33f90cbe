//! Progress, cancellation and the trace of the paper's steps.

use core::fmt;

/// Watches long work. Pass `&mut ()` to watch nothing.
///
/// A closure `|progress: Progress| -> Result<(), Cancelled>` observes progress, and a
/// `Vec<String>` collects the trace, with the feature `alloc`.
///
/// ```
/// use ff_core::{BigPrimeField, Cancelled, Error, Integer, Progress};
/// use std::time::Instant;
///
/// // A time limit, which here has passed already.
/// let deadline = Instant::now();
/// let mut limit = |_: Progress| if Instant::now() < deadline { Ok(()) } else { Err(Cancelled) };
/// let p: Integer = "2^21701 - 1".parse()?;
/// assert_eq!(BigPrimeField::new_with(p, &mut limit), Err(Error::Cancelled));
/// # Ok::<(), ff_core::Error>(())
/// ```
pub trait Observer: Send {
    /// Called now and then while work goes on, so it should be quick.
    ///
    /// # Errors
    /// Return [`Cancelled`] to stop the work, which then fails with its own `Cancelled` variant.
    fn progress(&mut self, _progress: Progress) -> Result<(), Cancelled> {
        Ok(())
    }

    /// Called at each of the paper's steps by the `sze` methods.
    fn step(&mut self, _step: Step<'_>) {}
}

/// An [`Observer`] stopped the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
pub struct Cancelled;

/// How far one stage of some work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, for people to read. The wording may change.
    pub stage: &'static str,
    /// The units of the stage that are finished.
    pub done: u64,
    /// The units in the whole stage, or 0 if that is not known.
    pub total: u64,
}

impl Progress {
    /// `done` of `total` units of `stage`.
    pub const fn new(stage: &'static str, done: u64, total: u64) -> Self {
        Self { stage, done, total }
    }
}

/// One step of one of the paper's algorithms. It prints as `label: detail`, and with `{:#}` as a
/// line of a trace for people: indented by its depth, and marked with its section.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The paper's name for the step, such as `II.2`.
    pub label: &'static str,
    /// What the step found, for people to read. The wording may change.
    pub detail: fmt::Arguments<'a>,
    /// The section of the paper that has the step, such as `3.1.1`; or empty.
    pub section: &'static str,
    /// How many other algorithms this one is running inside.
    pub depth: usize,
}

impl<'a> Step<'a> {
    /// The step `label`. The detail is formatted only if an observer prints it.
    pub const fn new(label: &'static str, detail: fmt::Arguments<'a>) -> Self {
        Self {
            label,
            detail,
            section: "",
            depth: 0,
        }
    }

    /// This step, in a section of the paper.
    #[doc(hidden)]
    #[must_use]
    pub const fn in_section(self, section: &'static str) -> Self {
        Self { section, ..self }
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            label,
            detail,
            section,
            depth,
        } = *self;
        if formatter.alternate() {
            write!(formatter, "{:1$}", "", 2 * depth)?;
            match section {
                "" => {}
                _ if section == label => formatter.write_str("§")?,
                _ => write!(formatter, "§{section} ")?,
            }
        }
        write!(formatter, "{label}: {detail}")
    }
}

/// The observer of an algorithm that runs inside another.
pub struct Nested<'a>(pub &'a mut dyn Observer);

impl Observer for Nested<'_> {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        self.0.progress(progress)
    }

    fn step(&mut self, step: Step<'_>) {
        let depth = step.depth + 1;
        self.0.step(Step { depth, ..step });
    }
}

impl Observer for () {}

impl<C: FnMut(Progress) -> Result<(), Cancelled> + Send> Observer for C {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        self(progress)
    }
}

#[cfg(feature = "alloc")]
impl Observer for alloc::vec::Vec<alloc::string::String> {
    fn step(&mut self, step: Step<'_>) {
        self.push(alloc::format!("{step}"));
    }
}
