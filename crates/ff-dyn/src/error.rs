//! The one error type, and how it quotes the user's text.

use std::fmt::{self, Display};

use ff_core::{Cancelled, OutOfMemory};
use ff_poly::FormulaError;

/// The most characters of the user's text that a message repeats.
const MAX_QUOTED: usize = 60;

/// Why a job gave no answer. It prints as one line for people, whose wording may change.
///
/// ```
/// use ff_dyn::{ErrorKind, Field};
///
/// let error = "15".parse::<Field>().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Input);
/// assert_eq!(error.to_string(), "field '15': the modulus is composite; a field needs a prime");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    remedy: Option<Remedy>,
    message: Box<str>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or the question has no meaning.
    Input,
    /// The question has an answer, but it is past a limit of size, work or memory.
    Limit,
    /// The observer stopped the work.
    Cancelled,
    /// A result failed its check, which points to a bug or to faulty hardware.
    CheckFailed,
}

/// A way round an [`Error`], for a front end to put in its own words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// The degree is too high to solve, but the roots of x^n - a are n-th roots, for any n.
    TakeRoot,
    /// A number could not be factored: give its primes to [`Options`](crate::Options::factors).
    GiveFactors,
    /// There is no such field, but there are the integers modulo that number: see
    /// [`Modulus`](crate::Modulus).
    UseModulus,
    /// The strict method lacks roots of unity: give them to [`Options`](crate::Options::unity).
    GiveUnity,
    /// An integer is too large for an element's number, but it has a value modulo p: see
    /// [`Field::reading`](crate::Field::reading).
    ReadModP,
}

impl Error {
    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What the caller might do instead, if something is known.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }

    pub(crate) fn new(kind: ErrorKind, message: &dyn Display) -> Self {
        Self {
            kind,
            remedy: None,
            message: message.to_string().into(),
        }
    }

    /// Bad input. Any text of the user's in `message` should go through [`quote`].
    pub(crate) fn input(message: impl Display) -> Self {
        Self::new(ErrorKind::Input, &message)
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Self::new(ErrorKind::Limit, &message)
    }

    pub(crate) fn with_remedy(self, remedy: Option<Remedy>) -> Self {
        Self { remedy, ..self }
    }

    /// Says that the error is about `text`, which was given as `what`.
    pub(crate) fn about(self, what: &str, text: &str) -> Self {
        let message = about(what, text, &self.message).into();
        Self { message, ..self }
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(error: Cancelled) -> Self {
        Self::new(ErrorKind::Cancelled, &error)
    }
}

impl From<OutOfMemory> for Error {
    fn from(error: OutOfMemory) -> Self {
        Self::limit(error)
    }
}

impl From<ff_core::Error> for Error {
    fn from(error: ff_core::Error) -> Self {
        match error {
            ff_core::Error::Cancelled => Cancelled.into(),
            ff_core::Error::Unreduced => Self::input(error).with_remedy(Some(Remedy::ReadModP)),
            _ if error.is_limit() => Self::limit(error),
            _ => Self::input(error),
        }
    }
}

impl From<FormulaError> for Error {
    fn from(error: FormulaError) -> Self {
        if !error.is_limit() {
            return Self::input(&error)
                .with_remedy(error.is_unreduced().then_some(Remedy::ReadModP));
        }
        Self::limit(&error).with_remedy(error.is_high_degree().then_some(Remedy::TakeRoot))
    }
}

impl From<ff_poly::Error> for Error {
    fn from(error: ff_poly::Error) -> Self {
        use ff_poly::Error as E;
        match error {
            E::OutOfMemory(error) => error.into(),
            E::Formula(error) => error.into(),
            E::Cancelled => Cancelled.into(),
            E::DegreeTooLarge(_) | E::ExtensionDegree(1..) | E::ExtensionTooLarge(_) => {
                Self::limit(error)
            }
            _ => Self::input(error),
        }
    }
}

impl From<rth_root::Error> for Error {
    fn from(error: rth_root::Error) -> Self {
        use rth_root::Error as E;
        match error {
            E::OutOfMemory(error) => error.into(),
            E::Cancelled => Cancelled.into(),
            E::CheckFailed => Self::new(ErrorKind::CheckFailed, &error),
            E::Unfactored(_) | E::UnfactoredModulus(_) => {
                Self::limit(error).with_remedy(Some(Remedy::GiveFactors))
            }
            E::UnityNeeded(_) => Self::limit(error).with_remedy(Some(Remedy::GiveUnity)),
            E::PrimeTooLarge(_)
            | E::NotSmooth(_)
            | E::PrimeTooLargeForSze(_)
            | E::TooManyRoots(_)
            | E::ListTooLarge(_)
            | E::OrderPrimeTooLarge(_) => Self::limit(error),
            _ => Self::input(error),
        }
    }
}

impl From<polysolve::Error> for Error {
    fn from(error: polysolve::Error) -> Self {
        use polysolve::Error as E;
        match error {
            E::OutOfMemory(error) => error.into(),
            E::Poly(error) => error.into(),
            E::Root(error) => error.into(),
            E::Cancelled => Cancelled.into(),
            E::CheckFailed => Self::new(ErrorKind::CheckFailed, &error),
            E::DegreeTooLarge(_)
            | E::CongruenceTooLarge(_)
            | E::TooLargeToFactor(_)
            | E::PrimeTooLargeForSze(_) => Self::limit(error),
            _ => Self::input(error),
        }
    }
}

impl From<ec_nroot::Error> for Error {
    fn from(error: ec_nroot::Error) -> Self {
        use ec_nroot::Error as E;
        match error {
            E::OutOfMemory(error) => error.into(),
            E::Solve(error) => error.into(),
            E::Cancelled => Cancelled.into(),
            E::CheckFailed => Self::new(ErrorKind::CheckFailed, &error),
            E::OrderNeeded { .. }
            | E::TooLargeToCount
            | E::IndexTooLarge { .. }
            | E::SharedFactorTooLarge(_)
            | E::TooManyRoots(_) => Self::limit(error),
            _ => Self::input(error),
        }
    }
}

impl From<proth::Error> for Error {
    fn from(error: proth::Error) -> Self {
        use proth::Error as E;
        match error {
            E::Core(error) => error.into(),
            E::Root(error) => error.into(),
            E::Cancelled => Cancelled.into(),
            E::CheckFailed => Self::new(ErrorKind::CheckFailed, &error),
            E::TooLarge => Self::limit(error),
            _ => Self::input(error),
        }
    }
}

/// The message that `text`, which was given as `what`, is refused for `cause`.
pub fn about(what: &str, text: &str, cause: &str) -> String {
    let cause = if text.contains(char::REPLACEMENT_CHARACTER) {
        "the text is not UTF-8 or UTF-16; save it as UTF-8"
    } else {
        cause
    };
    format!("{what} {}: {cause}", quote(text))
}

/// The user's `text` in quotes, cut short, and with nothing in it that a terminal would obey.
pub fn quote(text: &str) -> String {
    format!("'{}'", printable(text, MAX_QUOTED))
}

/// The start of `text`, on one line and with its control characters escaped.
pub fn printable(text: &str, max_chars: usize) -> String {
    let mut chars = text.chars();
    let mut shown = String::new();
    for c in chars.by_ref().take(max_chars) {
        match c {
            '\'' | '"' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    if chars.next().is_some() {
        shown.push_str("...");
    }
    shown
}
