//! Times the Rust library named on the command line. The protocol is in docs/development.md.

mod ark;
mod bigint;
mod job;
mod plonky3;
mod zkcrypto;

use job::{Job, Reply};

fn main() {
    let peer = std::env::args().nth(1).expect("the name of a peer");
    let (package, run): (&str, fn(&Job) -> Option<Reply>) = match peer.as_str() {
        "ark-ff" => ("ark-ff", ark::run),
        "crypto-bigint" => ("crypto-bigint", bigint::run),
        "ff" => ("ff", zkcrypto::run_derived),
        "pasta_curves" => ("pasta_curves", zkcrypto::run_pasta),
        "Plonky3" => ("p3-field", plonky3::run),
        _ => panic!("no peer is named {peer}"),
    };
    println!("{}", locked_version(package));
    for line in std::io::stdin().lines() {
        let job = Job::parse(&line.expect("a job"));
        println!(
            "{}",
            run(&job).unwrap_or_else(|| panic!("{peer} cannot do this job"))
        );
    }
}

fn locked_version(package: &str) -> &'static str {
    let entry = format!("name = \"{package}\"\nversion = \"");
    let (_, rest) = include_str!("../Cargo.lock")
        .split_once(&entry)
        .expect("a locked package");
    rest.split('"').next().unwrap_or_default()
}
