//! The plainest JSON, which is what programs send. serde_json, which reads all the rest, takes
//! longer over such a line than a root in a one-word field does.

/// Splits `text` after the JSON value that it starts with, if that is a whole number from 0, or a
/// string with no escape.
pub(super) fn split_value(text: &str) -> Option<(&str, &str)> {
    let length = match text.as_bytes() {
        [b'"', inside @ ..] => {
            let end = memchr::memchr(b'"', inside)?;
            all(&inside[..end], |byte| byte >= b' ' && byte != b'\\').then_some(end + 2)?
        }
        [b'0', ..] => 1,
        digits @ [b'1'..=b'9', ..] => digits.iter().position(|byte| !byte.is_ascii_digit())?,
        _ => return None,
    };
    text.split_at_checked(length)
}

/// Whether every byte passes `test`. With no early exit the loop is vectorised.
pub(super) fn all(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(true, |all, &byte| all & test(byte))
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
