//! The paper's path modulo numbers that may be composite.

use rth_root::ff_core::{Integer, ResidueRing, Ring};
use rth_root::internal::{Failure, Paper};

use crate::{integer, primes_below};

#[test]
fn a_nonresidue_is_built_exactly_for_the_generalized_proth_primes() {
    let primes: Vec<u64> = primes_below(6000).collect();
    for n in (5u64..6000).step_by(2) {
        for &r in primes
            .iter()
            .take_while(|&&r| r < n)
            .filter(|&r| (n - 1) % r == 0)
        {
            let power = (1..)
                .map(|e| r.pow(e))
                .take_while(|power| (n - 1) % power == 0)
                .last()
                .unwrap();
            if power * power < n {
                continue;
            }
            let ring = ResidueRing::new(n).unwrap();
            match Paper::new(&ring, &[]).suspect().nonresidue(r, &mut ()) {
                Ok(zeta) => {
                    assert!(primes.contains(&n), "{n}");
                    assert!(ring.is_one(&ring.pow(&zeta, &[power])));
                    assert!(!ring.is_one(&ring.pow(&zeta, &[power / r])));
                }
                Err(Failure::Factor(factor)) => {
                    let factor = factor.to_u64().unwrap();
                    assert!(1 < factor && factor < n && n % factor == 0);
                }
                Err(failure) => assert!(!primes.contains(&n), "{n} {failure:?}"),
            }
        }
    }
}

#[test]
fn the_scan_ends_modulo_a_carmichael_number() {
    // 13 divides N-1 but no p-1, so each unit has a^t = 1. The least factor has 31 bits.
    let is_prime = |p: u64| (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
    let fits = |&k: &u64| k % 13 != 0 && (36 * k * k + 11 * k + 1) % 13 == 0;
    let k = (1 << 28..1 << 29)
        .filter(fits)
        .find(|k| [6, 12, 18].iter().all(|c| is_prime(c * k + 1)))
        .unwrap();
    let n: Integer = integer(&format!("(6*{k}+1)*(12*{k}+1)*(18*{k}+1)"));
    let failure = Paper::new(&ResidueRing::new(n).unwrap(), &[])
        .suspect()
        .unity(13, &mut ());
    assert!(matches!(failure, Err(Failure::Witness(_))), "{failure:?}");
}

#[test]
fn a_root_of_unity_that_is_one_modulo_a_factor_gives_that_factor() {
    // 2^112 has order 5 modulo 561 = 3 * 11 * 17, and is 1 modulo 3 and 17.
    let paper = Paper::new(&ResidueRing::new(561).unwrap(), &[]).suspect();
    assert_eq!(paper.unity(5, &mut ()), Err(Failure::Factor(51.into())));
}
