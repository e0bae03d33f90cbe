//! The `auto` method: picks the test that fits a candidate.

use ff_core::internal::integers;
use ff_core::{Integer, Observer};

use crate::candidate::without_one;
use crate::engine::Engine;
use crate::form::{Form, is_proth_number};
use crate::morrison;
use crate::pocklington::{self, Stop};
use crate::powers::{Powers, Saving};
use crate::sign::Sign;
use crate::small_primes::least_divisor;
use crate::{Candidate, Certificate, Checkpoint, CheckpointStore, Error, Evidence, Verdict};

/// Trial division goes as far as N has bits, which costs about 1% of the test, within these bounds.
const TRIAL_BOUNDS: (u64, u64) = (1 << 10, 1 << 24);

/// Decides whether `candidate` is prime, by trial division and then, as a rule, one power modulo N.
///
/// The verdict is [`Verdict::Prime`] only with a proof: N is below 2^64, or more than half of
/// N - 1 or of N + 1 is factored by the form in which N was written, by trial division below 2^16,
/// by factoring what is left if it fits 64 bits, and by proving larger written factors in turn.
///
/// ```
/// use proth::{Candidate, Evidence, Verdict};
///
/// assert!(proth::prove(&Candidate::new(3, 2, 189)?)?.is_prime()); // 3*2^189 + 1
/// assert!(proth::prove(&Candidate::minus(3, 2, 206)?)?.is_prime()); // 3*2^206 - 1
/// let fermat = proth::prove(&"2^32 + 1".parse()?)?;
/// assert_eq!(fermat, Verdict::Composite(Evidence::Factor(641.into())));
/// # Ok::<(), proth::Error>(())
/// ```
///
/// # Errors
/// [`Error::CheckFailed`], which only faulty hardware gives.
pub fn prove(candidate: &Candidate) -> Result<Verdict, Error> {
    prove_with(candidate, &mut ())
}

/// As [`prove`], reporting progress.
///
/// # Errors
/// Also [`Error::Cancelled`].
pub fn prove_with(candidate: &Candidate, observer: &mut dyn Observer) -> Result<Verdict, Error> {
    Prover::new(candidate).run(observer)
}

/// [`prove`] with options: no trial division, and checkpoints.
///
/// ```
/// use proth::{Evidence, Prover, Verdict};
///
/// let candidate = "3*2^161+1".parse()?;
/// let verdict = Prover::new(&candidate).trial_division(false).run(&mut ())?;
/// let evidence = Evidence::Euler { base: 5, res64: 0x018E_6CDE_F6DE_6F51 };
/// assert_eq!(verdict, Verdict::Composite(evidence));
/// # Ok::<(), proth::Error>(())
/// ```
#[must_use]
pub struct Prover<'a> {
    candidate: &'a Candidate,
    trial_division: bool,
    checkpoint: Option<Checkpoint>,
    store: Option<&'a mut dyn CheckpointStore>,
}

impl core::fmt::Debug for Prover<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter
            .debug_struct("Prover")
            .field("candidate", self.candidate)
            .field("trial_division", &self.trial_division)
            .finish_non_exhaustive()
    }
}

impl<'a> Prover<'a> {
    /// The test that [`prove`] runs.
    pub fn new(candidate: &'a Candidate) -> Self {
        Self {
            candidate,
            trial_division: true,
            checkpoint: None,
            store: None,
        }
    }

    /// Whether to look for a small factor first. Without it, a composite gets its residue.
    pub fn trial_division(self, trial_division: bool) -> Self {
        Self {
            trial_division,
            ..self
        }
    }

    /// Goes on from `checkpoint`, to the same verdict and residue as a run that never stopped.
    ///
    /// # Errors
    /// [`Error::ForeignCheckpoint`] if it is for another number.
    pub fn resume(self, checkpoint: Checkpoint) -> Result<Self, Error> {
        if checkpoint.number != self.candidate.number {
            return Err(Error::ForeignCheckpoint(checkpoint.label));
        }
        Ok(Self {
            checkpoint: Some(checkpoint),
            ..self
        })
    }

    /// Hands `store` a checkpoint whenever it says that one is due, and when the test ends or is
    /// cancelled. Resuming from that of a finished test repeats none of its long powers.
    pub fn store(self, store: &'a mut dyn CheckpointStore) -> Self {
        Self {
            store: Some(store),
            ..self
        }
    }

