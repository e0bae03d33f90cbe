//! Times the Rust library named on the command line. The protocol is in docs/development.md.

mod ark;
mod bigint;
mod blst;
mod crrl;
mod job;
mod plonky3;
mod tfhe;
mod zkcrypto;

use job::{Job, Reply};

fn main() {
    let peer = std::env::args().nth(1).expect("the name of a peer");
    let (package, run): (&str, fn(&Job) -> Option<Reply>) = match peer.as_str() {
        "ark-ff" => ("ark-ff", ark::run),
        "blst" => ("blst", blst::run),
        "crrl" => ("crrl", crrl::run),
        "k256" => ("k256", zkcrypto::run_curve::<k256::Secp256k1>),
        "p256" => ("p256", zkcrypto::run_curve::<p256::NistP256>),
        "p521" => ("p521", zkcrypto::run_curve::<p521::NistP521>),
        "crypto-bigint" => ("crypto-bigint", bigint::run),
        "ff" => ("ff", zkcrypto::run_derived),
        "pasta_curves" => ("pasta_curves", zkcrypto::run_pasta),
        "Plonky3" => ("p3-field", plonky3::run),
        "tfhe-ntt" => ("tfhe-ntt", tfhe::run),
        _ => panic!("no peer is named {peer}"),
    };
    println!("{}", locked_version(package));
    for line in std::io::stdin().lines() {
        let job = Job::parse(&line.expect("a job"));
        let reply = run(&job).map(|reply| reply.to_string());
        println!("{}", reply.unwrap_or_default());
    }
}

fn locked_version(package: &str) -> &'static str {
    let entry = format!("name = \"{package}\"\nversion = \"");
    let (_, rest) = include_str!("../Cargo.lock")
        .split_once(&entry)
        .expect("a locked package");
    rest.split('"').next().unwrap_or_default()
}
