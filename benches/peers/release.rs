//! Times the first release's method `sze`. It is built as an example inside that release's source.

use std::time::{Duration, Instant};

use ff_core::{BigPrimeField, Integer, Ring};

fn main() {
    println!("bb88910");
    for line in std::io::stdin().lines() {
        let line = line.expect("a job");
        let mut pairs = line.split(' ').filter_map(|pair| pair.split_once('='));
        let mut next = |key| pairs.find(|pair| pair.0 == key).expect("the key").1;
        let budget = Duration::from_secs_f64(next("budget").parse().expect("a time"));
        let (task, p) = (next("task"), next("p"));
        if task == "paper-root" {
            let number = |text: &str| text.parse::<Integer>().expect("a number");
            let field = BigPrimeField::new(number(p)).expect("a prime");
            let a = field.from_integer(&number(next("value"))).expect("a value");
            let (seconds, root) = fastest(budget, || rth_root::sze::root(&field, 2, &a, &mut ()));
            let root = root.expect("no refusal").expect("a root");
            println!("{seconds} {}", field.to_integer(&root));
        } else {
            let candidate = p.parse().expect("a candidate");
            let (seconds, verdict) = fastest(budget, || proth::sze::prove(&candidate, &mut ()));
            let is_prime = verdict.expect("a verdict").is_prime();
            println!("{seconds} {}", u8::from(is_prime));
        }
    }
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
