//! Planted roots in large fields, on both sides of each cut-off.

use polysolve::ff_core::{Field, PrimeField, PrimeField32, PrimeField64, Ring};
use polysolve::ff_poly::{ExtensionField, FixedBinaryField};

use crate::oracle::{Rng, check_planted, integer};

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

#[test]
fn half_word_primes() {
    for p in [
        3329, 12289, 65537, 998244353, 2013265921, 2147483647, 1073741789,
    ] {
        check_kinds(
            &PrimeField32::new(p).unwrap(),
            &[1, 2, 3, 5, 31, 32, 64, 255, 256, 257, 1100],
        );
    }
}

#[test]
fn word_primes() {
    for p in ["5*2^55+1", "2^64-2^32+1", "2^61-1", "2^64-59", "2*3^30+1"] {
        check_kinds(
            &PrimeField64::new(integer(p)).unwrap(),
            &[2, 3, 4, 33, 128, 600],
        );
    }
}

/// These reach the steps of odd order, on transforms and by products, and both kinds of sweep.
#[test]
fn large_split_polynomials() {
    let cases = [
        ("2^64-2^32+1", 4096),
        ("2^64-2^32+1", 5000),
        ("2*3^30+1", 4096),
        ("5*2^55+1", 8192),
    ];
    for (p, degree) in cases
        .into_iter()
        .chain([("2^14*3^11*5+1", 2048), ("998244353", 20000)])
    {
        let field = PrimeField64::new(integer(p)).unwrap();
        check_planted(&field, &Rng(1).elements(&field, degree), 0);
    }
}

#[test]
fn multiword_primes() {
    for p in ["2^255-19", "2^224-2^96+1", "3*2^189+1", "2^256-2^32-977"] {
        check_kinds(&PrimeField::<4>::new(integer(p)).unwrap(), &[2, 3, 9, 40]);
    }
}

#[test]
fn binary_fields() {
    for k in [9, 12, 16, 33, 64] {
        check_kinds(
            &FixedBinaryField::<1>::of_degree(k).unwrap(),
            &[2, 3, 4, 17, 200],
        );
    }
}

#[test]
fn odd_extension_fields() {
    for (p, k) in [
        (3, 8),
        (5, 11),
        (257, 2),
        (2147483647, 2),
        (2013265921, 4),
        (1073741789, 3),
    ] {
        let field = ExtensionField::of_degree(&PrimeField32::new(p).unwrap(), k).unwrap();
        check_kinds(&field, &[2, 3, 4, 12, 70]);
    }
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

#[cfg(feature = "threads")]
#[test]
fn the_thread_count_does_not_change_the_answer() {
    for threads in [1, 3, 8] {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| {
                for p in ["2^64-2^32+1", "2^64-59", "2^31-1"] {
                    let field = PrimeField64::new(integer(p)).unwrap();
                    check_planted(&field, &Rng(9).elements(&field, 4096), 0);
                }
                check_kinds(&FixedBinaryField::<1>::of_degree(32).unwrap(), &[600]);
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
