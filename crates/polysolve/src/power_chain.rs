//! The powers of x + c that sort roots into ever smaller cosets, from one exponentiation.

use alloc::vec::Vec;

use ff_core::internal::{memory, words};
use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::{Modulus, Poly, PolyRing};

use crate::error::Result;
use crate::shape::degree;

/// The most words that a chain holds, unless [`MIN_CHAIN_LEN`] powers need more.
const MAX_CHAIN_WORDS: usize = 1 << 25;
const MIN_CHAIN_LEN: usize = 3;
/// The work beside a chain takes about the memory of this many powers.
const SCRATCH_POWERS: u64 = 48;

/// From this degree on, several remainders repay a precomputed modulus.
/// Set by split polynomials of degree 2^11 over 2^61-1.
const SHARED_MODULUS_DEGREE: usize = 64;

/// How many of the `wanted` powers may be kept modulo a polynomial of this degree.
pub(crate) fn kept_len<F: Field>(field: &F, degree: usize, wanted: usize) -> usize {
    let most = MAX_CHAIN_WORDS / field.order().len() / degree.max(1);
    let power = memory::element_bytes(field) * degree as u64;
    let mut len = wanted.min(most);
    // Each power is held twice while it is reduced modulo the factors.
    while len > MIN_CHAIN_LEN && memory::check_list(2 * len as u64 + SCRATCH_POWERS, power).is_err()
    {
        len /= 2;
    }
    len.max(MIN_CHAIN_LEN).min(wanted)
}

/// q-1.
pub(crate) fn group_order<F: Field>(field: &F) -> Integer {
    Integer::from_words(field.order()) - Integer::ONE
}

/// Given y^(e / (r_1 ... r_n)) and the primes r_i, returns y^e, y^(e / r_1), ... down to the
/// given power.
pub(crate) fn climb<F: Field>(
    modulus: &Modulus<F>,
    lowest: Poly<F::Elem>,
    primes: &[u64],
    observer: &mut dyn Observer,
) -> Result<Vec<Poly<F::Elem>>> {
    let mut chain = Vec::with_capacity(primes.len() + 1);
    let mut power = lowest;
    for (i, &r) in primes.iter().rev().enumerate() {
        observer.progress(Progress::new(
            "chaining powers",
            i as u64,
            primes.len() as u64,
        ))?;
        let next = if r == 2 {
            modulus.square(&power)
        } else {
            modulus.pow(&power, &[r])
        };
        chain.push(core::mem::replace(&mut power, next));
    }
    chain.push(power);
    chain.reverse();
    Ok(chain)
}

/// Each of `powers` modulo `factor`.
pub(crate) fn reduce<F: Field>(
    polys: &PolyRing<F>,
    powers: &[Poly<F::Elem>],
    factor: &Poly<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Vec<Poly<F::Elem>>> {
    let mut reduced = Vec::with_capacity(powers.len());
    if degree(factor) < SHARED_MODULUS_DEGREE || powers.len() < 2 {
        for power in powers {
            reduced.push(polys.rem(power, factor)?);
        }
        return Ok(reduced);
    }
    let modulus = polys.modulus(factor)?;
    for power in powers {
        let (done, total) = (reduced.len() as u64, powers.len() as u64);
        observer.progress(Progress::new("reducing powers", done, total))?;
        reduced.push(modulus.reduce(power));
    }
    Ok(reduced)
}

/// (x + `shift`)^((q-1) / `s`), for a divisor `s` > 1 of q-1.
pub(crate) fn character<F: Field>(
    polys: &PolyRing<F>,
    modulus: &Modulus<F>,
    shift: &F::Elem,
    s: u64,
    observer: &mut dyn Observer,
) -> Result<Poly<F::Elem>> {
    let field = polys.base();
    let y = modulus.reduce(&Poly::new(field, alloc::vec![shift.clone(), field.one()]));
    // Each conjugate costs a composition and a few short powers, in place of log p squarings.
    let products_per_conjugate = 3 * degree(modulus.poly()).isqrt() + 4 * s.ilog2() as usize;
    if field.degree() > 1 && products_per_conjugate < words::bit_len(field.characteristic()) {
        return character_by_frobenius(polys, modulus, &y, shift, s, observer);
    }
    Ok(modulus.pow_with(&y, &(group_order(field) / s).to_words(), observer)?)
}

/// Builds y^floor(p^i / s) for i = 1, ..., k. With p = s u + c and c_i = p^i mod s,
/// floor(p^(i+1) / s) = p floor(p^i / s) + u c_i + floor(c c_i / s).
fn character_by_frobenius<F: Field>(
    polys: &PolyRing<F>,
    modulus: &Modulus<F>,
    y: &Poly<F::Elem>,
    shift: &F::Elem,
    s: u64,
    observer: &mut dyn Observer,
) -> Result<Poly<F::Elem>> {
    let field = polys.base();
    let p = Integer::from_words(field.characteristic());
    let c = p.rem_word(s);
    let y_u = modulus.pow_with(y, &(&p / s).to_words(), observer)?;
    let short_power = |i, j| modulus.mul(&modulus.pow(&y_u, &[i]), &modulus.pow(y, &[j]));
    let x_p = polys.sub(
        &short_power(s, c),
        &polys.constant(field.frobenius(shift, 1)),
    );

    let (mut power, mut c_i) = (y_u.clone(), c);
    for i in 1..field.degree() {
        observer.progress(Progress::new(
            "conjugating",
            i as u64,
            field.degree() as u64,
        ))?;
        let conjugate = power
            .coeffs()
            .iter()
            .map(|a| field.frobenius(a, 1))
            .collect();
        let to_the_p = modulus.compose(&Poly::new(field, conjugate), &x_p);
        let (product, s) = (u128::from(c) * u128::from(c_i), u128::from(s));
        power = modulus.mul(&to_the_p, &short_power(c_i, (product / s) as u64));
        c_i = (product % s) as u64;
    }
    Ok(power)
}
