//! `root_many`, on a list or on the parts of an array.

use std::ops::Range;
use std::time::{Duration, Instant};

use ff_dyn::{Cancelled, Field, Integer, Observer, Plan, Progress, Step};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::{Array, Words};
use crate::convert::{Given, Int, List};
use crate::error::Failure;
use crate::keywords::{self, Keywords};
use crate::work::Watch;

/// The values of an array that are copied at a time.
const PART: usize = 1 << 17;
/// A block cannot be stopped, so its length follows its time, from this length up to the next.
const FIRST_BLOCK: usize = 64;
const MAX_BLOCK: usize = 4096;
const BLOCK_TIME: Duration = Duration::from_millis(20);

pub fn root_many<'py>(
    field: &Field,
    values: &Bound<'py, PyAny>,
    n: Given,
    options: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyTuple>> {
    let (choices, mut watch) = keywords::read(values.py(), options)?;
    let (bits, planned) = ([n.bits(), field.order().bits()], choices.field(field));
    let plan = watch.run_part(&bits, move |observer| {
        Ok(planned.plan_with(&n, &choices.options, observer)?)
    })?;
    let mut batch = Batch { field, plan, watch };
    let answer = match Array::of(values)? {
        Some(array) => batch.of_array(&array)?,
        None => batch.of_sequence(values)?,
    };
    batch.watch.finish().map(|()| answer)
}

struct Batch<'a, 'py> {
    field: &'a Field,
    plan: Plan,
    watch: Watch<'py>,
}

/// Where some values lie among all those of a call.
#[derive(Clone, Copy)]
struct Place {
    start: usize,
    total: usize,
}

impl<'py> Batch<'_, 'py> {
    fn of_sequence(&mut self, values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyTuple>> {
        let list = List::read(values, "a sequence or an array of integers")?;
        let (start, total) = (0, list.0.len());
        let roots = self.of_list(list, Place { start, total })?;
        let found = Vec::from_iter(roots.iter().map(Option::is_some));
        let roots = Vec::from_iter(roots.into_iter().map(|root| root.map(Int)));
        (roots, found).into_pyobject(values.py())
    }

    fn of_array(&mut self, array: &Array<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let fits_words = (self.field.order() - 1u8).bits() <= 64;
        let (answers, total) = (array.answers(fits_words)?, array.len());
        for start in (0..total).step_by(PART) {
            let (span, place) = (start..total.min(start + PART), Place { start, total });
            if fits_words && array.has_words() {
                let words = array.words(&span)?;
                answers.store_words(&span, &self.of_words(words, place)?)?;
            } else {
                answers.store(&span, self.of_list(array.list(&span)?, place)?)?;
            }
        }
        answers.into_shape_of(array)
    }

    fn of_list(&mut self, list: List, place: Place) -> PyResult<Vec<Option<Integer>>> {
        let (plan, bits) = (self.plan.clone(), [list.bits(), self.bits(list.0.len())]);
        self.watch.run_part(&bits, move |observer| {
            let mut roots = Vec::with_capacity(list.0.len());
            in_blocks(list.0.len(), place, observer, &mut |block, observer| {
                roots.extend(plan.root_many_with(&list.0[block], observer)?);
                Ok(())
            })?;
            Ok(roots)
        })
    }

    fn of_words(&mut self, words: Words, place: Place) -> PyResult<Vec<Option<u64>>> {
        let (field, plan) = (self.field.clone(), self.plan.clone());
        self.watch
            .run_part(&[self.bits(words.len())], move |observer| {
                let mut roots = Vec::with_capacity(words.len());
                in_blocks(words.len(), place, observer, &mut |block, observer| {
                    let elements = words.elements(block, &field)?;
                    Ok(plan.root_words(&elements, &mut roots, observer)?)
                })?;
                Ok(roots)
            })
    }

    /// The size of a job on `count` values. Those of one SIMD block cost about as much as one.
    fn bits(&self, count: usize) -> usize {
        self.field.order().bits().saturating_mul(1 + count / 16)
    }
}

type TakeBlock<'a> = dyn FnMut(Range<usize>, &mut dyn Observer) -> Result<(), Failure> + 'a;

/// Calls `take` on consecutive ranges that make up `0..count`, and reports between them.
fn in_blocks(
    count: usize,
    place: Place,
    observer: &mut dyn Observer,
    take: &mut TakeBlock,
) -> Result<(), Failure> {
    let (mut start, mut length) = (0, FIRST_BLOCK);
    while start < count {
        let (end, began) = (count.min(start + length), Instant::now());
        let (done, total) = ((place.start + start) as u64, place.total as u64);
        let progress = Progress::new("taking roots", done, total);
        observer.progress(progress)?;
        take(start..end, &mut WithinBlock { observer, progress })?;
        start = end;
        length = match began.elapsed() < BLOCK_TIME {
            true => MAX_BLOCK.min(2 * length),
            false => length.div_ceil(2),
        };
    }
    Ok(())
}

/// Reports the progress of the whole in place of that of one value.
struct WithinBlock<'a> {
    observer: &'a mut dyn Observer,
    progress: Progress,
}

impl Observer for WithinBlock<'_> {
    fn progress(&mut self, _: Progress) -> Result<(), Cancelled> {
        self.observer.progress(self.progress)
    }

    fn step(&mut self, step: Step) {
        self.observer.step(step);
    }
}
