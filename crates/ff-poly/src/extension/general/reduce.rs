//! Reduction of a product modulo the field's polynomial.

use alloc::vec::Vec;

use ff_core::internal::words;
use ff_core::{Field, Ring};

use crate::{Modulus, Poly, PolyRing};

/// From this degree on, products go through [`PolyRing`], whose transforms need fewer primes for a
/// small p. Set by timing products over F_3 and over 2^61 - 1.
fn fast_product_degree(p: &[u64]) -> usize {
    if words::bit_len(p) <= 20 { 48 } else { 80 }
}

/// Up to this degree, Horner's rule beats dot products over a word-sized prime. Set by timing
/// products over BabyBear and F_65537.
const HORNER_DEGREE: usize = 6;

/// The fewest powers that are rewritten at once in vectors. Timed only in F_{3^97}.
const MIN_ROW: usize = 24;

/// A multiplier that is fixed, and may be cheaper to apply than a product.
pub(super) enum Constant<E> {
    Zero,
    One,
    MinusOne,
    /// Applied by doubling and adding.
    Small(i8),
    Other(E),
}

impl<E: Clone + Eq> Constant<E> {
    pub(super) fn new<F: Ring<Elem = E>>(field: &F, c: E) -> Self {
        // A product of words costs about two additions, and one of several limbs costs eight.
        let bound = if field.order().len() == 1 { 2 } else { 16 };
        let mut small = (0..=bound).flat_map(|n: i8| [n, -n]);
        match small.find(|&n| field.from_i64(n.into()) == c) {
            Some(0) => Self::Zero,
            Some(1) => Self::One,
            Some(-1) => Self::MinusOne,
            Some(n) => Self::Small(n),
            None => Self::Other(c),
        }
    }

    /// `sum + self * a`.
    #[inline]
    pub(super) fn mul_add<F: Ring<Elem = E>>(&self, field: &F, a: &E, sum: &E) -> E {
        match self {
            Self::Zero => sum.clone(),
            Self::One => field.add(sum, a),
            Self::MinusOne => field.sub(sum, a),
            Self::Small(n) if *n < 0 => field.sub(sum, &multiple(field, a, n.unsigned_abs())),
            Self::Small(n) => field.add(sum, &multiple(field, a, n.unsigned_abs())),
            Self::Other(c) => field.add(sum, &field.mul(a, c)),
        }
    }
}

fn multiple<F: Ring>(field: &F, a: &F::Elem, n: u8) -> F::Elem {
    (0..n.ilog2()).rev().fold(a.clone(), |sum, bit| {
        let twice = field.double(&sum);
        if n >> bit & 1 == 1 {
            field.add(&twice, a)
        } else {
            twice
        }
    })
}

/// How z^k and the higher powers are rewritten.
pub(super) struct Reducer<F: Ring> {
    pub(super) polys: PolyRing<F>,
    /// Whether products go through `polys`.
    pub(super) is_large: bool,
    pub(super) method: Method<F>,
}

pub(super) enum Method<F: Ring> {
    /// z^2 = r\[0\] + r\[1\] z.
    Quadratic([Constant<F::Elem>; 2]),
    /// z^k has these coordinates.
    Horner(Vec<Constant<F::Elem>>),
    /// z^k is the sum of these terms, each a power of z and its coefficient.
    Sparse(Vec<(usize, Constant<F::Elem>)>),
    /// The same in a field of one word, with terms so low that many powers are rewritten at once.
    Rows(Vec<(usize, F::Elem)>),
    /// Row i holds the coefficient of z^i in each of z^k, ..., z^(2k-2).
    Table(Vec<F::Elem>),
    Newton(Modulus<F>),
}

