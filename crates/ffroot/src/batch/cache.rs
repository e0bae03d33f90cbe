//! A few recently used values, found by the text that defined them.

use std::rc::Rc;

/// A value whose definition is longer than this is built again each time.
const MAX_KEY_BYTES: usize = 1 << 18;

pub(super) struct Cache<T> {
    capacity: usize,
    /// The most recently used first.
    entries: Vec<(Vec<String>, Rc<T>)>,
}

impl<T> Cache<T> {
    pub(super) fn new(capacity: usize) -> Self {
        Self {
            capacity,
            entries: Vec::new(),
        }
    }

    /// The value for `key`. A new one takes the place of the one that was used longest ago.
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
            self.entries.truncate(self.capacity - 1);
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

    #[test]
    fn keeps_the_most_recently_used() {
        let (mut cache, mut built) = (Cache::new(2), String::new());
        for key in ["a", "b", "a", "c", "a", "b"] {
            let build = || {
                built.push_str(key);
                Ok::<_, ()>(key)
            };
            assert_eq!(*cache.get_or_build(&[key], build).unwrap(), key);
        }
        assert_eq!(built, "abcb");
        assert_eq!(cache.entries.len(), 2);
    }
}
