//! Bad input, limits and cancellation.

use polysolve::ff_core::{Cancelled, Field, PrimeField32, PrimeField64, Progress, Ring};
use polysolve::ff_poly::BinaryField;
use polysolve::{Error, MAX_DEGREE, sze};

use crate::oracle::{Rng, integer, plant};

#[test]
fn the_zero_polynomial_is_refused() {
    let field = PrimeField32::new(13).unwrap();
    for poly in [vec![], vec![field.zero(); 3]] {
        assert_eq!(polysolve::roots(&field, &poly), Err(Error::ZeroPolynomial));
        assert_eq!(polysolve::count(&field, &poly), Err(Error::ZeroPolynomial));
        assert_eq!(
            sze::roots(&field, &poly, &mut ()),
            Err(Error::ZeroPolynomial)
        );
    }
}

#[test]
fn the_degree_limit_is_exact() {
    let field = PrimeField32::new(13).unwrap();
    let mut poly = vec![field.zero(); MAX_DEGREE + 2];
    poly[MAX_DEGREE] = field.one();
    assert_eq!(
        polysolve::roots(&field, &poly),
        Ok(vec![(field.zero(), MAX_DEGREE)])
    );
    poly[MAX_DEGREE + 1] = field.one();
    assert_eq!(
        polysolve::roots(&field, &poly),
        Err(Error::DegreeTooLarge((MAX_DEGREE + 1).into()))
    );
}

#[test]
fn a_foreign_coefficient_is_refused() {
    let (small, large) = (
        PrimeField32::new(13).unwrap(),
        PrimeField32::new(998244353).unwrap(),
    );
    let poly = [
        small.zero(),
        small.one(),
        large.from_u64(123456),
        small.one(),
    ];
    assert_eq!(polysolve::root(&small, &poly), Err(Error::ForeignElement));
}

/// Cancels at the first report, the second, the fourth, and so on until the work is done.
fn check_cancellation<F: Field>(field: &F) {
    let poly = plant(field, &Rng(1).elements(field, 300), 3);
    for power in 0.. {
        let mut left = 1_u32 << power;
        let mut observer = |_: Progress| {
            left = left.saturating_sub(1);
            if left == 0 { Err(Cancelled) } else { Ok(()) }
        };
        match polysolve::roots_with(field, &poly, &mut observer) {
            Ok(roots) => return assert!(left > 0 && power > 2 && roots.len() == 300),
            Err(error) => assert_eq!(error, Error::Cancelled),
        }
    }
}

#[test]
fn every_method_can_be_cancelled() {
    for p in ["5*2^55+1", "2^64-59"] {
        check_cancellation(&PrimeField64::new(integer(p)).unwrap());
    }
    check_cancellation(&BinaryField::of_degree(17).unwrap());

    let field = PrimeField32::new(65537).unwrap();
    let cancelled = sze::roots(&field, &[field.one(); 9], &mut |_: Progress| Err(Cancelled));
    assert_eq!(cancelled, Err(Error::Cancelled));
}
