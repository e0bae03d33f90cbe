//! Powers in integer arithmetic, which need no check: for small N, and as the last resort.

use ff_core::internal::dashu::ops::{BitTest, DivRem, RemEuclid};
use ff_core::internal::{IBig, UBig, ubig_words};
use ff_core::{ResidueRing, Ring};

use super::sparse;
use crate::sign::Sign;

/// A checked point of a power: the base raised to the top `done` bits of the exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Snapshot {
    pub done: u64,
    pub residue: UBig,
}

/// Fewer bits than this do not repay the divisions that start Montgomery's arithmetic.
const MIN_MONTGOMERY_STEPS: usize = 8;

/// Fewer low zeros in N ∓ 1 save less than the fold's allocations cost.
const MIN_FOLD_BITS: usize = 1024;

/// About how long a squaring on limbs takes. Fitted to the sweep of sizes.
pub fn nanoseconds(modulus: &UBig) -> u64 {
    let limbs = modulus.bit_len().div_ceil(64) as u64;
    if sparse::suits(modulus) {
        7 + limbs * limbs * 2 / 3
    } else {
        dense_nanoseconds(modulus.bit_len())
    }
}

/// The same for a modulus of no special form.
pub fn dense_nanoseconds(bits: usize) -> u64 {
    100 + (bits.div_ceil(64) as u64).pow(2) * 6 / 5
}

/// N as k*2^n±1, where n is long enough to be of use.
pub struct Fold {
    modulus: IBig,
    k: UBig,
    pub n: usize,
    sign: Sign,
}

impl Fold {
    pub fn new(modulus: &UBig) -> Option<Self> {
        let sign = if modulus.bit(1) {
            Sign::Minus
        } else {
            Sign::Plus
        };
        let product = sign.product(modulus);
        let n = product.trailing_zeros().filter(|&n| n >= MIN_FOLD_BITS)?;
        Some(Self {
            modulus: modulus.clone().into(),
            k: product >> n,
            n,
            sign,
        })
    }

    /// `x` modulo N. For x below N^2 this divides only by k.
    pub fn reduce(&self, x: UBig) -> UBig {
        // With x = q k 2^n + r, x is r ∓ q.
        let (low, high) = x.split_bits(self.n);
        let (quotient, remainder) = high.div_rem(&self.k);
        let rest = IBig::from((remainder << self.n) + low);
        match self.sign {
            Sign::Plus => rest - quotient,
            Sign::Minus => rest + quotient,
        }
        .rem_euclid(&self.modulus)
    }
}

/// `x` modulo N.
pub fn reduce(x: UBig, modulus: &UBig) -> UBig {
    match Fold::new(modulus) {
        Some(fold) => fold.reduce(x),
        None => x % modulus,
    }
}

/// Moves `state` on by about `budget` nanoseconds of work.
pub fn advance(modulus: &UBig, base: &UBig, exponent: &UBig, state: &mut Snapshot, budget: u64) {
    let left = exponent.bit_len() - state.done as usize;
    let steps = (left as u64).min((budget / nanoseconds(modulus)).max(1)) as usize;
    let (bits, x) = (left - steps..left, &mut state.residue);
    if sparse::suits(modulus) {
        *x = sparse::climb(modulus, x, base, &ubig_words(exponent), bits);
    } else if state.done == 0
        && steps >= MIN_MONTGOMERY_STEPS
        && let Some(power) = by_montgomery(modulus, base, &(exponent >> bits.start))
    {
        *x = power;
    } else {
        for position in bits.rev() {
            *x = reduce(x.sqr(), modulus);
            if exponent.bit(position) {
                *x = reduce(&*x * base, modulus);
            }
        }
    }
    state.done += steps as u64;
}

/// `None` for an even modulus.
fn by_montgomery(modulus: &UBig, base: &UBig, exponent: &UBig) -> Option<UBig> {
    let ring = ResidueRing::new(modulus.clone()).ok()?;
    let power = ring.pow(&ring.from_words(&ubig_words(base))?, &ubig_words(exponent));
    Some(ring.to_integer(&power).magnitude())
}
