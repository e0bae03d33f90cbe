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

mod bits31;
mod bits50;
mod bits60;
mod bits64;
mod recombine;
mod vector;

use alloc::boxed::Box;

pub(crate) use recombine::Recombiner;
pub(super) use vector::Avx2;

use super::{Driver, Montgomery, Ntt};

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
