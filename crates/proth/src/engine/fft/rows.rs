//! The transform along the rows, with the pointwise product in its innermost pass.
//!
//! Each lane holds its own polynomial modulo X^len - z, so no pass moves data between lanes. A
//! pass of radix R splits every block into its remainders modulo the R factors X^(len/R) - w.
//! That takes one set of twiddles a block, and leaves the spectrum in an order that nothing needs
//! to undo.

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

use super::butterfly::{self, Complex};
use super::lanes::{Kernel, Lanes, Point};

/// A block of at most this many points is finished before the next is touched, as it fits the
/// first-level cache with its twiddles. Set by the 100k-bit and 1M-bit squaring benchmarks.
const CACHED_POINTS: usize = 128;

/// What the innermost pass does with the spectrum.
pub const SQUARE: u8 = 0;
pub const MULTIPLY: u8 = 1;
pub const KEEP: u8 = 2;

#[derive(Clone, Copy, Debug)]
enum Direction {
    Forward,
    /// Forward, the pointwise product and back, on blocks of `radix` points.
    Both,
    Inverse,
}

/// One radix applied to `blocks` adjacent blocks of `radix * stride` points.
#[derive(Clone, Copy, Debug)]
struct Pass {
    direction: Direction,
    radix: usize,
    stride: usize,
    blocks: usize,
    start: usize,
    first_twiddle: usize,
}

/// The passes for one length, depth first, and their twiddles in the order of use.
#[derive(Debug)]
pub struct Rows {
    passes: Vec<Pass>,
    twiddles: Vec<Point>,
}

impl Rows {
    /// For `points` points, a multiple of 4 with no prime factor above 7.
    pub fn new(points: usize) -> Self {
        let mut rows = Self {
            passes: Vec::new(),
            twiddles: Vec::with_capacity(points),
        };
        // Angles count in parts of a turn. The lanes start as the four factors of X^(4 points) - i.
        let turn = 16 * points;
        let angles = [1, 5, 9, 13].map(|sixteenths| sixteenths * points);
        rows.schedule(&radices(points), 0, &[angles], turn);
        rows
    }

    /// Adds the passes for adjacent blocks from `start`, whose constants z have these angles.
    fn schedule(&mut self, radices: &[usize], start: usize, blocks: &[[usize; 4]], turn: usize) {
        let Some((&radix, rest)) = radices.split_first() else {
            return;
        };
        let stride = rest.iter().product();
        let direction = if rest.is_empty() {
            Direction::Both
        } else {
            Direction::Forward
        };
        let first_twiddle = self.twiddles.len();
        let pass = Pass {
            direction,
            radix,
            stride,
            blocks: blocks.len(),
            start,
            first_twiddle,
        };
        self.passes.push(pass);
        let mut children = Vec::with_capacity(radix * blocks.len());
        for block in blocks {
            let root = block.map(|angle| angle / radix);
            self.twiddles
                .extend((1..radix).map(|j| twiddle(root.map(|angle| angle * j), turn)));
            children.extend((0..radix).map(|k| root.map(|angle| angle + k * (turn / radix))));
        }
        if rest.is_empty() {
            return;
        }
        let group = (CACHED_POINTS / stride).max(1);
        for (i, children) in children.chunks(group).enumerate() {
            self.schedule(rest, start + i * group * stride, children, turn);
        }
        self.passes.push(Pass {
            direction: Direction::Inverse,
            ..pass
        });
    }
}

/// The radices of the passes, the outermost first.
fn radices(points: usize) -> Vec<usize> {
    // Radix 4 is the quickest, above all in the innermost pass. A spare 2 joins a 3 or a 4.
    let odd_twos = points.trailing_zeros() % 2 == 1;
    let spare = [6, 8]
        .into_iter()
        .find(|&radix| odd_twos && points.is_multiple_of(radix));
    let (mut rest, mut radices) = (points / spare.unwrap_or(1), Vec::new());
    for radix in [7, 5, 3, 4] {
        if radix == 4 {
            radices.extend(spare);
        }
        while rest.is_multiple_of(radix) {
            radices.push(radix);
            rest /= radix;
        }
    }
    radices
}

fn twiddle(angles: [usize; 4], turn: usize) -> Point {
    let (mut point, quarter) = (Point::default(), turn / 4);
    for (lane, angle) in angles.into_iter().enumerate() {
        // Reduce to an eighth of a turn in integers, where it costs no accuracy.
        let quadrant = (angle + quarter / 2) / quarter;
        let rest = angle as f64 - (quadrant * quarter) as f64;
        let (sin, cos) = libm::sincos(rest / quarter as f64 * FRAC_PI_2);
        (point.re.0[lane], point.im.0[lane]) =
            [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][quadrant % 4];
    }
    point
}

