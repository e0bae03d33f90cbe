//! Prime fields of a fixed number of words.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use subtle::Choice;

use crate::const_field::{Fault, SecretArithmetic, check_prime};
use crate::field::prime_field_items;
use crate::internal::integers::jacobi_words;
use crate::internal::words::{self, MAX_FIXED_WORDS};
use crate::limbs::power::{ROOM, Shape, power};
use crate::limbs::{self, Multiplier, divsteps, montgomery, uint, with_multiplier};
use crate::{Declared, Error, Field, FixedWidth, NotInvertible, Residue, Ring};

/// F_p for an odd prime p of up to N 64-bit words, on any target. N is from 1 to 64.
///
/// ```
/// use ff_core::{Integer, PrimeField, Ring};
///
/// let f = PrimeField::<4>::new("2^255 - 19".parse::<Integer>()?)?;
/// assert_eq!(f.pow(&f.from_u64(2), &[255]), f.from_u64(19));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField<const N: usize> {
    p: [u64; N],
    /// -1/p modulo 2^64.
    factor: u64,
    one: Residue<N>,
    r_squared: Residue<N>,
}

/// A double-length value: the low half, then the high half.
type Wide<const N: usize> = [[u64; N]; 2];

/// Up to this many bits of exponent, a chain saves less than its set-up and last product cost.
const LADDER_BITS: usize = 17;

impl<const N: usize> PrimeField<N> {
    /// The field of `p` elements. It tests `p` by Baillie-PSW, in about three exponentiations.
    ///
    /// It needs the feature `alloc`.
    ///
    /// # Errors
    /// `p` is below 3, longer than N words, or composite.
    #[cfg(feature = "alloc")]
    pub fn new(p: impl Into<crate::Integer>) -> Result<Self, Error> {
        let mut modulus = [0; N];
        words::copy(&p.into().to_modulus(64 * N)?, &mut modulus);
        Self::with_modulus(modulus)
    }

    /// As `new`, from the words of `p`, the least significant first, with no allocator.
    ///
    /// # Errors
    /// `p` is below 3, or composite.
    pub fn with_modulus(p: [u64; N]) -> Result<Self, Error> {
        match Fault::in_size(&p, 64 * N).or(Fault::in_parity(&p)) {
            Some(fault) => Err(fault.into()),
            None => check_prime(Self::unchecked(p)),
        }
    }

    /// The modulus of a [`ConstField`](crate::ConstField), in decimal or `0x` hexadecimal.
    pub const fn declare(p: &str) -> Declared<Self> {
        let mut modulus = [0; N];
        let fault = match Fault::in_text(p, &mut modulus, 64 * N) {
            None => Fault::in_parity(&modulus),
            fault => fault,
        };
        Declared {
            field: Self::unchecked(modulus),
            fault,
        }
    }

    /// The arithmetic modulo `p`, which is right if `p` is odd.
    pub(crate) const fn unchecked(p: [u64; N]) -> Self {
        const {
            assert!(
                N >= 1 && N <= MAX_FIXED_WORDS,
                "a PrimeField has from 1 to 64 words"
            )
        };
        let (one, r_squared) = uint::powers_of_r(&p);
        Self {
            p,
            factor: words::invert_word(p[0]).wrapping_neg(),
            one: Residue(one),
            r_squared: Residue(r_squared),
        }
    }

    #[inline(always)]
    fn reduce(&self, multiplier: impl Multiplier, mut wide: Wide<N>) -> Residue<N> {
        montgomery::reduce(multiplier, wide.as_flattened_mut(), &self.p, self.factor);
        Residue(wide[1])
    }

    #[inline(always)]
    fn product(multiplier: impl Multiplier, a: &Residue<N>, b: &Residue<N>) -> Wide<N> {
        let mut wide = [[0; N]; 2];
        // `a` is usually the last product, and rows by its words can start as they come out.
        multiplier.product(wide.as_flattened_mut(), &b.0, &a.0);
        wide
    }

    #[inline(never)]
    fn mul_by_call(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        with_multiplier!(N, |by| self.reduce(by, Self::product(by, a, b)))
    }

    #[inline(never)]
    fn square_n_by_call(&self, a: &Residue<N>, n: usize) -> Residue<N> {
        let mut power = *a;
        with_multiplier!(N, |by| for _ in 0..n {
            let mut wide = [[0; N]; 2];
            by.square(wide.as_flattened_mut(), &power.0);
            power = self.reduce(by, wide);
        });
        power
    }

