//! Reads a job, times it, and writes the reply.

use std::collections::HashMap;
use std::fmt;
use std::hint::black_box;
use std::ops::MulAssign;
use std::time::Instant;

use num_bigint::BigUint;

pub struct Job(HashMap<String, String>);

pub struct Reply {
    pub seconds: f64,
    answer: Vec<BigUint>,
}

impl Job {
    pub fn parse(line: &str) -> Self {
        let pairs = line
            .split_whitespace()
            .filter_map(|pair| pair.split_once('='));
        Self(
            pairs
                .map(|(key, value)| (key.into(), value.into()))
                .collect(),
        )
    }

    pub fn task(&self) -> &str {
        &self.0["task"]
    }

    pub fn is_extension(&self) -> bool {
        self.0.contains_key("modulus")
    }

    pub fn numbers(&self, key: &str) -> Vec<BigUint> {
        self.0[key]
            .split(',')
            .map(|text| text.parse().expect("a number"))
            .collect()
    }

    pub fn prime(&self) -> BigUint {
        self.numbers("p").remove(0)
    }

    /// Does a product or square roots, if the job is in the field of `p` elements.
    pub fn run<E: Copy + MulAssign>(
        &self,
        p: &BigUint,
        read: impl Fn(&BigUint) -> E,
        write: impl Fn(E) -> BigUint,
        sqrt: impl Fn(&E) -> Option<E>,
    ) -> Option<Reply> {
        (self.prime() == *p).then(|| match self.task() {
            "product" => self.time(read, write, product),
            _ => self.time(read, write, |values| {
                values.iter().filter_map(&sqrt).collect()
            }),
        })
    }

    /// Tells the squares among the job's values.
    pub fn legendre<E>(
        &self,
        read: impl Fn(&BigUint) -> E,
        is_square: impl Fn(&E) -> bool,
    ) -> Reply {
        self.time(read, BigUint::from, |values| {
            Vec::<bool>::from_iter(values.iter().map(&is_square))
        })
    }

    /// The fastest pass of `work` over the job's values.
    pub fn time<E, A>(
        &self,
        read: impl Fn(&BigUint) -> E,
        write: impl Fn(A) -> BigUint,
        work: impl Fn(&[E]) -> Vec<A>,
    ) -> Reply {
        let values: Vec<E> = self.numbers("values").iter().map(read).collect();
        self.time_work(write, || work(black_box(&values)))
    }

    /// The fastest pass of `work`, which has its inputs.
    pub fn time_work<A>(&self, write: impl Fn(A) -> BigUint, work: impl Fn() -> Vec<A>) -> Reply {
        let budget: f64 = self.0["budget"].parse().expect("a time");
        let start = Instant::now();
        let answer = work();
        let mut seconds = start.elapsed().as_secs_f64();
        while start.elapsed().as_secs_f64() < budget {
            let pass = Instant::now();
            black_box(work());
            seconds = seconds.min(pass.elapsed().as_secs_f64());
        }
        Reply {
            seconds,
            answer: answer.into_iter().map(write).collect(),
        }
    }
}

/// One chain of dependent multiplications.
pub fn product<E: Copy + MulAssign>(values: &[E]) -> Vec<E> {
    let mut product = values[0];
    values[1..].iter().for_each(|&value| product *= value);
    vec![product]
}

/// `number` as `length` bytes, the least significant first.
pub fn le_bytes(number: &BigUint, length: usize) -> Vec<u8> {
    let mut bytes = number.to_bytes_le();
    bytes.resize(length, 0);
    bytes
}

impl fmt::Display for Reply {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answer: Vec<String> = self.answer.iter().map(BigUint::to_string).collect();
        write!(formatter, "{:e} {}", self.seconds, answer.join(","))
    }
}
