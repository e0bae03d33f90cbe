//! Everything that touches a file, a pipe, the terminal or the clock.

mod atomic;
mod cells;
mod coefficients;
mod comments;
mod decode;
pub mod ending;
pub mod heading;
mod lines;
mod locked;
pub mod memory;
mod notes;
mod output;
pub mod paths;
mod progress;
mod table;
pub mod warnings;
mod watch;

pub use atomic::{unwritable, write_atomically};
pub use cells::{Cells, is_coordinates};
pub use coefficients::{in_order, read_polynomial};
pub use comments::without_comment;
pub use lines::{Lines, Next, before_wrap};
pub use locked::LockedFile;
pub use notes::note;
pub use output::Output;
pub use watch::{Deadline, Watch};
