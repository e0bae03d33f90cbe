//! Slices of elements as the unbroken runs of words that the kernels take.

use smallvec::SmallVec;

use super::PackedExtension;
use crate::extension::Storage;

/// The words that are gathered on the stack at a time.
const RUN_WORDS: usize = 128;

pub(super) type Run = SmallVec<[u64; RUN_WORDS]>;

impl<V: Storage<u64>> PackedExtension<V> {
    /// The elements to take at a time: all of them, if they need no gathering.
    #[inline]
    pub(super) fn run_len(&self) -> usize {
        if V::LEN.is_some() {
            usize::MAX
        } else {
            RUN_WORDS.div_ceil(self.len())
        }
    }

    /// The words of `a`, which are copied to `buffer` unless they lie side by side already.
    #[inline]
    pub(super) fn flattened<'a>(&self, a: &'a [V], buffer: &'a mut Run) -> &'a [u64] {
        V::flat(a).unwrap_or_else(|| self.gathered(a, buffer))
    }

    pub(super) fn unflatten(&self, a: &mut [V], words: &[u64]) {
        for (a, words) in a.iter_mut().zip(words.chunks_exact(self.len())) {
            match (a.items_mut(), words) {
                ([a], [word]) => *a = *word,
                (a, _) if a.len() == words.len() => a.copy_from_slice(words),
                _ => *a = self.element(|i| words[i]),
            }
        }
    }

    /// Lets `kernel` change the words of `a`, given those of the matching part of `b`.
    #[inline]
    pub(super) fn update(&self, a: &mut [V], b: &[V], kernel: impl Fn(&mut [u64], &[u64])) {
        if let (Some(a), Some(b)) = (V::flat_mut(a), V::flat(b)) {
            return kernel(a, b);
        }
        let (mut left, mut right, mut others) = (Run::new(), Run::new(), b.chunks(self.run_len()));
        for a in a.chunks_mut(self.run_len()) {
            let words = self.gathered(a, &mut left);
            kernel(
                words,
                self.gathered(others.next().unwrap_or_default(), &mut right),
            );
            self.unflatten(a, words);
        }
    }

    fn gathered<'a>(&self, a: &[V], buffer: &'a mut Run) -> &'a mut [u64] {
        buffer.clear();
        match self.len() {
            1 => buffer.extend(a.iter().map(|a| a.items().first().copied().unwrap_or(0))),
            _ => a
                .iter()
                .for_each(|a| buffer.extend(self.view(a).iter().copied())),
        }
        buffer
    }
}