    /// Runs the test.
    ///
    /// # Errors
    /// Those of [`prove_with`], and [`Error::DamagedCheckpoint`] if the checkpoint does not fit.
    pub fn run(self, observer: &mut dyn Observer) -> Result<Verdict, Error> {
        let Self {
            candidate,
            trial_division,
            checkpoint,
            store,
        } = self;
        let number = &candidate.number;
        if number.to_u64().is_some_and(integers::is_prime_u64) {
            return Ok(Verdict::Prime(Certificate::small(number)));
        }
        if trial_division && let Some(factor) = small_factor(number, observer)? {
            return Ok(Verdict::Composite(Evidence::factor(factor)));
        }

        let form = first_form(candidate, observer)?;
        let engine = engine(candidate, form.as_ref());
        let saving = (checkpoint.is_some() || store.is_some()).then(|| Saving {
            checkpoint: checkpoint.unwrap_or_else(|| Checkpoint::new(candidate)),
            store: store.map(|store| store as _),
        });
        let mut powers = Powers {
            engine,
            number,
            observer,
            saving,
        };
        let verdict = match form {
            Some(form) if !is_proth_number(number) => beyond_proth(&mut powers, candidate, form),
            _ => pocklington::proth(&mut powers).map(Verdict::Prime),
        };
        let verdict = verdict.or_else(|stop| match stop {
            Stop::Composite(evidence) => Ok(Verdict::Composite(evidence)),
            Stop::Failed(error) => Err(error),
        });
        if let (Some(saving), Ok(_) | Err(Error::Cancelled)) = (&mut powers.saving, &verdict) {
            saving.save();
        }
        verdict
    }
}

/// A factor of a `number` that is composite or above 2^64.
fn small_factor(number: &Integer, observer: &mut dyn Observer) -> Result<Option<u64>, Error> {
    let bound = (number.bits() as u64).clamp(TRIAL_BOUNDS.0, TRIAL_BOUNDS.1);
    let least_of_word = || {
        integers::factor_u64(number.to_u64()?)
            .iter()
            .map(|factor| factor.0)
            .min()
    };
    Ok(least_divisor(number, 2..bound, observer)?.or_else(least_of_word))
}

/// The factors of the side that N is written for, unless it is a Proth number with a short k.
pub(crate) fn first_form(
    candidate: &Candidate,
    observer: &mut dyn Observer,
) -> Result<Option<Form>, Error> {
    let number = &candidate.number;
    if is_proth_number(number) && number.bits() <= (number - 1u8).twos() + 64 {
        return Ok(None);
    }
    let sign = without_one(&candidate.written, Sign::Minus).map_or(Sign::Plus, |_| Sign::Minus);
    Ok(Some(Form::with_sign(candidate, sign, observer)?))
}

pub(crate) fn engine(candidate: &Candidate, form: Option<&Form>) -> Engine {
    Engine::new(
        candidate.number.natural(),
        form.and_then(Form::shape).as_ref(),
    )
}

fn beyond_proth(
    powers: &mut Powers<'_>,
    candidate: &Candidate,
    first: Form,
) -> Result<Verdict, Stop> {
    let is_odd = powers.number.bit(0);
    // Pocklington's first power includes the Fermat test.
    if !(is_odd && first.sign == Sign::Plus && first.is_enough()) {
        pocklington::fermat(powers)?;
    }
    if !is_odd {
        return Err(Stop::Composite(Evidence::factor(2u8)));
    }
    let (below, above) = match first.sign {
        Sign::Plus => (first, None),
        Sign::Minus => (Form::find(candidate, powers.observer)?, Some(first)),
    };
    if let Some(primes) = below.pocklington_primes() {
        return pocklington::pocklington(powers, &primes).map(Verdict::Prime);
    }
    let above = above.map_or_else(
        || Form::with_sign(candidate, Sign::Minus, powers.observer),
        Ok,
    )?;
    // The side that needs no proof of a large factor comes first.
    let mut form = if above.is_enough() || without_one(&candidate.written, Sign::Minus).is_some() {
        above
    } else {
        below
    };
    form.prove_large_factors(powers.observer)?;
    let proof = match (form.sign, form.pocklington_primes()) {
        (_, None) => None,
        (Sign::Minus, Some(_)) => morrison::prove(powers, &form)?,
        (Sign::Plus, Some(primes)) => match pocklington::pocklington(powers, &primes) {
            // Its evidence would depend on how N was written.
            Err(Stop::Composite(_)) => None,
            proof => Some(proof?),
        },
    };
    if let Some(proof) = proof {
        return Ok(Verdict::Prime(proof.resting_on(form.proofs())));
    }
    match integers::is_probable_prime_with(powers.number.natural(), powers.observer)? {
        true if form.is_enough() => Err(Error::CheckFailed.into()),
        true => Ok(Verdict::ProbablePrime),
        false => Err(pocklington::refute(powers)),
    }
}
