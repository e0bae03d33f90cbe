//! srsieve's format: the depth of the sieve, then sequences in the letter n above their exponents.

use super::template::{Template, strip_word};
use crate::Error;

pub(super) fn is_depth(text: &str) -> bool {
    let rest = strip_word(text, "pmin").or_else(|| strip_word(text, "pmax"));
    rest.is_some_and(|rest| rest.trim_start().starts_with('='))
}

/// Whether `text` is such as `15*2^n+1`.
pub(super) fn is_sequence(text: &str) -> bool {
    let is_numeric = |part: &str| {
        part.bytes()
            .all(|byte| b"0123456789*^+-/() \t".contains(&byte))
    };
    text.split_once(['n', 'N']).is_some_and(|(before, after)| {
        before.trim_end().ends_with('^') && is_numeric(before) && is_numeric(after)
    })
}

pub(super) fn template(sequence: &str) -> Result<Template, Error> {
    Template::new(&sequence.replace(['n', 'N'], "$a"))
}
