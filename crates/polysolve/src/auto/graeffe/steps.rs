//! Graeffe steps. The step of order r maps P to the G with G(x^r) = P(x) P(wx) ... P(w^(r-1) x),
//! where w has order r. The roots of G are the r-th powers of those of P.

use alloc::vec::Vec;
use core::ops::Range;

use ff_core::{Field, Observer, Progress};
use ff_poly::PolyRing;
use ff_poly::internal::{Spectrum, Transform, mul_slices};

use super::geometric::{powers, weighted};
use super::plan::Plan;
use crate::error::{Error, Result};
use crate::parallel;

/// A + eB as two lists of coefficients. A has degree d, and both have length d + 1.
pub(super) type Tangent<E> = [Vec<E>; 2];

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
    let degree = tangent[0].len() - 1;
    let steps = |len: usize| {
        Transform::direct(polys, len).map(|transform| Direct {
            field,
            transform,
            degree,
        })
    };
    let lengths = plan
        .direct
        .map(|len| (len, len.max(degree.next_power_of_two())));
    let Some((even, odd)) = lengths.and_then(|(even, odd)| steps(even).zip(steps(odd))) else {
        for order in core::iter::repeat_n(2, plan.doublings).chain(odd_orders) {
            tangent = by_products(polys, &tangent, order, observer)?;
        }
        return Ok(tangent);
    };
    for order in odd_orders {
        tangent = odd.odd(&tangent, order, observer)?;
    }
    even.doublings(polys, tangent, plan.doublings, observer)
}

/// Steps on the values of A and B at the n-th roots of unity, for a power of two n.
///
/// The terms from x^n up wrap around, so they are also kept apart. An odd step needs n >= d: then
/// only the leading term of A can wrap, and it stays 1.
struct Direct<'a, F: Field> {
    field: &'a F,
    transform: Transform<F>,
    degree: usize,
}

impl<F: Field> Direct<'_, F> {
    fn wrapped_terms(&self, tangent: &Tangent<F::Elem>) -> Tangent<F::Elem> {
        let top =
            |coeffs: &Vec<F::Elem>| coeffs[coeffs.len().min(self.transform.size())..].to_vec();
        tangent.each_ref().map(top)
    }

    /// Brings A and B from their n coefficients modulo x^n - 1 to their d + 1 true ones.
    fn unwrapped(
        &self,
        mut tangent: Tangent<F::Elem>,
        tops: &Tangent<F::Elem>,
    ) -> Tangent<F::Elem> {
        for (coeffs, top) in tangent.iter_mut().zip(tops) {
            self.field.sub_slice(coeffs, top);
            coeffs.reserve_exact(top.len());
            coeffs.extend_from_slice(top);
            coeffs.truncate(self.degree + 1);
        }
        tangent
    }

    fn coefficients(&self, [a, b]: [Spectrum<F::Elem>; 2]) -> Tangent<F::Elem> {
        let inverse = |values| self.transform.inverse(values, 0..self.transform.size());
        [inverse(a), inverse(b)]
    }

    /// Steps of order 2. Each keeps the values that the last one left, and needs only as many
    /// again: four transforms of length n in all.
    fn doublings(
        &self,
        polys: &PolyRing<F>,
        tangent: Tangent<F::Elem>,
        count: usize,
        observer: &mut dyn Observer,
    ) -> Result<Tangent<F::Elem>> {
        if count == 0 {
            return Ok(tangent);
        }
        let (transform, mut tops) = (&self.transform, self.wrapped_terms(&tangent));
        let mut values = forward(transform, &tangent);
        drop(tangent);
        let mut odd = [values[0].clone(), values[1].clone()];
        for done in 0..count {
            let [a_odd, b_odd] = &mut odd;
            let sides = [(&values[0], &tops[0], a_odd), (&values[1], &tops[1], b_odd)];
            let mut leading = parallel::pair(
                sides,
                4 * self.degree,
                observer,
                &|(values, top, odd), observer| {
                    observer.progress(Progress::new(STAGE, done as u64, count as u64))?;
                    Ok(transform.odd_values(values, top, odd))
                },
            )?;
            transform.graeffe_step(&mut values, &odd);
            if self.degree > transform.size() {
                for (leading, top) in leading.iter_mut().zip(&mut tops) {
                    leading.append(top);
                }
                tops = next_tops(polys, &leading);
            }
        }
        drop(odd);
        Ok(self.unwrapped(self.coefficients(values), &tops))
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
        let work = n.saturating_mul(3 * order as usize);
        let share =
            |turns, observer: &mut dyn Observer| self.rotations(tangent, &unity, turns, observer);
        let mut factors = parallel::map(shares(order, work), work, observer, &share)?;
        let mut product = factors.pop().ok_or(Error::CheckFailed)?;
        while let Some(factor) = factors.pop() {
            product = multiply(transform, product, &factor);
        }
        let permuted = self.coefficients(product);
        Ok(self.unwrapped(
            section(&permuted, n, order, n - 1),
            &self.wrapped_terms(tangent),
        ))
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
        let n = transform.size();
        let mut rotated = rotate(field, tangent, &field.pow(unity, &[turns.start]));
        let mut product = forward(transform, &rotated);
        let mut factor = [product[0].clone(), product[1].clone()];
        for coeffs in &mut rotated {
            coeffs.resize(n + 1, field.zero());
        }
        let turn = powers(field, unity, n + 1);
        for done in 1..turns.end - turns.start {
            observer.progress(Progress::new(STAGE, done, turns.end - turns.start))?;
            for (coeffs, values) in rotated.iter_mut().zip(&mut factor) {
                field.mul_slice(&mut coeffs[1..], &turn[1..]);
                let wrapped = field.add(&coeffs[0], &coeffs[n]);
                let constant = core::mem::replace(&mut coeffs[0], wrapped);
                transform.forward_into(coeffs, values);
                coeffs[0] = constant;
            }
            product = multiply(transform, product, &factor);
        }
        Ok(product)
    }
}

