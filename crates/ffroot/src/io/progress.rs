//! The one progress bar, on standard error.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use ff_core::Progress;
use indicatif::{ProgressBar, ProgressStyle};

const WITH_TOTAL: &str = "{msg} [{wide_bar}] {percent}%, {eta} left";
const WITHOUT_TOTAL: &str = "{msg} {spinner} {human_pos} done in {elapsed}";
const TICK: Duration = Duration::from_millis(250);

/// The bar on show, and what it last showed.
static BAR: Mutex<Option<(ProgressBar, Progress)>> = Mutex::new(None);

fn lock() -> MutexGuard<'static, Option<(ProgressBar, Progress)>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn show(progress: Progress) {
    let mut slot = lock();
    let (bar, last) = slot.get_or_insert_with(|| {
        let bar = ProgressBar::no_length();
        begin_stage(&bar, progress);
        bar.enable_steady_tick(TICK);
        (bar, progress)
    });
    if (last.stage, last.total) != (progress.stage, progress.total) || progress.done < last.done {
        begin_stage(bar, progress);
    }
    bar.set_position(progress.done);
    *last = progress;
}

fn begin_stage(bar: &ProgressBar, progress: Progress) {
    let template = if progress.total > 0 {
        WITH_TOTAL
    } else {
        WITHOUT_TOTAL
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_length(progress.total);
    bar.set_position(progress.done);
    // Work that was done before, as in a resumed run, says nothing about the speed.
    bar.reset_eta();
    bar.set_message(progress.stage);
}

pub(super) fn clear() {
    if let Some((bar, _)) = lock().take() {
        bar.finish_and_clear();
    }
}

/// Runs `print` with the bar out of the way.
pub(super) fn suspend<T>(print: impl FnOnce() -> T) -> T {
    let bar = lock().as_ref().map(|(bar, _)| bar.clone());
    match bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
