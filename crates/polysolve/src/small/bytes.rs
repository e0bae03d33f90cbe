//! Fields of at most 256 elements, where all values at once cost a few vector sums for each term.

use ff_poly::internal::WordTables;

use super::Problem;

const MAX_ORDER: usize = 256;

/// Whether F_{2^k} is small enough, and the degree past the formulas and within the table.
pub(super) fn serves(k: usize, degree: usize) -> bool {
    k <= 8 && (5..1 << k).contains(&degree)
}

/// Solves `problem` and says so, unless a root repeats.
#[inline(never)]
pub(super) fn solve(tables: &WordTables, problem: &mut Problem) -> bool {
    let (k, degree) = (tables.degree(), problem.degree);
    let mut numbers = [0; MAX_ORDER];
    for (i, number) in numbers[..=degree].iter_mut().enumerate() {
        *number = (problem.coefficient)(i) as u8;
    }
    let values = evaluate(tables, &numbers[..=degree]);
    let (mut roots, mut count) = ([[0; 2]; MAX_ORDER], 0);
    for (block, values) in values[..1 << k].chunks(8).enumerate() {
        // The top bit of each byte that is zero.
        const LOW: u64 = u64::from_ne_bytes([0x7f; 8]);
        let word = values.first_chunk().map_or_else(
            || {
                values
                    .iter()
                    .rev()
                    .fold(u64::MAX, |word, &byte| word << 8 | u64::from(byte))
            },
            |&bytes| u64::from_le_bytes(bytes),
        );
        let mut zeros = !(((word & LOW) + LOW) | word | LOW);
        while zeros != 0 {
            roots[count] = [8 * block as u64 + u64::from(zeros.trailing_zeros() / 8), 1];
            (count, zeros) = (count + 1, zeros & (zeros - 1));
        }
    }
    let roots = &roots[..count];
    if (1..degree).contains(&count) {
        // The odd terms are x times the derivative.
        numbers.iter_mut().step_by(2).for_each(|number| *number = 0);
        let slopes = evaluate(tables, &numbers[..=degree]);
        if roots.iter().any(|&[root, _]| slopes[root as usize] == 0) {
            return false;
        }
    }
    (problem.answer)(roots);
    true
}

/// The value at each element, by Horner's rule in z: for each bit, the sum of the powers of x whose
/// coefficient has that bit.
fn evaluate(tables: &WordTables, numbers: &[u8]) -> [u8; MAX_ORDER] {
    let (k, modulus, mut values) = (tables.degree(), tables.modulus() as u8, [0_u8; MAX_ORDER]);
    let top = 1 << (k - 1);
    for bit in (0..k).rev() {
        for value in &mut values {
            *value = *value << 1 ^ if *value & top == 0 { 0 } else { modulus };
        }
        for (block, numbers) in numbers.chunks(64).enumerate() {
            let has_bit = |set, number: &u8| set << 1 | u64::from(number >> bit & 1);
            let mut terms: u64 = numbers.iter().rev().fold(0, has_bit);
            while terms != 0 {
                let powers = tables.byte_powers(64 * block + terms.trailing_zeros() as usize);
                values
                    .iter_mut()
                    .zip(powers)
                    .for_each(|(value, power)| *value ^= power);
                terms &= terms - 1;
            }
        }
    }
    values
}
