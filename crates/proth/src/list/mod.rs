//! Files of candidates: plain expressions, NewPGen, ABC and ABCD.

mod newpgen;
mod template;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use ff_core::Integer;
use ff_core::internal::expr::Expr;

use self::template::{Quota, Template};
use crate::{Candidate, Error, MAX_BITS};

const UNDER_BAD_HEADER: &str = "this line stands under a header that was refused";

/// Reads a file of candidates a line at a time: one expression a line, or the NewPGen, ABC and
/// ABCD formats of the sieving programs. A new header may stand anywhere.
///
/// ```
/// let mut reader = proth::ListReader::new();
/// let mut found = Vec::new();
/// for line in "ABCD 15*2^$a+1 [100] // Sieved to 5000000\n4\n7\n".lines() {
///     found.extend(reader.read(line)?.map(|candidate| candidate.to_string()));
/// }
/// assert_eq!(found, ["15*2^100+1", "15*2^104+1", "15*2^111+1"]);
/// # Ok::<(), proth::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ListReader {
    section: Section,
    quota: Option<Quota>,
    /// The primes reported so far for each value of the quota's variable.
    primes: BTreeMap<Integer, u64>,
    /// That variable's value in the last candidate.
    last_key: Option<Integer>,
    notice: Option<String>,
    has_two_forms: bool,
}

/// What the lines under the last header mean.
#[derive(Clone, Debug, Default)]
enum Section {
    #[default]
    Expressions,
    Values(Template),
    Differences(Template),
    /// Nothing can be read until the next header, for this reason.
    Refused(&'static str),
}

impl ListReader {
    /// A reader at the start of a file.
    pub fn new() -> Self {
        Self::default()
    }

    /// The candidate on the next line, at the cost of computing it. A blank line, a comment and
    /// most headers have none. Reading may go on after an error: a line whose meaning depends on
    /// the bad one is refused too.
    ///
    /// # Errors
    /// [`Error::BadLine`] if the line is malformed or, under a header, is not of the form
    /// `... + 1`; otherwise those of parsing a [`Candidate`].
    pub fn read(&mut self, line: &str) -> Result<Option<Candidate>, Error> {
        (self.notice, self.last_key, self.has_two_forms) = (None, None, false);
        let (text, comment) = split_comment(line.trim_start_matches('\u{feff}').trim());
        if text.is_empty() {
            return Ok(None);
        }
        if template::is_header(text) || newpgen::is_header(text) {
            return self.header(text, comment);
        }
        if self.is_garbled_header(text) {
            self.section = Section::Refused(UNDER_BAD_HEADER);
            return Err(Error::BadLine(
                "a header starts with ABC, ABCD or a sieve limit".into(),
            ));
        }
        match &mut self.section {
            Section::Expressions => return expression(line, text, comment).map(Some),
            Section::Refused(reason) => return Err(Error::BadLine((*reason).into())),
            Section::Values(template) => template.set(text)?,
            Section::Differences(template) => {
                if let Err(error) = template.add(text) {
                    self.section = Section::Refused(
                        "this difference follows a bad line, so its candidate is unknown",
                    );
                    return Err(error);
                }
            }
        }
        self.candidate()
    }

    /// Says that the last candidate was a prime or a probable prime. Where an ABC header holds
    /// `{number_primes,$a,1}`, [`read`](Self::read) then passes over the rest of that `$a`.
    pub fn report_prime(&mut self) {
        if let Some(key) = self.last_key.take() {
            *self.primes.entry(key).or_default() += 1;
        }
    }

    /// A remark on the last line for the user: that an instruction in its comment is ignored.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// Whether the last line was a NewPGen header whose letter names another form than its mask.
    /// The mask is followed.
    pub fn has_two_forms(&self) -> bool {
        self.has_two_forms
    }

    /// Whether a line would now be read as an expression, as no header has come.
    pub fn reads_expressions(&self) -> bool {
        matches!(self.section, Section::Expressions)
    }

    /// Whether `text` was meant as a header, so that the lines after it would be misread.
    fn is_garbled_header(&self, text: &str) -> bool {
        match self.section {
            Section::Expressions => text.contains("$a") || text.contains("$A"),
            _ => text.contains(['$', ':']),
        }
    }

    fn header(&mut self, text: &str, comment: &str) -> Result<Option<Candidate>, Error> {
        self.section = Section::Refused(UNDER_BAD_HEADER);
        let (template, has_start) = match newpgen::is_header(text) {
            true => {
                let template;
                (template, self.has_two_forms) = newpgen::template(text)?;
                (template, false)
            }
            false => template::header(text)?,
        };
        self.quota = Quota::find(comment, &template).unwrap_or_else(|ignored| {
            self.notice = Some(format!("the instruction {ignored} is ignored"));
            None
        });
        self.primes.clear();
        if !has_start {
            self.section = Section::Values(template);
            return Ok(None);
        }
        self.section = Section::Differences(template);
        self.candidate()
    }

    fn candidate(&mut self) -> Result<Option<Candidate>, Error> {
        let (Section::Values(template) | Section::Differences(template)) = &self.section else {
            return Ok(None);
        };
        if let Some(quota) = &self.quota {
            let key = template.value(quota.variable);
            if self
                .primes
                .get(&key)
                .is_some_and(|&primes| primes >= quota.primes)
            {
                return Ok(None);
            }
            self.last_key = Some(key);
        }
        template.candidate().map(Some)
    }
}

/// The text and its comment, after `#`, `//` or PARI's `\\`. `13#+1` is a primorial to other programs, so `#` starts a comment
/// only at the start of a word.
fn split_comment(line: &str) -> (&str, &str) {
    let starts_word = |at: &usize| {
        line[..*at]
            .chars()
            .next_back()
            .is_none_or(char::is_whitespace)
    };
    let hash = line.match_indices('#').map(|(at, _)| at).find(starts_word);
    let start = [hash, line.find("//"), line.find("\\\\")]
        .into_iter()
        .flatten()
        .min();
    let (text, comment) = line.split_at(start.unwrap_or(line.len()));
    (text.trim_end(), comment)
}

/// In Python `(2**127+1) // 3` is a quotient, so such a line is read whole. A date, a
/// version or a hash after the `//` is still a comment.
fn expression(line: &str, text: &str, comment: &str) -> Result<Candidate, Error> {
    let divisor = comment
        .strip_prefix("//")
        .filter(|rest| {
            let is_remark = |c: char| c.is_alphabetic() || "/.:;<#$?'\"`“‘".contains(c);
            rest.trim_start().starts_with("0x") || !rest.contains(is_remark)
        })
        .and_then(|rest| Expr::parse(rest, MAX_BITS).ok());
    let is_quotient = divisor.is_some_and(|divisor| divisor.find_variable(&|_| true).is_none());
    if is_quotient {
        line.parse()
    } else {
        text.parse()
    }
}
