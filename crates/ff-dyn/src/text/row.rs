//! One line of a list of numbers, as programs print it and spreadsheets save it.

use ff_core::internal::expr::{Pasted, Wanted};
use ff_poly::internal::Domain;

use crate::error::quote;
use crate::input::{Form, Polynomial};
use crate::warning::{WarningKind, warn};

const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];
/// The last two are a spreadsheet's ways to keep a long number as text.
const QUOTES: [(&str, &str); 6] = [
    ("\"", "\""),
    ("'", "'"),
    ("“", "”"),
    ("‘", "’"),
    ("=\"", "\""),
    ("'", ""),
];
const SIGNS: [char; 3] = ['-', '−', '+'];

/// The cells of one line, without any brackets around the whole list.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    text: &'a str,
    /// `None` for blanks.
    separator: Option<char>,
}

/// The first line of a list.
pub struct Opening<'a> {
    /// What follows the opening bracket, or the whole line.
    pub rest: &'a str,
    /// The bracket that ends the list, if it began with one.
    pub closer: Option<char>,
}

impl<'a> Row<'a> {
    /// Splits at semicolons, or else at commas, or at blanks if all the words are plain numbers.
    pub fn new(text: &'a str) -> Self {
        let text = text.trim();
        let is_used = |&mark: &char| text.contains(mark) && text.contains(at_top_level(mark));
        let separator = [';', ','].into_iter().find(is_used);
        let is_blank_separated = separator.is_none() && text.split_ascii_whitespace().all(is_plain);
        Self {
            text,
            separator: separator.or((!is_blank_separated).then_some(',')),
        }
    }

    /// The part of `line` that is in a list, and whether `closer` ends the list there.
    pub fn until(line: &'a str, closer: char) -> (Self, bool) {
        // PARI ends a column vector with a tilde.
        let inside = line
            .trim_end_matches([';', ',', '~', ' '])
            .strip_suffix(closer);
        match inside.filter(|inside| unpaired_closer(inside).is_none()) {
            Some(inside) if unpaired_closer(line).is_some() => (Self::new(inside), true),
            _ => (Self::new(line), false),
        }
    }

    /// `text`, if it is a whole list that could not be one expression.
    pub fn whole(text: &'a str) -> Option<Self> {
        match Opening::of(text, false)? {
            Opening { rest, closer: None } => Some(Self::new(rest)),
            Opening {
                rest,
                closer: Some(closer),
            } => {
                let (row, is_closed) = Self::until(rest.trim_end(), closer);
                is_closed.then_some(row)
            }
        }
    }

    /// The cells, without their quotes. Empty ones at the end do not count.
    pub fn cells(self) -> Box<dyn Iterator<Item = &'a str> + 'a> {
        let Some(separator) = self.separator else {
            return Box::new(self.text.split_ascii_whitespace().map(unquote));
        };
        let text = (self.text).trim_end_matches(|c: char| c == separator || c.is_whitespace());
        Box::new(text.split_terminator(at_top_level(separator)).map(unquote))
    }

    /// Whether it has more than one cell.
    pub fn has_several(self) -> bool {
        self.cells().nth(1).is_some()
    }

    /// Whether it ends in its separator, so that the list may go on.
    pub fn goes_on(self) -> bool {
        self.separator.is_some_and(|mark| self.text.ends_with(mark))
    }

    /// Whether `heading` has a name for each cell of this row.
    pub fn fits(self, heading: &str) -> bool {
        let names = Row {
            text: heading,
            ..self
        };
        let by_tabs = heading.split('\t').count();
        self.has_several() && [names.cells().count(), by_tabs].contains(&self.cells().count())
    }

    /// Warns if this row, which is a whole list, starts as FLINT prints a polynomial.
    pub fn warn_of_flint(self, domain: Domain) {
        let mut cells = self.cells();
        let (None, Some(first), Some(second)) = (self.separator, cells.next(), cells.next()) else {
            return;
        };
        let Ok(length) = first.parse::<usize>() else {
            return;
        };
        let rest = cells.count();
        let extra = if length == rest && second == domain.characteristic.to_string() {
            "its length and the modulus"
        } else if length == rest + 1 && self.text[first.len()..].starts_with("  ") {
            "its length"
        } else {
            return;
        };
        let message = format_args!(
            "every number of the list {} is taken as an entry, but FLINT starts a list with \
             {extra}; if it is FLINT's, leave that out, and if not, separate it with commas",
            quote(self.text)
        );
        warn(WarningKind::FlintList, message);
    }

    fn is_list(self, splits_at_signs: bool) -> bool {
        let is_new_number = |word: &str| splits_at_signs || !word.starts_with(SIGNS);
        match self.separator {
            None => self
                .text
                .split_ascii_whitespace()
                .skip(1)
                .any(is_new_number),
            Some(_) => self.has_several() || self.text.ends_with(','),
        }
    }
}

impl<'a> Opening<'a> {
    /// The list that `line` begins, unless it is one value. Where `prefers_list`, `50 -1` is a list
    /// and not a difference, and `1,234` a list and not a number with its digits grouped.
    pub fn of(line: &'a str, prefers_list: bool) -> Option<Self> {
        // As in `c = [1, 2]`, and NumPy's `array([1, 2])`.
        let Pasted { body, label, .. } = Pasted::new(line, Wanted::Any);
        let is_inside = body.starts_with('[') || (label.is_some() && body.starts_with(['(', '{']));
        let line = if is_inside { body } else { line.trim() };
        for (opener, closer) in BRACKETS {
            let Some(rest) = line.strip_prefix(opener) else {
                continue;
            };
            let (row, is_closed) = Row::until(rest, closer);
            let is_open =
                unpaired_closer(rest).is_none() && (rest.is_empty() || row.is_list(false));
            if opener == '[' || is_open || (is_closed && row.is_list(false)) {
                let closer = Some(closer);
                return Some(Self { rest, closer });
            }
        }
        let is_list = Row::new(line).is_list(prefers_list) && (prefers_list || !is_grouped(line));
        is_list.then_some(Self {
            rest: line,
            closer: None,
        })
    }
}

