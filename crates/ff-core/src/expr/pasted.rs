//! What stands around pasted text, and is peeled off before it is parsed.

use alloc::vec::Vec;

use super::lexer::is_blank;

/// What some text is wanted as. Each has its own wrappers, besides those of `Any`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// An integer, or a name.
    Any,
    /// An element or a polynomial.
    Formula,
    /// A field, by its order.
    Field,
    /// The integers modulo a number.
    Residues,
}
use Wanted::{Any, Field, Formula, Residues};

/// What may stand before and after the text, in either case. The first that fits is taken.
const WRAPPERS: &[(Wanted, &str, &str)] = &[
    (Any, "", ";"),
    (Any, "$", "$"),
    (Any, "\\(", "\\)"),
    (Any, "\\[", "\\]"),
    (Any, "\"", "\""),
    (Any, "'", "'"),
    (Any, "`", "`"),
    (Any, "“", "”"),
    (Any, "‘", "’"),
    (Any, ">>> ", ""),
    (Any, "? ", ""),
    (Any, "galois.", ""),
    (Any, "sympy.", ""),
    (Any, "Integer(", ")"),
    (Any, "mpz(", ")"),
    (Any, "array(", ")"),
    (Any, "np.int64(", ")"),
    (Any, "np.uint64(", ")"),
    (Formula, "Elliptic Curve defined by ", ""),
    (Formula, "Poly(", ")"),
    (Formula, "GF(", ")"),
    (Field, "Finite Field of size ", ""),
    (Field, "Finite Field in ", ""),
    (Field, "FiniteField(", ")"),
    (Field, "GaloisField(", ")"),
    (Field, "FF(", ")"),
    (Field, "\\mathbb{F}", ""),
    (Field, "\\mathbb F", ""),
    (Field, "\\mathbf{F}", ""),
    (Field, "\\Bold{F}", ""),
    (Field, "\\mathrm{GF}", ""),
    (Field, "\\operatorname{GF}", ""),
    (Field, "\\text{GF}", ""),
    (Field, "GF", ""),
    (Field, "𝔽", ""),
    (Field, "F", ""),
    (Residues, "Ring of integers modulo ", ""),
    (Residues, "Zmod(", ")"),
    (Residues, "Integers(", ")"),
    (Residues, "IntegerModRing(", ")"),
    (Residues, "\\mathbb{Z}/", "\\mathbb{Z}"),
    (Residues, "\\mathbb{Z}_", ""),
    (Residues, "Z/", "Z"),
    (Residues, "ℤ/", "ℤ"),
    (Residues, "Z_", ""),
];
/// What may come after a formula, before the name of its ring; and what ends that name.
const RINGS: &[(Wanted, &str, &str)] = &[
    (Residues, "(modulo ", ")"),
    (Residues, "(mod", ")"),
    (Residues, "(\\bmod", ")"),
    (Residues, "(\\text{mod}", ")"),
    (Residues, "(\\mathrm{mod}", ")"),
    (Residues, "\\pmod", ""),
    (Residues, "\\bmod", ""),
    (Residues, "\\mod", ""),
    (Residues, " modulo ", ""),
    (Residues, " mod ", ""),
    (Residues, " Mod ", ""),
    (Field, " over ", ""),
];
/// No pasted text has more layers, and each costs a pass over it.
const MAX_LAYERS: usize = 8;
/// The most bytes before the `=` of a name.
const MAX_LABEL: usize = 40;

/// Text, and what was around it.
#[derive(Clone, Debug, Default)]
pub struct Pasted<'a> {
    /// The slice that is left to parse.
    pub body: &'a str,
    /// The `f(x)` of `f(x) = ...`.
    pub label: Option<&'a str>,
    /// Whether there was a wrapper of the wanted kind, such as `GF( )` around an order.
    pub is_wrapped: bool,
    /// What came after the body in that wrapper, as in `Poly(x + 1, x, modulus=7)`.
    pub arguments: Vec<&'a str>,
    /// The `7` of `mod 7`, or the `GF(7)` of `over GF(7)`.
    pub ring: Option<(Wanted, &'a str)>,
}

impl<'a> Pasted<'a> {
    /// Peels `text`, in which any name before `=` is a label.
    pub fn new(text: &'a str, wanted: Wanted) -> Self {
        Self::with_labels(text, wanted, &|_, _| true)
    }

    /// Peels `text`. Where a plain `=` follows a name, `is_label` gets the two sides.
    pub fn with_labels(
        text: &'a str,
        wanted: Wanted,
        is_label: &dyn Fn(&str, &str) -> bool,
    ) -> Self {
        let mut pasted = Self::default();
        pasted.set_body(text);
        // Most text has nothing around it, and may be long or one of millions.
        let is_plain = |byte| matches!(byte, b'0'..=b'9' | b'('..=b'+' | b'-' | b'^' | b'x' | b' ');
        if text.bytes().all(is_plain) {
            return pasted;
        }
        for _ in 0..MAX_LAYERS {
            let is_peeled = pasted.unwrap(Any)
                || wanted == Formula && pasted.take_ring()
                || pasted.take_label(is_label)
                || !pasted.is_wrapped && pasted.unwrap(wanted);
            if !is_peeled {
                break;
            }
        }
        pasted
    }

