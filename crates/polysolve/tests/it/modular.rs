//! Polynomial congruences, against brute force and planted roots.

use polysolve::Error;
use polysolve::ff_core::Integer;
use polysolve::modular::{self, Modulus};

fn integer(text: &str) -> Integer {
    text.parse().unwrap()
}

fn times_linear(poly: &[Integer], root: &Integer) -> Vec<Integer> {
    let at = |i: usize| poly.get(i).cloned().unwrap_or_default();
    (0..=poly.len())
        .map(|i| at(i.wrapping_sub(1)) - at(i) * root)
        .collect()
}

/// Products of linear factors that often agree modulo small primes, scaled and then disturbed.
fn check(m: u64, polynomials: usize) {
    let modulus = Modulus::new(m).unwrap();
    let mut state = m;
    let mut below = |bound: u64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) % bound
    };
    let divisors: Vec<_> = (1..=m).filter(|&d| m.is_multiple_of(d)).collect();
    for _ in 0..polynomials {
        let mut divisor = || divisors[below(divisors.len() as u64) as usize];
        let (scale, spacing, noise) = (divisor(), divisor(), divisor());
        let (centre, mut poly) = (
            below(m),
            vec![Integer::from([1, 1, scale][below(3) as usize])],
        );
        for _ in 0..below(7) {
            let root =
                [centre + spacing * below(4), below(m), 0][below(5).saturating_sub(2) as usize];
            poly = times_linear(&poly, &root.into());
        }
        poly.push(0.into());
        poly.iter_mut().for_each(|c| *c = &*c + noise * below(2));
        let words = poly
            .iter()
            .map(|c| c.checked_rem_euclid(m).unwrap().to_u64().unwrap());
        let words: Vec<_> = words.rev().collect();
        let vanishes = |x: &u64| words.iter().fold(0, |sum, c| (sum * x + c) % m) == 0;
        let roots: Vec<Integer> = (0..m).filter(vanishes).map(Into::into).collect();
        let found = modular::solve(&modulus, &poly).unwrap();
        assert_eq!(found.count(), roots.len().into(), "{poly:?} mod {m}");
        assert_eq!(found.sorted().unwrap(), roots, "{poly:?} mod {m}");
    }
}

#[test]
fn small_moduli_agree_with_brute_force() {
    (1..=40).for_each(|m| check(m, 20));
    for m in [512, 729, 625, 343, 1728] {
        check(m, 200);
    }
}

#[test]
#[ignore = "exhaustive"]
fn matrix_every_modulus_to_2000() {
    (1..=2000).for_each(|m| check(m, 100));
}

#[test]
fn long_prime_powers_are_counted_without_listing() {
    for p in ["2", "3", "2^61-1", "2^127-1"].map(integer) {
        let power = |k| p.checked_pow(k).unwrap();
        let modulus = Modulus::new_with(power(50), std::slice::from_ref(&p), &mut ()).unwrap();
        let solve = |poly: &[Integer]| modular::solve(&modulus, poly).unwrap();
        let mut monomial = vec![Integer::from(0); 1000];
        assert_eq!(solve(&monomial).count(), power(50));
        monomial.push(1.into());
        assert_eq!(solve(&monomial).count(), power(49));

        let a = integer("7^3000") % power(50);
        let b = (&a + 1) % power(50);
        let simple = times_linear(&times_linear(&[1.into()], &a), &b);
        let mut roots = [a.clone(), b];
        roots.sort();
        assert_eq!(solve(&simple).sorted().unwrap(), roots);
        // (x-a)^3 vanishes to 17 digits of a, and b stays simple.
        let triple = times_linear(&times_linear(&simple, &a), &a);
        assert_eq!(solve(&triple).count(), power(33) + 1);
    }
}

#[test]
fn a_polynomial_too_long_for_its_modulus_is_refused() {
    let modulus = Modulus::new(integer("2^100000")).unwrap();
    let refusal = modular::solve(&modulus, vec![-1; 30_001]).unwrap_err();
    assert_eq!(refusal, Error::CongruenceTooLarge(30_000));
}
