//! Arithmetic on eight signed residues modulo `p = 2^16 k + 1`, where `k` is even and at most 16380.
//!
//! *Tight* is `-p..=p`, and *loose* is twice that. Products are Montgomery's, on halves of 16 bits.
//! The instruction reads both halves as signed. Flipping the sign of the low half makes that an
//! error of a constant, and a result that keeps such an error is called *skewed*.

use super::tables::Entry;
use crate::ntt::Block;
use crate::ntt::avx2::vector::{Avx2, Vector};

/// The sign bit of a low half.
pub(super) const SIGN: u32 = 1 << 15;

/// An [`Entry`] in every lane.
pub(super) type Factor = [Vector; 2];

#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub cpu: Avx2,
    p: Vector,
    p_inverse: Vector,
    sign: Vector,
    /// The halves `-k` and 1: modulo p, they are 2^-16 times the weights of the halves.
    shrinker: Vector,
}

impl Lanes {
    #[inline(always)]
    pub fn new(cpu: Avx2, p: u32) -> Self {
        Self {
            cpu,
            p: cpu.splat32(p),
            p_inverse: cpu.splat32(2u32.wrapping_sub(p)),
            sign: cpu.splat32(SIGN),
            shrinker: cpu.splat32((2 << 16) - (p >> 16)),
        }
    }

    #[inline(always)]
    pub fn read(self, block: &Block) -> Vector {
        self.cpu.load(&block.0)
    }

    #[inline(always)]
    pub fn splat(self, Entry([low, high]): Entry) -> Factor {
        [self.cpu.splat32(low), self.cpu.splat32(high)]
    }

    /// Loose to tight.
    #[inline(always)]
    pub fn tighten(self, a: Vector) -> Vector {
        a.sub32(self.p.signed_as32(a))
    }

    /// `-p..p` to `0..p`.
    #[inline(always)]
    pub fn unsigned(self, a: Vector) -> Vector {
        a.min32(a.add32(self.p))
    }

    /// `a / 2^16 - 1/2` for any `a`, of size at most `p / 2 + 2^15`.
    #[inline(always)]
    pub fn shrink(self, a: Vector) -> Vector {
        a.xor(self.sign).dot16(self.shrinker)
    }

    /// `w (a - 2^15) - 1/2`, of size below p, for `a` at most `2p + 2^15` in size.
    ///
    /// The halves of `a` add up to at most `h = 2^15 + 2k + 1` in size. So the low sum shrinks to at
    /// most `2^15 k + h/2 + 2`, and the high one is at most `hk/2`. With `k` in its range, the two
    /// come to less than `2^16 k`.
    #[inline(always)]
    pub fn skewed(self, a: Vector, [low, high]: Factor) -> Vector {
        let a = a.xor(self.sign);
        self.shrink(a.dot16(low)).add32(a.dot16(high))
    }

    /// `w (a - 2^15)`, with the bounds of [`skewed`](Self::skewed).
    #[inline(always)]
    pub fn scale_biased(self, a: Vector, [low, high]: Factor) -> Vector {
        let a = a.xor(self.sign);
        self.shrink(a.dot16(low).add32(self.sign))
            .add32(a.dot16(high))
    }

    /// Loose to tight. `None` stands for `w = 1`, with no skew.
    #[inline(always)]
    fn twist(self, a: Vector, w: Option<Factor>) -> Vector {
        match w {
            Some(w) => self.skewed(a, w),
            None => self.tighten(a),
        }
    }

    /// `a + wb` and `a - wb`, skewed. Loose to loose.
    #[inline(always)]
    pub fn split(self, [a, b]: [Vector; 2], w: Option<Factor>) -> [Vector; 2] {
        let (b, a) = (self.twist(b, w), self.tighten(a));
        [a.add32(b), a.sub32(b)]
    }

    /// [`split`](Self::split) for tight operands.
    #[inline(always)]
    pub fn split_tight(self, [a, b]: [Vector; 2], w: Option<Factor>) -> [Vector; 2] {
        let b = match w {
            Some(w) => self.skewed(b, w),
            None => b,
        };
        [a.add32(b), a.sub32(b)]
    }

    /// `a + b` and `w (a - b)`, skewed. Tight to tight.
    #[inline(always)]
    pub fn join(self, [a, b]: [Vector; 2], w: Option<Factor>) -> [Vector; 2] {
        let difference = self.twist(a.sub32(b), w);
        [self.tighten(a.add32(b)), difference]
    }

    /// `ab / 2^32` modulo `x^8 - w`, given `wb`, `b` and any word. If `a` is shrunk and those are tight,
    /// the sums are at most `2^32 p` in size, and the result at most `3p / 2`.
    #[inline(always)]
    pub fn convolve(self, a: &[u32], b: &[u32]) -> Vector {
        let (mut even, mut odd) = (self.cpu.splat(0), self.cpu.splat(0));
        let mut later = self.cpu.load32(&b[9..]);
        for (i, &c) in a[..8].iter().enumerate() {
            // `x^i b` starts `i` words before `b`, and its odd terms are the even ones of the last.
            let (c, shifted) = (self.cpu.splat32(c), self.cpu.load32(&b[8 - i..]));
            even = even.add(c.mul_signed_halves(shifted));
            odd = odd.add(c.mul_signed_halves(later));
            later = shifted;
        }
        self.reduce(even).highs().blend32(self.reduce(odd))
    }

    /// In the high half of each word, that word over 2^32.
    #[inline(always)]
    fn reduce(self, sum: Vector) -> Vector {
        sum.sub32(sum.mul_halves(self.p_inverse).mul_signed_halves(self.p))
    }
}
