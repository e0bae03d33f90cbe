//! The tables that the transforms of one ring share.

use alloc::boxed::Box;

use ff_core::Ring;
use ff_core::internal::Lanes;
use once_cell::race::OnceBox;

use super::direct::Direct;
use super::multi_prime::MultiPrime;
use super::pool::Pool;

/// What a [`PolyRing`](crate::PolyRing) builds for its transforms, on first use.
#[derive(Default)]
pub(crate) struct Tables {
    pub(super) direct: OnceBox<Option<Direct>>,
    /// With as many primes as the shortest transform needs, and with one more.
    pub(super) multi_prime: [OnceBox<MultiPrime>; 2],
    pub(super) pool: Pool,
}

impl Tables {
    /// The field's own transform, if it has one of this size, a power of two.
    pub(super) fn direct<R: Ring>(&self, ring: &R, size: usize) -> Option<&Direct> {
        let p = ring.order()[0];
        if matches!(ring.lanes(&[]), Lanes::None) || (p - 1).trailing_zeros() < size.ilog2() {
            return None;
        }
        let build = || Box::new(Direct::new(ring));
        self.direct.get_or_init(build).as_ref()
    }
}
