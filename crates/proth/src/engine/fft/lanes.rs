//! Four doubles side by side, and the portable twin of the AVX2 and NEON instructions.

use core::ops::{Add, Mul, Sub};

/// Four doubles in memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub struct Quad(pub [f64; 4]);

/// Four complex numbers in memory: one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct Point {
    pub re: Quad,
    pub im: Quad,
}

/// Four doubles in a register.
pub trait Lanes: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn load(quad: &Quad) -> Self;
    fn store(self) -> Quad;
    /// `self * b + c`, with one rounding or two.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `self * b - c`, with one rounding or two.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// `c - self * b`, with one rounding or two.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    /// `self * b - c`, with one rounding.
    fn fused_mul_sub(self, b: Self, c: Self) -> Self;
    /// The greater of `self` and `|b|`.
    fn max_abs(self, b: Self) -> Self;
    /// Moves each lane up by one, and takes the first from the last lane of `below`.
    fn shift_in(self, below: Self) -> Self;
    fn transpose(rows: [Self; 4]) -> [Self; 4];

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::load(&Quad([x; 4]))
    }
}

/// A loop that is compiled once for each kind of [`Lanes`].
///
/// `run` and all that it calls must be `#[inline(always)]` and free of closures, or that code is
/// built without the instruction set.
pub trait Kernel {
    type Output;
    fn run<V: Lanes>(self) -> Self::Output;
}

// These are not forced inline: a debug build would give each use its own stack slots, and a kernel's
// frame would outgrow the megabyte that wasm32 has.
macro_rules! lanewise {
    ($trait:ident, $method:ident, $op:tt) => {
        impl $trait for Quad {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                let (a, b) = (self.0, other.0);
                Self([a[0] $op b[0], a[1] $op b[1], a[2] $op b[2], a[3] $op b[3]])
            }
        }
    };
}
lanewise!(Add, add, +);
lanewise!(Sub, sub, -);
lanewise!(Mul, mul, *);

impl Lanes for Quad {
    #[inline]
    fn load(quad: &Quad) -> Self {
        *quad
    }

    #[inline]
    fn store(self) -> Quad {
        self
    }

    #[inline]
    fn mul_add(self, b: Self, c: Self) -> Self {
        self * b + c
    }

    #[inline]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self * b - c
    }

    #[inline]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        c - self * b
    }

    fn fused_mul_sub(self, b: Self, c: Self) -> Self {
        Self(core::array::from_fn(|i| {
            libm::fma(self.0[i], b.0[i], -c.0[i])
        }))
    }

    #[inline]
    fn max_abs(self, b: Self) -> Self {
        Self(core::array::from_fn(|i| self.0[i].max(b.0[i].abs())))
    }

    #[inline]
    fn shift_in(self, below: Self) -> Self {
        Self([below.0[3], self.0[0], self.0[1], self.0[2]])
    }

    #[inline]
    fn transpose([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        [
            Self([a[0], b[0], c[0], d[0]]),
            Self([a[1], b[1], c[1], d[1]]),
            Self([a[2], b[2], c[2], d[2]]),
            Self([a[3], b[3], c[3], d[3]]),
        ]
    }
}
