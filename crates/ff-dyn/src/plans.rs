//! The plans and curves that were used last, which one or many fields share.

use std::sync::Arc;

use ff_core::{Integer, Observer};
use rth_root::modular;

use crate::cache::Cache;
use crate::definition::Definition;
use crate::error::Error;
use crate::options::Options;
use crate::typed::{AnyCurve, AnyPlan, Division, Equation};

/// The plans for roots that are kept, in fields and modulo M each.
pub const CACHED_ROOT_PLANS: usize = 32;
const CACHED_CURVES: usize = 16;
const CACHED_DIVISIONS: usize = 8;

/// Which curve a [`Curve`](crate::Curve) is.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Model {
    pub(crate) field: Arc<Definition>,
    pub(crate) equation: Equation,
    /// The order of its group, if the caller gave it.
    pub(crate) order: Option<Integer>,
}

pub(crate) struct Plans {
    roots: Cache<(Arc<Definition>, Integer, Options), Arc<dyn AnyPlan>>,
    congruences: Cache<[Integer; 2], Arc<modular::Plan>>,
    curves: Cache<Arc<Model>, Arc<dyn AnyCurve>>,
    divisions: Cache<(Arc<Model>, Integer, Options), Arc<dyn Division>>,
}

fn bytes(n: &Integer) -> usize {
    size_of::<Integer>() + n.bits() / 8
}

impl Plans {
    /// An entry keeps its field alive, so the field's tables count towards its size.
    pub(crate) fn new() -> Self {
        Self {
            roots: Cache::new(CACHED_ROOT_PLANS, |(field, n, options), plan| {
                let factors: usize = options.factors.iter().map(bytes).sum();
                field.bytes() + bytes(n) + factors + plan.bytes()
            }),
            congruences: Cache::new(CACHED_ROOT_PLANS, |[m, n], plan| {
                bytes(m) + bytes(n) + rth_root::internal::modular::plan_bytes(plan)
            }),
            curves: Cache::new(CACHED_CURVES, |model, _| model.field.bytes()),
            divisions: Cache::new(CACHED_DIVISIONS, |(model, n, _), division| {
                model.field.bytes() + bytes(n) + division.bytes()
            }),
        }
    }

    pub(crate) fn roots(
        &self,
        field: &Arc<Definition>,
        n: &Integer,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn AnyPlan>, Error> {
        self.roots.get_or_build(
            |key| (&key.1, &key.2, &key.0) == (n, options, field),
            || {
                let plan = field.typed.plan(n, options.for_paper(field)?, observer)?;
                Ok(((field.clone(), n.clone(), options.clone()), plan))
            },
        )
    }

    /// The `n`-th roots modulo `m`, which is the value of `modulus`.
    pub(crate) fn congruence(
        &self,
        (m, modulus): (&Integer, &modular::Modulus),
        n: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Arc<modular::Plan>, Error> {
        self.congruences.get_or_build(
            |key| key.each_ref() == [m, n],
            || {
                let plan = modular::Plan::new_with(modulus, n, observer)?;
                Ok(([m.clone(), n.clone()], Arc::new(plan)))
            },
        )
    }

    pub(crate) fn curve(
        &self,
        model: &Arc<Model>,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn AnyCurve>, Error> {
        self.curves.get_or_build(
            |key| key == model,
            || {
                let mut curve = model.field.typed.curve(&model.equation)?;
                if let Some(order) = &model.order {
                    curve = curve.assume_order(order, observer)?;
                }
                Ok((model.clone(), curve))
            },
        )
    }

    /// Division by `n` on `curve`, which is that of `model`.
    pub(crate) fn division(
        &self,
        (model, curve): (&Arc<Model>, &dyn AnyCurve),
        n: &Integer,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Arc<dyn Division>, Error> {
        self.divisions.get_or_build(
            |key| (&key.1, &key.2, &key.0) == (n, options, model),
            || {
                let division = curve.division(n, options.for_paper(&model.field)?, observer)?;
                Ok(((model.clone(), n.clone(), options.clone()), division))
            },
        )
    }
}
