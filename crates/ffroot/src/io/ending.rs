//! Ending a run early: what can be said of its saved work, and an exit that nothing can block.

use std::fmt::Display;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::{atomic, note, progress};

/// The time that work has to stop by itself and save its state, and that a last write may take.
pub const GRACE: Duration = Duration::from_millis(500);

static PROSPECT: Mutex<Option<String>> = Mutex::new(None);

/// Records what the same command would do if this run ended now.
pub fn set_prospect(prospect: Option<String>) {
    *PROSPECT.lock().unwrap_or_else(PoisonError::into_inner) = prospect;
}

/// The `cause` of an early end, and under `--checkpoint` what is saved.
pub fn with_prospect(cause: impl Display) -> String {
    match &*PROSPECT.lock().unwrap_or_else(PoisonError::into_inner) {
        Some(prospect) => format!("{cause}; {prospect}"),
        None => cause.to_string(),
    }
}

/// Whether `work`, which may block for ever, ends within [`GRACE`].
pub fn ends_in_time(work: impl FnOnce() + Send + 'static) -> bool {
    let (done, ended) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        work();
        done.send(())
    });
    ended.recv_timeout(GRACE).is_ok()
}

/// Lets a file's replacement finish, holds off any other for good, and gives the `cause` of the
/// exit that must follow.
pub fn abandon_work(cause: String) {
    ends_in_time(|| std::mem::forget(atomic::hold_writes()));
    let is_saving = PROSPECT.lock().is_ok_and(|prospect| prospect.is_some());
    let unsaved = if is_saving {
        "; the run ended without a last save"
    } else {
        ""
    };
    ends_in_time(move || {
        progress::clear();
        note(with_prospect(cause + unsaved));
    });
}
