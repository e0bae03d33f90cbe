//! Choosing the reduction and the transform length for one N.

use alloc::vec::Vec;
use core::fmt;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;

use super::fft::{CHAINS, Layout, LongFold};
use crate::sign::Sign;

/// A way to write N, as `k * base^n ± 1`.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub k: UBig,
    pub base: UBig,
    pub n: u64,
    pub sign: Sign,
}

/// Past this size only exact arithmetic is used. The transform would take over a gigabyte.
const MAX_BITS: usize = 1 << 28;

/// log2 of the greatest deviation of the rounding error. Half a unit is over 8 of these.
const ERROR_LIMIT: f64 = -4.1;

/// log2 of the greatest deviation of a term times the small multiplier. 2^53 is 8 of these.
pub const TERM_LIMIT: f64 = 50.0;

/// No transform is worth having with digits narrower than this, and none works with wider ones.
const DIGIT_BITS: core::ops::Range<f64> = 5.0..26.0;

/// The lengths in each octave. Others, such as 35 and 45, take as long as the next of these.
const MANTISSAS: [usize; 9] = [16, 18, 20, 21, 24, 25, 27, 28, 30];

/// Montgomery's R exceeds N by this many bits, which absorb the small multiplier.
const MONTGOMERY_SPARE_BITS: u64 = 10;

/// N as k * base^n ± 1 in single words. The base is no perfect power, and does not divide k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub k: u64,
    pub base: u64,
    pub n: u64,
    pub sign: Sign,
}

impl Form {
    /// The forms that `modulus` has: in base 2, and in the base of `hint` if that is true of it.
    pub fn all(modulus: &UBig, hint: Option<&Shape>) -> Vec<Self> {
        let binary = |sign: Sign| {
            let product = sign.product(modulus);
            let n = product.trailing_zeros()?;
            Some(Self {
                k: u64::try_from(product >> n).ok()?,
                base: 2,
                n: n as u64,
                sign,
            })
        };
        let hinted = hint
            .and_then(Self::reduced)
            .filter(|form| form.base != 2 && form.is(&form.sign.product(modulus)));
        Sign::BOTH
            .into_iter()
            .filter_map(binary)
            .chain(hinted)
            .collect()
    }

    pub fn reduced(shape: &Shape) -> Option<Self> {
        let (mut k, mut n) = (u64::try_from(&shape.k).ok().filter(|&k| k > 0)?, shape.n);
        let mut base = u64::from(u32::try_from(&shape.base).ok().filter(|&base| base > 1)?);
        for degree in (2..=base.ilog2()).rev() {
            let root = libm::round(libm::pow(base as f64, 1.0 / f64::from(degree))) as u64;
            if root.checked_pow(degree) == Some(base) {
                (base, n) = (root, n.checked_mul(degree.into())?);
            }
        }
        while k.is_multiple_of(base) {
            (k, n) = (k / base, n.checked_add(1)?);
        }
        Some(Self {
            k,
            base,
            n,
            sign: shape.sign,
        })
    }

    /// Whether `product` is k * base^n.
    fn is(&self, product: &UBig) -> bool {
        self.n.saturating_mul(self.base.ilog2().into()) < product.bit_len() as u64
            && UBig::from(self.base).pow(self.n as usize) * self.k == *product
    }

    /// The least s with base^s >= k.
    pub fn k_places(&self) -> u64 {
        self.layout(1).k_places()
    }

    fn layout(&self, columns: usize) -> Layout {
        Layout {
            k: self.k,
            base: self.base,
            n: self.n,
            cyclic: self.sign == Sign::Minus,
            columns,
        }
    }
}

/// How a product is brought back below N.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// The transform itself works modulo N.
    Weighted(Form),
    /// The transform is twice as long, and the two halves of the product are folded together.
    Padded(Form),
    /// The same, with k and the carries of the fold in several doubles each.
    LongPadded(Form),
    /// Three products of twice the length, with R = 2^bits, for any odd N.
    Montgomery { bits: u64 },
}

impl Reduction {
    fn layout(&self, columns: usize) -> Layout {
        match *self {
            Self::Weighted(form) => form.layout(columns),
            Self::Padded(form) | Self::LongPadded(form) => Layout {
                k: 1,
                base: form.base,
                n: 2 * (form.n + form.k_places()),
                cyclic: false,
                columns,
            },
            Self::Montgomery { bits } => Layout {
                k: 1,
                base: 2,
                n: 2 * bits,
                cyclic: false,
                columns,
            },
        }
    }
}

/// A reduction and a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    pub reduction: Reduction,
    pub layout: Layout,
}

