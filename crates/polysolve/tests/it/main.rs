//! Tests of the public API, against brute force and against planted roots.

mod adapters;
mod errors;
mod matrix;
mod oracle;
mod planted;
mod structured;
mod sze;
