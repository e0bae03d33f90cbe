//! Constant-time square roots, inversion and reduction, for point decompression and hashing to
//! curves. None needs an allocator.
//!
//! In [`sqrt`], [`Plan::sqrt`], [`Plan::sqrt_ratio`], [`inv`], [`reduce_be_bytes`] and
//! [`reduce_le_bytes`] no branch and no address depends on the elements or the bytes given; the
//! modulus, the nonresidue and the number of bytes are public. The same holds for `ct_eq` and
//! `conditional_select` on elements. Nothing else in ffroot is constant-time, not even the operators
//! or `Ring::from_be_bytes`. A release build for x86-64 is checked under valgrind. The code has not
//! been audited.
//!
//! Of two roots these functions return the even one, whose `sgn0` is 0 in RFC 9380. They work at
//! any 2-adicity s, in one exponentiation and about s log s multiplications.
//!
//! ```
//! use ff_core::{Fp, ct, named};
//!
//! let field = named::P224.typed();
//! let two = Fp::from(2);
//! assert_eq!(ct::sqrt(&field, &(two * two)).into_option(), Some(two));
//! assert_eq!(ct::inv(&field, &two).into_option(), Some(1 / two));
//! assert_eq!(ct::reduce_be_bytes(&field, &[0xff; 48]), two.pow(384) - 1);
//! ```

pub(crate) mod bigint;
mod sylow;

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use sylow::Sylow;

use crate::internal::words;
use crate::{Error, FixedWidth};

/// The even square root of `a`, if there is one. Where p = 1 modulo 8 each call spends a second
/// exponentiation on set-up, which a [`Plan`] saves.
pub fn sqrt<F: FixedWidth>(field: &F, a: &F::Elem) -> CtOption<F::Elem> {
    let root = by_formula(field, a).unwrap_or_else(|| {
        let generator = sylow::odd_power(field, &least_nonresidue(field)).1;
        field.secret_mul(a, &Sylow::new(field, &generator).inverse_root(a).1)
    });
    checked(field, &root, a)
}

/// `1 / a`, unless `a` is zero. For `inv0` of RFC 9380, add `.unwrap_or(field.zero())`.
pub fn inv<F: FixedWidth>(field: &F, a: &F::Elem) -> CtOption<F::Elem> {
    CtOption::new(field.secret_inv(a), !a.ct_eq(&F::Elem::default()))
}

/// The number with these bytes, the most significant first, modulo p. They may be of any length.
///
/// This is the last step of `hash_to_field` in RFC 9380: uniform bytes that are k bits longer than p
/// give an element whose bias is below 2^-k.
pub fn reduce_be_bytes<F: FixedWidth>(field: &F, bytes: &[u8]) -> F::Elem {
    field.secret_reduce(bytes, true)
}

/// As [`reduce_be_bytes`], with the least significant byte first, as in Ed25519.
pub fn reduce_le_bytes<F: FixedWidth>(field: &F, bytes: &[u8]) -> F::Elem {
    field.secret_reduce(bytes, false)
}

/// The constants for many roots in one field: about 80 elements.
///
/// ```
/// use ff_core::{Fp, ct, named};
///
/// let plan = ct::Plan::new(&named::KYBER.typed());
/// let (is_square, root) = plan.sqrt_ratio(&Fp::from(9), &Fp::from(4));
/// assert!(bool::from(is_square));
/// assert_eq!(root, Fp::from(3) / 2); // 1666, the even one
/// ```
#[derive(Clone, Debug)]
pub struct Plan<F: FixedWidth> {
    sylow: Sylow<F>,
    nonresidue: F::Elem,
    /// Z^((1-t)/2), for p - 1 = 2^s t. It turns the work on a nonsquare into that on Z times it.
    twist: F::Elem,
}

impl<F: FixedWidth> Plan<F> {
    /// The plan whose Z is the least nonresidue (1 in F_2, which has none). It costs an
    /// exponentiation.
    pub fn new(field: &F) -> Self {
        Self::build(field, least_nonresidue(field))
    }

