//! x^n = a modulo one prime power p^k.
//!
//! A nonzero a is p^v u for a unit u that is known to m = k - v digits. It has a root only if n
//! divides v, and then x = p^(v/n) y with y^n = u. If p^s is the power of p in n, the equation
//! fixes y to m - s digits, up to a root of unity, and leaves the other digits of x free.

use alloc::sync::Arc;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::Gcd;
use ff_core::{Integer, Observer};

use super::lift::{Index, least_digits};
use super::modulus::Factor;
use super::p_adic::PAdic;
use super::residue_field::ResiduePlan;
use super::solutions::Classes;
use crate::Error;
use crate::class::Class;

/// What depends only on n and p^k.
#[derive(Clone)]
pub(super) struct LocalRoots {
    /// Whether n is negative, so that the root is that of 1/a.
    inverted: bool,
    /// |n|, or `usize::MAX` if it is more: its effect on a valuation.
    scale: usize,
    /// |n| reduced by the number of units: its effect on a unit.
    index: Index,
    /// The number of n-th roots of unity among the p-adic integers.
    unities: UBig,
    /// The tables modulo p, and a generator of those roots of unity.
    prepared: Option<(Arc<dyn ResiduePlan>, Option<UBig>)>,
}

/// The form of the roots of one value: p^`shift` y, where y is fixed to `digits` digits in one of
/// `classes` ways, and y^n = `unit`. For zero, `digits` is 0.
pub(super) struct Shape {
    shift: usize,
    digits: usize,
    classes: UBig,
    unit: UBig,
}

impl Shape {
    /// The number of roots, if there are any.
    pub fn count(&self, ring: &PAdic) -> UBig {
        let free = ring.digits() - self.shift - self.digits;
        ring.shifted_up(self.classes.clone(), free)
    }
}

impl LocalRoots {
    pub fn new(ring: &PAdic, n: &Integer) -> Self {
        let (magnitude, p) = (n.magnitude(), ring.prime());
        let scale = usize::try_from(&magnitude).unwrap_or(usize::MAX);
        let reduced = match scale < ring.digits() {
            true => magnitude,
            false => (magnitude - UBig::ONE) % (ring.modulus() - ring.modulus() / p) + UBig::ONE,
        };
        let torsion = match ring.is_binary() {
            true => p.clone(),
            false => p - UBig::ONE,
        };
        Self {
            inverted: n.is_negative(),
            scale,
            unities: torsion.gcd(&reduced),
            index: Index::new(reduced, p),
            prepared: None,
        }
    }

    /// Builds the tables that many roots pay for.
    pub fn prepare(&mut self, factor: &Factor, observer: &mut dyn Observer) -> Result<(), Error> {
        let plan = factor.field.plan(&self.index.n, observer)?;
        // A long order may be beyond factoring, and one root does not need it.
        let is_short = u32::try_from(&self.unities).is_ok();
        let unity = is_short.then(|| self.unity(factor, factor.ring.digits(), observer));
        self.prepared = Some((plan, unity.transpose()?));
        Ok(())
    }

    /// About how much memory the tables hold.
    pub fn table_bytes(&self) -> usize {
        self.prepared.as_ref().map_or(0, |(plan, _)| plan.bytes())
    }

