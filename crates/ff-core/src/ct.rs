//! Constant-time square roots.
