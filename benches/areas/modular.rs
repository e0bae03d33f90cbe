//! Square roots modulo prime powers and composites, and discrete logarithms.
//!
//! Both sides are given the primes of the modulus beforehand. Only PARI is also given those of a
//! logarithm's group order.

use ff_core::internal::UBig;
use ff_core::{Integer, PrimeField64, Ring};
use ffroot_benches::inputs::{Seeded, modulus, numbers};
use ffroot_benches::{Bench, Job, Peer};
use rth_root::modular::{self, Modulus};

fn main() {
    let bench = &mut Bench::from_args();
    square_roots(bench, "modular/2^512", 64, || (vec![2.into()], 512));
    square_roots(bench, "modular/p^5-61", 64, || (vec![modulus("2^61-1")], 5));
    square_roots(bench, "modular/p^5-256", 64, || {
        (vec![Seeded::default().prime(256, 2, 1)], 5)
    });
    // Primes that are 3 modulo 4, as Rabin's are.
    square_roots(bench, "modular/pq", 4, || {
        let seeded = &mut Seeded::default();
        (vec![seeded.prime(1024, 2, 1), seeded.prime(1024, 2, 1)], 1)
    });
    logarithms(bench, "modular/log-goldilocks", 64, || {
        modulus("goldilocks")
    });
    logarithms(bench, "modular/log-40", 8, || {
        let seeded = &mut Seeded::default();
        let r = seeded.prime(40, 2, 1).to_u64().expect("a word");
        seeded.prime(64, r, 1)
    });
}

/// All the roots of `count` squares of units, modulo the k-th power of a product of primes.
fn square_roots(bench: &mut Bench, id: &str, count: usize, shape: fn() -> (Vec<Integer>, u32)) {
    let Some(mut row) = bench.row(id, count) else {
        return;
    };
    let ((primes, k), mut seeded) = (shape(), Seeded::default());
    let radical = primes
        .iter()
        .fold(Integer::from(1), |product, p| product * p);
    let m = radical.checked_pow(k).expect("a small power");
    let units = (0..count).map(|_| Integer::from(seeded.number(m.bits()) | UBig::ONE));
    let squares: Vec<_> = units.map(|x| &x * &x % &m).collect();
    let each = if primes == [2.into()] {
        4
    } else {
        1 << primes.len()
    };
    let is_right = |roots: Vec<Integer>| {
        let are_all = |(roots, a): (&[Integer], &Integer)| {
            roots.is_sorted_by(|x, y| x < y) && roots.iter().all(|x| *x < m && x * x % &m == *a)
        };
        roots.len() == each * count && roots.chunks(each).zip(&squares).all(are_all)
    };

    let factored = Modulus::new_with(&m, &primes, &mut ()).expect("its primes are given");
    let roots = row.ours(|| {
        let roots = squares.iter().map(|a| modular::roots(&factored, 2, a));
        roots.collect::<Result<Vec<_>, _>>().expect("few roots")
    });
    row.check(is_right(roots.concat()));
    let job = Job::new("congruence").with("p", &primes).with("k", &[k]);
    row.peers(&[Peer::Pari], &job.with("values", &squares), &is_right);
}

/// `count` logarithms to the least generator.
fn logarithms(bench: &mut Bench, id: &str, count: usize, p: fn() -> Integer) {
    let Some(mut row) = bench.row(id, count) else {
        return;
    };
    let field = PrimeField64::new(p()).expect("a prime");
    let base = rth_root::generator(&field).expect("a word is factored");
    let values = Seeded::default().elements(&field, count);
    let is_right = |logs: Vec<Integer>| {
        let powers = logs.iter().map(|x| field.pow(&base, &x.to_words()));
        powers.eq(values.iter().cloned())
    };

    let logs: Vec<_> = row.ours(|| {
        let logs = values.iter().map(|a| rth_root::log(&field, &base, a));
        logs.flatten().flatten().collect()
    });
    row.check(is_right(logs));
    let job = Job::in_field("log", &field).with("base", &[field.to_integer(&base)]);
    let job = job.with("values", &numbers(&field, &values));
    row.peers(&[Peer::Pari], &job, &is_right);
}
