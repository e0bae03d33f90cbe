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
use super::{Layout, column};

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
    /// Forward, the pointwise product and back, on blocks of four points.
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
    /// Where the fifth row starts. It is empty unless the transform is cyclic.
    fifth_row: usize,
}

impl Rows {
    /// For a layout whose columns have no prime factor above 7.
    pub fn new(layout: &Layout) -> Self {
        let points = 4 * layout.columns;
        let mut rows = Self {
            passes: Vec::new(),
            twiddles: Vec::with_capacity(layout.points()),
            fifth_row: points,
        };
        let mut schedule = |points: usize, start, sixteenths: [usize; 4]| {
            // Angles count in parts of a turn.
            let angles = sixteenths.map(|sixteenths| sixteenths * points);
            rows.schedule(&radices(points), start, &[angles], 16 * points);
        };
        if layout.cyclic {
            schedule(layout.columns, points, [0, 4, 8, 12]);
            schedule(points, 0, column::CYCLIC_ANGLES);
        } else {
            schedule(points, 0, column::NEGACYCLIC_ANGLES);
        }
        rows
    }

    /// Adds the passes for adjacent blocks from `start`, whose constants z have these angles.
    fn schedule(&mut self, radices: &[usize], start: usize, blocks: &[[usize; 4]], turn: usize) {
        let (first_twiddle, count) = (self.twiddles.len(), blocks.len());
        // The innermost pass halves each block, and multiplies the halves as linear polynomials.
        let (direction, radix, stride) = match radices {
            [] => (Direction::Both, 2, 2),
            [radix, rest @ ..] => (
                Direction::Forward,
                *radix,
                4 * rest.iter().product::<usize>(),
            ),
        };
        let pass = Pass {
            direction,
            radix,
            stride,
            blocks: count,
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
        let [_, rest @ ..] = radices else { return };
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

/// The radices that split `points` into blocks of four, the outermost first.
fn radices(points: usize) -> Vec<usize> {
    // Radix 4 is the quickest. Passes of radix 6 or 8 run out of registers, and gain nothing.
    let (mut rest, mut radices) = (points / 4, Vec::new());
    for radix in [4, 2, 3, 5, 7] {
        while rest.is_multiple_of(radix) {
            radices.insert(0, radix);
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
/// its product with `factor`. The way back multiplies by half the number of points.
pub struct Convolve<'a, const MODE: u8> {
    pub rows: &'a Rows,
    pub data: &'a mut [Point],
    pub factor: &'a [Point],
}

impl<const MODE: u8> Kernel for Convolve<'_, MODE> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        for points in self.data[self.rows.fifth_row..].as_chunks_mut().0 {
            column::across_lanes::<V, true>(points);
        }
        for pass in &self.rows.passes {
            let data = &mut self.data[pass.start..][..pass.blocks * pass.stride * pass.radix];
            let twiddles =
                &self.rows.twiddles[pass.first_twiddle..][..pass.blocks * (pass.radix - 1)];
            match pass.direction {
                Direction::Forward => any_outer::<V, true>(data, twiddles, pass),
                Direction::Inverse if MODE == KEEP => {}
                Direction::Inverse => any_outer::<V, false>(data, twiddles, pass),
                Direction::Both => {
                    let factor = if MODE == MULTIPLY {
                        &self.factor[pass.start..]
                    } else {
                        &[]
                    };
                    innermost::<V, MODE>(data, twiddles, factor);
                }
            }
        }
        if MODE != KEEP {
            for points in self.data[self.rows.fifth_row..].as_chunks_mut().0 {
                column::across_lanes::<V, false>(points);
            }
        }
    }
}

#[inline(always)]
fn any_outer<V: Lanes, const FORWARD: bool>(data: &mut [Point], twiddles: &[Point], pass: &Pass) {
    match pass.radix {
        2 => outer::<V, 2, FORWARD>(data, twiddles, pass.stride),
        3 => outer::<V, 3, FORWARD>(data, twiddles, pass.stride),
        4 => outer::<V, 4, FORWARD>(data, twiddles, pass.stride),
        5 => outer::<V, 5, FORWARD>(data, twiddles, pass.stride),
        _ => outer::<V, 7, FORWARD>(data, twiddles, pass.stride),
    }
}

#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "`i` indexes within each part")]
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

/// Products modulo X^4 - w^2, by way of X^2 - w and X^2 + w. Stopping a level short of single points
/// takes fewer operations, and a third of the twiddles.
#[inline(always)]
fn innermost<V: Lanes, const MODE: u8>(data: &mut [Point], twiddles: &[Point], factor: &[Point]) {
    for (i, (block, w)) in data.as_chunks_mut().0.iter_mut().zip(twiddles).enumerate() {
        let (w, [a, b, c, d]) = (Complex::<V>::load(w), load_block(block));
        let (c, d) = (c.times(w), d.times(w));
        let mut x = [a + c, b + d, a - c, b - d];
        if MODE != KEEP {
            let [a, b, c, d] = x;
            let [a, b, c, d] = if MODE == SQUARE {
                let (low, high) = (
                    a.squared().plus_times(b.squared(), w),
                    c.squared().minus_times(d.squared(), w),
                );
                [low, (a + a).times(b), high, (c + c).times(d)]
            } else {
                let [e, f, g, h] = load_block(&factor.as_chunks().0[i]);
                let (low, high) = (
                    a.times(e).plus_times(b.times(f), w),
                    c.times(g).minus_times(d.times(h), w),
                );
                [
                    low,
                    a.times(f).plus_times(b, e),
                    high,
                    c.times(h).plus_times(d, g),
                ]
            };
            x = [
                a + c,
                b + d,
                (a - c).times_conjugate(w),
                (b - d).times_conjugate(w),
            ];
        }
        *block = [x[0].store(), x[1].store(), x[2].store(), x[3].store()];
    }
}

#[inline(always)]
fn load_block<V: Lanes>([a, b, c, d]: &[Point; 4]) -> [Complex<V>; 4] {
    [
        Complex::load(a),
        Complex::load(b),
        Complex::load(c),
        Complex::load(d),
    ]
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
