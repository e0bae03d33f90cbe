//! The rows with their floors and goals, and the sweeps. benches/areas measures them by id.

/// The name under which the benchmarks record one exponentiation in the row's field.
pub const EXPONENTIATION: &str = "exponentiation";

/// The name of the peer that is release 0.1.0 of ffroot itself.
pub const FIRST_RELEASE: &str = "the first release";

/// The figure by which a row is judged.
#[derive(Clone, Copy)]
pub enum Measure {
    /// The fastest peer's time over ours. More is better.
    Ratio,
    /// Another time of our own over ours. More is better.
    Speedup(&'static str),
    /// Our time over another of our own. Less is better.
    Multiple(&'static str),
    /// Peak memory in GiB. Less is better.
    Memory,
    /// Our time in seconds. Less is better.
    Seconds,
}

pub struct Row {
    pub id: &'static str,
    pub title: &'static str,
    pub measure: Measure,
    pub floor: f64,
    pub goal: Option<f64>,
    pub pace: Pace,
}

/// How long a row takes with its peers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    /// About a second at most. It is timed briefly, in many rounds.
    Short,
    /// It is timed in a few rounds.
    Long,
    /// It is timed once, and quick mode leaves it out.
    Slow,
}

const fn row(id: &'static str, title: &'static str, floor: f64, goal: f64) -> Row {
    Row {
        id,
        title,
        measure: Measure::Ratio,
        floor,
        goal: Some(goal),
        pace: Pace::Short,
    }
}

/// A row that only has to match its peers.
const fn level(id: &'static str, title: &'static str) -> Row {
    Row {
        goal: None,
        ..row(id, title, 1.0, 1.0)
    }
}

/// A row that shows a ratio, and is held to none.
const fn shown(id: &'static str, title: &'static str) -> Row {
    Row {
        floor: 0.0,
        ..level(id, title)
    }
}

const fn cold(id: &'static str, title: &'static str) -> Row {
    row(id, title, 0.5, 1.5)
}

impl Row {
    const fn long(self) -> Self {
        Self {
            pace: Pace::Long,
            ..self
        }
    }

    const fn slow(self) -> Self {
        Self {
            pace: Pace::Slow,
            ..self
        }
    }

    const fn by(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }
}

const IN_EXPONENTIATIONS: Measure = Measure::Multiple(EXPONENTIATION);
const OVER_THE_LIBRARY: Measure = Measure::Multiple("the library");

/// Our time for 3*2^n+1 of the same size.
const OVER_PROTH: Measure = Measure::Multiple("3*2^n+1");

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("mul/pallas", "Multiply, pallas", 0.8, 1.2),
    row("mul/bls12-381-fr", "Multiply, bls12-381-fr", 0.8, 1.2),
    row("mul/secp256k1", "Multiply, secp256k1", 0.8, 1.2),
    row("mul/bls12-381-fq", "Multiply, bls12-381-fq (384 bits)", 0.8, 1.2),
    level("ct/bls12-381-fr", "Constant-time sqrt from a plan, bls12-381-fr"),
    level("ct/p224", "Constant-time sqrt from a plan, p224"),
    level("ct/25519", "Constant-time sqrt from a plan, 2^255-19"),
    level("ct/bls12-381-fq", "Constant-time sqrt from a plan, bls12-381-fq"),
    row("ct/call/25519", "Constant-time sqrt in one call, 2^255-19", 0.9, 1.1),
    row("ct/call/bls12-381-fq", "Constant-time sqrt in one call, bls12-381-fq", 0.9, 1.1),
    row("legendre/25519", "Legendre symbol in one call, 2^255-19", 0.95, 1.3),
    row("legendre/secp256k1", "Legendre symbol in one call, secp256k1", 0.95, 1.3),
    row("legendre/bls12-381-fq", "Legendre symbol in one call, bls12-381-fq", 0.95, 1.3),
    row("big/legendre-1024", "Legendre symbol in one call, 1024 bits", 0.7, 1.0),
    row("big/legendre-2048", "Legendre symbol in one call, 2048 bits", 0.7, 1.0),
    row("big/legendre-4096", "Legendre symbol in one call, 4096 bits", 0.7, 1.0),

