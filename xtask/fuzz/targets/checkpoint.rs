//! Checkpoints: one that is read prints as itself, and no certificate that verifies comes of a
//! forged one.
#![no_main]

use proth::internal::Format;
use proth::{Candidate, Checkpoint, Prover, Verdict};

const FORMAT: Format = Format {
    kind: "checkpoint",
    version: 1,
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A fuzzer would never hit the checksum, so the input is also tried with a right one.
    for text in [text, &FORMAT.seal(text)] {
        match text.parse() {
            Ok(checkpoint) => resume(checkpoint),
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
});

fn resume(checkpoint: Checkpoint) {
    assert_eq!(checkpoint.to_string().parse().as_ref(), Ok(&checkpoint));
    // The number of the seed. It is composite.
    let candidate = Candidate::new(3, 2, 161).expect("a candidate");
    let prover = Prover::new(&candidate)
        .trial_division(false)
        .resume(checkpoint);
    if let Ok(Verdict::Prime(certificate)) = prover.and_then(|prover| prover.run(&mut ())) {
        assert!(certificate.verify().is_err());
    }
}
