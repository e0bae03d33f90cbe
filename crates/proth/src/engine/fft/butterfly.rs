//! Complex lanes, and discrete Fourier transforms of 2, 3, 4, 5 and 7 points.

use core::ops::{Add, Sub};

use super::lanes::{Lanes, Point};

/// Four complex numbers in registers.
#[derive(Clone, Copy)]
pub struct Complex<V> {
    pub re: V,
    pub im: V,
}

impl<V: Lanes> Add for Complex<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, b: Self) -> Self {
        Self {
            re: self.re + b.re,
            im: self.im + b.im,
        }
    }
}

impl<V: Lanes> Sub for Complex<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, b: Self) -> Self {
        Self {
            re: self.re - b.re,
            im: self.im - b.im,
        }
    }
}

impl<V: Lanes> Complex<V> {
    #[inline(always)]
    pub fn load(point: &Point) -> Self {
        Self {
            re: V::load(&point.re),
            im: V::load(&point.im),
        }
    }

    #[inline(always)]
    pub fn store(self) -> Point {
        Point {
            re: self.re.store(),
            im: self.im.store(),
        }
    }

    #[inline(always)]
    pub fn times(self, b: Self) -> Self {
        Self {
            re: self.im.neg_mul_add(b.im, self.re * b.re),
            im: self.re.mul_add(b.im, self.im * b.re),
        }
    }

    /// `self + a * b`.
    #[inline(always)]
    pub fn plus_times(self, a: Self, b: Self) -> Self {
        Self {
            re: a.im.neg_mul_add(b.im, a.re.mul_add(b.re, self.re)),
            im: a.re.mul_add(b.im, a.im.mul_add(b.re, self.im)),
        }
    }

    /// `self - a * b`.
    #[inline(always)]
    pub fn minus_times(self, a: Self, b: Self) -> Self {
        Self {
            re: a.im.mul_add(b.im, a.re.neg_mul_add(b.re, self.re)),
            im: a.re.neg_mul_add(b.im, a.im.neg_mul_add(b.re, self.im)),
        }
    }

    #[inline(always)]
    pub fn times_conjugate(self, b: Self) -> Self {
        self.swapped().times(b).swapped()
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        Self {
            re: self.im.neg_mul_add(self.im, self.re * self.re),
            im: (self.re + self.re) * self.im,
        }
    }

    /// `self * (1 + i * tangent)`.
    #[inline(always)]
    pub fn sheared(self, tangent: f64) -> Self {
        self.plus_turned(tangent, self)
    }

    /// `self * (1 + i)`.
    #[inline(always)]
    pub fn diagonal(self) -> Self {
        Self {
            re: self.re - self.im,
            im: self.re + self.im,
        }
    }

    /// i times the conjugate. It turns a transform into its inverse, and costs nothing.
    #[inline(always)]
    pub fn swapped(self) -> Self {
        Self {
            re: self.im,
            im: self.re,
        }
    }

    /// `self + c * b`.
    #[inline(always)]
    fn plus_scaled(self, c: f64, b: Self) -> Self {
        let c = V::splat(c);
        Self {
            re: b.re.mul_add(c, self.re),
            im: b.im.mul_add(c, self.im),
        }
    }

    /// `self + i * c * b`.
    #[inline(always)]
    fn plus_turned(self, c: f64, b: Self) -> Self {
        let c = V::splat(c);
        Self {
            re: b.im.neg_mul_add(c, self.re),
            im: b.re.mul_add(c, self.im),
        }
    }

    /// `self + i * c * b` and `self - i * c * b`.
    #[inline(always)]
    fn plus_minus_turned(self, c: f64, b: Self) -> (Self, Self) {
        (
            self.plus_turned(c, b),
            self.swapped().plus_turned(c, b.swapped()).swapped(),
        )
    }

    /// `self + i * b` and `self - i * b`.
    #[inline(always)]
    fn plus_minus_i(self, b: Self) -> (Self, Self) {
        (
            Self {
                re: self.re - b.im,
                im: self.im + b.re,
            },
            Self {
                re: self.re + b.im,
                im: self.im - b.re,
            },
        )
    }
}

