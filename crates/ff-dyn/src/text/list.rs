//! Lists such as `1,2`, `[1, 2]` and `(1, 2)`.

use ff_core::Integer;

use super::row::Row;
use crate::error::Error;
use crate::typed::MAX_ORDER_BITS;

/// The most known prime factors that may be given.
pub const MAX_FACTORS: usize = 1 << 12;

/// What is inside the brackets, if one pair of them holds all of `text`.
pub(super) fn unbracket(text: &str) -> &str {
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
    if is_balanced(inner) {
        inner.trim()
    } else {
        text
    }
}

/// Whether each round bracket of `text` has its partner there.
pub(super) fn is_balanced(text: &str) -> bool {
    let depth = text.bytes().try_fold(0usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

/// A pattern for the `separators` that are in no round brackets, unlike the comma of `Mod(a, p)`.
pub(super) fn outside_brackets(separators: &[char]) -> impl FnMut(char) -> bool {
    let mut depth = 0usize;
    move |c| {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && separators.contains(&c)
    }
}

/// The items of a list with commas, or in any other form of a [`Row`].
pub(super) fn items(text: &str) -> Box<dyn Iterator<Item = &str> + '_> {
    let by_commas = || unbracket(text).split_terminator(outside_brackets(&[',']));
    Row::whole(text).map_or_else(|| Box::new(by_commas().map(str::trim)) as _, Row::cells)
}

/// The known prime factors in `texts`, each of which may be a list.
pub fn factors(texts: &[impl AsRef<str>]) -> Result<Vec<Integer>, Error> {
    let all = || texts.iter().flat_map(|text| items(text.as_ref()));
    if all().nth(MAX_FACTORS).is_some() {
        return Err(Error::limit(format!(
            "there are more factors than the limit of {MAX_FACTORS}; give only the large ones"
        )));
    }
    let parse = |text| {
        super::values::tree(text, MAX_ORDER_BITS)
            .and_then(|tree| tree.integer(MAX_ORDER_BITS))
            .map_err(|error| Error::from(error).about("factor", text))
    };
    all().map(parse).collect()
}