    row("named/25519", "sqrt in one call, 2^255-19", 0.95, 1.2),
    row("named/secp256k1", "sqrt in one call, secp256k1", 0.95, 1.2),
    row("named/p256", "sqrt in one call, p256", 0.95, 1.2),
    row("named/p521", "sqrt in one call, p521", 0.95, 1.2),
    row("named/bls12-381-fq", "sqrt in one call, bls12-381-fq", 0.95, 1.2),
    row("named/quadratic", "sqrt in one call, F_{p^2} over bls12-381-fq", 0.95, 1.2),
    row("named/pallas", "sqrt in one call, pallas", 0.95, 1.2),
    row("named/bls12-381-fr", "sqrt in one call, bls12-381-fr", 2.2, 3.0),
    level("cube/bls12-381-fr", "Cube root in one call, bls12-381-fr"),
    level("cube/secp256k1", "Cube root in one call, secp256k1"),
    level("cube/bn254-fq", "Cube root in one call, bn254-fq"),
    row("many/bn254-fq", "sqrt in a batch of 256, bn254-fq", 2.0, 2.6),
    row("many/bls12-381-fq", "sqrt in a batch of 256, bls12-381-fq", 1.3, 1.7),

    row("adapter/pasta", "sqrt in one call, pasta_curves' Fp", 0.85, 1.1),
    row("adapter/ark", "sqrt in one call, ark-bls12-381's Fr", 1.8, 2.7),
    row("adapter/p256", "sqrt in one call, p256's base field", 1.8, 2.7),
    row("adapter/k256", "sqrt in one call, k256's base field", 1.3, 1.9),

    row("root/bls12-381-fr", "sqrt from a plan, bls12-381-fr", 1.5, 3.0),
    row("root/bls12-377-fr", "sqrt from a plan, bls12-377-fr", 1.5, 3.0),
    row("root/bls12-377-fq", "sqrt from a plan, bls12-377-fq", 1.5, 3.0),
    row("root/secp256k1", "sqrt from a plan, secp256k1", 1.0, 2.0),
    row("root/pallas", "sqrt from a plan, pallas", 0.8, 1.2),
    row("root/p224", "sqrt from a plan, p224", 3.0, 10.0),
    row("root/stark", "sqrt from a plan, stark", 3.0, 10.0),
    row("root/babybear", "sqrt in a batch of 2^16, babybear", 2.0, 8.0),
    row("root/goldilocks", "sqrt in a batch of 2^16, goldilocks", 1.0, 4.0),
    row("root/cube", "Cube root from a plan, 2*3^132+1", 10.0, 100.0),
    row("root/7th", "7th root from a plan, 256 bits, 7^9 divides p-1", 3.0, 20.0),
    row("root/65537th", "65537th root from a plan, 256 bits, 65537^3 divides p-1", 3.0, 20.0),
    row("root/29th", "29th root from a plan, 2^1024+643", 1.0, 1.5),
    row("root/quadratic", "sqrt from a plan, F_{p^2} over bls12-381-fq", 1.0, 2.0),
    row("root/binary", "Cube root from a plan, F_{2^128}", 1.0, 2.0),
    row("sze/p224", "The paper's sqrt in one call, p224", 30.0, 8.0).by(IN_EXPONENTIATIONS),
    row("sze/cube", "The paper's cube root in one call, 2*3^132+1", 30.0, 8.0).by(IN_EXPONENTIATIONS),

    cold("cold/bls12-381-fr", "sqrt in one call, bls12-381-fr"),
    cold("cold/bls12-377-fr", "sqrt in one call, bls12-377-fr"),
    cold("cold/bls12-377-fq", "sqrt in one call, bls12-377-fq"),
    cold("cold/secp256k1", "sqrt in one call, secp256k1"),
    cold("cold/pallas", "sqrt in one call, pallas"),
    cold("cold/p224", "sqrt in one call, p224"),
    cold("cold/stark", "sqrt in one call, stark"),
    cold("cold/babybear", "sqrt in one call, babybear"),
    cold("cold/goldilocks", "sqrt in one call, goldilocks"),
    cold("cold/cube", "Cube root in one call, 2*3^132+1"),
    cold("cold/7th", "7th root in one call, 256 bits"),
    cold("cold/65537th", "65537th root in one call, 256 bits"),
    cold("cold/29th", "29th root in one call, 2^1024+643"),
    cold("cold/quadratic", "sqrt in one call, F_{p^2} over bls12-381-fq"),
    cold("cold/binary", "Cube root in one call, F_{2^128}"),
    row("big/sqrt-640", "sqrt in one call, 640 bits, p = 3 mod 4", 0.95, 1.15),
    row("big/sqrt-1024", "sqrt in one call, 1024 bits, p = 3 mod 4", 0.95, 1.15),
    row("big/sqrt-2048", "sqrt in one call, 2048 bits, p = 3 mod 4", 0.95, 1.15),
    row("big/sqrt-4096", "sqrt in one call, 4096 bits, p = 3 mod 4", 0.95, 1.15),

