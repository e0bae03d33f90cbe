//! The rows with their floors and goals, and the sweeps. benches/areas measures them by id.

/// The name under which the benchmarks record one exponentiation in the row's field.
pub const EXPONENTIATION: &str = "exponentiation";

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
    /// About a second at most. It is timed in several rounds.
    Short,
    /// It is timed once.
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

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("mul/pallas", "Multiply, pallas", 0.8, 1.2),
    row("mul/bls12-381-fr", "Multiply, bls12-381-fr", 0.8, 1.2),
    row("mul/secp256k1", "Multiply, secp256k1", 0.8, 1.2),
    row("mul/bls12-381-fq", "Multiply, bls12-381-fq (384 bits)", 0.8, 1.2),
    level("ct/bls12-381-fr", "Constant-time sqrt, bls12-381-fr"),
    level("ct/p224", "Constant-time sqrt, p224"),
    level("ct/25519", "Constant-time sqrt, 2^255-19"),
    level("ct/bls12-381-fq", "Constant-time sqrt, bls12-381-fq"),

    row("root/bls12-381-fr", "sqrt, bls12-381-fr", 1.5, 3.0),
    row("root/bls12-377-fr", "sqrt, bls12-377-fr", 1.5, 3.0),
    row("root/bls12-377-fq", "sqrt, bls12-377-fq", 1.5, 3.0),
    row("root/secp256k1", "sqrt, secp256k1", 1.0, 2.0),
    row("root/pallas", "sqrt, pallas", 0.8, 1.2),
    row("root/p224", "sqrt, p224", 3.0, 10.0),
    row("root/stark", "sqrt, stark", 3.0, 10.0),
    row("root/babybear", "sqrt, each of 2^16 values, babybear", 2.0, 8.0),
    row("root/goldilocks", "sqrt, each of 2^16 values, goldilocks", 1.0, 4.0),
    row("root/cube", "Cube root, 2*3^132+1", 10.0, 100.0),
    row("root/7th", "7th root, 256 bits, 7^9 divides p-1", 3.0, 20.0),
    row("root/65537th", "65537th root, 256 bits, 65537^3 divides p-1", 3.0, 20.0),
    row("root/29th", "29th root, 2^1024+643", 1.0, 1.5),
    row("root/quadratic", "sqrt, F_{p^2} over bls12-381-fq", 1.0, 2.0),
    row("root/binary", "Cube root, F_{2^128}", 1.0, 2.0),
    row("sze/p224", "The paper's sqrt, p224", 30.0, 8.0).by(IN_EXPONENTIATIONS),
    row("sze/cube", "The paper's cube root, 2*3^132+1", 30.0, 8.0).by(IN_EXPONENTIATIONS),

    cold("cold/bls12-381-fr", "Cold sqrt, bls12-381-fr"),
    cold("cold/bls12-377-fr", "Cold sqrt, bls12-377-fr"),
    cold("cold/bls12-377-fq", "Cold sqrt, bls12-377-fq"),
    cold("cold/secp256k1", "Cold sqrt, secp256k1"),
    cold("cold/pallas", "Cold sqrt, pallas"),
    cold("cold/p224", "Cold sqrt, p224"),
    cold("cold/stark", "Cold sqrt, stark"),
    cold("cold/babybear", "Cold sqrt, babybear"),
    cold("cold/goldilocks", "Cold sqrt, goldilocks"),
    cold("cold/cube", "Cold cube root, 2*3^132+1"),
    cold("cold/7th", "Cold 7th root, 256 bits"),
    cold("cold/65537th", "Cold 65537th root, 256 bits"),
    cold("cold/29th", "Cold 29th root, 2^1024+643"),
    cold("cold/quadratic", "Cold sqrt, F_{p^2} over bls12-381-fq"),
    cold("cold/binary", "Cold cube root, F_{2^128}"),

    row("poly/split/fft30-14", "Split, degree 2^14, 998244353", 5.0, 50.0).long(),
    row("poly/split/fft30-16", "Split, degree 2^16, 998244353", 5.0, 50.0).slow(),
    row("poly/split/fft58-16", "Split, degree 2^16, 5*2^55+1", 5.0, 30.0).slow(),
    row("poly/split/goldilocks", "Split, degree 2^12, goldilocks", 3.0, 50.0).long(),
    row("poly/split/mersenne61", "Split, degree 2^12, 2^61-1", 1.0, 5.0).long(),
    row("poly/dense", "Dense random, degree 2^10, bls12-381-fr", 1.5, 3.0).long(),
    row("poly/split/25519", "Split, degree 2^8, 2^255-19", 1.0, 3.0).long(),
    row("poly/split/binary", "Split, degree 2^10, F_{2^64}", 1.0, 3.0).long(),
    row("poly/multiply/fft30", "Multiply, degree 2^16, 998244353", 1.5, 3.0),
    row("poly/multiply/fft58", "Multiply, degree 2^16, 5*2^55+1", 1.5, 3.0),
    row("poly/multiply/plain60", "Multiply, degree 2^16, 2^60-93", 1.5, 3.0),
    row("poly/gcd/fft30", "GCD, degree 2^16, 998244353", 1.5, 3.0).long(),
    row("poly/gcd/fft58", "GCD, degree 2^16, 5*2^55+1", 1.5, 3.0).long(),
    row("poly/gcd/plain60", "GCD, degree 2^16, 2^60-93", 1.5, 3.0).long(),
    row("poly/scale", "Split, degree 2^22, 5*2^55+1: time", 14.0, 12.0).by(Measure::Multiple("a tenth of the degree")).slow(),
    row("poly/scale", "Split, degree 2^22, 5*2^55+1: peak GiB", 2.0, 1.0).by(Measure::Memory).slow(),

    row("curve/secp256k1-2", "Divide a point by 2, secp256k1", 1.5, 10.0),
    row("curve/secp256k1-7", "Divide a point by 7, secp256k1", 1.5, 5.0),
    row("curve/curve25519-8", "Divide a point by 8, curve25519", 1.5, 10.0),
    row("curve/goldilocks-31", "Divide a point by 31, over goldilocks", 1.5, 10.0),

    row("prime/3k", "Test 1195*2^n+1, 3k bits", 1.5, 9.0),
    row("prime/12k", "Test 1195*2^n+1, 12k bits", 2.0, 18.0),
    row("prime/42k", "Test 3*2^n+1, 42k bits", 5.0, 28.0).slow(),
    row("prime/100k", "One checked squaring, 3*2^n+1, 100k bits", 10.0, 35.0),
    row("prime/1M", "One checked squaring, 3*2^n+1, 1M bits", 10.0, 30.0).slow(),
    row("prime/base3", "Test 2*3^n+1, 28k bits", 3.0, 20.0).long(),

    row("command/search", "ffroot search, two threads", 1.7, 1.95).by(Measure::Speedup("one thread")),
    level("command/roots", "ffroot root, each of 10^6 lines, goldilocks").slow(),
];

