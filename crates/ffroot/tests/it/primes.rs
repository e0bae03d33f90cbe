//! `prime`, `verify` and `search`.

use crate::{ffroot, run};

#[test]
fn verdicts_have_their_lines_and_exit_codes() {
    ffroot("prime 3*2^534+1").prints(0, "3*2^534+1 is prime\n");
    ffroot("prime 2^127-1").prints(0, "2^127-1 is prime\n");
    ffroot("prime 2^255-19").prints(0, "2^255-19 is a probable-prime\n");
    ffroot("prime 2^32+1 --hex").prints(1, "2^32+1 is composite: factor 0x281\n");
    ffroot("prime 2*5^117+1 --no-sieve").prints(
        1,
        "2*5^117+1 is composite: base 3, RES64 8AA4CF2C74EABD69\n",
    );
    ffroot("prime 3×2¹⁶¹+1 --no-sieve --json").prints(
        1,
        "{\"verdict\":\"composite\",\"base\":\"5\",\"res64\":\"018E6CDEF6DE6F51\"}\n",
    );
    ffroot("prime 10 --method sze").prints(1, "10 is composite: factor 2\n");
    ffroot("prime 10 --method sze --no-sieve")
        .prints(1, "10 is composite: base 3, RES64 0000000000000003\n");
    assert!(
        ffroot("prime 2*3^5+1 --method sze --trace")
            .stderr
            .contains("II.3")
    );
}

#[test]
fn the_batch_op_gives_the_same_replies() {
    let requests = r#"{"id":1,"op":"prime","n":18446744073709551629}
        {"op":"prime","n":"2*3^54+1","method":"sze"}
        {"op":"prime","n":"641*7"}"#;
    let replies = "{\"id\":1,\"verdict\":\"prime\"}\n{\"verdict\":\"prime\"}\n{\"verdict\":\"composite\",\"factor\":\"7\"}\n";
    run(&["batch"], requests).prints(0, replies);
}

#[test]
fn bad_input_names_its_cause() {
    for (line, cause) in [
        ("prime 1", "at least 2"),
        ("prime -5", "at least 2"),
        ("prime 7 x", "letter"),
        ("prime 3*2^99999999999999+1", "limit"),
        ("prime 2^127-1 --method sze", "auto"),
        ("prime 97 --method sze --checkpoint x", "no checkpoints"),
        ("prime", "no candidate"),
        (
            "prime 7 --certificate /no/such/directory/x",
            "does not exist",
        ),
        ("prime 7 11 --certificate no-such-directory", "directory"),
        ("prime 3*2^2145353+1 --timeout 50ms", "timed out"),
        ("verify", "not a certificate"),
        ("search --k 3", "--n"),
        ("search --k 3-9 --n 1", "A..B"),
        ("search --k 9..3 --n 1", "empty"),
        ("search --k 2^64 --n 1", "limit"),
        ("search --k 3 --n 1..10^9", "limit"),
        ("search --k 3 --n 1 --shard 0/4", "from 1"),
        ("search --k 3 --n 1 --threads 0", "from 1"),
        ("search --bits 32 --order 2^32", "more bits"),
    ] {
        ffroot(line).refuses(cause);
    }
}

#[test]
fn a_list_goes_on_past_a_refused_line() {
    let listed = run(&["prime"], "ABC $a*2^$b$c\n\n3 5 +1\n3 5 -3\n3 3 +1\n");
    listed.prints(2, "3*2^5+1 is prime\n3*2^3+1 is composite: factor 5\n");
    listed.refuses("line 4");
    run(&["prime", "--json"], "9\n").prints(
        1,
        "{\"n\":\"9\",\"verdict\":\"composite\",\"factor\":\"3\"}\n",
    );
    run(&["prime"], "# C:\\primes\\\n655\\\n37\n").prints(0, "65537 is prime\n");
}

#[test]
fn a_list_reads_the_same_in_utf16_and_honours_number_primes() {
    let text = "\u{feff}abc $a*2^$b+1 // {number_primes,$a,1}\r\n3\t5\r\n3\t6\r\n5\t3";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    run(&["prime", "--file", "-"], utf16).prints(0, "3*2^5+1 is prime\n5*2^3+1 is prime\n");
}

