//! [`Warning`]: text that has a second honest reading.

use std::cell::RefCell;
use std::fmt::{self, Display};

thread_local! {
    /// What this thread's reading has found since it was last asked: at most one of each kind.
    static PENDING: RefCell<Vec<Warning>> = const { RefCell::new(Vec::new()) };
}

/// Text was read in one way, and its writer may have meant another; or a job left the method that
/// was asked for. It prints as one line for people, whose wording may change.
///
/// Any function here may be given text, so one function finds the warnings of them all:
///
/// ```
/// use ff_dyn::{Field, Warning, WarningKind};
///
/// let f: Field = "11^2".parse()?;
/// let (roots, warnings) = Warning::collect(|| f.solve("x^2 - 12*x + 35"));
/// assert_eq!((roots?.len(), warnings[0].kind()), (0, WarningKind::NumberedElement));
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: Box<str>,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// In F_{p^k}, an integer was taken for an element's number, or arithmetic on such numbers was
    /// done in the integers. [`Field::reading`](crate::Field::reading) chooses one way.
    NumberedElement,
    /// A decimal starts with a zero, as binary, hexadecimal and dates do.
    LeadingZero,
    /// `65537 (0x10001)` was read as a product.
    RepeatedNumber,
    /// A point, a colon or `!=` may have another sense, as in `1.000` and `12:30`.
    Punctuation,
    /// A letter may play another part than it was given.
    Letter,
    /// A polynomial has no unknown.
    NoUnknown,
    /// The paper's primality test could not take its roots, and scanned for a base instead.
    OutsidePaper,
    /// A line of numbers may be two columns.
    Columns,
    /// A list may be in FLINT's format.
    FlintList,
    // The rest arise only in the `ffroot` command.
    /// A comment may be data.
    #[doc(hidden)]
    Comment,
    /// The parts of a sieve file's header disagree.
    #[doc(hidden)]
    SieveHeader,
    /// A known factor is wrong, and was not needed.
    #[doc(hidden)]
    IgnoredFactor,
    /// The point at infinity does not count as a solution.
    #[doc(hidden)]
    Infinity,
    /// A key of a request was ignored.
    #[doc(hidden)]
    UnknownKey,
}

impl Warning {
    /// Runs `work`, and returns its result with the warnings for all the text that it read on this
    /// thread: the first of each kind. Numbers, as opposed to text, never have one.
    pub fn collect<T>(work: impl FnOnce() -> T) -> (T, Vec<Self>) {
        let earlier = take_warnings();
        let result = work();
        (result, PENDING.replace(earlier))
    }

    /// Which kind of warning this is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }
}

impl Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// Adds a warning, unless one of its kind is waiting. The user's text goes through `quote`.
pub fn warn(kind: WarningKind, message: impl Display) {
    if PENDING.with_borrow(|pending| pending.iter().all(|earlier| earlier.kind != kind)) {
        let message = message.to_string().into();
        PENDING.with_borrow_mut(|pending| pending.push(Warning { kind, message }));
    }
}

/// Adds `warnings` that were set aside, as if their text had just been read.
pub fn warn_again(warnings: &[Warning]) {
    for warning in warnings {
        warn(warning.kind, warning);
    }
}

/// Removes the warnings that are waiting on this thread.
#[inline]
pub fn take_warnings() -> Vec<Warning> {
    PENDING.take()
}