    /// The plan with the Z of a hash-to-curve suite.
    ///
    /// # Errors
    /// [`Error::NotANonresidue`] if `z` is a square.
    pub fn with_nonresidue(field: &F, z: &F::Elem) -> Result<Self, Error> {
        if field.contains(z) && field.legendre(z) == -1 {
            Ok(Self::build(field, *z))
        } else {
            Err(Error::NotANonresidue)
        }
    }

    fn build(field: &F, nonresidue: F::Elem) -> Self {
        let (half_power, generator) = sylow::odd_power(field, &nonresidue);
        let twist = field.inv(&half_power).unwrap_or_default();
        Self {
            sylow: Sylow::new(field, &generator),
            nonresidue,
            twist,
        }
    }

    /// The Z of [`sqrt_ratio`](Self::sqrt_ratio).
    pub fn nonresidue(&self) -> F::Elem {
        self.nonresidue
    }

    /// The even square root of `a`, if there is one.
    pub fn sqrt(&self, a: &F::Elem) -> CtOption<F::Elem> {
        let field = self.sylow.field();
        let by_logarithm = || field.secret_mul(a, &self.sylow.inverse_root(a).1);
        checked(field, &by_formula(field, a).unwrap_or_else(by_logarithm), a)
    }

    /// `sqrt_ratio` of RFC 9380, with no inversion: true and the even root of u/v if that is a
    /// square, and otherwise false and the even root of Z u/v.
    ///
    /// For u = 0 it gives true and 0. For v = 0 alone, which the RFC excludes, false and 0.
    pub fn sqrt_ratio(&self, u: &F::Elem, v: &F::Elem) -> (Choice, F::Elem) {
        let (field, zero) = (self.sylow.field(), F::Elem::default());
        // u / sqrt(uv) is a root of u/v.
        let (is_square, inverse_root) = self.sylow.inverse_root(&field.secret_mul(u, v));
        let twist = F::Elem::conditional_select(&self.twist, &field.one(), is_square);
        let root = field.secret_mul(&field.secret_mul(u, &inverse_root), &twist);
        let root = F::Elem::conditional_select(&even(field, &root), &zero, v.ct_eq(&zero));
        (u.ct_eq(&zero) | (is_square & !v.ct_eq(&zero)), root)
    }
}

/// A root of `a` if it has one, where p is 3, 5 or 7 modulo 8. Only p decides between `Some` and
/// `None`.
fn by_formula<F: FixedWidth>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    let power = |a: &F::Elem, shift, addend| {
        words::with_copy(field.order(), |exponent| {
            words::shift_right(exponent, shift);
            words::mul_add_word(exponent, 1, addend);
            field.secret_pow(a, exponent).unwrap_or(field.one())
        })
    };
    match field.order()[0] % 8 {
        3 | 7 => Some(power(a, 2, 1)),
        5 => {
            // Atkin: 2 is a nonsquare, so i = (2a)^((p-1)/4) is a root of -1, and (i-1)^2 = 2/i.
            let twice = field.secret_sub(a, &field.secret_sub(&field.zero(), a));
            let w = power(&twice, 3, 0);
            let i = field.secret_mul(&twice, &field.secret_square_n(&w, 1));
            Some(field.secret_mul(
                &field.secret_mul(a, &w),
                &field.secret_sub(&i, &field.one()),
            ))
        }
        _ => None,
    }
}

fn checked<F: FixedWidth>(field: &F, root: &F::Elem, a: &F::Elem) -> CtOption<F::Elem> {
    CtOption::new(even(field, root), field.secret_square_n(root, 1).ct_eq(a))
}

fn even<F: FixedWidth>(field: &F, root: &F::Elem) -> F::Elem {
    let negative = field.secret_sub(&field.zero(), root);
    F::Elem::conditional_select(root, &negative, field.secret_is_odd(root))
}

fn least_nonresidue<F: FixedWidth>(field: &F) -> F::Elem {
    let mut candidates = (2..)
        .map(|n| field.from_u64(n))
        .take_while(|a| !field.is_zero(a));
    candidates
        .find(|a| field.legendre(a) == -1)
        .unwrap_or(field.one())
}
