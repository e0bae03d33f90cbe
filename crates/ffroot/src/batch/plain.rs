//! The plainest JSON, which is what programs send. serde_json, which reads all the rest, takes
//! longer over such a line than a root in a one-word field does.

/// Splits `text` after the JSON value that it starts with, if that is a whole number, a
/// string with no escape, true, false or null.
#[inline]
pub(super) fn split_value(text: &str) -> Option<(&str, &str)> {
    let length = match text.as_bytes() {
        [b'"', inside @ ..] => {
            let end = plain_length(inside);
            (inside.get(end) == Some(&b'"')).then_some(end + 2)?
        }
        [b'0', ..] => 1,
        number @ ([b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]) => {
            1 + number[1..].iter().position(|byte| !byte.is_ascii_digit())?
        }
        [b't', b'r', b'u', b'e', ..] | [b'n', b'u', b'l', b'l', ..] => 4,
        [b'f', b'a', b'l', b's', b'e', ..] => 5,
        _ => return None,
    };
    text.split_at_checked(length)
}

/// The bytes before the first quote, backslash or control character. Most strings end before
/// `memchr` would have started, so this reads a word at a time.
#[inline]
pub(super) fn plain_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The top bit of the first byte that is below `bound`, and perhaps those of later ones.
    let below =
        |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7);
    let equal = |word: u64, byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    let is_plain = |&byte: &u8| (byte >= b' ') & (byte != b'"') & (byte != b'\\');
    // With no early exit, the test of a block is vectorised.
    let is_passed = |block: &&[u8; 32]| block.iter().fold(true, |all, byte| all & is_plain(byte));
    let passed = 32 * bytes.as_chunks().0.iter().take_while(is_passed).count();
    let (words, rest) = bytes[passed..].as_chunks();
    for (index, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let marks = below(word, b' ') | equal(word, b'"') | equal(word, b'\\');
        if marks != 0 {
            return passed + 8 * index + marks.trailing_zeros() as usize / 8;
        }
    }
    passed + 8 * words.len() + rest.iter().take_while(|byte| is_plain(byte)).count()
}

/// Visits each key and value of `line`, for as long as it looks like one object of such values.
/// `None` means that it is something else.
pub(super) fn visit_members<'a>(
    line: &'a str,
    mut visit: impl FnMut(&'a str, &'a str),
) -> Option<()> {
    let after = |sign: char, text: &'a str| Some(text.strip_prefix(sign)?.trim_start_matches(' '));
    let mut rest = after('{', line)?;
    loop {
        let (key, value);
        (key, rest) = split_value(rest)?;
        (value, rest) = split_value(after(':', rest)?)?;
        visit(key.strip_prefix('"')?.strip_suffix('"')?, value);
        if rest == "}" {
            return Some(());
        }
        rest = after(',', rest)?;
    }
}
