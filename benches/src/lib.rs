//! What the benchmarks in `areas/` share: timing, the peers, and seeded inputs.
//!
//! A benchmark only measures, and checks each side's answers. `cargo xtask bench` holds the floors
//! and goals, and makes the table from the records that the benchmarks print.

mod harness;
pub mod inputs;
mod job;
mod legendre;
mod peer;
mod powers;

pub use harness::{Bench, Row};
pub use job::Job;
pub use legendre::legendre;
pub use peer::Peer;
pub use powers::Powers;
