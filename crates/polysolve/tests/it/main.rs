//! Tests of the public API, against brute force and against planted roots.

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
