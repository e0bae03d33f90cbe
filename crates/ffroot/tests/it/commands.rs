//! What each command prints, and its exit status.

use crate::{ffroot, run};

#[test]
fn answers() {
    for (line, stdout) in [
        ("root -F 13 -n 3 5", "7"),
        ("root -F 13 -n 3 --all 5", "7\n8\n11"),
        ("root -F 13 -n 3 --count 5 0 2", "3\n1\n0"),
        ("root -F 13 -n -3 --all 8", "7\n8\n11"),
        ("root -F 13 -1 --all", "5\n8"),
        ("root -F 13 4 2 -2^2", "2\nnone\n3"),
        ("root -F 13 --all 4 2", "2 11\nnone"),
        ("root -F 2^224-2^96+1 4", "2"),
        ("root -F 257 --hex 17^2", "0x11"),
        (
            "root -F 13 -n 3 --json --all 5",
            r#"{"root":"7","count":"3","roots":["7","8","11"]}"#,
        ),
        (
            "root -F 2^8 --modulus z^8+z^4+z^3+z+1 -n -1 --hex 0x53",
            "0xca",
        ),
        ("root -F 2^8 --modulus 0x11b -n -1 z^6+z^4+z+1", "202"),
        ("root -F 7^2 --modulus 1,0,1 -n 1 10*z+8", "22"),
        (
            "root -F 7^2 --json -1",
            r#"{"root":"7","count":"2","modulus":["1","0","1"]}"#,
        ),
        ("nonresidue -F 2^224-2^96+1 -r 2", "11"),
        ("unity -F 13 -n 2", "12"),
        ("generator -F 998244353 --factors 7,17", "3"),
        ("solve -F 13 x^3-5", "7\n8\n11"),
        ("solve -F 13 -x^3=-5", "7\n8\n11"),
        (
            "solve -F 13 --multiplicities (x-1)^3*(x^2+1)*x^2",
            "0 2\n1 3\n5 1\n8 1",
        ),
        ("solve -F 13 --count (x-1)^3*(x^2+1)", "3"),
        ("solve -F 2^8 (x+z)(x+0x53)", "2\n83"),
        (
            "solve -F 7^2 --json (x-0xa)(x-z-3)",
            r#"{"roots":[["10",2]],"modulus":["1","0","1"]}"#,
        ),
        ("ec-root -F 5 --curve 0,4 -n 2 0,2", "0,3\n3,1"),
        (
            "ec-root -F 5 --curve 0,0,0,0,-1 -n -2 --order 6 0,-2",
            "0,3\n3,1",
        ),
        ("ec-root -F 5 --curve 0,4 -n 2 --decide 0,2", "yes"),
        (
            "ec-root -F 5 --curve 0,4 --one --json inf",
            r#"{"points":[["1","0"]]}"#,
        ),
        ("ec-root --curve Curve25519 inf", "0,0"),
        ("ec-order -F 103 --curve 2,3 --json", r#"{"value":"108"}"#),
        ("ec-lift --curve curve25519 0", "0,0"),
    ] {
        ffroot(line).prints(0, &format!("{stdout}\n"));
    }
}

#[test]
fn the_answer_no_is_exit_1() {
    ffroot("root -F 13 2").prints(1, "none\n");
    ffroot("root -F 13 --all 2").prints(1, "");
    ffroot("solve -F 13 x^2-2").prints(1, "");
    ffroot("solve -F 13 7").prints(1, "");
    ffroot("ec-root -F 5 --curve 0,4 1,0").prints(1, "");
    ffroot("ec-lift -F 5 --curve 0,4 2").prints(1, "");
    ffroot("ec-root -F 5 --curve 0,4 --decide 1,0").prints(1, "no\n");
}

#[test]
fn refusals_name_their_cause() {
    for (line, cause) in [
        ("", "name a command"),
        ("rot", "'root'"),
        ("root 4", "--field"),
        ("root -F 13 --method guess 4", "sze"),
        ("root -F 13 --timeout 0 4", "positive time"),
        ("root -F 561 4", "composite"),
        ("root -F 1024 4", "write 2^10"),
        ("root -F 9^2 4", "write 3^4"),
        ("root -F 13^0 4", "degree"),
        ("root -F -13 4", "below 2"),
        ("root -F goldylocks 4", "goldilocks"),
        ("root -F 13 -n 0 4", "n = 0"),
        ("root -F 13 4 z", "letter z"),
        ("root -F 2^8 256", "below the order"),
        ("root -F 2^8 x+z", "polynomial in z"),
        ("root -F 5^2 --modulus z^2+1 4", "reducible"),
        ("root -F 7^3 --modulus z^2+1 4", "degree 3"),
        ("root -F 7^2 --modulus 2z^2+2 4", "monic"),
        ("root -F goldilocks -n 2^32 --all 1", "limit"),
        ("root -F 13 --file /no/such/file", "cannot read"),
        ("unity -F 13 -n 5", "divisor"),
        ("generator -F 13 --factors 5", "factor 5"),
        ("solve -F 13 13x", "zero"),
        ("solve -F 13 x*y", "y is a second variable"),
        ("factor -F 13 x^-1", "divides by the unknown"),
        ("solve -F 13 2^x", "letter x"),
        ("solve -F 13 x^(10^12)-x^(10^12)+x", "limit of 16777216"),
        ("ec-root -F 13 --curve 0,0 1,1", "singular"),
        (
            "ec-root -F 1008017 --curve 1,0 -n 4 --order 1009020 inf",
            "order",
        ),
        ("ec-order -F 2^1279-1 --curve 1,1", "640 bits"),
        ("ec-root -F 13 --curve 1,1 0,2", "curve"),
        ("ec-root -F 13 --curve 1,1,1 0,1", "2 coefficients"),
        ("ec-root -F 13 --curve 1,1 0:2:2", "scale it"),
        ("ec-root --curve 1,1 0,1", "needs a field"),
        ("ec-root -F 13 --curve p256 inf", "another field"),
    ] {
        let run = ffroot(line);
        run.refuses(cause);
        assert_eq!(run.stdout, "", "{line}");
    }
}

#[test]
fn echoed_text_is_escaped_and_short() {
    let hostile = format!("\u{1b}[2J\n\u{202e}{}", "y".repeat(5000));
    let lines: [&[&str]; 4] = [
        &["root", "-F", "13", &hostile],
        &["root", "-F", &hostile],
        &["root", "-F", "13", "--method", &hostile],
        &[&hostile],
    ];
    for args in lines {
        run(args, "").refuses("\\u{1b}[2J\\n\\u{202e}yyy");
    }
}

#[test]
fn the_trace_and_the_default_modulus_go_to_stderr() {
    let traced = ffroot("root -F 19 -n 3 --method sze --trace 7");
    traced.prints(0, "4\n");
    assert!(traced.stderr.contains("II.2"), "{traced:?}");
    assert_eq!(
        ffroot("root -F 2^8 4").stderr,
        "ffroot: the modulus is z^8+z^4+z^3+z+1; for the integers modulo 2^8 and not this field, use --mod 2^8\n"
    );
    assert_eq!(ffroot("root -F 2^8 --modulus 0x11b 4").stderr, "");
}

/// One field for each type that the command is built with, at the edges between them.
#[test]
fn every_field_type_does_every_job() {
    let primes = "2^31-1 2^31+11 2^64-59 2^64+13 2^256-189 2^256+297 2^384-317 2^384+231 p521 2^576-789 2^607-1";
    let extensions = "2^7 2^300 11^3 goldilocks^2 (2^127-1)^2 (2^127-1)^3";
    for field in primes.split(' ').chain(extensions.split(' ')) {
        // The element numbered 3 is z + 1 in characteristic 2, and 3 in any other.
        let cube = match field {
            "2^7" | "2^300" => "(z+1)^3",
            _ if extensions.split(' ').any(|extension| extension == field) => "(0z+3)^3",
            _ => "27",
        };
        for kernels in [&[][..], &["--portable"]] {
            let run = |args: &[&str]| run(&[args, kernels, &["-F", field]].concat(), "");
            assert!(
                run(&["root", "-n", "3", "--all", cube])
                    .stdout
                    .starts_with("3\n"),
                "{field}"
            );
            run(&["solve", "(x-1)(x-2)(x-5)"]).prints(0, "1\n2\n5\n");
            assert!(
                run(&["ec-root", "--curve", "1,0,0,1,0", "inf"])
                    .stdout
                    .starts_with("0,0\n"),
                "{field}"
            );
        }
    }
}

#[test]
fn the_manual_covers_every_command() {
    assert_eq!(
        ffroot("--version").stdout,
        format!("ffroot {}\n", env!("CARGO_PKG_VERSION"))
    );
    for line in [
        "--help",
        "man",
        "completions bash",
        "completions zsh",
        "completions fish",
    ] {
        let text = ffroot(line).stdout;
        for command in ["nonresidue", "unity", "generator", "solve", "batch"] {
            assert!(text.contains(command), "{line} lacks {command}");
        }
    }
}

#[test]
fn the_strict_method_builds_takes_or_names_its_roots_of_unity() {
    let strict = |command: &str| ffroot(&format!("{command} --method sze --strict"));
    let built = strict("nonresidue -F 382017330491721541 -r 3 --trace");
    assert!(
        built.stderr.contains("\n  §3.1 Schoof: ") && !built.stderr.contains("scan"),
        "{built:?}"
    );
    strict("solve -F 2^21*3^52+1 x^2-4x+3").prints(0, "1\n3\n");
    strict("ec-root -F 5 --curve 0,4 0,2").prints(0, "0,3\n3,1\n");
    strict("root -F babybear -n 5 --unity 5=645581151 32").prints(0, "2\n");
    for (run, cause) in [
        (
            strict("root -F babybear -n 5 32"),
            "order 5, and has no construction in this field; give",
        ),
        (
            strict("root -F babybear -n 5 --unity 5=2 32"),
            "does not have exactly that order",
        ),
        (strict("generator -F p224"), "outside the paper's class"),
        (ffroot("root -F 13 --strict 4"), "options of the method sze"),
        (
            ffroot("root --mod 15 --unity 2=14 4"),
            "options of the method sze",
        ),
    ] {
        assert!(run.code == Some(2) && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn a_primality_test_that_leaves_the_paper_warns() {
    let run = ffroot("prime 6*4099^2+1 --method sze");
    assert!(
        run.code == Some(0) && run.stderr.starts_with("ffroot: warning: r = 4099"),
        "{run:?}"
    );
    assert_eq!(ffroot("prime 2*3^5+1 --method sze").stderr, "");
}

#[test]
fn a_trace_without_the_paper_says_why_it_is_empty() {
    let run = ffroot("root -F 13 --trace 4 9");
    run.prints(0, "2\n3\n");
    assert_eq!(run.stderr.matches("add --method sze").count(), 1, "{run:?}");
}

#[test]
fn every_named_field_has_a_generator() {
    // The least primitive roots, from PARI. The kept primes of q-1 are checked as they are used.
    let least = [
        3, 10, 31, 3, 7, 7, 22, 6, 19, 3, 3, 2, 3, 3, 5, 15, 22, 2, 7, 5, 5, 11, 7, 2, 7, 2, 3, 7,
        2,
    ];
    assert_eq!(least.len(), ff_core::named::NAMES.len());
    for (name, least) in ff_core::named::NAMES.iter().zip(least) {
        ffroot(&format!("generator -F {name}")).prints(0, &format!("{least}\n"));
    }
    let q = ff_core::named::modulus("vesta").unwrap();
    ffroot(&format!("order -F {q} 5")).prints(0, &format!("{}\n", q - 1u8));
}

#[test]
fn a_count_is_given_in_json() {
    ffroot("solve -F 13 --json --count x^2-1")
        .prints(0, "{\"count\":\"2\",\"roots\":[[\"1\",1],[\"12\",1]]}\n");
}

#[test]
fn a_wrong_factor_that_is_not_needed_gets_one_warning() {
    for (line, answer) in [("root -F 13 4 9", "2\n3\n"), ("solve -F 13 x-1", "1\n")] {
        for factor in ["5", "0"] {
            let run = ffroot(&format!("{line} --factors 3,{factor}"));
            run.prints(0, answer);
            assert!(
                run.stderr
                    .starts_with(&format!("ffroot: warning: {factor} is no factor"))
            );
            assert_eq!(run.stderr.lines().count(), 1);
        }
        let json = ffroot(&format!("{line} --factors 5 --json"));
        assert!(json.stdout.contains("\"warning\":\"5 is no factor"));
        assert_eq!(ffroot(&format!("{line} --factors 2,3")).stderr, "");
    }
}

#[test]
fn the_commands_are_listed_and_their_help_wraps() {
    ffroot("").refuses("root, nonresidue, unity");
    for command in ["root", "generator", "prime", "search"] {
        let mut help = std::process::Command::new(crate::FFROOT);
        let help = crate::Run::of(help.args([command, "--help"]).env("COLUMNS", "60"), b"");
        assert!(help.stdout.lines().all(|line| line.len() <= 60), "{help:?}");
    }
}
