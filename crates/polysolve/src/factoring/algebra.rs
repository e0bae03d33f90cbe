//! What factoring needs of polynomials, so that one algorithm serves packed ones too.

use alloc::vec::Vec;

use ff_core::Observer;

use crate::error::Result;

/// The polynomials over one field F_q. A "remainder" has a lower degree than its modulus.
pub(super) trait Algebra: Sync {
    type Poly: Clone + PartialEq + Send + Sync;
    type Modulus: Sync;
    /// A remainder that is prepared for many products.
    type Multiplier: Sync;
    /// The map from a to a^(q^d), modulo one polynomial.
    type Frobenius;

    /// 0 for zero.
    fn degree(a: &Self::Poly) -> usize;

    /// The bytes in a remainder modulo a polynomial of this degree.
    fn bytes(&self, degree: usize) -> usize;

    fn monomial(&self, n: usize) -> Result<Self::Poly>;

    /// A polynomial below this degree, from a fixed sequence that is spread evenly over them.
    fn scattered(&self, degree: usize, counter: u64) -> Self::Poly;

    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;

    fn div(&self, a: &Self::Poly, b: &Self::Poly, observer: Watch) -> Result<Self::Poly>;

    /// The monic GCD.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly, observer: Watch) -> Result<Self::Poly>;

    /// The monic squarefree parts of `f`, which are coprime, with their multiplicities.
    fn squarefree(&self, f: &Self::Poly, observer: Watch) -> Result<Vec<(Self::Poly, usize)>>;

    /// The factors of `f`, which are linear and distinct.
    fn linear_factors(&self, f: &Self::Poly, observer: Watch) -> Result<Vec<Self::Poly>>;

    /// `f` is not constant.
    fn modulus(&self, f: &Self::Poly, observer: Watch) -> Result<Self::Modulus>;

    fn reduce(modulus: &Self::Modulus, a: &Self::Poly) -> Self::Poly;

    /// The product of two remainders.
    fn mul(modulus: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;

    fn multiplier(modulus: &Self::Modulus, a: &Self::Poly) -> Self::Multiplier;

    /// The bytes in a multiplier modulo a polynomial of this degree.
    fn multiplier_bytes(&self, degree: usize) -> usize;

    /// The remainder `a` times `b - c`.
    fn mul_difference(
        modulus: &Self::Modulus,
        a: &Self::Poly,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self::Poly;

    /// The remainder of x^q.
    fn x_q(&self, modulus: &Self::Modulus, observer: Watch) -> Result<Self::Poly>;

    /// Prepares about this many `uses` of the map that takes x to `image`, which is x^(q^d).
    fn frobenius(
        &self,
        modulus: &Self::Modulus,
        image: &Self::Poly,
        d: usize,
        uses: usize,
        observer: Watch,
    ) -> Result<Self::Frobenius>;

    /// The image of the remainder `a`.
    fn apply(
        &self,
        modulus: &Self::Modulus,
        map: &Self::Frobenius,
        a: &Self::Poly,
        observer: Watch,
    ) -> Result<Self::Poly>;

    /// a + a^q + ... + a^(q^(d-1)), for a remainder `a`.
    fn trace(
        &self,
        modulus: &Self::Modulus,
        a: &Self::Poly,
        d: usize,
        x_q: &Self::Poly,
        observer: Watch,
    ) -> Result<Self::Poly>;

    /// Given a remainder whose values lie in F_q, one that is zero at about half of those values.
    /// Any two values are parted at some `attempt`.
    fn separator(
        &self,
        modulus: &Self::Modulus,
        a: &Self::Poly,
        attempt: u64,
        observer: Watch,
    ) -> Result<Self::Poly>;
}

pub(super) type Watch<'a> = &'a mut dyn Observer;
