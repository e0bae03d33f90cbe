//! Exponentiation.

mod chain;
mod windows;

pub use chain::{Link, REGISTERS, links};
pub use windows::Windows;

use crate::Ring;
use crate::internal::words;

/// `a` to the power `exponent`, by the ring's own products.
pub fn by_chain<R: Ring>(ring: &R, a: &R::Elem, exponent: &[u64]) -> R::Elem {
    let power = walk::<_, REGISTERS>(
        a.clone(),
        exponent,
        |a, n| *a = ring.square_n(a, n),
        |a, b| *a = ring.mul(a, b),
    );
    power.unwrap_or_else(|| ring.one())
}

/// `base` to a nonzero power, holding at most `HELD` values, from 4 to [`REGISTERS`]. The order of
/// operations depends on the exponent alone.
pub fn walk<E: Clone, const HELD: usize>(
    base: E,
    exponent: &[u64],
    mut square_n: impl FnMut(&mut E, usize),
    mut mul: impl FnMut(&mut E, &E),
) -> Option<E> {
    let mut registers = [const { None }; HELD];
    registers[0] = Some(base);
    let result = links(exponent, HELD, &mut |link| {
        let mut apply = |value: &mut E, factor: Option<&E>| {
            if link.squarings > 0 {
                square_n(value, link.squarings);
            }
            factor.inspect(|factor| mul(value, factor));
        };
        if let Some(factor) = link.factor
            && link.source == link.target
            && let Ok([Some(value), factor]) = registers.get_disjoint_mut([link.target, factor])
        {
            apply(value, factor.as_ref());
        } else if let Some(mut value) = registers[link.source].clone() {
            let factor = link.factor.and_then(|factor| registers[factor].as_ref());
            apply(&mut value, factor);
            registers[link.target] = Some(value);
        }
    });
    registers[result?].take()
}

/// The same on the slice operations, a block at a time, so that the table stays in L1.
pub(crate) fn by_blocks<R: Ring<Elem: Copy>>(ring: &R, values: &mut [R::Elem], exponent: &[u64]) {
    const BLOCK: usize = 128;
    for block in values.chunks_mut(BLOCK) {
        let (mut base, length) = ([ring.zero(); BLOCK], block.len());
        base[..length].copy_from_slice(block);
        let powers = walk::<_, 10>(
            base,
            exponent,
            |a, n| ring.square_slice(&mut a[..length], n),
            |a, b| ring.mul_slice(&mut a[..length], b),
        );
        match &powers {
            Some(powers) => block.copy_from_slice(&powers[..length]),
            None => block.fill(ring.one()),
        }
    }
}

/// Right to left, for fields so small that latency is all: the products overlap the squarings.
#[inline]
pub(crate) fn right_to_left<R: Ring<Elem: Copy>>(
    ring: &R,
    a: &R::Elem,
    exponent: &[u64],
) -> R::Elem {
    let (mut power, mut square) = (ring.one(), *a);
    for i in 0..words::bit_len(exponent) {
        let factor = core::hint::select_unpredictable(words::bit(exponent, i), square, ring.one());
        square = ring.square(&square);
        power = ring.mul(&power, &factor);
    }
    power
}