impl<F: Field> Reducer<F> {
    pub(super) fn new(base: &F, modulus: &[F::Elem]) -> Self {
        let k = modulus.len() - 1;
        let polys = PolyRing::new(base);
        let rule: Vec<_> = modulus[..k].iter().map(|c| base.neg(c)).collect();
        let term = |i: usize| Constant::new(base, rule[i].clone());
        let powers = || (0..k).filter(|&i| !base.is_zero(&rule[i]));
        let is_large = k >= fast_product_degree(base.order());
        let method = if k == 2 {
            Method::Quadratic([term(0), term(1)])
        } else if k <= HORNER_DEGREE && base.order().len() == 1 {
            Method::Horner((0..k).map(term).collect())
        } else if powers().count() <= sparse_limit(k)
            && base.order().len() == 1
            && powers().all(|i| i + MIN_ROW <= k)
        {
            Method::Rows(powers().map(|i| (i, rule[i].clone())).collect())
        } else if powers().count() <= sparse_limit(k) {
            Method::Sparse(powers().map(|i| (i, term(i))).collect())
        } else if !is_large {
            Method::Table(high_powers(base, &rule))
        } else {
            match polys.modulus(&Poly::new(base, modulus.to_vec())) {
                Ok(modulus) => Method::Newton(modulus),
                Err(_) => Method::Sparse(powers().map(|i| (i, term(i))).collect()),
            }
        };
        Self {
            polys,
            is_large,
            method,
        }
    }

    /// Reduces the 2k - 1 coefficients of `wide`, and leaves the result in the first k.
    pub(super) fn reduce(&self, base: &F, wide: &mut [F::Elem]) {
        let k = wide.len().div_ceil(2);
        match &self.method {
            Method::Quadratic(rule) => rewrite(base, wide, rule.iter().enumerate()),
            Method::Horner(rule) => rewrite(base, wide, rule.iter().enumerate()),
            Method::Sparse(terms) => rewrite(base, wide, terms.iter().map(|(i, r)| (*i, r))),
            Method::Rows(terms) => {
                let width = k - terms.last().map_or(0, |(i, _)| *i);
                let mut wide = wide;
                while wide.len() > k {
                    let start = k.max(wide.len() - width);
                    let (low, high) = wide.split_at_mut(start);
                    for (i, r) in terms {
                        base.add_scaled_slice(&mut low[start - k + i..], high, r);
                    }
                    wide = low;
                }
            }
            Method::Table(table) => {
                let (low, high) = wide.split_at_mut(k);
                for (c, row) in low.iter_mut().zip(table.chunks_exact(k - 1)) {
                    *c = base.add(c, &base.dot(high, row));
                }
            }
            Method::Newton(modulus) => {
                let mut rest = modulus
                    .reduce(&Poly::new(base, wide.to_vec()))
                    .into_coeffs();
                rest.resize(k, base.zero());
                wide[..k].swap_with_slice(&mut rest);
            }
        }
    }
}

/// Replaces each power from the top down to z^k, given the terms of z^k.
fn rewrite<'a, F: Ring<Elem: 'a>>(
    base: &F,
    wide: &mut [F::Elem],
    terms: impl Iterator<Item = (usize, &'a Constant<F::Elem>)> + Clone,
) {
    let k = wide.len().div_ceil(2);
    for top in (k..wide.len()).rev() {
        for (i, r) in terms.clone() {
            wide[top - k + i] = r.mul_add(base, &wide[top], &wide[top - k + i]);
        }
    }
}

/// The most terms for which rewriting term by term beats a table's lazy dot products.
fn sparse_limit(k: usize) -> usize {
    (2 + k / 4).min(32)
}

/// The table of [`Method::Table`], given z^k as `rule`.
fn high_powers<F: Ring>(base: &F, rule: &[F::Elem]) -> Vec<F::Elem> {
    let k = rule.len();
    let mut table = alloc::vec![base.zero(); k * (k - 1)];
    let mut power = rule.to_vec();
    for column in 0..k - 1 {
        for (row, c) in power.iter().enumerate() {
            table[row * (k - 1) + column] = c.clone();
        }
        power.rotate_right(1);
        let top = core::mem::replace(&mut power[0], base.zero());
        base.add_scaled_slice(&mut power, rule, &top);
    }
    table
}
