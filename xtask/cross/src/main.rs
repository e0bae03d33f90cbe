//! Checks the answers of PARI in answers.txt, and the stored formats.
//!
//! `cross-probe [tuned|portable] [PREFIX]` runs the cases that start with the prefix.

mod jobs;
mod kernels;
mod stored;

use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Check = fn() -> Result<()>;

const ANSWERS: &str = include_str!("../answers.txt");
const CHECKS: [(&str, Check); 5] = [
    ("long literal", jobs::long_literal),
    ("multiplier", kernels::multiplier),
    ("limbs", kernels::limbs),
    ("checkpoints", stored::checkpoints),
    ("certificates", stored::certificates),
];

fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
    let mut arguments = std::env::args().skip(1);
    ff_core::internal::cpu::force_portable(arguments.next().as_deref() == Some("portable"));
    let prefix = arguments.next().unwrap_or_default();

    let (mut right, mut wrong) = (0, 0);
    let mut run = |case: &str, check: &dyn Fn() -> Result<()>| {
        if case.starts_with(&prefix) {
            match check() {
                Ok(()) => right += 1,
                Err(error) => {
                    print(&format!("WRONG {case}: {error}"));
                    wrong += 1;
                }
            }
        }
    };
    for line in ANSWERS.lines() {
        run(line, &|| jobs::check(line));
    }
    for (name, check) in CHECKS {
        run(name, &check);
    }
    print(&format!("{right} right, {wrong} wrong"));
    ExitCode::from(u8::from(wrong > 0 || right == 0))
}

fn expect<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Result<()> {
    match found == expected {
        true => Ok(()),
        false => Err(format!("found {found:?}, not {expected:?}").into()),
    }
}

#[cfg(not(target_family = "wasm"))]
fn print(line: &str) {
    println!("{line}");
}

#[cfg(target_family = "wasm")]
#[allow(unsafe_code, reason = "wasm32 has no standard output")]
fn print(line: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn put(byte: u8);
    }
    line.bytes().chain(*b"\n").for_each(|byte| put(byte));
}
