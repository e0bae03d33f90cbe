//! The Python package `ffroot`: conversions to and from [`ff_dyn`], and nothing else.
//!
//! The comments on what Python sees are its docstrings. Its types are in `python/ffroot`.
#![cfg(feature = "python")]

mod arrays;
mod congruences;
mod convert;
mod curve;
mod error;
mod field;
mod keywords;
mod many;
mod polynomial;
mod primality;
mod progress;
mod work;

use std::sync::LazyLock;

use ff_dyn::Fields;
use pyo3::prelude::*;

/// The fields, moduli and plans of the whole process, within one bound.
static FIELDS: LazyLock<Fields> = LazyLock::new(Fields::new);

#[pymodule]
mod _ffroot {
    #[pymodule_export]
    use crate::{
        congruences::{
            discrete_log, n_order, nthroot_mod, polynomial_congruence, primitive_root, sqrt_mod,
        },
        curve::Curve,
        error::AmbiguousTextWarning,
        field::GF,
        primality::{Verdict, prove, verify},
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
