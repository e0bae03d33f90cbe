//! [`Fields`]: many fields, within one bound on memory.

use std::fmt;
use std::sync::Arc;

use ff_core::Observer;

use crate::cache::Cache;
use crate::definition::Definition;
use crate::error::Error;
use crate::field::Field;
use crate::input::Polynomial;
use crate::modulus::{Factored, Modulus};
use crate::options::Options;
use crate::plans::Plans;
use crate::text;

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
    /// By the text of the field, and the modulus as it was given.
    definitions: Arc<Cache<[String; 2], Arc<Definition>>>,
    moduli: Arc<Cache<(String, Options), Arc<Factored>>>,
    plans: Arc<Plans>,
}

impl Fields {
    /// No fields yet.
    pub fn new() -> Self {
        let bytes = |[text, modulus]: &[String; 2], field: &Arc<Definition>| {
            text.len() + modulus.len() + field.bytes()
        };
        Self {
            definitions: Arc::new(Cache::new(CACHED_FIELDS, bytes)),
            moduli: Arc::new(Cache::new(CACHED_FIELDS, |(text, options), modulus| {
                let factors: usize = options.factors.iter().map(|d| 32 + d.bits() / 8).sum();
                text.len() + factors + modulus.bytes()
            })),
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
        let given = modulus
            .as_ref()
            .map_or_else(String::new, |modulus| format!("{modulus:?}"));
        let definition = self.definitions.get_or_build(
            |key| key[0] == text && key[1] == given,
            || {
                let definition = Arc::new(text::field(text, modulus, observer)?);
                Ok::<_, Error>(([text.to_owned(), given.clone()], definition))
            },
        )?;
        Ok(Field {
            definition,
            plans: self.plans.clone(),
        })
    }

    /// [`Modulus::new_with`], unless that modulus is kept.
    ///
    /// # Errors
    /// Those of [`Modulus::new_with`].
    pub fn modulus_with(
        &self,
        text: &str,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Modulus, Error> {
        let factored = self.moduli.get_or_build(
            |key| key.0 == text && key.1 == *options,
            || {
                let factored = Factored::new(text.into(), options, observer)?;
                Ok::<_, Error>(((text.to_owned(), options.clone()), factored))
            },
        )?;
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