    row("poly/split/fft30-14", "Split, degree 2^14, 998244353", 5.0, 50.0).long(),
    row("poly/split/fft30-16", "Split, degree 2^16, 998244353", 5.0, 50.0).slow(),
    row("poly/split/fft58-16", "Split, degree 2^16, 5*2^55+1", 5.0, 30.0).slow(),
    row("poly/split/goldilocks", "Split, degree 2^12, goldilocks", 3.0, 50.0).long(),
    row("poly/split/mersenne61", "Split, degree 2^12, 2^61-1", 1.0, 5.0).long(),
    row("poly/split/step", "Split, 998244353: degree 4097 over degree 4096", 1.4, 1.1).by(Measure::Multiple("degree 4096")),
    row("poly/dense", "Dense random, degree 2^10, bls12-381-fr", 1.5, 3.0).long(),
    row("poly/split/25519", "Split, degree 2^8, 2^255-19", 1.0, 3.0).long(),
    row("poly/split/binary", "Split, degree 2^10, F_{2^64}", 1.0, 3.0).long(),
    row("poly/multiply/fft30", "Multiply, degree 2^16, 998244353", 1.5, 3.0),
    row("poly/multiply/terms", "Multiply, 2^16 terms, 998244353", 2.0, 3.0),
    row("poly/multiply/fft58", "Multiply, degree 2^16, 5*2^55+1", 1.5, 3.0),
    row("poly/multiply/plain60", "Multiply, degree 2^16, 2^60-93", 1.5, 3.0),
    row("poly/multiply/terms60", "Multiply, 2^16 terms, 2^60-93", 0.9, 1.5),
    row("poly/gcd/fft30", "GCD, degree 2^16, 998244353", 1.5, 3.0).long(),
    row("poly/gcd/fft58", "GCD, degree 2^16, 5*2^55+1", 1.5, 3.0).long(),
    row("poly/gcd/plain60", "GCD, degree 2^16, 2^60-93", 1.5, 3.0).long(),
    row("poly/scale", "Split, degree 2^22, 5*2^55+1: time", 14.0, 12.0).by(Measure::Multiple("a tenth of the degree")).slow(),
    row("poly/scale", "Split, degree 2^22, 5*2^55+1: peak memory", 2.0, 1.0).by(Measure::Memory).slow(),

