//! Products in any ring that lifts to the integers, modulo enough primes to hold them.
//!
//! An element of an extension field lifts to several integers. They are laid side by side, with
//! room for their product, which is Kronecker's substitution.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;
use ff_core::internal::{Lanes, words};

use super::direct::stored_one;
use super::residues::{MAX_LOG_LEN, MAX_PRIMES, Residues, primes_for};
use crate::ntt::{Block, MIN_SIZE, Ntt};

/// The integers converted at once, so that they stay in the first cache.
const TILE: usize = 256;

pub(super) struct MultiPrime {
    residues: Residues,
    /// Whether the ring is an odd word-sized field, whose stored words are used as they are.
    is_word: bool,
}

/// The integers in a transform for each coefficient.
pub(super) fn stride<R: Ring>(ring: &R) -> usize {
    (2 * ring.degree() - 1).next_power_of_two()
}

/// Whether the ring has transforms.
pub(crate) fn serves<R: Ring>(ring: &R) -> bool {
    extra_primes(ring, MIN_SIZE).is_some()
}

/// The primes that a transform of `size`, a power of two, needs.
fn prime_count<R: Ring>(ring: &R, size: usize) -> usize {
    // A coefficient is a signed sum of four products, each of `size * degree` terms.
    let terms = (size.ilog2() + ring.degree().next_power_of_two().ilog2()) as usize + 2;
    primes_for(2 * words::bit_len(ring.characteristic()) + terms + 1)
}

/// How many more primes `size` needs than the shortest transform, 0 or 1, if there are enough.
pub(super) fn extra_primes<R: Ring>(ring: &R, size: usize) -> Option<usize> {
    let count = prime_count(ring, size);
    let fits = count <= MAX_PRIMES && size.ilog2() + stride(ring).ilog2() <= MAX_LOG_LEN;
    (fits && ring.can_lift()).then(|| count - prime_count(ring, MIN_SIZE))
}

impl MultiPrime {
    pub fn new<R: Ring>(ring: &R, extra: usize) -> Self {
        let radix = stored_one(ring).filter(|_| ring.characteristic() != [2]);
        let residues = Residues::new(
            ring.characteristic(),
            prime_count(ring, MIN_SIZE) + extra,
            radix,
        );
        Self {
            residues,
            is_word: radix.is_some(),
        }
    }

    pub fn primes(&self) -> &[Box<dyn Ntt>] {
        self.residues.primes()
    }

    /// Writes the residues of `a` to `planes`, and returns how many blocks of each they fill.
    pub fn load<R: Ring>(&self, ring: &R, a: &[R::Elem], planes: &mut [Block]) -> usize {
        let (stride, limbs) = (stride(ring), ring.characteristic().len());
        let tile = TILE.div_ceil(stride);
        let (mut lifted, mut scratch) = (
            vec![0; (tile.min(a.len()) * stride).next_multiple_of(8) * limbs],
            Vec::new(),
        );
        for (i, part) in a.chunks(tile).enumerate() {
            let integers = part.len() * stride;
            let lifted = &mut lifted[..integers.next_multiple_of(8) * limbs];
            lifted[integers * limbs..].fill(0);
            match ring.lanes(part) {
                Lanes::U64(words) if self.is_word => lifted[..integers].copy_from_slice(words),
                Lanes::U32(words) if self.is_word => lifted
                    .iter_mut()
                    .zip(words)
                    .for_each(|(to, &w)| *to = w.into()),
                _ => {
                    for (c, integers) in part.iter().zip(lifted.chunks_exact_mut(stride * limbs)) {
                        ring.lift(c, &mut integers[..ring.degree() * limbs]);
                    }
                }
            }
            self.residues
                .split(lifted, planes, i * tile * stride / 4, &mut scratch);
        }
        (a.len() * stride).div_ceil(4)
    }

    /// The coefficients in `range`, from `planes` that hold them times `len`.
    pub fn store<R: Ring>(
        &self,
        ring: &R,
        planes: &mut [Block],
        range: Range<usize>,
        len: usize,
    ) -> Vec<R::Elem> {
        let stride = stride(ring);
        let integers = range.start * stride / 8 * 8..(range.end * stride).next_multiple_of(8);
        self.residues.export(planes, integers.clone(), len);
        if self.is_word {
            let mut elements = vec![ring.zero(); range.len()];
            self.residues
                .join_words(planes, range.start, ring.lanes_mut(&mut elements));
            return elements;
        }
        let (words, tile) = (ring.characteristic().len() + 1, TILE.max(stride));
        let mut sums = vec![0; tile.min(integers.len()) * words];
        let mut elements = Vec::with_capacity(range.len());
        for start in integers.clone().step_by(tile) {
            let sums = &mut sums[..tile.min(integers.end - start) * words];
            self.residues.join(planes, start, sums);
            let sums = (start / stride..).zip(sums.chunks_exact(stride * words));
            for (_, sum) in sums.filter(|(i, _)| range.contains(i)) {
                elements.push(ring.reduce_lifted(&sum[..(2 * ring.degree() - 1) * words]));
            }
        }
        elements
    }
}
