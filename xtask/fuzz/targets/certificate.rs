//! Certificates: one that is read prints as itself, and one that verifies is of a prime.
#![no_main]

use ff_core::internal::integers::is_probable_prime;
use proth::Certificate;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Certificate>() {
        Ok(certificate) => {
            assert_eq!(certificate.to_string().parse().as_ref(), Ok(&certificate));
            if certificate.verify().is_ok() {
                assert!(is_probable_prime(&certificate.number().magnitude()));
            }
        }
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
});
