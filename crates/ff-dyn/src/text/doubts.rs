//! The warnings for what the parsers doubt: each gives the other reading, and how to write both.

use ff_core::Integer;
use ff_core::internal::expr::Doubt;
use ff_poly::internal::{Numbering, Reading, Role};

use super::formula::Ring;
use crate::definition::Definition;
use crate::error::{Error, quote};
use crate::warning::{WarningKind, warn};

/// The Latin letters that books and programs use for a generator. Any Greek one may be, too.
const GENERATOR_NAMES: &str = "abcgjrstuvwx$";

pub(super) fn of_text(text: &str, doubts: &[Doubt]) {
    for doubt in doubts {
        let (kind, message) = match doubt {
            Doubt::LeadingZero => (
                WarningKind::LeadingZero,
                "is read as decimal, but a leading zero may mean binary, hexadecimal or a date; \
                 leave the zero out, or write 0b or 0x before the digits",
            ),
            Doubt::RepeatedNumber => (
                WarningKind::RepeatedNumber,
                "is read as a product, but it may be one number given twice; keep one of the \
                 two, or write * between them",
            ),
            Doubt::Time => (
                WarningKind::Punctuation,
                "is read as hexadecimal bytes, but it may be a time; write 0x and no colons, or a \
                 decimal",
            ),
            Doubt::Rounded => (
                WarningKind::Punctuation,
                "is read as exact, but it may have been rounded; write all its digits",
            ),
            Doubt::Thousands => (
                WarningKind::Punctuation,
                "is read with a decimal point, but the point may mark thousands; write only the \
                 digits that count",
            ),
            Doubt::NotEqual => (
                WarningKind::Punctuation,
                "is read as a factorial before an =, but != may mean 'is not equal to', which is \
                 not solved; write = alone, or a blank after the !",
            ),
            Doubt::MixedCase => (
                WarningKind::Letter,
                "has a letter in both cases, which is read as one but may be two; write x for \
                 the unknown and z for a generator",
            ),
        };
        warn(kind, format_args!("{} {message}", quote(text)));
    }
}

pub(super) fn of_reading(
    ring: Ring,
    text: &str,
    role: Role,
    reading: &mut Reading,
) -> Result<(), Error> {
    let extension = ring.field.filter(|_| ring.domain.is_extension());
    if role.has_unknown() && reading.letters.unknown.is_none() {
        let generator = extension.map_or("", |_| ", in which any letter is the field's generator");
        let message = format_args!(
            "the polynomial {} has no unknown, and is read as a constant{generator}; write x for \
             the unknown, or a list of coefficients with commas",
            quote(text)
        );
        warn(WarningKind::NoUnknown, message);
    }
    let Some(field) = extension else {
        return Ok(());
    };
    if let Some(letter) = reading.letters.guessed {
        of_generator(field, text, letter)?;
    }
    for (numbering, difference) in reading.doubts.drain(..) {
        let is_zero = |difference| field.typed.expand(difference, &mut ()) == Ok(Vec::new());
        if !difference.is_some_and(is_zero) {
            of_numbering(&field.characteristic, text, &numbering);
            break;
        }
    }
    Ok(())
}

/// `letter` was taken for the generator only because nothing else was left for it to be.
fn of_generator(field: &Definition, text: &str, letter: char) -> Result<(), Error> {
    let digits = text.trim();
    let is_hex = digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_slip = digits.starts_with("0x") && digits.chars().all(char::is_alphanumeric);
    // Nobody writes the generator of a binary field with a coefficient.
    if is_slip || is_hex && field.characteristic == Integer::from(2) {
        return Err(Error::input("hexadecimal is 0x, and then digits up to f"));
    }
    let is_gaussian = field.modulus == Some(vec![1.into(), 0.into(), 1.into()]);
    let other = match letter {
        'i' if is_gaussian => return Ok(()),
        'i' => "with this modulus its square is not -1",
        't' if field.notation.generator == Some('x') => "it may be the unknown",
        _ if GENERATOR_NAMES.contains(letter) || !letter.is_ascii() => return Ok(()),
        _ => "it may be a variable or a slip",
    };
    let message = format_args!(
        "in {}, {letter} is read as the field's generator, but {other}; write z for the \
         generator, or a modulus in {letter}",
        quote(text)
    );
    warn(WarningKind::Letter, message);
    Ok(())
}

fn of_numbering(p: &Integer, text: &str, numbering: &Numbering) {
    let residue = |n: &Integer| {
        let rest = n.checked_rem_euclid(p).unwrap_or_default();
        format!("{} modulo {}", rest.brief(), p.brief())
    };
    let how = match numbering {
        Numbering::AsNumber(n) => format!(
            "{} is read as the element with that number, and not as {}",
            n.brief(),
            residue(n)
        ),
        Numbering::AsResidue(n) => format!(
            "{} is read as {}, and not as the element with that number",
            n.brief(),
            residue(n)
        ),
        Numbering::InIntegers(n) => format!(
            "numbers are combined as integers, into the element with the number {}, and not as the \
             field would combine them",
            n.brief()
        ),
    };
    let message = format_args!(
        "in {}, {how}; read integers modulo p as Sage and PARI do, or as elements as galois does",
        quote(text)
    );
    warn(WarningKind::NumberedElement, message);
}
