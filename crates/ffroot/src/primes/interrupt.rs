//! Turns Ctrl-C and a scheduler's SIGTERM into a cancellation, so that the state is saved first.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use ff_core::{Cancelled, Observer, Progress, Step};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::io::Watch;

/// The signal that came, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on these signals only cancel work that is watched through [`Interruptible`].
pub(super) fn catch() -> std::io::Result<()> {
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, Arc::clone(&SIGNAL), signal as usize)?;
    }
    Ok(())
}

pub(super) fn has_come() -> bool {
    SIGNAL.load(Ordering::Relaxed) != 0
}

/// Ends the process by the signal that came, so that a shell loop around it stops too.
pub(super) fn obey() -> ! {
    let signal = SIGNAL.load(Ordering::Relaxed) as i32;
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}

pub(super) struct Interruptible(pub Watch);

impl Observer for Interruptible {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        if has_come() {
            Err(Cancelled)
        } else {
            self.0.progress(progress)
        }
    }

    fn step(&mut self, step: Step<'_>) {
        self.0.step(step);
    }
}