    row("small/binary32-004", "Split, degree 4, F_{2^32}", 1.2, 2.5),
    row("small/binary32-008", "Split, degree 8, F_{2^32}", 1.2, 2.5),
    row("small/binary32-016", "Split, degree 16, F_{2^32}", 1.2, 2.5),
    row("small/binary32-032", "Split, degree 32, F_{2^32}", 1.2, 2.5),
    row("small/binary64-004", "Split, degree 4, F_{2^64}", 1.2, 2.5),
    row("small/binary64-008", "Split, degree 8, F_{2^64}", 1.2, 2.5),
    row("small/binary64-016", "Split, degree 16, F_{2^64}", 1.2, 2.5),
    row("small/binary64-032", "Split, degree 32, F_{2^64}", 1.2, 2.5),
    row("small/binary8-002", "Split, degree 2, F_{2^8}", 6.0, 30.0),
    row("small/binary8-004", "Split, degree 4, F_{2^8}", 6.0, 30.0),
    row("small/binary8-008", "Split, degree 8, F_{2^8}", 6.0, 30.0),
    row("small/binary8-016", "Split, degree 16, F_{2^8}", 3.0, 6.0),
    row("small/binary8-128", "Split, degree 128, F_{2^8}", 3.0, 6.0),
    row("small/binary13-002", "Split, degree 2, F_{2^13}", 6.0, 30.0),
    row("small/binary13-004", "Split, degree 4, F_{2^13}", 6.0, 30.0),
    row("small/binary13-008", "Split, degree 8, F_{2^13}", 6.0, 30.0),
    row("small/binary13-016", "Split, degree 16, F_{2^13}", 3.0, 6.0),
    row("small/binary13-128", "Split, degree 128, F_{2^13}", 3.0, 6.0),
    row("small/binary16-002", "Split, degree 2, F_{2^16}", 6.0, 30.0),
    row("small/binary16-004", "Split, degree 4, F_{2^16}", 6.0, 30.0),
    row("small/binary16-008", "Split, degree 8, F_{2^16}", 6.0, 30.0),
    row("small/binary16-016", "Split, degree 16, F_{2^16}", 3.0, 6.0),
    row("small/binary16-128", "Split, degree 128, F_{2^16}", 3.0, 6.0),
    row("small/primes20-002", "Degree 2, modulo each of many primes of 20 bits", 0.6, 1.0),
    row("small/primes30-002", "Degree 2, modulo each of many primes of 30 bits", 0.6, 1.0),
    row("small/primes60-002", "Degree 2, modulo each of many primes of 60 bits", 0.6, 1.0),
    row("small/primes20-003", "Degree 3, modulo each of many primes of 20 bits", 1.5, 4.0),
    row("small/primes30-003", "Degree 3, modulo each of many primes of 30 bits", 1.5, 4.0),
    row("small/primes60-003", "Degree 3, modulo each of many primes of 60 bits", 1.5, 4.0),
    row("small/primes20-005", "Degree 5, modulo each of many primes of 20 bits", 1.5, 4.0),
    row("small/primes30-005", "Degree 5, modulo each of many primes of 30 bits", 1.5, 4.0),
    row("small/primes60-005", "Degree 5, modulo each of many primes of 60 bits", 1.5, 4.0),
    row("small/primes20-008", "Degree 8, modulo each of many primes of 20 bits", 1.5, 4.0),
    row("small/primes30-008", "Degree 8, modulo each of many primes of 30 bits", 1.5, 4.0),
    row("small/primes60-008", "Degree 8, modulo each of many primes of 60 bits", 1.5, 4.0),
    row("small/ternary-004", "Split, degree 4, F_{3^97}", 1.2, 4.0).long(),
    row("small/ternary-032", "Split, degree 32, F_{3^97}", 1.2, 4.0).long(),
    row("small/binary571", "Dense random, degree 16, F_{2^571}", 1.2, 4.0).long(),
    row("any/1024", "Any one root, split, degree 100, 1024 bits", 1.5, 3.0).long(),
    row("any/256", "Any one root, split, degree 2000, secp256k1", 3.0, 6.0).long(),
    row("factor/binary-10", "Factor, dense, degree 2^10, F_2", 0.7, 2.0),
    row("factor/binary-14", "Factor, dense, degree 2^14, F_2", 0.7, 2.0).slow(),
    row("factor/ternary", "Factor, dense, degree 2^10, F_3", 1.2, 3.0).long(),
    row("factor/plain60", "Factor, dense, degree 2^10, 2^60-93", 1.2, 3.0).long(),
    row("factor/256", "Factor, dense, degree 2^8, secp256k1", 1.2, 3.0).long(),

    row("modular/2^512", "All square roots modulo 2^512", 1.5, 5.0),
    row("modular/p^5-61", "All square roots modulo p^5, p = 2^61-1", 1.5, 5.0),
    row("modular/p^5-256", "All square roots modulo p^5, p of 256 bits", 1.5, 5.0),
    row("modular/pq", "All square roots modulo pq, 2048 bits", 1.5, 5.0),
    row("modular/log-goldilocks", "A logarithm, goldilocks", 1.5, 5.0),
    row("modular/log-40", "A logarithm, 64 bits, a 40-bit prime in the order", 1.5, 5.0).long(),

    row("curve/secp256k1-2", "Divide a point by 2, secp256k1", 1.5, 10.0),
    row("curve/secp256k1-7", "Divide a point by 7, secp256k1", 1.5, 5.0),
    row("curve/curve25519-8", "Divide a point by 8, curve25519", 1.5, 10.0),
    row("curve/goldilocks-31", "Divide a point by 31, over goldilocks", 1.5, 10.0),
    row("curve/count-64", "Count the points, 64 bits", 1.0, 2.0),
    row("curve/count-128", "Count the points, 128 bits: time", 10.0, 1.0).by(Measure::Seconds).long(),
    shown("curve/count-128", "Count the points, 128 bits").long(),
    row("curve/count-256", "Count the points, 256 bits: time", 300.0, 30.0).by(Measure::Seconds).slow(),
    shown("curve/count-256", "Count the points, 256 bits").slow(),

    row("paper/root", "The paper's sqrt modulo 3*2^20909+1", 2.0, 10.0).slow(),
    row("paper/proof", "The paper's proof of 3*2^3912+1", 2.0, 8.0).slow(),

