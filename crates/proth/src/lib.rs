//! Primality proofs for N = t·r^e + 1 with r^e > t, and for any N whose N - 1 or N + 1 is half
//! factored, such as k·b^n - 1.
//!
//! ```
//! use proth::{Certificate, Verdict};
//!
//! let Verdict::Prime(certificate) = proth::prove(&"3*2^534+1".parse()?)? else { unreachable!() };
//! let stored = certificate.to_string();
//! stored.parse::<Certificate>()?.verify()?;
//! # Ok::<(), proth::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Test a [`Candidate`] | [`prove`], or [`sze::prove`] for the paper's test |
//! | Stop a long test and resume it | [`Prover`], [`Checkpoint`] |
//! | Check a proof | [`Certificate`] |
//! | Read the files of sieving programs | [`ListReader`] |
//! | Search ranges of k and n, or find NTT primes | [`Search`] |
//!
//! Everything is deterministic and variable-time.
//!
//! # Features
//!
//! `threads` lets a [`Search`] use several cores, with the same results in the same order. Without
//! it the crate is `no_std`, with `alloc`.
#![no_std]

extern crate alloc;
#[cfg(any(feature = "threads", test))]
extern crate std;

mod candidate;
mod certificate;
mod checkpoint;
mod cofactor_powers;
mod engine;
mod error;
mod form;
mod limits;
mod list;
mod morrison;
mod pocklington;
mod powers;
mod prover;
mod record;
mod search;
mod sign;
mod small_primes;
mod squarer;
pub mod sze;
mod verdict;

pub use candidate::Candidate;
pub use certificate::Certificate;
pub use checkpoint::{Checkpoint, CheckpointStore};
pub use error::Error;
pub use limits::MAX_BITS;
pub use list::ListReader;
pub use prover::{Prover, prove, prove_with};
pub use search::{Event, Found, Search};
pub use verdict::{Evidence, Verdict};
pub use {ff_core, rth_root};

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::list::{Entry, Formerly};
    pub use crate::record::{Fields, Format, digest, prefix_with_digest};
    pub use crate::search::shard_of;
    pub use crate::squarer::{Squarer, Squarings};
}