/// y_k = the sum of x_j * exp(2 pi i j k / R).
#[inline(always)]
pub fn forward<V: Lanes, const R: usize>(mut x: [Complex<V>; R]) -> [Complex<V>; R] {
    match &mut x[..] {
        [a, b] => (*a, *b) = (*a + *b, *a - *b),
        [a, b, c] => [*a, *b, *c] = three([*a, *b, *c]),
        [a, b, c, d] => [*a, *b, *c, *d] = four([*a, *b, *c, *d]),
        [a, b, c, d, e] => [*a, *b, *c, *d, *e] = five([*a, *b, *c, *d, *e]),
        [a, b, c, d, e, f, g] => [*a, *b, *c, *d, *e, *f, *g] = seven([*a, *b, *c, *d, *e, *f, *g]),
        _ => {}
    }
    x
}

/// R times the inverse of [`forward`].
#[inline(always)]
pub fn inverse<V: Lanes, const R: usize>(mut x: [Complex<V>; R]) -> [Complex<V>; R] {
    for x in &mut x {
        *x = x.swapped();
    }
    x = forward(x);
    for x in &mut x {
        *x = x.swapped();
    }
    x
}

#[inline(always)]
fn three<V: Lanes>([a, b, c]: [Complex<V>; 3]) -> [Complex<V>; 3] {
    const SIN: f64 = 0.866_025_403_784_438_6;
    let sum = b + c;
    let (first, second) = a.plus_scaled(-0.5, sum).plus_minus_turned(SIN, b - c);
    [a + sum, first, second]
}

#[inline(always)]
fn four<V: Lanes>([a, b, c, d]: [Complex<V>; 4]) -> [Complex<V>; 4] {
    let (even, odd) = (a + c, b + d);
    let (first, third) = (a - c).plus_minus_i(b - d);
    [even + odd, first, even - odd, third]
}

#[inline(always)]
fn five<V: Lanes>([a, b, c, d, e]: [Complex<V>; 5]) -> [Complex<V>; 5] {
    // The cosines of 1 and 2 fifths of a turn, the greater sine, and the other over that.
    const COS: [f64; 2] = [0.309_016_994_374_947_45, -0.809_016_994_374_947_5];
    const SIN: f64 = 0.951_056_516_295_153_5;
    const RATIO: f64 = 0.618_033_988_749_894_9;
    let (s, t) = ([b + e, c + d], [b - e, c - d]);
    let even = a.plus_scaled(COS[0], s[0]).plus_scaled(COS[1], s[1]);
    let (y1, y4) = even.plus_minus_turned(SIN, t[0].plus_scaled(RATIO, t[1]));
    let even = a.plus_scaled(COS[1], s[0]).plus_scaled(COS[0], s[1]);
    let (y3, y2) = even.plus_minus_turned(SIN, t[1].plus_scaled(-RATIO, t[0]));
    [a + (s[0] + s[1]), y1, y2, y3, y4]
}

#[inline(always)]
fn seven<V: Lanes>([a, b, c, d, e, f, g]: [Complex<V>; 7]) -> [Complex<V>; 7] {
    // The cosines of 1, 2 and 3 sevenths of a turn, the second sine, and the others over that.
    const C1: f64 = 0.623_489_801_858_733_5;
    const C2: f64 = -0.222_520_933_956_314_4;
    const C3: f64 = -0.900_968_867_902_419_1;
    const SIN: f64 = 0.974_927_912_181_823_6;
    const R1: f64 = 0.801_937_735_804_838_3;
    const R3: f64 = 0.445_041_867_912_628_8;
    let (s, t) = ([b + g, c + f, d + e], [b - g, c - f, d - e]);
    let even = a
        .plus_scaled(C2, s[1])
        .plus_scaled(C1, s[0])
        .plus_scaled(C3, s[2]);
    let (y1, y6) = even.plus_minus_turned(SIN, t[1].plus_scaled(R3, t[2]).plus_scaled(R1, t[0]));
    let even = a
        .plus_scaled(C2, s[0])
        .plus_scaled(C1, s[2])
        .plus_scaled(C3, s[1]);
    let (y2, y5) = even.plus_minus_turned(SIN, t[0].plus_scaled(-R3, t[1]).plus_scaled(-R1, t[2]));
    let even = a
        .plus_scaled(C2, s[2])
        .plus_scaled(C1, s[1])
        .plus_scaled(C3, s[0]);
    let (y3, y4) = even.plus_minus_turned(SIN, t[2].plus_scaled(R3, t[0]).plus_scaled(-R1, t[1]));
    [(a + s[0]) + (s[1] + s[2]), y1, y2, y3, y4, y5, y6]
}
