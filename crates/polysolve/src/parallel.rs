//! Runs independent tasks: on rayon's pool with the feature `threads`, and otherwise in turn.

use alloc::vec::Vec;

use ff_core::Observer;

use crate::error::Result;

/// The least degree, times the words of an element, at which tasks repay their threads.
/// Set by two threads over one on split polynomials over 998244353 and 2^255-19.
#[cfg(feature = "threads")]
const MIN_PARALLEL_SIZE: usize = 1 << 9;

/// The number of tasks into which work on polynomials of this size is best cut.
pub(crate) fn width(_size: usize) -> usize {
    #[cfg(feature = "threads")]
    if _size >= MIN_PARALLEL_SIZE {
        return rayon::current_num_threads();
    }
    1
}

/// The results of `task` on each item, in order. `size` is as for [`width`].
pub(crate) fn map<I: Send, T: Send>(
    items: Vec<I>,
    _size: usize,
    observer: &mut dyn Observer,
    task: &(dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    #[cfg(feature = "threads")]
    if items.len() > 1 && width(_size) > 1 {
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
    size: usize,
    observer: &mut dyn Observer,
    task: &(dyn Fn(I, &mut dyn Observer) -> Result<T> + Sync),
) -> Result<[T; 2]> {
    let mut results = map(items.into(), size, observer, task)?;
    let second = results.swap_remove(1);
    Ok([results.swap_remove(0), second])
}
