//! Points as the bytes of SEC 1, section 2.3.3, in hexadecimal: the form of a public key.

use ec_nroot::Point;
use ff_core::Integer;

use super::Curve;
use crate::error::Error;

/// The point of `curve` that `text` encodes, or `None` if the text has another form.
pub(super) fn point(curve: &Curve, text: &str) -> Option<Result<Point<Integer>, Error>> {
    let hex = text
        .strip_prefix("0x")
        .or(text.strip_prefix("0X"))
        .unwrap_or(text);
    let groups = hex.split(|c: char| c == ':' || c.is_whitespace());
    let groups = groups.filter(|group| !group.is_empty());
    // Two or three numbers are coordinates.
    if matches!(groups.clone().take(4).count(), 2 | 3) {
        return None;
    }
    let digits: String = groups.collect();
    if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    match digits.as_bytes() {
        b"00" => Some(Ok(Point::Infinity)),
        [b'0', tag @ (b'2'..=b'4' | b'6' | b'7'), _, ..] => Some(
            decode(curve, tag - b'0', &digits[2..]).map_err(|error| error.about("point", text)),
        ),
        _ => None,
    }
}

/// Tags 2 and 3 come with x and give the parity of y, 4 comes with both, and 6 and 7 do both.
fn decode(curve: &Curve, tag: u8, digits: &str) -> Result<Point<Integer>, Error> {
    let field = curve.field();
    let width = 2 * (field.order() - 1u8).bits().div_ceil(8);
    let expected = if tag < 4 { width } else { 2 * width };
    if digits.len() != expected {
        return Err(Error::input(format!(
            "in this field, SEC1 has {expected} hexadecimal digits after 0{tag}, and not {}",
            digits.len()
        )));
    } else if tag != 4 && field.degree() > 1 {
        return Err(Error::input(
            "a compressed point needs a prime field; write x,y",
        ));
    }
    let coordinate = |digits| match Integer::from_str_radix(digits, 16)? {
        number if number < *field.order() => Ok(number),
        _ => Err(ff_core::Error::Unreduced),
    };
    let x = coordinate(&digits[..width])?;
    let mut points = match tag {
        ..4 => curve.points_at(x)?,
        _ => vec![curve.point(x, coordinate(&digits[width..])?)?],
    };
    let has_parity = |y: &Integer| tag == 4 || y % 2u8 == Integer::from(tag % 2);
    points.retain(|point| matches!(point, Point::Affine { y, .. } if has_parity(y)));
    match (points.pop(), points.is_empty()) {
        (Some(point), true) => Ok(point),
        (Some(_), false) => Err(Error::input(
            "both points over this x have that parity; write x,y",
        )),
        (None, _) => Err(ec_nroot::Error::NotOnCurve.into()),
    }
}
