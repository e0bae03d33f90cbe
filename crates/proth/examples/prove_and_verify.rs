//! Proves a prime, writes its certificate as text, and checks that text as a stranger would.

use proth::{Candidate, Certificate, Error, Verdict};

fn main() -> Result<(), Error> {
    for text in [
        "3*2^534+1",
        "3*10^147+1",
        "3*2^161+1",
        "2^521-1",
        "2^255-19",
    ] {
        let candidate: Candidate = text.parse()?;
        match proth::prove(&candidate)? {
            Verdict::Prime(certificate) => {
                let received: Certificate = certificate.to_string().parse()?;
                received.verify()?;
                assert_eq!(received.number(), candidate.value());
                println!("{candidate} is prime, and its certificate verifies");
            }
            Verdict::ProbablePrime => println!("{candidate} is a probable prime"),
            Verdict::Composite(evidence) => println!("{candidate} is composite: {evidence}"),
        }
    }
    Ok(())
}
