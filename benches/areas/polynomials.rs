//! Roots of polynomials, and the multiplication and GCD under them.

use std::fs;
use std::time::Instant;

use ff_core::{Field, Integer, PrimeField, PrimeField32, PrimeField64};
use ff_poly::{FixedBinaryField, Poly, PolyRing};
use ffroot_benches::Peer::{Flint, Minisketch, Ntl, Pari, TfheNtt};
use ffroot_benches::inputs::{Seeded, modulus, numbers};
use ffroot_benches::{Bench, Job, Peer, Row};

const ALL: &[Peer] = &[Ntl, Pari, Flint];
const LONG: usize = 1 << 16;

fn main() {
    let bench = &mut Bench::from_args();
    let word = |p| PrimeField64::new(modulus(p)).expect("a prime");
    let wide = |p| PrimeField::<4>::new(modulus(p)).expect("a prime");
    let fft30 = PrimeField32::new(998_244_353).expect("a prime");
    let (fft58, mersenne61) = (word("5*2^55+1"), word("2^61-1"));
    let binary = FixedBinaryField::<1>::of_degree(64).expect("a field");

    // A quick run leaves out PARI where it is never the fastest.
    let leaders = if bench.is_quick() { &[Ntl, Flint] } else { ALL };

    // First, so that no other row's memory is counted.
    scale(bench, &fft58);
    split(bench, "poly/split/fft30-14", &fft30, 1 << 14, leaders);
    // PARI takes two to six times as long as NTL over these primes.
    split(bench, "poly/split/fft30-16", &fft30, LONG, &[Ntl, Flint]);
    split(bench, "poly/split/fft58-16", &fft58, LONG, &[Ntl, Flint]);
    split(
        bench,
        "poly/split/goldilocks",
        &word("goldilocks"),
        1 << 12,
        ALL,
    );
    split(bench, "poly/split/mersenne61", &mersenne61, 1 << 12, ALL);
    split(
        bench,
        "poly/split/25519",
        &wide("2^255-19"),
        1 << 8,
        leaders,
    );
    // PARI would take far longer than NTL here.
    split(
        bench,
        "poly/split/binary",
        &binary,
        1 << 10,
        &[Minisketch, Ntl],
    );
    step(bench, &fft30);
    dense(bench, &wide("bls12-381-fr"), leaders);
    arithmetic(bench, "fft30", &fft30);
    product(bench, "poly/multiply/terms", &fft30);
    arithmetic(bench, "fft58", &fft58);
    let plain60 = word("2^60-93");
    arithmetic(bench, "plain60", &plain60);
    product(bench, "poly/multiply/terms60", &plain60);

    // A power of two just fills a transform; half as much again does not. The peers run on the
    // powers of two, as far as they are quick.
    for degree in (2..=18).flat_map(|log| [3usize << (log - 2), 1 << log]) {
        let peers = match degree {
            _ if !degree.is_power_of_two() => &[],
            ..=1024 => ALL,
            2048..=8192 => &[Ntl, Flint],
            _ => &[],
        };
        split(
            bench,
            &format!("sweep/poly/fft-degree/{degree}"),
            &fft30,
            degree,
            peers,
        );
        if degree <= 1 << 13 {
            let peers = if degree <= 2048 { peers } else { &[] };
            split(
                bench,
                &format!("sweep/poly/plain-degree/{degree}"),
                &mersenne61,
                degree,
                peers,
            );
        }
    }
}

/// A product of distinct linear factors, and its sorted roots.
fn split_polynomial<F: Field>(field: &F, degree: usize) -> (Poly<F::Elem>, Vec<F::Elem>) {
    let roots = Seeded::default().distinct(field, degree);
    (PolyRing::new(field).from_roots(&roots), roots)
}

fn solve<F: Field>(field: &F, f: &Poly<F::Elem>) -> Vec<F::Elem> {
    polysolve::roots(field, f)
        .expect("roots")
        .into_iter()
        .map(|(root, _)| root)
        .collect()
}

fn time_peers<F: Field>(
    row: &mut Row,
    task: &str,
    field: &F,
    f: &Poly<F::Elem>,
    roots: &[F::Elem],
    peers: &[Peer],
) {
    let job = Job::in_field(task, field).with("f", &numbers(field, f.coeffs()));
    let roots = numbers(field, roots);
    row.peers(peers, &job, &|mut answer| {
        answer.sort();
        answer == roots
    });
}

/// NTL and minisketch are told that the polynomial splits. The others, ffroot included, are not.
fn split<F: Field>(bench: &mut Bench, id: &str, field: &F, degree: usize, peers: &[Peer]) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let (f, roots) = split_polynomial(field, degree);
    let found = row.ours(|| solve(field, &f));
    row.check(found == roots);
    time_peers(&mut row, "split", field, &f, &roots, peers);
}

