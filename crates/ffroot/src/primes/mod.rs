//! `ffroot prime`, `ffroot verify` and `ffroot search`.

mod files;
mod finding;
mod interrupt;
mod journal;
mod list;
mod prime;
mod saver;
mod search;
mod verify;

use ff_core::Observer;
use proth::Candidate;

use self::finding::Finding;
pub use self::prime::{PrimeArgs, prime};
pub use self::search::{SearchArgs, search};
pub use self::verify::{VerifyArgs, verify};
use crate::arguments::Method;
use crate::failure::Failure;
use crate::reply::Reply;

/// Adds the answer to the batch request `prime` to `reply`.
pub fn batch_reply(
    n: &str,
    method: Method,
    reply: &mut Reply,
    observer: &mut dyn Observer,
) -> Result<(), Failure> {
    let candidate = candidate("n", n)?;
    let verdict = match method {
        Method::Auto => proth::prove_with(&candidate, observer)?,
        Method::Sze => proth::sze::prove(&candidate, observer)?,
    };
    Finding::from(&verdict).add_to(reply);
    Ok(())
}

fn candidate(what: &str, text: &str) -> Result<Candidate, Failure> {
    text.parse()
        .map_err(|error| Failure::new(error).about(what, text))
}
