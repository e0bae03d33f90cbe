//! Primality, by the method that the options name.

use ff_core::Observer;
use proth::{Candidate, Verdict};

use crate::error::Error;
use crate::input::{Given, Value};
use crate::options::{Method, Options};
use crate::paper::prove_by_paper;

/// Proves `n` prime, or shows why it is composite. A proof needs `n` below 2^64, or half of n - 1
/// or of n + 1 factored, which text such as `"2*3^782 + 1"` helps with. [`proth`] has checkpoints
/// and searches.
///
/// ```
/// use ff_dyn::Verdict;
///
/// let Verdict::Prime(certificate) = ff_dyn::prove("2^127 - 1")? else { unreachable!() };
/// certificate.verify()?;
/// assert!(matches!(ff_dyn::prove(91)?, Verdict::Composite(_)));
/// # Ok::<(), ff_dyn::Error>(())
/// ```
///
/// # Errors
/// `n` is malformed, below 2, or past [`proth::MAX_BITS`].
pub fn prove<'a>(n: impl Into<Value<'a>>) -> Result<Verdict, Error> {
    prove_with(n, &Options::new(), &mut ())
}

/// [`prove`], by either method, with progress and cancellation. Where r is too large for the
/// paper's test to take its roots, the verdict comes with a [`Warning`](crate::Warning).
///
/// # Errors
/// Those of [`prove`]; the paper's method does not apply to `n`; or it was cancelled.
pub fn prove_with<'a>(
    n: impl Into<Value<'a>>,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Verdict, Error> {
    verdict(n.into(), options.method, observer)
}

fn verdict(n: Value, method: Method, observer: &mut dyn Observer) -> Result<Verdict, Error> {
    let candidate = match n.0 {
        Given::Number(n) => Candidate::from_integer(n)?,
        Given::Text(text) => {
            crate::text::warn_of_integer(text);
            (text.parse()).map_err(|error| Error::from(error).about("n", text))?
        }
    };
    Ok(match method {
        Method::Auto => proth::prove_with(&candidate, observer),
        Method::Sze => prove_by_paper(&candidate, observer),
    }?)
}
