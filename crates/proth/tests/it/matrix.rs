//! Both methods against a sieve.

use proth::{Candidate, Error, Prover, sze};

use crate::oracle::{checked, sieve};

/// Every number below `bound`: `sze` must take exactly the generalized Proth numbers.
fn every_number_below(bound: usize) {
    let is_prime = sieve(bound);
    let mut has_form = vec![false; bound];
    for r in (2..bound).filter(|&r| is_prime[r]) {
        for power in std::iter::successors(Some(r), |power| Some(power * r))
            .take_while(|&power| power < bound)
        {
            (1..power)
                .map(|t| t * power + 1)
                .take_while(|&n| n < bound)
                .for_each(|n| has_form[n] = true);
        }
    }
    for n in 2..bound {
        let candidate = Candidate::from_integer(n as u64).unwrap();
        let expected = if is_prime[n] { "prime" } else { "composite" };
        for trial_division in [true, false] {
            let verdict = Prover::new(&candidate)
                .trial_division(trial_division)
                .run(&mut ())
                .unwrap();
            assert_eq!(checked(&candidate, &verdict), expected, "{n}");
        }
        let by_the_paper =
            sze::prove(&candidate, &mut ()).map(|verdict| checked(&candidate, &verdict));
        assert_eq!(
            by_the_paper,
            if has_form[n] {
                Ok(expected)
            } else {
                Err(Error::NoProthForm)
            },
            "{n}"
        );
    }
}

#[test]
fn every_number_below_twenty_thousand() {
    every_number_below(20_000);
}

#[test]
#[ignore = "exhaustive"]
fn matrix_every_number_below_a_million() {
    every_number_below(1_000_000);
}
