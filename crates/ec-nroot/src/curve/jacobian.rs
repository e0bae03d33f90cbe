//! Scalar multiplication in Jacobian coordinates, by signed windows.

use alloc::vec;
use alloc::vec::Vec;
use core::any::TypeId;

use ff_core::internal::home::{Job, carry};
use ff_core::internal::words;
use ff_core::{Field, Integer};

use crate::{Curve, Point};

/// Scalars of more bits than this repay a table of odd multiples, which costs a few inversions.
const WINDOW_BITS: usize = 100;

/// The point (x / z^2, y / z^3), or infinity if z is zero.
struct Jacobian<E> {
    x: E,
    y: E,
    z: E,
}

/// `n * p` on a curve.
struct Multiple<'a, F: Field>(&'a Curve<F>, &'a Integer, &'a Point<F::Elem>);

impl<F: Field> Job<F> for Multiple<'_, F> {
    type Output = Jacobian<F::Elem>;

    fn here(self, _: &F) -> Self::Output {
        self.0.multiple(self.1, self.2)
    }

    fn abroad<H: Field>(self, field: &F, home: &H, _: Option<TypeId>) -> Self::Output {
        let (Self(curve, n, p), enter) = (self, |a: &F::Elem| carry(field, home, a));
        let curve = Curve {
            field: home.clone(),
            a: curve.a.each_ref().map(enter),
            b: curve.b.each_ref().map(enter),
            order: None,
            counted: Default::default(),
        };
        let Jacobian { x, y, z } = curve.multiple(n, &p.map(|a| enter(&a)));
        let [x, y, z] = [x, y, z].map(|a| carry(home, field, &a));
        Jacobian { x, y, z }
    }
}

impl<F: Field> Curve<F> {
    /// `n * p`, at about ten field multiplications for each bit of n.
    pub fn mul(&self, n: impl Into<Integer>, p: &Point<F::Elem>) -> Point<F::Elem> {
        let n: Integer = n.into();
        let product = self.times(&n.abs(), p);
        if n.is_negative() {
            self.neg(&product)
        } else {
            product
        }
    }

    pub(crate) fn times(&self, n: &Integer, p: &Point<F::Elem>) -> Point<F::Elem> {
        let (f, product) = (&self.field, self.field.at_home(Multiple(self, n, p)));
        let Some(inverse) = f.inv(&product.z) else {
            return Point::Infinity;
        };
        let (x, y) = self.scaled((&product.x, &product.y), &inverse);
        Point::Affine { x, y }
    }

    /// Whether `n * p` is `q`, with no inversion.
    pub(crate) fn is_product(&self, n: &Integer, p: &Point<F::Elem>, q: &Point<F::Elem>) -> bool {
        let Jacobian { x, y, z } = self.field.at_home(Multiple(self, n, p));
        match q.coordinates() {
            Some(q) => !self.field.is_zero(&z) && self.scaled(q, &z) == (x, y),
            None => self.field.is_zero(&z),
        }
    }

    fn multiple(&self, n: &Integer, p: &Point<F::Elem>) -> Jacobian<F::Elem> {
        let n = n.to_words();
        let width = if words::bit_len(&n) > WINDOW_BITS {
            5
        } else {
            2
        };
        let (mut odd_multiples, mut stride) = (vec![p.clone()], p.clone());
        while odd_multiples.len() < 1 << (width - 2) {
            stride = self.add(&stride, &stride);
            odd_multiples.extend(self.translate(&odd_multiples, &stride));
        }
        let mut sum = self.to_jacobian(&Point::Infinity);
        for digit in signed_digits(&n, width).into_iter().rev() {
            sum = self.doubled(sum);
            let term = &odd_multiples[usize::from(digit.unsigned_abs() / 2)];
            match digit.signum() {
                1 => sum = self.plus_affine(sum, term),
                -1 => sum = self.plus_affine(sum, &self.neg(term)),
                _ => {}
            }
        }
        sum
    }

