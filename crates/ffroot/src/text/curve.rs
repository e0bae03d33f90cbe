//! Curves and their points.

use ec_nroot::named;
use ff_core::{Integer, Observer};

use super::field::ModulusText;
use super::{formula, list};
use crate::failure::Failure;
use crate::field::{AnyField, CurveData, Equation, PointData};

/// The spellings of the point at infinity. `[0]` is PARI's.
const INFINITY: [&str; 7] = ["inf", "infinity", "∞", "o", "oo", "[0]", "𝒪"];

/// A curve as it was given.
pub enum CurveText<'a> {
    /// A curve that knows its field and its order.
    Named { name: &'a str, modulus: Integer },
    /// `[a4, a6]` or `[a1, a2, a3, a4, a6]`.
    Coefficients(Vec<&'a str>),
}

impl<'a> CurveText<'a> {
    /// Reads a name or a list.
    pub fn parse(text: &'a str) -> Result<Self, Failure> {
        if text.contains(',') {
            return Ok(Self::Coefficients(list::items(text).take(6).collect()));
        }
        let name = text.trim();
        match named::modulus(name) {
            Some(modulus) => Ok(Self::Named { name, modulus }),
            None => {
                let names = named::NAMES.join(", ");
                Err(
                    Failure::new(format!("write a4,a6 or a1,a2,a3,a4,a6, or one of {names}"))
                        .about("curve", text),
                )
            }
        }
    }

    /// The field that was `given`, or else a named curve's own.
    pub fn field(
        &self,
        given: Option<&str>,
        modulus: Option<ModulusText>,
        observer: &mut dyn Observer,
    ) -> Result<AnyField, Failure> {
        match (given, self) {
            (Some(text), _) => super::field(text, modulus, observer),
            (None, Self::Named { modulus: p, .. }) => {
                super::field(&p.to_string(), modulus, observer)
            }
            (None, _) => Err(Failure::new(
                "a curve that has no name needs a field; give one",
            )),
        }
    }

    /// The curve over `field`, whose group has the given `order`, if that is known.
    pub fn over(&self, field: &AnyField, order: Option<&str>) -> Result<CurveData, Failure> {
        let order = order
            .map(|text| super::integer("order", text))
            .transpose()?;
        match self {
            Self::Named { modulus, .. } if *modulus != *field.order() => Err(Failure::new(
                "this named curve lies over another field; leave the field out",
            )),
            Self::Named { name, .. } => Ok(CurveData {
                equation: Equation::Named((*name).to_owned()),
                order,
            }),
            Self::Coefficients(texts) => {
                let [a1, a2, a3, a4, a6] = match texts[..] {
                    [a4, a6] => ["0", "0", "0", a4, a6],
                    [a1, a2, a3, a4, a6] => [a1, a2, a3, a4, a6],
                    _ => {
                        let forms = "a curve has 2 coefficients, a4,a6, or 5, a1,a2,a3,a4,a6";
                        return Err(Failure::new(forms));
                    }
                };
                let read = |text| formula::element(field, "curve coefficient", text);
                let coefficients = [read(a1)?, read(a2)?, read(a3)?, read(a4)?, read(a6)?];
                Ok(CurveData {
                    equation: Equation::Weierstrass(coefficients),
                    order,
                })
            }
        }
    }
}

/// Reads `x,y`, `[x, y]`, `(x : y : 1)` or `inf`.
pub fn point(field: &AnyField, text: &str) -> Result<PointData, Failure> {
    if INFINITY
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(text.trim()))
    {
        return Ok(None);
    }
    let parts = list::unbracket(text)
        .split(list::outside_brackets(&[',', ':']))
        .take(4);
    point_of_parts(field, &parts.map(str::trim).collect::<Vec<_>>())
}

/// Reads a point's two or three coordinates.
pub fn point_of_parts(field: &AnyField, parts: &[&str]) -> Result<PointData, Failure> {
    let refuse = |cause: &str| Err(Failure::new(cause).about("point", &parts.join(",")));
    let read = |text| formula::element(field, "coordinate", text);
    match *parts {
        [x, y] => Ok(Some([read(x)?, read(y)?])),
        [x, y, z] => match (read(x)?, read(y)?, read(z)?) {
            (x, y, z) if z == Integer::from(1) => Ok(Some([x, y])),
            (x, y, z) if z.is_zero() && x.is_zero() && !y.is_zero() => Ok(None),
            _ => refuse("it may be projective or Jacobian; scale it to (x : y : 1) or (0 : 1 : 0)"),
        },
        _ => refuse("write x,y or inf"),
    }
}
