//! Runs independent tasks: on rayon's pool with the feature `threads`, and otherwise in turn.

use alloc::vec::Vec;

use ff_core::{Field, Observer};

use crate::error::{Error, Result};

/// The least work that repays waking other threads.
/// Set by two threads over one on split polynomials over 998244353.
#[cfg(feature = "threads")]
const MIN_PARALLEL_WORK: usize = 1 << 14;

/// The number of tasks into which `work` is best cut. Its unit is a word through a transform.
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
pub(crate) fn width(work: usize) -> usize {
    #[cfg(feature = "threads")]
    if work >= MIN_PARALLEL_WORK {
        return rayon::current_num_threads();
    }
    1
}

type Job<'a, I, T> = &'a (dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync);

/// The results of `job` on each item, in order. `work` is that of all, as for [`width`].
pub(crate) fn map<I: Send, T: Send>(
    mut items: Vec<I>,
    work: usize,
    observer: &mut dyn Observer,
    job: Job<'_, I, T>,
) -> Result<Vec<T>> {
    // This is compiled for each field and job, and a vector's iterators are ten times the code.
    let mut slots = Vec::with_capacity(items.len());
    while let Some(item) = items.pop() {
        slots.push(Slot::new(job, item));
    }
    let mut tasks: Vec<&mut dyn Task> = Vec::with_capacity(slots.len());
    let mut rest = &mut slots[..];
    while let [earlier @ .., slot] = rest {
        tasks.push(slot);
        rest = earlier;
    }
    run(&mut tasks, work, observer)?;
    let mut results = Vec::with_capacity(slots.len());
    while let Some(slot) = slots.pop() {
        results.push(slot.into_result()?);
    }
    Ok(results)
}

/// As [`map`], for two items.
pub(crate) fn pair<I: Send, T: Send>(
    [first, second]: [I; 2],
    work: usize,
    observer: &mut dyn Observer,
    job: Job<'_, I, T>,
) -> Result<[T; 2]> {
    let (mut first, mut second) = (Slot::new(job, first), Slot::new(job, second));
    run(&mut [&mut first, &mut second], work, observer)?;
    Ok([first.into_result()?, second.into_result()?])
}

/// A job on one item, with its types hidden, so that rayon's code is compiled once.
trait Task: Send {
    fn run(&mut self, observer: &mut dyn Observer) -> Result<()>;
}

struct Slot<'a, I, T> {
    job: Job<'a, I, T>,
    item: Option<I>,
    result: Option<T>,
}

impl<'a, I, T> Slot<'a, I, T> {
    fn new(job: Job<'a, I, T>, item: I) -> Self {
        Self {
            job,
            item: Some(item),
            result: None,
        }
    }

    fn into_result(self) -> Result<T> {
        self.result.ok_or(Error::CheckFailed)
    }
}

impl<I: Send, T: Send> Task for Slot<'_, I, T> {
    fn run(&mut self, observer: &mut dyn Observer) -> Result<()> {
        if let Some(item) = self.item.take() {
            self.result = Some((self.job)(item, observer)?);
        }
        Ok(())
    }
}

#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
fn run(tasks: &mut [&mut dyn Task], work: usize, observer: &mut dyn Observer) -> Result<()> {
    #[cfg(feature = "threads")]
    if tasks.len() > 1 && width(work) > 1 {
        use rayon::iter::{IntoParallelIterator, ParallelIterator};
        use std::sync::{Mutex, PoisonError};

        // Only a panic poisons the lock, and rayon passes that panic on to the caller.
        let shared = Mutex::new(observer);
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        return tasks
            .into_par_iter()
            .try_for_each(|task| task.run(&mut |progress| lock().progress(progress)));
    }
    tasks.iter_mut().try_for_each(|task| task.run(observer))
}

/// The work of a tree of products or GCDs at this degree.
pub(crate) fn tree_work<F: Field>(field: &F, degree: usize) -> usize {
    const TRANSFORMS: usize = 64;
    (TRANSFORMS * degree).saturating_mul(field.order().len().pow(2))
}

#[cfg(test)]
mod tests {
    use ff_core::{Cancelled, Progress};

    use super::*;

    #[test]
    fn results_keep_their_order_and_share_one_observer() {
        let task = |i: u64, observer: &mut dyn Observer| {
            observer.progress(Progress::new("squaring", i, 0))?;
            Ok(i * i)
        };
        let mut sum = 0;
        let mut add = |progress: Progress| {
            sum += progress.done;
            Ok(())
        };
        let squares = map((0..100).collect(), usize::MAX, &mut add, &task);
        assert_eq!(squares, Ok((0..100).map(|i| i * i).collect()));
        assert_eq!(sum, 4950);

        let cancelled = pair([1, 2], usize::MAX, &mut |_| Err(Cancelled), &task);
        assert_eq!(cancelled, Err(Error::Cancelled));
    }
}
