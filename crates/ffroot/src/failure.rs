//! How a command ends: with an answer, with "no", or with one line that says why it could not.

use std::any::Any;
use std::fmt::{self, Display};
use std::panic::{self, AssertUnwindSafe};

use ff_dyn::Remedy;
pub use ff_dyn::internal::quote;
use ff_dyn::internal::{about, printable};

/// The most characters in a whole message.
const MAX_MESSAGE: usize = 600;

/// The answer of a command that ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is an answer: exit 0.
    Yes,
    /// The answer is no: exit 1.
    No,
}

impl From<bool> for Outcome {
    fn from(found: bool) -> Self {
        if found { Self::Yes } else { Self::No }
    }
}

/// Why a command stopped early. Any library error converts to it with `?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Bad input, a limit, or a file that cannot be used: exit 2, with this message.
    Refused(String),
    /// Nobody reads the output any more, so the command ends quietly.
    ClosedPipe,
    /// The causes are on standard error already: exit 2, with nothing more to say.
    Reported,
}

impl Failure {
    /// A refusal. Any text of the user's in `message` should go through [`quote`].
    pub fn new(message: impl Display) -> Self {
        Self::Refused(message.to_string())
    }

    /// Puts `place`, such as a line's number, before the message.
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Refused(message) => Self::Refused(format!("{place}: {message}")),
            Self::ClosedPipe | Self::Reported => self,
        }
    }

    /// Says that the failure is about `text`, which was given as `what`.
    pub fn about(self, what: &str, text: &str) -> Self {
        match self {
            Self::Refused(cause) => Self::Refused(about(what, text, &cause)),
            Self::ClosedPipe | Self::Reported => self,
        }
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let of_field = (&error as &dyn Any).downcast_ref::<ff_dyn::Error>();
        match of_field.and_then(ff_dyn::Error::remedy) {
            Some(Remedy::TakeRoot) => Self::new(format!("{error}; for x^n - a, use 'ffroot root'")),
            Some(Remedy::GiveFactors) => Self::new(format!("{error}, with --factors")),
            Some(Remedy::GiveUnity) => {
                Self::new(format!("{error}; give each with --unity ORDER=VALUE"))
            }
            Some(Remedy::ReadModP) => Self::new(format!("{error}; or see --integers")),
            Some(Remedy::UseModulus) => {
                Self::new(format!("{error}; for the integers modulo M, use --mod M"))
            }
            _ => Self::new(error),
        }
    }
}

/// Always one line of bounded length, whatever went into the message.
impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(message) => formatter.write_str(&printable(message, MAX_MESSAGE)),
            Self::ClosedPipe => formatter.write_str("the output was closed"),
            Self::Reported => formatter.write_str("some of the input was refused"),
        }
    }
}

/// The result of `work`, or a refusal if it panics.
pub fn surviving_bugs<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(|| surviving_exhaustion(work))).unwrap_or_else(|_| {
        Err(Failure::new(
            "this request met a bug in ffroot; please report it",
        ))
    })
}

/// The result of `work`, or a refusal if its big integers run out of memory.
pub fn surviving_exhaustion<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if !is_exhaustion(&*payload) {
            panic::resume_unwind(payload);
        }
        Err(Failure::new(
            "the work needs more memory than this process can get",
        ))
    })
}

/// Whether this is the panic of big integers that got no memory.
pub fn is_exhaustion(payload: &(dyn Any + Send)) -> bool {
    payload.downcast_ref::<&str>() == Some(&"out of memory")
}
