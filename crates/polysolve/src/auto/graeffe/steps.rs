//! Graeffe steps. The step of order r maps P to the G with G(x^r) = P(x) P(wx) ... P(w^(r-1) x),
//! where w has order r. The roots of G are the r-th powers of those of P.

use alloc::vec::Vec;
use core::ops::Range;

use ff_core::{Field, Observer, Progress};
use ff_poly::PolyRing;
use ff_poly::internal::{Spectrum, Transform};

use super::geometric::{powers, weighted};
use super::{Plan, Tangent};
use crate::error::{Error, Result};
use crate::parallel;

const STAGE: &str = "Graeffe steps";

/// Takes every step of `plan`. A must be monic.
pub(super) fn apply<F: Field>(
    polys: &PolyRing<F>,
    plan: &Plan,
    mut tangent: Tangent<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Tangent<F::Elem>> {
    let field = polys.base();
    let odd_orders = plan.odd_orders.iter().copied();
    let Some(transform) = plan.direct.and_then(|len| Transform::direct(polys, len)) else {
        for order in core::iter::repeat_n(2, plan.doublings).chain(odd_orders) {
            tangent = by_products(polys, &tangent, order, observer)?;
        }
        return Ok(tangent);
    };
    let steps = Direct {
        field,
        transform,
        degree: tangent[0].len() - 1,
    };
    for order in odd_orders {
        tangent = steps.odd(&tangent, order, observer)?;
    }
    steps.doublings(tangent, plan.doublings, observer)
}

/// Steps on the values of A and B at the n-th roots of unity, for a power of two n >= d.
///
/// Where n = d the leading term of A wraps around to the constant term. It is then always 1.
struct Direct<'a, F: Field> {
    field: &'a F,
    transform: Transform<F>,
    degree: usize,
}

impl<F: Field> Direct<'_, F> {
    fn wrapped_top(&self) -> Option<F::Elem> {
        (self.degree == self.transform.size()).then(|| self.field.one())
    }

    /// Brings A and B from their n coefficients modulo x^n - 1 to their d + 1 true ones.
    fn unwrapped(&self, [mut a, mut b]: Tangent<F::Elem>) -> Tangent<F::Elem> {
        if let Some(top) = self.wrapped_top() {
            a[0] = self.field.sub(&a[0], &top);
            a.reserve_exact(1);
            a.push(top);
            b.reserve_exact(1);
            b.push(self.field.zero());
        }
        a.truncate(self.degree + 1);
        b.truncate(self.degree + 1);
        [a, b]
    }

    /// Steps of order 2. Each keeps the values that the last one left, and needs only as many
    /// again: four transforms of length n in all.
    fn doublings(
        &self,
        tangent: Tangent<F::Elem>,
        count: usize,
        observer: &mut dyn Observer,
    ) -> Result<Tangent<F::Elem>> {
        if count == 0 {
            return Ok(tangent);
        }
        let transform = &self.transform;
        let [mut a, mut b] = tangent.map(|coeffs| transform.forward(&coeffs));
        for done in 0..count {
            let progress = Progress::new(STAGE, done as u64, count as u64);
            let halves = |(values, top): (_, Option<F::Elem>), observer: &mut dyn Observer| {
                observer.progress(progress)?;
                Ok(transform.halves(&transform.doubled(values, top.as_ref())))
            };
            let [(mut a_plus, a_minus), (mut b_plus, b_minus)] = parallel::pair(
                [(a, self.wrapped_top()), (b, None)],
                self.degree,
                observer,
                &halves,
            )?;
            transform.mul(&mut b_plus, &a_minus);
            transform.add_product(&mut b_plus, &a_plus, &b_minus);
            transform.mul(&mut a_plus, &a_minus);
            (a, b) = (a_plus, b_plus);
        }
        Ok(self.unwrapped([a, b].map(|values| transform.inverse(values, 0..transform.size()))))
    }

    /// A step of odd order r: two transforms of length n for each rotation. As r is prime to n,
    /// the coefficients of G(x^r) modulo x^n - 1 are those of G in another order.
    fn odd(
        &self,
        tangent: &Tangent<F::Elem>,
        order: u64,
        observer: &mut dyn Observer,
    ) -> Result<Tangent<F::Elem>> {
        let (transform, n) = (&self.transform, self.transform.size());
        let unity = rth_root::unity(self.field, order)?;
        let tasks = order.min(parallel::width(self.degree) as u64);
        let shares = (0..tasks)
            .map(|i| order * i / tasks..order * (i + 1) / tasks)
            .collect();
        let share =
            |turns, observer: &mut dyn Observer| self.rotations(tangent, &unity, turns, observer);
        let product = parallel::map(shares, self.degree, observer, &share)?
            .into_iter()
            .reduce(|product, factor| multiply(transform, product, &factor))
            .ok_or(Error::NotAField)?;
        Ok(self.unwrapped(product.map(|values| {
            let permuted = transform.inverse(values, 0..n);
            (0..n)
                .map(|i| permuted[i.wrapping_mul(order as usize) & (n - 1)].clone())
                .collect()
        })))
    }

    /// The values of the product of P(w^j x) over j in `turns`, which is not empty.
    fn rotations(
        &self,
        tangent: &Tangent<F::Elem>,
        unity: &F::Elem,
        turns: Range<u64>,
        observer: &mut dyn Observer,
    ) -> Result<[Spectrum<F::Elem>; 2]> {
        let (field, transform) = (self.field, &self.transform);
        let mut rotated = rotate(field, tangent, &field.pow(unity, &[turns.start]));
        let turn = powers(field, unity, self.degree + 1);
        let mut product = rotated.each_ref().map(|coeffs| transform.forward(coeffs));
        for j in turns.start + 1..turns.end {
            observer.progress(Progress::new(
                STAGE,
                j - turns.start,
                turns.end - turns.start,
            ))?;
            let factor = rotated.each_mut().map(|coeffs| {
                field.mul_slice(coeffs, &turn);
                transform.forward(coeffs)
            });
            product = multiply(transform, product, &factor);
        }
        Ok(product)
    }
}

