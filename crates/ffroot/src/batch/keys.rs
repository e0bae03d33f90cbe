//! The keys of a request, each found in one step.

/// The keys that mean something. Any other gets a warning, or a refusal if it looks like a slip
/// for an option.
#[rustfmt::skip]
pub(super) const KEYS: [&str; 25] = [
    "id", "op", "field", "n", "a", "r", "coeffs", "curve", "point", "one", "all", "method",
    "modulus", "factors", "order", "decide", "mod", "base", "x", "any", "degrees", "irreducible",
    "strict", "unity", "integers",
];

/// The index of the one key that has each hash.
const BY_HASH: [u8; 128] = {
    let (mut table, mut index) = ([u8::MAX; 128], 0);
    while index < KEYS.len() {
        let slot = &mut table[hash(KEYS[index])];
        assert!(*slot == u8::MAX, "two keys collide; change `hash`");
        (*slot, index) = (index as u8, index + 1);
    }
    table
};

/// It is blind to letter case.
#[inline]
const fn hash(key: &str) -> usize {
    let bytes = key.as_bytes();
    let (Some(first), Some(last)) = (bytes.first(), bytes.last()) else {
        return 0;
    };
    (((*first & 31) + (*last & 31)) as usize * 3 + key.len()) % 128
}

/// Where `key`, in any letter case, stands in [`KEYS`].
#[inline]
pub(super) fn index(key: &str) -> Option<usize> {
    let index = usize::from(BY_HASH[hash(key)]);
    KEYS.get(index)?.eq_ignore_ascii_case(key).then_some(index)
}

/// The same, for one of [`KEYS`].
#[inline]
pub(super) fn index_of_known(key: &'static str) -> usize {
    debug_assert!(KEYS.contains(&key));
    BY_HASH[hash(key)].into()
}
