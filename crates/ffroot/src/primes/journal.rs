//! The progress file of a search or of a list of candidates: how far it has come, and its results.

use std::fmt::{self, Write};

use proth::internal::Format;
use proth::{Checkpoint, CheckpointStore};

use super::saver::{CheckpointArgs, Saver};
use crate::context::Context;
use crate::failure::{Failure, quote};

const FORMAT: Format = Format {
    kind: "progress",
    version: 1,
};

const COUNTED_FROM: &str = " counted-from ";

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct State {
    /// What decides the results, in lower case.
    job: String,
    /// The position from which a list counts the forms that the first release refused.
    pub counted_from: Option<u128>,
    /// Every position before this is finished.
    pub position: u128,
    /// Each with its position, in order and in lower case.
    pub results: Vec<(u128, String)>,
    /// The test at `position`, if it is under way.
    pub test: Option<Checkpoint>,
}

impl State {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        let plain = |value: &str| {
            value
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .to_ascii_lowercase()
        };
        let mut fields = FORMAT.open(text).map_err(Failure::new)?;
        let job = fields
            .read("job", |job| Some(plain(job)))
            .map_err(Failure::new)?;
        let (job, counted_from) = match job.split_once(COUNTED_FROM) {
            Some((job, from)) => (
                job.to_owned(),
                Some(from.parse().map_err(|_| Failure::new(fields.bad("job")))?),
            ),
            None => (job, None),
        };
        let position = fields.parse("position").map_err(Failure::new)?;
        let mut results = Vec::new();
        while let Some(line) = fields.take("result").map(plain) {
            let result = line
                .split_once(' ')
                .and_then(|(at, result)| Some((at.parse().ok()?, result.to_owned())));
            let in_order = |(at, _): &(u128, String)| {
                *at < position && results.last().is_none_or(|(last, _)| last < at)
            };
            results.push(
                result
                    .filter(in_order)
                    .ok_or_else(|| Failure::new(fields.bad("result")))?,
            );
        }
        let test: Vec<&str> = std::iter::from_fn(|| fields.take("test")).collect();
        let test = (!test.is_empty())
            .then(|| test.join("\n").parse())
            .transpose()?;
        fields.finish().map_err(Failure::new)?;
        Ok(Self {
            job,
            counted_from,
            position,
            results,
            test,
        })
    }
}

impl fmt::Display for State {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let from = self
            .counted_from
            .map(|from| format!("{COUNTED_FROM}{from}"))
            .unwrap_or_default();
        let mut body = format!("job {}{from}\nposition {}\n", self.job, self.position);
        for (position, result) in &self.results {
            writeln!(body, "result {position} {result}")?;
        }
        for line in self
            .test
            .as_ref()
            .map(Checkpoint::to_string)
            .unwrap_or_default()
            .lines()
        {
            writeln!(body, "test {line}")?;
        }
        out.write_str(&FORMAT.seal(&body))
    }
}

pub(super) struct Journal {
    pub state: State,
    saver: Saver,
}

impl Journal {
    /// The journal of `job`, if `--checkpoint` asks for one. A stored job that `fits` becomes this one.
    pub fn open(
        args: &CheckpointArgs,
        job: &str,
        fits: &dyn Fn(&str) -> bool,
        context: &Context,
    ) -> Result<Option<Self>, Failure> {
        let Some(mut saver) = Saver::open(args)? else {
            return Ok(None);
        };
        let fresh = State {
            job: job.to_owned(),
            ..State::default()
        };
        let parse = |text: &str| match State::parse(text)? {
            state if fits(&state.job) => Ok(State {
                job: job.to_owned(),
                ..state
            }),
            state => Err(Failure::new(format!(
                "the checkpoint belongs to another job, {}",
                quote(&state.job)
            ))),
        };
        let state = saver.load(fresh, parse, context)?;
        Ok(Some(Self { state, saver }))
    }

    /// Notes that everything before `position` is finished.
    pub fn reach(&mut self, position: u128) {
        self.state.position = position;
        self.state.test = None;
        self.write_if_due();
    }

    pub fn record(&mut self, position: u128, result: &dyn fmt::Display) {
        self.state.results.push((position, result.to_string()));
        self.reach(position + 1);
    }

    fn write_if_due(&mut self) {
        if self.saver.is_due() {
            self.saver.write(&self.state);
        }
    }

    /// The refusal of a file whose checksum is right, but whose contents do not fit its job.
    pub fn damaged(&self) -> Failure {
        self.saver
            .unusable("the progress file is damaged: it does not fit its job")
    }

    /// Saves the state however the work ended, and keeps the file: it holds the results.
    pub fn close(mut self, context: &Context) {
        self.saver.write(&self.state);
        self.saver.end_if_interrupted(context);
    }
}

impl CheckpointStore for Journal {
    fn is_due(&mut self) -> bool {
        self.saver.is_due()
    }

    fn save(&mut self, checkpoint: &Checkpoint) {
        self.state.test = Some(checkpoint.clone());
        self.write_if_due();
    }
}
