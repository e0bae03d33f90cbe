//! Polynomials print and parse.

use ff_core::{PrimeField64, Ring};
use ff_poly::{Error, ExtensionField, PolyRing};

#[test]
fn a_formula_is_multiplied_out() {
    let polys = PolyRing::new(&PrimeField64::new(13).unwrap());
    for (text, coefficients, printed) in [
        ("x - x", &[][..], "0"),
        ("-2^2", &[9], "9"),
        ("(t + 1)^3 = 3t", &[1, 0, 3, 1], "x^3 + 3*x^2 + 1"),
        ("x^2 (x - 1)(x + 14)", &[0, 0, -1, 0, 1], "x^4 + 12*x^2"),
        ("x/2 + 3^-1 + 2^(12*2^100)", &[10, 7], "7*x + 10"),
        ("(0*x)^0 + x", &[1, 1], "x + 1"),
    ] {
        let f = polys.parse(text).unwrap();
        assert_eq!(f, polys.from_i64s(coefficients), "{text}");
        assert_eq!(polys.display(&f).to_string(), printed);
    }
    for text in ["", "x +", "x y", "x^-1", "x^x", "x!", "x/13", "x^(10^12)"] {
        assert!(
            matches!(polys.parse(text), Err(Error::Formula(_))),
            "{text}"
        );
    }
}

#[test]
fn every_coefficient_of_an_extension_reads_back() {
    let field = ExtensionField::of_degree(&PrimeField64::new(3).unwrap(), 3).unwrap();
    let polys = PolyRing::new(&field);
    for number in 0..27 {
        let f = polys.parse(&format!("{number}*x^2 + {number}")).unwrap();
        let c = field.from_words(&[number]).unwrap();
        assert_eq!(f.coeffs().last().unwrap_or(&field.zero()), &c);
        let shown = polys.display(&f);
        for text in [format!("{shown}"), format!("{shown:#}")] {
            assert_eq!(polys.parse(&text).as_ref(), Ok(&f), "{text}");
        }
    }
}
