//! Euclid's algorithm. Where the degree falls by one, as it nearly always does in a large field,
//! a step scales the dividend and inverts nothing.

use alloc::vec::Vec;

use ff_core::Ring;
use ff_core::internal::{Lanes, LanesMut, Montgomery};

use super::{Pair, Run};
use crate::Error;
use crate::multiply::mul_slices;
use crate::poly::{sub_from, trim};

/// Steps between two reports to the observer.
const REPORT_STEPS: usize = 32;

impl<R: Ring> Run<'_, R> {
    /// One step by true division. `pair[1]` is not zero.
    pub(super) fn divide(
        &mut self,
        pair: &mut Pair<R::Elem>,
        columns: &mut [Pair<R::Elem>],
    ) -> Result<(), Error> {
        self.count(pair, false);
        let (ring, [a, b]) = (self.polys.base(), pair);
        let quotient = self.polys.divide(a, b)?;
        core::mem::swap(a, b);
        for [u, v] in columns {
            sub_from(ring, u, &mul_slices(self.polys, &quotient, v));
            trim(ring, u);
            core::mem::swap(u, v);
        }
        Ok(())
    }

    /// Takes steps on `pair`, of which the first is no shorter, and does the same to `columns`.
    ///
    /// With no `fall` it ends with the monic GCD. With one, it ends before the degree of `pair[0]`
    /// would fall by more than that, and only `columns` are of use.
    pub(super) fn euclid(
        &mut self,
        pair: &mut Pair<R::Elem>,
        columns: &mut [Pair<R::Elem>],
        mut fall: Option<usize>,
    ) -> Result<(), Error> {
        let ring = self.polys.base();
        let mut leads = Vec::new();
        let is_odd_word = matches!(ring.lanes(&[]), Lanes::U64(_)) && ring.order() != [2];
        let word = (is_odd_word && self.steps.is_none()).then(|| Montgomery::new(ring.order()[0]));
        while let Some(lead) = pair[1].last() {
            let gap = pair[0].len() - pair[1].len();
            if fall.is_some_and(|fall| gap > fall) {
                break;
            }
            if self.done % REPORT_STEPS == REPORT_STEPS - 1 {
                self.report()?;
            }
            if gap == 1 && pair[1].len() > 1 {
                leads.push(lead.clone());
                self.count(pair, true);
                scaled_step(ring, word.as_ref(), pair, columns);
            } else if pair[1].len() == 1 && columns.is_empty() {
                self.count(pair, false);
                *pair = [core::mem::take(&mut pair[1]), Vec::new()];
            } else {
                self.divide(pair, columns)
                    .map_err(|error| first_failure(ring, &leads).unwrap_or(error))?;
            }
            if let Some(fall) = &mut fall {
                *fall -= gap;
                let ignored = pair[0].len().saturating_sub(2 * *fall + 1);
                pair.iter_mut()
                    .for_each(|a| drop(a.drain(..ignored.min(a.len()))));
            }
        }

        // One inversion shows that every scale was a unit, and makes the GCD monic.
        let scale = leads
            .iter()
            .fold(ring.one(), |product, lead| ring.mul(&product, lead));
        let lead = pair[0].last().filter(|_| fall.is_none());
        let all = lead.map_or(scale.clone(), |lead| ring.mul(&scale, lead));
        let inverse = ring.try_inv(&all).map_err(|error| {
            leads.extend(lead.cloned());
            first_failure(ring, &leads).unwrap_or(error.into())
        })?;
        if lead.is_some() {
            let lead_inverse = ring.mul(&inverse, &scale);
            for [first, _] in columns.iter_mut().chain([pair]) {
                ring.scale_slice(first, &lead_inverse);
            }
        }
        Ok(())
    }
}

/// The error that steps by true division would have met first.
fn first_failure<R: Ring>(ring: &R, leads: &[R::Elem]) -> Option<Error> {
    leads
        .iter()
        .find_map(|lead| ring.try_inv(lead).err())
        .map(Error::from)
}

/// One step where `b` has degree n >= 1 and `a` has degree n + 1.
fn scaled_step<R: Ring>(
    ring: &R,
    word: Option<&Montgomery>,
    [a, b]: &mut Pair<R::Elem>,
    columns: &mut [Pair<R::Elem>],
) {
    let n = b.len() - 1;
    let weights = [
        ring.square(&b[n]),
        ring.sub(&ring.mul(&a[n + 1], &b[n - 1]), &ring.mul(&a[n], &b[n])),
        ring.neg(&ring.mul(&a[n + 1], &b[n])),
    ];
    a.truncate(n);
    combine(ring, word, a, b, &weights);
    for [u, v] in columns {
        u.resize(u.len().max(v.len() + 1), ring.zero());
        combine(ring, word, u, v, &weights);
    }
}

/// Replaces `(a, b)` by `(b, w0 a + (w1 + w2 x) b)`, computing only as many terms as `a` has.
fn combine<R: Ring>(
    ring: &R,
    word: Option<&Montgomery>,
    a: &mut Vec<R::Elem>,
    b: &mut Vec<R::Elem>,
    weights: &[R::Elem; 3],
) {
    if let (Some(word), LanesMut::U64(a), Lanes::U64(b), Lanes::U64(&[w0, w1, w2])) =
        (word, ring.lanes_mut(a), ring.lanes(b), ring.lanes(weights))
    {
        combine_words(*word, a, b, [w0, w1, w2]);
    } else if matches!(ring.lanes(a), Lanes::U32(_)) || ring.characteristic() == [2] {
        ring.scale_slice(a, &weights[0]);
        ring.add_scaled_slice(a, b, &weights[1]);
        ring.add_scaled_slice(&mut a[1..], b, &weights[2]);
    } else {
        // Without vectors, one reduction for three products is the larger gain.
        let mut terms = [ring.zero(), ring.zero(), ring.zero()];
        for (i, a) in a.iter_mut().enumerate() {
            terms.swap(1, 2);
            core::mem::swap(&mut terms[0], a);
            terms[1] = b.get(i).cloned().unwrap_or_else(|| ring.zero());
            *a = ring.dot(&terms, weights);
        }
    }
    trim(ring, a);
    core::mem::swap(a, b);
}

/// The same on stored words. Whatever the field's radix, this only changes the scale of the step.
fn combine_words(word: Montgomery, a: &mut [u64], b: &[u64], [w0, w1, w2]: [u64; 3]) {
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut previous = 0;
    for (i, a) in a.iter_mut().enumerate() {
        let b = b.get(i).copied().unwrap_or(0);
        let terms = [product(*a, w0), product(b, w1), product(previous, w2)];
        *a = word.reduce(if word.p < 1 << 62 {
            terms[0] + terms[1] + terms[2]
        } else {
            word.add_wide(word.add_wide(terms[0], terms[1]), terms[2])
        });
        previous = b;
    }
}
