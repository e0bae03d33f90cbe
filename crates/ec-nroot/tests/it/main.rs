//! All of the crate's integration tests, in one binary.

mod brute_force;
mod curves;
mod large;
mod laws;
mod matrix;
mod misuse;
mod own_field;
mod strict;
