//! Powers on a few limbs, for N = k*2^n+1 with k in the top two limbs.
//!
//! N is 1 modulo 2^64, so Montgomery's quotient is the low half of the product itself, and the
//! reduction is to subtract k times that from the high half.

use core::ops::Range;

use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::{UBig, to_ubig, ubig_words, words};

/// The transform wins above this many limbs. Set by the sweep of sizes.
const MAX_LIMBS: usize = 12;

/// `for i in 0..end`, written out for an `end` of up to `MAX_LIMBS + 2`. The compiler stops
/// unrolling at about seven limbs, and its loops take twice as long.
macro_rules! unrolled {
    ($i:ident < $end:expr, $body:block) => {
        unrolled!($i < $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    ($i:ident < $end:expr, $body:block, $($index:literal)*) => {$(
        if const { $index < $end } {
            let $i: usize = $index;
            $body
        }
    )*};
}

/// Whether [`climb`] works modulo `modulus`.
pub fn suits(modulus: &UBig) -> bool {
    let limbs = modulus.bit_len().div_ceil(64);
    (2..=MAX_LIMBS).contains(&limbs)
        && (modulus - 1u8).trailing_zeros() >= Some(64 * (limbs - 2).max(1))
}

/// Applies these bits of `exponent`, from the top, to `x`. Both `x` and `base` are below `modulus`.
pub fn climb(modulus: &UBig, x: &UBig, base: &UBig, exponent: &[u64], bits: Range<usize>) -> UBig {
    let climb = match modulus.bit_len().div_ceil(64) {
        2 => Sparse::<2>::climb,
        3 => Sparse::<3>::climb,
        4 => Sparse::<4>::climb,
        5 => Sparse::<5>::climb,
        6 => Sparse::<6>::climb,
        7 => Sparse::<7>::climb,
        8 => Sparse::<8>::climb,
        9 => Sparse::<9>::climb,
        10 => Sparse::<10>::climb,
        11 => Sparse::<11>::climb,
        _ => Sparse::<MAX_LIMBS>::climb,
    };
    climb(modulus, x, base, exponent, bits)
}

struct Sparse<const L: usize> {
    modulus: [u64; L],
    /// The top two limbs of N - 1.
    k: [u64; 2],
}

impl<const L: usize> Sparse<L> {
    fn climb(modulus: &UBig, x: &UBig, base: &UBig, exponent: &[u64], bits: Range<usize>) -> UBig {
        let limbs = |x: &UBig| {
            let mut limbs = [0; L];
            words::copy(&ubig_words(x), &mut limbs);
            limbs
        };
        let [mut x, base] = [x, base].map(|x| limbs(&((x << (64 * L)) % modulus)));
        let modulus = limbs(modulus);
        let ring = Self {
            modulus,
            k: [if L == 2 { 0 } else { modulus[L - 2] }, modulus[L - 1]],
        };
        for position in bits.rev() {
            x = ring.reduce(square(&x));
            if words::bit(exponent, position) {
                x = ring.multiply(&x, &base);
            }
        }
        to_ubig(&ring.multiply(&x, &limbs(&UBig::ONE)))
    }

    #[inline(never)]
    fn multiply(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let mut product = [[0; L]; 2];
        let wide = product.as_flattened_mut();
        for i in 0..L {
            let mut carry = 0;
            for j in 0..L {
                (wide[i + j], carry) = a[i].carrying_mul_add(b[j], wide[i + j], carry);
            }
            wide[i + L] = carry;
        }
        self.reduce(product)
    }

    /// The product over 2^(64 L), modulo N.
    #[inline(always)]
    #[allow(unused_assignments, reason = "the last round of an unrolled loop")]
    fn reduce(&self, mut product: [[u64; L]; 2]) -> [u64; L] {
        let wide = product.as_flattened_mut();
        // Each low limb is final before it is read, as k times it lands L - 2 limbs higher.
        let (mut carries, mut borrow) = ([0; 2], false);
        let mut last = 0;
        unrolled!(j < L + 2, {
            let this = if j < L { wide[j] } else { 0 };
            let mut limb;
            (limb, carries[0]) = this.carrying_mul(self.k[0], carries[0]);
            (limb, carries[1]) = u64::carrying_mul_add(last, self.k[1], limb, carries[1]);
            (wide[j + L - 2], borrow) = wide[j + L - 2].borrowing_sub(limb, borrow);
            last = if j < L { wide[j] } else { 0 };
        });
        let (mut result, mut carry) = (product[1], false);
        let mask = core::hint::select_unpredictable(borrow, u64::MAX, 0);
        for (i, limb) in result.iter_mut().enumerate() {
            let addend = if i == 0 || i + 2 >= L {
                self.modulus[i] & mask
            } else {
                0
            };
            (*limb, carry) = limb.carrying_add(addend, carry);
        }
        result
    }
}

#[inline(always)]
#[allow(unused_assignments, reason = "the last round of an unrolled loop")]
fn square<const L: usize>(a: &[u64; L]) -> [[u64; L]; 2] {
    let mut product = [[0; L]; 2];
    let wide = product.as_flattened_mut();
    unrolled!(i < L, {
        let mut carry = 0;
        for j in i + 1..L {
            (wide[i + j], carry) = a[i].carrying_mul_add(a[j], wide[i + j], carry);
        }
        wide[i + L] = carry;
    });
    let (mut shifted, mut carry) = (0, false);
    unrolled!(i < L, {
        let (low, high) = a[i].carrying_mul(a[i], 0);
        let (even, odd) = (wide[2 * i], wide[2 * i + 1]);
        (wide[2 * i], carry) = (even << 1 | shifted).carrying_add(low, carry);
        (wide[2 * i + 1], carry) = (odd << 1 | even >> 63).carrying_add(high, carry);
        shifted = odd >> 63;
    });
    product
}
