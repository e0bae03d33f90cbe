//! Files of candidates: plain expressions, NewPGen, ABC, ABCD, ABC2 and srsieve's.

mod formerly;
mod newpgen;
mod ranges;
mod srsieve;
mod template;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use ff_core::Integer;
use ff_core::internal::expr::Expr;

pub use self::formerly::Formerly;
use self::ranges::Product;
use self::template::{Quota, Template, bad};
use crate::candidate::last_term;
use crate::sign::Sign;
use crate::{Candidate, Error, MAX_BITS};

const UNDER_BAD_HEADER: &str = "this line stands under a header that was refused";

/// Reads a file of candidates a line at a time: one expression a line, or the NewPGen, ABC, ABCD,
/// ABC2 and srsieve formats of the sieving programs. A new header may stand anywhere.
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
    /// The primes reported so far for each header, and each value of its quota's variable.
    primes: BTreeMap<(u64, Integer), u64>,
    headers: u64,
    /// The candidates so far, with those that a quota passed over.
    count: u64,
    last: Entry,
    reads_ranges: bool,
    notice: Option<String>,
    has_two_forms: bool,
}

/// Where a candidate came from, for a caller that reads on before it is tested.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// Its place among the candidates, whatever primes have been reported.
    pub place: u64,
    /// What the first release made of it.
    pub formerly: Formerly,
    /// The key of its primes, and how many are wanted.
    quota: Option<((u64, Integer), u64)>,
}

/// What the lines under the last header mean.
#[derive(Clone, Debug, Default)]
enum Section {
    #[default]
    Expressions,
    Values(Template),
    Differences(Template),
    Exponents(Template),
    Ranges(Template, Product),
    /// Nothing can be read until the next header, for this reason.
    Refused(&'static str),
}

impl ListReader {
    /// A reader at the start of a file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also reads ABC2, where a line may stand for many candidates: after each line, call
    /// [`read_more`](Self::read_more) while [`has_more`](Self::has_more).
    ///
    /// ```
    /// let (mut reader, mut found) = (proth::ListReader::new().with_ranges(), Vec::new());
    /// for line in ["ABC2 3*2^$a+1", "a: from 1 to 3"] {
    ///     found.extend(reader.read(line)?);
    ///     while reader.has_more() {
    ///         found.extend(reader.read_more()?);
    ///     }
    /// }
    /// reader.finish()?;
    /// assert_eq!(Vec::from_iter(found.iter().map(|n| n.value())), [7, 13, 25].map(Into::into));
    /// # Ok::<(), proth::Error>(())
    /// ```
    #[must_use]
    pub fn with_ranges(self) -> Self {
        Self {
            reads_ranges: true,
            ..self
        }
    }