/// (A + eB)(C + eD) on spectra.
fn multiply<F: Field>(
    transform: &Transform<F>,
    [mut a, mut b]: [Spectrum<F::Elem>; 2],
    [c, d]: &[Spectrum<F::Elem>; 2],
) -> [Spectrum<F::Elem>; 2] {
    transform.mul(&mut b, c);
    transform.add_product(&mut b, &a, d);
    transform.mul(&mut a, c);
    [a, b]
}

/// P(cx).
fn rotate<F: Field>(field: &F, tangent: &Tangent<F::Elem>, c: &F::Elem) -> Tangent<F::Elem> {
    let turn = powers(field, c, tangent[0].len());
    tangent
        .each_ref()
        .map(|coeffs| weighted(field, coeffs, &turn))
}

/// A step of any order in any field. With N_k the product of the first k rotations,
/// N_2k(x) = N_k(x) N_k(w^k x), so it costs about as much as a few products at degree r d.
fn by_products<F: Field>(
    polys: &PolyRing<F>,
    tangent: &Tangent<F::Elem>,
    order: u64,
    observer: &mut dyn Observer,
) -> Result<Tangent<F::Elem>> {
    let field = polys.base();
    let unity = if order == 2 {
        field.from_i64(-1)
    } else {
        rth_root::unity(field, order)?
    };
    let mut times = |left: &Tangent<F::Elem>, right: &Tangent<F::Elem>, turns: u64| {
        let len = left[0].len() + right[0].len() - 1;
        let transform = Transform::linear(polys, len);
        let right = rotate(field, right, &field.pow(&unity, &[turns]));
        let forward = |side: &Tangent<F::Elem>, observer: &mut dyn Observer| {
            observer.progress(Progress::new(STAGE, turns, order))?;
            Ok(side.each_ref().map(|coeffs| transform.forward(coeffs)))
        };
        let [left, right] = parallel::pair([left, &right], len, observer, &forward)?;
        let inverse = |values, _: &mut dyn Observer| Ok(transform.inverse(values, 0..len));
        parallel::pair(multiply(&transform, left, &right), len, observer, &inverse)
    };
    let mut product = tangent.clone();
    for bit in (0..order.ilog2()).rev() {
        let turns = order >> (bit + 1);
        product = times(&product, &product, turns)?;
        if order >> bit & 1 == 1 {
            product = times(&product, tangent, 2 * turns)?;
        }
    }
    let section = |coeffs: Vec<_>| coeffs.iter().step_by(order as usize).cloned().collect();
    Ok(product.map(section))
}
