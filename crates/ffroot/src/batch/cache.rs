//! A few recently used values, found by the text that defined them.

use std::rc::Rc;

/// A value whose definition is longer than this is built again each time.
const MAX_KEY_BYTES: usize = 1 << 18;

/// The memory for the values of one cache. The newest value is kept whatever its size.
const MAX_BYTES: usize = 1 << 27;

pub(super) struct Cache<T> {
    capacity: usize,
    bytes: fn(&T) -> usize,
    /// The most recently used first.
    entries: Vec<(Vec<String>, Rc<T>)>,
}

impl<T> Cache<T> {
    pub(super) fn new(capacity: usize, bytes: fn(&T) -> usize) -> Self {
        Self {
            capacity,
            bytes,
            entries: Vec::new(),
        }
    }

    /// The value for `key`. A new one takes the place of those that were used longest ago.
    pub(super) fn get_or_build<E>(
        &mut self,
        key: &[&str],
        build: impl FnOnce() -> Result<T, E>,
    ) -> Result<Rc<T>, E> {
        if let Some(index) = self.entries.iter().position(|(known, _)| known == key) {
            self.entries[..=index].rotate_right(1);
            return Ok(Rc::clone(&self.entries[0].1));
        }
        let value = Rc::new(build()?);
        if key.iter().map(|part| part.len()).sum::<usize>() <= MAX_KEY_BYTES {
            let mut total = (self.bytes)(&value);
            let fitting = self.entries.iter().take_while(|(_, older)| {
                total = total.saturating_add((self.bytes)(older));
                total <= MAX_BYTES
            });
            let kept = fitting.count().min(self.capacity - 1);
            self.entries.truncate(kept);
            self.entries.insert(
                0,
                (
                    key.iter().map(|&part| part.to_owned()).collect(),
                    Rc::clone(&value),
                ),
            );
        }
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The keys that had to be built, where the digit `n` takes `n` quarters of the memory.
    fn built(capacity: usize, keys: &str) -> String {
        let bytes = |key: &&str| key.parse().unwrap_or(0) * (MAX_BYTES / 4);
        let (mut cache, mut built) = (Cache::new(capacity, bytes), String::new());
        for key in keys.split(' ') {
            let build = || {
                built.push_str(key);
                Ok::<_, ()>(key)
            };
            assert_eq!(*cache.get_or_build(&[key], build).unwrap(), key);
        }
        built
    }

    #[test]
    fn keeps_the_most_recently_used() {
        assert_eq!(built(2, "a b a c a b"), "abcb");
    }

    #[test]
    fn keeps_what_fits_and_always_the_newest() {
        assert_eq!(built(8, "1 2 1 3 1 2 9 9 2"), "123292");
    }
}
