use proptest::prelude::*;
use proth::{Certificate, Error, Verdict, prove};

use crate::oracle::{big, candidate, looks_prime, mangled, resaved, seeded, sieve};

const SMALL: &str = include_str!("../fixtures/small-v1.cert");
const BLS5: &str = include_str!("../fixtures/bls5-v1.cert");
/// Written by Math::Prime::Util: blocks that rest on one another.
const CHAIN: &str = include_str!("../fixtures/chain.cert");

fn verify(text: &str) -> Result<(), Error> {
    text.parse::<Certificate>()?.verify()
}

fn with_block(number: &str, block: &str) -> String {
    format!("[MPU - Primality Certificate]\nProof for:\nN {number}\n{block}")
}

fn bls5(number: &str, lines: &str) -> String {
    with_block(number, &format!("Type BLS5\nN {number}\n{lines}\n----\n"))
}

#[track_caller]
fn assert_invalid(text: &str, cause: &str) {
    let result = verify(text);
    assert!(
        matches!(&result, Err(Error::InvalidCertificate(message)) if message.contains(cause)),
        "{result:?}"
    );
}

#[test]
fn a_block_names_its_number_once_and_anywhere() {
    let block = |lines| with_block("19", &format!("Type BLS5\n{lines}\n----\n"));
    assert_eq!(verify(&block("Q[1] 3\nN 19\nA[1] 2")), Ok(()));
    assert_eq!(verify(&block("Q[1] 3\nA[1] 2\nN 19")), Ok(()));
    assert_invalid(&block("Q[1] 3"), "expected \"N\"");
    assert_invalid(&block("N 19\nQ[1] 3\nN 19"), "expected");
}

#[test]
fn stored_certificates_are_still_written_and_read() {
    for (text, stored) in [("2^64-59", SMALL), ("2*3^54+1", BLS5)] {
        let Ok(Verdict::Prime(certificate)) = prove(&candidate(text)) else {
            panic!("{text}")
        };
        assert_eq!(certificate.to_string(), stored);
        assert_eq!(stored.parse(), Ok(certificate));
    }
    for stored in [SMALL, BLS5, CHAIN] {
        assert_eq!(verify(stored), Ok(()));
        for text in resaved(stored)
            .into_iter()
            .chain([format!("Any text\n{stored}")])
        {
            assert_eq!(text.parse::<Certificate>(), stored.parse(), "{text}");
        }
    }
}

#[test]
fn each_condition_is_checked() {
    assert_eq!(verify(&bls5("97", "A[0] 5")), Ok(()));
    assert_invalid(&bls5("97", "A[0] 2"), "not coprime");
    assert_invalid(&bls5("97", ""), "not coprime");
    assert_invalid(&bls5("97", "A[0] 1"), "between");
    assert_invalid(&bls5("97", "A[0] 97"), "between");
    assert_invalid(&bls5("97", "A[0] 102"), "between");
    assert_invalid(&bls5("97", "Q[1] 5\nA[0] 5"), "does not divide");
    for composite in ["0", "1", "4", "6", "96"] {
        assert_invalid(
            &bls5("97", &format!("Q[1] {composite}\nA[0] 5\nA[1] 5")),
            "not proved prime",
        );
    }
    assert_invalid(&bls5("49", "A[0] 5"), "is not 1");
    assert_invalid(&bls5("98", "A[0] 5"), "odd");
    assert_invalid(&bls5("1", ""), "odd");
    assert_invalid(&bls5("3", "A[0] 2"), "above 3");
    assert_invalid(&bls5("1019", "A[0] 2"), "too little");
    // 15 = (2+1)(2*2+1), and -1 passes every other condition.
    assert_invalid(&bls5("15", "A[0] 14"), "is a square");
    assert_invalid(&with_block("97", ""), "no block");
    assert_invalid(&with_block("91", "Type Small\nN 97\n"), "no block");
    assert_invalid(
        &with_block("97", "Type Small\nN 97\nType Small\nN 91\n"),
        "not a prime",
    );
    assert_invalid(
        &with_block(
            "18446744073709551629",
            "Type Small\nN 18446744073709551629\n",
        ),
        "below 2^64",
    );
    let (first_block, _) = CHAIN.split_once("----").unwrap();
    assert_invalid(&format!("{first_block}----\n"), "not proved prime");
}

