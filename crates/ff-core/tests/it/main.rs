//! The tests of ff-core.

mod crypto_bigint_twin;
mod ct;
mod elements;
mod integers;
mod laws;
mod moduli;
mod signed;

use std::sync::Mutex;

use ff_core::Integer;
use ff_core::internal::cpu;

fn two_to(bits: u32) -> Integer {
    Integer::from(2).checked_pow(bits).unwrap()
}

/// Runs `check` on the portable kernels, then on the tuned ones.
fn on_both_kernels(check: impl Fn()) {
    static SWITCH: Mutex<()> = Mutex::new(());
    let _guard = SWITCH
        .lock()
        .unwrap_or_else(|poisoned| poisoned.into_inner());
    for portable in [true, false] {
        cpu::force_portable(portable);
        check();
    }
}