    /// The form of the roots of `a`, or `None` if it has none. A value that passes may still be no
    /// power modulo p: [`is_power`](Self::is_power) and [`root`](Self::root) find that out.
    pub fn shape(
        &self,
        ring: &PAdic,
        a: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<Option<Shape>, Error> {
        let a = ring.reduced(a);
        let valuation = ring.valuation(&a);
        if self.inverted && valuation > 0 {
            return Ok(None);
        } else if a.is_zero() {
            return Ok(Some(Shape {
                shift: ring.digits().div_ceil(self.scale),
                digits: 0,
                classes: UBig::ONE,
                unit: a,
            }));
        } else if !valuation.is_multiple_of(self.scale) {
            return Ok(None);
        }
        let unit = match self.inverted {
            true => ring.inverse(&a),
            false => ring.shifted_down(a, valuation),
        };
        let (known, zeros) = (ring.digits() - valuation, self.index.zeros);
        // A power p^s is a root of unity to s + 1 digits; for p = 2 it is 1 to s + 2.
        if zeros > 0 {
            let low = ring.with_digits(known.min(zeros + least_digits(ring)));
            let torsion = ring.prime() - UBig::ONE;
            if !low.pow(&low.reduced(&unit), &torsion, observer)?.is_one() {
                return Ok(None);
            }
        }
        let digits = known.saturating_sub(zeros).max(1);
        let classes = match digits < least_digits(ring) {
            true => UBig::ONE,
            false => self.unities.clone(),
        };
        Ok(Some(Shape {
            shift: valuation / self.scale,
            digits,
            classes,
            unit,
        }))
    }

    /// Whether a value of this shape has a root.
    pub fn is_power(
        &self,
        factor: &Factor,
        shape: &Shape,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        if shape.digits == 0 || factor.ring.is_binary() {
            return Ok(true);
        }
        factor.field.is_power(&self.unities, &shape.unit, observer)
    }

    /// One class of roots of a value of this shape.
    pub fn root(
        &self,
        factor: &Factor,
        shape: &Shape,
        observer: &mut dyn Observer,
    ) -> Result<Option<Class>, Error> {
        let (ring, unit) = (factor.ring.with_digits(shape.digits), &shape.unit);
        let root = if shape.digits == 0 {
            UBig::ZERO
        } else if ring.is_binary() && shape.digits <= 2 {
            ring.reduced(unit)
        } else if ring.is_binary() {
            self.index
                .lift(&ring, unit, &(unit % 4u8).into(), observer)?
        } else {
            let inverted = shape.digits > 1;
            let start = match &self.prepared {
                Some((plan, _)) => plan.root(unit, inverted, observer)?,
                None => factor.field.root(&self.index.n, unit, inverted, observer)?,
            };
            match start {
                None => return Ok(None),
                Some(root) if !inverted => root,
                Some(inverse) => self.index.lift(&ring, unit, &inverse, observer)?,
            }
        };
        let step = ring.shifted_up(ring.modulus().clone(), shape.shift);
        Ok(Some(Class::new(ring.shifted_up(root, shape.shift), step)))
    }

    /// All the classes of roots, given the one from [`root`](Self::root).
    pub fn classes(
        &self,
        factor: &Factor,
        shape: Shape,
        first: Class,
        observer: &mut dyn Observer,
    ) -> Result<Classes, Error> {
        let ratio = match &self.prepared {
            _ if shape.classes <= UBig::from(2u8) => None,
            Some((_, Some(unity))) => Some(unity.clone()),
            _ => Some(self.unity(factor, shape.digits, observer)?),
        };
        let Some(ratio) = ratio else {
            let opposite = (!shape.classes.is_one())
                .then(|| Class::new(&first.modulus - &first.residue, first.modulus.clone()));
            return Ok(Classes::Listed(
                [first].into_iter().chain(opposite).collect(),
            ));
        };
        Ok(Classes::Geometric { first, ratio })
    }

    /// A generator of the n-th roots of unity, to `digits` digits.
    fn unity(
        &self,
        factor: &Factor,
        digits: usize,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Error> {
        let (ring, order) = (factor.ring.with_digits(digits), self.unities.clone());
        if order <= UBig::from(2u8) {
            return Ok(ring.modulus() - UBig::ONE);
        }
        let start = factor.field.unity(&order, observer)?;
        // Always the inverse of the lift, so that the order of the roots does not depend on `digits`.
        Ok(Index::new(order, ring.prime()).lift(&ring, &UBig::ONE, &start, observer)?)
    }
}
