//! The file of `--checkpoint`: when it is written, and what happens if it cannot be.

use std::fmt::Display;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use proth::{Checkpoint, CheckpointStore};

use super::files::{self, MAX_FILE_BYTES};
use super::interrupt;
use crate::context::Context;
use crate::failure::Failure;
use crate::io::{Lines, note, write_atomically};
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
    fixed_period: Option<Duration>,
    period: Duration,
    last_save: Instant,
    /// When the save in progress was found to be due.
    due_since: Option<Instant>,
    last_save_failed: bool,
}

impl Saver {
    pub fn new(args: &CheckpointArgs) -> Option<Self> {
        Some(Self {
            path: args.checkpoint.clone()?,
            fixed_period: args.checkpoint_every,
            period: args.checkpoint_every.unwrap_or(DEFAULT_PERIOD),
            last_save: Instant::now(),
            due_since: None,
            last_save_failed: false,
        })
    }

    /// The state that `parse` finds in the file, or else `fresh`, which is written at once so that
    /// a bad path shows before the work. From here on Ctrl-C waits for a save.
    pub fn load<T: Display>(
        &self,
        fresh: T,
        parse: impl FnOnce(&str) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let name = files::name(&self.path);
        let state = match fs::metadata(&self.path) {
            Ok(metadata) if !metadata.is_file() => {
                return Err(Failure::new(format!(
                    "{name} is not a plain file; name one for --checkpoint"
                )));
            }
            Ok(metadata) if metadata.len() > 0 => {
                let file = File::open(&self.path).map_err(|error| Failure::new(error).at(&name))?;
                parse(&files::read_text(Lines::new(file, &name))?)
                    .map_err(|failure| self.unusable(failure))?
            }
            absent_or_empty => {
                if absent_or_empty.is_ok() {
                    note(format_args!(
                        "the checkpoint {name} is empty, so the work starts afresh"
                    ));
                }
                write_atomically(&self.path, fresh.to_string().as_bytes())?;
                fresh
            }
        };
        interrupt::catch()?;
        Ok(state)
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
            true => write_atomically(&self.path, text.as_bytes()),
            false => Err(Failure::new(format!(
                "the checkpoint is longer than the limit of {MAX_FILE_BYTES} bytes"
            ))),
        };
        if let (Err(failure), false) = (&result, self.last_save_failed) {
            note(format_args!("{failure} (the last good checkpoint is kept)"));
        }
        self.last_save_failed = result.is_err();
        self.period = self
            .fixed_period
            .unwrap_or(DEFAULT_PERIOD.max(start.elapsed() * WORK_A_SAVE));
        self.last_save = Instant::now();
    }

    /// Ends the process if a signal stopped the work, whose state must have been written.
    pub fn end_if_interrupted(&self, context: &Context) {
        if interrupt::has_come() {
            let _ = context.output.flush();
            note(format_args!(
                "interrupted; the same command resumes from {}",
                files::name(&self.path)
            ));
            interrupt::obey();
        }
    }

    pub fn remove(self) {
        if let Err(error) = fs::remove_file(&self.path)
            && error.kind() != io::ErrorKind::NotFound
        {
            note(format_args!(
                "cannot remove {}: {error}",
                files::name(&self.path)
            ));
        }
    }
}

impl CheckpointStore for Saver {
    fn is_due(&mut self) -> bool {
        Saver::is_due(self)
    }

    fn save(&mut self, checkpoint: &Checkpoint) {
        self.write(checkpoint);
    }
}
