//! The way from pasted text to a formula: what stands around it is checked against the ring, and
//! the parsers' doubts become warnings.

use ff_core::Integer;
use ff_core::internal::expr::{self, Expr, Pasted, Wanted, Written};
use ff_poly::internal::{Domain, Integers, Reading, Role};

use super::{doubts, field};
use crate::definition::Definition;
use crate::error::{Error, quote};

/// The letters that name a polynomial, where a letter could also be the generator or the unknown.
const POLYNOMIAL_NAMES: &str = "fghpq";

/// Where text is read: in a field, or modulo an integer.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub(super) domain: Domain<'a>,
    pub(super) field: Option<&'a Definition>,
}

impl<'a> From<&'a Definition> for Ring<'a> {
    fn from(field: &'a Definition) -> Self {
        let (domain, field) = (field.domain(), Some(field));
        Self { domain, field }
    }
}

impl<'a> From<Domain<'a>> for Ring<'a> {
    fn from(domain: Domain<'a>) -> Self {
        let field = None;
        Self { domain, field }
    }
}

/// Text that is peeled and parsed.
#[derive(Clone)]
pub(super) struct Parsed<'a> {
    text: &'a str,
    pub(super) expr: Expr,
    /// With the notation that the text asks for.
    ring: Ring<'a>,
    /// The unknown, if the text says which letter that is.
    unknown: Option<char>,
    role: Role,
}

impl<'a> Parsed<'a> {
    pub(super) fn new(ring: Ring<'a>, text: &'a str, role: Role) -> Result<Self, Error> {
        let is_label = |left: &str, right: &str| {
            !role.has_unknown() || names_polynomial(ring.domain, left, right)
        };
        let pasted = Pasted::with_labels(text, Wanted::Formula, &is_label);
        let written = Written::parse(text, pasted.body, ring.domain.syntax(role.has_unknown()))?;
        doubts::of_text(text, &written.doubts);
        let mut parsed = Self {
            text,
            expr: written.expr,
            ring,
            unknown: None,
            role,
        };
        for modulus in written.moduli {
            parsed.check_modulus(modulus)?;
        }
        match pasted.ring {
            Some((Wanted::Field, name)) => parsed.check_field(name, None)?,
            Some((_, modulus)) => parsed.check_written_modulus(modulus)?,
            None => {}
        }
        if pasted.is_wrapped && pasted.arguments.is_empty() && !role.has_unknown() {
            return Err(Error::input("an element is needed here"));
        }
        for argument in pasted.arguments {
            parsed.check_argument(argument)?;
        }
        Ok(parsed)
    }

    /// Settles its letters and numbers, and warns of any other reading.
    pub(super) fn read(self) -> Result<Reading, Error> {
        let (text, ring, role, unknown) = (self.text, self.ring, self.role, self.unknown);
        let mut reading = self.read_quietly()?;
        if let (Some(said), Some(found)) = (unknown, reading.letters.unknown)
            && said != found
        {
            return Err(Error::input("write the unknown as x, and use no other"));
        }
        doubts::of_reading(ring, text, role, &mut reading)?;
        Ok(reading)
    }

    pub(super) fn read_quietly(self) -> Result<Reading, Error> {
        Ok(Reading::new(self.expr, self.ring.domain, self.role)?)
    }

    /// One of the arguments of SymPy's `Poly(f, x, modulus=7)` or galois's `Poly(f, GF(2^8))`.
    fn check_argument(&mut self, argument: &str) -> Result<(), Error> {
        let Pasted { label, body, .. } = Pasted::new(argument, Wanted::Any);
        match (label, Expr::parse(body, 0)) {
            (Some("modulus"), _) => return self.check_written_modulus(body),
            (Some("domain") | None, _) if ["ZZ", "QQ"].contains(&body) => {}
            (None, Ok(Expr::Variable(letter))) if self.unknown.is_none() => {
                self.unknown = Some(letter);
            }
            _ => return self.check_field(body, Some(Integers::Elements)),
        }
        Ok(())
    }