    row("prime/3k", "Test 1195*2^n+1, 3k bits", 1.5, 9.0),
    row("prime/12k", "Test 1195*2^n+1, 12k bits", 2.0, 18.0),
    row("prime/42k", "Test 3*2^n+1, 42k bits", 5.0, 28.0).slow(),
    row("prime/100k", "One checked squaring, 3*2^n+1, 100k bits", 10.0, 35.0),
    row("prime/1M", "One checked squaring, 3*2^n+1, 1M bits", 10.0, 30.0).slow(),
    row("prime/base3", "Test 2*3^n+1, 28k bits", 3.0, 20.0).long(),
    row("prime/base12", "A squaring, 7*12^n+1, 100k bits", 2.0, 1.4).by(OVER_PROTH).long(),
    row("prime/base24", "A squaring, 7*24^n+1, 100k bits", 2.0, 1.4).by(OVER_PROTH).long(),
    row("prime/base40", "A squaring, 7*40^n+1, 100k bits", 2.0, 1.4).by(OVER_PROTH).long(),
    row("prime/base48", "A squaring, 7*48^n+1, 100k bits", 2.0, 1.4).by(OVER_PROTH).long(),
    row("prime/fermat", "A squaring, 1435648^131072+1", 2.0, 1.4).by(OVER_PROTH).slow(),
    row("prime/minus-100k", "A squaring, 3*2^n-1, 100k bits", 1.5, 1.1).by(OVER_PROTH).long(),
    row("prime/minus-1M", "A squaring, 3*2^n-1, 1M bits", 1.5, 1.1).by(OVER_PROTH).slow(),
    row("prime/minus-base5-100k", "A squaring, 2*5^n-1, 100k bits", 1.5, 1.1).by(OVER_PROTH).long(),
    row("prime/minus-base5-1M", "A squaring, 2*5^n-1, 1M bits", 1.5, 1.1).by(OVER_PROTH).slow(),
    row("prime/mersenne-100k", "A squaring, 2^n-1, 100k bits", 1.5, 1.1).by(OVER_PROTH).long(),
    row("prime/mersenne-1M", "A squaring, 2^n-1, 1M bits", 1.5, 1.1).by(OVER_PROTH).slow(),
    row("prime/long-k", "A squaring, (2^60-93)*2^n+1, 100k bits", 4.0, 2.5).by(OVER_PROTH).long(),
    row("prime/minus-proof", "Prove 3*2^41628-1", 4.0, 2.5).by(OVER_PROTH).long(),
    row("prime/verify-fast", "Verify 3*2^42294+1 on the transform", 1.5, 1.1).by(OVER_PROTH).long(),
    row("prime/verify", "Verify 3*2^42294+1", 40.0, 20.0).by(OVER_PROTH).slow(),
    // At most 0.6 of the first release's time, with a goal of half.
    row("prime/sieve", "Search 21181*2^n+1 to n = 30000, on one thread", 1.67, 2.0).slow(),
    row("prime/30M", "A squaring, 3*2^n+1, 30M bits", 3.9, 3.3).by(Measure::Multiple("10M bits")).slow(),

    row("command/search", "ffroot search, two threads", 1.7, 1.95).by(Measure::Speedup("one thread")),
    level("command/roots", "ffroot root, each of 10^6 lines, goldilocks").slow(),
    row("command/batch", "ffroot batch, each of 2^16 roots, goldilocks", 3.0, 6.0),
    row("command/solve-binary", "ffroot solve, split, degree 2^10, F_{2^64}", 1.3, 1.1).by(OVER_THE_LIBRARY),
    row("command/solve-quadratic", "ffroot solve, split, degree 2^6, F_{p^2} over bn254-fq", 1.3, 1.1).by(OVER_THE_LIBRARY),

    row("python/sqrt-mod", "sqrt_mod in a loop, secp256k1", 2.5, 5.0),
    row("python/root-many", "root_many, each of an array of 10^6, goldilocks", 40.0, 80.0),
];

/// The headings of the table: each stands above the first row whose id starts so.
const SECTIONS: [(&str, &str); 14] = [
    ("mul/", "Field arithmetic"),
    ("named/", "Roots in named fields"),
    ("adapter/", "Roots on other crates' types"),
    ("root/", "Roots with a run-time modulus"),
    ("cold/", "Roots with a run-time modulus and no plan"),
    ("poly/", "Polynomials, each in one call"),
    ("small/", "Roots of short polynomials"),
    ("any/", "Any one root, and factoring"),
    ("modular/", "Congruences and logarithms"),
    ("curve/", "Curves, each in one call"),
    ("paper/", "The paper's method at large sizes"),
    ("prime/", "Primality"),
    ("command/", "The command line, each in one process"),
    ("python/", "The Python package"),
];

