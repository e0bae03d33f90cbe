//! Products where p is so small that coordinates fit in lanes of 16 bits, which the compiler turns
//! into vectors.

use ff_core::internal::Lanes;

/// Below these the lanes are mostly empty. Above them the quadratic cost gives way to transforms.
const DEGREES: core::ops::RangeInclusive<usize> = 12..=MAX_DEGREE;
const MAX_DEGREE: usize = 256;
/// The coefficients of a product that are summed at once, in registers.
const BLOCK: usize = 32;

/// A sum of products of stored words, as polynomials over the integers.
pub(super) type Sum = [u64; 2 * MAX_DEGREE];

/// Whether each coefficient of one product fits in a lane.
pub(super) fn serves(p: &[u64], k: usize) -> bool {
    matches!(*p, [p @ ..256] if DEGREES.contains(&k) && (p - 1).pow(2) * (k as u64) < 1 << 16)
}

/// `sum += a * b`, where both have the same length.
pub(super) fn add_product(sum: &mut Sum, a: Lanes, b: Lanes) {
    crate::ntt::vectorised(
        #[inline(always)]
        || add_by_blocks(sum, a, b),
    );
}

#[inline(always)]
fn add_by_blocks(sum: &mut Sum, a: Lanes, b: Lanes) {
    let (mut left, mut right) = ([0; MAX_DEGREE], [0; MAX_DEGREE + 2 * BLOCK]);
    let k = narrow(a, &mut left).min(narrow(b, &mut right[BLOCK..]));
    for (start, sum) in (0..2 * k - 1).step_by(BLOCK).zip(sum.chunks_mut(BLOCK)) {
        let (first, mut block) = ((start + 1).saturating_sub(k), [0_u16; BLOCK]);
        let windows = right[1..start + 2 * BLOCK - first].array_windows::<BLOCK>();
        for (&c, window) in left[first..k].iter().zip(windows.rev()) {
            for (lane, &b) in block.iter_mut().zip(window) {
                *lane = lane.wrapping_add(c.wrapping_mul(b));
            }
        }
        for (sum, lane) in sum.iter_mut().zip(block) {
            *sum += u64::from(lane);
        }
    }
}

/// Copies `words` to `lanes`, and returns how many there are.
#[inline(always)]
fn narrow(words: Lanes, lanes: &mut [u16]) -> usize {
    match words {
        Lanes::U32(words) => {
            (lanes.iter_mut().zip(words)).for_each(|(lane, &word)| *lane = word as u16);
            words.len()
        }
        Lanes::U64(words) => {
            (lanes.iter_mut().zip(words)).for_each(|(lane, &word)| *lane = word as u16);
            words.len()
        }
        Lanes::None => 0,
    }
}