/// The coefficients in `text`, if it is a list of them and no formula.
pub fn listed<'a>(text: &'a str, domain: Domain) -> Option<Box<dyn Iterator<Item = &'a str> + 'a>> {
    let row = Row::whole(text).filter(|row| !has_x(row.text) && !row.text.contains(['=', '≡']))?;
    row.warn_of_flint(domain);
    Some(Box::new(row.cells().inspect(|cell| warn_of_columns(cell))))
}

/// `polynomial`, with a list that is given as text split into its coefficients.
pub(super) fn unlisted<'a>(polynomial: Polynomial<'a>, domain: Domain) -> Polynomial<'a> {
    let Form::Text(text) = polynomial.0 else {
        return polynomial;
    };
    // One more than the limit is enough to be refused.
    listed(text, domain).map_or(polynomial, |cells| {
        cells.take(domain.max_degree + 2).collect()
    })
}

/// Whether there is an x that is not part of `0x`.
pub fn has_x(text: &str) -> bool {
    text.match_indices(['x', 'X']).any(|(at, _)| {
        !text[..at].ends_with('0') || !text[at + 1..].starts_with(|c: char| c.is_ascii_hexdigit())
    })
}

/// `cell` without the blanks and quotes around it.
pub fn unquote(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |(before, after): (&str, &str)| cell.strip_prefix(before)?.strip_suffix(after);
    QUOTES.into_iter().find_map(inside).map_or(cell, str::trim)
}

/// Warns if `cell`, which is read as one expression, may be two columns or a date.
pub fn warn_of_columns(cell: &str) {
    let cell = cell.trim();
    let is_signed = |word: &str| {
        (word.strip_prefix(SIGNS))
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let mut words = cell
        .trim_matches(['(', ')', '{', '}'])
        .split_ascii_whitespace();
    let is_number = |word: &str| is_plain(word.trim_start_matches(SIGNS)) || word.len() == 1;
    let is_row = words.clone().skip(1).any(is_signed) && words.all(is_number);
    let mut after_tabs = cell.split('\t').skip(1).map(str::trim_start);
    let advice =
        if is_row || after_tabs.any(|rest| rest.starts_with(SIGNS) || rest.starts_with('(')) {
            "it may be two columns; write one value a line, or a blank on each side of the sign"
        } else if is_date(cell) {
            "it may be a date; if it is not, write a blank on each side of each sign"
        } else {
            return;
        };
    let message = format_args!("{} is read as one expression, but {advice}", quote(cell));
    warn(WarningKind::Columns, message);
}

/// Whether `text` is like `2024-11-15` or `3/5/2024`.
pub fn is_date(text: &str) -> bool {
    ['-', '/'].into_iter().any(|mark| {
        let parts: Vec<_> = text
            .splitn(4, mark)
            .map(|part| part.parse::<u16>().ok())
            .collect();
        matches!(
            parts[..],
            [Some(1900..2100), Some(1..=12), Some(1..=31)]
                | [Some(1..=31), Some(1..=31), Some(1900..2100)]
        )
    })
}

/// Whether `text` is one number with its digits in threes, as in `1,234` and `1 234`.
pub fn is_grouped(text: &str) -> bool {
    let text = text.trim_start_matches(SIGNS);
    let whole = text.split_once('.').map_or(text, |(whole, _)| whole);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole.split(|c: char| c == ',' || (c.is_whitespace() && c != '\t'));
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && first.len() < whole.len()
        && is_digits(first)
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// Whether `word` is a number or a fraction, with no other operator in it.
fn is_plain(word: &str) -> bool {
    let word = unquote(word);
    let digits = word.strip_prefix(['-', '−']).unwrap_or(word);
    let is_digit = |byte: u8| byte.is_ascii_digit();
    match digits.as_bytes() {
        _ if digits
            .split_once('/')
            .is_some_and(|(a, b)| [a, b].iter().all(|n| n.parse::<u64>().is_ok())) =>
        {
            true
        }
        [b'0', b'x' | b'X', rest @ ..] => rest.iter().all(u8::is_ascii_alphanumeric),
        // A group such as 000 is part of a number that was written with blanks.
        [b'0', b'0'..=b'9', ..] => false,
        [b'0'..=b'9', ..] => {
            digits.bytes().all(is_digit) || (digits.contains('.') && digits.parse::<f64>().is_ok())
        }
        _ => false,
    }
}

/// A pattern for each `mark` that is in no brackets or quotes, unlike the comma of `Mod(a, p)`.
fn at_top_level(mark: char) -> impl FnMut(char) -> bool {
    let (mut depth, mut is_quoted) = (0usize, false);
    move |c| {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == mark && depth == 0 && !is_quoted
    }
}

/// The place of the first closing bracket that has no partner before it.
fn unpaired_closer(text: &str) -> Option<usize> {
    let mut depth = 0isize;
    text.bytes().position(|byte| {
        depth += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
        depth < 0
    })
}
