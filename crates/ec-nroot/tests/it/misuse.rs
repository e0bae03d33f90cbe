//! Bad input gets an error that names it.

use ec_nroot::ff_core::{BigPrimeField, Cancelled, Integer, PrimeField64, Ring};
use ec_nroot::ff_poly::BinaryField;
use ec_nroot::{Curve, Error, Plan, Point, named, sze};

use crate::brute_force::{curves, points};

#[test]
fn bad_curves_and_points() {
    let f = PrimeField64::new(13).unwrap();
    assert_eq!(
        Curve::short(&f, f.zero(), f.zero()).err(),
        Some(Error::Singular)
    );
    assert_eq!(
        Curve::montgomery(&f, f.from_u64(2), f.one()).err(),
        Some(Error::Singular)
    );
    assert_eq!(Curve::named(&f, "p256").err(), Some(Error::UnknownCurve));
    let curve = Curve::short(&f, f.one(), f.one()).unwrap();
    let off = Point::Affine {
        x: f.zero(),
        y: f.from_u64(2),
    };
    assert_eq!(ec_nroot::roots(&curve, 2, &off), Err(Error::NotOnCurve));
    assert_eq!(sze::roots(&curve, 2, &off, &mut ()), Err(Error::NotOnCurve));
    assert_eq!(
        ec_nroot::roots(&curve, 0, &Point::Infinity),
        Err(Error::ZeroIndex)
    );
    assert_eq!(
        sze::roots(&curve, 0, &Point::Infinity, &mut ()),
        Err(Error::ZeroIndex)
    );
    assert_eq!(
        curve.division_polynomial(513),
        Err(Error::IndexTooLarge { limit: 512 })
    );
}

#[test]
fn elements_of_another_field() {
    let [f, other] = [8, 163].map(|k| BinaryField::of_degree(k).unwrap());
    let curve = Curve::new(&f, [1, 1, 0, 0, 1].map(|a| f.from_u64(a))).unwrap();
    assert_eq!(
        Curve::short(&f, other.one(), f.one()).err(),
        Some(Error::ForeignElement)
    );
    assert_eq!(curve.points_at(&other.one()), Err(Error::ForeignElement));
    let foreign = Point::Affine {
        x: other.zero(),
        y: other.one(),
    };
    assert_eq!(
        ec_nroot::root(&curve, 2, &foreign),
        Err(Error::ForeignElement)
    );
}

#[test]
fn large_primes_need_the_order_and_long_work_can_be_cancelled() {
    let f = BigPrimeField::new(named::modulus("p256").unwrap()).unwrap();
    let curve = Curve::short(&f, f.one(), f.one()).unwrap();
    let huge = BigPrimeField::new((Integer::ONE << 1279usize) - 1).unwrap();
    let huge = Curve::short(&huge, huge.one(), huge.one()).unwrap();
    assert_eq!(huge.count_points(), Err(Error::TooLargeToCount));
    assert_eq!(
        Plan::new(&huge, 521).err(),
        Some(Error::OrderNeeded { limit: 323 })
    );
    let q = curve.point(f.zero(), f.one()).unwrap();
    for n in [
        Integer::from(509),
        Integer::from(521),
        Integer::from(2).checked_pow(100_000).unwrap(),
    ] {
        assert_eq!(
            ec_nroot::roots_with(&curve, n, &q, &mut |_| Err(Cancelled)),
            Err(Error::Cancelled)
        );
    }
    let assume_order = |order: Integer| curve.clone().assume_order(order).err();
    assert_eq!(assume_order(12345.into()), Some(Error::OrderOutsideHasse));
    assert_eq!(
        assume_order(named::modulus("p256").unwrap()),
        Some(Error::WrongOrder)
    );
}

#[test]
fn only_the_right_order_is_taken() {
    let f = PrimeField64::new(13).unwrap();
    for curve in curves(&f, 50) {
        let taken = (7..=21).filter(|&order| curve.clone().assume_order(order).is_ok());
        assert_eq!(Vec::from_iter(taken), [points(&curve).len()]);
    }
    // Over F_p with p = m^2 + 1 this curve has the group Z/m x Z/m. So m^2 + m sends all
    // its points to infinity, and only the twist can refute it.
    for m in [1004u64, 1073741840] {
        let f = PrimeField64::new(m * m + 1).unwrap();
        let curve = Curve::short(&f, f.one(), f.zero()).unwrap();
        assert_eq!(curve.count_points(), Ok((m * m).into()));
        assert!(curve.clone().assume_order(m * m).is_ok());
        assert_eq!(curve.assume_order(m * m + m).err(), Some(Error::WrongOrder));
    }
}