/// The cost of passing a power of two.
fn step<F: Field>(bench: &mut Bench, field: &F) {
    let Some(mut row) = bench.row("poly/split/step", 1) else {
        return;
    };
    for (who, degree) in [("degree 4096", 4096), ("ffroot", 4097)] {
        let (f, roots) = split_polynomial(field, degree);
        let found = row.time(who, || solve(field, &f));
        row.check(found == roots);
    }
}

fn dense<F: Field>(bench: &mut Bench, field: &F, peers: &[Peer]) {
    let Some(mut row) = bench.row("poly/dense", 1) else {
        return;
    };
    let (polys, seeded) = (PolyRing::new(field), &mut Seeded::default());
    // One root is planted, so that finding none is never right.
    let root = seeded.elements(field, 1).remove(0);
    let f = random_monic(seeded, field, 1 << 10);
    let f = polys.sub(&f, &polys.constant(polys.eval(&f, &root)));
    let found = row.ours(|| solve(field, &f));
    row.check(found.contains(&root) && found.iter().all(|x| field.is_zero(&polys.eval(&f, x))));
    time_peers(&mut row, "solve", field, &f, &found, peers);
}

fn random_monic<F: Field>(seeded: &mut Seeded, field: &F, degree: usize) -> Poly<F::Elem> {
    Poly::new(
        field,
        [seeded.elements(field, degree), vec![field.one()]].concat(),
    )
}

/// PARI multiplies several times more slowly than NTL at this degree.
fn arithmetic<F: Field>(bench: &mut Bench, name: &str, field: &F) {
    const COMMON: usize = 16;
    let (multiply, gcd) = (format!("poly/multiply/{name}"), format!("poly/gcd/{name}"));
    if !bench.selects(&multiply) && !bench.selects(&gcd) {
        return;
    }
    let (polys, seeded) = (PolyRing::new(field), &mut Seeded::default());
    let common = random_monic(seeded, field, COMMON);
    let [f, g] = [(); 2].map(|()| polys.mul(&common, &random_monic(seeded, field, LONG - COMMON)));
    let coeffs = |f: &Poly<F::Elem>| -> Vec<Integer> { numbers(field, f.coeffs()) };
    let job = |task| {
        Job::in_field(task, field)
            .with("f", &coeffs(&f))
            .with("g", &coeffs(&g))
    };

    if let Some(mut row) = bench.row(&multiply, 1) {
        let product = row.ours(|| polys.mul(&f, &g));
        let at = |f| polys.eval(f, &common.coeffs()[0]);
        row.check(at(&product) == field.mul(&at(&f), &at(&g)));
        row.peers(&[Ntl, Flint, TfheNtt], &job("multiply"), &|answer| {
            answer == coeffs(&product)
        });
    }
    if let Some(mut row) = bench.row(&gcd, 1) {
        let found = row.ours(|| polys.gcd(&f, &g));
        row.check(found == common);
        row.peers(&[Ntl, Flint], &job("gcd"), &|answer| {
            answer == coeffs(&common)
        });
    }
}

/// Operands of 2^16 terms, one fewer than in `arithmetic`, just fill a transform.
fn product<F: Field>(bench: &mut Bench, id: &str, field: &F) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let (polys, seeded) = (PolyRing::new(field), &mut Seeded::default());
    let [f, g] = [(); 2].map(|()| random_monic(seeded, field, LONG - 1));
    let product = row.ours(|| polys.mul(&f, &g));
    let job = Job::in_field("multiply", field)
        .with("f", &numbers(field, f.coeffs()))
        .with("g", &numbers(field, g.coeffs()));
    row.peers(&[Ntl, Flint, TfheNtt], &job, &|answer| {
        answer == numbers(field, product.coeffs())
    });
}

fn scale<F: Field>(bench: &mut Bench, field: &F) {
    const DEGREE: usize = 1 << 22;
    let Some(row) = bench.row("poly/scale", 1) else {
        return;
    };
    for (who, degree) in [("a tenth of the degree", DEGREE / 10), ("ffroot", DEGREE)] {
        let (f, roots) = split_polynomial(field, degree);
        // Linux forgets the peak of making the input. Should it not, the peak is only overstated.
        let _ = fs::write("/proc/self/clear_refs", "5");
        let start = Instant::now();
        let found = solve(field, &f);
        row.record_time(who, start.elapsed().as_secs_f64());
        row.check(found == roots);
    }
    if let Some(bytes) = peak_resident_bytes() {
        row.record_figure("peak bytes", bytes);
    }
}

fn peak_resident_bytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(1024.0 * kilobytes.parse::<f64>().ok()?)
}
