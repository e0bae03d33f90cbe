//! Splits text into tokens, reading the spellings of papers, TeX, Sage, PARI and Python alike.

use alloc::string::String;
use alloc::vec::Vec;

use super::doubt::Doubt;
use super::error::Cause;
use super::{Syntax, literal};
use crate::internal::UBig;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number {
        value: UBig,
        is_decimal: bool,
    },
    Superscript {
        value: UBig,
        is_negative: bool,
    },
    Letter(char),
    Plus,
    Minus,
    Times,
    Slash,
    /// Python's `//`.
    Slashes,
    Caret,
    Shift,
    Bang,
    Hash,
    Equals,
    Comma,
    /// TeX's `\frac`.
    Fraction,
    /// SymPy's `Eq(`.
    Equation,
    /// PARI's `Mod(`.
    Residue,
    /// It holds the bracket that must close it.
    Open(char),
    Close(char),
    End,
}

/// The tokens of more than one character, but for numbers and Greek letters.
static SPELLINGS: [(&str, Token); 18] = [
    ("**", Token::Caret),
    ("//", Token::Slashes),
    ("<<", Token::Shift),
    ("==", Token::Equals),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\div", Token::Slash),
    ("\\equiv", Token::Equals),
    ("\\#", Token::Hash),
    ("\\frac", Token::Fraction),
    ("\\dfrac", Token::Fraction),
    ("\\tfrac", Token::Fraction),
    ("Eq(", Token::Equation),
    ("Mod(", Token::Residue),
    ("mod(", Token::Residue),
    // Magma's names for a generator that was given none.
    ("F.1", Token::Letter('z')),
    ("K.1", Token::Letter('z')),
    ("$.1", Token::Letter('$')),
];
const GREEK: [(&str, char); 9] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("zeta", 'ζ'),
    ("theta", 'θ'),
    ("lambda", 'λ'),
    ("xi", 'ξ'),
    ("omega", 'ω'),
];
/// TeX that only spaces or sizes what follows.
const LAYOUT: [&str; 7] = ["left", "right", "quad", "displaystyle", ",", ";", "!"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub(super) struct Lexer<'a> {
    rest: &'a str,
    syntax: Syntax,
    /// A bit for each ASCII letter that was met in lower case, and the same for upper case.
    cases: [u32; 2],
    pub(super) doubts: Vec<Doubt>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, syntax: Syntax) -> Self {
        Self {
            rest: text,
            syntax,
            cases: [0; 2],
            doubts: Vec::new(),
        }
    }

    /// Moves to the start of the next token, and returns the bytes left from there.
    pub(super) fn skip_blanks(&mut self) -> usize {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            let Some(command) = self.rest.strip_prefix('\\') else {
                return self.rest.len();
            };
            let after_layout = LAYOUT.iter().find_map(|word| command.strip_prefix(word));
            match after_layout.or_else(|| after_wrap(self.rest)) {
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
        if first.is_ascii_hexdigit()
            && let Some(number) =
                literal::read(self.rest, self.syntax.max_bits, self.syntax.has_unknown)?
        {
            self.rest = number.rest;
            number.doubt.into_iter().for_each(|doubt| self.doubt(doubt));
            return Ok(Token::Number {
                value: number.value,
                is_decimal: number.is_decimal,
            });
        }
        let byte = self.rest.as_bytes()[0];
        let is_next = |text: &str| text.as_bytes()[0] == byte && self.rest.starts_with(text);
        if let Some((spelling, token)) = SPELLINGS.iter().find(|(text, _)| is_next(text)) {
            self.rest = &self.rest[spelling.len()..];
            return Ok(token.clone());
        }
        let token = match first {
            'a'..='z' | 'A'..='Z' | '\\' => return self.name(first).map(Token::Letter),
            'α'..='ω' => Token::Letter(first),
            // The italic letters of typeset formulas.
            '𝑎'..='𝑧' => Token::Letter(char::from(b'a' + (first as u32 - '𝑎' as u32) as u8)),
            '+' => Token::Plus,
            // Typesetters and PDF readers give a hyphen or a dash for the minus sign.
            '-' | '−' | '\u{2010}'..='\u{2013}' => Token::Minus,
            '*' | '×' | '·' | '⋅' | '∙' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Slash,
            '^' | 'ˆ' => Token::Caret,
            '!' => {
                if self.rest.starts_with("!=") {
                    self.doubt(Doubt::NotEqual);
                }
                Token::Bang
            }
            '#' => Token::Hash,
            '=' | '≡' => Token::Equals,
            ',' => Token::Comma,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            ')' | '}' => Token::Close(first),
            '.' => return Err(Cause::Point),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
                let unsigned = self.rest.strip_prefix('⁻');
                self.rest = unsigned.unwrap_or(self.rest);
                let (value, is_negative) = (self.small_digits(SUPERSCRIPTS)?, unsigned.is_some());
                return Ok(Token::Superscript { value, is_negative });
            }
            // As in 𝔽₁₃.
            '₀'..='₉' => {
                let (value, is_decimal) = (self.small_digits(SUBSCRIPTS)?, true);
                return Ok(Token::Number { value, is_decimal });
            }
            _ => return Err(Cause::Character(first)),
        };
        self.rest = chars.as_str();
        Ok(token)
    }

    pub(super) fn doubt(&mut self, doubt: Doubt) {
        if !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
        }
    }

    /// A letter, the name of a Greek one, or Sage's `z8` for the generator of a field of degree 8.
    fn name(&mut self, first: char) -> Result<char, Cause> {
        let start = self.rest.strip_prefix('\\').unwrap_or(self.rest);
        let after = match start.get(1..) {
            Some(factor) if factor.starts_with("Mod(") => factor,
            _ => start.trim_start_matches(|c: char| c.is_ascii_alphabetic()),
        };
        let word = &start[..start.len() - after.len()];
        let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &after[..after.len() - rest.len()];
        let greek = GREEK.iter().find(|(name, _)| *name == word);
        // `xy` and `ax` are products, but most pairs of letters are words.
        let is_product = word.len() == 2 && word.matches(['x', 'X']).count() == 1;
        let degree = self.syntax.degree;
        let is_sage = word == "z" && degree > 1 && digits.parse() == Ok(degree);
        let (letter, rest) = match greek {
            None if first == '\\' => return Err(Cause::Character(first)),
            None if word.len() > 1 && !(is_product && self.syntax.has_unknown) => {
                return Err(Cause::Word);
            }
            _ if is_sage => ('z', rest),
            _ if !digits.is_empty() => return Err(Cause::LetterBeforeDigit),
            Some(&(_, letter)) => (letter, rest),
            None => {
                let letter = first.to_ascii_lowercase();
                self.cases[usize::from(letter != first)] |= 1 << (letter as u8 - b'a');
                (letter, &start[1..])
            }
        };
        if self.cases[0] & self.cases[1] != 0 {
            self.doubt(Doubt::MixedCase);
        }
        self.rest = rest;
        Ok(letter)
    }

    fn small_digits(&mut self, glyphs: [char; 10]) -> Result<UBig, Cause> {
        let start = self.rest;
        self.rest = start.trim_start_matches(glyphs);
        let digits: String = start[..start.len() - self.rest.len()]
            .chars()
            .filter_map(|small| glyphs.iter().zip('0'..='9').find(|pair| *pair.0 == small))
            .map(|(_, digit)| digit)
            .collect();
        literal::convert(&digits, 10, self.syntax.max_bits)
    }
}

/// White space, and the invisible marks that come along with pasted text.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// The text after a backslash that wraps a line, if `text` starts with one. The line break may
/// have become a space on its way here.
pub(super) fn after_wrap(text: &str) -> Option<&str> {
    let after = text.strip_prefix('\\')?;
    let next_line = after.trim_start_matches(is_blank);
    (next_line.len() < after.len()).then_some(next_line)
}
