//! Products of two blocks of words. At these lengths [`Long`] spends a quarter of its time on
//! choosing blocks and on loops, which a length that the compiler knows removes.

use super::kernel::{Kernel, Multiplier};
use super::{Long, block};

/// The multiplier of A + B words.
#[derive(Clone, Copy)]
pub(super) struct Halves<K, const A: usize, const B: usize>(pub K);

impl<K: Kernel, const A: usize, const B: usize> Multiplier for Halves<K, A, B> {
    #[inline(always)]
    fn product(self, wide: &mut [u64], a: &[u64], b: &[u64]) {
        let b = &b[..A + B];
        wide[..A + B].fill(0);
        block::product::<A>(self.0, wide, a, b);
        block::product::<B>(self.0, &mut wide[A..], &a[A..], b);
    }

    #[inline(always)]
    fn square(self, wide: &mut [u64], a: &[u64]) {
        let (low, high) = a[..A + B].split_at(A);
        wide[..A + B].fill(0);
        block::square::<A>(self.0, wide, &a[..A + B]);
        block::square::<B>(self.0, &mut wide[2 * A..], high);
        let carry = self.0.double_and_add_squares::<A>(wide, low, 0);
        self.0
            .double_and_add_squares::<B>(&mut wide[2 * A..], high, carry);
    }

    #[inline(always)]
    fn divide<const KNOWN: u8>(self, low: &mut [u64], p: &[u64], factor: u64) {
        block::divide::<A>(self.0, low, &p[..A + B], factor);
        block::divide::<B>(self.0, low, &p[..A + B], factor);
    }

    #[inline(always)]
    fn fold(self, low: &mut [u64], high: &mut [u64], c: u64) {
        Long::best().fold(low, high, c);
    }

    #[inline(always)]
    fn with_room(self, spare: &mut [u64], body: impl FnOnce(&mut [u64], &mut [u64])) {
        let (value, wide) = spare[..3 * (A + B)].split_at_mut(A + B);
        body(value, wide);
    }

    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        self.0.copy_if(target, source, mask);
    }
}