#[test]
fn searches_print_their_primes_in_order() {
    for threads in [1, 3] {
        let line = format!("search --k 3..5 --base 2 --n 1..3 --threads {threads}");
        ffroot(&line).prints(0, "3*2^1+1\n5*2^1+1\n3*2^2+1\n4*2^2+1\n5*2^3+1\n");
        ffroot(&format!("{line} --count 1 --json"))
            .prints(0, "{\"n\":\"3*2^1+1\",\"verdict\":\"prime\"}\n");
    }
    ffroot("search --k 78557 --n 1..500").prints(1, "");
    ffroot("search --bits 8 --order 16 --count 5").prints(0, "193 5\n241 7\n");
    ffroot("search --bits 8 --order 16 --json").prints(
        0,
        "{\"n\":\"193\",\"verdict\":\"prime\",\"generator\":\"5\",\"unity\":\"64\"}\n",
    );
}

#[cfg(target_os = "linux")]
mod with_files {
    use std::fs;
    use std::os::unix::process::ExitStatusExt;
    use std::path::Path;
    use std::process::{Command, ExitStatus, Stdio};
    use std::time::Duration;

    use crate::{FFROOT, ffroot, shell};

    /// Runs `line` with frequent saves to `state`, and signals it once that file `is_ready`.
    fn stop(line: &str, state: &Path, signal: &str, is_ready: impl Fn(&str) -> bool) -> ExitStatus {
        let mut command = Command::new("env");
        // The tests may themselves run with a signal ignored.
        command.args(["--default-signal", FFROOT]);
        command.args(line.split(' ')).arg("--checkpoint").arg(state);
        let mut child = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while child.try_wait().unwrap().is_none() {
            if fs::read_to_string(state).is_ok_and(|text| is_ready(&text)) {
                shell(&format!("kill -{signal} {}", child.id()), Path::new("."));
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        child.wait().unwrap()
    }

    fn resumed(line: &str, state: &Path) -> crate::Run {
        ffroot(&format!("{line} --checkpoint {}", state.display()))
    }

    #[test]
    fn certificates_are_written_and_verified() {
        let directory = tempfile::tempdir().unwrap();
        let sh = |script| shell(script, directory.path());
        sh("ffroot prime 2*3^54+1 --certificate a.cert >/dev/null; ffroot verify a.cert")
            .prints(0, "116299474006080119380780339 is prime\n");
        let tampered = sh("sed 's/A.1. 3/A[1] 8/' a.cert | ffroot verify");
        tampered.prints(1, "invalid\n");
        assert!(tampered.stderr.contains("coprime"));
        sh("sed s/BLS5/ECPP/ a.cert | ffroot verify").refuses("line 7");
        sh("mkdir d; ffroot prime 7 9 2^255-19 --certificate d >/dev/null; ls d")
            .prints(0, "7.cert\n");
        sh("ffroot search --k 3 --n 5 --certificate d; ffroot verify --json d/3x2^5+1.cert")
            .prints(0, "3*2^5+1\n{\"valid\":true,\"n\":\"97\"}\n");
    }

    #[test]
    fn killed_runs_resume_to_the_same_output() {
        let directory = tempfile::tempdir().unwrap();
        for (name, line, progress) in [
            ("one", "prime 3*2^20910+1 --no-sieve", "\ndone"),
            ("list", "prime 7 3*2^20910+1 9 --no-sieve", "\ntest done"),
            ("search", "search --k 3..99 --n 300..400", "\nresult"),
        ] {
            let (state, whole) = (directory.path().join(name), ffroot(line));
            stop(
                &format!("{line} --checkpoint-every 1ms"),
                &state,
                "KILL",
                |text| text.contains(progress),
            );
            resumed(line, &state).prints(whole.code.unwrap(), &whole.stdout);
            assert_eq!(state.exists(), name != "one");
        }
    }

    #[test]
    fn a_signal_saves_the_work_and_then_ends_the_process() {
        let directory = tempfile::tempdir().unwrap();
        for (signal, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
            let state = directory.path().join(signal);
            let line = "prime 3*2^362765+1 --no-sieve --checkpoint-every 100ms";
            let first_save = std::cell::RefCell::default();
            let status = stop(line, &state, signal, |text| {
                first_save.replace(text.to_owned());
                text.contains("\ndone")
            });
            assert_eq!(status.signal(), Some(number));
            assert_ne!(fs::read_to_string(&state).unwrap(), first_save.into_inner());
        }
    }

    #[test]
    fn stored_progress_files_still_resume() {
        let directory = tempfile::tempdir().unwrap();
        let state = directory.path().join("state");
        for (stored, line) in [
            (
                include_str!("../fixtures/search-v1.state"),
                "search --k 3..9 --n 200..210 --skip-multiples",
            ),
            (
                include_str!("../fixtures/subgroup-v1.state"),
                "search --bits 8 --order 16 --all --json",
            ),
            (
                include_str!("../fixtures/list-v1.state"),
                "prime 7 9 3*2^188+1 2^127-1 3*2^161+1 97 --no-sieve",
            ),
        ] {
            // A stored verdict stands, though this number now has a proof.
            let whole = ffroot(line)
                .stdout
                .replace("-1 is prime", "-1 is a probable-prime");
            for text in [
                stored.to_owned(),
                stored
                    .to_uppercase()
                    .replace(' ', "\t")
                    .replace('\n', "\r\n"),
            ] {
                fs::write(&state, text).unwrap();
                resumed(line, &state).prints(0, &whole);
                resumed(line, &state).prints(0, &whole);
            }
        }
    }

    #[test]
    fn damaged_and_foreign_files_are_refused_and_left_alone() {
        let directory = tempfile::tempdir().unwrap();
        let state = directory.path().join("state");
        shell(
            "ffroot prime 3*2^534+1 --checkpoint state >/dev/full",
            directory.path(),
        );
        let (checkpoint, progress) = (
            fs::read_to_string(&state).unwrap(),
            include_str!("../fixtures/search-v1.state"),
        );
        for (text, line, cause) in [
            (&*checkpoint, "prime 3*2^535+1", "another number, 3*2^534+1"),
            (
                &checkpoint.replace("done 5", "done 4"),
                "prime 3*2^534+1",
                "damaged",
            ),
            (&checkpoint[..100], "prime 3*2^534+1", "damaged"),
            (&checkpoint, "search --k 3 --n 1", "not a progress file"),
            (progress, "search --k 3..9 --n 200..210", "another job"),
            (
                &progress.replace("50", "51"),
                "search --k 3..9 --n 200..210 --skip-multiples",
                "damaged",
            ),
            ("my notes\n", "prime 97", "not a checkpoint"),
        ] {
            fs::write(&state, text).unwrap();
            resumed(line, &state).refuses(cause);
            assert_eq!(fs::read_to_string(&state).unwrap(), text);
        }
    }

    #[test]
    fn a_full_disk_loses_no_result() {
        let directory = tempfile::tempdir().unwrap();
        let sh = |script| shell(script, directory.path());
        sh("ffroot prime 3*2^534+1 --certificate c --checkpoint s >/dev/full")
            .refuses("'3*2^534+1' is prime");
        sh("ffroot verify c >/dev/null && grep -c residue s").prints(0, "1\n");
        sh("ffroot prime 97 --certificate /dev/full").prints(2, "97 is prime\n");
        sh("ffroot search --k 3 --n 534 --checkpoint t >/dev/full").refuses("No space");
        sh("grep result t").prints(0, "result 0 3*2^534+1\n");
        // A limit on the size of files stands in for a disk that fills.
        let limited =
            sh("rm *; trap '' XFSZ; ulimit -f 1; ffroot prime 3*2^3912+1 --certificate c; ls -A");
        limited.prints(0, "3*2^3912+1 is prime\n");
        assert!(limited.stderr.contains("cannot write 'c'"));
    }

    #[test]
    fn a_closed_pipe_ends_a_search_quietly_and_keeps_its_state() {
        let directory = tempfile::tempdir().unwrap();
        let script =
            "ffroot search --k 1..2^60 --n 1 --checkpoint s | head -n 1; grep -m 1 result s";
        let piped = shell(script, directory.path());
        piped.prints(0, "1*2^1+1\nresult 0 1*2^1+1\n");
        assert_eq!(piped.stderr, "");
    }
}
