//! Raising to one fixed exponent, in the way that suits the field and the number of uses.

use alloc::vec::Vec;

use ff_core::Ring;
use ff_core::internal::{UBig, ubig_words};

use super::chain::Chain;
use crate::group::pow_word;

/// The uses from which the search for a chain pays. Set by the `sqrt` rows at 256 bits.
const CHAIN_USES: usize = 32;

/// The map a -> a^exponent.
#[derive(Clone, Debug)]
pub(super) struct Power(Way);

#[derive(Clone, Debug)]
enum Way {
    Word(u64),
    /// The field's own `pow`, which needs no set-up, and in an extension uses the Frobenius map.
    Words(Vec<u64>),
    Chain(Chain),
}

impl Power {
    pub fn new<R: Ring>(ring: &R, exponent: &UBig, uses: usize) -> Self {
        let word = u64::try_from(exponent);
        let is_plain = matches!(word, Ok(word) if word == 0 || word.is_power_of_two());
        if uses >= CHAIN_USES && ring.degree() == 1 && !is_plain {
            return Self(Way::Chain(Chain::new(&ubig_words(exponent))));
        }
        Self(word.map_or_else(|_| Way::Words(ubig_words(exponent)), Way::Word))
    }

    pub fn apply<R: Ring>(&self, ring: &R, a: &R::Elem) -> R::Elem {
        match &self.0 {
            Way::Word(word) => pow_word(ring, a, *word),
            Way::Words(words) => ring.pow(a, words),
            Way::Chain(chain) => chain.apply(ring, a),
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
