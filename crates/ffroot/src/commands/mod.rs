//! The commands that print the manual.

mod manual;

pub use manual::{completions, man};
