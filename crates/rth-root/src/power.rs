//! Exponentiation, in the way that suits the field and the number of uses.

use alloc::vec::Vec;

use ff_core::internal::{UBig, ubig_words};
use ff_core::{Cancelled, Observer, Ring};

use crate::chain::Chain;

/// The uses from which the search for a chain pays. Set by the `sqrt` rows at 256 bits.
const CHAIN_USES: usize = 32;

/// Above this many words in q, one exponentiation is long enough to report progress.
pub(crate) const MAX_QUICK_WORDS: usize = 64;

/// Below this characteristic the Frobenius map saves too few squarings to matter.
const SMALL_CHARACTERISTIC: u64 = 16;

/// `a` to the power `exponent`.
pub(crate) fn pow<R: Ring>(ring: &R, a: &R::Elem, exponent: &UBig) -> R::Elem {
    match u64::try_from(exponent) {
        Ok(word) => pow_word(ring, a, word),
        Err(_) => ring.pow(a, &ubig_words(exponent)),
    }
}

/// [`pow`], with progress in a field so large that it matters.
pub(crate) fn pow_with<R: Ring>(
    ring: &R,
    a: &R::Elem,
    exponent: &UBig,
    observer: &mut dyn Observer,
) -> Result<R::Elem, Cancelled> {
    Power::new(ring, exponent, 1).apply_with(ring, a, observer)
}

/// `a` to the power `exponent`, with no window table for the small primes that are most of its use.
#[inline]
pub(crate) fn pow_word<R: Ring>(ring: &R, a: &R::Elem, exponent: u64) -> R::Elem {
    match exponent {
        1 => a.clone(),
        3 => ring.mul(&ring.square(a), a),
        _ if exponent.is_power_of_two() => ring.square_n(a, exponent.ilog2() as usize),
        _ => ring.pow(a, &[exponent]),
    }
}

/// The map a -> a^exponent.
#[derive(Clone, Debug)]
pub(crate) struct Power(Way);

#[derive(Clone, Debug)]
enum Way {
    Word(u64),
    /// The field's own `pow`, which needs no set-up, and in an extension uses the Frobenius map.
    Words(Vec<u64>),
    Chain(Chain),
}

impl Power {
    /// The map for about `uses` values.
    pub fn new<R: Ring>(ring: &R, exponent: &UBig, uses: usize) -> Self {
        let is_repaid = uses >= CHAIN_USES || ring.order().len() > MAX_QUICK_WORDS;
        let is_plain =
            ring.degree() == 1 || matches!(ring.characteristic(), [..SMALL_CHARACTERISTIC]);
        Self(match u64::try_from(exponent) {
            Ok(word) if word == 0 || word.is_power_of_two() => Way::Word(word),
            _ if is_repaid && is_plain => Way::Chain(Chain::new(&ubig_words(exponent))),
            Ok(word) => Way::Word(word),
            Err(_) => Way::Words(ubig_words(exponent)),
        })
    }

    pub fn apply<R: Ring>(&self, ring: &R, a: &R::Elem) -> R::Elem {
        match &self.0 {
            Way::Word(word) => pow_word(ring, a, *word),
            Way::Words(words) => ring.pow(a, words),
            Way::Chain(chain) => chain.apply(ring, a),
        }
    }

    /// [`apply`](Self::apply), with progress in a field so large that it matters.
    #[inline]
    pub fn apply_with<R: Ring>(
        &self,
        ring: &R,
        a: &R::Elem,
        observer: &mut dyn Observer,
    ) -> Result<R::Elem, Cancelled> {
        match &self.0 {
            Way::Chain(chain) if ring.order().len() > MAX_QUICK_WORDS => {
                chain.apply_with(ring, a, observer)
            }
            _ => Ok(self.apply(ring, a)),
        }
    }

    pub fn apply_each<R: Ring>(&self, ring: &R, mut values: Vec<R::Elem>) -> Vec<R::Elem> {
        match &self.0 {
            Way::Word(1) => {}
            Way::Word(word) if word.is_power_of_two() => {
                ring.square_slice(&mut values, word.ilog2() as usize);
            }
            Way::Word(word) => ring.pow_slice(&mut values, &[*word]),
            Way::Words(words) => ring.pow_slice(&mut values, words),
            Way::Chain(chain) => return chain.apply_each(ring, values),
        }
        values
    }
}
