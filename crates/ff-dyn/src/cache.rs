//! A few recently used values, within a bound on their memory.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// The memory for the entries of one cache. The newest is kept whatever its size.
const MAX_BYTES: usize = 1 << 27;

pub(crate) struct Cache<K, V> {
    capacity: usize,
    bytes: fn(&K, &V) -> usize,
    /// The most recently used first.
    entries: Mutex<Vec<(K, V)>>,
}

impl<K, V: Clone> Cache<K, V> {
    pub(crate) fn new(capacity: usize, bytes: fn(&K, &V) -> usize) -> Self {
        Self {
            capacity,
            bytes,
            entries: Mutex::default(),
        }
    }

    /// The value whose key `is_wanted`. A new one takes the place of those that were used longest
    /// ago. No lock is held while it is built, so long work in one thread never holds up another.
    pub(crate) fn get_or_build<E>(
        &self,
        is_wanted: impl Fn(&K) -> bool,
        build: impl FnOnce() -> Result<(K, V), E>,
    ) -> Result<V, E> {
        let find = |entries: &mut [(K, V)]| {
            let index = entries.iter().position(|(key, _)| is_wanted(key))?;
            entries[..=index].rotate_right(1);
            Some(entries[0].1.clone())
        };
        if let Some(value) = find(&mut self.lock()) {
            return Ok(value);
        }
        let (key, value) = build()?;
        let mut entries = self.lock();
        if let Some(built_meanwhile) = find(&mut entries) {
            return Ok(built_meanwhile);
        }
        let mut total = (self.bytes)(&key, &value);
        let fitting = entries.iter().take_while(|(key, value)| {
            total = total.saturating_add((self.bytes)(key, value));
            total <= MAX_BYTES
        });
        let kept = fitting.count().min(self.capacity - 1);
        entries.truncate(kept);
        entries.insert(0, (key, value.clone()));
        Ok(value)
    }

    fn lock(&self) -> MutexGuard<'_, Vec<(K, V)>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The keys that had to be built, where the digit `n` takes `n` quarters of the memory.
    fn built(capacity: usize, keys: &str) -> String {
        let bytes = |key: &&str, _: &&str| key.parse().unwrap_or(0) * (MAX_BYTES / 4);
        let (cache, mut built) = (Cache::new(capacity, bytes), String::new());
        for key in keys.split(' ') {
            let build = || {
                built.push_str(key);
                Ok::<_, ()>((key, key))
            };
            assert_eq!(cache.get_or_build(|known| *known == key, build), Ok(key));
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