impl Plan {
    /// The quickest plan whose expected rounding error is `margin` bits below the limit.
    pub fn best(modulus: &UBig, forms: &[Form], multiplier: u64, margin: f64) -> Option<Self> {
        Self::for_size(modulus.bit_len(), modulus.bit(0), forms, multiplier, margin)
    }

    /// The same, knowing only the size of N and whether it is odd.
    pub fn for_size(
        bits: usize,
        is_odd: bool,
        forms: &[Form],
        multiplier: u64,
        margin: f64,
    ) -> Option<Self> {
        let special = forms.iter().flat_map(|&form| {
            [
                Reduction::Weighted(form),
                Reduction::Padded(form),
                Reduction::LongPadded(form),
            ]
        });
        let general = Reduction::Montgomery {
            bits: bits as u64 + MONTGOMERY_SPARE_BITS,
        };
        let reductions = special.chain(is_odd.then_some(general));
        reductions
            .filter(|_| bits <= MAX_BITS)
            .filter_map(|reduction| Self::shortest(reduction, multiplier, margin))
            .min_by_key(Self::nanoseconds)
    }

    pub fn shortest(reduction: Reduction, multiplier: u64, margin: f64) -> Option<Self> {
        let chain_bits = reduction.layout(1).digit_bits();
        lengths()
            .skip_while(|&columns| chain_bits >= DIGIT_BITS.end * columns as f64)
            .take_while(|&columns| chain_bits >= DIGIT_BITS.start * columns as f64)
            .map(|columns| Self::with_columns(reduction, columns))
            .filter(|plan| !plan.layout.cyclic || plan.layout.columns.is_multiple_of(4))
            .find(|plan| plan.margin() >= margin && plan.carries(multiplier))
    }

    pub fn with_columns(reduction: Reduction, columns: usize) -> Self {
        Self {
            reduction,
            layout: reduction.layout(columns),
        }
    }

    /// The bits by which the expected rounding error is below the limit.
    pub fn margin(&self) -> f64 {
        // Half of a padded number's digits are zero. So are half of Montgomery's, but the others
        // are differences of two.
        let sparse = matches!(
            self.reduction,
            Reduction::Padded(_) | Reduction::LongPadded(_)
        );
        ERROR_LIMIT - self.layout.error_bits() + f64::from(u8::from(sparse))
    }

    /// Whether the carry pass is exact with this multiplier.
    fn carries(&self, multiplier: u64) -> bool {
        // The digits above b^n must all lie in the top chain.
        let wraps = |form: Form| form.k_places() <= self.layout.n / CHAINS as u64;
        // The fold's carries reach multiplier * b^(s+1), and b^s times a digit over its radix.
        let folds = |form: Form| {
            let carry = form.base.checked_pow(form.k_places() as u32 + 1);
            let scale_bits = form.k_places() as f64 * libm::log2(form.base as f64);
            carry.is_some_and(|carry| carry.saturating_mul(multiplier) <= 1 << 50)
                && scale_bits + self.layout.loose_bits() - self.layout.digit_bits() <= 51.0
        };
        self.layout.product_bits() + libm::log2(multiplier as f64) <= TERM_LIMIT
            && match self.reduction {
                Reduction::Weighted(form) => wraps(form),
                Reduction::Padded(form) => wraps(form) && folds(form),
                Reduction::LongPadded(form) => {
                    wraps(form) && LongFold::suits(&self.layout, form.k_places(), multiplier)
                }
                Reduction::Montgomery { .. } => true,
            }
    }

    /// About how long a squaring takes with AVX2. Fitted to the sweep of sizes.
    pub fn nanoseconds(&self) -> u64 {
        let length = self.layout.length() as u64;
        let transform = 80 + length * u64::from(length.ilog2()) / 5;
        match self.reduction {
            Reduction::Weighted(_) if self.layout.cyclic => transform * 6 / 5,
            Reduction::Weighted(_) => transform,
            Reduction::Padded(_) => transform * 3 / 2,
            Reduction::LongPadded(_) => 200 + transform * 8 / 5,
            Reduction::Montgomery { .. } => transform * 7 / 2,
        }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.reduction {
            Reduction::Weighted(_) => "weighted",
            Reduction::Padded(_) | Reduction::LongPadded(_) => "zero-padded",
            Reduction::Montgomery { .. } => "Montgomery",
        };
        write!(
            formatter,
            "{name} transform of {} digits",
            self.layout.length()
        )
    }
}

/// The numbers of columns that a transform may have, in rising order.
pub fn lengths() -> impl Iterator<Item = usize> {
    let sixteenths = (0..23).flat_map(|octave| MANTISSAS.map(|mantissa| mantissa << octave));
    sixteenths
        .filter(|sixteenths| sixteenths % 16 == 0)
        .map(|sixteenths| sixteenths / 16)
}
