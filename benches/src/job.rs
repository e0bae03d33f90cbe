//! What a peer is asked to do.

use std::fmt::{Display, Write};

use ff_core::{Field, Integer};

use crate::inputs::numbers;

/// One line of `key=value,value,...` pairs.
pub struct Job(pub(crate) String);

impl Job {
    /// The task with this name.
    pub fn new(task: &str) -> Self {
        Self(format!("task={task}"))
    }

    /// A task in `field`. An extension field is named by `p` and the coefficients of its modulus.
    pub fn in_field<F: Field>(task: &str, field: &F) -> Self {
        let job = Self::new(task).with("p", &[Integer::from_words(field.characteristic())]);
        if field.degree() == 1 {
            return job;
        }
        // The modulus is z^k minus the reduced form of z^k.
        let z = field
            .from_words(field.characteristic())
            .expect("z has the number p");
        let lower = field.neg(&field.pow(&z, &[field.degree() as u64]));
        let lower: Vec<_> = (0..field.degree())
            .map(|i| field.coordinate(&lower, i))
            .collect();
        job.with(
            "modulus",
            &[numbers(field.prime_field(), &lower), vec![1.into()]].concat(),
        )
    }

    /// Adds a list of numbers.
    pub fn with(mut self, key: &str, values: &[impl Display]) -> Self {
        write!(self.0, " {key}=").expect("a string takes any text");
        for (i, value) in values.iter().enumerate() {
            write!(self.0, "{}{value}", if i == 0 { "" } else { "," }).expect("as above");
        }
        self
    }
}
