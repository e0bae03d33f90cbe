//! Inversion modulo a word, by Euclid's algorithm.

/// `1 / a` modulo `modulus`, for `a` below it.
pub(super) fn invert(a: u64, modulus: u64) -> Option<u64> {
    // The cofactors of `a` alternate in sign, so only their sizes are kept; none passes `modulus`.
    let (mut previous, mut current) = ((modulus, 0), (a, 1));
    let mut negative = false;
    while current.0 > 1 {
        let quotient = previous.0 / current.0;
        (previous, current) = (
            current,
            (previous.0 % current.0, previous.1 + quotient * current.1),
        );
        negative = !negative;
    }
    (current.0 == 1).then(|| {
        if negative {
            modulus - current.1
        } else {
            current.1
        }
    })
}
