//! [`Fields`]: many fields, within one bound on memory.

use std::fmt;
use std::sync::Arc;

use ff_core::{Integer, Observer};

use crate::cache::Cache;
use crate::definition::Definition;
use crate::error::Error;
use crate::field::Field;
use crate::input::{Given, Polynomial, Value};
use crate::modulus::{Factored, Modulus};
use crate::options::Options;
use crate::plans::Plans;
use crate::text;
use crate::warning::{Warning, warn_again};

const CACHED_FIELDS: usize = 64;

/// The last 64 fields that were asked for, for a program that is given a field with each request.
///
/// Making a field tests its prime and its modulus, which costs more than a root does. The fields
/// here are kept within about 128 MiB, and all share one set of plans, with the bounds that a lone
/// [`Field`] has. The last 64 of [`Modulus`] are kept likewise, with their primes.
///
/// ```
/// let fields = ff_dyn::Fields::new();
/// for (field, a, root) in [("13", 4, 2), ("p256", 9, 3), ("13", 10, 6)] {
///     assert_eq!(fields.get(field)?.root(2, a)?, Some(root.into()));
/// }
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct Fields {
    /// By the text of the field or its p and k, and the modulus as it was given.
    definitions: Arc<Cache<(Name, usize, String), Kept<Definition>>>,
    moduli: Arc<Cache<(Name, Options), Kept<Factored>>>,
    plans: Arc<Plans>,
}

/// What was built from some text, and the warnings that each use of that text gets.
type Kept<T> = (Arc<T>, Vec<Warning>);

/// A [`Given`] that is kept.
enum Name {
    Number(Integer),
    Text(String),
}

impl Name {
    fn new(given: &Given) -> Self {
        match given {
            Given::Number(n) => Self::Number(n.clone()),
            Given::Text(text) => Self::Text((*text).to_owned()),
        }
    }

    fn is(&self, given: &Given) -> bool {
        match (self, given) {
            (Self::Number(kept), Given::Number(n)) => kept == n,
            (Self::Text(kept), Given::Text(text)) => kept == text,
            _ => false,
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Number(n) => n.bits() / 8,
            Self::Text(text) => text.len(),
        }
    }
}

impl Fields {
    /// No fields yet.
    pub fn new() -> Self {
        let bytes = |(name, _, modulus): &(Name, usize, String), (field, _): &Kept<Definition>| {
            name.bytes() + modulus.len() + field.bytes()
        };
        Self {
            definitions: Arc::new(Cache::new(CACHED_FIELDS, bytes)),
            moduli: Arc::new(Cache::new(
                CACHED_FIELDS,
                |(name, options), (modulus, _)| {
                    let factors: usize = options.factors.iter().map(|d| 32 + d.bits() / 8).sum();
                    name.bytes() + factors + modulus.bytes()
                },
            )),
            plans: Arc::new(Plans::new()),
        }
    }

    /// The field that `text` names, with the default modulus.
    ///
    /// # Errors
    /// `text` names no field.
    pub fn get(&self, text: &str) -> Result<Field, Error> {
        self.get_with(text, None, &mut ())
    }

    /// [`Field::parse_with`], unless that field is kept.
    ///
    /// # Errors
    /// Those of [`Field::parse_with`].
    pub fn get_with(
        &self,
        text: &str,
        modulus: Option<Polynomial>,
        observer: &mut dyn Observer,
    ) -> Result<Field, Error> {
        self.kept(&Given::Text(text), 0, modulus, |modulus| {
            text::field(text, modulus, observer).map(Arc::new)
        })
    }

    /// [`Field::new_with`], unless that field is kept.
    ///
    /// # Errors
    /// Those of [`Field::new_with`].
    #[doc(hidden)]
    pub fn of_degree_with(
        &self,
        p: &Integer,
        k: usize,
        modulus: Option<Polynomial>,
        observer: &mut dyn Observer,
    ) -> Result<Field, Error> {
        self.kept(&Given::Number(p.clone()), k, modulus, |modulus| {
            Ok(Field::of_degree(p, k, modulus, observer)?.definition)
        })
    }

    fn kept(
        &self,
        name: &Given,
        k: usize,
        modulus: Option<Polynomial>,
        build: impl FnOnce(Option<Polynomial>) -> Result<Arc<Definition>, Error>,
    ) -> Result<Field, Error> {
        let given = modulus
            .as_ref()
            .map_or_else(String::new, |modulus| format!("{modulus:?}"));
        let (definition, warnings) = self.definitions.get_or_build(
            |key| key.0.is(name) && key.1 == k && key.2 == given,
            || {
                let (built, warnings) = Warning::collect(|| build(modulus));
                Ok::<_, Error>(((Name::new(name), k, given.clone()), (built?, warnings)))
            },
        )?;
        warn_again(&warnings);
        Ok(Field {
            definition,
            plans: self.plans.clone(),
        })
    }

    /// [`Modulus::new`], unless that modulus is kept.
    ///
    /// # Errors
    /// Those of [`Modulus::new`].
    pub fn modulus<'a>(&self, m: impl Into<Value<'a>>) -> Result<Modulus, Error> {
        self.modulus_with(m, &Options::new(), &mut ())
    }

    /// [`Modulus::new_with`], unless that modulus is kept.
    ///
    /// # Errors
    /// Those of [`Modulus::new_with`].
    pub fn modulus_with<'a>(
        &self,
        m: impl Into<Value<'a>>,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Modulus, Error> {
        self.kept_modulus(&m.into(), options, observer)
    }

    fn kept_modulus(
        &self,
        m: &Value,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Modulus, Error> {
        let (factored, warnings) = self.moduli.get_or_build(
            |key| key.0.is(&m.0) && key.1 == *options,
            || {
                let (built, warnings) =
                    Warning::collect(|| Factored::new(m.clone(), options, observer));
                Ok::<_, Error>(((Name::new(&m.0), options.clone()), (built?, warnings)))
            },
        )?;
        warn_again(&warnings);
        let plans = self.plans.clone();
        Ok(Modulus { factored, plans })
    }
}

impl Default for Fields {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Fields {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Fields").finish_non_exhaustive()
    }
}
