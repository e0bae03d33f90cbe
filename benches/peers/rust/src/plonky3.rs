//! Plonky3's word-sized fields. It has no packed square root.

use p3_baby_bear::BabyBear;
use p3_field::{Field, PrimeField64};
use p3_goldilocks::Goldilocks;

use crate::job::{Job, Reply};

pub fn run(job: &Job) -> Option<Reply> {
    // BabyBear's own `try_sqrt` is faster than the trait's.
    sqrt(job, BabyBear::try_sqrt).or_else(|| sqrt(job, Goldilocks::try_sqrt))
}

fn sqrt<F: PrimeField64>(job: &Job, sqrt: impl Fn(&F) -> Option<F>) -> Option<Reply> {
    job.run(
        &F::ORDER_U64.into(),
        |number| F::from_u64(number.try_into().expect("one word")),
        |a| a.as_canonical_u64().into(),
        sqrt,
    )
}
