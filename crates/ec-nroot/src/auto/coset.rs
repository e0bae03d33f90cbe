//! All solutions, from one solution and a basis of the torsion.

use alloc::vec::Vec;

use ff_core::internal::memory;
use ff_core::{Field, Integer, Observer, Progress};

use crate::{Curve, Error, Point, point};

/// The additions that share an inversion, and come between reports of progress.
const BATCH: usize = 1024;

/// One factor of a direct sum.
pub(super) struct Cyclic<E> {
    pub(super) generator: Point<E>,
    pub(super) order: Integer,
}

pub(super) fn size<E>(basis: &[Cyclic<E>]) -> Integer {
    basis.iter().map(|factor| &factor.order).product()
}

/// The affine points in `start` plus the span of `basis`, sorted. The span is within the limit.
pub(super) fn list<F: Field>(
    curve: &Curve<F>,
    start: Point<F::Elem>,
    basis: &[Cyclic<F::Elem>],
    observer: &mut dyn Observer,
) -> Result<Vec<Point<F::Elem>>, Error> {
    // Sorting holds each point's numbers and place beside it.
    let (field, count) = (
        curve.field(),
        size(basis).to_usize().ok_or(Error::CheckFailed)?,
    );
    let coordinate = memory::element_bytes(field) + size_of_val(field.order()) as u64;
    memory::check_list(count as u64, 2 * coordinate + 24)?;
    let mut points = Vec::with_capacity(count);
    points.push(start);
    for Cyclic { generator, order } in basis {
        let total = points.len() * order.to_usize().ok_or(Error::CheckFailed)?;
        let mut stride = generator.clone();
        // Each round doubles the number of multiples of the generator that are covered.
        while points.len() < total {
            let count = points.len().min(total - points.len());
            for first in (0..count).step_by(BATCH) {
                observer.progress(Progress::new("listing the points", points.len() as u64, 0))?;
                points.extend(curve.translate(&points[first..count.min(first + BATCH)], &stride));
            }
            if points.len() < total {
                stride = curve.add(&stride, &stride);
            }
        }
    }
    points.retain(|p| !p.is_infinity());
    point::sort(curve.field(), &mut points);
    Ok(points)
}
