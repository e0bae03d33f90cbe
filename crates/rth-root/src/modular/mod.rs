//! Roots, orders and logarithms in the integers modulo any M from 1.
//!
//! A [`Modulus`] is M with its primes. Values are integers of any sign and size, and answers lie
//! in `0..M`. Everything is variable-time.
//!
//! ```
//! use rth_root::modular::{self, Modulus, Plan};
//!
//! let modulus = Modulus::new(77)?;
//! assert_eq!(modular::roots(&modulus, 2, 15)?, [13, 20, 57, 64].map(Into::into));
//! assert_eq!(modular::root(&modulus, 2, 2)?, None);
//! assert_eq!(modular::log(&modulus, 2, 15)?, Some(12.into()));
//!
//! // Zero has 2^100 square roots modulo 2^200. They are counted, and listed only as far as asked.
//! let two = rth_root::ff_core::Integer::from(2);
//! let roots = Plan::new(&Modulus::new(&two << 199)?, 2)?.solve(0)?;
//! assert_eq!(roots.count(), &two << 99);
//! assert_eq!(roots.iter().nth(1), Some(&two << 99));
//! # Ok::<(), rth_root::Error>(())
//! ```

mod lift;
mod local_roots;
pub(crate) mod modulus;
pub(crate) mod p_adic;
pub(crate) mod plan;
pub(crate) mod residue_field;
pub(crate) mod solutions;
mod units;

pub use modulus::Modulus;
pub use plan::{Plan, count, count_with, root, root_with, roots, roots_with};
pub use solutions::{Iter, Solutions};

pub use crate::limits::MAX_LISTED_BITS;
pub use units::{generator, generator_with, log, log_with, order_of, order_of_with};
