//! Numbers, fields and formulas as other programs print them, and their second readings.

use crate::{Run, run};

const AES: &str = "-F 2^8 --modulus 0x11b";
const F121: &str = "-F 11^2 --modulus z^2+1";

/// Runs the blank-separated words of `command`, and then `text` as one argument.
fn given(command: &str, text: &str) -> Run {
    let words: Vec<_> = command.split(' ').chain([text]).collect();
    run(&words, "")
}

/// Checks the words of the answer, and that there is one warning with `told`, or else none.
#[track_caller]
fn check(run: &Run, answer: &str, told: &str) {
    let words: Vec<_> = run.stdout.split_whitespace().collect();
    let warnings = Vec::from_iter(run.stderr.lines().filter(|line| line.contains("warning")));
    assert!(
        words.join(" ") == answer
            && matches!(run.code, Some(0 | 1))
            && warnings.len() == usize::from(!told.is_empty())
            && warnings.concat().contains(told),
        "{answer}, {told}: {run:?}"
    );
}

/// `text` gives `answer` as an argument, on standard input, and under `key` of a batch request.
#[track_caller]
fn check_everywhere(op: &str, ring: &str, text: &str, answer: &str, told: &str) {
    let (command, keys) = match op {
        "root" => (format!("root -n 1 {ring}"), r#""n":1,"a""#),
        _ => (format!("solve {ring}"), r#""coeffs""#),
    };
    check(&given(&command, text), answer, told);
    let words: Vec<_> = command.split(' ').collect();
    check(&run(&words, format!("{text}\n")), answer, told);

    let options = ring.replace("-F", "--field").replace("--", "");
    let options: Vec<_> = options.split(' ').map(|word| format!("{word:?}")).collect();
    let members = Vec::from_iter(options.chunks(2).map(|pair| pair.join(":"))).join(",");
    let reply = run(
        &["batch"],
        format!(r#"{{"op":"{op}",{members},{keys}:{text:?}}}"#),
    )
    .stdout;
    let (values, warning) = reply.split_once("\"warning\"").unwrap_or((&reply, ""));
    let has_answer = (answer.split_whitespace()).all(|n| values.contains(&format!("\"{n}\"")));
    assert!(
        has_answer && warning.is_empty() == told.is_empty() && !values.contains("error"),
        "{text}: {reply}"
    );
}

#[test]
fn elements_read_the_same_everywhere() {
    let gaussian = "-F 103^2 --modulus u^2+1";
    let (elements, mod_p) = (
        &*format!("{AES} --integers elements"),
        &*format!("{F121} --integers mod-p"),
    );
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "-F 103",
            "52",
            &[
                "1/2",
                "2^-1",
                "2**(-1)",
                "2⁻¹",
                "\\frac{1}{2}",
                "1/Mod(2, 103)",
                "52.0",
            ],
        ),
        (
            "-F 103",
            "52",
            &[
                "(103+1)//2",
                "$\\frac{3}{6}$",
                "a = 155 mod 103",
                "GF(52, order=103)",
            ],
        ),
        (
            "-F 103",
            "36",
            &[
                "7^(2^100)",
                "%2 = Mod(36, 104-1)",
                "3.6e+01",
                "9<<2",
                "3#^2",
            ],
        ),
        (
            "--mod 15",
            "8",
            &["1/2", "2^(4*10^30-1)", "Mod(8, 3*5)", "23 (mod 15)"],
        ),
        (
            "-F p256",
            "18446744069414584321",
            &["ffffffff00000001", "ff:ff:ff:ff:\n 00:00:00:01"],
        ),
        (
            gaussian,
            "415",
            &[
                "3+4*u",
                "3+4z",
                "4*alpha+3",
                "4α + 3",
                "3 + 4i",
                "4*x+3",
                "(3, 4)",
            ],
        ),
        (
            gaussian,
            "415",
            &[
                "4*z2 + 3",
                "4*F.1 + 3",
                "(6+8u)/2",
                "Mod(4*a+3, a^2+1)",
                "415",
            ],
        ),
        (
            AES,
            "202",
            &[
                "1/0x53",
                "0x53^-1",
                "(z^6+z^4+z+1)^-1",
                "GF(202, order=2^8)",
                "0xc0+0x0a",
            ],
        ),
        (
            elements,
            "193",
            &["0x57*0x83", "87*131", "0x50*0x83 + 7*0x83", "0xc0 + z^0"],
        ),
        (mod_p, "1", &["12", "5+7", "0x0c", "3*4 + 11*z", "10^20"]),
        (F121, "1", &["2^10", "2^(10^30)", "(5+7)/1"]),
    ];
    for (ring, answer, texts) in cases {
        for text in *texts {
            check_everywhere("root", ring, text, answer, "");
        }
    }
}

#[test]
fn polynomials_read_the_same_everywhere() {
    let congruences = &[
        "f = x^2 - 4;",
        "f(t) := t^2 - 4",
        "%3 = Mod(1, 17)*y^2 + Mod(13, 17)",
        "x^2 + 17xMod(1, 17) = 4",
        "$x^{2} - \\frac{8}{2}$",
        "\\left(x-2\\right)\\left(x+2\\right) \\equiv 0 \\pmod{17}",
        "x² ≡ 4 (mod 17)",
        "x^2/4 = 1 mod 17",
        "Poly(x**2 - 4, x, modulus=17)",
        "Poly(t**2 - 4, t, domain='ZZ')",
        "Poly(x^2 + 13, GF(17))",
        "1.0*x**2 - 4.0",
        "Eq(x**2, 4)",
        "x^2 = 4 (mod 17).",
        "$$\nx^2 \\equiv 4\n\\pmod{17}\n$$",
        "%1 = [-4, 0, 1]",
        "f = [-4, 0, 1];",
        "-1/2 0 1/8",
    ][..];
    let cases: &[(&str, &str, &[&str])] = &[
        ("-F 17", "2 15", congruences),
        ("--mod 17", "2 15", congruences),
        (
            "-F 17",
            "3",
            &[
                "f = 3",
                "(x+1)/(x-1) = 2",
                "1/(1+1/x) = 3/4",
                "(x^2-x-6)/(x+2)",
            ],
        ),
        ("-F 17", "2 9", &["x + x^-1 = 11", "x^2/x + 1/x = 11"]),
        ("-F 17", "", &["x^2/x", "1/x"]),
        (
            "-F 2^4 --modulus x^4+x+1",
            "8 11",
            &[
                "x^2 + a^4*x + a^10",
                "x^2 + \\alpha^4 x + \\alpha^{10}",
                "t^2 + z^4*t + z^10",
                "y^2 + x^4*y + x^10",
                "y^2 + w^4*y + w^10",
                "f = x^2 + ax + x + a^10",
                "x^2 + 0x3*x + 0x7",
                "Poly(x^2 + 3x + 7, GF(2^4))",
            ],
        ),
        (
            F121,
            "5 7",
            &[
                "(x-5)*(x-7)",
                "x^2 - 12*x + 35 mod 11",
                "x^2 - Mod(12, 11)*x + 35",
            ],
        ),
    ];
    for (ring, answer, texts) in cases {
        for text in *texts {
            check_everywhere("solve", ring, text, answer, "");
        }
    }
}

#[test]
fn a_second_reading_keeps_the_answer_and_warns() {
    for (op, ring, text, answer, told) in [
        ("solve", F121, "x^2 - 12*x + 35", "", "--integers"),
        ("solve", F121, "x - 3*5", "15", "number 15"),
        ("solve", F121, "x = 12*z", "11", "12 is read as 1 modulo 11"),
        ("root", F121, "5+7", "12", "number 12"),
        ("root", AES, "0x53*z", "2", "83 is read as 1 modulo 2"),
        ("root", AES, "0x57+0x83", "218", "combined as integers"),
        ("root", AES, "1/3", "246", "3 is read as the element"),
        ("solve", AES, "x + 0x03*0x07", "21", "combined as integers"),
        ("solve", AES, "x + y", "2", "may be a variable"),
        ("root", AES, "1 + i", "3", "square is not -1"),
        ("solve", AES, "z^2+z+1", "", "no unknown"),
        ("solve", "--mod 15", "X^2 + x + 1", "", "both cases"),
        ("solve", "-F 13", "x^2 != 4", "2 11", "factorial"),
        ("root", "-F 103", "0101", "101", "leading zero"),
        ("root", AES, "00000101", "101", "leading zero"),
        ("root", "--mod 100", "3 (0x3)", "9", "product"),
        ("root", "-F 103", "1.000", "1", "thousands"),
        ("root", "-F p256", "1.23457E+11", "123457000000", "rounded"),
        ("root", "-F p256", "12:30", "4656", "time"),
    ] {
        check_everywhere(op, ring, text, answer, told);
    }
    check(&given("root -F 103 8 -n", "3 (0x3)"), "60", "product");
    check(&given("root 4 --mod", "015"), "2", "leading zero");
    check(&given("prime", "013"), "13 is prime", "leading zero");
    let torsion = format!("ec-root {F121} inf --curve");
    check(&given(&torsion, "10,0"), "0,0 1,0 10,0", "");
    assert!(given(&torsion, "21,0").stderr.contains("21 is read as"));
}

#[test]
fn each_reply_has_its_own_warning_and_standard_error_has_one() {
    let has_warning = |run: &Run| Vec::from_iter(run.stdout.lines().map(|l| l.contains("warn")));
    let request =
        |field, a| format!("{{\"op\":\"root\",\"field\":\"{field}\",\"n\":2,\"a\":\"{a}\"}}\n");
    let values = [(13, "4"), (13, "9"), (13, "04"), (13, "4"), (13, "09")];
    let lines = values.map(|(_, a)| format!("{a}\n")).concat();
    let requests = values.map(|(p, a)| request(p.to_string(), a)).concat();
    for run in [
        run(&["root", "-F", "13", "--json"], lines),
        run(&["batch"], requests),
    ] {
        assert_eq!(has_warning(&run), [false, false, true, false, true]);
        assert_eq!(run.stderr.lines().count(), 1);
    }
    let shared = given("root -F 13 --json 4 9 -n", "02");
    assert_eq!(has_warning(&shared), [true; 2]);
    let kept_field = run(&["batch"], request("013".into(), "4").repeat(3));
    assert_eq!(has_warning(&kept_field), [true; 3]);
    let chosen = run(
        &["batch", "--integers", "mod-p"],
        request("7^2".into(), "11").repeat(3),
    );
    assert_eq!(chosen.stdout.matches("\"root\":\"2\"").count(), 3);
}

#[test]
fn a_file_of_candidates_takes_every_form_of_integer() {
    let file =
        "prime:\n    00:ff:ff:ff:\n    ff:00:00:00:01\n(3**13-1) // 2\n11#+1\np = (3<<5)+1;\n";
    let verdicts =
        "18446744069414584321 is prime (3^13-1)/2 is prime 11#+1 is prime 3*2^5+1 is prime";
    check(&run(&["prime"], file), verdicts, "");
    let leading_first = run(&["solve", "-F", "17", "--descending"], "f = [1, -3]\n");
    check(&leading_first, "3", "");
}

#[test]
fn fields_have_many_spellings() {
    for field in [
        "GF(256)",
        "GF(2, 8)",
        "GF(16^2)",
        "GF(2^8, \"a\")",
        "F256",
        "𝔽₂₅₆",
        "$\\mathbb{F}_{2^8}$",
        "galois.GF(2**8, irreducible_poly='x^8 + x^4 + x^3 + x + 1')",
        "K.<a> = GF(2^8, modulus=[1,1,0,1,1,0,0,0,1])",
        "F<a> := FiniteField(2, 8);",
        "Finite Field in a of size 2^8",
    ] {
        check(&given("root -n 1 a^8 -F", field), "27", "");
    }
    for field in ["F103", "Z/103Z", "p = 103", "GF(206/2)", "00:00:00:67"] {
        check(&given("root -n 1 -1 -F", field), "102", "");
    }
    for m in ["Z/64Z", "Zmod(2^6)", "1<<6", "2^7/2"] {
        check(&given("root -n 1 -1 --mod", m), "63", "");
    }
    for modulus in [
        "[1 1 0 0 1]",
        "Poly(x^4 + x + 1, GF(2))",
        "m = t^4+t+1",
        "Conway",
    ] {
        check(&given("root -F 2^4 z --modulus", modulus), "5", "");
    }
}

/// From Lübeck's tables. Each is shown by what z^k reduces to.
#[test]
fn conway_polynomials_are_the_published_ones() {
    for (p, k, tail) in [
        (2, 6, "z^4+z^3+z+1"),
        (2, 8, "z^4+z^3+z^2+1"),
        (2, 12, "z^7+z^6+z^5+z^3+z+1"),
        (2, 16, "z^5+z^3+z^2+1"),
        (2, 67, "z^5+z^2+z+1"),
        (3, 6, "z^4+2*z^2+z+1"),
        (7, 2, "z+4"),
        (5, 4, "z^2+z+3"),
    ] {
        let command = format!("root -n 1 --poly --modulus conway -F {p}^{k}");
        check(&given(&command, &format!("z^{k}")), tail, "");
    }
    given("root 1 --modulus conway -F", "2^1000").refuses("limit");
}

#[test]
fn only_elements_are_printed_as_polynomials() {
    let field = "-F 103^2 --modulus z^2+1 --poly";
    check(
        &given(&format!("root {field} --all"), "3+4z"),
        "z+2 102*z+101",
        "",
    );
    check(
        &given(&format!("solve {field} --json"), "x-z"),
        r#"{"roots":[["z",1]]}"#,
        "",
    );
    check(&given(&format!("order {field}"), "z+2"), "10608", "");
    check(&given("root -F 103 --poly", "4"), "2", "");
}

#[test]
fn a_curve_may_be_its_equation() {
    for (coefficients, equation) in [
        ("2,3", "E: y² = x³ + 2x + 3 (mod 103)"),
        ("2,3", "2x^3 + 4x + 6 = 2y^2"),
        (
            "2,3",
            "Elliptic Curve defined by y^2 = x^3 + 2*x + 3 over Finite Field of size 103",
        ),
        ("1,2,3,4,5", "y^2 + xy + 3y = x^3 + 2x^2 + 4x + 5"),
        ("0,3,0,2,0", "y**2 - x*(x+1)*(x+2)"),
        ("-1/3,2/5", "y^2 = x^3 - x/3 + 2/5"),
    ] {
        let points = |curve| given("ec-root -F 103 -n 210 inf --curve", curve).stdout;
        assert!(points(equation).contains(','), "{equation}");
        assert_eq!(points(equation), points(coefficients), "{equation}");
    }
    let binary = |curve| given("ec-root -F 2^4 -n 4 inf --curve", curve).stdout;
    assert!(binary("1,z^4,0,0,1").contains(','));
    assert_eq!(
        binary("y^2 + x*y = x^3 + a^4*x^2 + 1"),
        binary("1,z^4,0,0,1")
    );
}

#[test]
fn what_has_no_one_meaning_is_refused() {
    let curve = "ec-order -F 103 --curve";
    for (command, text, cause) in [
        ("prime", "7/2", "remainder"),
        ("root -F 13 4 -n", "1/2", "remainder"),
        ("root -F 13", "26/13", "by zero"),
        ("root -F 13", "0^-1", "by zero"),
        ("root --mod 15", "1/3", "no inverse"),
        ("root -F 13", "Mod(4, 17)", "another ring"),
        ("root -F 13", "x² = 4", "an ="),
        ("root -F 13", "GF(13)", "element"),
        ("root -F 3^2", "Mod(a, a^2+a+2)", "another ring"),
        ("root -F 7^2", "(1, 2, 3)", "2 coordinates"),
        ("root -F 7^2", "a + b", "second name"),
        ("root -F 7^2", "49", "--integers"),
        ("root -F 2^8", "1b", "0x"),
        ("root 4 -F", "GF(12)", "composite"),
        ("root 4 -F", "Z/9Z", "two readings"),
        ("root 4 -F", "GF(4, impl='givaro')", "not known"),
        ("solve -F 13", "x^2 = 4 mod 17", "another ring"),
        ("solve -F 2^8", "x^2 = 1 mod 2^8", "another ring"),
        ("solve -F 13", "Poly(x^2 + 1, GF(13^2))", "another ring"),
        ("solve -F 13", "1/2x", "unclear"),
        ("solve -F 13", "1/(x-x)", "by zero"),
        ("solve -F 7^2", "x + a + z", "too many"),
        ("solve --mod 15", "x + 1/x", "divides by the unknown"),
        ("factor -F 13", "x + 1/x", "divides by the unknown"),
        ("root -F 2^8", "0x1G", "0x"),
        (curve, "b=3,a=2", "by place"),
        ("ec-root -F 103 --curve a=2,b=3", "y=101,x=12", "by place"),
        (curve, "3y^2 = x^3 + x", "Weierstrass"),
        (curve, "y^2 = x^4 + x^3 + 1", "Weierstrass"),
        (curve, "y^2 + x^2*y = x^3 + 1", "Weierstrass"),
    ] {
        given(command, text).refuses(cause);
    }
    let fractions = Vec::from_iter((1..2000).map(|n| format!("1/(x+{n})"))).join("+");
    given("solve -F p256", &fractions).refuses("past the limit");
}
