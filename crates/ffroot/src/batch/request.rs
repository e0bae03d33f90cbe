//! One line of JSON, with each value kept as its text, so that no integer passes through a float.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;

use ff_dyn::{WarningKind, internal};
use serde::Deserializer;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::keys::{self, KEYS};
use super::plain;
use crate::failure::{Failure, quote};

/// The most bytes in an `id`, which is echoed whole or not at all.
pub(super) const MAX_ID_BYTES: usize = 4096;
/// The most bytes in an object that is the value of a key.
const MAX_OBJECT_BYTES: usize = 1 << 20;

/// The options that change the answer if a slip hides them.
const GUARDED_KEYS: [&str; 2] = ["method", "modulus"];

#[derive(Default)]
pub(super) struct Request<'a> {
    values: [Option<&'a str>; KEYS.len()],
    /// What is wrong with the line. Members that were read before it are kept, for the `id`.
    problem: Option<Failure>,
    /// A bit for each of the keys whose value says something, and has not been asked for.
    unread: Cell<u64>,
    /// The first key that is none of [`KEYS`], in quotes.
    unknown: Option<String>,
}

/// The value of one key.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    key: &'static str,
    json: &'a str,
}

impl<'a> Request<'a> {
    pub(super) fn parse(line: &'a str) -> Self {
        let mut request = Self::default();
        if line.len() <= MAX_ID_BYTES
            && plain::visit_members(line, |key, value| request.insert(key, value)).is_some()
        {
            return request;
        }
        request = Self::default();
        let mut reader = serde_json::Deserializer::from_str(line);
        if !line.trim_start().starts_with('{') {
            request.problem =
                Some(Failure::new("write one JSON object a line").about("request", line));
        } else if let Err(error) = reader
            .deserialize_map(&mut request)
            .and_then(|()| reader.end())
            && !ends_in_comment(line)
        {
            let cause = error
                .to_string()
                .replace(" at line 1 column ", " at column ");
            request.problem = Some(Failure::new(format!(
                "bad JSON: {cause}; write one object a line"
            )));
        }
        if request.values[0]
            .take_if(|id| id.len() > MAX_ID_BYTES)
            .is_some()
        {
            let limit =
                format!("the id is longer than the limit of {MAX_ID_BYTES} bytes; shorten it");
            request.problem = Some(Failure::new(limit));
        }
        request
    }

    pub(super) fn id(&self) -> Option<&'a str> {
        self.values[0]
    }

    /// Each known key that it has, and the JSON of its value.
    pub(super) fn members(&self) -> impl Iterator<Item = (&'static str, &'a str)> {
        (KEYS.iter().zip(&self.values)).filter_map(|(&key, &json)| Some((key, json?)))
    }

    pub(super) fn check(&self) -> Result<(), Failure> {
        self.problem.clone().map_or(Ok(()), Err)
    }

    /// Warns of a key that the work, which is done, did not ask for.
    pub(super) fn warn_of_unused(&self) {
        let unread = KEYS.get((self.unread.get() & !1).trailing_zeros() as usize);
        let message = match (&self.unknown, unread) {
            (Some(key), _) => format!("the key {key} is not known"),
            (None, Some(key)) => format!("the key '{key}' means nothing in this request"),
            (None, None) => return,
        };
        let message = format_args!(
            "{message}, and is ignored; see 'ffroot batch --help' for the keys, and put any data of \
             your own in \"id\""
        );
        internal::warn(WarningKind::UnknownKey, message);
    }

    /// The value of `key`, unless it is missing or null.
    #[inline]
    pub(super) fn optional(&self, key: &'static str) -> Option<Value<'a>> {
        let index = keys::index_of_known(key);
        self.unread.set(self.unread.get() & !(1 << index));
        let json = self.values[index]?;
        (json != "null").then_some(Value { key, json })
    }

    #[inline]
    pub(super) fn required(&self, key: &'static str) -> Result<Value<'a>, Failure> {
        self.optional(key)
            .ok_or_else(|| Failure::new(format!("the request has no \"{key}\"; add it")))
    }

    /// The text of the required `key`.
    #[inline]
    pub(super) fn text(&self, key: &'static str) -> Result<Cow<'a, str>, Failure> {
        self.required(key)?.text()
    }

    /// The JSON of `key` as it was written, or nothing.
    #[inline]
    pub(super) fn written(&self, key: &'static str) -> &'a str {
        self.optional(key).map_or("", |value| value.json)
    }

    #[inline]
    pub(super) fn flag(&self, key: &'static str) -> Result<bool, Failure> {
        match self.written(key) {
            "true" => Ok(true),
            "false" | "" => Ok(false),
            other => Err(Failure::new("write true or false").about(key, other)),
        }
    }

    fn insert(&mut self, key: &str, value: &'a str) {
        let problem = match keys::index(key) {
            Some(index) if self.values[index].replace(value).is_none() => {
                *self.unread.get_mut() |= u64::from(!matches!(value, "null" | "false")) << index;
                return;
            }
            Some(_) => format!("the key {} appears twice; keep one", quote(key)),
            None => {
                let is_near =
                    |known: &&str| key.len() < 10 && strsim::osa_distance(known, key) <= 1;
                let Some(known) = GUARDED_KEYS.into_iter().find(is_near) else {
                    if value != "null" {
                        self.unknown.get_or_insert_with(|| quote(key));
                    }
                    return;
                };
                format!(
                    "the key {} is not known; did you mean \"{known}\"?",
                    quote(key)
                )
            }
        };
        self.problem = Some(Failure::new(problem));
    }
}

impl<'a> Visitor<'a> for &mut Request<'a> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut members: M) -> Result<(), M::Error> {
        while let Some((key, value)) = members.next_entry::<&RawValue, &RawValue>()? {
            self.insert(&unquoted(key.get()).unwrap_or_default(), value.get());
        }
        Ok(())
    }
}

/// Whether `text` starts a comment.
pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

/// Whether `line` is one JSON value and then a comment.
fn ends_in_comment(line: &str) -> bool {
    let mut values = serde_json::Deserializer::from_str(line).into_iter::<&RawValue>();
    matches!(values.next(), Some(Ok(_))) && is_comment(line[values.byte_offset()..].trim_start())
}

/// The contents of a JSON string, copied only if they hold an escape.
fn unquoted(json: &str) -> Option<Cow<'_, str>> {
    let inner = json.strip_prefix('"')?.strip_suffix('"')?;
    if plain::plain_length(inner.as_bytes()) < inner.len() {
        serde_json::from_str(json).ok().map(Cow::Owned)
    } else {
        Some(inner.into())
    }
}

