//! Tests of the public API.

mod certificates;
mod checkpoints;
mod lists;
mod matrix;
mod minus;
mod oracle;
mod search;
mod verdicts;
