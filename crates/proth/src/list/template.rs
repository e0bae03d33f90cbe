//! The expression of an ABC, ABCD or ABC2 header, and the values that replace its `$a`, `$b`, ...

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Write;

use ff_core::Integer;
use ff_core::internal::expr::{self, Expr};

use crate::candidate::last_term;
use crate::error::quoted;
use crate::sign::Sign;
use crate::{Candidate, Error, MAX_BITS};

#[derive(Clone, Debug)]
pub(super) struct Template {
    text: String,
    values: Vec<Value>,
}

/// Values go in as text, so in `$a*2^$b$c` the sign of `+1` matters.
#[derive(Clone, Debug)]
struct Value {
    number: Integer,
    is_signed: bool,
}

/// The instruction `{number_primes,$a,1}`: leave a value of a variable after so many primes.
#[derive(Clone, Debug)]
pub(super) struct Quota {
    pub variable: usize,
    pub primes: u64,
}

pub(super) fn bad<T>(problem: impl Into<String>) -> Result<T, Error> {
    Err(Error::BadLine(problem.into()))
}

pub(super) fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

/// The index of the variable whose letter starts `text`.
pub(super) fn variable(text: &str) -> Option<usize> {
    let letter = text.bytes().next().filter(u8::is_ascii_alphabetic)?;
    Some(usize::from(letter.to_ascii_lowercase() - b'a'))
}

pub(super) fn is_header(text: &str) -> bool {
    strip_word(text, "ABC").is_some()
}

/// The expression of an ABC2 header. The blank after ABC may be missing, so `ABC2*3^$a+1` is none.
pub(super) fn after_abc2(text: &str) -> Option<&str> {
    strip_word(text, "ABC2")
        .filter(|rest| rest.starts_with(|c: char| c.is_whitespace() || c == '$'))
}

/// The template of an ABC or ABCD header, and whether it holds start values.
pub(super) fn header(text: &str) -> Result<(Template, bool), Error> {
    if let Some(rest) = strip_word(text, "ABCD") {
        let parts = rest
            .strip_suffix(']')
            .and_then(|rest| rest.rsplit_once('['));
        let Some((expression, start)) = parts else {
            return bad(
                "an ABCD header ends with its start values in brackets, as in ABCD 15*2^$a+1 [100]",
            );
        };
        let mut template = Template::new(expression)?;
        template.set(start)?;
        return Ok((template, true));
    }
    Ok((
        Template::new(strip_word(text, "ABC").unwrap_or(text))?,
        false,
    ))
}

impl Template {
    pub fn new(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if text.contains(['&', '|']) {
            return bad("a header with several expressions is not read; keep one of them");
        }
        let last = text
            .split('$')
            .skip(1)
            .try_fold(None, |last, after| Some(last.max(Some(variable(after)?))));
        let Some(Some(last)) = last else {
            return bad(format!(
                "the expression {} needs variables written $a, $b, ...",
                quoted(text)
            ));
        };
        Ok(Self {
            text: text.into(),
            values: vec![
                Value {
                    number: 0.into(),
                    is_signed: false
                };
                last + 1
            ],
        })
    }

    pub fn variables(&self) -> usize {
        self.values.len()
    }

    pub fn value(&self, variable: usize) -> Integer {
        self.values[variable].number.clone()
    }

    /// Replaces the values by those on `line`.
    pub fn set(&mut self, line: &str) -> Result<(), Error> {
        self.values = self.columns(line)?;
        Ok(())
    }

    /// Adds the differences on `line` to the values.
    pub fn add(&mut self, line: &str) -> Result<(), Error> {
        let differences = self.columns(line)?;
        for (value, difference) in self.values.iter_mut().zip(differences) {
            value.number = &value.number + &difference.number;
        }
        Ok(())
    }

    fn columns(&self, line: &str) -> Result<Vec<Value>, Error> {
        let (wanted, found) = (self.values.len(), line.split_whitespace().count());
        if found != wanted {
            return bad(format!(
                "the header takes {wanted} values a line, but this line has {found}"
            ));
        }
        let value = |word: &str| {
            let digits = word.strip_prefix(['+', '-', '−']).unwrap_or(word);
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return bad(format!("{} is not a whole number", quoted(word)));
            }
            Ok(Value {
                number: expr::integer(word, MAX_BITS)?,
                is_signed: digits.len() < word.len(),
            })
        };
        line.split_whitespace().map(value).collect()
    }

    pub fn candidate(&self) -> Result<Candidate, Error> {
        let text = self.substituted()?;
        let written = Expr::parse(&text, MAX_BITS)
            .or_else(|error| bad(format!("in {}, {error}", quoted(&text))))?;
        match &written {
            Expr::Sum(terms)
                if Sign::BOTH
                    .iter()
                    .any(|&sign| terms.last() == Some(&last_term(sign))) =>
            {
                Candidate::from_expr(written)
            }
            _ => bad(format!(
                "{} is not of the form k*b^n+1 or k*b^n-1; other forms are read only as plain expressions",
                quoted(&text)
            )),
        }
    }

    fn substituted(&self) -> Result<String, Error> {
        let spelled = |value: &Value| {
            let sign = if value.is_signed && !value.number.is_negative() {
                "+"
            } else {
                ""
            };
            format!("{sign}{}", value.number)
        };
        let values: Vec<String> = self.values.iter().map(spelled).collect();
        let mut pieces = self.text.split('$');
        let mut text = String::from(pieces.next().unwrap_or_default());
        for piece in pieces {
            let Some(variable) = variable(piece) else {
                continue;
            };
            let _ = write!(text, "{}{}", values[variable], &piece[1..]);
            if text.len() > expr::MAX_BYTES {
                return bad(format!(
                    "the expression is longer than the limit of {} bytes",
                    expr::MAX_BYTES
                ));
            }
        }
        Ok(text)
    }
}

impl Quota {
    /// The quota in the comment of a header. Fails with any other instruction there, quoted.
    pub fn find(comment: &str, template: &Template) -> Result<Option<Self>, String> {
        let Some((_, rest)) = comment.split_once('{') else {
            return Ok(None);
        };
        let Some((instruction, _)) = rest.split_once('}') else {
            return Ok(None);
        };
        let read = || {
            let [name, letter, primes] = instruction
                .splitn(3, ',')
                .map(str::trim)
                .collect::<Vec<_>>()[..]
            else {
                return None;
            };
            let letter = letter
                .strip_prefix('$')
                .filter(|letter| letter.len() == 1)?;
            let variable = variable(letter).filter(|&variable| variable < template.values.len())?;
            let primes = primes.parse().ok().filter(|&primes| primes > 0)?;
            name.eq_ignore_ascii_case("number_primes")
                .then_some(Self { variable, primes })
        };
        read().map(Some).ok_or_else(|| quoted(instruction))
    }
}
