//! Tells valgrind's memcheck which values are secret. Outside valgrind this does nothing.
#![allow(unsafe_code)]

const MEMCHECK: usize = (b'M' as usize) << 24 | (b'C' as usize) << 16;
const MAKE_MEM_UNDEFINED: usize = MEMCHECK + 1;
const MAKE_MEM_DEFINED: usize = MEMCHECK + 2;

/// From here on, a branch or an address that depends on `value` is reported.
pub fn secret<T>(value: T) -> T {
    mark(MAKE_MEM_UNDEFINED, value)
}

/// From here on, `value` may be looked at.
pub fn public<T>(value: T) -> T {
    mark(MAKE_MEM_DEFINED, value)
}

fn mark<T>(request: usize, mut value: T) -> T {
    client_request([
        request,
        (&raw mut value).expose_provenance(),
        size_of::<T>(),
        0,
        0,
        0,
    ]);
    value
}

/// The marker of valgrind.h: rotations that add up to none, then an exchange of rbx with itself.
#[cfg(target_arch = "x86_64")]
fn client_request(arguments: [usize; 6]) {
    // SAFETY: the processor ends with every register as it was, but for the flags. Valgrind reads
    // the six words at rax, and writes only rdx.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(),
            inout("rdx") 0usize => _,
        );
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn client_request(_arguments: [usize; 6]) {
    panic!("the constant-time check is written for x86-64");
}
