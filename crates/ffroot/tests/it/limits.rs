//! Refusals within 1 GiB of memory, and output that cannot be written.

use crate::{Run, shell};

fn in_a_gibibyte(script: &str) -> Run {
    let directory = tempfile::tempdir().unwrap();
    shell(&format!("ulimit -v 1048576; {script}"), directory.path())
}

#[test]
fn huge_input_is_refused_by_name() {
    for (script, cause) in [
        ("ffroot root -F 13 9^9^9^9", "limit of 4096 bits"),
        ("ffroot root -F 13 -n 1^2^5000 4", "limit of 4096 bits"),
        ("ffroot root -F 13 '(10^9)!'", "limit of 67108864 bits"),
        ("ffroot root -F 3^40000000+2 4", "limit of 32768 bits"),
        ("ffroot root -F 2^1000000 4", "limit of 16384"),
        ("ffroot solve -F 13 'x^(10^12)'", "limit of 16777216"),
        ("ffroot solve -F 13 '(x^5000+1)^5000'", "limit of 16777216"),
        (
            "ffroot solve -F 2^1279-1 'x^(10^7)+1'",
            "limit of 8589934592",
        ),
        (
            "yes '(x^16000000+1)+' | head -n 50 | sed '$s/$/1/' | ffroot solve -F 13",
            "limit of 67108864 coeff",
        ),
        (
            "yes '(1<<60000000)*x+' | head -n 50 | sed '$s/$/1/' | ffroot solve -F 13",
            "together",
        ),
        (
            "head -c 1000000 /dev/zero | tr '\\0' '(' | ffroot root -F 13",
            "limit of 256",
        ),
        (
            "tr '\\0' 1 < /dev/zero | ffroot root -F 13",
            "limit of 134217728 bytes",
        ),
        (
            "ffroot solve -F 13 --file /dev/zero",
            "limit of 134217728 bytes",
        ),
    ] {
        in_a_gibibyte(script).refuses(cause);
    }
}

#[test]
fn work_that_memory_cannot_hold_is_refused() {
    for command in [
        "solve -F p256 'x^(2^21)+x+1'",
        "solve -F p521 'x^(2^23)+x^5+x+1'",
        "solve -F bn254-fr '(x+1)^(2^24)'",
        "solve --mod p256 'x^(2^21)+x+1'",
        "factor -F p521 'x^(2^20)+x+1'",
        "root -F '3*2^3912+1' -n 2^21 --all 1",
    ] {
        in_a_gibibyte(&format!("ffroot {command}")).refuses("more memory");
    }
    let requests = r#"'{"op":"root","field":"3*2^3912+1","n":2097152,"a":1,"all":true}' \
        '{"op":"unity","field":13,"n":2}'"#;
    let run = in_a_gibibyte(&format!("printf '%s\\n' {requests} | ffroot batch"));
    let (first, second) = run.stdout.split_once('\n').unwrap();
    assert!(first.contains("more memory"), "{run:?}");
    assert_eq!(second, "{\"value\":\"12\"}\n");
}

#[test]
fn an_allocation_that_fails_unforeseen_exits_with_2() {
    let script = "ulimit -v 131072; (echo 4; tr '\\0' 1 < /dev/zero) | ffroot root -F 13";
    let run = in_a_gibibyte(script);
    run.prints(2, "2\n");
    assert!(run.stderr.contains("memory"), "{run:?}");
}

#[test]
fn batch_goes_on_after_a_line_that_is_too_long() {
    let request = r#"{"op":"unity","field":13,"n":2}"#;
    let run = in_a_gibibyte(&format!(
        "(head -c 150000000 /dev/zero; echo; echo '{request}') | ffroot batch"
    ));
    let replies: Vec<&str> = run.stdout.lines().collect();
    assert!(
        replies[0].contains("line 1: the line is longer than the limit"),
        "{run:?}"
    );
    assert_eq!(replies[1..], [r#"{"value":"12"}"#]);
}

#[test]
fn a_long_sum_is_expanded_in_linear_time() {
    // 1 + x + ... + x^99999 vanishes at the 4th roots of unity but 1.
    let script = "(seq -f 'x^%g +' 99999; echo 1) | ffroot solve -F 13";
    in_a_gibibyte(script).prints(0, "5\n8\n12\n");
}

#[test]
fn the_timeout_ends_a_command_and_keeps_its_answers() {
    in_a_gibibyte("ffroot generator -F 2^1279-1 --timeout 10ms").refuses("timed out after 0.01 s");
    in_a_gibibyte("ffroot root -F 2^23209-1 4 --timeout 10ms").refuses("timed out");
    // The shell holds the pipe open, so the command waits for a line that never comes.
    let stalled =
        in_a_gibibyte("mkfifo in; exec 3<>in; echo 4 >&3; ffroot root -F 13 --timeout 0.1 <&3");
    stalled.refuses("timed out");
    assert_eq!(stalled.stdout, "2\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let request = r#"'{"op":"unity","field":13,"n":2}'"#;
    for command in [
        "yes 4 | ffroot root -F 13",
        &format!("yes {request} | ffroot batch"),
    ] {
        let run = in_a_gibibyte(&format!(
            "({command}; echo $? > status) | head -n 1 > /dev/null; cat status"
        ));
        assert_eq!((&*run.stdout, &*run.stderr), ("0\n", ""));
    }
}

#[test]
fn a_full_disk_is_reported_and_leaves_whole_lines() {
    for command in [
        "ffroot root -F 13 4",
        "yes 4 | ffroot root -F 13",
        "echo {} | ffroot batch",
        "ffroot --help",
    ] {
        in_a_gibibyte(&format!("{command} > /dev/full")).refuses("cannot write the output");
    }
    let script =
        "trap '' XFSZ; ulimit -f 1; yes 1522756 | ffroot root -F p256 > roots; echo $?; uniq roots";
    in_a_gibibyte(script).prints(0, "2\n1234\n");
}

#[test]
fn a_command_that_waits_on_a_terminal_says_so() {
    // `script` gives the command a terminal, and ends its input.
    let waiting = in_a_gibibyte("script -qc 'ffroot root -F 13' /dev/null");
    assert!(
        waiting.stdout.contains("reading from the terminal"),
        "{waiting:?}"
    );
    assert_eq!(in_a_gibibyte("ffroot root -F 13").stderr, "");
}
