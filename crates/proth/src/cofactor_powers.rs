//! From x, every x^(Q/q) for the primes q of a squarefree Q; and how large a part a proof needs.

use ff_core::Integer;

/// The product of `numbers`, by halves.
pub(crate) fn product(numbers: &[Integer]) -> Integer {
    match numbers {
        [] => Integer::ONE,
        [number] => number.clone(),
        _ => {
            let (left, right) = numbers.split_at(numbers.len() / 2);
            product(left) * product(right)
        }
    }
}

/// Calls `visit(q, x^(Q/q))` for each q of `primes`, whose product is Q. Halving the list costs
/// log2(primes) powers of Q's length in all, where a primorial would otherwise need thousands.
pub(crate) fn for_each<E>(
    x: &Integer,
    primes: &[Integer],
    power: &mut dyn FnMut(&Integer, &Integer) -> Result<Integer, E>,
    visit: &mut dyn FnMut(&Integer, &Integer) -> Result<(), E>,
) -> Result<(), E> {
    match primes {
        [] => {}
        [prime] => visit(prime, x)?,
        _ => {
            let (left, right) = primes.split_at(primes.len() / 2);
            for_each(&power(x, &product(right))?, left, power, visit)?;
            for_each(&power(x, &product(left))?, right, power, visit)?;
        }
    }
    Ok(())
}

/// Whether `part` is greater than `whole / part`.
pub(crate) fn exceeds_cofactor(part: &Integer, whole: &Integer) -> bool {
    let square_bits = 2 * part.bits();
    square_bits > whole.bits() + 1 || (square_bits >= whole.bits() && part.power(2) > *whole)
}