/// The turns from 0 to `order`, cut into a share for each thread.
fn shares(order: u64, work: usize) -> Vec<Range<u64>> {
    let tasks = order.min(parallel::width(work) as u64);
    (0..tasks)
        .map(|i| order * i / tasks..order * (i + 1) / tasks)
        .collect()
}

/// The first `len` coefficients at multiples of `order`, where each index is masked by `wrap`.
fn section<E: Clone>([a, b]: &Tangent<E>, len: usize, order: u64, wrap: usize) -> Tangent<E> {
    let pick = |coeffs: &[E]| {
        (0..len)
            .map(|i| coeffs[i.wrapping_mul(order as usize) & wrap].clone())
            .collect()
    };
    [pick(a), pick(b)]
}

fn forward<F: Field>(
    transform: &Transform<F>,
    [a, b]: &Tangent<F::Elem>,
) -> [Spectrum<F::Elem>; 2] {
    [transform.forward(a), transform.forward(b)]
}

/// The terms from x^n to x^(n+m) after a step of order 2, given those from x^(n-m) up, for an even n.
fn next_tops<F: Field>(polys: &PolyRing<F>, [a, b]: &Tangent<F::Elem>) -> Tangent<F::Elem> {
    let (field, m) = (polys.base(), a.len() / 2);
    let mut mirrored = a.clone();
    for c in mirrored.iter_mut().skip(1 - m % 2).step_by(2) {
        *c = field.neg(c);
    }
    let [a, mut b] = [a, b].map(|side| {
        let product = mul_slices(polys, side, &mirrored);
        Vec::from_iter(product.into_iter().skip(2 * m).step_by(2))
    });
    // A(x) B(-x) and B(x) A(-x) have the same even part.
    field.scale_slice(&mut b, &field.from_u64(2));
    [a, b]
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
fn rotate<F: Field>(field: &F, [a, b]: &Tangent<F::Elem>, c: &F::Elem) -> Tangent<F::Elem> {
    let turn = powers(field, c, a.len());
    [weighted(field, a, &turn), weighted(field, b, &turn)]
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
        let (transform, work) = (Transform::linear(polys, len), len.saturating_mul(8));
        let right = rotate(field, right, &field.pow(&unity, &[turns]));
        let transformed = |side: &Tangent<F::Elem>, observer: &mut dyn Observer| {
            observer.progress(Progress::new(STAGE, turns, order))?;
            Ok(forward(&transform, side))
        };
        let [left, right] = parallel::pair([left, &right], work, observer, &transformed)?;
        let inverse = |values, _: &mut dyn Observer| Ok(transform.inverse(values, 0..len));
        parallel::pair(multiply(&transform, left, &right), work, observer, &inverse)
    };
    let mut product = [tangent[0].clone(), tangent[1].clone()];
    for bit in (0..order.ilog2()).rev() {
        let turns = order >> (bit + 1);
        product = times(&product, &product, turns)?;
        if order >> bit & 1 == 1 {
            product = times(&product, tangent, 2 * turns)?;
        }
    }
    Ok(section(&product, tangent[0].len(), order, usize::MAX))
}