impl<'a> Value<'a> {
    pub(super) fn is_list(self) -> bool {
        self.json.starts_with('[')
    }

    /// A string's contents, or a JSON integer's digits.
    pub(super) fn text(self) -> Result<Cow<'a, str>, Failure> {
        if let Some(text) = unquoted(self.json) {
            return Ok(text);
        }
        if self
            .json
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'-')
        {
            return Ok(self.json.into());
        }
        Err(Failure::new("write a string, or a whole number in full").about(self.key, self.json))
    }

    /// The texts of a list that has no use for more than `limit`. One more shows that it is too long.
    pub(super) fn texts(self, limit: usize) -> Result<Vec<Cow<'a, str>>, Failure> {
        let mut texts = Vec::new();
        self.for_each(&mut |item| {
            if texts.len() <= limit {
                texts.push(item.text()?);
            }
            Ok(())
        })?;
        Ok(texts)
    }

    /// The members of a small object.
    pub(super) fn members(self) -> Result<Vec<(String, Self)>, Failure> {
        let object = (self.json.len() <= MAX_OBJECT_BYTES).then_some(self.json);
        let members: BTreeMap<String, &RawValue> = object
            .and_then(|json| serde_json::from_str(json).ok())
            .ok_or_else(|| {
                let form = r#"write an object such as {"4": 5}, of at most 1 MiB"#;
                Failure::new(form).about(self.key, self.json)
            })?;
        let member = |(name, value): (_, &'a RawValue)| {
            (
                name,
                Self {
                    json: value.get(),
                    ..self
                },
            )
        };
        Ok(members.into_iter().map(member).collect())
    }

    /// Visits the items of a list, without holding them all.
    pub(super) fn for_each(
        self,
        visit: &mut dyn FnMut(Self) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if !self.is_list() {
            return Err(Failure::new("write a list in [ ]").about(self.key, self.json));
        }
        let mut items = Items {
            key: self.key,
            visit,
            failure: None,
        };
        let result = serde_json::Deserializer::from_str(self.json).deserialize_seq(&mut items);
        items.failure.map_or_else(|| Ok(result?), Err)
    }
}

struct Items<'a, 'v> {
    key: &'static str,
    visit: &'v mut dyn FnMut(Value<'a>) -> Result<(), Failure>,
    failure: Option<Failure>,
}

impl<'a> Visitor<'a> for &mut Items<'a, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'a>>(self, mut items: S) -> Result<(), S::Error> {
        while self.failure.is_none()
            && let Some(item) = items.next_element::<&RawValue>()?
        {
            self.failure = (self.visit)(Value {
                key: self.key,
                json: item.get(),
            })
            .err();
        }
        Ok(())
    }
}
