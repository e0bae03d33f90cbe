//! Certificates and checkpoints at awkward paths, and runs that are cut short.

use crate::{Run, shell};

/// A test that takes far longer than any of these runs.
const LONG: &str = "ffroot prime 3*2^362765+1 --no-sieve --checkpoint s";

/// Runs `script` in an empty directory. There `await TEST` waits for a command to succeed.
fn sh(script: &str) -> Run {
    let wait = r#"await() { for _ in $(seq 3000); do "$@" 2>/dev/null && return; sleep 0.02; done; kill -9 $!; exit 9; }"#;
    shell(
        &format!("{wait}\n{script}"),
        tempfile::tempdir().unwrap().path(),
    )
}

#[test]
fn a_certificate_is_added_to_an_open_file() {
    for redirection in [
        "/dev/stdout >>log",
        "/dev/stderr 2>>log",
        "/dev/fd/3 3>>log",
        "log >>log",
    ] {
        sh(&format!(
            "echo old >log; ffroot prime 97 >/dev/null --certificate {redirection}
            head -n 1 log; ffroot verify log"
        ))
        .prints(0, "old\n97 is prime\n");
    }
    sh("ffroot prime 97 --certificate /dev/stdout >log; head -n 1 log; ffroot verify log")
        .prints(0, "97 is prime\n97 is prime\n");
    sh("ffroot prime 97 --checkpoint log >log").refuses("takes the output");
}

#[test]
fn a_certificate_may_take_the_place_of_its_checkpoint() {
    for path in ["x", "./x", "link"] {
        sh(&format!(
            "ln -s x link; ffroot prime 3*2^66+1 --certificate {path} --checkpoint x >/dev/null
            ffroot verify x; ls -A"
        ))
        .prints(0, "221360928884514619393 is prime\nlink\nx\n");
    }
}

#[test]
fn dangling_links_are_followed() {
    sh("mkdir d; ln -s d/b a; ln -s c d/b; ffroot prime 97 --certificate a; ffroot verify d/c; readlink a")
        .prints(0, "97 is prime\n97 is prime\nd/b\n");
    sh("ln -s t s; ffroot search --k 3 --n 1 --checkpoint s; grep -c result t; readlink s")
        .prints(0, "3*2^1+1\n1\nt\n");
    sh("ln -s a a; ffroot prime 97 --certificate a").refuses("loop");
    sh("ln -s no/b a; ffroot prime 97 --certificate a").refuses("does not exist");
}

#[test]
fn a_checkpoint_is_locked_across_saves_until_its_run_ends() {
    let run = sh(&format!(
        "ln -s s link; {LONG} --checkpoint-every 1ms & await test -s s.ffroot-prev
        ffroot prime 97 --checkpoint link 2>&1; echo $?
        kill -9 $!; wait; ffroot prime 97 --checkpoint s 2>&1 | grep -c 'another number'"
    ));
    let refusal = "'link' is in use by another run; wait for it, or name another --checkpoint";
    run.prints(0, &format!("ffroot: {refusal}\n2\n1\n"));
}

#[test]
fn the_save_before_last_outlives_a_damaged_file() {
    let search = "ffroot search --k 3 --n 1..2 --checkpoint s";
    let damage = format!("{search} >/dev/null; {search} >/dev/null; sed -i s/result/resold/ s");
    sh(&format!("{damage}; {search}")).refuses("put 's.ffroot-prev' in its place");
    sh(&format!(
        "{damage}; {search}; grep -c result s.ffroot-prev; mv s.ffroot-prev s; {search}"
    ))
    .prints(0, "2\n3*2^1+1\n3*2^2+1\n");
    sh(&format!("{damage}; {search} --largest-first")).refuses("start afresh");
    let emptied = sh(&format!("{damage}; : >s; {search}"));
    emptied.prints(0, "3*2^1+1\n3*2^2+1\n");
    assert!(emptied.stderr.contains("resumes from the save before last"));
}

#[test]
fn signals_end_a_run_whose_output_is_blocked() {
    // The pipe is full before the search starts, and takes its messages too.
    let start = "mkfifo f; exec 7<>f; dd if=/dev/zero of=f bs=4096 oflag=nonblock 2>/dev/null
        ffroot search --k 1..2^60 --n 1 -j1 --checkpoint s --checkpoint-every 1e-6 >f 2>&1 &
        await grep -q ^result s";
    std::thread::scope(|scope| {
        for signals in ["kill $!", "kill $!; kill $!"] {
            scope.spawn(move || sh(&format!("{start}; {signals}; wait $!")).prints(143, ""));
        }
    });
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let run = sh(&format!(
        "trap '' HUP INT; {LONG} --checkpoint-every 1ms & await test -s s.ffroot-prev
        grep SigIgn /proc/$!/status | cut -f 2; kill -9 $!"
    ));
    assert_eq!(u64::from_str_radix(run.stdout.trim(), 16).unwrap() & 3, 3);
}

#[test]
fn a_resume_is_promised_only_if_work_is_saved() {
    let stop = |line: &str, ready: &str| {
        sh(&format!(
            "{line} & await {ready}; kill $!; wait $! 2>/dev/null"
        ))
        .stderr
    };
    let saved = stop(
        &format!("{LONG} --checkpoint-every 1ms"),
        "grep -q '^done [1-9]' s",
    );
    assert_eq!(
        saved,
        "ffroot: interrupted; the same command resumes from 's'\n"
    );
    sh("ffroot search --k 3 --n 362765 --checkpoint s --timeout 1")
        .refuses("no work is saved in 's'");
}
