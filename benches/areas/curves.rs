//! Counting points, and every P with nP = Q. Neither side is given the group's order, or keeps anything between points.

use ec_nroot::{Curve, Point};
use ff_core::{Field, Integer, PrimeField, PrimeField64};
use ffroot_benches::Peer::Pari;
use ffroot_benches::inputs::{Seeded, modulus, numbers};
use ffroot_benches::{Bench, Job};

/// The cost varies with how Q's polynomial splits, so each row has a few.
const POINTS: usize = 4;

fn main() {
    let bench = &mut Bench::from_args();
    let wide = |p| PrimeField::<4>::new(modulus(p)).expect("a prime");
    let goldilocks = PrimeField64::new(modulus("goldilocks")).expect("a prime");
    divide(bench, "secp256k1", &wide("secp256k1"), [0, 0, 0, 0, 7], 2);
    divide(bench, "secp256k1", &wide("secp256k1"), [0, 0, 0, 0, 7], 7);
    divide(
        bench,
        "curve25519",
        &wide("curve25519"),
        [0, 486_662, 0, 1, 0],
        8,
    );
    divide(bench, "goldilocks", &goldilocks, [0, 0, 0, 5, 11], 31);
    let word = PrimeField64::new(modulus("2^64-59")).expect("a prime");
    count(bench, "curve/count-64", &word, 8);
    count(bench, "curve/count-128", &wide("2^128-159"), 2);
    count(bench, "curve/count-256", &wide("2^256-189"), 1);
}

fn count<F: Field>(bench: &mut Bench, id: &str, field: &F, curves: usize) {
    let Some(mut row) = bench.row(id, curves) else {
        return;
    };
    let coefficients = Seeded::default().elements(field, 2 * curves);
    let order =
        |pair: &[F::Elem]| Curve::short(field, pair[0].clone(), pair[1].clone())?.count_points();
    let orders = row.ours(|| {
        Vec::from_iter(
            coefficients
                .chunks(2)
                .map(|pair| order(pair).expect("an order")),
        )
    });
    let job = Job::in_field("count", field).with("curves", &numbers(field, &coefficients));
    row.peers(&[Pari], &job, &|answer| answer == orders);
}

fn divide<F: Field>(bench: &mut Bench, name: &str, field: &F, coefficients: [u64; 5], n: u64) {
    let Some(mut row) = bench.row(&format!("curve/{name}-{n}"), POINTS) else {
        return;
    };
    let new_curve = || Curve::new(field, coefficients.map(|a| field.from_u64(a))).expect("a curve");
    let curve = new_curve();
    let xs = Seeded::default().elements(field, 16 * POINTS);
    let over = |x| curve.points_at(x).expect("an element").pop();
    let parts: Vec<_> = xs.iter().filter_map(over).take(POINTS).collect();
    let multiples: Vec<_> = parts.iter().map(|p| curve.mul(n, p)).collect();

    let roots = |q| ec_nroot::roots(&new_curve(), n, q).expect("points");
    let found = row.ours(|| Vec::from_iter(multiples.iter().flat_map(roots)));
    row.check(parts.iter().all(|p| found.contains(p)));

    let job = Job::in_field("divide", field)
        .with("curve", &coefficients)
        .with("n", &[n]);
    let job = job.with("points", &coordinates(field, &multiples));
    let found = sorted_pairs(&coordinates(field, &found));
    row.peers(&[Pari], &job, &|answer| sorted_pairs(&answer) == found);
}

fn coordinates<F: Field>(field: &F, points: &[Point<F::Elem>]) -> Vec<Integer> {
    let pairs = points.iter().filter_map(Point::coordinates);
    pairs
        .flat_map(|(x, y)| numbers(field, &[x.clone(), y.clone()]))
        .collect()
}

fn sorted_pairs(coordinates: &[Integer]) -> Vec<Vec<Integer>> {
    let mut pairs: Vec<_> = coordinates.chunks(2).map(<[_]>::to_vec).collect();
    pairs.sort();
    pairs
}
