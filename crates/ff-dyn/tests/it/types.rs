//! A field on each side of every boundary between two types.

use ff_dyn::{Curve, Field, Integer, Point};

use crate::oracle::{mul, neg, pow};
use crate::{both_methods, field};

const FIELDS: [&str; 19] = [
    "2^31 - 1",
    "2^31 + 11",
    "2^64 - 59",
    "2^64 + 13",
    "2^256 - 189",
    "2^256 + 297",
    "2^384 - 317",
    "2^384 + 231",
    "2^576 - 789",
    "2^607 - 1",
    "2^64",
    "2^65",
    "goldilocks^2",
    "(2^64 + 13)^2",
    "(2^256 - 189)^2",
    "(2^256 + 297)^2",
    "(2^576 - 789)^2",
    "(2^607 - 1)^2",
    "(2^64 + 13)^3",
];

/// Two elements that fill the field's words, the lesser first.
fn samples(f: &Field) -> [Integer; 2] {
    [f.order() / 3 + 5, f.order() - 2]
}

#[test]
fn roots_and_equations_hold_in_every_type() {
    for f in FIELDS.map(field) {
        let [a, b] = samples(&f);
        assert_eq!(f.element(-&a).unwrap(), neg(&f, &a), "{f}");

        let cube = pow(&f, &a, 3);
        let roots = f.roots(3, &cube).unwrap();
        assert!(roots.contains(&a) && roots.is_sorted(), "{f}");
        assert_eq!(Integer::from(roots.len()), (f.order() - 1).gcd(3));
        assert!(roots.iter().all(|x| pow(&f, x, 3) == cube));

        let solved = f.solve(&format!("(x - {a})^2 * (x - {b})")).unwrap();
        assert_eq!(solved, [(a, 2), (b, 1)], "{f}");
    }
}

/// The paper's method and curves run in another type than `auto` does in some fields.
#[test]
fn a_field_is_the_same_in_its_second_type() {
    let chosen = [
        Field::with_modulus("2^64", "z^64 + z^63 + z^61 + z^60 + 1"),
        Field::with_modulus("bn254-fq^2", "z^2 + 4"),
    ];
    for f in FIELDS
        .map(field)
        .into_iter()
        .chain(chosen.map(Result::unwrap))
    {
        let [a, b] = samples(&f);
        let square = mul(&f, &a, &a);
        for options in &both_methods() {
            let plan = f.plan_with(2, options, &mut ()).unwrap();
            assert_eq!(
                plan.root(&square).unwrap(),
                Some(neg(&f, &a).min(a.clone()))
            );
        }

        // On y^2 + xy = x^3 + bx the point (0, 0) has order 2.
        let curve = Curve::new(&f, [1.into(), 0.into(), 0.into(), b, Integer::from(0)]).unwrap();
        let halves = curve.roots(2, &Point::Infinity).unwrap();
        assert_eq!(halves.first(), Some(&curve.point(0, 0).unwrap()), "{f}");
    }
}
