//! The search for a proof by [Morrison's theorem](crate::certificate::morrison).

use alloc::vec::Vec;

use ff_core::internal::integers;
use ff_core::{Integer, Progress};

use crate::certificate::morrison::unsettled;
use crate::cofactor_powers::product;
use crate::engine::Run;
use crate::form::{Form, fewest_primes};
use crate::powers::Powers;
use crate::{Certificate, Error};

/// Most P serve a prime. A composite that passes with every P but settles too little ends here.
const MAX_TRIES: usize = 64;

/// A proof for an odd N above 3, if `form` has enough of N + 1. With `None`, N is composite as a rule.
pub(crate) fn prove(powers: &mut Powers<'_>, form: &Form) -> Result<Option<Certificate>, Error> {
    let number = powers.number;
    // A square has no symbol of -1.
    if !form.is_enough() || (!number.bit(1) && number.isqrt().power(2) == *number) {
        return Ok(None);
    }
    let order = number + 1u8;
    // Primes for three quarters of N + 1 leave some to spare, for those that a P does not settle.
    let (mut known, mut bits) = (form.prime_powers(), 0);
    known.retain(|(power, _)| {
        let is_wanted = 4 * bits <= 3 * order.bits();
        bits += power.bits() - 1;
        is_wanted
    });
    let odd_primes = known
        .iter()
        .map(|(_, prime)| prime)
        .filter(|prime| prime.bit(0));
    let odd_primes: Vec<Integer> = odd_primes.cloned().collect();
    let divisor = product(&odd_primes) * 2u8;

    let mut p = 2;
    for _ in 0..MAX_TRIES {
        let Some(next) = next_parameter(powers, p)? else {
            break;
        };
        p = next;
        let mut attempt = |run| {
            let root = powers.lucas(p, &divisor, run)?;
            let lucas = &mut |x: &Integer, index: &Integer| {
                Ok(powers.engine.lucas(x, index, run, powers.observer)?)
            };
            unsettled(number, &root, &odd_primes, lucas)
        };
        let outcome = match attempt(Run::First)? {
            None => attempt(Run::Second)?,
            passed => passed,
        };
        let Some(open) = outcome else { break };
        let mut settled = known.clone();
        settled.retain(|(_, prime)| !open.contains(prime));
        if let Some(primes) = fewest_primes(&settled, &order) {
            return Ok(Some(Certificate::morrison(number, p, primes)));
        }
    }
    Ok(None)
}

/// The least P above `after` with (P-2|N) = 1 and (P+2|N) = -1. For a prime N, α^((N+1)/2) is then -1.
/// Some composites, such as 15, have none, so the scan ends far beyond where a prime has one.
fn next_parameter(powers: &mut Powers<'_>, after: u64) -> Result<Option<u64>, Error> {
    let words = powers.number.to_words();
    let symbol = |a| integers::jacobi_word(a, &words);
    for p in after + 1..after + (powers.number.bits() as u64 + 32).pow(2) {
        if symbol(p + 2) == -1 && symbol(p - 2) == 1 {
            return Ok(Some(p));
        }
        if p.is_multiple_of(64) {
            powers
                .observer
                .progress(Progress::new("choosing a base", p, 0))?;
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Candidate;
    use crate::engine::Engine;
    use crate::sign::Sign;

    /// With no Fermat test before it, so the theorem alone must refuse every composite.
    #[test]
    fn exactly_the_small_primes_are_proved() {
        for n in (5..12_000u64).step_by(2) {
            let candidate = Candidate::from_integer(n).unwrap();
            let form = Form::with_sign(&candidate, Sign::Minus, &mut ()).unwrap();
            let number = &candidate.number;
            let engine = Engine::new(number.natural(), None);
            let powers = &mut Powers {
                engine,
                number,
                observer: &mut (),
                saving: None,
            };
            let proof = prove(powers, &form).unwrap();
            let is_prime = (2..=n.isqrt()).all(|divisor| n % divisor != 0);
            assert_eq!(
                proof.map(|proof| proof.verify()),
                is_prime.then_some(Ok(())),
                "{n}"
            );
        }
    }
}
