//! Lists such as `1,2`, `[1, 2]` and `(1, 2)`.

use ff_core::Integer;
use ff_core::internal::expr;

use crate::failure::Failure;
use crate::field::MAX_ORDER_BITS;

/// The most known prime factors that may be given.
pub const MAX_FACTORS: usize = 1 << 12;

/// What is inside the brackets, if one pair of them holds all of `text`.
pub fn unbracket(text: &str) -> &str {
    let text = text.trim();
    if let Some(inner) = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        return inner.trim();
    }
    let Some(inner) = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    else {
        return text;
    };
    // In `(1+2),(3+4)` the outer brackets are not a pair.
    let depth = inner.bytes().try_fold(0usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    if depth.is_some() { inner.trim() } else { text }
}

/// The items of a list with commas.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    unbracket(text).split_terminator(',').map(str::trim)
}

/// The known prime factors in `texts`, each of which may be a list.
pub fn integers(texts: &[impl AsRef<str>]) -> Result<Vec<Integer>, Failure> {
    let all = || texts.iter().flat_map(|text| items(text.as_ref()));
    if all().nth(MAX_FACTORS).is_some() {
        return Err(Failure::new(format!(
            "there are more factors than the limit of {MAX_FACTORS}; give only the large ones"
        )));
    }
    let parse = |text| {
        expr::integer(text, MAX_ORDER_BITS)
            .map_err(|error| Failure::from(error).about("factor", text))
    };
    all().map(parse).collect()
}
