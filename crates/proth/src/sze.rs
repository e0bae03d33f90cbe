//! The paper's test (section 4), for N = t·r^e + 1 with r prime and r^e > t.
//!
//! If N is prime, e - 1 repeated r-th roots of ζ_r reach an element of order r^e. If N is
//! composite there is no such element, so the construction fails. Each root costs a few powers
//! modulo N and x^r - β, so a prime takes some e times as long as with [`prove`](crate::prove).

use alloc::vec;
use core::fmt;

use ff_core::internal::Nested;
use ff_core::{Integer, Observer, ResidueRing, Ring, Step};
use rth_root::internal::{Failure, Paper};
use rth_root::sze::MAX_PRIME;

use crate::engine::Engine;
use crate::form::Form;
use crate::{Candidate, Certificate, Error, Evidence, Prover, Verdict, pocklington};

/// The label of the step at which the test leaves the paper, because e > 1 and r is above
/// [`rth_root::sze::MAX_PRIME`]. A caller that relies on the paper's bound should watch for it.
pub const DEPARTURE: &str = "departure";

/// Decides whether `candidate` is prime by constructing an r-th nonresidue modulo N, and reports
/// each step to `observer`. The verdict is never [`Verdict::ProbablePrime`].
///
/// ```
/// let mut trace = Vec::new();
/// assert!(proth::sze::prove(&"2*3^54+1".parse()?, &mut trace)?.is_prime());
/// assert!(trace[0].contains("3^54"));
/// # Ok::<(), proth::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoProthForm`] if the means of [`prove`](crate::prove) find no such r, and
/// [`Error::Cancelled`].
pub fn prove(candidate: &Candidate, observer: &mut dyn Observer) -> Result<Verdict, Error> {
    let number = &candidate.number;
    let form = Form::find(candidate, observer)?;
    let (r, e) = form.generalized_proth().ok_or(Error::NoProthForm)?;
    let t = (number - 1u8) / Integer::from(r).power(e as usize);
    report(
        observer,
        "form",
        format_args!("N = t*r^e+1 with r^e = {r}^{e} and t = {}", t.brief()),
    );
    if !number.bit(0) {
        return Ok(Verdict::Composite(Evidence::factor(2u8)));
    }

    let ring = ResidueRing::new(candidate.value())?;
    let failure = match Paper::new(&ring, &[])
        .suspect()
        .nonresidue(r, &mut Nested(observer))
    {
        Ok(element) => {
            let element = ring.to_integer(&element);
            let engine = Engine::new(number.natural(), form.shape().as_ref());
            let unity = engine.pow(&element, &((number - 1u8) / r), observer)?;
            if !unity.is_one() && engine.pow(&unity, &r.into(), observer)?.is_one() {
                report(
                    observer,
                    "theorem",
                    format_args!("a^(N-1) = 1 and a^((N-1)/{r}) != 1"),
                );
                let mut witnesses = vec![(r, element)];
                if r != 2 {
                    witnesses.insert(
                        0,
                        (2, pocklington::witness_for_two(number, observer)?.into()),
                    );
                }
                return Ok(Verdict::Prime(Certificate::bls5(number, witnesses)));
            }
            Failure::Impossible("the generalized Proth theorem")
        }
        Err(failure) => failure,
    };
    match failure {
        Failure::Cancelled => Err(Error::Cancelled),
        Failure::Factor(factor) => Ok(Verdict::Composite(Evidence::Factor(factor))),
        Failure::PrimeTooLarge(_) => {
            // No polynomial of degree r fits, but the same theorem holds for a scanned base.
            report(
                observer,
                DEPARTURE,
                format_args!(
                    "r = {r} is above {MAX_PRIME}, the limit for the paper's r-th roots, so a base is scanned for: the verdict is proved, but the paper's bound on the time does not hold"
                ),
            );
            Prover::new(candidate).trial_division(false).run(observer)
        }
        Failure::Witness(base) => {
            report(
                observer,
                "composite",
                format_args!("{} is a witness", base.brief()),
            );
            evidence(candidate, observer)
        }
        Failure::Impossible(step) => {
            report(
                observer,
                "composite",
                format_args!("{step} fails, as it cannot in a field"),
            );
            evidence(candidate, observer)
        }
    }
}

/// A failed construction is hard for others to check, so a composite gets the usual residue.
fn evidence(candidate: &Candidate, observer: &mut dyn Observer) -> Result<Verdict, Error> {
    match Prover::new(candidate).trial_division(false).run(observer)? {
        verdict @ Verdict::Composite(_) => Ok(verdict),
        _ => Err(Error::CheckFailed),
    }
}

fn report(observer: &mut dyn Observer, label: &'static str, detail: fmt::Arguments<'_>) {
    observer.step(Step::new(label, detail).in_section("4"));
}
