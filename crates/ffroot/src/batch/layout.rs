//! The text of one request, against which later lines are matched member by member.

use std::ops::Range;

use ff_core::internal::scan::avalanche;
use serde_json::value::RawValue;

use super::plain;
use super::request::Request;

/// The keys whose values may differ between like lines.
const FREE_KEYS: [&str; 2] = ["a", "id"];

/// Where the members of a well-formed request stand in its line.
pub(super) struct Layout {
    members: Vec<Member>,
    /// Where the last of them ends.
    end: usize,
}

struct Member {
    /// Its key and value, or only what comes before a free value.
    text: Range<usize>,
    /// The first of its key, which tells most members apart with no call.
    letter: u8,
    /// Which of [`FREE_KEYS`] it has.
    free: Option<usize>,
}

impl Layout {
    pub(super) fn of(line: &str, request: &Request) -> Self {
        let mut values = Vec::from_iter(request.members());
        values.sort_unstable_by_key(|(_, json)| json.as_ptr());
        let mut end = 0;
        let members = Vec::from_iter(values.into_iter().map(|(key, json)| {
            let start = end + line[end..].bytes().take_while(|&byte| byte != b'"').count();
            let value = json.as_ptr().addr() - line.as_ptr().addr();
            let free = FREE_KEYS.iter().position(|free| *free == key);
            end = value + json.len();
            Member {
                text: start..free.map_or(end, |_| value),
                letter: line.as_bytes()[start + 1],
                free,
            }
        }));
        Self { members, end }
    }

    /// The `a` and `id` of `line`, if its other members are those of `first`,
    /// the line that has this layout. They may come in any order.
    pub(super) fn differences<'a>(&self, first: &str, line: &'a str) -> Option<[&'a str; 2]> {
        let (mut rest, mut found) = (line.as_bytes().strip_prefix(b"{")?, [""; 2]);
        let mut missing = (1_u64 << self.members.len()) - 1;
        loop {
            rest = without_spaces(rest);
            let (letter, mut untried) = (*rest.get(1)?, missing);
            let member = loop {
                let index = untried.trailing_zeros();
                let member = self.members.get(index as usize)?;
                if member.letter == letter
                    && let Some(after) = rest.strip_prefix(&first.as_bytes()[member.text.clone()])
                {
                    (rest, missing) = (after, missing ^ 1 << index);
                    break member;
                }
                untried ^= 1 << index;
            };
            if let Some(index) = member.free {
                found[index] = first_value(&line[line.len() - rest.len()..])?;
                rest = &rest[found[index].len()..];
            }
            if missing == 0 {
                return (rest == &first.as_bytes()[self.end..]).then_some(found);
            }
            rest = without_spaces(rest).strip_prefix(b",")?;
        }
    }
}

/// The JSON value that `text` starts with.
#[inline]
fn first_value(text: &str) -> Option<&str> {
    match plain::split_value(text) {
        Some((value, rest)) if !rest.starts_with(['.', 'e', 'E']) => Some(value),
        _ => {
            let value: &RawValue = serde_json::Deserializer::from_str(text)
                .into_iter()
                .next()?
                .ok()?;
            text.starts_with(value.get()).then_some(value.get())
        }
    }
}

/// A number that like lines share, and others seldom do. All lines that are not plain have 0.
pub(super) fn fingerprint(line: &str) -> u64 {
    let mut sum = 0_u64;
    let is_plain = plain::visit_members(line, |key, value| {
        if !FREE_KEYS.iter().any(|free| free.eq_ignore_ascii_case(key)) {
            sum = sum.wrapping_add(hash(hash(0, key), value));
        }
    });
    is_plain.map_or(0, |()| sum)
}

fn hash(seed: u64, text: &str) -> u64 {
    let (words, rest) = text.as_bytes().as_chunks();
    let last = rest
        .iter()
        .fold(1, |word, &byte| word << 8 | u64::from(byte));
    let words = words.iter().map(|&word| u64::from_le_bytes(word));
    words
        .chain([last])
        .fold(seed, |state, word| avalanche(state ^ word))
}

fn without_spaces(mut bytes: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}
