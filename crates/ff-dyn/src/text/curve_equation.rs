//! A curve that is given by its equation.

use ff_core::Integer;
use ff_core::internal::expr::{Expr, Pasted, Wanted};
use ff_poly::internal::{Integers, Notation, Reading, Role};

use super::field::Name;
use super::formula::Parsed;
use crate::definition::Definition;
use crate::error::Error;

/// With y = x^4, the terms of degree up to 3 all fall on different powers of x.
const Y: usize = 4;
/// The powers that a1, a2, a3, a4 and a6 stand before, and whether that is on the side of y^2.
const TERMS: [(usize, bool); 5] = [(Y + 1, true), (2, false), (Y, true), (1, false), (0, false)];

/// Whether `text` is meant as an equation, and not as a name or a list.
pub(super) fn is_equation(text: &str) -> bool {
    let body = Pasted::with_labels(text, Wanted::Formula, &|left, _| left != "y").body;
    body.contains(['y', 'Y', '𝑦']) && body.contains(['^', '²', '*'])
}

/// The prime that an equation names, as in `y^2 = x^3 + 7 (mod 103)`.
pub(super) fn prime(text: &str) -> Option<Integer> {
    let (_, ring) = Pasted::new(text, Wanted::Formula).ring?;
    let name = Name::read(ring).ok()?;
    (name.k == 1).then_some(name.p)
}

/// a1, a2, a3, a4 and a6 of the equation in `text`, whose terms may stand on either side.
pub(super) fn coefficients(field: &Definition, text: &str) -> Result<[Integer; 5], Error> {
    let parsed = Parsed::new(field.into(), text, Role::Polynomial)?;
    let with_y = |power: usize| {
        let mut parsed = parsed.clone();
        replace_y(&mut parsed.expr, power);
        parsed
    };
    let refusal = || {
        Error::input(
            "this is no Weierstrass equation; write y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6",
        )
    };
    if with_y(1).read_quietly()?.formula.degree() > 3 {
        return Err(refusal());
    }
    let c = field.typed.expand(with_y(Y).read()?.formula, &mut ())?;
    if c.len() != 2 * Y + 1 || c[Y + 2..2 * Y].iter().any(|c| !c.is_zero()) {
        return Err(refusal());
    }
    let (square, cube) = (&c[2 * Y], &c[3]);
    if field.typed.negative(square)? != *cube {
        return Err(refusal());
    }
    let mut numbers: [Integer; 5] = Default::default();
    for (a, (power, is_left)) in numbers.iter_mut().zip(TERMS) {
        *a = quotient(field, &c[power], if is_left { square } else { cube })?;
    }
    Ok(numbers)
}

fn replace_y(expr: &mut Expr, power: usize) {
    if *expr == Expr::Variable('y') {
        *expr = Expr::Variable('x').power(Expr::Number(power.into()));
    }
    for part in expr.operands_mut() {
        replace_y(part, power);
    }
}

fn quotient(field: &Definition, a: &Integer, b: &Integer) -> Result<Integer, Error> {
    let [a, b] = [a, b].map(|n| Expr::Number(n.magnitude()));
    let mut domain = field.domain();
    domain.notation = Notation {
        generator: None,
        integers: Some(Integers::Elements),
    };
    let expr = Expr::Product(vec![a, Expr::Reciprocal(Box::new(b))]);
    super::values::constant(field, Reading::new(expr, domain, Role::Value)?)
}
