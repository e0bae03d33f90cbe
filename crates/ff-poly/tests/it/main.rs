//! Checks each fast algorithm against the naive one, across its cut-offs.

mod arithmetic;
mod extension;
mod factors;
mod laws;
mod matrix;
mod misuse;
mod naive;
mod ring;
mod text;
mod transform;
