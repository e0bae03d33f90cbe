//! Tests on the portable kernels. The switch holds for a whole process, so such a test runs again
//! in a process of its own, and the tests beside it keep the tuned kernels.

extern crate std;

use std::process::Command;
use std::string::String;
use std::{env, thread};

use crate::cpu;

/// Set in the process that runs one test on the portable kernels.
const ALONE: &str = "FFROOT_TEST_PORTABLE";

/// Runs `check` on the tuned kernels, and on the portable ones. It must be all that its test does.
pub fn on_both_kernels(check: impl Fn()) {
    if cpu::IS_TUNED && env::var_os(ALONE).is_none() {
        check();
    }
    on_portable_kernels(check);
}

/// Runs `check` on the portable kernels. It must be all that its test does.
pub fn on_portable_kernels(check: impl Fn()) {
    if !cpu::IS_TUNED {
        return check();
    }
    if env::var_os(ALONE).is_some() {
        cpu::force_portable(true);
        return check();
    }
    let thread = thread::current();
    let test = thread.name().expect("the harness names a test's thread");
    let output = Command::new(env::current_exe().expect("the path of the tests"))
        .args(["--exact", test, "--include-ignored"])
        .env(ALONE, "1")
        .output()
        .expect("the tests start again");
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && report.contains(" 1 passed"),
        "on the portable kernels: {report}{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
