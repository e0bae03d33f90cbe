//! A field's name.

use ff_core::internal::expr::{self, Expr, Pasted, Wanted, Written};
use ff_core::{Integer, Observer, named};

use super::{doubts, list, modulus};
use crate::definition::{Definition, checked_degree, proper_prime_power};
use crate::error::{Error, quote};
use crate::input::Polynomial;
use crate::typed::{MAX_ORDER_BITS, MAX_PRIME_BITS};

/// The field that `text` names: a prime, `p^k`, or a name.
pub(crate) fn field(
    text: &str,
    given: Option<Polynomial>,
    observer: &mut dyn Observer,
) -> Result<Definition, Error> {
    let about = |error: Error| error.about("field", text);
    let name = Name::read(text).map_err(about)?;
    if given.is_some() && name.modulus.is_some() {
        return Err(about(Error::input("it has a modulus already; keep one")));
    }
    let prime_field = Definition::prime(&name.p, name.k, observer).map_err(about)?;
    let given = name.modulus.map(Polynomial::from).or(given);
    let modulus = given.map(|given| modulus(&prime_field, given, name.k, observer));
    let mut field = (prime_field.extend(name.k, modulus.transpose()?, observer)).map_err(about)?;
    field.notation.generator = name.generator.or(field.notation.generator);
    Ok(field)
}

/// What the name of a field says. Whether p is prime is not known yet.
pub(super) struct Name<'a> {
    pub(super) p: Integer,
    pub(super) k: usize,
    pub(super) generator: Option<char>,
    modulus: Option<&'a str>,
}

impl<'a> Name<'a> {
    pub(super) fn read(text: &'a str) -> Result<Self, Error> {
        let mut pasted = Pasted::new(text, Wanted::Any);
        // The F of `F103` is a wrapper, and that of `FFFFFFFF00000001` is not.
        let is_number = |expr: Expr| expr.first_letter().is_none();
        let is_bare = Expr::parse(pasted.body, MAX_ORDER_BITS).is_ok_and(is_number);
        let residues = Pasted::new(text, Wanted::Residues);
        if residues.is_wrapped && residues.arguments.is_empty() {
            let p = expr::integer(residues.body, MAX_PRIME_BITS)?;
            return Self::new(p, &Integer::ONE);
        } else if !is_bare {
            pasted = Pasted::new(text, Wanted::Field);
        }
        // Sage takes a generator's name as in `K.<a> = GF(4)`, and prints `in a of size 2^2`.
        let (generator, order) = pasted.body.split_once(" of size ").unzip();
        let declared = pasted
            .label
            .and_then(|label| label.split(['<', '>']).nth(1));
        let (p, mut k) = base_and_exponent(order.unwrap_or(pasted.body), pasted.is_wrapped)?;
        let (mut generator, mut modulus) = (generator.or(declared), None);
        for (index, argument) in pasted.arguments.iter().enumerate() {
            let Pasted { label, body, .. } = Pasted::new(argument, Wanted::Any);
            match label {
                None | Some("degree") if index == 0 && body.parse::<u32>().is_ok() => {
                    k *= expr::integer(body, 64)?;
                }
                None | Some("name" | "names") if is_identifier(body) => generator = Some(body),
                Some("modulus" | "irreducible_poly") => modulus = Some(body),
                _ => {
                    let argument = quote(argument);
                    return Err(Error::input(format!(
                        "{argument} is not known; leave it out"
                    )));
                }
            }
        }
        let letter = |name| match Expr::parse(name, 0) {
            Ok(Expr::Variable(letter)) => Some(letter),
            _ => None,
        };
        Ok(Self {
            generator: generator.and_then(letter),
            modulus,
            ..Self::new(p, &k)?
        })
    }

    fn new(p: Integer, k: &Integer) -> Result<Self, Error> {
        Ok(Self {
            p,
            k: checked_degree(k)?,
            generator: None,
            modulus: None,
        })
    }
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric)
}

/// A prime power that is written out has one reading if it `is_field`, as in `GF(256)`.
fn base_and_exponent(text: &str, is_field: bool) -> Result<(Integer, Integer), Error> {
    let (name, degree) = text.split_once('^').unwrap_or((text, "1"));
    if let Some(p) = named_prime(list::unbracket(name)) {
        return Ok((p, expr::integer(degree, 64)?));
    }
    let written = Written::integer(text, MAX_PRIME_BITS);
    let is_number = |written: &Written| written.expr.first_letter().is_none();
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) && !written.as_ref().is_ok_and(is_number)
    {
        let names = named::NAMES.join(", ");
        return Err(Error::input(format!(
            "no field has this name; write a prime, p^k, or one of {names}"
        )));
    }
    let written = written?;
    doubts::of_text(text, &written.doubts);
    let (base, k) = match written.expr {
        Expr::Power(base, k) => (base.integer(MAX_PRIME_BITS)?, k.integer(64)?),
        base => (base.integer(MAX_PRIME_BITS)?, Integer::ONE),
    };
    Ok(
        match is_field.then(|| proper_prime_power(&base)).flatten() {
            Some((p, degree)) => (p, k * degree),
            None => (base, k),
        },
    )
}

fn named_prime(name: &str) -> Option<Integer> {
    // Hyphens do not count in a name, but in `2-5519` one is a minus sign.
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.contains('-');
    named::modulus(name).filter(|_| is_name)
}
