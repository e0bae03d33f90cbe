//! Numbers as they are printed, and the JSON replies of `batch` and `--json`.

use std::io::Write;
use std::sync::OnceLock;

use ff_core::OutOfMemory;
use ff_core::internal::{digits, memory};
use ff_dyn::{Factorisation, Integer, Plan, Point};
use serde::Serialize;

/// Up to this size, one word of digits at a time is the fastest way to print.
const SHORT_BITS: usize = 1024;

/// How answers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Radix {
    /// Plain digits.
    #[default]
    Decimal,
    /// Lower case, after `0x`.
    Hex,
    /// A polynomial in z, whose coefficients are the digits to the base [`CHARACTERISTIC`].
    Polynomial,
}

/// That of the one field in which a command works, once it is open.
pub static CHARACTERISTIC: OnceLock<Integer> = OnceLock::new();

impl Radix {
    /// Appends `n`, which is not negative, to `bytes`.
    pub fn write(self, n: &Integer, bytes: &mut Vec<u8>) {
        // Writing to a vector cannot fail.
        let _ = match (self, n.to_u64()) {
            (Self::Decimal, Some(word)) => {
                bytes.write_all(itoa::Buffer::new().format(word).as_bytes())
            }
            (Self::Decimal, None) if n.bits() <= SHORT_BITS => {
                digits::with_decimal(&n.words(), |digits| bytes.write_all(digits))
            }
            (Self::Decimal, None) => write!(bytes, "{n}"),
            (Self::Polynomial, _) => match CHARACTERISTIC.get() {
                Some(p) => write!(bytes, "{:#}", ff_dyn::internal::show_element(p, n)),
                None => write!(bytes, "{n}"),
            },
            (Self::Hex, _) => {
                bytes.extend_from_slice(b"0x");
                digits::with_hexadecimal(&n.words(), |digits| bytes.write_all(digits))
            }
        };
    }

