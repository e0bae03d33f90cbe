//! Runs independent tasks: on rayon's pool with the feature `threads`, and otherwise in turn.

use alloc::vec::Vec;

use ff_core::Observer;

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
        use rayon::iter::{IntoParallelIterator, ParallelIterator};
        let shared = std::sync::Mutex::new(observer);
        let report = |progress| match shared.lock() {
            Ok(mut observer) => observer.progress(progress),
            Err(_) => Err(ff_core::Cancelled),
        };
        return items
            .into_par_iter()
            .map(|item| task(item, &mut { report }))
            .collect();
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
