//! The Tate pairing, as a quick test of whether a point divides by l.
//!
//! When l divides q - 1, P is a multiple of l exactly when it pairs to 1 with every rational
//! l-torsion point. That takes two exponentiations, where solving takes about l^2.

use ff_core::{Field, Integer};

use crate::{Curve, Point};

/// False only if `p` is not a multiple of `l`. The points of `kernel` have order `l`.
pub(super) fn may_divide<F: Field>(
    curve: &Curve<F>,
    l: usize,
    kernel: &[Point<F::Elem>],
    p: &Point<F::Elem>,
) -> bool {
    let f = curve.field();
    let units = Integer::from_words(f.order()) - Integer::ONE;
    // Halving costs no more than the pairing would.
    if l == 2 || units.rem_word(l as u64) != 0 {
        return true;
    }
    let exponent = (units / l).to_words();
    let mut values = kernel.iter().filter_map(|t| miller(curve, l, t, p));
    values.all(|value| f.is_one(&f.pow(&value, &exponent)))
}

/// The value at `p` of the monic function with divisor l(T) - l(O), or `None` if `p` is a multiple
/// of T that one of Miller's lines meets.
fn miller<F: Field>(
    curve: &Curve<F>,
    l: usize,
    t: &Point<F::Elem>,
    p: &Point<F::Elem>,
) -> Option<F::Elem> {
    let (f, (x, y)) = (curve.field(), p.coordinates()?);
    // The sum of two points, and the line through them over the vertical through their sum.
    let add = |a: &Point<F::Elem>, b: &Point<F::Elem>| {
        let (a, b) = (a.coordinates()?, b.coordinates()?);
        let Some(slope) = curve.slope(a, b) else {
            return Some((Point::Infinity, f.sub(x, a.0)));
        };
        let sum = curve.chord_sum(&slope, a, b.0);
        let line = f.sub(&f.sub(y, a.1), &f.mul(&slope, &f.sub(x, a.0)));
        let quotient = f.mul(&line, &f.inv(&f.sub(x, sum.coordinates()?.0))?);
        Some((sum, quotient))
    };
    let (mut multiple, mut value) = (t.clone(), f.one());
    for bit in (0..l.ilog2()).rev() {
        let (twice, line) = add(&multiple, &multiple)?;
        (multiple, value) = (twice, f.mul(&f.square(&value), &line));
        if l >> bit & 1 == 1 {
            let (sum, line) = add(&multiple, t)?;
            (multiple, value) = (sum, f.mul(&value, &line));
        }
    }
    (!f.is_zero(&value)).then_some(value)
}
