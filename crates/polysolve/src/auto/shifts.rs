//! The elements by which splitting shifts or scales the roots.

use ff_core::Field;
use ff_core::internal::scan;

/// After this many shifts from the well-mixed sequence, every element is tried in turn. That
/// makes splitting end on any input, since a shift by minus a root splits that root off.
pub(super) const SCATTERED_SHIFTS: u64 = 256;

/// The shift for the attempt with this number.
pub(crate) fn shift<F: Field>(field: &F, attempt: u64) -> F::Elem {
    match attempt.checked_sub(SCATTERED_SHIFTS) {
        None => scan::scattered(field, attempt),
        Some(i) => scan::nth(field, i),
    }
}

/// The basis `scale` z^j of a field.
pub(super) fn basis<F: Field>(field: &F, scale: F::Elem) -> impl Iterator<Item = F::Elem> {
    let z = field
        .from_words(field.characteristic())
        .unwrap_or_else(|| field.zero());
    core::iter::successors(Some(scale), move |b| Some(field.mul(b, &z))).take(field.degree())
}
