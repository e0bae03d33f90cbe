//! The kernel for any odd prime on any machine. Every value is fully reduced.

use core::array::from_fn;

use ff_core::internal::Montgomery;

use super::Block;
use super::kernel::Kernel;

type Words = [u64; 4];

#[derive(Clone, Copy)]
pub(super) struct Portable(pub Montgomery);

impl Kernel for Portable {
    type Vector = Words;
    type Factor = Words;

    const LANES: usize = 4;
    const WIDTH: usize = 1;

    fn run(self, work: impl FnOnce()) {
        work();
    }

    fn radix(self, scalar: &Montgomery) -> u64 {
        scalar.radix
    }

    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2] {
        [scalar.raise(w), 0]
    }

    fn splat(self, entry: &[u64]) -> Words {
        [entry[0]; 4]
    }

    fn spread<const N: usize, const REVERSED: bool>(self, entries: &[u64]) -> Words {
        from_fn(|lane| entries[if REVERSED { 3 - lane } else { lane } * N / 4])
    }

    fn read(self, block: &Block) -> Words {
        block.0
    }

    fn write(self, a: Words) -> Block {
        Block(a)
    }

    fn transpose<const N: usize>(self, a: Words, b: Words) -> [Words; 2] {
        match N {
            2 => [[a[0], a[1], b[0], b[1]], [a[2], a[3], b[2], b[3]]],
            _ => [[a[0], b[0], a[2], b[2]], [a[1], b[1], a[3], b[3]]],
        }
    }

    fn export(self, a: Words) -> Words {
        a
    }

    fn tighten(self, a: Words) -> Words {
        a
    }

    #[inline]
    fn add(self, a: Words, b: Words) -> Words {
        from_fn(|i| self.0.sub(a[i], self.0.p.wrapping_sub(b[i])))
    }

    #[inline]
    fn sub(self, a: Words, b: Words) -> Words {
        from_fn(|i| self.0.sub(a[i], b[i]))
    }

    #[inline]
    fn scale(self, a: Words, w: Words) -> Words {
        self.mul(a, w)
    }

    #[inline]
    fn mul(self, a: Words, b: Words) -> Words {
        from_fn(|i| self.0.mul_reduce(a[i], b[i]))
    }
}
