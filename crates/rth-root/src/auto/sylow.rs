//! The correction of a root in one Sylow subgroup, by a discrete logarithm.

use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Field, Observer};

use super::elements::of_prime_power_order;
use super::giant_steps::GiantSteps;
use super::layout::Layout;
use super::subgroup::{Stop, Subgroup};
use super::windows::Windows;
use crate::Error;
use crate::equation::Equation;
use crate::group::split_off;
use crate::power::{Power, pow};

#[derive(Clone, Debug)]
enum Logarithm<E> {
    Windows(Windows<E>),
    GiantSteps(GiantSteps<E>),
}

/// The subgroup of order r^e, for a prime r that divides n only f < e times.
#[derive(Clone, Debug)]
pub(super) struct Sylow<E> {
    generator: E,
    /// r^(e-f), the number of n-th powers in the subgroup.
    powers: UBig,
    /// Clears the other subgroups from an error.
    projection: Power,
    logarithm: Logarithm<E>,
    pub table_bytes: usize,
}

impl<E: Clone + Eq> Sylow<E> {
    /// The subgroup of `r`. Every error of an n-th power has an order that divides `error_order`.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        equation: &Equation,
        r: u64,
        error_order: &UBig,
        uses: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let prime = UBig::from(r);
        let (length, others) = split_off(error_order, &prime);
        let (f, _) = split_off(&equation.roots, &prime);
        let generator = of_prime_power_order(field, &prime, f + length, observer)?;
        let canceller = pow(field, &generator, &(&equation.n * &others));
        let subgroup = Subgroup {
            canceller,
            corrector: generator.clone(),
        };
        let element_bytes = size_of_val(field.order());
        let layout = Layout::cheapest(r, length, uses, element_bytes);
        let logarithm = match layout.baby_steps {
            None => Logarithm::Windows(Windows::new(field, subgroup, layout, uses, observer)?),
            Some(steps) => {
                Logarithm::GiantSteps(GiantSteps::new(field, subgroup, layout, steps, observer)?)
            }
        };
        let projection = Power::new(field, &others);
        Ok(Self {
            generator,
            powers: error_order / others,
            projection,
            logarithm,
            table_bytes: layout.bytes(uses as u64, element_bytes as u64) as usize,
        })
    }

    /// A generator of the n-th roots of unity in this subgroup.
    pub fn unity<F: Field<Elem = E>>(&self, field: &F) -> E {
        pow(field, &self.generator, &self.powers)
    }

    /// Removes this subgroup's part of `error` = root^n / a from `root`.
    pub fn correct<F: Field<Elem = E>>(
        &self,
        field: &F,
        root: &mut E,
        error: &E,
        observer: &mut dyn Observer,
    ) -> Result<(), Stop> {
        let error = self.projection.apply_with(field, error, observer)?;
        match &self.logarithm {
            Logarithm::Windows(windows) => windows.correct(field, root, error, observer),
            Logarithm::GiantSteps(steps) => steps.correct(field, root, error, observer),
        }
    }

    /// [`correct`](Self::correct) on a block. It clears `solvable` where there is no root.
    pub fn correct_each<F: Field<Elem = E>>(
        &self,
        field: &F,
        roots: &mut [E],
        errors: Vec<E>,
        solvable: &mut [bool],
    ) {
        let errors = self.projection.apply_each(field, errors);
        match &self.logarithm {
            Logarithm::Windows(windows) => windows.correct_each(field, roots, errors, solvable),
            Logarithm::GiantSteps(steps) => {
                for ((root, error), solvable) in roots.iter_mut().zip(errors).zip(solvable) {
                    *solvable &= steps.correct(field, root, error, &mut ()).is_ok();
                }
            }
        }
    }
}
