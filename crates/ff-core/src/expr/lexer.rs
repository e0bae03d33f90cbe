//! Splits text into tokens, reading the spellings of papers, TeX, Sage, PARI and Python alike.

use alloc::string::String;

use super::error::Cause;
use crate::internal::UBig;

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Number(UBig),
    Superscript(UBig),
    Letter(char),
    Plus,
    Minus,
    Times,
    Caret,
    Bang,
    /// It holds the bracket that must close it.
    Open(char),
    Close(char),
    End,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const TIMES_SPELLINGS: [&str; 2] = ["\\cdot", "\\times"];
const RADIX_PREFIXES: [(&str, u32); 3] = [("0x", 16), ("0b", 2), ("0o", 8)];

pub(super) struct Lexer<'a> {
    rest: &'a str,
    max_bits: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, max_bits: usize) -> Self {
        Self {
            rest: text,
            max_bits,
        }
    }

    /// Moves to the start of the next token, and returns the bytes left from there.
    pub(super) fn skip_blanks(&mut self) -> usize {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            match after_wrap(self.rest) {
                Some(rest) => self.rest = rest,
                None => return self.rest.len(),
            }
        }
    }

    pub(super) fn token(&mut self) -> Result<Token, Cause> {
        let mut chars = self.rest.chars();
        let Some(first) = chars.next() else {
            return Ok(Token::End);
        };
        let token = match first {
            '0'..='9' => return self.number().map(Token::Number),
            'a'..='z' | 'A'..='Z' => match chars.clone().next() {
                Some('a'..='z' | 'A'..='Z') => return Err(Cause::Word),
                Some('0'..='9') => return Err(Cause::LetterBeforeDigit),
                _ => Token::Letter(first.to_ascii_lowercase()),
            },
            '*' if self.rest.starts_with("**") => {
                chars.next();
                Token::Caret
            }
            '+' => Token::Plus,
            // Typesetters and PDF readers give a hyphen or a dash for the minus sign.
            '-' | '−' | '\u{2010}'..='\u{2013}' => Token::Minus,
            '*' | '×' | '·' | '⋅' | '∙' | '∗' => Token::Times,
            '^' | 'ˆ' => Token::Caret,
            '!' => Token::Bang,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            ')' | '}' => Token::Close(first),
            '\\' => {
                let rest = TIMES_SPELLINGS
                    .iter()
                    .find_map(|word| self.rest.strip_prefix(word));
                chars = rest.ok_or(Cause::Character(first))?.chars();
                Token::Times
            }
            '.' => return Err(Cause::Point),
            ',' => return Err(Cause::Comma),
            '/' | '÷' => return Err(Cause::Division),
            '⁻' => return Err(Cause::NegativePower),
            _ if SUPERSCRIPTS.contains(&first) => {
                return self.superscript().map(Token::Superscript);
            }
            _ => return Err(Cause::Character(first)),
        };
        self.rest = chars.as_str();
        Ok(token)
    }

    fn number(&mut self) -> Result<UBig, Cause> {
        let radix = self.radix();
        let is_digit = |c: char| c.is_digit(radix);
        let mut joined = String::new();
        loop {
            let rest = self.rest.trim_start_matches(is_digit);
            let digits = &self.rest[..self.rest.len() - rest.len()];
            let next_group = rest.strip_prefix('_').or_else(|| after_wrap(rest));
            match next_group.filter(|group| group.starts_with(is_digit)) {
                Some(group) => {
                    joined.push_str(digits);
                    self.rest = group;
                }
                None => {
                    self.rest = rest;
                    if joined.is_empty() {
                        return self.convert(digits, radix);
                    }
                    return self.convert(&(joined + digits), radix);
                }
            }
        }
    }

    /// Consumes a prefix such as `0x`, but only before a digit: `0x^2` is a term of a polynomial.
    fn radix(&mut self) -> u32 {
        let Some((start, rest)) = self.rest.split_at_checked(2) else {
            return 10;
        };
        for (prefix, radix) in RADIX_PREFIXES {
            let digits = rest.strip_prefix('_').unwrap_or(rest);
            if start.eq_ignore_ascii_case(prefix) && digits.starts_with(|c: char| c.is_digit(radix))
            {
                self.rest = digits;
                return radix;
            }
        }
        10
    }

    fn superscript(&mut self) -> Result<UBig, Cause> {
        let rest = self.rest.trim_start_matches(SUPERSCRIPTS);
        let digits: String = self.rest[..self.rest.len() - rest.len()]
            .chars()
            .filter_map(|raised| {
                SUPERSCRIPTS
                    .iter()
                    .zip('0'..='9')
                    .find(|pair| *pair.0 == raised)
            })
            .map(|(_, digit)| digit)
            .collect();
        self.rest = rest;
        self.convert(&digits, 10)
    }

    /// Conversion takes more than linear time, so the length is checked first.
    fn convert(&self, digits: &str, radix: u32) -> Result<UBig, Cause> {
        let millibits_a_digit = if radix == 10 {
            3321
        } else {
            1000 * u64::from(radix.ilog2())
        };
        let places = digits.trim_start_matches('0').len().saturating_sub(1);
        if places as u64 * millibits_a_digit / 1000 > self.max_bits as u64 {
            return Err(Cause::TooLarge(self.max_bits));
        }
        UBig::from_str_radix(digits, radix).map_err(|_| Cause::MissingOperand)
    }
}

/// White space, and the invisible marks that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// The text after a backslash that wraps a line, if `text` starts with one. The line break may
/// have become a space on its way here.
fn after_wrap(text: &str) -> Option<&str> {
    let after = text.strip_prefix('\\')?;
    let next_line = after.trim_start_matches(is_blank);
    (next_line.len() < after.len()).then_some(next_line)
}
