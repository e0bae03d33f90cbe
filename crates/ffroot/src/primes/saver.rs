//! The file of `--checkpoint`: when it is written, and what happens if it cannot be.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use proth::{Checkpoint, CheckpointStore};

use super::files::{self, MAX_FILE_BYTES};
use super::interrupt;
use crate::context::Context;
use crate::failure::Failure;
use crate::io::{Lines, LockedFile, ending, note, paths, unwritable};
use crate::options::seconds;

/// The least time between two saves, unless the user sets one.
const DEFAULT_PERIOD: Duration = Duration::from_secs(5);
/// That time grows to this many times what a save takes.
const WORK_A_SAVE: u32 = 100;

#[derive(Args)]
pub(super) struct CheckpointArgs {
    /// Save the work to this file on a timer and on Ctrl-C, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// The time between saves [default: 5 s, or more to keep them under 1% of the time]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "checkpoint")]
    checkpoint_every: Option<Duration>,
}

pub(super) struct Saver {
    path: PathBuf,
    file: LockedFile,
    /// Whether the file was there before this run.
    existed: bool,
    /// Whether to resume from the file would spare any work.
    holds_work: bool,
    fixed_period: Option<Duration>,
    period: Duration,
    last_save: Instant,
    /// When the save in progress was found to be due.
    due_since: Option<Instant>,
    last_save_failed: bool,
}

impl Saver {
    /// Locks the file, if `--checkpoint` names one.
    pub fn open(args: &CheckpointArgs) -> Result<Option<Self>, Failure> {
        let Some(path) = args.checkpoint.clone() else {
            return Ok(None);
        };
        let (name, existed) = (files::name(&path), path.exists());
        if paths::is_stream(&path) {
            return Err(Failure::new(format!(
                "{name} is not a plain file, or takes the output; name another for --checkpoint"
            )));
        }
        let Some(file) = LockedFile::open(&path).map_err(|error| unwritable(&path, &error))? else {
            return Err(Failure::new(format!(
                "{name} is in use by another run; wait for it, or name another --checkpoint"
            )));
        };
        Ok(Some(Self {
            path,
            file,
            existed,
            holds_work: false,
            fixed_period: args.checkpoint_every,
            period: args.checkpoint_every.unwrap_or(DEFAULT_PERIOD),
            last_save: Instant::now(),
            due_since: None,
            last_save_failed: false,
        }))
    }

    /// The state that `parse` finds in the file, or else `fresh`, which is written at once so that
    /// a bad path shows before the work. From here on Ctrl-C waits for a save.
    pub fn load<T: Display>(
        &mut self,
        fresh: T,
        parse: impl Fn(&str) -> Result<T, Failure>,
        context: &Context,
    ) -> Result<T, Failure> {
        let (name, previous) = (files::name(&self.path), self.file.previous());
        let before_last = || parse(&files::read_text(Lines::open(&previous).ok()?).ok()?).ok();
        let state = if self.file.is_empty() {
            let spare = self.existed.then(before_last).flatten();
            if self.existed {
                let start = match spare {
                    Some(_) => "resumes from the save before last",
                    None => "starts afresh",
                };
                note(format_args!(
                    "the checkpoint {name} is empty, so the work {start}"
                ));
            }
            let state = spare.unwrap_or(fresh);
            self.replace(&state.to_string()).inspect_err(|_| {
                if !self.existed {
                    let _ = self.file.remove();
                }
            })?;
            state
        } else {
            let text = files::read_text(Lines::new(self.file.reader()?, &name))?;
            let state = parse(&text).map_err(|cause| match before_last() {
                None => self.unusable(cause),
                Some(_) => Failure::new(format!(
                    "{cause}; to resume from the save before last, put {} in its place",
                    files::name(previous.file_name().unwrap_or_default().as_ref())
                ))
                .at(&name),
            })?;
            self.holds_work = holds_work(&state.to_string());
            state
        };
        self.publish_prospect();
        interrupt::catch(&context.output)?;
        Ok(state)
    }

    fn replace(&mut self, text: &str) -> Result<(), Failure> {
        let written = self.file.replace(text.as_bytes());
        written.map_err(|error| unwritable(&self.path, &error))?;
        self.holds_work = holds_work(text);
        Ok(())
    }

    fn publish_prospect(&self) {
        let name = files::name(&self.path);
        ending::set_prospect(Some(match (self.holds_work, self.last_save_failed) {
            (true, false) => format!("the same command resumes from {name}"),
            (true, true) => format!("saving failed, so {name} holds only earlier work"),
            (false, _) => format!("no work is saved in {name}, so the same command starts afresh"),
        }));
    }

    /// The refusal of a damaged or foreign file, which is left as it is.
    pub fn unusable(&self, cause: impl Display) -> Failure {
        Failure::new(format!(
            "{cause}; delete it to start afresh, or name another --checkpoint"
        ))
        .at(files::name(&self.path))
    }

    pub fn is_due(&mut self) -> bool {
        if self.due_since.is_none() && self.last_save.elapsed() >= self.period {
            self.due_since = Some(Instant::now());
        }
        self.due_since.is_some()
    }

    /// A failure is reported and the work goes on: the result matters more than the means to resume.
    pub fn write(&mut self, state: &dyn Display) {
        let start = self.due_since.take().unwrap_or_else(Instant::now);
        let text = state.to_string();
        let result = match text.len() <= MAX_FILE_BYTES {
            true => self.replace(&text),
            false => Err(Failure::new(format!(
                "the checkpoint is longer than the limit of {MAX_FILE_BYTES} bytes"
            ))),
        };
        if let (Err(failure), false) = (&result, self.last_save_failed) {
            note(format_args!("{failure} (the last good checkpoint is kept)"));
        }
        self.last_save_failed = result.is_err();
        self.publish_prospect();
        self.period = self
            .fixed_period
            .unwrap_or(DEFAULT_PERIOD.max(start.elapsed() * WORK_A_SAVE));
        self.last_save = Instant::now();
    }

    /// Ends the process if a signal stopped the work, whose state must have been written.
    pub fn end_if_interrupted(&self, context: &Context) {
        if interrupt::has_come() {
            let _ = context.output.flush();
            note(ending::with_prospect("interrupted"));
            interrupt::obey();
        }
    }

    pub fn remove(self) {
        ending::set_prospect(None);
        if let Err(error) = self.file.remove() {
            note(format_args!(
                "cannot remove {}: {error}",
                files::name(&self.path)
            ));
        }
    }
}

/// Whether the `text` of a checkpoint or a progress file is past the start of its job.
fn holds_work(text: &str) -> bool {
    text.lines().any(|line| {
        ["done ", "test done ", "position "]
            .iter()
            .any(|name| line.strip_prefix(name).is_some_and(|count| count != "0"))
    })
}

impl CheckpointStore for Saver {
    fn is_due(&mut self) -> bool {
        Saver::is_due(self)
    }

    fn save(&mut self, checkpoint: &Checkpoint) {
        self.write(checkpoint);
    }
}
