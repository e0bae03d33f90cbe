use ff_core::{Cancelled, Progress};
use proptest::prelude::*;
use proth::internal::Format;
use proth::{Checkpoint, CheckpointStore, Error, Prover, Verdict};

use crate::oracle::{candidate, mangled, resaved, seeded};

/// 3*2^161+1, after 100 bits of its power.
const STORED: &str = include_str!("../fixtures/checkpoint-v1.txt");
const FORMAT: Format = Format {
    kind: "checkpoint",
    version: 1,
};

/// Keeps every checkpoint, as text.
struct Texts {
    always_due: bool,
    saved: Vec<String>,
}

impl CheckpointStore for Texts {
    fn is_due(&mut self) -> bool {
        self.always_due
    }

    fn save(&mut self, checkpoint: &Checkpoint) {
        self.saved.push(checkpoint.to_string());
    }
}

fn resume(text: &str, checkpoint: &str) -> Result<Verdict, Error> {
    Prover::new(&candidate(text))
        .trial_division(false)
        .resume(checkpoint.parse()?)?
        .run(&mut ())
}

/// The stored checkpoint with one change, under a correct checksum.
fn resealed(from: &str, to: &str) -> String {
    let (_, body) = STORED[..STORED.find("crc64").unwrap()]
        .split_once('\n')
        .unwrap();
    FORMAT.seal(&body.replace(from, to))
}

#[test]
fn the_stored_checkpoint_resumes_to_the_published_residue() {
    assert_eq!(STORED.parse::<Checkpoint>().unwrap().to_string(), STORED);
    for text in resaved(STORED).iter().map(String::as_str).chain([STORED]) {
        let Ok(Verdict::Composite(evidence)) = resume("6*2^160+1", text) else {
            panic!("{text}")
        };
        assert_eq!(evidence.to_string(), "base 5, RES64 018E6CDEF6DE6F51");
    }
    // Its residue is really used.
    assert_ne!(
        resume("3*2^161+1", &resealed("done 100", "done 101")),
        resume("3*2^161+1", STORED)
    );
}

#[test]
fn every_checkpoint_resumes_to_the_same_verdict() {
    // A Proth number, an odd base, and a prime that needs several bases.
    for text in ["3*2^20910+1", "2*3^4217+1", "872!+1"] {
        let candidate = candidate(text);
        let mut store = Texts {
            always_due: true,
            saved: Vec::new(),
        };
        let verdict = Prover::new(&candidate)
            .trial_division(false)
            .store(&mut store)
            .run(&mut ());
        assert_eq!(
            verdict,
            Prover::new(&candidate).trial_division(false).run(&mut ())
        );
        let count = store.saved.len();
        for index in [0, count / 2, count - 1] {
            assert_eq!(resume(text, &store.saved[index]), verdict, "{text}");
        }
    }
}

#[test]
fn a_cancelled_test_leaves_a_checkpoint() {
    let candidate = candidate("3*2^30000+1");
    let mut store = Texts {
        always_due: false,
        saved: Vec::new(),
    };
    let mut cancel = |progress: Progress| {
        if progress.stage == "squaring" {
            Err(Cancelled)
        } else {
            Ok(())
        }
    };
    assert_eq!(
        Prover::new(&candidate)
            .trial_division(false)
            .store(&mut store)
            .run(&mut cancel),
        Err(Error::Cancelled)
    );
    let [text] = &store.saved[..] else {
        panic!("expected one checkpoint")
    };
    assert!(text.contains("\ndone ") && !text.contains("\ndone 0\n"));
    assert_eq!(
        resume("3*2^30000+1", text),
        Prover::new(&candidate).trial_division(false).run(&mut ())
    );
}

#[test]
fn a_foreign_checkpoint_is_refused() {
    assert_eq!(
        resume("3*2^162+1", STORED),
        Err(Error::ForeignCheckpoint("3*2^161+1".into()))
    );
}

#[test]
fn a_damaged_checkpoint_is_refused() {
    let is_refused =
        |text: &str| matches!(resume("3*2^161+1", text), Err(Error::DamagedCheckpoint(_)));
    for place in 0..STORED.len() - 1 {
        assert!(is_refused(&STORED[..place]), "cut at {place}");
        let mut bytes = STORED.as_bytes().to_vec();
        bytes[place] ^= 2;
        assert!(
            is_refused(&String::from_utf8(bytes).unwrap()),
            "changed at {place}"
        );
    }
    assert!(is_refused(&STORED.repeat(2)));
    assert!(is_refused(
        &Format {
            version: 2,
            ..FORMAT
        }
        .seal("")
    ));
    for (from, to) in [
        ("done 100", "done 999"),
        ("divisor 2", "divisor 0"),
        ("residue ", "residue ffff"),
        ("base", "vase"),
    ] {
        assert!(is_refused(&resealed(from, to)), "{to}");
    }
}

const BODY: &str = "candidate 3*2^5+1\nnumber 61\nbase 5\ndivisor 2\ndone 2\nresidue 1c\n";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_mangled_checkpoint_is_refused_or_unchanged(text in mangled(&[STORED])) {
        if let Ok(checkpoint) = text.parse::<Checkpoint>() {
            prop_assert_eq!(checkpoint.to_string(), STORED);
        }
    }

    #[test]
    fn whatever_passes_the_checksum_reads_back(body in mangled(&[BODY])) {
        if let Ok(checkpoint) = FORMAT.seal(&body).parse::<Checkpoint>() {
            prop_assert_eq!(checkpoint.to_string().parse(), Ok(checkpoint));
        }
    }
}
