//! Roots at small degree, any one root, and factoring.

use ff_core::internal::integers::is_prime_u64;
use ff_core::{Field, Integer, PrimeField, PrimeField32, PrimeField64, Ring};
use ff_poly::{BinaryField, ExtensionField, FixedBinaryField, Poly, PolyRing};
use ffroot_benches::Peer::{Flint, LibPari, Minisketch, Ntl, Pari, Release};
use ffroot_benches::inputs::{Seeded, modulus, numbers};
use ffroot_benches::{Bench, Job, Peer};

/// Enough inputs in a pass that the processor cannot learn their branches.
const COEFFICIENTS: usize = 1 << 12;
const PRIMES: usize = 1 << 10;

fn main() {
    let bench = &mut Bench::from_args();
    for k in [32, 64] {
        for degree in [4, 8, 16, 32] {
            binary(bench, k, degree, &[Minisketch]);
        }
    }
    for k in [8, 13, 16] {
        for degree in [2, 4, 8, 16, 128] {
            binary(bench, k, degree, &[Release]);
        }
    }
    for bits in [20, 30, 60] {
        for degree in [2, 3, 5, 8] {
            many_primes(bench, bits, degree);
        }
    }
    let small = |p| PrimeField32::new(p).expect("a prime");
    let word = |p| PrimeField64::new(modulus(p)).expect("a prime");
    for degree in [4, 32] {
        let id = format!("small/ternary-{degree:03}");
        if bench.selects(&id) {
            let field = ExtensionField::of_degree(&word("3"), 97).expect("a field");
            split_in_extension(bench, &id, &field, degree);
        }
    }
    dense_binary(bench);

    let wide = PrimeField::<4>::new(modulus("secp256k1")).expect("a prime");
    if bench.selects("any/1024") {
        let p = Seeded::default().prime(1024, 2, 1);
        any(
            bench,
            "any/1024",
            &PrimeField::<16>::new(p).expect("a prime"),
            100,
        );
    }
    any(bench, "any/256", &wide, 2000);

    factor(bench, "factor/binary-10", &small(2), 1 << 10, &[Ntl, Pari]);
    factor(bench, "factor/binary-14", &small(2), 1 << 14, &[Ntl]);
    factor(
        bench,
        "factor/ternary",
        &small(3),
        1 << 10,
        &[Flint, Ntl, Pari],
    );
    factor(
        bench,
        "factor/plain60",
        &word("2^60-93"),
        1 << 10,
        &[Flint, Ntl],
    );
    factor(bench, "factor/256", &wide, 1 << 8, &[Flint, Ntl]);
}

fn solve<F: Field>(field: &F, f: &Poly<F::Elem>) -> Vec<(F::Elem, usize)> {
    polysolve::roots(field, f).expect("roots")
}

fn simple<E>(roots: Vec<E>) -> Vec<(E, usize)> {
    roots.into_iter().map(|root| (root, 1)).collect()
}

fn dense<F: Field>(field: &F, degree: usize) -> Poly<F::Elem> {
    // Zeros are wanted too, which `elements` does not give.
    let (seeded, bits) = (&mut Seeded::default(), 64 * field.order().len() + 64);
    let order = Integer::from_words(field.order());
    let coefficient = |_| field.from_integer(&(Integer::from(seeded.number(bits)) % &order));
    let lower = (0..degree).map(coefficient).map(|c| c.expect("an element"));
    Poly::new(field, lower.chain([field.one()]).collect())
}

fn binary(bench: &mut Bench, k: usize, degree: usize, peers: &[Peer]) {
    let count = if degree > 32 {
        4
    } else {
        COEFFICIENTS / degree / 4
    };
    let Some(mut row) = bench.row(&format!("small/binary{k}-{degree:03}"), count) else {
        return;
    };
    let field = &FixedBinaryField::<1>::of_degree(k).expect("a field");
    let (polys, seeded) = (PolyRing::new(field), &mut Seeded::default());
    let roots: Vec<_> = (0..count).map(|_| seeded.distinct(field, degree)).collect();
    let inputs: Vec<_> = roots.iter().map(|roots| polys.from_roots(roots)).collect();
    let expected = simple(roots.concat());
    let found = row.ours(|| Vec::from_iter(inputs.iter().flat_map(|f| solve(field, f))));
    row.check(found == expected);
    let coefficients: Vec<_> = inputs
        .iter()
        .flat_map(|f| numbers(field, f.coeffs()))
        .collect();
    let job = Job::in_field("split", field).with("f", &coefficients);
    row.peers(peers, &job.with("degree", &[degree]), &|mut answer| {
        answer.chunks_mut(degree).for_each(<[_]>::sort);
        answer == numbers(field, &roots.concat())
    });
}

