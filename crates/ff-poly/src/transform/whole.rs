//! Products that the field's kernel makes whole, with no spectrum to show for them.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut, Montgomery};

use super::direct::stored_one;
use super::pool::Pool;
use crate::PolyRing;
use crate::ntt::{self, MIN_PRODUCT_SIZE, Product};

pub(super) struct Whole {
    kernel: Box<dyn Product>,
    /// What takes a product of two stored words to a stored word.
    radix_inverse: u64,
}

/// `a * b` modulo `x^size - 1`, if the field has a faster way than three transforms. The lengths
/// are as [`Product::multiply`] requires.
pub(crate) fn whole_product<R: Ring>(
    polys: &PolyRing<R>,
    a: &[R::Elem],
    b: &[R::Elem],
    size: usize,
) -> Option<Vec<R::Elem>> {
    let (ring, tables) = (polys.base(), polys.tables());
    let (p, operands) = (ring.order()[0], [ring.lanes(a), ring.lanes(b)]);
    if matches!(operands[0], Lanes::None)
        || size < MIN_PRODUCT_SIZE
        || (p - 1).trailing_zeros() < size.ilog2()
    {
        return None;
    }
    let build = || Box::new(stored_one(ring).and_then(|radix| Whole::new(p, radix)));
    let words = tables
        .whole
        .get_or_init(build)
        .as_ref()?
        .multiply(operands, size, &tables.pool);
    let element = |word: u32| {
        let mut element = ring.zero();
        match ring.lanes_mut(core::slice::from_mut(&mut element)) {
            LanesMut::U32(stored) => stored.fill(word),
            LanesMut::U64(stored) => stored.fill(word.into()),
            LanesMut::None => {}
        }
        element
    };
    // For elements of half a word this keeps the buffer.
    Some(words.into_iter().map(element).collect())
}

impl Whole {
    fn new(p: u64, radix: u64) -> Option<Self> {
        let scalar = Montgomery::new(p);
        Some(Self {
            kernel: ntt::product_for_prime(scalar)?,
            radix_inverse: scalar.inv(radix),
        })
    }

    fn multiply(&self, operands: [Lanes<'_>; 2], size: usize, pool: &Pool) -> Vec<u32> {
        let is_square = matches!(operands, [Lanes::U64(a), Lanes::U64(b)] if core::ptr::eq(a, b));
        let [a, b] = operands;
        let (a, b) = (half_words(a), (!is_square).then(|| half_words(b)));
        let (operands, mut room) = (
            [&*a, b.as_ref().unwrap_or(&a)],
            pool.take(self.kernel.room(size)),
        );
        let words = self
            .kernel
            .multiply(operands, self.radix_inverse, size, &mut room);
        pool.give(room);
        words
    }
}

/// The words of a field below 2^32.
fn half_words(words: Lanes<'_>) -> Cow<'_, [u32]> {
    match words {
        Lanes::U32(words) => words.into(),
        Lanes::U64(words) => words.iter().map(|&w| w as u32).collect(),
        Lanes::None => Cow::default(),
    }
}
