//! The table of twiddles, in bit-reversed order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::Montgomery;
use once_cell::race::OnceBox;

use super::kernel::Kernel;

/// The most blocks that are transformed level by level: 8 KiB, which leaves room in the first
/// cache for their twiddles.
pub(super) const LEAF_BLOCKS: usize = 256;

/// The twiddles `t[k]` as a kernel's entries.
///
/// The inverse transform needs `-1 / t[k]`. Between two powers of two that is the same table read
/// backwards, so only the runs that start at 0, and cross those bounds, need a copy.
pub(super) struct Twiddles {
    width: usize,
    entries: Vec<u64>,
    /// `-1 / t[k]` for as many `k` as one leaf needs, the last first.
    head: Vec<u64>,
}

impl Twiddles {
    /// The table for a transform of `len` values, built on a `root` of that order.
    pub fn new<K: Kernel>(kernel: K, scalar: &Montgomery, root: u64, len: usize) -> Self {
        let powers = bit_reversed_powers(scalar, root, len);
        let mut entries = Vec::with_capacity(powers.len() * K::WIDTH);
        for &w in &powers {
            entries.extend_from_slice(&kernel.entry(scalar, w)[..K::WIDTH]);
        }
        let mut head = Vec::new();
        for level in (0..powers.len().min(LEAF_BLOCKS * K::LANES / 2).ilog2()).rev() {
            head.extend_from_slice(&entries[K::WIDTH << level..K::WIDTH << (level + 1)]);
        }
        head.extend_from_slice(&kernel.entry(scalar, scalar.p - 1)[..K::WIDTH]);
        Self {
            width: K::WIDTH,
            entries,
            head,
        }
    }

    /// The entries of the `count` blocks into which block `index` is cut: `t[k]` in order, or with
    /// `INVERSE`, `-1 / t[k]`, the last first.
    #[inline(always)]
    pub fn run<const INVERSE: bool>(&self, index: usize, count: usize) -> &[u64] {
        let words = count * self.width;
        match (INVERSE, index) {
            (false, _) => &self.entries[index * words..][..words],
            (true, 0) => &self.head[self.head.len() - words..],
            (true, _) => &self.entries[(index ^ ((1 << index.ilog2()) - 1)) * words..][..words],
        }
    }
}

/// The power of `root`, whose order is the largest power of two in `p - 1`, of order `2^log_len`.
pub(super) fn shorter_root(scalar: &Montgomery, root: u64, log_len: u32) -> u64 {
    (log_len..(scalar.p - 1).trailing_zeros()).fold(root, |w, _| scalar.mul(w, w))
}

/// `t[k]` for `k` below `len / 2`, given a `root` of unity of order `len`.
pub(super) fn bit_reversed_powers(scalar: &Montgomery, root: u64, len: usize) -> Vec<u64> {
    let mut roots = Vec::from([scalar.raise(root)]);
    for i in 2..len.ilog2() as usize {
        roots.push(scalar.mul_reduce(roots[i - 2], roots[i - 2]));
    }
    let mut powers = Vec::with_capacity(len / 2);
    powers.push(1);
    for &root in roots.iter().rev() {
        let known = powers.len();
        powers.extend_from_within(..);
        powers[known..]
            .iter_mut()
            .for_each(|w| *w = scalar.mul_reduce(*w, root));
    }
    powers
}

/// Tables that also serve shorter transforms, by the logarithm of the longest.
pub(super) struct ByLength<T>([OnceBox<T>; usize::BITS as usize]);

impl<T> Default for ByLength<T> {
    fn default() -> Self {
        Self([const { OnceBox::new() }; _])
    }
}

impl<T> ByLength<T> {
    /// A table for `len`, a power of two, built only if no longer one exists.
    pub fn at_least(&self, len: usize, build: impl FnOnce() -> T) -> &T {
        let slots = &self.0[len.ilog2() as usize..];
        let built = slots.iter().find_map(OnceBox::get);
        built.unwrap_or_else(|| slots[0].get_or_init(|| Box::new(build())))
    }
}
