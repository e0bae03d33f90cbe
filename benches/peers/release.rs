//! Times the first release. It is built as an example inside that release's source.

use std::time::{Duration, Instant};

use ff_core::{BigPrimeField, Integer, Ring};
use polysolve::ff_poly::FixedBinaryField;

fn main() {
    println!("bb88910");
    for line in std::io::stdin().lines() {
        let line = line.expect("a job");
        let pairs = || line.split(' ').filter_map(|pair| pair.split_once('='));
        let text = |key| pairs().find(|pair| pair.0 == key).expect("the key").1;
        let words = |key| Vec::from_iter(text(key).split(',').map(word));
        let number = |key| text(key).parse::<Integer>().expect("a number");
        let budget = Duration::from_secs_f64(text("budget").parse().expect("a time"));
        let (seconds, answer) = match text("task") {
            "paper-root" => paper_root(budget, number("p"), &number("value")),
            "paper-proof" => paper_proof(budget, text("p")),
            "search" => search(budget, word(text("k")), word(text("n"))),
            _ => split(budget, &words("modulus"), &words("f"), word(text("degree"))),
        };
        let answer = Vec::from_iter(answer.iter().map(Integer::to_string));
        println!("{seconds} {}", answer.join(","));
    }
}

fn word(digits: &str) -> u64 {
    digits.parse().expect("a word")
}

fn paper_root(budget: Duration, p: Integer, a: &Integer) -> (f64, Vec<Integer>) {
    let field = BigPrimeField::new(p).expect("a prime");
    let a = field.from_integer(a).expect("a value");
    let (seconds, root) = fastest(budget, || rth_root::sze::root(&field, 2, &a, &mut ()));
    let root = root.expect("no refusal").expect("a root");
    (seconds, vec![field.to_integer(&root)])
}

fn paper_proof(budget: Duration, candidate: &str) -> (f64, Vec<Integer>) {
    let candidate = candidate.parse().expect("a candidate");
    let (seconds, verdict) = fastest(budget, || proth::sze::prove(&candidate, &mut ()));
    let is_prime = verdict.expect("a verdict").is_prime();
    (seconds, vec![u8::from(is_prime).into()])
}

fn search(budget: Duration, k: u64, n: u64) -> (f64, Vec<Integer>) {
    let search = proth::Search::range(k..=k, 2, 1..=n).expect("a search");
    let (seconds, primes) = fastest(budget, || search.primes(usize::MAX));
    (seconds, vec![primes.expect("a result").len().into()])
}

/// Polynomials of one `degree` in a row, over a binary field.
fn split(budget: Duration, modulus: &[u64], f: &[u64], degree: u64) -> (f64, Vec<Integer>) {
    let bits = modulus.iter().rev().fold(0, |high, bit| 2 * high + bit);
    let field = FixedBinaryField::<1>::new(bits).expect("a field");
    let f = Vec::from_iter(f.iter().flat_map(|&c| field.from_words(&[c])));
    let solve = |f| polysolve::roots(&field, f).expect("roots");
    let inputs = f.chunks(degree as usize + 1);
    let (seconds, roots) = fastest(budget, || Vec::from_iter(inputs.clone().flat_map(solve)));
    let numbers = roots.iter().map(|(root, _)| field.to_integer(root));
    (seconds, numbers.collect())
}

fn fastest<T>(budget: Duration, work: impl Fn() -> T) -> (f64, T) {
    let (end, mut least) = (Instant::now() + budget, Duration::MAX);
    loop {
        let start = Instant::now();
        let answer = work();
        least = least.min(start.elapsed());
        if Instant::now() >= end {
            return (least.as_secs_f64(), answer);
        }
    }
}
