//! What a logarithm in a Sylow subgroup is given, and how it ends early.

use ff_core::Cancelled;

/// Why a root was not found.
pub(super) enum Stop {
    NoRoot,
    Cancelled,
}

impl From<Cancelled> for Stop {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The two elements that a logarithm works with. If an error times the L-th power of `canceller`
/// is 1, then the root times the L-th power of `corrector` has no error in this subgroup.
pub(super) struct Subgroup<E> {
    pub canceller: E,
    pub corrector: E,
}
