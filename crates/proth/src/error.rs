//! The one error type.

use alloc::string::String;

use ff_core::{Cancelled, Integer};

use crate::MAX_BITS;

/// Why a test, a file or a search was refused. Wording held in a `String` is for people to read,
/// and may change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not an integer expression, or is past a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// The candidate is below 2.
    #[error("{} is neither prime nor composite; give a number of at least 2", .0.brief())]
    BelowTwo(Integer),
    /// The candidate has more than [`MAX_BITS`] bits.
    #[error("a candidate is larger than the limit of {MAX_BITS} bits")]
    TooLarge,
    /// The paper's test does not apply to the candidate.
    #[error(
        "found no form t*r^e+1 with r prime and r^e > t; write the number so, or use the auto method"
    )]
    NoProthForm,
    /// Two computations disagreed about one number, which points to faulty hardware.
    #[error("two tests of one number disagree; check the hardware and run it again")]
    CheckFailed,
    /// The text is not a certificate, or is one of a version, base or type that is not checked.
    #[error("{0}")]
    UnknownCertificate(String),
    /// The certificate is malformed, or does not prove what it claims.
    #[error("{0}")]
    InvalidCertificate(String),
    /// The text is not a checkpoint that this release can trust.
    #[error("{0}")]
    DamagedCheckpoint(String),
    /// The checkpoint is for another number, which this names.
    #[error("the checkpoint belongs to another number, {0}")]
    ForeignCheckpoint(String),
    /// A line of a candidate file is malformed, or stands for a number of another form.
    #[error("{0}")]
    BadLine(String),
    /// A range, a shard, a size or an order that cannot be searched.
    #[error("{0}")]
    BadSearch(String),
    /// The generator of a prime that was found could not be computed.
    #[error(transparent)]
    Root(rth_root::Error),
    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<rth_root::Error> for Error {
    fn from(error: rth_root::Error) -> Self {
        match error {
            rth_root::Error::Cancelled => Self::Cancelled,
            error => Self::Root(error),
        }
    }
}

/// The start of `text`, quoted and escaped, for a message.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => alloc::format!("{:?}...", &text[..end]),
        None => alloc::format!("{text:?}"),
    }
}
