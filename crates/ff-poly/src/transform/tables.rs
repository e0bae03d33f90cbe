//! The tables that the transforms of one ring share.

use alloc::boxed::Box;

use ff_core::Ring;
use ff_core::internal::Lanes;
use once_cell::race::OnceBox;

use super::direct::{Direct, stored_one};
use super::multi_prime::MultiPrime;
use super::narrow::Narrow;
use super::pool::Pool;
use super::whole::Whole;

/// What a [`PolyRing`](crate::PolyRing) builds for its transforms, on first use.
#[derive(Default)]
pub(crate) struct Tables {
    pub(super) direct: OnceBox<Option<Direct>>,
    pub(super) whole: OnceBox<Option<Whole>>,
    pub(super) narrow: OnceBox<Option<Narrow>>,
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

    /// The transform modulo one small prime, if it holds products of this size, a power of two.
    pub(super) fn narrow<R: Ring>(&self, ring: &R, size: usize) -> Option<&Narrow> {
        let p = ring.order()[0];
        if matches!(ring.lanes(&[]), Lanes::None) || !Narrow::holds(p, size) {
            return None;
        }
        let build = || Box::new(stored_one(ring).and_then(|radix| Narrow::new(p, radix)));
        self.narrow.get_or_init(build).as_ref()
    }
}