    /// The candidate on the next line, at the cost of computing it. A blank line, a comment and
    /// most headers have none. Reading may go on after an error: a line whose meaning depends on
    /// the bad one is refused too.
    ///
    /// # Errors
    /// [`Error::BadLine`] if the line is malformed or, under a header, is not of the form
    /// `... + 1` or `... - 1`; otherwise those of parsing a [`Candidate`].
    pub fn read(&mut self, line: &str) -> Result<Option<Candidate>, Error> {
        (self.notice, self.last.quota, self.has_two_forms) = (None, None, false);
        let (text, comment) = split_comment(line.trim_start_matches('\u{feff}').trim());
        if text.is_empty() {
            return Ok(None);
        }
        if Self::is_header(text) {
            return self.header(text, comment);
        }
        if self.is_garbled_header(text) {
            self.section = Section::Refused(UNDER_BAD_HEADER);
            return Err(Error::BadLine(
                "a header starts with ABC, ABCD or a sieve limit".into(),
            ));
        }
        match &mut self.section {
            Section::Expressions => {
                let candidate = expression(line, text, comment)?;
                self.last.place = self.count;
                self.count += 1;
                return Ok(Some(candidate));
            }
            Section::Ranges(_, product) => {
                let defined = product.define(text);
                if defined.is_err() {
                    self.section =
                        Section::Refused("this line follows a bad one under an ABC2 header");
                }
                return defined.map(|()| None);
            }
            Section::Refused(reason) => return Err(Error::BadLine((*reason).into())),
            Section::Values(template) | Section::Exponents(template) => template.set(text)?,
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

    /// Whether the ranges of an ABC2 header have candidates left.
    pub fn has_more(&self) -> bool {
        matches!(&self.section, Section::Ranges(_, product) if product.has_more())
    }

    /// The next candidate of those ranges, unless a quota passes over it.
    ///
    /// # Errors
    /// Those of [`read`](Self::read). The rest of the ranges is then dropped, unless the candidate
    /// was only below 2.
    pub fn read_more(&mut self) -> Result<Option<Candidate>, Error> {
        (self.notice, self.last.quota) = (None, None);
        let set = match &mut self.section {
            Section::Ranges(template, product) if product.has_more() => {
                template.set(&product.next_line())
            }
            _ => return Ok(None),
        };
        set.and_then(|()| self.candidate()).inspect_err(|error| {
            if !matches!(error, Error::BelowTwo(_)) {
                self.section = Section::Refused(UNDER_BAD_HEADER);
            }
        })
    }

    /// Checks that the file may end here.
    ///
    /// # Errors
    /// [`Error::BadLine`] if a variable of an ABC2 header has no line.
    pub fn finish(&self) -> Result<(), Error> {
        match &self.section {
            Section::Ranges(_, product) if product.is_incomplete() => {
                bad("the ABC2 header above lacks the line of a variable, so it has no candidates")
            }
            _ => Ok(()),
        }
    }

    /// Says that the last candidate was a prime or a probable prime. Where an ABC header holds
    /// `{number_primes,$a,1}`, [`read`](Self::read) then passes over the rest of that `$a`.
    pub fn report_prime(&mut self) {
        let entry = self.entry();
        self.report_prime_of(&entry);
        self.last.quota = None;
    }

    /// Where the last candidate came from.
    #[doc(hidden)]
    pub fn entry(&self) -> Entry {
        self.last.clone()
    }

    /// As [`report_prime`](Self::report_prime), for an earlier candidate.
    #[doc(hidden)]
    pub fn report_prime_of(&mut self, entry: &Entry) {
        if let Some((key, _)) = &entry.quota {
            *self.primes.entry(key.clone()).or_default() += 1;
        }
    }

    /// Whether the primes reported so far make this candidate needless.
    #[doc(hidden)]
    pub fn passes_over(&self, entry: &Entry) -> bool {
        let is_met =
            |(key, wanted): &(_, u64)| self.primes.get(key).is_some_and(|primes| primes >= wanted);
        entry.quota.as_ref().is_some_and(is_met)
    }

    /// Whether `text` sets how the lines after it are read.
    #[doc(hidden)]
    pub fn is_header(text: &str) -> bool {
        template::is_header(text)
            || newpgen::is_header(text)
            || srsieve::is_depth(text)
            || srsieve::is_sequence(text)
    }

    /// A remark on the last line for the user: that an instruction in its comment is ignored.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// Whether the last line was a NewPGen header whose letter names another form than its mask.
    /// The mask is followed.
    #[doc(hidden)]
    pub fn has_two_forms(&self) -> bool {
        self.has_two_forms
    }

    /// Whether a line would now be read as an expression, as no header has come.
    #[doc(hidden)]
    pub fn reads_expressions(&self) -> bool {
        matches!(self.section, Section::Expressions)
    }

    /// Whether `text` was meant as a header, so that the lines after it would be misread.
    fn is_garbled_header(&self, text: &str) -> bool {
        match self.section {
            Section::Expressions => text.contains("$a") || text.contains("$A"),
            Section::Ranges(..) => false,
            Section::Exponents(_) => text.contains(['$', ':', '^']),
            _ => text.contains(['$', ':']),
        }
    }

    fn header(&mut self, text: &str, comment: &str) -> Result<Option<Candidate>, Error> {
        self.notice = self.finish().err().map(|error| format!("{error}"));
        (self.section, self.headers) = (Section::Refused(UNDER_BAD_HEADER), self.headers + 1);
        self.section = if srsieve::is_depth(text) {
            Section::Refused("a sequence such as 15*2^n+1 must stand above this line")
        } else if srsieve::is_sequence(text) {
            Section::Exponents(srsieve::template(text)?)
        } else if newpgen::is_header(text) {
            let template;
            (template, self.has_two_forms) = newpgen::template(text)?;
            Section::Values(template)
        } else if let Some(expression) = template::after_abc2(text) {
            if !self.reads_ranges {
                return bad("the ABC2 format needs a reader with ranges");
            }
            let template = Template::new(expression)?;
            let product = Product::new(template.variables());
            Section::Ranges(template, product)
        } else {
            match template::header(text)? {
                (template, true) => Section::Differences(template),
                (template, false) => Section::Values(template),
            }
        };
        let quota = self
            .section
            .template()
            .map(|template| Quota::find(comment, template));
        self.quota = quota.unwrap_or(Ok(None)).unwrap_or_else(|ignored| {
            self.notice = Some(format!("the instruction {ignored} is ignored"));
            None
        });
        match self.section {
            Section::Differences(_) => self.candidate(),
            _ => Ok(None),
        }
    }

    fn candidate(&mut self) -> Result<Option<Candidate>, Error> {
        let Some(template) = self.section.template() else {
            return Ok(None);
        };
        let key = |quota: &Quota| ((self.headers, template.value(quota.variable)), quota.primes);
        (self.last.place, self.last.quota) = (self.count, self.quota.as_ref().map(key));
        self.count += 1;
        if self.passes_over(&self.last) {
            self.last.quota = None;
            return Ok(None);
        }
        let candidate = template.candidate()?;
        self.last.formerly = match (&self.section, &candidate.written) {
            (Section::Exponents(_), _) => Formerly::Misread,
            (Section::Ranges(..), _) => Formerly::Refused,
            (_, Expr::Sum(terms)) if terms.last() == Some(&last_term(Sign::Minus)) => {
                Formerly::Refused
            }
            _ => Formerly::Counted,
        };
        Ok(Some(candidate))
    }
}

impl Section {
    fn template(&self) -> Option<&Template> {
        match self {
            Self::Expressions | Self::Refused(_) => None,
            Self::Values(template)
            | Self::Differences(template)
            | Self::Exponents(template)
            | Self::Ranges(template, _) => Some(template),
        }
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
