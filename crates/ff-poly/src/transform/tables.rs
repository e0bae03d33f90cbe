//! The tables that the transforms of one ring share.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut};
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

    /// `a * b` modulo `x^size - 1`, if the field has a faster way than three transforms. The
    /// lengths are as [`Product::multiply`](crate::ntt::Product::multiply) requires.
    pub fn whole_product<R: Ring>(
        &self,
        ring: &R,
        a: &[R::Elem],
        b: &[R::Elem],
        size: usize,
    ) -> Option<Vec<R::Elem>> {
        let operands = [ring.lanes(a), ring.lanes(b)];
        let words = self
            .direct(ring, size)?
            .multiply(operands, size, &self.pool)?;
        let element = |word: u32| {
            let mut element = ring.zero();
            match ring.lanes_mut(core::slice::from_mut(&mut element)) {
                LanesMut::U32(stored) => stored.fill(word),
                LanesMut::U64(stored) => stored.fill(word.into()),
                LanesMut::None => {}
            }
            element
        };
        // For elements of half a word this keeps the buffer, and compiles to nothing.
        Some(words.into_iter().map(element).collect())
    }
}