    /// The least value of `a`, which is `a / R`. Any N words will do for `a`.
    #[inline(never)]
    fn decode(&self, a: &Residue<N>) -> [u64; N] {
        with_multiplier!(N, |by| self.reduce(by, [a.0, [0; N]])).0
    }

    /// The first N words of `number`, which need not be below p.
    #[inline]
    fn load(number: &[u64]) -> Residue<N> {
        Residue(core::array::from_fn(|i| {
            number.get(i).copied().unwrap_or(0)
        }))
    }
}

/// Conversions for users of crypto-bigint.
#[cfg(feature = "crypto-bigint-0_7")]
impl<const N: usize> PrimeField<N> {
    /// The element with this value, or `None` if it is not below the modulus.
    ///
    /// It needs the feature `crypto-bigint-0_7`.
    pub fn from_uint<const L: usize>(&self, value: &crypto_bigint::Uint<L>) -> Option<Residue<N>> {
        let fits = value.bit_width_vartime() as usize <= 64 * N;
        self.from_words(&uint::to_words::<N, L>(value))
            .filter(|_| fits)
    }

    /// The least value of `a`, or `None` if a `Uint<L>` cannot hold the modulus.
    ///
    /// It needs the feature `crypto-bigint-0_7`.
    pub fn to_uint<const L: usize>(&self, a: &Residue<N>) -> Option<crypto_bigint::Uint<L>> {
        let fits = words::bit_len(&self.p) <= crypto_bigint::Uint::<L>::BITS as usize;
        fits.then(|| uint::to_uint(&self.decode(a)))
    }
}

impl<const N: usize> Ring for PrimeField<N> {
    type Elem = Residue<N>;

    crate::ring::degree_one_items!();

    #[inline]
    fn order(&self) -> &[u64] {
        words::trim(&self.p)
    }

    #[inline]
    fn zero(&self) -> Residue<N> {
        Residue([0; N])
    }

    #[inline]
    fn one(&self) -> Residue<N> {
        self.one
    }

    fn from_u64(&self, n: u64) -> Residue<N> {
        self.mul(&Self::load(&[n]), &self.r_squared)
    }

    fn from_words(&self, number: &[u64]) -> Option<Residue<N>> {
        words::compare(number, &self.p)
            .is_lt()
            .then(|| self.mul(&Self::load(number), &self.r_squared))
    }

    fn to_words(&self, a: &Residue<N>, number: &mut [u64]) {
        words::copy(&self.decode(a), number);
    }

    #[inline]
    fn add(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let mut sum = a.0;
        let carry = limbs::add(&mut sum, &b.0);
        let mut reduced = sum;
        let is_small = limbs::sub_to_mask(&mut reduced, carry, &self.p) != 0;
        Residue::pinned(|i| select_unpredictable(is_small, sum[i], reduced[i]))
    }