/// Takes `data` to its spectrum and, unless `MODE` is [`KEEP`], back from the spectrum's square or
/// its product with `factor`. The way back is not scaled.
pub struct Convolve<'a, const MODE: u8> {
    pub rows: &'a Rows,
    pub data: &'a mut [Point],
    pub factor: &'a [Point],
}

impl<const MODE: u8> Kernel for Convolve<'_, MODE> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        for pass in &self.rows.passes {
            match pass.radix {
                3 => self.apply::<V, 3>(pass),
                4 => self.apply::<V, 4>(pass),
                5 => self.apply::<V, 5>(pass),
                6 => self.apply::<V, 6>(pass),
                7 => self.apply::<V, 7>(pass),
                _ => self.apply::<V, 8>(pass),
            }
        }
    }
}

impl<const MODE: u8> Convolve<'_, MODE> {
    #[inline(always)]
    fn apply<V: Lanes, const R: usize>(&mut self, pass: &Pass) {
        let data = &mut self.data[pass.start..][..pass.blocks * pass.stride * R];
        let twiddles = &self.rows.twiddles[pass.first_twiddle..][..pass.blocks * (R - 1)];
        match pass.direction {
            Direction::Forward => outer::<V, R, true>(data, twiddles, pass.stride),
            Direction::Inverse if MODE == KEEP => {}
            Direction::Inverse => outer::<V, R, false>(data, twiddles, pass.stride),
            Direction::Both => {
                let factor = if MODE == MULTIPLY {
                    &self.factor[pass.start..]
                } else {
                    &[]
                };
                innermost::<V, R, MODE>(data, twiddles, factor);
            }
        }
    }
}

#[inline(always)]
fn outer<V: Lanes, const R: usize, const FORWARD: bool>(
    mut data: &mut [Point],
    twiddles: &[Point],
    stride: usize,
) {
    for twiddles in twiddles.chunks_exact(R - 1) {
        let twiddles = load_twiddles::<V, R>(twiddles);
        let mut parts: [&mut [Point]; R] = core::array::from_fn(|_| Default::default());
        for part in &mut parts {
            (*part, data) = data.split_at_mut(stride);
        }
        for i in 0..stride {
            let mut x = [Complex::<V>::load(&parts[0][i]); R];
            for j in 1..R {
                x[j] = Complex::load(&parts[j][i]);
            }
            x = if FORWARD {
                split(x, twiddles)
            } else {
                join(x, twiddles)
            };
            for j in 0..R {
                parts[j][i] = x[j].store();
            }
        }
    }
}

#[inline(always)]
fn innermost<V: Lanes, const R: usize, const MODE: u8>(
    data: &mut [Point],
    twiddles: &[Point],
    factor: &[Point],
) {
    let blocks = data.as_chunks_mut::<R>().0.iter_mut();
    for (i, (block, twiddles)) in blocks.zip(twiddles.chunks_exact(R - 1)).enumerate() {
        let mut x = [Complex::<V>::load(&block[0]); R];
        for j in 1..R {
            x[j] = Complex::load(&block[j]);
        }
        let twiddles = load_twiddles::<V, R>(twiddles);
        x = split(x, twiddles);
        if MODE != KEEP {
            for j in 0..R {
                x[j] = match MODE {
                    SQUARE => x[j].squared(),
                    _ => x[j].times(Complex::load(&factor[i * R + j])),
                };
            }
            x = join(x, twiddles);
        }
        for j in 0..R {
            block[j] = x[j].store();
        }
    }
}

/// The twiddle of each input but the first, which has none.
#[inline(always)]
fn load_twiddles<V: Lanes, const R: usize>(twiddles: &[Point]) -> [Complex<V>; R] {
    let mut loaded = [Complex::load(&twiddles[0]); R];
    for j in 2..R {
        loaded[j] = Complex::load(&twiddles[j - 1]);
    }
    loaded
}

#[inline(always)]
fn split<V: Lanes, const R: usize>(
    mut x: [Complex<V>; R],
    twiddles: [Complex<V>; R],
) -> [Complex<V>; R] {
    for j in 1..R {
        x[j] = x[j].times(twiddles[j]);
    }
    butterfly::forward(x)
}

#[inline(always)]
fn join<V: Lanes, const R: usize>(
    x: [Complex<V>; R],
    twiddles: [Complex<V>; R],
) -> [Complex<V>; R] {
    let mut x = butterfly::inverse(x);
    for j in 1..R {
        x[j] = x[j].times_conjugate(twiddles[j]);
    }
    x
}