/// With every base and every set of primes, the verifier accepts exactly the primes.
#[test]
fn no_small_composite_has_a_certificate() {
    let is_prime = sieve(400);
    for n in (5..400).step_by(2) {
        let odd_primes: Vec<usize> = (3..n)
            .filter(|&q| is_prime[q] && (n - 1) % q == 0)
            .collect();
        let mut accepted = false;
        for subset in 0..1 << odd_primes.len() {
            let chosen = odd_primes
                .iter()
                .enumerate()
                .filter(|(bit, _)| subset >> bit & 1 == 1);
            let chosen: Vec<_> = chosen.map(|(_, q)| q).collect();
            for base in 2..n {
                let lines = (1..)
                    .zip(&chosen)
                    .map(|(i, q)| format!("Q[{i}] {q}\nA[{i}] {base}\n"));
                accepted |= verify(&bls5(
                    &n.to_string(),
                    &format!("{}A[0] {base}", lines.collect::<String>()),
                ))
                .is_ok();
            }
        }
        assert_eq!(accepted, is_prime[n], "{n}");
    }
}

/// Other provers stop at the theorem's bound, near the cube root of N.
#[test]
fn a_prime_is_accepted_exactly_within_the_bound_of_the_theorem() {
    let is_prime = sieve(20_000);
    for n in (5..20_000u64).filter(|&n| is_prime[n as usize]) {
        let is_nonsquare = |&a: &u64| (0..n / 2).fold(1, |power, _| power * a % n) != 1;
        let base = (2..n).find(is_nonsquare).unwrap();
        let f = 1 << (n - 1).trailing_zeros();
        let r = (n - 1) / f % (2 * f);
        let text = bls5(&n.to_string(), &format!("A[0] {base}"));
        match n < (f + 1) * (2 * f * f + (r - 1) * f + 1) {
            true => assert_eq!(verify(&text), Ok(()), "{n}"),
            false => assert_invalid(&text, "too little"),
        }
    }
}

#[test]
fn malformed_and_unknown_certificates_are_told_apart() {
    assert_invalid(BLS5.trim_end_matches(['-', '\n']), "cut short");
    assert_invalid(&BLS5.replace("Q[1]", "Q[2]"), "line 9");
    assert_invalid(&bls5("97", "A[0] 5\nA[0] 5"), "expected");
    assert_invalid(&bls5("97", "A[1] 5"), "expected");
    assert_invalid(&bls5("97", "A[0] 5x"), "not a decimal number");
    assert_invalid(&bls5("97", "A[0] -5"), "not a decimal number");
    assert_invalid(&format!("{SMALL}Proof for:\nN 91\n"), "expected");
    assert_invalid(&format!("{SMALL}{SMALL}"), "expected");
    let unknown = [
        "".into(),
        "97".into(),
        SMALL.replace("1.0", "2.0"),
        SMALL.replace("Version 1.0", "Base 16"),
        BLS5.replace("BLS5", "ECPP"),
    ];
    for text in unknown {
        assert!(
            matches!(verify(&text), Err(Error::UnknownCertificate(_))),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn mangled_certificates_prove_only_primes(text in mangled(&[SMALL, BLS5, CHAIN])) {
        if let Ok(certificate) = text.parse::<Certificate>() {
            prop_assert_eq!(&certificate.to_string().parse::<Certificate>().unwrap(), &certificate);
            prop_assert!(certificate.verify().is_err() || looks_prime(&big(&certificate.number())));
        }
    }
}

#[test]
fn verifying_reports_progress_and_can_be_cancelled() {
    let certificate: Certificate = BLS5.parse().unwrap();
    let mut stop_in_a_power = |progress: proth::ff_core::Progress| match progress.stage {
        "verifying" => Err(proth::ff_core::Cancelled),
        _ => Ok(()),
    };
    assert_eq!(
        certificate.verify_with(&mut stop_in_a_power),
        Err(Error::Cancelled)
    );
}

#[test]
fn a_long_verification_reports_at_even_steps() {
    let Ok(Verdict::Prime(certificate)) = prove(&candidate("3*2^2208+1")) else {
        panic!()
    };
    let mut reports = Vec::new();
    let mut record = |progress: proth::ff_core::Progress| {
        reports.extend((progress.total > 2000).then_some(progress.done));
        Ok(())
    };
    assert_eq!(certificate.verify_with(&mut record), Ok(()));
    assert_eq!(reports, [0, 475, 950, 1425, 1900]);
}
