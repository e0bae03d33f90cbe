//! One polynomial with integer coefficients, modulo many primes of one word.

use alloc::vec::Vec;

use ff_core::internal::words;
use ff_core::{Integer, PrimeField64, Ring};

use crate::error::Error;

/// The roots of one polynomial modulo each of many primes, as [`roots`](crate::roots) gives them,
/// but as numbers. The coefficients are any integers, from the constant term up.
///
/// Make the fields by [`PrimeField64::new`], which tests each prime, or by
/// [`PrimeField64::assume_prime`] where a sieve has done so. Each is taken only when its roots are
/// asked for.
///
/// ```
/// use polysolve::ff_core::PrimeField64;
///
/// // x^3 - 2
/// let fields = [5, 7, 31].into_iter().flat_map(PrimeField64::assume_prime);
/// let roots: Result<Vec<_>, _> = polysolve::roots_modulo_primes(fields, [-2, 0, 0, 1]).collect();
/// assert_eq!(roots?, [vec![(3, 1)], vec![], vec![(4, 1), (7, 1), (20, 1)]]);
/// # Ok::<(), polysolve::Error>(())
/// ```
///
/// # Errors
/// An item is [`Error::ZeroPolynomial`] where the prime divides every coefficient, or
/// [`Error::DegreeTooLarge`].
pub fn roots_modulo_primes(
    fields: impl IntoIterator<Item = PrimeField64>,
    coeffs: impl IntoIterator<Item: Into<Integer>>,
) -> impl Iterator<Item = Result<Vec<(u64, usize)>, Error>> {
    let signed_words = |c: Integer| (c.is_negative(), c.to_words());
    let coeffs: Vec<_> = coeffs
        .into_iter()
        .map(Into::into)
        .map(signed_words)
        .collect();
    let mut residues = Vec::with_capacity(coeffs.len());
    fields.into_iter().map(move |field| {
        residues.clear();
        residues.extend(coeffs.iter().map(|(is_negative, size)| {
            let size = field.from_u64(match size[..] {
                [word] => word,
                _ => words::rem_word(size, field.order()[0]),
            });
            if *is_negative { field.neg(&size) } else { size }
        }));
        let roots = crate::roots(&field, &residues[..])?.into_iter();
        Ok(roots.map(|(x, m)| (field.to_u64(&x), m)).collect())
    })
}