/// Neither side tests the primes.
fn many_primes(bench: &mut Bench, bits: u32, degree: usize) {
    let Some(mut row) = bench.row(&format!("small/primes{bits}-{degree:03}"), PRIMES) else {
        return;
    };
    let candidates = (0..1 << bits).rev();
    let primes: Vec<u64> = candidates
        .filter(|&n| is_prime_u64(n))
        .take(PRIMES)
        .collect();
    let f = &[104_729_u64, 7, 1009, 65, 12, 3301, 2, 99, 5][..=degree];
    let found = row.ours(|| {
        let fields = primes.iter().copied().flat_map(PrimeField64::assume_prime);
        Vec::from_iter(polysolve::roots_modulo_primes(fields, f.iter().copied()).flatten())
    });
    row.check(found.len() == PRIMES);
    // Each prime's roots follow their count.
    let mut expected: Vec<Integer> = Vec::new();
    for roots in found {
        expected.push(roots.len().into());
        expected.extend(roots.iter().map(|&(root, _)| Integer::from(root)));
    }
    let job = Job::new("sieve").with("p", &primes).with("f", f);
    row.peers(&[LibPari], &job, &|answer| answer == expected);
}

fn split_in_extension<F: Field>(bench: &mut Bench, id: &str, field: &F, degree: usize) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let roots = Seeded::default().distinct(field, degree);
    let (f, expected) = (
        PolyRing::new(field).from_roots(&roots),
        numbers(field, &roots),
    );
    let found = row.ours(|| solve(field, &f));
    row.check(found == simple(roots));
    let job = Job::in_field("split", field).with("f", &numbers(field, f.coeffs()));
    row.peers(&[Pari], &job, &|mut answer| {
        answer.sort();
        answer == expected
    });
}

fn dense_binary(bench: &mut Bench) {
    let Some(mut row) = bench.row("small/binary571", 1) else {
        return;
    };
    let field = &BinaryField::of_degree(571).expect("a field");
    let (polys, f) = (PolyRing::new(field), dense(field, 16));
    // One root is planted, so that finding none is never right.
    let root = Seeded::default().elements(field, 1).remove(0);
    let f = polys.sub(&f, &polys.constant(polys.eval(&f, &root)));
    let found = row.ours(|| solve(field, &f));
    row.check(found.contains(&(root, 1)));
    let roots: Vec<_> = found
        .iter()
        .map(|(root, _)| field.to_integer(root))
        .collect();
    let job = Job::in_field("solve", field).with("f", &numbers(field, f.coeffs()));
    row.peers(&[Ntl], &job, &|mut answer| {
        answer.sort();
        answer == roots
    });
}

/// NTL is told that the polynomial splits, and ffroot is not.
fn any<F: Field>(bench: &mut Bench, id: &str, field: &F, degree: usize) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let roots = Seeded::default().distinct(field, degree);
    let f = PolyRing::new(field).from_roots(&roots);
    let found = row.ours(|| polysolve::any_root(field, &f).expect("an answer"));
    row.check(found.is_some_and(|root| roots.contains(&root)));
    let job = Job::in_field("any", field).with("f", &numbers(field, f.coeffs()));
    let roots = numbers(field, &roots);
    row.peers(
        &[Ntl],
        &job,
        &|answer| matches!(&answer[..], [root] if roots.contains(root)),
    );
}

fn factor<F: Field>(bench: &mut Bench, id: &str, field: &F, degree: usize, peers: &[Peer]) {
    let Some(mut row) = bench.row(id, 1) else {
        return;
    };
    let (polys, f) = (PolyRing::new(field), dense(field, degree));
    let found = row.ours(|| polysolve::factor(field, &f).expect("factors"));
    let repeated = found.factors.iter().flat_map(|(g, m)| vec![g.clone(); *m]);
    let factors: Vec<_> = repeated.collect();
    row.check(polys.product(&factors) == f);
    let mut expected: Vec<_> = factors.iter().map(|g| numbers(field, g.coeffs())).collect();
    expected.sort();
    let job = Job::in_field("factor", field).with("f", &numbers(field, f.coeffs()));
    row.peers(peers, &job, &|answer| {
        let (mut factors, mut rest) = (Vec::new(), &answer[..]);
        while let Some((len, tail)) = rest.split_first() {
            let factor;
            (factor, rest) = tail.split_at(len.to_u64().expect("a length") as usize);
            factors.push(factor.to_vec());
        }
        factors.sort();
        factors == expected
    });
}
