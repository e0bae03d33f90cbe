//! `ffroot prime`, `ffroot verify` and `ffroot search`.

mod files;
mod finding;
mod interrupt;
mod journal;
mod list;
mod pool;
mod prime;
mod saver;
mod search;
mod verify;

use ff_dyn::{Observer, Options};

use self::finding::Finding;
pub use self::prime::PrimeArgs;
pub use self::search::{SearchArgs, search};
pub use self::verify::{VerifyArgs, verify};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::reply::Reply;

/// Runs `prime`.
pub fn prime(args: &PrimeArgs, context: &Context) -> Result<Outcome, Failure> {
    match &args.numbers[..] {
        [text] if args.shard == (1, 1) && list::cells(text).is_none() => {
            prime::test_one(text, args, context)
        }
        _ => list::test_all(args, context),
    }
}

/// Adds the answer to the batch request `prime` to `reply`.
pub fn batch_reply(
    n: &str,
    options: &Options,
    reply: &mut Reply,
    observer: &mut dyn Observer,
) -> Result<(), Failure> {
    Finding::from(&ff_dyn::prove_with(n, options, observer)?).add_to(reply);
    Ok(())
}
