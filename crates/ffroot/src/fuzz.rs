//! Entry points for fuzzers and property tests. Each takes any bytes, must not panic, and bounds
//! its own work.

use std::io::Cursor;
use std::time::Duration;

use ff_core::internal::expr::{self, Expr};
use ff_dyn::{Cancelled, Curve, Field, Progress, internal};

use crate::batch::Session;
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

/// Reads an element, a point, a polynomial, a file of coefficients or of values, and a table,
/// in F_13 and in F_49. A
/// polynomial must read back the same from its printed form.
pub fn polynomial(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let is_large = |expr: Expr| {
        expr.check_constants(expr::MAX_BITS).is_ok() && expr.check_constants(MAX_BITS).is_err()
    };
    if text
        .split([
            '\n', '\r', ',', ':', '=', ';', '"', '\'', '[', ']', '\t', '|',
        ])
        .flat_map(|part| Expr::parse(part, MAX_BITS))
        .any(is_large)
    {
        return;
    }
    for name in ["13", "7^2"] {
        let field: Field = name.parse().expect("a field");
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
                let coefficients = field.coefficients(formula).expect("an expansion");
                assert!(coefficients.len() as u64 <= degree + 1);
                let printed = field
                    .display_polynomial(&coefficients)
                    .expect("a polynomial");
                assert_eq!(field.coefficients(&printed.to_string()), Ok(coefficients));
            }
        }
    }
}

/// Answers each line as `batch` would. Each reply must be one JSON object on one line, and the
/// same where the line is taken as a repeat.
pub fn batch(data: &[u8]) {
    let mut lines = Lines::new(Cursor::new(data.to_vec()), "data");
    let mut session = Session::new(Radix::Decimal);
    let deadline = Deadline::after(TIME_LIMIT);
    let mut observer = |_: Progress| {
        if deadline.has_passed() {
            Err(Cancelled)
        } else {
            Ok(())
        }
    };
    while lines.advance() == Ok(true) {
        let mut repeated = Vec::new();
        if !deadline.has_passed() && session.repeats.take(lines.text()) {
            session.repeats.answer(Radix::Decimal, &mut repeated);
        }
        let reply = session.answer(lines.text(), Some(deadline), &mut observer);
        assert!(repeated.is_empty() || repeated == reply || deadline.has_passed());
        assert_eq!(
            reply.iter().position(|&byte| byte == b'\n'),
            Some(reply.len() - 1)
        );
        let reply: &serde_json::value::RawValue = serde_json::from_slice(&reply).expect("JSON");
        assert!(reply.get().starts_with('{'));
    }
}
