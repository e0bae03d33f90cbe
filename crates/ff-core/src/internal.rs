//! What the ffroot crates share. It is not public API: any of it may change in any release.

pub use crate::integer::{digits, words};
pub use crate::lanes::{Lanes, LanesMut};
pub use crate::observer::Nested;
pub use crate::word::Montgomery;
#[cfg(feature = "alloc")]
pub use {
    crate::index::Index,
    crate::integer::{to_ubig, ubig_words},
    crate::sort::{sort, sort_by_element, sort_by_number},
    dashu_int::{self as dashu, IBig, UBig},
};

/// Which tuned kernels this processor can run.
pub mod cpu {
    pub use crate::cpu::*;
}

/// The suite of laws with a known modulus, and on either kernel.
#[cfg(feature = "laws")]
pub mod laws {
    pub use crate::laws::kernels::{on_both_kernels, on_portable_kernels};
    pub use crate::laws::{check_field, check_prime_field, check_ring};
}

/// Where the long work of a field is done, and what is kept for it.
#[cfg(feature = "alloc")]
pub mod home {
    pub use crate::home::{Job, carry, kept};
}

/// Whether the process can get the memory for some work.
#[cfg(feature = "alloc")]
pub mod memory {
    pub use crate::memory::{check, check_list, element_bytes, grow, integer_bytes, set_gate};
}

/// Addition chains, and the scanner of sliding windows.
pub mod power {
    pub use crate::power::{REGISTERS, Windows, by_chain, walk};
}

/// The parser of written expressions.
#[cfg(feature = "alloc")]
pub mod expr {
    pub use crate::expr::{
        Calculator, Doubt, Expr, MAX_BITS, MAX_BYTES, MAX_DEPTH, MAX_TOKENS, MAX_WORK, Pasted,
        Syntax, Wanted, Written, integer,
    };
}

/// Primality, Jacobi symbols and factoring.
pub mod integers {
    pub use crate::integer::*;
}

/// Fixed sequences of elements, which stand in for randomness.
#[cfg(feature = "alloc")]
pub mod scan {
    pub use crate::scan::*;
}