    fn to_jacobian(&self, p: &Point<F::Elem>) -> Jacobian<F::Elem> {
        let f = &self.field;
        match p.clone() {
            Point::Affine { x, y } => Jacobian { x, y, z: f.one() },
            Point::Infinity => Jacobian {
                x: f.one(),
                y: f.one(),
                z: f.zero(),
            },
        }
    }

    /// (x z^2, y z^3).
    fn scaled(&self, (x, y): (&F::Elem, &F::Elem), z: &F::Elem) -> (F::Elem, F::Elem) {
        let (f, zz) = (&self.field, self.field.square(z));
        (f.mul(x, &zz), f.mul(y, &f.mul(&zz, z)))
    }

    fn doubled(&self, p: Jacobian<F::Elem>) -> Jacobian<F::Elem> {
        let (f, [a1, a2, a3, a4, _], Jacobian { x, y, z }) = (&self.field, &self.a, &p);
        if f.is_zero(z) {
            return p;
        }
        let run = self.add_term(f.double(y), a1, || f.mul(x, z));
        let run = self.add_term(run, a3, || f.mul(&f.square(z), z));
        let xx = f.square(x);
        let rise = self.add_term(f.add(&f.double(&xx), &xx), a1, || f.neg(&f.mul(y, z)));
        let rise = self.add_term(rise, a2, || f.double(&f.mul(x, &f.square(z))));
        let rise = self.add_term(rise, a4, || f.square_n(z, 2));
        self.along_line(&p, &rise, &run, true)
    }

    fn plus_affine(&self, p: Jacobian<F::Elem>, q: &Point<F::Elem>) -> Jacobian<F::Elem> {
        let (f, Some(coordinates)) = (&self.field, q.coordinates()) else {
            return p;
        };
        if f.is_zero(&p.z) {
            return self.to_jacobian(q);
        }
        let (x, y) = self.scaled(coordinates, &p.z);
        if x == p.x && y == p.y {
            return self.doubled(p);
        }
        self.along_line(&p, &f.sub(&y, &p.y), &f.sub(&x, &p.x), false)
    }

    /// The sum of `p` and the other point on the line of slope rise / (run z). That point is `p`
    /// itself on a tangent, and otherwise its x is larger by run / z^2.
    fn along_line(
        &self,
        p: &Jacobian<F::Elem>,
        rise: &F::Elem,
        run: &F::Elem,
        tangent: bool,
    ) -> Jacobian<F::Elem> {
        let (f, [a1, a2, a3, ..]) = (&self.field, &self.a);
        let (z, square) = (f.mul(&p.z, run), f.square(run));
        let cube = f.mul(&square, run);
        let (x1, y1) = (f.mul(&p.x, &square), f.mul(&p.y, &cube));
        let both = if tangent {
            f.double(&x1)
        } else {
            f.add(&f.double(&x1), &cube)
        };
        let x = self.add_term(f.square(rise), a1, || f.mul(rise, &z));
        let x = f.sub(&x, &self.add_term(both, a2, || f.square(&z)));
        let lower = self.add_term(y1, a1, || f.mul(&x, &z));
        let lower = self.add_term(lower, a3, || f.mul(&f.square(&z), &z));
        let y = f.sub(&f.mul(rise, &f.sub(&x1, &x)), &lower);
        Jacobian { x, y, z }
    }
}

/// The non-adjacent form of this width, the lowest digit first: odd digits below 2^(width - 1) in
/// size, with zeros between them.
fn signed_digits(n: &[u64], width: usize) -> Vec<i8> {
    let mut digits = vec![0; words::bit_len(n) + 1];
    let (mut i, mut carry) = (0, false);
    while i < digits.len() {
        if words::bit(n, i) == carry {
            i += 1;
            continue;
        }
        let window = (0..width)
            .rev()
            .fold(0, |sum, j| 2 * sum + i8::from(words::bit(n, i + j)));
        let window = window + i8::from(carry);
        carry = window >> (width - 1) != 0;
        digits[i] = window - (i8::from(carry) << width);
        i += width;
    }
    digits
}
