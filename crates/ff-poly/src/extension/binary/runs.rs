//! Slices of elements as the unbroken runs of words that the kernels take.

use smallvec::SmallVec;

use super::PackedExtension;
use crate::extension::Storage;

/// The words that are gathered on the stack at a time.
const RUN_WORDS: usize = 128;

pub(super) type Run = SmallVec<[u64; RUN_WORDS]>;

impl<V: Storage<u64>> PackedExtension<V> {
    /// The elements to take at a time. Gathering pays only for elements of one word.
    #[inline]
    pub(super) fn run_len(&self) -> usize {
        match (V::LEN, self.len()) {
            (Some(_), _) => usize::MAX,
            (None, 1) => RUN_WORDS,
            (None, _) => 1,
        }
    }

    /// The words of `a`, which are copied to `buffer` unless they lie side by side already.
    #[inline]
    pub(super) fn flattened<'a>(&'a self, a: &'a [V], buffer: &'a mut Run) -> &'a [u64] {
        match a {
            [a] => self.view(a),
            _ => V::flat(a).unwrap_or_else(|| self.gathered(a, buffer)),
        }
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
        if self.run_len() == 1 {
            for (i, a) in a.iter_mut().enumerate() {
                kernel(a.items_mut(), b.get(i).map_or(&[], V::items));
            }
            return;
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
