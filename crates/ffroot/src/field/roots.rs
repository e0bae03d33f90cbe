//! [`RootPlan`] for any field.

use ff_core::{Field, Integer, Observer};
use rth_root::sze;

use super::backend::{elements, numbers};
use super::{How, RootPlan};
use crate::arguments::Method;
use crate::failure::Failure;

pub(super) struct Plan<F: Field> {
    field: F,
    inner: Inner<F>,
}

enum Inner<F: Field> {
    Auto(rth_root::Plan<F>),
    Sze(sze::Plan<F>),
}

impl<F: Field> Plan<F> {
    pub(super) fn new(
        field: &F,
        n: &Integer,
        how: How,
        observer: &mut dyn Observer,
    ) -> Result<Self, Failure> {
        let inner = match how.method {
            Method::Auto => Inner::Auto(rth_root::Plan::new_with(field, n, observer)?),
            Method::Sze => Inner::Sze(sze::Plan::new(field, n, how.factors, observer)?),
        };
        Ok(Self {
            field: field.clone(),
            inner,
        })
    }
}

impl<F: Field> RootPlan for Plan<F> {
    fn root(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Option<Integer>, Failure> {
        let a = self.field.from_integer(a)?;
        let root = match &self.inner {
            Inner::Auto(plan) => plan.root_with(&a, observer)?,
            Inner::Sze(plan) => plan.root(&a, observer)?,
        };
        Ok(root.map(|root| self.field.to_integer(&root)))
    }

    fn root_many(
        &self,
        values: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Vec<Option<Integer>>, Failure> {
        match &self.inner {
            // A lone value may be a slow one, which has to be watched.
            Inner::Auto(plan) if values.len() > 1 => {
                let roots = plan.root_many(&elements(&self.field, values)?);
                Ok(roots
                    .iter()
                    .map(|root| Some(self.field.to_integer(root.as_ref()?)))
                    .collect())
            }
            _ => values.iter().map(|a| self.root(a, observer)).collect(),
        }
    }

    fn roots(&self, a: &Integer, observer: &mut dyn Observer) -> Result<Vec<Integer>, Failure> {
        let a = self.field.from_integer(a)?;
        let roots = match &self.inner {
            Inner::Auto(plan) => plan.roots_with(&a, observer)?,
            Inner::Sze(plan) => plan.roots(&a, observer)?,
        };
        Ok(numbers(&self.field, &roots))
    }

    fn bytes(&self) -> usize {
        match &self.inner {
            Inner::Auto(plan) => rth_root::internal::plan_bytes(plan),
            Inner::Sze(_) => 0,
        }
    }

    fn count(&self, root: Option<&Integer>) -> Integer {
        match (root, &self.inner) {
            (None, _) => 0.into(),
            (Some(root), _) if root.is_zero() => 1.into(),
            (_, Inner::Auto(plan)) => plan.roots_per_power(),
            (_, Inner::Sze(plan)) => plan.roots_per_power(),
        }
    }
}
