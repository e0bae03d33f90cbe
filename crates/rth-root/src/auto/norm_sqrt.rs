//! Square roots in F_{p^k}, for odd p and k = 2 or odd, from square roots in F_p.

use ff_core::{Field, Observer, PrimeElem, Ring};
use once_cell::race::OnceBox;

use super::extractor::Extractor;
use super::subgroup::Stop;
use crate::Error;
use crate::equation::Equation;
use crate::group::group_order;
use crate::power::pow;

/// Takes square roots of nonzero values through their norms.
#[derive(Clone, Debug)]
pub(super) struct NormSqrt<F: Field> {
    base: Extractor<PrimeElem<F>>,
    twist: OnceBox<Twist<F>>,
}

/// What turns a nonsquare t of F_p into the square t * D, where D has the root delta in F_{p^2}.
#[derive(Clone, Debug)]
struct Twist<F: Field> {
    delta: F::Elem,
    /// [`Extractor::inverse_guess`] of D.
    guess: PrimeElem<F>,
    error: PrimeElem<F>,
}

impl<F: Field> NormSqrt<F> {
    pub fn table_bytes(&self) -> usize {
        self.base.table_bytes()
    }

    /// Whether this method solves `equation`.
    pub fn suits(field: &F, equation: &Equation) -> bool {
        let k = field.degree();
        (k == 2 || k > 1 && k % 2 == 1) && equation.n == 2u8.into() && equation.roots == equation.n
    }

    pub fn new(field: &F, uses: usize, observer: &mut dyn Observer) -> Result<Self, Error> {
        Ok(Self {
            base: Extractor::of_squares(field.prime_field(), 2 * uses, observer)?,
            twist: OnceBox::new(),
        })
    }

    /// A square root of `a`.
    pub fn root(
        &self,
        field: &F,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<F::Elem, Stop> {
        if field.degree() == 2 {
            self.quadratic(field, a, observer)
        } else {
            self.odd_degree(field, a, observer)
        }
    }

    /// With s^2 = N(a) and t = Tr(a) + 2s, (a + s)^2 = a * t. So the root is (a + s) / sqrt(t).
    fn quadratic(
        &self,
        field: &F,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<F::Elem, Stop> {
        let (f, base) = (field.prime_field(), &self.base);
        let (mut s, trace) = (base.root(f, &field.norm(a), observer)?, field.trace(a));
        if f.is_zero(&f.add(&trace, &f.double(&s))) {
            s = f.neg(&s);
        }
        let (guess, error) = base.inverse_guess(f, &f.add(&trace, &f.double(&s)));
        let numerator = field.add(a, &field.from_coordinates(&[s]));
        let (numerator, scale) = match base.correct(f, guess.clone(), &error, observer) {
            Err(Stop::NoRoot) => {
                let twist = self.twist.get_or_init(|| self.twist(field).into());
                let (guess, error) = (f.mul(&guess, &twist.guess), f.mul(&error, &twist.error));
                (
                    field.mul(&numerator, &twist.delta),
                    base.correct(f, guess, &error, observer)?,
                )
            }
            scale => (numerator, scale?),
        };
        Ok(field.mul(&numerator, &field.from_coordinates(&[scale])))
    }

    fn twist(&self, field: &F) -> Twist<F> {
        let f = field.prime_field();
        let z = field.from_coordinates(&[f.zero(), f.one()]);
        // Where z^2 = -1, as is usual for p = 3 mod 4, the guess needs no exponentiation.
        let minus_one = f.neg(&f.one());
        if field.square(&z) == field.neg(&field.one()) {
            return Twist {
                delta: z,
                guess: f.one(),
                error: minus_one,
            };
        }
        let delta = field.sub(&z, &field.frobenius(&z, 1));
        let (guess, error) = self
            .base
            .inverse_guess(f, &field.coordinate(&field.square(&delta), 0));
        Twist {
            delta,
            guess,
            error,
        }
    }

    /// N(a) = a^R for the odd R = 1 + p + ... + p^(k-1), so the root is a^((R+1)/2) / sqrt(N(a)).
    /// And (R-1)/2 = (p+1)/2 * (p + p^3 + ... + p^(k-2)).
    fn odd_degree(
        &self,
        field: &F,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<F::Elem, Stop> {
        let f = field.prime_field();
        let half = pow(field, a, &(group_order(f) / 2u8 + 1u8));
        let powers = (1..field.degree() / 2).fold(half.clone(), |product, _| {
            field.mul(&field.frobenius(&product, 2), &half)
        });
        let quotient = field.frobenius(&powers, 1);
        let numerator = field.mul(&quotient, a);
        let norm = field.coordinate(&field.mul(&numerator, &quotient), 0);
        let (guess, error) = self.base.inverse_guess(f, &norm);
        let scale = self.base.correct(f, guess, &error, observer)?;
        Ok(field.mul(&numerator, &field.from_coordinates(&[scale])))
    }
}
