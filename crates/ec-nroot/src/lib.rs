//! Divides points on elliptic curves over finite fields: every P with nP = Q.
//!
//! ```
//! use ec_nroot::Curve;
//! use ec_nroot::ff_core::{PrimeField64, Ring};
//!
//! let f = PrimeField64::new(5)?;
//! let curve = Curve::short(&f, f.zero(), f.from_u64(4))?; // y^2 = x^3 + 4
//! let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
//! assert_eq!(ec_nroot::roots(&curve, 2, &point(0, 2)?)?, [point(0, 3)?, point(3, 1)?]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | make a curve, add and multiply points | [`Curve`], [`Point`], [`named`] |
//! | find every P, one P, or whether there is one | [`roots`], [`root`], [`is_multiple`] |
//! | divide many points by one n, or count the P | [`Plan`] |
//! | count the points, or find those over an x | [`Curve::count_points`], [`Curve::points_at`] |
//! | follow section 6 of Sze's paper | [`sze`] |
//! | get the polynomials | [`Curve::division_polynomial`], [`Curve::multiplication_map`] |
//!
//! As in the paper, P is never the point at infinity, so Q at infinity gives the rest of the
//! rational n-torsion. Every P is checked by multiplying back. Everything is deterministic, and
//! variable-time: do not use it on secret scalars.
//!
//! # Features
//!
//! - `threads` spreads large equations over rayon's current pool. The answers do not change.
//!   Without it the crate is `no_std`, with `alloc`.
//! - `ff-0_14`, `ff-0_13`, `ark-0_6` and `crypto-bigint-0_7` bring ff-core's adapters, which make a
//!   field of a type from those crates.
#![no_std]

extern crate alloc;

/// Reports a step that belongs to a section of the paper.
macro_rules! trace {
    ($observer:expr, $section:literal, $label:literal, $($detail:tt)+) => {
        $observer.step(ff_core::Step::new($label, format_args!($($detail)+)).in_section($section))
    };
}

mod auto;
mod curve;
mod error;
mod limits;
pub mod named;
mod point;
pub mod sze;
mod unity;

pub use auto::{Plan, is_multiple, is_multiple_with, root, root_with, roots, roots_with};
pub use curve::{Curve, MAX_DIVISION_INDEX, MultiplicationMap};
pub use error::Error;
pub use limits::{MAX_COUNTED_BITS, MAX_LISTED_ROOTS, MAX_SCHOOF_BITS, MAX_SCHOOF_DEGREE};
pub use point::Point;
pub use {ff_core, ff_poly, polysolve};

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::auto::{plan_by_polynomials, plan_bytes, trace_modulo};
}
