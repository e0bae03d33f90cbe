//! Runs independent tasks: on rayon's pool with the feature `threads`, and otherwise in turn.

use alloc::vec::Vec;

use ff_core::{Field, Observer};

use crate::error::Result;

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

/// The results of `task` on each item, in order. `work` is that of all, as for [`width`].
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
pub(crate) fn map<I: Send, T: Send>(
    items: Vec<I>,
    work: usize,
    observer: &mut dyn Observer,
    task: &(dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    #[cfg(feature = "threads")]
    if items.len() > 1 && width(work) > 1 {
        return threads::map(items, observer, task);
    }
    items.into_iter().map(|item| task(item, observer)).collect()
}

/// As [`map`], for two items.
pub(crate) fn pair<I: Send, T: Send>(
    items: [I; 2],
    work: usize,
    observer: &mut dyn Observer,
    task: &(dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync),
) -> Result<[T; 2]> {
    let mut results = map(items.into(), work, observer, task)?;
    let second = results.swap_remove(1);
    Ok([results.swap_remove(0), second])
}

#[cfg(feature = "threads")]
mod threads {
    use alloc::vec::Vec;
    use std::sync::{Mutex, MutexGuard, PoisonError};

    use ff_core::Observer;
    use rayon::iter::{IntoParallelIterator, ParallelIterator};

    use crate::error::Result;

    pub(super) fn map<I: Send, T: Send>(
        items: Vec<I>,
        observer: &mut dyn Observer,
        task: &(dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let slot = |item| Mutex::new((Some(item), None));
        let slots: Vec<_> = items.into_iter().map(slot).collect();
        for_each(slots.len(), observer, &|i, observer| {
            let (item, result) = &mut *lock(&slots[i]);
            *result = item.take().map(|item| task(item, observer)).transpose()?;
            Ok(())
        })?;
        Ok(slots
            .iter()
            .filter_map(|slot| lock(slot).1.take())
            .collect())
    }

    /// Not generic, so that rayon's code is compiled once and not for each field and task.
    fn for_each(
        count: usize,
        observer: &mut dyn Observer,
        job: &(dyn Fn(usize, &mut dyn Observer) -> Result<()> + Sync),
    ) -> Result<()> {
        let shared = Mutex::new(observer);
        let run = |i| job(i, &mut |progress| lock(&shared).progress(progress));
        (0..count).into_par_iter().try_for_each(run)
    }

    /// Only a panic poisons a lock, and rayon passes that panic on to the caller.
    fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
        mutex.lock().unwrap_or_else(PoisonError::into_inner)
    }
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
    use crate::Error;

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
