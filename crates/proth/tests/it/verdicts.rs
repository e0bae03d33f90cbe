use ff_core::{Cancelled, Progress};
use proptest::prelude::*;
use proth::{Candidate, Error, Evidence, Prover, Verdict, prove, prove_with, sze};

use crate::oracle::{big, candidate, checked, looks_prime, seeded};

fn unsieved(candidate: &Candidate) -> Verdict {
    Prover::new(candidate)
        .trial_division(false)
        .run(&mut ())
        .unwrap()
}

/// The verdict, which must not depend on trial division.
fn auto(text: &str) -> &'static str {
    let candidate = candidate(text);
    let verdict = checked(&candidate, &prove(&candidate).unwrap());
    assert_eq!(
        checked(&candidate, &unsieved(&candidate)),
        verdict,
        "{text}"
    );
    verdict
}

fn paper(text: &str) -> Result<&'static str, Error> {
    let candidate = candidate(text);
    Ok(checked(&candidate, &sze::prove(&candidate, &mut ())?))
}

#[test]
fn residues_are_those_of_prst_and_llr() {
    for (text, evidence) in [
        ("3*2^161+1", "base 5, RES64 018E6CDEF6DE6F51"),
        ("3*2^188+1", "base 7, RES64 E76D2EB42B846B6A"),
        ("536870911*2^298+1", "base 3, RES64 35461D17F60DA78A"),
        ("536770911*2^10705+1", "base 5, RES64 030EECBE0A5E77A6"),
        ("2*5^117+1", "base 3, RES64 8AA4CF2C74EABD69"),
    ] {
        let written = candidate(text);
        for candidate in [Candidate::from_integer(written.value()).unwrap(), written] {
            let Verdict::Composite(found) = unsieved(&candidate) else {
                panic!("{text}")
            };
            assert_eq!(found.to_string(), evidence);
        }
    }
}

#[test]
fn a_small_factor_is_the_evidence_unless_it_is_not_sought() {
    for (text, factor) in [
        ("3*2^100+1", 7),
        ("5*2^100+1", 3),
        ("3*5^70+1", 2),
        ("1021*(2^89-1)", 1021),
        ("4294967291*4294967279", 4294967279u64),
    ] {
        let candidate = candidate(text);
        assert_eq!(
            prove(&candidate),
            Ok(Verdict::Composite(Evidence::Factor(factor.into())))
        );
        assert!(matches!(
            unsieved(&candidate),
            Verdict::Composite(Evidence::Euler { .. } | Evidence::Fermat { .. })
        ));
    }
}

#[test]
fn published_primes_are_proved() {
    let primes = [
        "3*2^2208+1",
        "2*3^696+1",
        "120^128+1",
        "3*10^147+1",
        "427!+1",
        "2^224-2^96+1",
        "2^64-59",
        "2",
    ];
    for text in primes {
        // 2^96 is less than half of the P-224 prime, but its small primes make up the rest.
        assert_eq!(auto(text), "prime", "{text}");
    }
}

#[test]
fn too_little_of_a_factorisation_gives_a_probable_prime() {
    for text in ["2^255-19", "10^100+267"] {
        assert_eq!(auto(text), "probable-prime", "{text}");
        assert_eq!(paper(text), Err(Error::NoProthForm));
    }
}

/// The first prime that `spell` gives for k = 1, 2, ...
fn first_prime(spell: impl Fn(u32) -> String) -> String {
    (1..)
        .map(spell)
        .find(|text| looks_prime(&big(&candidate(text).value())))
        .unwrap()
}

#[test]
fn the_written_form_supplies_large_primes() {
    let spellings: [fn(u32) -> String; 7] = [
        |k| format!("{k}*1000003^9+1"),
        |k| format!("1+(1000003^3)^3*{k}"),
        |k| format!("{k}*(1000003*1000033)^5+1"),
        |k| format!("{k}*(2^61-1)*(2^64-59)*(2^63-25)+1"),
        |k| format!("{k}*(720*(2^64-59))^3+1"),
        |k| format!("{k}*1000003^12-1000003^11+1"),
        |k| format!("2-(1-{k}*1000003^12)"),
    ];
    for spell in spellings {
        let text = first_prime(spell);
        assert_eq!(auto(&text), "prime", "{text}");
        assert_eq!(
            auto(&candidate(&text).value().to_string()),
            "probable-prime",
            "{text}"
        );
    }
}

#[test]
fn trial_division_reaches_two_to_the_sixteen_and_a_prime_word_counts() {
    for spell in [
        |k| format!("{k}*65521^9+1"),
        |k| format!("{k}*1024*(2^64-59)+1"),
    ] as [fn(u32) -> String; 2]
    {
        assert_eq!(
            auto(&candidate(&first_prime(spell)).value().to_string()),
            "prime"
        );
    }
}

