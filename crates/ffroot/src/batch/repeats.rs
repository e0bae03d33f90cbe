//! `root` requests that differ from a recent one only in `a`, `id` and the order of keys.
//!
//! A program that sends many writes them in a few forms. Such a line is matched against the one that
//! first had its form, which is far quicker than to parse it, and the roots are taken in SIMD blocks.

use std::time::Duration;
use std::vec::IntoIter;

use ff_dyn::{Field, Integer, Plan, internal};

use super::layout::{Layout, fingerprint};
use super::request::{MAX_ID_BYTES, Request};
use crate::failure::{Failure, surviving_bugs};
use crate::io::Watch;
use crate::reply::{Radix, Reply};

/// The forms that are kept: as many as the plans that ff-dyn keeps.
const MAX_FORMS: usize = internal::CACHED_ROOT_PLANS;
/// This many values fill the SIMD kernels, even if several forms share them.
const MAX_WAITING: usize = 1024;
/// The squares of the bits of the waiting lines' fields, summed, so that no reply waits long.
const MAX_WAITING_WORK: usize = 1 << 24;
/// Past this size, a root takes far longer than to parse its line.
const MAX_FIELD_BITS: usize = 1024;
/// Past this many roots of one value, the time of a root depends on a discrete logarithm.
const MAX_COUNT_BITS: usize = 16;
/// Past this many roots of one value, to list them takes far longer than to parse its line.
const MAX_LISTED_BITS: usize = 6;
/// No root within those bounds takes this long, so it need not be timed.
pub(super) const LONGEST_ROOT: Duration = Duration::from_secs(1);

/// The forms of recent requests, and the lines in those forms that have no reply yet.
#[derive(Default)]
pub struct Repeats {
    blocks: Vec<Block>,
    /// How many forms there have been; the oldest makes way for the next.
    begun: usize,
    /// The block that took a line last, and is asked first.
    latest: usize,
    /// The block of each waiting line, and where its id ends in `ids`.
    waiting: Vec<(usize, usize)>,
    ids: String,
    work: usize,
}

/// What answers the lines that are like a given one.
pub struct Form {
    field: Field,
    plan: Plan,
    shows_modulus: bool,
    lists_all: bool,
    fingerprint: u64,
    work: usize,
    layout: Layout,
}

struct Block {
    form: Form,
    first: String,
    values: Vec<Integer>,
}

impl Repeats {
    /// Keeps the `form` of `line`. No line is waiting.
    pub fn begin(&mut self, line: &str, form: Form) {
        debug_assert!(self.waiting.is_empty());
        self.latest = self.begun % MAX_FORMS;
        self.begun = self.begun.wrapping_add(1);
        if let Some(oldest) = self.blocks.get_mut(self.latest) {
            oldest.form = form;
            line.clone_into(&mut oldest.first);
        } else {
            self.blocks.push(Block {
                form,
                first: line.to_owned(),
                values: Vec::new(),
            });
        }
    }

    /// Takes `line` if it has a known form and its value is an element.
    pub fn take(&mut self, line: &str) -> bool {
        if self.blocks.is_empty() || line.len() > MAX_ID_BYTES {
            return false;
        }
        let Some((index, [a, id])) = self.find(line) else {
            return false;
        };
        let block = &mut self.blocks[index];
        // An expression may take long or have a warning, and the replies before it must not wait.
        let Some(a) = internal::plain_element(&block.form.field, a.trim_matches('"')) else {
            return false;
        };
        block.values.push(a);
        self.ids.push_str(id);
        self.waiting.push((index, self.ids.len()));
        self.work += block.form.work;
        self.latest = index;
        true
    }

    /// The block of `line`, and its `a` and `id`.
    fn find<'a>(&self, line: &'a str) -> Option<(usize, [&'a str; 2])> {
        let matched = |index: usize| {
            let Block { form, first, .. } = &self.blocks[index];
            Some((index, form.layout.differences(first, line)?))
        };
        matched(self.latest).or_else(|| {
            let fingerprint = fingerprint(line);
            (0..self.blocks.len())
                .filter(|&index| self.blocks[index].form.fingerprint == fingerprint)
                .find_map(matched)
        })
    }

    /// Whether it is time to [`answer`](Self::answer).
    pub(super) fn is_full(&self) -> bool {
        self.waiting.len() >= MAX_WAITING || self.work >= MAX_WAITING_WORK
    }

    /// Appends a reply for each line that was taken, in order, and says how many.
    pub fn answer(&mut self, radix: Radix, replies: &mut Vec<u8>) -> usize {
        if self.waiting.is_empty() {
            return 0;
        }
        let mut roots = Vec::from_iter(self.blocks.iter_mut().map(Block::take_roots));
        let mut start = 0;
        for &(index, end) in &self.waiting {
            let mut reply = Reply::after(std::mem::take(replies), radix);
            if start < end {
                reply.json("id", &self.ids[start..end]);
            }
            let form = &self.blocks[index].form;
            match &mut roots[index] {
                Ok(found) => {
                    reply.root(&form.plan, &found.roots.next().flatten());
                    if let Some(list) = found.lists.next() {
                        reply.integer("roots", &list);
                    }
                    reply.modulus(form.field.modulus().filter(|_| form.shows_modulus));
                }
                Err(failure) => _ = reply.value("error", &failure.to_string()),
            }
            (*replies, start) = (reply.into_line(), end);
        }
        self.ids.clear();
        self.work = 0;
        self.waiting.drain(..).count()
    }
}

impl Form {
    /// That of `line`, whose `request` for roots by `auto` was answered with `plan`.
    pub(super) fn of(line: &str, request: &Request, field: Field, plan: Plan) -> Option<Self> {
        let (bits, lists_all) = (field.order().bits(), request.flag("all").ok()?);
        let most_count_bits = match lists_all {
            true => MAX_LISTED_BITS,
            false => MAX_COUNT_BITS,
        };
        let is_quick = bits <= MAX_FIELD_BITS && plan.roots_per_power().bits() <= most_count_bits;
        (is_quick && line.len() <= MAX_ID_BYTES).then(|| Self {
            work: bits * bits,
            shows_modulus: request.optional("modulus").is_none(),
            lists_all,
            fingerprint: fingerprint(line),
            layout: Layout::of(line, request),
            field,
            plan,
        })
    }
}

/// The root of each value of a block, and all its roots if the form lists them.
#[derive(Default)]
struct Found {
    roots: IntoIter<Option<Integer>>,
    lists: IntoIter<Vec<Integer>>,
}

impl Block {
    fn take_roots(&mut self) -> Result<Found, Failure> {
        if self.values.is_empty() {
            return Ok(Found::default());
        }
        let (plan, watch) = (&self.form.plan, &mut Watch::new(None, false));
        let values = self.values.drain(..);
        surviving_bugs(|| {
            let (mut roots, mut lists) = (Vec::new(), Vec::new());
            if self.form.lists_all {
                for a in values {
                    let list = plan.roots_with(&a, watch)?;
                    roots.push(plan.root_among(&a, &list, watch)?);
                    lists.push(list);
                }
            } else {
                roots = plan.root_many_with(values, watch)?;
            }
            Ok(Found {
                roots: roots.into_iter(),
                lists: lists.into_iter(),
            })
        })
    }
}
