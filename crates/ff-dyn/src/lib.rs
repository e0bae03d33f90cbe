//! Any finite field, chosen at run time, with every job of the six libraries under it.
//!
//! ```
//! use ff_dyn::Field;
//!
//! let f: Field = "2^8".parse()?;
//! assert_eq!(f.solve("x^2 + x + 1")?, [(0xbc.into(), 1), (0xbd.into(), 1)]);
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! An element is its number, an [`Integer`]: the least residue, or in F_{p^k} the sum of c_i p^i.
//! Wherever one goes in, so does any primitive integer, or text such as `"2^64 - 1"` or
//! `"z^2 + 1"`: see [`Value`]. No answer is `None` or an empty list, and never an [`Error`].
//!
//! A [`Field`] picks the fastest of the libraries' types for its size. Everything here is
//! `Send + Sync`, cheap to clone, deterministic and variable-time.
//!
//! # Make a field
//!
//! ```
//! # use ff_dyn::Field;
//! let named: Field = "goldilocks".parse()?;
//! assert_eq!(named, "2^64 - 2^32 + 1".parse()?);
//!
//! let f49 = Field::new(7, 2)?;
//! assert_eq!(f49, Field::with_modulus("GF(7^2)", "z^2 + 1")?);
//! assert_eq!(f49.element("3z + 1")?, 22.into());
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Take roots
//!
//! What the n-th roots of a field share is computed once and kept, so a loop needs no set-up.
//!
//! ```
//! # use ff_dyn::Field;
//! let f: Field = "13".parse()?;
//! assert_eq!(f.root(3, 5)?, Some(7.into()));
//! assert_eq!(f.roots(3, 5)?, [7.into(), 8.into(), 11.into()]);
//! assert_eq!(f.count(3, 2)?, 0.into());
//! assert_eq!(f.root_many(2, [4, 5])?, [Some(2.into()), None]);
//!
//! assert_eq!(f.nonresidue(2)?, 2.into());
//! assert_eq!(f.unity(2)?, 12.into());
//! assert_eq!(f.generator()?, 2.into());
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Solve an equation
//!
//! ```
//! # use ff_dyn::Field;
//! let f: Field = "13".parse()?;
//! assert_eq!(f.solve("(x - 1)^3 * (x - 5)")?, [(1.into(), 3), (5.into(), 1)]);
//! assert_eq!(f.solve([-4, 0, 1])?, f.solve("x^2 = 4")?);
//! assert_eq!(f.display_polynomial("(x - 1)^2")?.to_string(), "x^2 + 11*x + 1");
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Factor a polynomial
//!
//! ```
//! let f: ff_dyn::Field = "13".parse()?;
//! let factors = f.factor("x^4 + 1")?.factors;
//! assert_eq!(factors, [(f.coefficients("x^2 + 5")?, 1), (f.coefficients("x^2 + 8")?, 1)]);
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Work modulo any integer, and take logarithms
//!
//! ```
//! # use ff_dyn::{Field, Modulus};
//! let m: Modulus = "2^200".parse()?;
//! assert_eq!(m.root(2, 9)?, Some(3.into()));
//! assert_eq!(m.solve("(x - 1)^2")?.count(), "2^100".parse()?);
//! assert_eq!("103".parse::<Field>()?.log(5, 17)?, Some(70.into()));
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Divide a point
//!
//! ```
//! # use ff_dyn::{Curve, Field};
//! let curve = Curve::new(&"5".parse()?, [0, 4])?; // y^2 = x^3 + 4
//! let halves = curve.roots(2, &curve.point(0, 2)?)?;
//! assert_eq!(halves, [curve.point(0, 3)?, curve.point(3, 1)?]);
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Prove a prime
//!
//! ```
//! assert!(ff_dyn::prove("3*2^534+1")?.is_prime());
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Follow the paper, or stop long work
//!
//! Each `_with` function takes an [`Observer`], and most take [`Options`]. A `Vec<String>` collects
//! the paper's steps. A closure sees progress and may cancel, which is how to set a time limit.
//!
//! ```
//! use ff_dyn::{Cancelled, ErrorKind, Field, Method, Options, Progress};
//!
//! let (sze, mut steps) = (Options::new().method(Method::Sze), Vec::<String>::new());
//! let cube = "19".parse::<Field>()?.plan_with(3, &sze, &mut steps)?;
//! assert_eq!(cube.root_with(7, &mut steps)?, Some(4.into()));
//! assert!(!steps.is_empty());
//!
//! let mut impatient = |_: Progress| Err(Cancelled);
//! let stopped = "2^521 - 1".parse::<Field>()?.generator_with(&Options::new(), &mut impatient);
//! assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
//! # Ok::<(), ff_dyn::Error>(())
//! ```
//!
//! # Serve many fields
//!
//! [`Fields`] keeps the fields and plans that were used last, within one bound on memory.
//!
//! # Features
//!
//! `threads` spreads large equations over rayon's current pool. The answers do not change.

mod cache;
mod curve;
mod definition;
mod error;
mod factor;
mod field;
mod fields;
mod input;
#[doc(hidden)]
pub mod internal;
mod logarithms;
mod modulus;
mod modulus_plan;
mod named_primes;
mod options;
mod paper;
mod plans;
mod primality;
mod roots;
mod solve;
mod special;
mod text;
mod typed;
mod warning;

pub use curve::Curve;
pub use error::{Error, ErrorKind, Remedy};
pub use factor::Factorisation;
pub use ff_core::{Cancelled, Integer, Observer, Progress, Step};
#[doc(inline)]
pub use ff_poly::internal::Integers;
pub use field::Field;
pub use fields::Fields;
pub use input::{Polynomial, Value};
pub use modulus::Modulus;
pub use modulus_plan::ModulusPlan;
pub use options::{Method, Options};
pub use primality::{prove, prove_with};
pub use proth::Verdict;
pub use roots::Plan;
pub use rth_root::modular::Solutions;
pub use solve::PolynomialDisplay;
pub use warning::{Warning, WarningKind};
pub use {ec_nroot, ff_core, ff_poly, polysolve, proth, rth_root};

/// A point of a [`Curve`], by the numbers of its coordinates.
pub type Point = ec_nroot::Point<Integer>;

/// Runs the README's examples.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;

/// Runs the examples of the guide to the libraries.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/libraries.md")]
struct Guide;
