//! Whole primality tests, and single squarings, against GMP's `mpz_powm`.

use ff_core::internal::UBig;
use ffroot_benches::Peer::Gmp;
use ffroot_benches::{Bench, Job};
use proth::internal::Squarer;
use proth::{Candidate, Evidence, Prover, Verdict};

fn main() {
    let bench = &mut Bench::from_args();
    prove(bench, "prime/3k", (1195, 2, 3282), true);
    prove(bench, "prime/12k", (1195, 2, 11_620), true);
    prove(bench, "prime/42k", (3, 2, 42_294), true);
    prove(bench, "prime/base3", (2, 3, 17_666), false);
    square(bench, "prime/100k", 100_000);
    square(bench, "prime/1M", 1_000_000);
    for n in [100, 1000, 10_000, 100_000]
        .into_iter()
        .flat_map(|ten| [2, 3, 4, 5, 7, 10].map(|m| m * ten))
    {
        square(bench, &format!("sweep/prime/size/{n}"), n);
    }
}

fn number(k: u64, base: u64, n: u64) -> UBig {
    k * UBig::from(base).pow(n as usize) + UBig::ONE
}

fn power(base: u64, exponent: &UBig, n: &UBig) -> Job {
    Job::new("power")
        .with("base", &[base])
        .with("exponent", &[exponent])
        .with("n", &[n])
}

/// ffroot decides whether `k * base^n + 1` is prime. GMP only raises 3 to the power N - 1.
fn prove(bench: &mut Bench, id: &str, (k, base, n): (u64, u64, u64), is_prime: bool) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let candidate = Candidate::new(k, base, n).expect("a candidate");
    let verdict = row.ours(|| Prover::new(&candidate).trial_division(false).run(&mut ()));
    let low_word = match verdict {
        Ok(Verdict::Prime(_)) if is_prime => 1,
        Ok(Verdict::Composite(Evidence::Fermat { base: 3, res64, .. })) if !is_prime => res64,
        _ => return row.check(false),
    };
    let number = number(k, base, n);
    let job = power(3, &(&number - UBig::ONE), &number);
    row.peers(&[Gmp], &job, &|answer| answer[0].to_words()[0] == low_word);
}

/// The time of one squaring modulo 3 * 2^n + 1.
fn square(bench: &mut Bench, id: &str, n: u64) {
    // The share of the error check falls with the length of the run; a real test has n squarings.
    let squarings = n.min(if n <= 100_000 { 20_000 } else { 5000 });
    let Some(mut row) = bench.row(id, squarings as usize) else {
        return;
    };
    let squarer = Squarer::new(3, 2, n);
    row.ours(|| squarer.run(squarings));

    // GMP would take minutes over so many, so it gets fewer, and our answer is checked on those.
    // These counts lie just under steps in GMP's window size, where its table costs least: 2-4%.
    let fewer = if n <= 30_000 { n.min(1791) } else { 239 };
    let low_word = squarer.run(fewer);
    let job = power(3, &(UBig::ONE << fewer as usize), &number(3, 2, n));
    let peers: &[_] = if n <= 200_000 || n == 1_000_000 {
        &[Gmp]
    } else {
        &[]
    };
    row.peers_on_part(peers, &job, fewer as usize, &|answer| {
        answer[0].to_words()[0] == low_word
    });
}
