//! Each refusal has its kind, and a message that any front end can show.

use ff_dyn::{Cancelled, Curve, Error, ErrorKind, Field, Method, Options, Point, Progress, Remedy};

use crate::field;

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, cause: &str) -> Error {
    let error = result.unwrap_err();
    let message = error.to_string();
    assert_eq!(error.kind(), kind, "{message}");
    assert!(message.contains(cause), "{message}");
    assert!(message.len() < 500 && !message.contains(char::is_control));
    assert!(!message.contains("--") && !message.contains("ffroot"));
    error
}

#[test]
fn bad_input() {
    use ErrorKind::Input;
    for (text, cause) in [
        ("15", "composite"),
        ("9", "write 3^2"),
        ("2^0", "from 1"),
        ("silverlocks", "no field has this name"),
        ("13 +\n\x1b", "field '13 +\\n"),
    ] {
        refused(text.parse::<Field>(), Input, cause);
    }
    refused(Field::new(-13, 1), Input, "");
    refused(Field::with_modulus("2^2", "z^2 + 1"), Input, "reducible");
    refused(Field::with_modulus("3^2", [1, 0, 2]), Input, "monic");
    refused(Field::with_modulus("3^2", [1, 1]), Input, "degree 2");
    refused("fast".parse::<Method>(), Input, "auto or sze");
    refused("0,7".parse::<Curve>(), Input, "needs a field");
    refused(ff_dyn::prove(1), Input, "at least 2");

    let (f, f49) = (field("13"), field("7^2"));
    refused(f.root(0, 1), Input, "nonzero n");
    refused(f.unity(5), Input, "divisor");
    refused(f.solve("x = x"), Input, "zero polynomial");
    refused(f.solve([0; 0]), Input, "zero polynomial");
    refused(f.solve("x + y"), Input, "second variable");
    refused(f49.element(49), Input, "");
    refused(f49.element(-49), Input, "");
    refused(f49.element("x + z"), Input, "polynomial in z");
    refused(Curve::new(&f, [0, 0]), Input, "singular");
    refused(Curve::new(&f, 1..), Input, "2 coefficients");
    refused(Curve::parse(&f, "p256"), Input, "another field");

    let curve = Curve::new(&f, [0, 4]).unwrap();
    refused(curve.point(0, 1), Input, "not on the curve");
    refused(curve.assume_order(100), Input, "Hasse");
    for y in [-2, 15] {
        let (x, y) = (0.into(), y.into());
        refused(curve.roots(2, &Point::Affine { x, y }), Input, "");
    }
}

#[test]
fn limits() {
    use ErrorKind::Limit;
    refused("2^1000000".parse::<Field>(), Limit, "16384");
    refused("3^40000000 + 2".parse::<Field>(), Limit, "32768 bits");
    refused(field("13").element("9^9^9^9"), Limit, "bits");
    refused(field("goldilocks").roots("2^32", 1), Limit, "for a list");
    refused(ff_dyn::prove("2^2^30 + 1"), Limit, "bits");
    let error = refused(field("13").solve("x^(10^12) - 1"), Limit, "degree");
    assert_eq!(error.remedy(), Some(Remedy::TakeRoot));
}

#[test]
fn cancelled_work_leaves_nothing_behind() {
    let impatient = &mut |_: Progress| Err(Cancelled);
    let (f, options) = (field("13"), Options::new());
    let solved = f.solve_with("(x + 1)^2", &options, impatient);
    refused(solved, ErrorKind::Cancelled, "cancelled");
    assert_eq!(f.solve("(x + 1)^2").unwrap(), [(12.into(), 2)]);

    let plan = f.plan(2).unwrap();
    let roots = plan.root_many_with(0..5000, impatient);
    refused(roots, ErrorKind::Cancelled, "cancelled");
    assert_eq!(plan.root_many(0..5000).unwrap()[4997], None);
}
