//! Entry points for fuzzers and property tests. Each takes any bytes, must not panic, and bounds
//! its own work.

use std::io::Cursor;
use std::time::Duration;

use ff_core::internal::expr::{self, Calculator, Expr, Pasted, Syntax, Wanted, Written};
use ff_dyn::{
    Cancelled, Curve, Field, Integers, Modulus, Observer, Options, Progress, Warning, internal,
};

use crate::batch::{Repeats, Session};
use crate::io::{Cells, Deadline, Lines, read_polynomial};
use crate::reply::Radix;

/// Values are kept small, so that the time goes to the parsers.
const MAX_BITS: usize = 1 << 12;
const MAX_DEGREE: u64 = 1 << 10;
const TIME_LIMIT: Duration = Duration::from_millis(50);

/// Reads an integer, which must read back the same from decimal and from hexadecimal.
pub fn expression(data: &[u8]) {
    match expr::integer(&String::from_utf8_lossy(data), MAX_BITS) {
        Ok(n) => {
            assert_eq!(n.to_string().parse().as_ref(), Ok(&n));
            let magnitude = ff_core::Integer::from(n.magnitude());
            assert_eq!(Radix::Hex.format(&magnitude).parse(), Ok(magnitude));
        }
        Err(error) => assert_eq!(error.to_string().lines().count(), 1),
    }
}

/// Reads an element, a point, a polynomial, a file of coefficients or of values, and a table, in F_13
/// and in F_49; and a field, a modulus, a curve and an equation. A polynomial must read back the
/// same from its printed form, with no warning.
pub fn polynomial(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let fits = |part: &Expr, bits| Calculator::new(bits).check_size(part).is_ok();
    let is_large = |part: &Expr| fits(part, expr::MAX_BITS) && !fits(part, MAX_BITS);
    let syntax = Syntax {
        max_bits: MAX_BITS,
        has_unknown: true,
        degree: 1,
    };
    if text
        .split([
            '\n', '\r', ',', ':', '=', ';', '"', '\'', '[', ']', '\t', '|',
        ])
        .flat_map(|part| Written::parse(part, Pasted::new(part, Wanted::Formula).body, syntax))
        .any(|written| written.expr.find(&is_large).is_some())
    {
        return;
    }
    let observer = &mut until(Deadline::after(TIME_LIMIT));
    let _ = Field::parse_with(&text, None, observer);
    let _ = Field::parse_with("2^4", Some((&*text).into()), observer);
    let _ = Modulus::new(12).map(|m| m.solve_with(&*text, observer));
    let extension = Field::with_modulus("7^2", "a^2+1").expect("a field");
    let integers = [Integers::ModP, Integers::Elements][data.len() % 2];
    for field in [
        Field::new(13, 1).expect("a field"),
        extension.reading(integers),
        extension,
    ] {
        let _ = Curve::parse(&field, &text);
        let _ = field.solve_with(&*text, &Options::new(), observer);
        if let Ok(number) = field.element(&*text) {
            assert!(!number.is_negative() && number < *field.order());
        }
        let curve = Curve::new(&field, [1, 0]).expect("a curve");
        let _ = curve.parse_point(&text);
        let mut formula = String::new();
        let lines = || Lines::new(Cursor::new(data.to_vec()), "data");
        let _ = read_polynomial(&field, lines().of_values(), false, &mut formula);
        for lines in [lines(), lines().column("a"), lines().column("2")] {
            let visit = &mut |cell: Option<&str>| Ok(_ = cell.map(|cell| field.element(cell)));
            let (ring, are_coefficients) = (&field, false);
            let _ = Cells {
                ring,
                are_coefficients,
                visit,
            }
            .read(&mut lines.of_values());
        }
        for formula in [&*text, &*formula] {
            if let Ok(degree @ ..=MAX_DEGREE) = internal::written_degree(&field, formula) {
                let coefficients = match field.coefficients(formula) {
                    Err(error) if error.to_string().contains("division by zero") => continue,
                    expansion => expansion.expect("an expansion"),
                };
                assert!(coefficients.len() as u64 <= degree + 1);
                let printed = field
                    .display_polynomial(&coefficients)
                    .expect("a polynomial");
                let (again, warnings) =
                    Warning::collect(|| field.coefficients(&printed.to_string()));
                assert!(warnings.is_empty() || coefficients.len() < 2);
                assert_eq!(again, Ok(coefficients));
            }
        }
    }
}

/// Answers each line as `batch` would. Each reply must be one JSON object on one line, and the
/// same where the line is taken as a repeat.
pub fn batch(data: &[u8]) {
    let mut lines = Lines::new(Cursor::new(data.to_vec()), "data");
    let (session, mut repeats) = (Session::new(Radix::Decimal, None), Repeats::default());
    let deadline = Deadline::after(TIME_LIMIT);
    let mut observer = until(deadline);
    while lines.advance() == Ok(true) {
        let mut repeated = Vec::new();
        if !deadline.has_passed() && repeats.take(lines.text()) {
            repeats.answer(Radix::Decimal, &mut repeated);
        }
        let (reply, form) = session.answer(lines.text(), Some(deadline), &mut observer);
        if let Some(form) = form {
            repeats.begin(lines.text(), form);
        }
        assert!(repeated.is_empty() || repeated == reply || deadline.has_passed());
        assert_eq!(
            reply.iter().position(|&byte| byte == b'\n'),
            Some(reply.len() - 1)
        );
        let reply: &serde_json::value::RawValue = serde_json::from_slice(&reply).expect("JSON");
        assert!(reply.get().starts_with('{'));
    }
}

fn until(deadline: Deadline) -> impl Observer {
    move |_: Progress| (!deadline.has_passed()).then_some(()).ok_or(Cancelled)
}