pub fn section(row: &Row) -> &'static str {
    let earlier = ROWS.iter().rev().skip_while(|other| other.id != row.id);
    let opened = |row: &Row| SECTIONS.iter().find(|(start, _)| row.id.starts_with(start));
    earlier
        .filter_map(opened)
        .next()
        .map_or("", |(_, heading)| heading)
}

/// The calls that the README shows, each with the starts of the ids of its rows. Primes that were
/// picked to suit a method have no place here.
#[rustfmt::skip]
pub const HEADLINES: &[(&str, &[&str])] = &[
    ("`rth_root::sqrt`, in a named field", &["named/"]),
    ("`rth_root::root`, a cube root in a named field", &["cube/"]),
    ("`ffroot root`, a square root in a field given at run time", &[
        "cold/bls12", "cold/secp256k1", "cold/pallas", "cold/p224", "cold/stark", "cold/babybear", "cold/goldilocks",
    ]),
    ("`ffroot solve`, at low degree in extension fields", &["small/binary", "small/ternary"]),
    ("`ffroot solve`, at degree 256 and above", &["poly/split/", "poly/dense"]),
    ("`ffroot factor`", &["factor/"]),
    ("`ffroot ec-root`", &["curve/secp256k1", "curve/curve25519", "curve/goldilocks"]),
    ("`ffroot ec-order`", &["curve/count"]),
    ("`ffroot prime`", &["prime/3k", "prime/12k", "prime/42k", "prime/base3"]),
    ("`sqrt_mod` in Python", &["python/sqrt-mod"]),
];

/// Rows that differ in one number, x. Their ids are `id/x`.
pub struct Sweep {
    pub id: &'static str,
    pub title: &'static str,
    pub x_label: &'static str,
    /// The power of x by which a theorem bounds the time, up to logarithms.
    pub slope: Option<i32>,
}

const fn sweep(id: &'static str, title: &'static str, x_label: &'static str) -> Sweep {
    Sweep {
        id,
        title,
        x_label,
        slope: None,
    }
}

impl Sweep {
    const fn against(self, slope: i32) -> Self {
        Self {
            slope: Some(slope),
            ..self
        }
    }
}

#[rustfmt::skip]
pub const SWEEPS: &[Sweep] = &[
    sweep("sweep/root/modulus", "One square root, 2-adicity 8", "bits of p"),
    sweep("sweep/root/two-adicity", "One square root, 256 bits", "2-adicity of p - 1"),
    sweep("sweep/root/r", "One r-th root, 256 bits, r^3 divides p - 1", "r"),
    sweep("sweep/poly/fft-degree", "All roots of a split polynomial, p = 998244353", "degree"),
    sweep("sweep/poly/plain-degree", "All roots of a split polynomial, p = 2^61 - 1", "degree"),
    sweep("sweep/paper/root", "The paper's square root modulo a Proth prime", "bits of p").against(2),
    sweep("sweep/paper/proof", "The paper's proof of a Proth prime", "bits of N").against(3),
    sweep("sweep/prime/size", "One checked squaring modulo 3*2^n + 1", "n"),
];

/// A program in benches/areas, and what it needs built.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Area {
    pub name: &'static str,
    /// The features of the benchmarks' package.
    pub features: &'static str,
    pub needs_rust_peers: bool,
}

/// The area that measures a row or a sweep.
pub fn area(id: &str) -> Area {
    let (name, features, needs_rust_peers) = match id.trim_start_matches("sweep/").split('/').next()
    {
        Some("mul" | "ct" | "legendre") => ("field", "", true),
        Some("named" | "cube" | "many") => ("named", "", true),
        Some("adapter") => ("adapters", "", true),
        Some("big") => ("big", "", false),
        Some("root" | "cold" | "sze") => ("roots", "", true),
        Some("poly") => ("polynomials", "polysolve", true),
        Some("small" | "any" | "factor") => ("equations", "polysolve", false),
        Some("modular") => ("modular", "", false),
        Some("curve") => ("curves", "ec-nroot", false),
        Some("paper") => ("paper", "proth", false),
        Some("prime") => ("primality", "proth", false),
        Some("python") => ("python", "", false),
        _ => ("command", "polysolve", false),
    };
    Area {
        name,
        features,
        needs_rust_peers,
    }
}
