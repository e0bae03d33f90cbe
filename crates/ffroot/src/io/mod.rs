//! Everything that touches a file, a pipe, the terminal or the clock.

mod atomic;
mod coefficients;
mod decode;
pub mod ending;
mod lines;
mod locked;
mod output;
pub mod paths;
mod progress;
mod watch;

pub use atomic::{unwritable, write_atomically};
pub use coefficients::read_polynomial;
pub use lines::{Lines, Next};
pub use locked::LockedFile;
pub use output::{Output, note};
pub use watch::{Deadline, Watch};
