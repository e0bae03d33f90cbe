//! PARI's `Mod(a, p)`, as it prints every element and coefficient.

use std::borrow::Cow;

use ff_core::internal::expr;
use ff_poly::internal::Domain;

use crate::error::Error;

/// `text` with each `Mod(a, p)` as `(a)`, where p is the order of `domain`. An extension would take the sum of
/// two such for the number of another element, so there it is refused.
pub(super) fn lift<'a>(domain: Domain, text: &'a str) -> Result<Cow<'a, str>, Error> {
    if !text.contains("Mod(") {
        return Ok(text.into());
    }
    let refusal = || {
        Error::input(
            "Mod(a, p) is read only in the prime field of p or modulo p, with p in digits; apply lift",
        )
    };
    if domain.order != domain.characteristic {
        return Err(refusal());
    }
    let mut pieces = text.split("Mod(");
    let mut lifted = pieces.next().unwrap_or_default().to_owned();
    let mut checked = None;
    for piece in pieces {
        let (value, rest) = piece.split_once(',').ok_or_else(refusal)?;
        let (modulus, rest) = rest.split_once(')').ok_or_else(refusal)?;
        if checked != Some(modulus) && !is_order(domain, modulus.trim()) {
            return Err(refusal());
        }
        // In `Mod(1)+(2, p)` the comma belongs to another bracket.
        if !super::list::is_balanced(value) {
            return Err(refusal());
        }
        checked = Some(modulus);
        lifted.extend(["(", value, ")", rest]);
    }
    Ok(lifted.into())
}

fn is_order(domain: Domain, digits: &str) -> bool {
    digits.bytes().all(|byte| byte.is_ascii_digit())
        && expr::integer(digits, domain.order.bits() + 64).is_ok_and(|p| p == *domain.order)
}
