//! Whole primality tests, and single squarings, against GMP's `mpz_powm`; and other forms and
//! jobs against our own time for 3*2^n+1.

use std::sync::LazyLock;
use std::time::Instant;

use ff_core::internal::UBig;
use ffroot_benches::Peer::{Gmp, Release};
use ffroot_benches::{Bench, Job};
use proth::internal::{Squarer, Squarings};
use proth::{Candidate, Evidence, Prover, Search, Verdict};

/// The name of our time for 3*2^n+1 of the same size.
const YARDSTICK: &str = "3*2^n+1";

fn main() {
    let bench = &mut Bench::from_args();
    prove(bench, "prime/3k", (1195, 2, 3282), true);
    prove(bench, "prime/12k", (1195, 2, 11_620), true);
    prove(bench, "prime/42k", (3, 2, 42_294), true);
    prove(bench, "prime/base3", (2, 3, 17_666), false);
    square(bench, "prime/100k", 100_000);
    square(bench, "prime/1M", 1_000_000);
    for (id, text) in [
        ("base12", "7*12^28000+1"),
        ("base24", "7*24^21800+1"),
        ("base40", "7*40^18800+1"),
        ("base48", "7*48^17900+1"),
        ("fermat", "1435648^131072+1"),
        ("minus-100k", "3*2^100000-1"),
        ("minus-1M", "3*2^1000000-1"),
        ("minus-base5-100k", "2*5^43068-1"),
        ("minus-base5-1M", "2*5^430677-1"),
        ("mersenne-100k", "2^100003-1"),
        ("mersenne-1M", "2^1000003-1"),
        ("long-k", "(2^60-93)*2^100000+1"),
    ] {
        other_form(bench, &format!("prime/{id}"), text);
    }
    growth(bench);
    lucas_proof(bench);
    verify(bench);
    search(bench);
    for n in [100, 1000, 10_000, 100_000]
        .into_iter()
        .flat_map(|ten| [2, 3, 4, 5, 7, 10].map(|m| m * ten))
    {
        square(bench, &format!("sweep/prime/size/{n}"), n);
    }
}

fn candidate(text: &str) -> Candidate {
    text.parse().expect("a candidate")
}

fn squarer(text: &str) -> Squarer {
    Squarer::new(&candidate(text))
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
    let squarer = squarer(&format!("3*2^{n}+1"));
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

/// Whether a few squarings that fill every digit agree with big integers.
fn squares_rightly(text: &str) -> bool {
    let modulus = candidate(text).value().magnitude();
    let squarings = candidate(text).value().bits().ilog2() + 12;
    let power = (0..squarings).fold(UBig::from(3u8), |x, _| x.sqr() % &modulus);
    squarer(text).run(squarings.into()) == power & u64::MAX
}

/// Takes `run` to `count` squarings or a few more. Returns how many are done, and the seconds.
fn turn(run: &mut Squarings, count: u64) -> (u64, f64) {
    let start = Instant::now();
    (run.reach(count), start.elapsed().as_secs_f64())
}

/// Squarings modulo `text`, on the arithmetic that the prover picks, with set-up and error check.
/// The run takes turns with its yardstick, so that a slow spell of the machine falls on both.
fn other_form(bench: &mut Bench, id: &str, text: &str) {
    // Enough that the conversions count as little as in a real test.
    const SQUARINGS: u64 = 50_000;
    const TURNS: u64 = 100;
    let Some(row) = bench.row(id, SQUARINGS as usize) else {
        return;
    };
    let bits = candidate(text).value().bits();
    let mut sides = [
        (YARDSTICK, &format!("3*2^{}+1", bits - 2)[..]),
        ("ffroot", text),
    ]
    .map(|(who, text)| (who, squarer(text).begin(SQUARINGS), 0.0));
    for count in (1..=TURNS).map(|turns| SQUARINGS * turns / TURNS) {
        for (_, run, seconds) in &mut sides {
            *seconds += turn(run, count).1;
        }
    }
    for (who, _, seconds) in sides {
        row.record_time(who, seconds);
    }
    row.check(squares_rightly(text));
}

/// A squaring at 30M bits and at 10M, early in a whole test: the median of turns, each long enough
/// that the other's use of the cache does not count. The first makes the tables, and is left out.
fn growth(bench: &mut Bench) {
    const TURN: u64 = 100;
    const TURNS: usize = 15;
    let Some(row) = bench.row("prime/30M", 1) else {
        return;
    };
    let mut sides = [("10M bits", 10_000_000), ("ffroot", 30_000_000)].map(|(who, n)| {
        let text = format!("3*2^{n}+1");
        row.check(squares_rightly(&text));
        let mut run = squarer(&text).begin(n);
        (who, run.reach(TURN), run, Vec::new())
    });
    for _ in 0..TURNS {
        for (_, done, run, times) in &mut sides {
            let (reached, seconds) = turn(run, *done + TURN);
            times.push(seconds / (reached - *done) as f64);
            *done = reached;
        }
    }
    for (who, _, _, mut times) in sides {
        times.sort_by(f64::total_cmp);
        row.record_time(who, times[TURNS / 2]);
    }
}

/// The test of a composite that has the size of the prime 3*2^41628-1.
fn yardstick_test() -> bool {
    let candidate = candidate("3*2^41628+1");
    let verdict = Prover::new(&candidate).trial_division(false).run(&mut ());
    matches!(verdict, Ok(Verdict::Composite(_)))
}

fn lucas_proof(bench: &mut Bench) {
    let Some(mut row) = bench.row("prime/minus-proof", 1) else {
        return;
    };
    let is_composite = row.time(YARDSTICK, yardstick_test);
    let verdict = row.ours(|| proth::prove(&candidate("3*2^41628-1")));
    row.check(is_composite && verdict.is_ok_and(|verdict| verdict.is_prime()));
}

fn verify(bench: &mut Bench) {
    for (id, fast) in [("prime/verify-fast", true), ("prime/verify", false)] {
        let Some(mut row) = bench.row(id, 1) else {
            continue;
        };
        let verdict = row.time(YARDSTICK, || proth::prove(&candidate("3*2^42294+1")));
        let Ok(Verdict::Prime(certificate)) = verdict else {
            return row.check(false);
        };
        let checked = row.ours(|| match fast {
            true => certificate.verify_fast(),
            false => certificate.verify(),
        });
        row.check(checked.is_ok());
    }
}

/// No prime 21181*2^n+1 is known.
fn search(bench: &mut Bench) {
    let Some(mut row) = bench.row("prime/sieve", 1) else {
        return;
    };
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let search = Search::range(21_181..=21_181, 2, 1..=30_000).expect("a search");
    // As in the command.
    let search = search.timed_by(|| START.elapsed());
    let primes = row.ours(|| search.primes(usize::MAX));
    row.check(primes == Ok(Vec::new()));
    let job = Job::new("search").with("k", &[21_181]).with("n", &[30_000]);
    row.peers(&[Release], &job, &|answer| answer == [0.into()]);
}
