//! The oracle for small fields: every point by trying every pair, and multiples by repeated
//! addition.

use ec_nroot::ff_core::Field;
use ec_nroot::internal::plan_by_polynomials;
use ec_nroot::{Curve, Error, Plan, Point, sze};

pub fn element<F: Field>(f: &F, number: u64) -> F::Elem {
    f.from_words(&[number % f.order()[0]]).unwrap()
}

/// Up to `count` curves: all if there are so few, and otherwise a spread of them.
pub fn curves<F: Field>(f: &F, count: u64) -> impl Iterator<Item = Curve<F>> {
    let q = f.order()[0];
    let total = q.pow(5);
    // A large prime stride visits each index once.
    (0..total.min(count)).filter_map(move |i| {
        let index = (i as u128 * 1_000_000_000_039 % total as u128) as u64;
        Curve::new(
            f,
            [0, 1, 2, 3, 4].map(|place| element(f, index / q.pow(place))),
        )
        .ok()
    })
}

/// The affine points in order, and then infinity.
pub fn points<F: Field>(curve: &Curve<F>) -> Vec<Point<F::Elem>> {
    let (f, q) = (curve.field(), curve.field().order()[0]);
    let affine = (0..q * q).filter_map(|i| curve.point(element(f, i / q), element(f, i % q)).ok());
    affine.chain([Point::Infinity]).collect()
}

/// Divides every point by each n, with and without the order, and by the paper for |n| up to
/// `paper_limit`.
pub fn check<F: Field>(
    curve: &Curve<F>,
    multipliers: impl IntoIterator<Item = i64>,
    paper_limit: i64,
) {
    let points = points(curve);
    assert_eq!(curve.count_points(), Ok(points.len().into()), "{curve:?}");
    let ordered = curve.clone().assume_order(points.len()).unwrap();
    for n in multipliers {
        let multiple = |p| {
            let sum = (0..n.abs()).fold(Point::Infinity, |sum, _| curve.add(&sum, p));
            if n < 0 { curve.neg(&sum) } else { sum }
        };
        let images: Vec<_> = points.iter().map(|p| (p, multiple(p))).collect();
        let plans = [
            plan_by_polynomials(curve, n).unwrap(),
            Plan::new(&ordered, n).unwrap(),
        ];
        for q in &points {
            let solutions = images
                .iter()
                .filter(|(p, image)| image == q && !p.is_infinity());
            let expected: Vec<_> = solutions.map(|(p, _)| (*p).clone()).collect();
            for plan in &plans {
                check_plan(plan, q, &expected).unwrap();
            }
            if n.abs() <= paper_limit {
                assert_eq!(
                    sze::roots(curve, n, q, &mut ()).unwrap(),
                    expected,
                    "{curve:?} {n} {q:?}"
                );
            }
        }
    }
}

fn check_plan<F: Field>(
    plan: &Plan<F>,
    q: &Point<F::Elem>,
    expected: &[Point<F::Elem>],
) -> Result<(), Error> {
    assert_eq!(plan.is_multiple(q)?, !expected.is_empty(), "{plan:?} {q:?}");
    assert_eq!(plan.roots(q)?, expected, "{plan:?} {q:?}");
    assert_eq!(plan.count(q)?, expected.len().into(), "{plan:?} {q:?}");
    let root = plan.root(q)?;
    if expected.len() <= 256 {
        assert_eq!(root.as_ref(), expected.first(), "{plan:?} {q:?}");
    } else {
        assert!(expected.contains(&root.unwrap()), "{plan:?} {q:?}");
    }
    Ok(())
}