/// The headings of the table: each stands above the first row whose id starts so.
pub const SECTIONS: [(&str, &str); 7] = [
    ("mul/", "Field arithmetic"),
    ("root/", "Roots"),
    ("cold/", "Roots without a plan"),
    ("poly/", "Polynomials"),
    ("curve/", "Curves"),
    ("prime/", "Primality"),
    ("command/", "The command line"),
];

/// Rows that differ in one number, x. Their ids are `id/x`.
pub struct Sweep {
    pub id: &'static str,
    pub title: &'static str,
    pub x_label: &'static str,
}

const fn sweep(id: &'static str, title: &'static str, x_label: &'static str) -> Sweep {
    Sweep { id, title, x_label }
}

#[rustfmt::skip]
pub const SWEEPS: &[Sweep] = &[
    sweep("sweep/root/modulus", "One square root, 2-adicity 8", "bits of p"),
    sweep("sweep/root/two-adicity", "One square root, 256 bits", "2-adicity of p - 1"),
    sweep("sweep/root/r", "One r-th root, 256 bits, r^3 divides p - 1", "r"),
    sweep("sweep/poly/fft-degree", "All roots of a split polynomial, p = 998244353", "degree"),
    sweep("sweep/poly/plain-degree", "All roots of a split polynomial, p = 2^61 - 1", "degree"),
    sweep("sweep/prime/size", "One checked squaring modulo 3*2^n + 1", "n"),
];

/// The program in benches/areas that measures a row or a sweep.
pub fn area(id: &str) -> &'static str {
    match id.trim_start_matches("sweep/").split('/').next() {
        Some("mul" | "ct") => "field",
        Some("root" | "cold" | "sze") => "roots",
        Some("poly") => "polynomials",
        Some("curve") => "curves",
        Some("prime") => "primality",
        _ => "command",
    }
}
