//! Exponentiation, in the way that suits the field.

use alloc::vec::Vec;
use core::cell::Cell;

use ff_core::internal::power::{self, REGISTERS};
use ff_core::internal::{UBig, ubig_words, words};
use ff_core::{Cancelled, Observer, Progress, Ring};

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
    Power::new(ring, exponent).apply_with(ring, a, observer)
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
    /// The field's own `pow`, which in an extension uses the Frobenius map.
    Words(Vec<u64>),
    /// An addition chain on the field's products.
    Chain(Vec<u64>),
}

impl Power {
    pub fn new<R: Ring>(ring: &R, exponent: &UBig) -> Self {
        Self(match u64::try_from(exponent) {
            Ok(word) if word == 0 || word.is_power_of_two() => Way::Word(word),
            _ if ring.degree() > 1 && matches!(ring.characteristic(), [..SMALL_CHARACTERISTIC]) => {
                Way::Chain(ubig_words(exponent))
            }
            Ok(word) => Way::Word(word),
            Err(_) => Way::Words(ubig_words(exponent)),
        })
    }

    pub fn apply<R: Ring>(&self, ring: &R, a: &R::Elem) -> R::Elem {
        match &self.0 {
            Way::Word(word) => pow_word(ring, a, *word),
            Way::Words(words) => ring.pow(a, words),
            Way::Chain(words) => power::by_chain(ring, a, words),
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
            _ if ring.order().len() <= MAX_QUICK_WORDS => Ok(self.apply(ring, a)),
            Way::Chain(words) => reported_power(ring, a, words, observer),
            Way::Words(words) if ring.degree() == 1 => reported_power(ring, a, words, observer),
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
            Way::Chain(words) => {
                let powers = power::walk::<_, REGISTERS>(
                    values,
                    words,
                    |a, n| ring.square_slice(a, n),
                    |a, b| ring.mul_slice(a, b),
                );
                return powers.unwrap_or_default();
            }
        }
        values
    }
}

/// `a` to the power `exponent`, reporting each squaring.
fn reported_power<R: Ring>(
    ring: &R,
    a: &R::Elem,
    exponent: &[u64],
    observer: &mut dyn Observer,
) -> Result<R::Elem, Cancelled> {
    // Once it is cancelled, the rest of the chain does no arithmetic.
    let (status, mut done, total) = (Cell::new(Ok(())), 0, words::bit_len(exponent) as u64);
    let square_n = |a: &mut R::Elem, n| {
        for _ in (0..n).take_while(|_| status.get().is_ok()) {
            *a = ring.square(a);
            done = total.min(done + 1);
            status.set(observer.progress(Progress::new("exponentiation", done, total)));
        }
    };
    let power = power::walk::<_, REGISTERS>(a.clone(), exponent, square_n, |a, b| {
        if status.get().is_ok() {
            *a = ring.mul(a, b);
        }
    });
    status.get().map(|()| power.unwrap_or_else(|| ring.one()))
}