    /// `n`, which is not negative, as text.
    pub fn format(self, n: &Integer) -> String {
        let mut bytes = Vec::new();
        self.write(n, &mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// A JSON object on one line, written member by member. Keys are plain words.
#[derive(Debug)]
pub struct Reply {
    bytes: Vec<u8>,
    is_empty: bool,
    radix: Radix,
    /// Why a list was left out, which makes the reply worthless.
    shortage: Option<OutOfMemory>,
}

impl Reply {
    /// An object with no members yet.
    pub fn new(radix: Radix) -> Self {
        Self::after(Vec::with_capacity(128), radix)
    }

    /// An object with no members yet, after the lines in `bytes`.
    pub fn after(mut bytes: Vec<u8>, radix: Radix) -> Self {
        bytes.push(b'{');
        Self {
            bytes,
            is_empty: true,
            radix,
            shortage: None,
        }
    }

    /// Adds a value that is JSON already.
    pub fn json(&mut self, key: &str, json: &str) {
        self.key(key);
        self.bytes.extend_from_slice(json.as_bytes());
    }

    /// Adds text, a flag, a small number, or anything else that has a JSON form.
    pub fn value(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> &mut Self {
        self.key(key);
        // Only a map with unusual keys can fail, and replies have none.
        let _ = serde_json::to_writer(&mut self.bytes, value);
        self
    }

    /// Adds an integer as a string, or a list of them, or null for `None`.
    pub fn integer(&mut self, key: &str, value: &(impl Integers + ?Sized)) -> &mut Self {
        self.key(key);
        match make_room(value, &mut self.bytes) {
            Ok(()) => value.write_json(self.radix, &mut self.bytes),
            Err(shortage) => self.shortage = Some(shortage),
        }
        self
    }

    /// Adds `root`, and the `count` of its fellows.
    pub fn root(&mut self, plan: &Plan, root: &Option<Integer>) {
        self.integer("root", root)
            .count(&plan.count_by_root(root.as_ref()));
    }

    /// Adds the `unit` and the `factors`.
    pub fn factorisation(&mut self, found: &Factorisation) {
        self.integer("unit", &found.unit)
            .integer("factors", &found.factors[..]);
    }

    /// Adds the `count`, which is always decimal.
    pub fn count(&mut self, count: &Integer) {
        self.key("count");
        count.write_json(Radix::Decimal, &mut self.bytes);
    }

    /// Adds the `modulus`, if there is one to show.
    pub fn modulus(&mut self, modulus: Option<&[Integer]>) {
        if let Some(modulus) = modulus {
            self.integer("modulus", modulus);
        }
    }

    /// [`into_line`](Self::into_line), for a reply that may have a list too long for memory.
    pub fn finish(self) -> Result<Vec<u8>, OutOfMemory> {
        self.shortage.map_or_else(|| Ok(self.into_line()), Err)
    }

    /// The object, with the `warning` that waited for it, and its line break.
    pub fn into_line(mut self) -> Vec<u8> {
        let warnings = crate::io::warnings::of_reply();
        if !warnings.is_empty() {
            let messages = Vec::from_iter(warnings.iter().map(crate::io::warnings::message));
            self.value("warning", &messages.join(". Also, "));
        }
        self.bytes.extend_from_slice(b"}\n");
        self.bytes
    }

    #[inline]
    fn key(&mut self, key: &str) {
        if !std::mem::take(&mut self.is_empty) {
            self.bytes.push(b',');
        }
        self.bytes.push(b'"');
        self.bytes.extend_from_slice(key.as_bytes());
        self.bytes.extend_from_slice(b"\":");
    }
}

/// Makes room in `bytes` for the text of `value` and what follows it, if that is long.
#[inline]
pub fn make_room(value: &(impl Integers + ?Sized), bytes: &mut Vec<u8>) -> Result<(), OutOfMemory> {
    const LONG: usize = 1 << 20;
    let length = value.most_bytes();
    if length > LONG {
        memory::check(length as u64)?;
        bytes.reserve_exact(length + LONG);
    }
    Ok(())
}

/// A value made of integers, whose JSON form depends on the radix.
pub trait Integers {
    /// Appends the JSON form to `bytes`.
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>);

    /// A bound on the length of that form and a comma, in either radix.
    fn most_bytes(&self) -> usize;
}

impl Integers for Integer {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        bytes.push(b'"');
        radix.write(self, bytes);
        bytes.push(b'"');
    }

    fn most_bytes(&self) -> usize {
        self.bits() * 31 / 102 + 6
    }
}

impl<T: Integers> Integers for Option<T> {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        match self {
            Some(value) => value.write_json(radix, bytes),
            None => bytes.extend_from_slice(b"null"),
        }
    }

    fn most_bytes(&self) -> usize {
        self.as_ref().map_or(5, T::most_bytes)
    }
}

impl<T: Integers> Integers for [T] {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        bytes.push(b'[');
        for (index, value) in self.iter().enumerate() {
            if index > 0 {
                bytes.push(b',');
            }
            value.write_json(radix, bytes);
        }
        bytes.push(b']');
    }

    fn most_bytes(&self) -> usize {
        self.iter().map(T::most_bytes).sum::<usize>() + 3
    }
}

impl Integers for Point {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        match self {
            Point::Affine { x, y } => [x.clone(), y.clone()][..].write_json(radix, bytes),
            Point::Infinity => bytes.extend_from_slice(b"\"inf\""),
        }
    }

    fn most_bytes(&self) -> usize {
        match self {
            Point::Affine { x, y } => x.most_bytes() + y.most_bytes() + 2,
            Point::Infinity => 6,
        }
    }
}

impl<T: Integers> Integers for Vec<T> {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        self[..].write_json(radix, bytes);
    }

    fn most_bytes(&self) -> usize {
        self[..].most_bytes()
    }
}

/// A root or a factor, and its multiplicity, which is a JSON number.
impl<T: Integers> Integers for (T, usize) {
    fn write_json(&self, radix: Radix, bytes: &mut Vec<u8>) {
        bytes.push(b'[');
        self.0.write_json(radix, bytes);
        let _ = write!(bytes, ",{}]", self.1);
    }

    fn most_bytes(&self) -> usize {
        self.0.most_bytes() + 11
    }
}