#[test]
fn hard_composites_end_quickly() {
    let squares = [
        "(2^61-1)^2",
        "(2^127-1)^2",
        "1093^2",
        "(2*3^54+1)^2",
        "1006003^2",
    ];
    let fermat_numbers = ["2^32+1", "2^64+1", "2^128+1", "2^1024+1"];
    // Carmichael numbers, then strong pseudoprimes to all prime bases up to 37 and 41.
    let liars = [
        "561",
        "12801",
        "3600603337*7201206673*10801810009",
        "318665857834031151167461",
        "3317044064679887385961981",
    ];
    for text in squares.iter().chain(&fermat_numbers).chain(&liars).chain(&[
        "(3^101-1)*1",
        "286",
        "(2^127-1)*(2^89-1)",
    ]) {
        assert_eq!(auto(text), "composite", "{text}");
        assert!(
            matches!(paper(text), Ok("composite") | Err(Error::NoProthForm)),
            "{text}"
        );
    }
}

/// (6m+1)(12m+1)(18m+1) passes the Fermat test to every base, and here N - 1 is factored.
#[test]
fn carmichael_numbers_with_a_factored_group_order_are_refuted() {
    let is_prime = |n: u64| looks_prime(&n.into());
    let chernick = (1 << 22..).filter(|m| [6, 12, 18].iter().all(|c| is_prime(c * m + 1)));
    for m in chernick.take(40) {
        let text = format!("36*{m}*{}+1", 36 * m * m + 11 * m + 1);
        assert_eq!(auto(&text), "composite", "{text}");
        assert!(
            matches!(paper(&text), Ok("composite") | Err(Error::NoProthForm)),
            "{text}"
        );
    }
}

/// 109 * 1657 * 6229 is a pseudoprime to base 3, and 3^((N-1)/q) is not 1 for any prime q that the
/// proof uses. Without Pocklington's GCD it would be proved prime.
#[test]
fn a_composite_that_only_the_gcd_refutes() {
    let candidate = candidate("1125038377");
    let verdict = unsieved(&candidate);
    assert_eq!(checked(&candidate, &verdict), "composite");
    assert!(matches!(verdict, Verdict::Composite(Evidence::Factor(_))));
}

#[test]
fn the_paper_proves_primes_for_every_kind_of_r() {
    let spellings: [fn(u32) -> String; 6] = [
        |k| format!("{k}*2^90+1"),
        |k| format!("{k}*3^50+1"),
        |k| format!("{k}*7*7^25+1"),
        |k| format!("{k}*101^10+1"),
        |k| format!("{k}*(2^64-59)+1"),
        |k| format!("{k}*(2^61-1)^3+1"),
    ];
    for spell in spellings {
        assert_eq!(paper(&first_prime(spell)), Ok("prime"));
    }
    assert_eq!(paper("2"), Err(Error::NoProthForm));
    assert_eq!(paper("3*10^147+1"), Ok("prime"));
}

#[test]
fn bad_candidates_are_refused() {
    for text in ["1", "0", "-5", "0*2^9+1", "-3*2^5+1"] {
        assert!(
            matches!(text.parse::<Candidate>(), Err(Error::BelowTwo(_))),
            "{text}"
        );
    }
    for text in ["", "k*2^n+1", "3*2^99999999999999+1", "9^9^9^9", "15 44"] {
        assert!(
            matches!(text.parse::<Candidate>(), Err(Error::Core(_))),
            "{text}"
        );
    }
    assert!(Candidate::new(3, 2, u64::MAX).is_err());
}

#[test]
fn candidates_print_as_expressions_of_the_same_value() {
    for text in [
        "3*2^5+1",
        "2^(2^4)+1",
        "(2^2)^4+1",
        "(3!)!-(2-5)",
        "-(1-9)*(-2)^2",
        "7-(-3)",
        "(2*3)^2*(5*7)+1",
        "-2*3+9",
    ] {
        let written = candidate(text);
        assert_eq!(
            candidate(&written.to_string()).value(),
            written.value(),
            "{text}"
        );
    }
    assert_eq!(candidate(" 3 × 2⁵ + 1").to_string(), "3*2^5+1");
    assert_eq!(Candidate::new(3, 2, 5), Ok(candidate("3*2^5+1")));
}

#[test]
fn long_work_can_be_cancelled() {
    let mut cancel = |_: Progress| Err(Cancelled);
    assert_eq!(
        prove_with(&candidate("3*2^2145353+1"), &mut cancel),
        Err(Error::Cancelled)
    );
    assert_eq!(
        sze::prove(&candidate("3*2^3912+1"), &mut cancel),
        Err(Error::Cancelled)
    );
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn verdicts_agree_with_the_strong_test(k in 1..2000u64, base in 2..40u64, n in 13..50u64) {
        let candidate = Candidate::new(2 * k, base, n).unwrap();
        let expected = if looks_prime(&big(&candidate.value())) { "prime" } else { "composite" };
        prop_assert_eq!(auto(&candidate.to_string()), expected);
    }
}

#[test]
fn the_trace_starts_with_the_form() {
    let mut trace = Vec::new();
    proth::sze::prove(&"2*3^54+1".parse().unwrap(), &mut trace).unwrap();
    assert!(trace[0].ends_with("r^e = 3^54 and t = 2"), "{}", trace[0]);
}
