//! Proofs from a factored N + 1, and proofs that rest on other proofs.

use num_bigint::BigUint;
use proth::internal::Format;
use proth::{Certificate, Checkpoint, CheckpointStore, Error, Prover, Search, Verdict, prove};

use crate::oracle::{big, candidate, checked, looks_prime, sieve};

const MORRISON: &str = include_str!("../fixtures/morrison-v1.cert");
/// 3*2^206-1, after its Fermat test and 100 bits of its sequence.
const CHECKPOINT: &str = include_str!("../fixtures/checkpoint-v2.txt");

fn proof(text: &str) -> Certificate {
    match prove(&candidate(text)) {
        Ok(Verdict::Prime(certificate)) => certificate,
        other => panic!("{text}: {other:?}"),
    }
}

/// Morrison's theorem with num-bigint, and a matrix whose eigenvalue is α: α^(N+1) = 1, and no
/// α^((N+1)/q) is 1 modulo a prime of N.
fn holds_independently(certificate: &str) -> bool {
    let values = |name: &'static str| {
        let lines = certificate
            .lines()
            .filter(move |line| line.starts_with(name));
        lines.filter_map(|line| line.split(' ').nth(1)?.parse::<BigUint>().ok())
    };
    let (n, p) = (values("N ").next().unwrap(), values("P ").next().unwrap());
    let (zero, one) = (BigUint::ZERO, BigUint::from(1u8));
    let times = |a: &[BigUint; 4], b: &[BigUint; 4]| {
        [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| (&a[i] * &b[j] + &a[i + 1] * &b[j + 2]) % &n)
    };
    let identity = [one.clone(), zero.clone(), zero.clone(), one.clone()];
    let step = [p, &n - 1u8, one.clone(), zero];
    let power = |exponent: BigUint| {
        (0..exponent.bits())
            .rev()
            .fold(identity.clone(), |x, bit| match exponent.bit(bit) {
                true => times(&times(&x, &x), &step),
                false => times(&x, &x),
            })
    };
    let mut rest = &n + 1u8;
    let orders_are_full = values("Q[").chain([2u8.into()]).all(|q| {
        while (&rest % &q).bits() == 0 {
            rest /= &q;
        }
        // The determinant of the power less the identity is 2 less its trace.
        let [a, _, _, d] = power((&n + 1u8) / &q);
        looks_prime(&q) && ((a + d + &n - 2u8) % &n).modinv(&n).is_some()
    });
    orders_are_full && power(&n + 1u8) == identity && &rest * &rest <= n
}

#[test]
fn published_primes_have_certificates_that_hold_independently() {
    for text in [
        "2^127-1",
        "2^521-1",
        "3*2^827-1",
        "2*5^274-1",
        "8*3^209-1",
        "9*10^93-1",
        "7*12^174-1",
        "94!-1",
    ] {
        let certificate = proof(text);
        assert_eq!(certificate.verify(), Ok(()), "{text}");
        assert_eq!(certificate.verify_fast(), Ok(()), "{text}");
        assert!(holds_independently(&certificate.to_string()), "{text}");
    }
    assert_eq!(proof("8*3^209-1").to_string(), MORRISON);
    assert!(!holds_independently(&MORRISON.replace("Q[1] 3\n", "")));
}

#[test]
fn verdicts_agree_with_the_strong_test() {
    for (base, n) in [
        (2, 70),
        (2, 300),
        (3, 50),
        (6, 30),
        (10, 25),
        (30, 15),
        (1009, 8),
    ] {
        for k in 1..250 {
            let candidate = candidate(&format!("{k}*{base}^{n}-1"));
            let verdict = Prover::new(&candidate)
                .trial_division(false)
                .run(&mut ())
                .unwrap();
            let expected = if looks_prime(&big(&candidate.value())) {
                "prime"
            } else {
                "composite"
            };
            assert_eq!(checked(&candidate, &verdict), expected, "{candidate}");
        }
    }
}

/// p(2p-1) passes the Fermat test for many primes p.
#[test]
fn pseudoprimes_to_base_three_are_composite() {
    let mut texts = vec![];
    for k in 1..4000u32 {
        let p = BigUint::from(k) * BigUint::from(6u8).pow(14) + 1u8;
        let n = &p * (&p * 2u8 - 1u8);
        if BigUint::from(3u8).modpow(&(&n - 1u8), &n) == 1u8.into() {
            texts.extend([
                format!("{}-1", &n + 1u8),
                format!("{k}*6^14*(2*{k}*6^14+3)+1"),
            ]);
        }
    }
    assert!(texts.len() > 10);
    for text in texts {
        let candidate = candidate(&text);
        let verdict = Prover::new(&candidate)
            .trial_division(false)
            .run(&mut ())
            .unwrap();
        assert_eq!(checked(&candidate, &verdict), "composite", "{text}");
    }
}

#[test]
fn a_large_written_factor_is_proved_in_turn() {
    let first = |spell: &dyn Fn(u32) -> String| {
        (1..)
            .map(spell)
            .find(|text| looks_prime(&big(&candidate(text).value())))
            .unwrap()
    };
    let inner = first(&|k| format!("{k}*(2^127-1)-1"));
    for text in [
        "(2^89-1)*136+1".into(),
        first(&|k| format!("{k}*(3*2^201+1)^2+1")),
        first(&|k| format!("{k}*({inner})+1")),
        inner,
    ] {
        let certificate = proof(&text);
        assert_eq!(certificate.verify(), Ok(()), "{text}");
        assert_eq!(certificate.to_string().parse(), Ok(certificate));
    }
    // 2^101 - 1 is composite, and 2^255 - 19 has no proof.
    for factor in ["2^101-1", "2^255-19"] {
        let text = first(&|k| format!("{k}*({factor})+1"));
        assert_eq!(prove(&candidate(&text)), Ok(Verdict::ProbablePrime));
    }
}

