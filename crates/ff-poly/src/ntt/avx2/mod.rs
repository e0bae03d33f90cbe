//! The AVX2 kernels. Their `unsafe` is all in [`vector`].

/// The items of a kernel that depend on the instruction set alone.
macro_rules! avx2_items {
    () => {
        type Vector = Vector;

        #[inline(always)]
        fn run(self, work: impl FnOnce()) {
            self.cpu.run(work);
        }

        #[inline(always)]
        fn read(self, block: &crate::ntt::Block) -> Vector {
            self.cpu.load(&block.0)
        }

        #[inline(always)]
        fn write(self, a: Vector) -> crate::ntt::Block {
            a.into_block()
        }

        #[inline(always)]
        fn transpose<const N: usize>(self, a: Vector, b: Vector) -> [Vector; 2] {
            a.transpose::<N>(b)
        }
    };
}

/// The items of a kernel whose table entry is two words `u` and `v`, each used in two parts.
macro_rules! paired_entry_items {
    () => {
        /// The low and the high part of `u`, then of `v`.
        type Factor = [Vector; 4];

        const LANES: usize = 4;
        const WIDTH: usize = 2;

        fn radix(self, scalar: &Montgomery) -> u64 {
            scalar.radix
        }

        #[inline(always)]
        fn splat(self, entry: &[u64]) -> [Vector; 4] {
            let (u, v) = (self.cpu.splat(entry[0]), self.cpu.splat(entry[1]));
            [u, u.highs(), v, v.highs()]
        }

        #[inline(always)]
        fn spread<const N: usize, const REVERSED: bool>(self, entries: &[u64]) -> [Vector; 4] {
            let [u, v] = self.cpu.spread_pairs::<N, REVERSED>(entries);
            [u, u.highs(), v, v.highs()]
        }
    };
}

mod bits31;
mod bits50;
mod bits60;
mod bits64;
mod product;
mod recombine;
mod vector;

use alloc::boxed::Box;

use ff_core::internal::Montgomery;

pub(super) use product::Fused;
pub(crate) use recombine::Recombiner;
pub(super) use vector::Avx2;

use super::{Driver, Ntt};

/// The fastest kernel whose range holds the prime.
pub(super) fn for_prime(cpu: Avx2, scalar: Montgomery) -> Option<Box<dyn Ntt>> {
    let p = scalar.p;
    Some(match p.ilog2() + 1 {
        ..=30 => Driver::boxed(bits31::Bits31::<true>::new(cpu, &scalar), scalar),
        31 => Driver::boxed(bits31::Bits31::<false>::new(cpu, &scalar), scalar),
        32..=50 => Driver::boxed(bits50::Bits50::new(cpu, p), scalar),
        _ if p as u32 != 1 => return None,
        51..=60 => Driver::boxed(bits60::Bits60::new(cpu, &scalar), scalar),
        _ => Driver::boxed(bits64::Bits64::new(cpu, &scalar), scalar),
    })
}
