//! Curves and their points.

use ec_nroot::{Point, named};
use ff_core::{BigPrimeField, Integer, Ring};

use super::row::{Row, unquote};
use super::{curve_equation, list, values};
use crate::definition::Definition;
use crate::error::Error;
use crate::input::Value;
use crate::typed::Equation;

/// The spellings of the point at infinity. `[0]` is PARI's.
const INFINITY: [&str; 7] = ["inf", "infinity", "∞", "o", "oo", "[0]", "𝒪"];

/// What a curve's coefficients may be called.
const NAMES: [&[&str]; 5] = [&["a1"], &["a2"], &["a3"], &["a4", "a"], &["a6", "b"]];

/// The order of the field of the curve that `text` names, for a caller who gave no field.
pub fn prime_of_curve(text: &str) -> Result<Integer, Error> {
    if curve_equation::is_equation(text) {
        return curve_equation::prime(text).ok_or_else(curve_needs_field);
    }
    if text.contains(',') {
        return Err(curve_needs_field());
    }
    named::modulus(text.trim()).ok_or_else(|| {
        let names = named::NAMES.join(", ");
        Error::input(format!(
            "write an equation, a4,a6 or a1,a2,a3,a4,a6, or one of {names}"
        ))
        .about("curve", text)
    })
}

/// The refusal of coefficients that come without a field.
pub fn curve_needs_field() -> Error {
    Error::input("a curve that has no name needs a field; give one")
}

/// Reads a name, an equation, or a list of coefficients.
pub(crate) fn curve(field: &Definition, text: &str) -> Result<Equation, Error> {
    if curve_equation::is_equation(text) {
        let coefficients = curve_equation::coefficients(field, text);
        return (coefficients.map(Equation::Weierstrass))
            .map_err(|error| error.about("curve", text));
    }
    if text.contains(',') {
        let cells = Vec::from_iter(list::items(text).take(6));
        let mut given = Vec::new();
        for (index, cell) in cells.iter().enumerate() {
            values::check_place(cell, NAMES[(index + 5).saturating_sub(cells.len())])?;
            given.push(Value::from(values::coefficient(
                field,
                "curve coefficient",
                cell,
            )?));
        }
        return weierstrass(field, &mut given.into_iter());
    }
    if prime_of_curve(text)? != field.order {
        return Err(Error::input(
            "this named curve lies over another field; leave the field out",
        ));
    }
    Ok(Equation::Named(text.trim().to_owned()))
}

/// Reads `[a4, a6]` or `[a1, a2, a3, a4, a6]`.
pub(crate) fn weierstrass(
    field: &Definition,
    coefficients: &mut dyn Iterator<Item = Value>,
) -> Result<Equation, Error> {
    let given: Vec<Value> = coefficients.take(6).collect();
    if !matches!(given.len(), 2 | 5) {
        let forms = "a curve has 2 coefficients, a4,a6, or 5, a1,a2,a3,a4,a6";
        return Err(Error::input(forms));
    }
    let mut numbers: [Integer; 5] = Default::default();
    for (number, a) in numbers[5 - given.len()..].iter_mut().zip(given) {
        *number = values::element(field, "curve coefficient", a)?;
    }
    Ok(Equation::Weierstrass(numbers))
}

/// The point (`x`, `y`).
pub(crate) fn affine(field: &Definition, x: Value, y: Value) -> Result<Point<Integer>, Error> {
    Ok(Point::Affine {
        x: values::element(field, "coordinate", x)?,
        y: values::element(field, "coordinate", y)?,
    })
}

/// The standard base point, G, of a named curve.
pub(crate) fn base_point(curve: &Equation) -> Result<Point<Integer>, Error> {
    let Equation::Named(name) = curve else {
        return Err(Error::input(
            "only a named curve has a base point G; write x,y",
        ));
    };
    let field = BigPrimeField::new(prime_of_curve(name)?)?;
    Ok(match named::generator(&field, name)? {
        Point::Affine { x, y } => Point::Affine {
            x: field.to_integer(&x),
            y: field.to_integer(&y),
        },
        Point::Infinity => Point::Infinity,
    })
}

/// Reads `x,y`, `[x, y]`, `(x : y : 1)` or `inf`.
pub(crate) fn point(field: &Definition, text: &str) -> Result<Point<Integer>, Error> {
    if INFINITY
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(unquote(text)))
    {
        return Ok(Point::Infinity);
    }
    if let Some(row) = Row::whole(text).filter(|_| !text.contains(':')) {
        return point_of_parts(field, &row.cells().take(4).collect::<Vec<_>>());
    }
    let parts = list::unbracket(unquote(text))
        .split(list::outside_brackets(&[',', ':']))
        .take(4);
    point_of_parts(field, &parts.map(str::trim).collect::<Vec<_>>())
}

/// Reads a point's two or three coordinates.
pub(crate) fn point_of_parts(field: &Definition, parts: &[&str]) -> Result<Point<Integer>, Error> {
    let refuse = |cause: &str| Err(Error::input(cause).about("point", &parts.join(",")));
    let read = |text: &str| values::element(field, "coordinate", text.into());
    for (part, name) in parts.iter().zip(["x", "y", "z"]) {
        values::check_place(part, &[name])?;
    }
    match *parts {
        [x, y] => affine(field, x.into(), y.into()),
        [x, y, z] => match (read(x)?, read(y)?, read(z)?) {
            (x, y, z) if z == Integer::from(1) => Ok(Point::Affine { x, y }),
            (x, y, z) if z.is_zero() && x.is_zero() && !y.is_zero() => Ok(Point::Infinity),
            _ => refuse("it may be projective or Jacobian; scale it to (x : y : 1) or (0 : 1 : 0)"),
        },
        _ => refuse("write x,y, inf, G, or SEC1 hexadecimal from 02, 03 or 04"),
    }
}
