//! Sorting elements by their numbers.

use alloc::vec;

use crate::Ring;

/// Sorts `values`, finding the number of each only once.
pub fn sort<R: Ring>(ring: &R, values: &mut [R::Elem]) {
    match (values.len(), ring.order().len()) {
        (0..=2, _) => values.sort_by(|a, b| ring.compare(a, b)),
        (_, 1) => values.sort_by_cached_key(|a| {
            let mut number = [0];
            ring.to_words(a, &mut number);
            number[0]
        }),
        (_, length) => values.sort_by_cached_key(|a| {
            let mut number = vec![0; length];
            ring.to_words(a, &mut number);
            number.reverse();
            number
        }),
    }
}
