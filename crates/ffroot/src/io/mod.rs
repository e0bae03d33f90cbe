//! Everything that touches a file, a pipe, the terminal or the clock.

mod atomic;
mod coefficients;
mod decode;
mod lines;
mod output;
mod progress;
mod watch;

pub use atomic::write_atomically;
pub use coefficients::read_polynomial;
pub use lines::{Lines, Next};
pub use output::{Output, note};
pub use watch::{Deadline, Watch};
