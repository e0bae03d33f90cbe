//! Files and pasted text, in the forms that people have them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{FFROOT, run};

/// `text` as various programs would save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let texts = [
        windows.clone(),
        text.replace('\n', "\r"),
        text.trim_end().to_owned(),
        format!(
            "# naïve 𝔽 remark\n\n\t{}",
            text.replace('\n', " \n\n// remark\n\t")
        ),
        format!("{text}\x1a"),
    ];
    let mut forms = Vec::from(texts.map(String::into_bytes));
    for text in [&windows, text, &format!("# 𝔽\n{text}")] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(
            text.chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
        );
    }
    forms.push([b"# caf\xe9\n", text.as_bytes()].concat());
    forms
}

#[test]
fn every_saved_form_reads_the_same() {
    let request = "{\"op\":\"unity\",\"field\":\"13\",\"n\":\"2\"}\n";
    let cases: [(&[&str], &str, &str); 3] = [
        (&["root", "-F", "13"], "4\n2\n0xA\n", "2\nnone\n6\n"),
        (&["solve", "-F", "13"], "-5\n0\n0\n1\n", "7\n8\n11\n"),
        (
            &["batch"],
            &request.repeat(2),
            &"{\"value\":\"12\"}\n".repeat(2),
        ),
    ];
    for (args, input, stdout) in cases {
        for form in saved_forms(input) {
            run(args, form).prints(0, stdout);
        }
    }
}

#[test]
fn characters_and_line_breaks_may_straddle_reads() {
    let text = "−1 # 𝔽𝔽\r\n".repeat(20_000) + "y";
    for input in [
        text.clone().into_bytes(),
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        let run = run(&["root", "-F", "13"], input);
        run.refuses("line 20001");
        assert_eq!(run.stdout, "5\n".repeat(20_000));
    }
}

#[test]
fn pasted_text_reads_the_same() {
    for field in ["GF(13)", " gf( 13 ) ", "F_{13}", "0XD", "2⁴ − 3", "13^1"] {
        run(&["root", "-F", field, "−1"], "").prints(0, "5\n");
    }
    for field in [
        "BabyBear",
        "BLS12_381_FR",
        "P-256",
        "GF(goldilocks)",
        "GF(7**2)",
        "11²",
    ] {
        run(&["root", "-F", field, "4"], "").prints(0, "2\n");
    }
    for polynomial in [
        "3x^2 - 12",
        "3·X² − 12",
        "3*x**2 + 0x + 1",
        "3(t-2)(t+2)",
        "3x^{2} == 1_2",
    ] {
        run(&["solve", "-F", "13", polynomial], "").prints(0, "2\n11\n");
    }
    for point in ["[0, 2]", "(0 : 2 : 1)", "(0, −3)", "(1-1),(1+1)"] {
        run(&["ec-root", "-F", "5", "--curve", "[0, 4]", point], "").prints(0, "0,3\n3,1\n");
    }
    for point in ["(0 : 1 : 0)", "[0]", "INF"] {
        run(&["ec-root", "-F", "5", "--curve", "0,4", point], "").prints(0, "1,0\n");
    }
    run(
        &["root", "-F", "p256"],
        "1522\\\n  7\\\r\n56 \\\\ PARI's remark\n",
    )
    .prints(0, "1234\n");
}

#[test]
fn pari_residues_are_read_in_their_own_field() {
    run(&["root", "-F", "13", "Mod(4, 13)"], "").prints(0, "2\n");
    let cubic = "Mod(1, 13)*x^3 + Mod(8, 13)";
    run(&["solve", "-F", "13", cubic], "").prints(0, "7\n8\n11\n");
    for file in [
        cubic,
        "[Mod(8, 13), 0, 0, Mod(1,13)]",
        "Mod(8, 13)\n0\n0\n1",
    ] {
        run(&["solve", "-F", "13"], file).prints(0, "7\n8\n11\n");
    }
    let (curve, point) = ("[Mod(0, 5), Mod(4, 5)]", "[Mod(0, 5), Mod(2, 5)]");
    run(&["ec-root", "-F", "5", "--curve", curve, point], "").prints(0, "0,3\n3,1\n");
    let modulus = "Mod(1, 3)*z^2 + Mod(1, 3)";
    run(&["root", "-F", "3^2", "--modulus", modulus, "2"], "").prints(0, "3\n");
    let sum = "Mod(2, 3) + Mod(2, 3)";
    run(&["root", "-F", "3^2", "--modulus", modulus, sum], "").prints(0, "1\n");
    for (value, cause) in [
        ("Mod(4, 169)", "another ring"),
        ("Mod(4)", "with its p"),
        ("Mod(1)+(3, 13)", "with its p"),
    ] {
        run(&["root", "-F", "13", value], "").refuses(cause);
    }
}

#[test]
fn a_polynomial_file_has_several_layouts() {
    let solve = |file: &str| run(&["solve", "-F", "13", "--file", "-"], file);
    for file in [
        "[-5, 0, 0, 1]",
        "[8 0 0 1]",
        "-5\t0\t0\t1",
        "[\n8,\n0, 0,\n1\n]",
        "8, 0,\n0, 1",
        "x^3\n - 5",
        "2^3\n0\n0x0\n1 + 0",
    ] {
        solve(file).prints(0, "7\n8\n11\n");
    }
    for (file, cause) in [
        ("", "no polynomial"),
        ("0 8\n3 1\n", "line 2"),
        ("8\n1,000\n", "comma"),
        ("1 000\n1\n", "operator"),
        ("[8, 0, 0", "never closed"),
        ("8,,1", "no number"),
        ("x+1\nx+2\n", "one polynomial"),
    ] {
        solve(file).refuses(cause);
    }
}

#[test]
fn a_bad_line_is_named_after_the_answers_before_it() {
    for (input, cause) in [
        (&b"4\n\n13%\n9\n"[..], "line 3: value '13%'"),
        (b"4\n2\xd72\n", "UTF-8"),
    ] {
        let run = run(&["root", "-F", "13"], input);
        run.refuses(cause);
        assert_eq!(run.stdout, "2\n");
    }
}

#[test]
fn blocks_give_the_same_roots_as_brute_force() {
    let least_root = |a: u64| (0..769).find(|x| x * x % 769 == a % 769);
    let input: String = (0..20_000).map(|a| format!("{a}\n")).collect();
    let roots =
        (0..20_000).map(|a| least_root(a).map_or("none\n".to_owned(), |x| format!("{x}\n")));
    run(&["root", "-F", "769"], input).prints(0, &roots.collect::<String>());
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let request = "{\"op\":\"unity\",\"field\":13,\"n\":2}\n\n";
    for (args, line, answer) in [
        ("root -F 13", "4\n", "2"),
        ("batch", request, "{\"value\":\"12\"}"),
    ] {
        let mut command = Command::new(FFROOT);
        command
            .args(args.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for _ in 0..5 {
            stdin.write_all(line.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}