    /// The text says that it is over the field `name`, and if that is an extension, that its
    /// integers are these.
    fn check_field(&mut self, name: &str, integers: Option<Integers>) -> Result<(), Error> {
        let named = field::Name::read(name).map_err(|error| error.about("its field", name))?;
        let domain = &mut self.ring.domain;
        if named.p != *domain.characteristic || ![1, domain.degree].contains(&named.k) {
            return Err(other_ring(&format!("over {}", quote(name))));
        }
        let notation = &mut domain.notation;
        notation.generator = named.generator.or(notation.generator);
        notation.integers = match named.k {
            1 => Some(Integers::ModP),
            _ => integers.or(notation.integers),
        };
        Ok(())
    }

    fn check_written_modulus(&mut self, text: &str) -> Result<(), Error> {
        match Expr::parse(text, expr::MAX_BITS) {
            Ok(Expr::Variable('p')) => self.ring.domain.notation.integers = Some(Integers::ModP),
            Ok(modulus) => self.check_modulus(modulus)?,
            Err(error) => return Err(Error::from(error).about("its modulus", text)),
        }
        Ok(())
    }

    /// The text says that it is taken modulo `modulus`: the characteristic, or the field's modulus.
    fn check_modulus(&mut self, modulus: Expr) -> Result<(), Error> {
        let Ring { domain, field } = &mut self.ring;
        domain.notation.integers = Some(Integers::ModP);
        let p = domain.characteristic;
        let Some(letter) = modulus.first_letter() else {
            let m = modulus.integer(p.bits() + 4096)?;
            let refusal = || other_ring(&format!("modulo {}", m.brief()));
            return (m == *p).then_some(()).ok_or_else(refusal);
        };
        let refusal = || other_ring(&format!("modulo a polynomial in {letter}"));
        let own = field.and_then(|field| field.modulus.as_ref());
        let own = own.filter(|_| letter != 'x' || !self.role.has_unknown());
        let own = own.ok_or_else(refusal)?.iter().cloned().enumerate();
        let residues = Domain::residues(p, domain.degree);
        let reading = Reading::new(modulus, residues, Role::Polynomial).map_err(|_| refusal())?;
        let terms: Vec<(usize, Integer)> = reading.formula.expand_modulo(p, &mut ())?;
        domain.notation.generator = Some(letter);
        let is_own = own.filter(|(_, c)| !c.is_zero()).eq(terms);
        is_own.then_some(()).ok_or_else(refusal)
    }
}

fn other_ring(which: &str) -> Error {
    Error::input(format!(
        "it is written {which}, and is asked for in another ring; correct one of the two"
    ))
}

/// Whether `left = right` gives a name to a polynomial. `f = 3` and `t = t^2` are equations.
fn names_polynomial(domain: Domain, left: &str, right: &str) -> bool {
    let parse = |text| Written::parse(text, text, domain.syntax(true)).map(|w| w.expr);
    let Ok(written) = parse(left) else {
        return true;
    };
    let Some(name) = written.first_letter() else {
        return false;
    };
    if name == 'x' || domain.names_generator(name) {
        return false;
    }
    let right = parse(Pasted::with_labels(right, Wanted::Formula, &|_, _| false).body).ok();
    let has = |is_wanted: &dyn Fn(char) -> bool| {
        (right.as_ref()).is_some_and(|right| right.find_variable(is_wanted).is_some())
    };
    let is_call = left.ends_with(')') && written.find_variable(&|v| v != name).is_some();
    let is_plain = matches!(written, Expr::Variable(_)) || name == 'f';
    let is_usual = POLYNOMIAL_NAMES.contains(name) || name == 'y' && has(&|v| v == 'x');
    !has(&|v| v == name)
        && (is_call || is_plain && has(&|_| true) && (is_usual || !domain.is_extension()))
}
