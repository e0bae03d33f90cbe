//! Notes on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use super::progress;

/// Writes `ffroot: message` on standard error, clear of any progress bar.
pub fn note(message: impl Display) {
    eprint_line(format_args!("ffroot: {message}"));
}

pub(super) fn eprint_line(line: impl Display) {
    // One write keeps the line whole. If standard error is gone, there is no one to tell.
    progress::suspend(|| io::stderr().write_all(format!("{line}\n").as_bytes()).ok());
}
