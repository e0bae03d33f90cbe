//! Bad input, and cancellation.

use ff_poly::ff_core::{Cancelled, PrimeField32, PrimeField64, Progress, ResidueRing, Ring};
use ff_poly::{Error, MAX_DEGREE, Poly, PolyRing};

use crate::naive::Source;

#[test]
fn bad_input_is_named() {
    let ring = ResidueRing::new(15).unwrap();
    let polys = PolyRing::new(&ring);
    let (x, zero) = (polys.x(), Poly::zero());
    assert_eq!(polys.div_rem(&x, &zero), Err(Error::DivisionByZero));
    assert_eq!(polys.div(&zero, &zero), Err(Error::DivisionByZero));
    assert_eq!(polys.modulus(&zero).unwrap_err(), Error::DivisionByZero);
    let Err(Error::NotInvertible(error)) = polys.rem(&x, &polys.from_i64s(&[1, 6])) else {
        panic!()
    };
    assert_eq!(error.factor(), Some(&3.into()));

    assert!(matches!(
        polys.pow(&x, u64::MAX),
        Err(Error::DegreeTooLarge(_))
    ));
    assert!(matches!(
        polys.monomial(ring.one(), MAX_DEGREE + 1),
        Err(Error::DegreeTooLarge(_))
    ));
    // Within the limit on the degree, but 2^35 bits.
    let wide = PolyRing::new(&ff_core::named::P521);
    assert!(matches!(
        wide.pow(&wide.x(), MAX_DEGREE as u64),
        Err(Error::DegreeTooLarge(_))
    ));
    assert_eq!(
        polys.pow(&polys.from_i64s(&[-1]), u64::MAX),
        Ok(polys.from_i64s(&[14]))
    );
    assert_eq!(polys.pow(&zero, 0), Ok(polys.one()));
}

#[test]
fn foreign_coefficients_neither_panic_nor_hang() {
    let other = PrimeField64::new(u64::MAX - 58).unwrap();
    let mut source = Source::new(&other);
    for p in [2, 3, 65537, (63 << 44) + 1, (5 << 55) + 1, (1u64 << 61) - 1] {
        let field = PrimeField64::new(p).unwrap();
        let polys = PolyRing::new(&field);
        for len in [5, 700] {
            let (a, b) = (source.poly(2 * len), source.poly(len));
            assert_eq!(polys.try_gcd(&a, &b), Err(Error::ForeignElement));
            assert_eq!(
                polys.squarefree_with(&a, &mut ()),
                Err(Error::ForeignElement)
            );
            assert_eq!(
                polys.is_irreducible_with(&a, &mut ()),
                Err(Error::ForeignElement)
            );
            assert_eq!(polys.eval_many(&a, b.coeffs()).len(), len);
            assert!(polys.taylor_shift(&a, &field.one()).degree() <= a.degree());
            if let Ok(modulus) = polys.modulus(&b) {
                assert!(modulus.pow(&a, &[77]).degree() < b.degree());
            }
        }
    }
}

#[test]
fn long_work_can_be_cancelled() {
    let field = PrimeField32::new(998_244_353).unwrap();
    let (polys, mut source) = (PolyRing::new(&field), Source::new(&field));
    let (a, b) = (source.poly(3000), source.poly(2999));
    let modulus = polys.modulus(&a).unwrap();
    let mut calls = 0;
    let tenth = &mut |progress: Progress| {
        assert!(progress.done <= progress.total);
        calls += 1;
        if calls % 10 == 0 {
            Err(Cancelled)
        } else {
            Ok(())
        }
    };
    let errors = [
        polys.gcd_with(&a, &b, tenth).err(),
        polys.xgcd_with(&a, &b, tenth).err(),
        polys.squarefree_with(&a, tenth).err(),
        polys.is_irreducible_with(&a, tenth).err(),
        polys.from_roots_with(a.coeffs(), tenth).err(),
        polys.eval_many_with(&a, b.coeffs(), tenth).err(),
        modulus.pow_x_with(field.order(), tenth).err(),
        modulus.compose_with(&a, &b, tenth).err(),
    ];
    assert_eq!(errors, [const { Some(Error::Cancelled) }; 8]);
}
