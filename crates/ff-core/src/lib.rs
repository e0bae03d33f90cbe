//! Prime fields.
