//! Candidate files: whatever is read prints as an expression of the same value.
#![no_main]

use proth::{Candidate, ListReader};

/// A line may legally take seconds to compute, so an input ends at its first number above this.
const LARGE_BITS: usize = 1 << 16;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut reader = ListReader::new();
    for line in text.lines() {
        match reader.read(line) {
            Ok(Some(candidate)) if candidate.value().bits() > LARGE_BITS => break,
            Ok(Some(candidate)) => {
                let printed = candidate.to_string().parse::<Candidate>();
                assert_eq!(printed.map(|again| again.value()), Ok(candidate.value()));
                reader.report_prime();
            }
            Ok(None) => {}
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
});
