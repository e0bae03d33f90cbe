//! The arithmetic that a transform is written against.

use ff_core::internal::Montgomery;

use super::Block;

/// Arithmetic on vectors of residues, which it may leave partly reduced.
///
/// Each kernel states two ranges: *tight*, and *loose*, which holds the sum or difference of two
/// tight values. Between calls of [`Ntt`](super::Ntt) all values are tight.
pub(super) trait Kernel: Copy + Send + Sync + 'static {
    type Vector: Copy;
    /// A vector of multipliers, with whatever is precomputed for them.
    type Factor: Copy;

    const LANES: usize;
    /// The words in a table entry: 1 or 2.
    const WIDTH: usize;
    /// Whether the ranges leave room to skip the reductions that the butterflies mark as optional.
    const SLACK: bool = false;

    /// Runs `work` with the kernel's instruction set enabled.
    fn run(self, work: impl FnOnce());

    /// The R for which [`mul`](Self::mul) gives `a * b / R`.
    fn radix(self, scalar: &Montgomery) -> u64;
    /// The table entry for the multiplier `w < p`, in the first `WIDTH` words.
    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2];
    /// One entry in every lane.
    fn splat(self, entry: &[u64]) -> Self::Factor;
    /// `N` entries, each in `LANES / N` neighbouring lanes.
    fn spread<const N: usize, const REVERSED: bool>(self, entries: &[u64]) -> Self::Factor;

    fn read(self, block: &Block) -> Self::Vector;
    fn write(self, a: Self::Vector) -> Block;
    /// Cuts both vectors into `N` parts, and trades the odd parts of `a` for the even ones of `b`.
    fn transpose<const N: usize>(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// Integers to the kernel's form. Those below `p` become tight.
    #[inline(always)]
    fn import(self, a: Self::Vector) -> Self::Vector {
        a
    }
    /// Tight values to integers below `p`.
    fn export(self, a: Self::Vector) -> Self::Vector;

    /// Loose to tight.
    fn tighten(self, a: Self::Vector) -> Self::Vector;
    /// Tight operands, loose result.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Tight operands, loose result.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Loose operand, tight result.
    fn scale(self, a: Self::Vector, w: Self::Factor) -> Self::Vector;
    /// Tight operands, tight result.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn tighten_if(self, needed: bool, a: Self::Vector) -> Self::Vector {
        if needed || !Self::SLACK {
            self.tighten(a)
        } else {
            a
        }
    }

    /// `a + wb` and `a - wb`, loose to loose. `None` stands for `w = 1`.
    #[inline(always)]
    fn split(
        self,
        [a, b]: [Self::Vector; 2],
        w: Option<Self::Factor>,
        reduce: bool,
    ) -> [Self::Vector; 2] {
        let a = self.tighten_if(reduce, a);
        let b = match w {
            Some(w) => self.scale(b, w),
            None => self.tighten(b),
        };
        [self.add(a, b), self.sub(a, b)]
    }

    /// Twice the inverse of [`split`](Self::split), given `-1 / w` for `w`. Tight to tight.
    #[inline(always)]
    fn join(
        self,
        [a, b]: [Self::Vector; 2],
        w: Option<Self::Factor>,
        reduce: bool,
    ) -> [Self::Vector; 2] {
        let difference = match w {
            Some(w) => self.scale(self.sub(b, a), w),
            None => self.tighten(self.sub(a, b)),
        };
        [self.tighten_if(reduce, self.add(a, b)), difference]
    }
}
