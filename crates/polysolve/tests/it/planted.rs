//! Planted roots in large fields, on both sides of each cut-off.

use polysolve::ff_core::{Field, PrimeField, PrimeField32, PrimeField64, Ring};
use polysolve::ff_poly::{BinaryField, ExtensionField};

use crate::factoring;
use crate::oracle::{Rng, check_planted, integer, plant, tally};

/// Split, with repeated roots, with few roots, with no root, and a product of high powers.
fn check_kinds<F: Field>(field: &F, degrees: &[usize]) {
    let mut rng = Rng(5);
    for &d in degrees {
        let roots = rng.elements(field, d);
        let repeated = [
            &roots[..d / 2],
            &roots[..d / 4],
            &roots[..d / 8],
            &roots[..1],
        ]
        .concat();
        let powers: Vec<_> = (0..d)
            .map(|i| roots[(i + 1).ilog(3) as usize].clone())
            .collect();
        check_planted(field, &roots, 0);
        check_planted(field, &repeated, 1);
        check_planted(field, &[&roots[..d / 2], &roots[..d / 2]].concat(), 0);
        check_planted(field, &roots[..d.div_ceil(4)], d / 3);
        check_planted(field, &[], d / 2 + 1);
        check_planted(field, &powers, 0);
    }
}

fn half_word_primes(primes: &[u32], degrees: &[usize]) {
    for &p in primes {
        check_kinds(&PrimeField32::new(p).unwrap(), degrees);
    }
}

fn word_primes(degrees: &[usize]) {
    for p in ["5*2^55+1", "2^64-2^32+1", "2^61-1", "2^64-59", "2*3^30+1"] {
        check_kinds(&PrimeField64::new(integer(p)).unwrap(), degrees);
    }
}

fn split(cases: &[(&str, usize)]) {
    for &(p, degree) in cases {
        let field = PrimeField64::new(integer(p)).unwrap();
        let roots = Rng(1).elements(&field, degree);
        let found = polysolve::roots(&field, &plant(&field, &roots, 0));
        assert!(found == Ok(tally(&field, &roots)), "degree {degree}, {p}");
    }
}

fn multiword_primes(primes: &[&str], degrees: &[usize]) {
    for p in primes {
        check_kinds(&PrimeField::<4>::new(integer(p)).unwrap(), degrees);
    }
}

fn binary_fields(bits: &[usize], degrees: &[usize]) {
    for &k in bits {
        check_kinds(&BinaryField::of_degree(k).unwrap(), degrees);
    }
}

fn odd_extension_fields(degrees: &[usize]) {
    let large = [(2147483647, 2), (2013265921, 4), (1073741789, 3)];
    for (p, k) in [(3, 8), (5, 11), (257, 2)].into_iter().chain(large) {
        let field = ExtensionField::of_degree(&PrimeField32::new(p).unwrap(), k).unwrap();
        check_kinds(&field, degrees);
    }
}

#[test]
fn fields_of_one_word() {
    half_word_primes(&[3329, 998244353, 2147483647], &[1, 2, 3, 5, 32, 257]);
    word_primes(&[2, 3, 4, 33, 128]);
    binary_fields(&[9, 16, 64], &[2, 3, 4, 17]);
    binary_fields(&[33], &[260]);
}

#[test]
fn wider_fields() {
    multiword_primes(&["2^255-19", "2^224-2^96+1", "3*2^189+1"], &[2, 3, 9]);
    odd_extension_fields(&[2, 3, 12]);
    let field = PrimeField::<4>::new(integer("2^256-2^32-977")).unwrap();
    check_planted(&field, &Rng(5).elements(&field, 40), 1);
    let field = ExtensionField::of_degree(&PrimeField32::new(257).unwrap(), 2).unwrap();
    check_planted(&field, &Rng(5).elements(&field, 70), 1);
}

/// These reach the steps of odd order, on transforms and by products, and both kinds of sweep.
#[test]
fn large_split_polynomials() {
    split(&[
        ("2^64-2^32+1", 4096),
        ("2*3^30+1", 4096),
        ("5*2^55+1", 8192),
        ("2^14*3^11*5+1", 2048),
        ("998244353", 20000),
    ]);
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_planted_roots_at_every_cut_off() {
    half_word_primes(
        &[
            3329, 12289, 65537, 998244353, 2013265921, 2147483647, 1073741789,
        ],
        &[1, 2, 3, 5, 31, 32, 64, 255, 256, 257, 1100],
    );
    word_primes(&[600]);
    split(&[("2^64-2^32+1", 5000)]);
    let primes = ["2^255-19", "2^224-2^96+1", "3*2^189+1", "2^256-2^32-977"];
    multiword_primes(&primes, &[2, 3, 9, 40]);
    binary_fields(&[9, 12, 16, 33, 64], &[2, 3, 4, 17, 200]);
    odd_extension_fields(&[4, 70]);
}

#[test]
fn a_product_of_linear_factors_is_factored() {
    let field = PrimeField32::new(13).unwrap();
    let e = |n| field.from_i64(n);
    // 3 x (x - 1)^2 (x - 4).
    let factors = polysolve::linear_factors(&field, &[0, -12, 27, -18, 3].map(e)).unwrap();
    assert_eq!(
        (factors.leading, factors.roots),
        (e(3), vec![(e(0), 1), (e(1), 2), (e(4), 1)])
    );
    let not_split = polysolve::linear_factors(&field, &[0, 2, 0, 1].map(e));
    assert_eq!(not_split, Err(polysolve::Error::NotSplit(2)));
}

#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
fn on_threads(threads: usize, work: fn()) {
    #[cfg(feature = "threads")]
    let work = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(work);
    };
    work();
}

#[test]
fn threads_do_not_change_the_answer() {
    on_threads(5, || {
        split(&[("2^64-2^32+1", 4096), ("2^64-59", 600), ("2^31-1", 2048)]);
        let field = BinaryField::of_degree(32).unwrap();
        check_planted(&field, &Rng(9).elements(&field, 300), 1);
        let field = PrimeField64::new(integer("2^60-93")).unwrap();
        factoring::check(&field, &factoring::dense(&field, &mut Rng(9), 400));
    });
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_the_thread_count_does_not_change_the_answer() {
    for threads in [1, 3, 8] {
        on_threads(threads, || {
            split(&["2^64-2^32+1", "2^64-59", "2^31-1"].map(|p| (p, 4096)));
            binary_fields(&[32], &[600]);
        });
    }
}

#[test]
fn degrees_that_wrap_around_a_transform() {
    let rng = &mut Rng(21);
    for p in [998_244_353_u64, 5 << 55 | 1, 0xffff_ffff_0000_0001] {
        let field = PrimeField64::new(p).unwrap();
        for degree in [255, 256, 257, 258, 263, 264, 272, 273] {
            check_planted(&field, &rng.elements(&field, degree - 2), 1);
        }
    }
}