    #[inline]
    fn sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let mut difference = a.0;
        let mask = limbs::sub_to_mask(&mut difference, false, &b.0);
        limbs::add(
            &mut difference,
            &Residue::<N>::pinned(|i| self.p[i] & mask).0,
        );
        Residue::pinned(|i| difference[i])
    }

    #[inline]
    fn mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = limbs::processor::Adx::detect()
        {
            return Self::load(&adx.reduce4(adx.product4(&b.0, &a.0), &self.p, self.factor));
        }
        let product = self.mul_by_call(a, b);
        Residue::pinned(|i| product.0[i])
    }

    #[inline]
    fn square(&self, a: &Residue<N>) -> Residue<N> {
        self.square_n(a, 1)
    }

    #[inline]
    fn square_n(&self, a: &Residue<N>, n: usize) -> Residue<N> {
        #[cfg(target_arch = "x86_64")]
        if const { N == 4 }
            && let Some(adx) = limbs::processor::Adx::detect()
        {
            let mut power = *a;
            for _ in 0..n {
                power = Self::load(&adx.reduce4(adx.square4(&power.0), &self.p, self.factor));
            }
            return power;
        }
        let power = self.square_n_by_call(a, n);
        Residue::pinned(|i| power.0[i])
    }

    #[inline(never)]
    fn pow(&self, a: &Residue<N>, exponent: &[u64]) -> Residue<N> {
        let bits = words::bit_len(exponent);
        if (1..=LADDER_BITS).contains(&bits) {
            return (0..bits - 1).rev().fold(*a, |power, bit| {
                let square = self.square(&power);
                match words::bit(exponent, bit) {
                    true => self.mul(&square, a),
                    false => square,
                }
            });
        }
        let (shape, modulus) = (Shape::of(&self.p, &self.one.0), (&self.p[..], self.factor));
        let (mut value, scale) = match shape.folds() {
            true => (self.decode(a), &self.r_squared),
            false => (a.0, &self.one),
        };
        let mut room = [[0; N]; ROOM];
        let room = room.as_flattened_mut();
        match with_multiplier!(N, |by| power(
            by, shape, modulus, &mut value, exponent, room
        )) {
            true => self.mul(&Residue(value), scale),
            false => self.one,
        }
    }

    fn pow_slice(&self, a: &mut [Residue<N>], exponent: &[u64]) {
        #[cfg(all(target_arch = "x86_64", feature = "alloc"))]
        let a = limbs::vector::pow_slice(self, a, exponent, |a| &mut a.0);
        a.iter_mut().for_each(|a| *a = self.pow(a, exponent));
    }

    fn try_inv(&self, a: &Residue<N>) -> Result<Residue<N>, NotInvertible> {
        divsteps::divide(&self.r_squared.0, &a.0, &self.p)
            .map(Residue)
            .ok_or(NotInvertible::ZERO)
    }

    #[inline]
    fn contains(&self, a: &Residue<N>) -> bool {
        limbs::sub(&mut a.0.clone(), &self.p)
    }

    fn compare(&self, a: &Residue<N>, b: &Residue<N>) -> Ordering {
        self.decode(a).iter().rev().cmp(self.decode(b).iter().rev())
    }

    #[inline(never)]
    fn dot(&self, a: &[Residue<N>], b: &[Residue<N>]) -> Residue<N> {
        with_multiplier!(N, |by| {
            let mut sum = [[0; N]; 2];
            for (a, b) in a.iter().zip(b) {
                let mut term = Self::product(by, a, b);
                montgomery::accumulate(
                    by,
                    sum.as_flattened_mut(),
                    term.as_flattened_mut(),
                    &self.p,
                );
            }
            self.reduce(by, sum)
        })
    }

    #[inline]
    fn fingerprint(&self, a: &Residue<N>) -> u64 {
        words::fold(&a.0)
    }

    #[inline]
    fn lift(&self, a: &Residue<N>, lifted: &mut [u64]) {
        words::copy(&a.0, lifted);
    }

    fn reduce_lifted(&self, sum: &[u64]) -> Residue<N> {
        // Transforms mostly hand over sums that they have already brought down to N words.
        if let Some((low, [] | [0])) = sum.split_first_chunk::<N>() {
            return Residue(self.decode(&Residue(*low)));
        }
        montgomery::divide_by_r(self, N, sum, Self::load, &self.r_squared, |low| {
            Residue(self.decode(low))
        })
    }
}

impl<const N: usize> Field for PrimeField<N> {
    prime_field_items!();

    fn legendre(&self, a: &Residue<N>) -> i8 {
        jacobi_words(&mut self.decode(a), &mut { self.p })
    }
}

impl<const N: usize> FixedWidth for PrimeField<N> {}

impl<const N: usize> SecretArithmetic<Residue<N>> for PrimeField<N> {
    #[inline]
    fn secret_sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        self.sub(a, b)
    }

    #[inline]
    fn secret_mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        self.mul(a, b)
    }

    #[inline]
    fn secret_square_n(&self, a: &Residue<N>, n: usize) -> Residue<N> {
        self.square_n(a, n)
    }

    #[inline]
    fn secret_pow(&self, a: &Residue<N>, exponent: &[u64]) -> Option<Residue<N>> {
        Some(self.pow(a, exponent))
    }

    #[inline]
    fn secret_is_odd(&self, a: &Residue<N>) -> Choice {
        ((self.decode(a)[0] & 1) as u8).into()
    }

    fn secret_inv(&self, a: &Residue<N>) -> Residue<N> {
        let inverse = crate::ct::bigint::invert(&self.decode(a), &self.p);
        self.secret_mul(&Residue(inverse), &self.r_squared)
    }

    fn secret_reduce(&self, bytes: &[u8], big_endian: bool) -> Residue<N> {
        let value = crate::ct::bigint::reduce(bytes, big_endian, &self.p);
        self.secret_mul(&Residue(value), &self.r_squared)
    }
}
