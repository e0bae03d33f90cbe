//! Independent answers, by brute force and num-bigint.

use ff_core::Integer;
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use proth::{Candidate, Evidence, Verdict};

pub fn candidate(text: &str) -> Candidate {
    text.parse().unwrap()
}

pub fn big(number: &Integer) -> BigUint {
    number.to_string().parse().unwrap()
}

pub fn sieve(bound: usize) -> Vec<bool> {
    let mut is_prime = vec![true; bound];
    is_prime[..2].fill(false);
    for p in 2..bound {
        if is_prime[p] {
            (p * p..bound)
                .step_by(p)
                .for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}

/// The strong test to the first twelve primes, which is exact below 2^78.
pub fn looks_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    [2u8, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
        .map(BigUint::from)
        .iter()
        .all(|base| {
            let start = base.modpow(&(&minus_one >> twos), n);
            let mut squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % n));
            base == n
                || start == 1u8.into()
                || squares.by_ref().take(twos as usize).any(|x| x == minus_one)
        })
}

/// Checks the certificate or the evidence of a verdict, and returns its name.
pub fn checked(candidate: &Candidate, verdict: &Verdict) -> &'static str {
    let n = big(&candidate.value());
    let low_word = |x: BigUint| x.iter_u64_digits().next().unwrap_or(0);
    match verdict {
        Verdict::ProbablePrime => return "probable-prime",
        Verdict::Prime(certificate) => {
            assert_eq!(certificate.number(), candidate.value());
            assert_eq!(certificate.verify(), Ok(()), "{candidate}");
            assert_eq!(certificate.to_string().parse().as_ref(), Ok(certificate));
            return "prime";
        }
        Verdict::Composite(Evidence::Factor(factor)) => {
            let factor = big(factor);
            assert!(
                factor > 1u8.into() && factor < n && &n % factor == 0u8.into(),
                "{candidate}"
            );
        }
        Verdict::Composite(Evidence::Euler { base, res64 }) => {
            let residue = (BigUint::from(*base).modpow(&(&n >> 1), &n) + 1u8) % &n;
            assert!(
                residue != 0u8.into() && low_word(residue) == *res64,
                "{candidate}"
            );
        }
        Verdict::Composite(Evidence::Fermat { base, res64 }) => {
            let residue = BigUint::from(*base).modpow(&(&n - 1u8), &n);
            assert!(
                residue != 1u8.into() && low_word(residue) == *res64,
                "{candidate}"
            );
        }
        Verdict::Composite(evidence) => panic!("{evidence} is not checked"),
    }
    "composite"
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// One of `samples` after a few cuts, copies and insertions, as a fuzzer would make them.
pub fn mangled(samples: &'static [&'static str]) -> impl Strategy<Value = String> {
    let insertion = prop_oneof![
        Just(String::new()),
        "[-0-9 \n:$#/{}^*+\\[\\]a-dANQ]{1,3}",
        "\\PC"
    ];
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, insertion), 1..4);
    (prop::sample::select(samples), edits).prop_map(|(sample, edits)| {
        let mut text: Vec<char> = sample.chars().collect();
        for (place, cut, insertion) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + cut), insertion.chars());
        }
        text.into_iter().collect()
    })
}

/// `text` as editors and transfers leave it.
pub fn resaved(text: &str) -> [String; 7] {
    [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.trim_end().to_owned(),
        text.replace('\n', "\n\n  # a remark\n"),
        text.replace(' ', " \t").replace('\n', " \n"),
        text.to_uppercase(),
        text.to_lowercase(),
    ]
}