/// With every small parameter, each type accepts some primes, and nothing else.
#[test]
fn no_type_of_block_proves_a_small_composite() {
    let is_prime = sieve(260);
    let mut accepted = [0; 5];
    for n in 2..250usize {
        let divisors = |m: usize| {
            (2..=m)
                .filter(|&q| is_prime[q] && m.is_multiple_of(q))
                .collect::<Vec<_>>()
        };
        let listed = |primes: &[usize]| {
            String::from_iter((1..).zip(primes).map(|(i, q)| format!("Q[{i}] {q}\n")))
        };
        let (below, above) = (divisors(n - 1), divisors(n + 1));
        for a in 0..n.min(40) {
            let mut blocks = vec![(0, format!("Lucas\nN {n}\n{}A {a}", listed(&below)))];
            for start in 1..=above.len() {
                blocks.push((
                    1,
                    format!("MorrisonV1\nN {n}\n{}P {a}", listed(&above[start..])),
                ));
            }
            for q in &below {
                blocks.push((2, format!("BLS3\nN {n}\nQ {q}\nA {a}")));
                blocks.push((3, format!("Pocklington\nA {a}\nN {n}\nQ {q}")));
            }
            for q in &above {
                blocks.push((
                    4,
                    format!("BLS15\nN {n}\nQ {q}\nLP {}\nLQ {}", a % 4, a as i64 / 4 - 5),
                ));
            }
            for (kind, block) in blocks {
                let text =
                    format!("[MPU - Primality Certificate]\nProof for:\nN {n}\nType {block}");
                let certificate: Certificate = text.parse().unwrap();
                assert_eq!(certificate.to_string().parse().as_ref(), Ok(&certificate));
                if certificate.verify().is_ok() {
                    assert!(is_prime[n], "{text}");
                    accepted[kind] += 1;
                }
            }
        }
    }
    assert!(accepted.iter().all(|&count| count > 100), "{accepted:?}");
    let later = MORRISON
        .replace("MorrisonV1", "MorrisonV2")
        .parse::<Certificate>();
    assert!(matches!(later, Err(Error::UnknownCertificate(_))));
}

struct Every(Vec<Checkpoint>);

impl CheckpointStore for Every {
    fn is_due(&mut self) -> bool {
        true
    }

    fn save(&mut self, checkpoint: &Checkpoint) {
        self.0.push(checkpoint.clone());
    }
}

#[test]
fn a_sequence_resumes_and_an_error_in_it_is_mended() {
    // The verdict, and how often the sequence reported progress.
    let resume = |text, checkpoint: &str| {
        let mut slices = 0;
        let mut count = |progress: ff_core::Progress| {
            slices += usize::from(progress.stage == "Lucas sequence");
            Ok(())
        };
        let verdict = Prover::new(&candidate(text))
            .resume(checkpoint.parse().unwrap())
            .unwrap()
            .run(&mut count);
        (verdict.unwrap(), slices)
    };
    assert_eq!(
        CHECKPOINT.parse::<Checkpoint>().unwrap().to_string(),
        CHECKPOINT
    );
    assert!(resume("3*2^206-1", CHECKPOINT).0.is_prime());

    let (text, mut store) = ("3*2^18819-1", Every(Vec::new()));
    let verdict = Prover::new(&candidate(text))
        .store(&mut store)
        .run(&mut ())
        .unwrap();
    let saved = store
        .0
        .iter()
        .map(Checkpoint::to_string)
        .find(|saved| saved.contains("\nlucas "))
        .unwrap();
    let (resumed, slices) = resume(text, &saved);
    assert!(verdict.is_prime() && resumed == verdict);
    let body = &saved["ffroot checkpoint 2\n".len()..saved.rfind("residue").unwrap()];
    let wrong = Format {
        kind: "checkpoint",
        version: 2,
    }
    .seal(&format!("{body}residue 7\nnext 7\n"));
    let (mended, more_slices) = resume(text, &wrong);
    assert!(mended == verdict && more_slices > slices);
}

#[test]
fn a_search_finds_every_prime() {
    for (ks, base, ns) in [
        (1..=40, 2, 0..=80),
        (3..=3, 2, 1..=500),
        (2..=9, 5, 0..=60),
        (1..=300, 3, 42..=43),
    ] {
        let texts = ns.clone().flat_map(|n| ks.clone().map(move |k| (k, n)));
        let primes = texts.filter(|&(k, n)| {
            let number: BigUint = BigUint::from(base).pow(n as u32) * k - 1u8;
            number.bits() > 1 && looks_prime(&number)
        });
        let expected = Vec::from_iter(primes.map(|(k, n)| format!("{k}*{base}^{n}-1")));
        let found = Search::range(ks, base, ns)
            .unwrap()
            .minus()
            .primes(usize::MAX)
            .unwrap();
        assert_eq!(
            Vec::from_iter(found.iter().map(|found| found.candidate.to_string())),
            expected
        );
    }
}
