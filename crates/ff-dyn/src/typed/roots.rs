//! The plans of rth-root, behind one trait.

use std::sync::Arc;

use ff_core::{Field, Integer, Observer};
use rth_root::{Plan, sze};

use super::convert::{element, elements, listed, unreduced};
use super::select::{Typed, on_fastest, on_general};
use crate::error::Error;

/// The n-th roots in one field, by one method.
pub(crate) trait AnyPlan: Send + Sync {
    /// About how much memory its tables hold.
    fn bytes(&self) -> usize;

    fn roots_per_power(&self) -> Integer;

    fn count(&self, a: &Integer) -> Result<Integer, Error>;

    fn root(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Error>;

    fn roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error>;

    /// Appends a root of each of `values` to `roots`, if the method has a way to take many at once.
    fn root_block(
        &self,
        values: &[Integer],
        roots: &mut Vec<Option<Integer>>,
    ) -> Result<bool, Error>;

    /// [`root_block`](Self::root_block), in a field whose numbers fit a word.
    fn root_words(&self, _values: &[u64], _roots: &mut Vec<Option<u64>>) -> Result<bool, Error> {
        Ok(false)
    }
}

impl Typed {
    pub(crate) fn plan(
        &self,
        n: &Integer,
        paper: Option<sze::Options>,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn AnyPlan>, Error> {
        Ok(match &paper {
            None => {
                on_fastest!(self, |field| Arc::new(Plan::new_with(field, n, observer)?))
            }
            Some(options) => on_general!(self.general()?, |field| Arc::new(sze::Plan::new_with(
                field, n, options, observer
            )?)),
        })
    }
}

impl<F: Field> AnyPlan for Plan<F> {
    fn bytes(&self) -> usize {
        rth_root::internal::plan_bytes(self)
    }

    fn roots_per_power(&self) -> Integer {
        self.roots_per_power()
    }

    fn count(&self, a: &Integer) -> Result<Integer, Error> {
        Ok(self.count(&element(self.field(), a)?))
    }

    fn root(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Error> {
        let root = self.root_with(&element(self.field(), a)?, observer)?;
        Ok(root.map(|root| self.field().to_integer(&root)))
    }

    fn roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error> {
        let roots = self.roots_with(&element(self.field(), a)?, observer)?;
        listed(self.field(), &roots)
    }

    fn root_block(
        &self,
        values: &[Integer],
        roots: &mut Vec<Option<Integer>>,
    ) -> Result<bool, Error> {
        for root in &self.root_many(&elements(self.field(), values)?) {
            roots.push(root.as_ref().map(|root| self.field().to_integer(root)));
        }
        Ok(true)
    }

    fn root_words(&self, values: &[u64], roots: &mut Vec<Option<u64>>) -> Result<bool, Error> {
        // It is compiled only for the types whose element is a word.
        if const { size_of::<F::Elem>() > size_of::<u64>() } {
            return Ok(false);
        }
        let (field, mut elements) = (self.field(), Vec::with_capacity(values.len()));
        for &word in values {
            elements.push(field.from_words(&[word]).ok_or_else(unreduced)?);
        }
        let word = |root: &F::Elem| {
            let mut number = [0];
            field.to_words(root, &mut number);
            number[0]
        };
        let found = self.root_many(&elements);
        roots.extend(found.iter().map(|root| root.as_ref().map(word)));
        Ok(true)
    }
}

impl<F: Field> AnyPlan for sze::Plan<F> {
    fn bytes(&self) -> usize {
        0
    }

    fn roots_per_power(&self) -> Integer {
        self.roots_per_power()
    }

    fn count(&self, a: &Integer) -> Result<Integer, Error> {
        Ok(self.count(&element(self.field(), a)?))
    }

    fn root(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Error> {
        let root = self.root(&element(self.field(), a)?, observer)?;
        Ok(root.map(|root| self.field().to_integer(&root)))
    }

    fn roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error> {
        let roots = self.roots(&element(self.field(), a)?, observer)?;
        listed(self.field(), &roots)
    }

    fn root_block(&self, _: &[Integer], _: &mut Vec<Option<Integer>>) -> Result<bool, Error> {
        Ok(false)
    }
}
