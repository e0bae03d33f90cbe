//! Builds only if nothing under it uses `std`, whose panic handler would clash with this one.
//! Without the feature `alloc` it has no allocator, so then nothing may use one either.
#![no_std]

use ff_core::{FixedWidth, PrimeField, PrimeField32, PrimeField64, ct, named};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

fn has_square_inverse<F: FixedWidth>(field: &F, a: u64) -> bool {
    field
        .inv(&field.from_u64(a))
        .is_some_and(|a| ct::sqrt(field, &a).is_some().into())
}

/// Uses each fixed-width field.
#[unsafe(no_mangle)]
pub extern "C" fn fixed_width_fields(p: u32, a: u64) -> bool {
    has_square_inverse(&named::P256, a)
        && PrimeField32::with_modulus(p).is_ok_and(|field| has_square_inverse(&field, a))
        && PrimeField64::with_modulus(p.into()).is_ok_and(|field| has_square_inverse(&field, a))
        && PrimeField::with_modulus([p.into(), 1]).is_ok_and(|field| has_square_inverse(&field, a))
}

#[cfg(feature = "alloc")]
mod with_allocator {
    use core::alloc::{GlobalAlloc, Layout};

    // Naming a crate links it, and all that is under it.
    use {ec_nroot as _, proth as _};

    struct Exhausted;

    // SAFETY: an allocator may refuse every request.
    unsafe impl GlobalAlloc for Exhausted {
        unsafe fn alloc(&self, _: Layout) -> *mut u8 {
            core::ptr::null_mut()
        }

        unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
    }

    #[global_allocator]
    static ALLOCATOR: Exhausted = Exhausted;
}
