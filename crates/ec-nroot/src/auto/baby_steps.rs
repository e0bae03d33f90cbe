//! The two halves of Shanks's baby steps and giant steps, on points.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::Index;
use ff_core::{Cancelled, Field, Observer, Progress};

use crate::{Curve, Point};

/// The largest table: 64 MiB.
pub(super) const MAX_BABY_STEPS: u64 = 1 << 22;

/// The additions that share an inversion.
const LANES: usize = 512;

/// The steps between reports of progress.
const REPORT_EVERY: u64 = 1 << 12;

/// The endless sequence start, start + step, start + 2 step, ..., computed in growing batches.
pub(super) struct Walk<'a, F: Field> {
    curve: &'a Curve<F>,
    batch: Vec<Point<F::Elem>>,
    /// The step times the length of the batch.
    stride: Point<F::Elem>,
    position: usize,
}

impl<'a, F: Field> Walk<'a, F> {
    pub(super) fn new(curve: &'a Curve<F>, start: Point<F::Elem>, step: Point<F::Elem>) -> Self {
        Self {
            curve,
            batch: vec![start],
            stride: step,
            position: 0,
        }
    }

    #[inline(never)]
    fn advance(&mut self) {
        let mut next = self.curve.translate(&self.batch, &self.stride);
        if next.len() < LANES {
            next.extend(self.curve.translate(&next, &self.stride));
            self.stride = self.curve.add(&self.stride, &self.stride);
        }
        (self.batch, self.position) = (next, 0);
    }
}

impl<F: Field> Iterator for Walk<'_, F> {
    type Item = Point<F::Elem>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.position == self.batch.len() {
            self.advance();
        }
        self.position += 1;
        Some(self.batch[self.position - 1].clone())
    }
}

/// Recognises jB for |j| up to some reach. It keeps only a hash of each x, which jB and -jB share.
pub(super) struct BabySteps<'a, F: Field> {
    curve: &'a Curve<F>,
    base: &'a Point<F::Elem>,
    /// That of jB is at j - 1. They spare most false matches a scalar multiplication.
    fingerprints: Vec<u64>,
    index: Index,
}

impl<'a, F: Field> BabySteps<'a, F> {
    pub(super) fn new(
        curve: &'a Curve<F>,
        base: &'a Point<F::Elem>,
        reach: u64,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let mut table = Self {
            curve,
            base,
            fingerprints: Vec::with_capacity(reach as usize),
            index: Index::new(reach as usize, 2),
        };
        for (j, point) in (1..=reach).zip(Walk::new(curve, base.clone(), base.clone())) {
            if j % REPORT_EVERY == 0 {
                observer.progress(Progress::new("baby steps", j, reach))?;
            }
            // Past infinity the multiples repeat.
            let Some((x, _)) = point.coordinates() else {
                break;
            };
            let fingerprint = curve.field().fingerprint(x);
            table.index.insert(fingerprint, table.fingerprints.len());
            table.fingerprints.push(fingerprint);
        }
        Ok(table)
    }

    /// The first i below `count` for which point i of `giants` is some jB, with that j.
    pub(super) fn first_among(
        &self,
        giants: &mut Walk<'_, F>,
        count: u64,
        observer: &mut dyn Observer,
    ) -> Result<Option<(u64, i64)>, Cancelled> {
        for (i, point) in (0..count).zip(giants) {
            if (i + 1) % REPORT_EVERY == 0 {
                observer.progress(Progress::new("giant steps", i, count))?;
            }
            if let Some(j) = self.find(&point) {
                return Ok(Some((i, j)));
            }
        }
        Ok(None)
    }

    #[inline]
    fn find(&self, point: &Point<F::Elem>) -> Option<i64> {
        let Some((x, _)) = point.coordinates() else {
            return Some(0);
        };
        let fingerprint = self.curve.field().fingerprint(x);
        let mut found = None;
        self.index.find(fingerprint, |position| {
            if self.fingerprints[position] == fingerprint {
                found = self.confirm(position as u32 + 1, point);
            }
            found.is_some()
        });
        found
    }

    #[cold]
    fn confirm(&self, j: u32, point: &Point<F::Elem>) -> Option<i64> {
        let is_multiple = |point: &_| self.curve.is_product(&j.into(), self.base, point);
        let sign = if is_multiple(point) {
            1
        } else {
            is_multiple(&self.curve.neg(point)).then_some(-1)?
        };
        Some(sign * i64::from(j))
    }
}
