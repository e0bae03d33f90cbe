//! Runs of `root` requests that differ only in `a` and `id`.
//!
//! A program that sends many writes them all alike. Such a line is matched against the one that
//! began the run, which is far quicker than to parse it, and the roots are taken in SIMD blocks.

use std::ops::Range;

use ff_dyn::{Field, Integer, Plan, internal};

use super::plain;
use super::request::{MAX_ID_BYTES, Request};
use crate::failure::surviving_bugs;
use crate::io::Watch;
use crate::reply::{Radix, Reply};

/// A block of this many values fills the SIMD kernels.
const MAX_BLOCK: usize = 256;
/// A block's length times the square of the field's bits, so that no reply waits long.
const MAX_BLOCK_WORK: usize = 1 << 20;
/// Past this many roots of one value, the time of a root depends on a discrete logarithm.
const MAX_COUNT_BITS: usize = 16;

/// The requests of a run that have no reply yet.
#[derive(Default)]
pub struct Repeats {
    run: Option<Run>,
    /// The line that began the run.
    first: String,
    values: Vec<Integer>,
    /// The id of each value, and a line break.
    ids: String,
}

struct Run {
    field: Field,
    plan: Plan,
    shows_modulus: bool,
    block: usize,
    /// Where the values of these two keys stand in the first line.
    a: Range<usize>,
    id: Option<Range<usize>>,
}

impl Repeats {
    /// Begins a run with `line`, whose `request` for one root by `auto` was answered with `plan`.
    pub(super) fn begin(&mut self, line: &str, request: &Request, field: Field, plan: Plan) {
        debug_assert!(self.values.is_empty());
        if line.len() > MAX_ID_BYTES || plan.roots_per_power().bits() > MAX_COUNT_BITS {
            return;
        }
        let place = |json: &str| {
            let start = json.as_ptr().addr() - line.as_ptr().addr();
            start..start + json.len()
        };
        line.clone_into(&mut self.first);
        let bits = field.order().bits();
        self.run = Some(Run {
            block: (MAX_BLOCK_WORK / bits / bits).clamp(1, MAX_BLOCK),
            shows_modulus: request.optional("modulus").is_none(),
            a: place(request.written("a")),
            id: request.id().map(place),
            field,
            plan,
        });
    }

    /// Takes `line` if it goes on with the run and its value is an element.
    pub fn take(&mut self, line: &str) -> bool {
        let Some(run) = self.run.as_ref().filter(|_| line.len() <= MAX_ID_BYTES) else {
            return false;
        };
        let Some((a, id)) = run.differences(&self.first, line) else {
            return false;
        };
        // An expression may take long or have a warning, and the replies before it must not wait.
        let Some(a) = internal::plain_element(&run.field, a.trim_matches('"')) else {
            return false;
        };
        self.values.push(a);
        self.ids.extend([id, "\n"]);
        true
    }

    /// Whether it is time to [`answer`](Self::answer).
    pub(super) fn is_full(&self) -> bool {
        matches!(&self.run, Some(run) if self.values.len() >= run.block)
    }

    /// Appends a reply for each line that was taken, and says how many.
    pub fn answer(&mut self, radix: Radix, replies: &mut Vec<u8>) -> usize {
        let Some(run) = self.run.as_ref().filter(|_| !self.values.is_empty()) else {
            return 0;
        };
        let watch = &mut Watch::new(None, false);
        let roots = surviving_bugs(|| Ok(run.plan.root_many_with(&self.values, watch)?));
        for (index, id) in self.ids.split_terminator('\n').enumerate() {
            let mut reply = Reply::after(std::mem::take(replies), radix);
            if !id.is_empty() {
                reply.json("id", id);
            }
            match &roots {
                Ok(roots) => {
                    reply.root(&run.plan, &roots[index]);
                    reply.modulus(run.field.modulus().filter(|_| run.shows_modulus));
                }
                Err(failure) => _ = reply.value("error", &failure.to_string()),
            }
            *replies = reply.into_line();
        }
        self.ids.clear();
        self.values.drain(..).count()
    }
}

impl Run {
    /// The `a` and `id` of `line`, if they are plain and all else in it is as in `first`.
    fn differences<'a>(&self, first: &str, line: &'a str) -> Option<(&'a str, &'a str)> {
        let (mut rest, mut matched) = (line, 0);
        let mut next = |place: &Range<usize>| {
            let value;
            (value, rest) = plain::split_value(rest.strip_prefix(&first[matched..place.start])?)?;
            matched = place.end;
            Some(value)
        };
        let found = match &self.id {
            None => (next(&self.a)?, ""),
            Some(id) if self.a.start < id.start => (next(&self.a)?, next(id)?),
            Some(id) => next(id).and_then(|id| Some((next(&self.a)?, id)))?,
        };
        (rest == &first[matched..]).then_some(found)
    }
}
