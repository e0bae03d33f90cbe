//! Turns Ctrl-C, a scheduler's SIGTERM and a closed terminal's SIGHUP into a cancellation, so that
//! the state is saved first.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use ff_core::{Cancelled, Observer, Progress, Step};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::io::{Output, Watch};

/// The signal that came, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on a first signal only cancels work that is watched through [`Interruptible`].
pub(super) fn catch(output: &Output) -> io::Result<()> {
    let signals = signals();
    for &signal in &signals {
        signal_hook::flag::register_usize(signal, Arc::clone(&SIGNAL), signal as usize)?;
    }
    enforce(&signals, output.clone())
}

/// The signals to catch: none that the caller ignores, as `nohup` does SIGHUP.
fn signals() -> Vec<c_int> {
    #[cfg(target_os = "linux")]
    if let Ok(status) = std::fs::read_to_string("/proc/self/status")
        && let Some(mask) = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))
        && let Ok(ignored) = u128::from_str_radix(mask.trim(), 16)
    {
        let all = [signal_hook::consts::SIGHUP, SIGINT, SIGTERM].into_iter();
        return all
            .filter(|signal| ignored >> (signal - 1) & 1 == 0)
            .collect();
    }
    // Where that cannot be known, to catch SIGHUP could end a run under `nohup`.
    vec![SIGINT, SIGTERM]
}

/// Ends the process at a second signal, or at the first if nobody takes the output.
#[cfg(unix)]
fn enforce(signals: &[c_int], output: Output) -> io::Result<()> {
    use std::io::Read;
    use std::os::unix::net::UnixStream;
    use std::thread;

    use crate::io::ending::{GRACE, abandon_work, ends_in_time};

    let (mut arrivals, sender) = UnixStream::pair()?;
    for &signal in signals {
        signal_hook::low_level::pipe::register(signal, sender.try_clone()?)?;
    }
    thread::Builder::new().spawn(move || {
        if arrivals.read_exact(&mut [0]).is_err() {
            return;
        }
        let _ = arrivals.set_read_timeout(Some(GRACE));
        let cause = loop {
            if arrivals.read_exact(&mut [0]).is_ok() {
                // `timeout` and a closing terminal send two at once, and a quick save still counts.
                thread::sleep(GRACE);
                break "interrupted twice";
            }
            let output = output.clone();
            if !ends_in_time(move || _ = output.flush()) {
                break "interrupted while the output was blocked";
            }
        };
        abandon_work(cause.into());
        obey()
    })?;
    Ok(())
}

/// Ends the process at a second signal.
#[cfg(not(unix))]
fn enforce(signals: &[c_int], _: Output) -> io::Result<()> {
    let is_second = Arc::default();
    for &signal in signals {
        signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_second))?;
        signal_hook::flag::register(signal, Arc::clone(&is_second))?;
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