    /// A backslash keeps the blank that makes it the end of a line.
    fn set_body(&mut self, text: &'a str) {
        let text = text.trim_start_matches(is_blank);
        let trimmed = text.trim_end_matches(is_blank);
        self.body = if trimmed.ends_with('\\') {
            text
        } else {
            trimmed
        };
    }

    fn unwrap(&mut self, wanted: Wanted) -> bool {
        let mut wrappers = WRAPPERS.iter().filter(|wrapper| wrapper.0 == wanted);
        let Some(mut inner) = wrappers.find_map(|&(_, before, after)| {
            inside(self.body, before, after).filter(|inner| after != ")" || is_balanced(inner))
        }) else {
            return false;
        };
        if wanted != Any {
            // An order may be a subscript, or an argument.
            if wanted != Formula {
                inner = inner.strip_prefix('_').unwrap_or(inner).trim();
                let unbracketed = inside(inner, "(", ")").or_else(|| inside(inner, "{", "}"));
                inner = unbracketed
                    .filter(|text| is_balanced(text))
                    .unwrap_or(inner);
            }
            let mut parts = inner.splitn(MAX_LAYERS, outer_comma());
            inner = parts.next().unwrap_or(inner);
            self.arguments = parts.map(str::trim).collect();
            self.is_wrapped = true;
        }
        self.set_body(inner);
        true
    }

    fn take_ring(&mut self) -> bool {
        let body = self.body;
        let found = RINGS.iter().find_map(|&(wanted, before, after)| {
            let (rest, ring) = body.rsplit_once(before)?;
            let ring = ring.strip_suffix('.').unwrap_or(ring).strip_suffix(after)?;
            // The `mod` of `(mod(2, 7))` is Sage's function.
            let is_name = wanted == Field || !ring.contains(',');
            (is_name && is_balanced(ring)).then_some((rest, (wanted, ring)))
        });
        let Some((rest, ring)) = found.filter(|_| self.ring.is_none()) else {
            return false;
        };
        self.ring = Some(ring);
        self.set_body(rest);
        true
    }

    /// Takes `f =`, `f(x) :=`, `K.<a> =`, `%3 =`, `Out[3]:` or `Public exponent:`.
    fn take_label(&mut self, is_label: &dyn Fn(&str, &str) -> bool) -> bool {
        let mut start = self.body.bytes().take(MAX_LABEL);
        let Some(end) = start.position(|byte| matches!(byte, b'=' | b':')) else {
            return false;
        };
        let (label, rest) = self.body.split_at(end);
        let label = label.trim_end();
        let after_name = label
            .trim_start_matches('%')
            .trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let is_index = |(before, after)| {
            inside(after_name, before, after).is_some_and(|v| v.chars().all(char::is_alphanumeric))
        };
        let has_words = after_name.chars().all(|c| c.is_alphabetic() || c == ' ');
        let is_name = label.starts_with(|c: char| c.is_alphabetic() || c == '%')
            && (after_name.is_empty()
                || has_words && rest.starts_with(':')
                || [("(", ")"), ("[", "]"), (".<", ">"), ("<", ">")]
                    .into_iter()
                    .any(is_index));
        let is_byte = label.len() == 2 && label.bytes().all(|byte| byte.is_ascii_hexdigit());
        let rest = match rest.as_bytes() {
            _ if !is_name => return false,
            [b':', b'=', ..] => &rest[2..],
            [b':', blank, ..] if blank.is_ascii_whitespace() && !is_byte => &rest[1..],
            [b'=', next, ..] if *next != b'=' && is_label(label, &rest[1..]) => &rest[1..],
            _ => return false,
        };
        self.label = Some(label);
        self.set_body(rest);
        true
    }
}

fn inside<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(before.len())?;
    let (inner, end) = rest.split_at_checked(rest.len().checked_sub(after.len())?)?;
    (start.eq_ignore_ascii_case(before) && end.eq_ignore_ascii_case(after)).then_some(inner)
}

fn depth_after(depth: isize, c: char) -> isize {
    depth + isize::from(matches!(c, '(' | '[' | '{')) - isize::from(matches!(c, ')' | ']' | '}'))
}

fn is_balanced(text: &str) -> bool {
    let step = |depth, c| Some(depth_after(depth, c)).filter(|&depth| depth >= 0);
    text.chars().try_fold(0, step) == Some(0)
}

/// A pattern for the commas that are in no brackets.
fn outer_comma() -> impl FnMut(char) -> bool {
    let mut depth = 0;
    move |c| {
        depth = depth_after(depth, c);
        depth == 0 && c == ','
    }
}
