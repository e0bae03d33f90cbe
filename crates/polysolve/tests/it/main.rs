//! Tests of the public API, against brute force and against planted roots.
//!
//! Each field type is one more copy of the solver to compile, so these tests keep to five.

mod errors;
mod factoring;
mod laws;
mod matrix;
mod modular;
mod oracle;
mod planted;
mod small;
mod structured;
mod sze;
