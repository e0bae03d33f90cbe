//! The integers modulo an odd number of any size.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;

use dashu_int::UBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};

use crate::internal::{to_ubig, ubig_words, words};
use crate::limbs::power::{Shape, power_of_any_length};
use crate::limbs::subquadratic::{Reduction, product};
use crate::limbs::{self, Long, montgomery};
use crate::{Error, Integer, NotInvertible, Ring, power};

/// Below this many words, a modulus that folds has its quickest powers by quadratic products.
const MAX_FOLDED_WORDS: usize = 2048;

/// An element of a [`ResidueRing`] or a [`BigPrimeField`](crate::BigPrimeField), on the heap.
///
/// It needs the feature `alloc`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigResidue(Box<[u64]>);

impl core::fmt::Debug for BigResidue {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        crate::residue::debug_stored("BigResidue", &self.0, formatter)
    }
}

/// Z/N for an odd N above 1, which may be composite. A clone shares the modulus.
///
/// Long products use Karatsuba's method, and the longest a transform. Where N is a Proth number
/// k * 2^n + 1 with a short k, reduction takes linear time.
///
/// It needs the feature `alloc`.
///
/// ```
/// use ff_core::{ResidueRing, Ring};
///
/// let ring = ResidueRing::new(91)?;
/// assert_eq!(ring.try_inv(&ring.from_u64(2)), Ok(ring.from_u64(46)));
///
/// // An inversion that fails has found a factor.
/// let failure = ring.try_inv(&ring.from_u64(14)).unwrap_err();
/// assert_eq!(failure.factor(), Some(&7.into()));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResidueRing(Arc<Constants>);

#[derive(Debug, PartialEq, Eq)]
struct Constants {
    modulus: Box<[u64]>,
    /// -1/N modulo 2^64.
    factor: u64,
    reduction: Reduction,
    one: BigResidue,
    r_squared: BigResidue,
}

fn padded(number: &[u64], length: usize) -> BigResidue {
    let mut words = vec![0; length].into_boxed_slice();
    words::copy(number, &mut words);
    BigResidue(words)
}

impl ResidueRing {
    /// The integers modulo `n`. It costs two divisions.
    ///
    /// # Errors
    /// `n` is below 2, or even.
    pub fn new(n: impl Into<Integer>) -> Result<Self, Error> {
        let modulus = n.into().to_modulus(usize::MAX)?.into_boxed_slice();
        if modulus[0].is_multiple_of(2) {
            return Err(Error::EvenModulus);
        }
        let n = to_ubig(&modulus);
        let power_of_r = |i: usize| {
            padded(
                &ubig_words(&((UBig::ONE << (64 * modulus.len() * i)) % &n)),
                modulus.len(),
            )
        };
        let (one, r_squared) = (power_of_r(1), power_of_r(2));
        let factor = words::invert_word(modulus[0]).wrapping_neg();
        Ok(Self(Arc::new(Constants {
            reduction: Reduction::new(&modulus, factor),
            modulus,
            factor,
            one,
            r_squared,
        })))
    }

    fn len(&self) -> usize {
        self.0.modulus.len()
    }

    /// The words of `a`. The kernels rely on the length, which another ring's element may lack.
    #[inline]
    fn words<'a>(&self, a: &'a BigResidue) -> Cow<'a, [u64]> {
        if a.0.len() == self.len() {
            Cow::Borrowed(&a.0)
        } else {
            Cow::Owned(padded(&a.0, self.len()).0.into())
        }
    }

    /// The element that `body` leaves in the high half of a wide value that starts as zero.
    #[inline]
    fn high_half(&self, body: impl FnOnce(&mut [u64])) -> BigResidue {
        words::with_scratch::<u64, 40, 132, _>(2 * self.len(), |wide| {
            body(wide);
            BigResidue(wide[self.len()..].into())
        })
    }

    #[inline(never)]
    fn reduce(&self, wide: &mut [u64]) {
        self.0
            .reduction
            .reduce(wide, &self.0.modulus, self.0.factor);
    }

    /// The least value of `a`, which is `a / R`.
    fn decode(&self, a: &BigResidue) -> BigResidue {
        self.high_half(|wide| {
            words::copy(&a.0, &mut wide[..self.len()]);
            self.reduce(wide);
        })
    }
}

impl Ring for ResidueRing {
    type Elem = BigResidue;

    crate::ring::degree_one_items!();

    #[inline]
    fn order(&self) -> &[u64] {
        &self.0.modulus
    }

    fn zero(&self) -> BigResidue {
        padded(&[], self.len())
    }

    fn one(&self) -> BigResidue {
        self.0.one.clone()
    }

