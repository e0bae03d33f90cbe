//! Files that were written on x86-64 are read here, and written again byte for byte.

use ff_dyn::proth::{self, Certificate, Checkpoint, Prover, Verdict};

use crate::{Result, expect};

macro_rules! fixture {
    ($name:literal) => {
        include_str!(concat!("../../../crates/proth/tests/fixtures/", $name))
    };
}

pub fn checkpoints() -> Result<()> {
    let resume = |number: &str, text: &str| -> Result<Verdict> {
        let (candidate, checkpoint) = (number.parse()?, text.parse::<Checkpoint>()?);
        expect(checkpoint.to_string().as_str(), text)?;
        Ok(Prover::new(&candidate)
            .trial_division(false)
            .resume(checkpoint)?
            .run(&mut ())?)
    };
    let Verdict::Composite(evidence) = resume("3*2^161+1", fixture!("checkpoint-v1.txt"))? else {
        return Err("3*2^161+1 is composite".into());
    };
    expect(
        evidence.to_string().as_str(),
        "base 5, RES64 018E6CDEF6DE6F51",
    )?;
    expect(
        resume("3*2^206-1", fixture!("checkpoint-v2.txt"))?.is_prime(),
        true,
    )
}

pub fn certificates() -> Result<()> {
    fixture!("chain.cert").parse::<Certificate>()?.verify()?;
    for text in [fixture!("bls5-v1.cert"), fixture!("morrison-v1.cert")] {
        let stored: Certificate = text.parse()?;
        stored.verify()?;
        let Verdict::Prime(made) = proth::prove(&stored.number().to_string().parse()?)? else {
            return Err(format!("{} is prime", stored.number()).into());
        };
        expect(made.to_string().as_str(), text)?;
    }
    Ok(())
}