    fn from_u64(&self, n: u64) -> BigResidue {
        self.mul(&padded(&[n], self.len()), &self.0.r_squared)
    }

    fn from_words(&self, number: &[u64]) -> Option<BigResidue> {
        let is_reduced = words::compare(number, self.order()).is_lt();
        is_reduced.then(|| self.mul(&padded(number, self.len()), &self.0.r_squared))
    }

    fn to_words(&self, a: &BigResidue, number: &mut [u64]) {
        words::copy(&self.decode(a).0, number);
    }

    fn add(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        let mut sum: Box<[u64]> = self.words(a).into();
        if limbs::add(&mut sum, &b.0) || words::compare(&sum, self.order()).is_ge() {
            limbs::sub(&mut sum, self.order());
        }
        BigResidue(sum)
    }

    fn sub(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        let mut difference: Box<[u64]> = self.words(a).into();
        if limbs::sub(&mut difference, &b.0) {
            limbs::add(&mut difference, self.order());
        }
        BigResidue(difference)
    }

    fn mul(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        self.high_half(|wide| {
            product(wide, &self.words(a), Some(&self.words(b)));
            self.reduce(wide);
        })
    }

    fn square(&self, a: &BigResidue) -> BigResidue {
        self.square_n(a, 1)
    }

    fn square_n(&self, a: &BigResidue, n: usize) -> BigResidue {
        let mut power: Box<[u64]> = self.words(a).into();
        words::with_scratch::<u64, 40, 132, _>(2 * self.len(), |wide| {
            for _ in 0..n {
                product(wide, &power, None);
                self.reduce(wide);
                power.copy_from_slice(&wide[self.len()..]);
            }
        });
        BigResidue(power)
    }

    fn pow(&self, a: &BigResidue, exponent: &[u64]) -> BigResidue {
        let Constants {
            modulus,
            factor,
            one,
            r_squared,
            reduction,
        } = &*self.0;
        let shape = Shape::of(modulus, &one.0);
        if *reduction != Reduction::Rows && !(shape.folds() && self.len() < MAX_FOLDED_WORDS) {
            return power::by_chain(self, a, exponent);
        }
        let (mut value, scale) = match shape.folds() {
            true => (self.decode(a), r_squared),
            false => (padded(&a.0, self.len()), one),
        };
        match power_of_any_length(shape, (modulus, *factor), &mut value.0, exponent) {
            true => self.mul(&value, scale),
            false => self.one(),
        }
    }

    fn pow_slice(&self, a: &mut [BigResidue], exponent: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        let a = match a.iter().all(|a| self.contains(a)) {
            true => limbs::vector::pow_slice(self, a, exponent, |a| &mut a.0),
            false => a,
        };
        a.iter_mut().for_each(|a| *a = self.pow(a, exponent));
    }

    fn try_inv(&self, a: &BigResidue) -> Result<BigResidue, NotInvertible> {
        let (value, modulus) = (to_ubig(&self.decode(a).0), to_ubig(self.order()));
        if value.is_zero() {
            return Err(NotInvertible::ZERO);
        }
        let (divisor, inverse, _) = value.gcd_ext(&modulus);
        if !divisor.is_one() {
            return Err(NotInvertible::with_factor(divisor.into()));
        }
        self.from_words(&ubig_words(&inverse.rem_euclid(modulus.as_ibig())))
            .ok_or(NotInvertible::ZERO)
    }

    fn is_zero(&self, a: &BigResidue) -> bool {
        a.0.iter().all(|&word| word == 0)
    }

    fn is_one(&self, a: &BigResidue) -> bool {
        *a == self.0.one
    }

    fn contains(&self, a: &BigResidue) -> bool {
        a.0.len() == self.len() && words::compare(&a.0, self.order()).is_lt()
    }

    fn dot(&self, a: &[BigResidue], b: &[BigResidue]) -> BigResidue {
        let mut term = vec![0; 2 * self.len()];
        self.high_half(|sum| {
            for (a, b) in a.iter().zip(b) {
                product(&mut term, &self.words(a), Some(&self.words(b)));
                montgomery::accumulate(Long::best(), sum, &mut term, self.order());
            }
            self.reduce(sum);
        })
    }

    fn fingerprint(&self, a: &BigResidue) -> u64 {
        words::fold(&a.0)
    }

    fn lift(&self, a: &BigResidue, lifted: &mut [u64]) {
        words::copy(&a.0, lifted);
    }

    fn reduce_lifted(&self, sum: &[u64]) -> BigResidue {
        let load = |digit: &[u64]| padded(digit, self.len());
        montgomery::divide_by_r(self, self.len(), sum, load, &self.0.r_squared, |low| {
            self.decode(low)
        })
    }
}
