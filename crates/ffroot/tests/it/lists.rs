//! Lists and tables as programs print them and spreadsheets save them, and their second readings.

use crate::{Run, run};

/// Runs the blank-separated words of `command` on `input`.
fn piped(command: &str, input: &str) -> Run {
    run(&command.split(' ').collect::<Vec<_>>(), input)
}

/// Checks the answer, and that standard error is empty or else has one line with `told`.
#[track_caller]
fn check(run: &Run, stdout: &str, told: &str) {
    assert_eq!(run.stdout, stdout, "{run:?}");
    let lines = usize::from(!told.is_empty());
    assert!(
        run.stderr.lines().count() == lines && run.stderr.contains(told),
        "{told}: {run:?}"
    );
}

/// The numbers 10, 2, 4, 1.
const LISTS: [&str; 17] = [
    "[10, 2, 4, 1]",
    "[10 2 4 1]",
    "(10, 2, 4, 1)",
    "{10,2,4,1}",
    "(10 2 4 1)",
    "10, 2, 4, 1,",
    "10;2;4;1",
    "10\t2\t4\t1",
    "[10, 2, 4, 1]~",
    "[10, 2, 4, 1];",
    r#"["10", "2", "4", "1"]"#,
    "['10', '2', '4', '1']",
    "(Mod(10, 17), 2^1, (1+1)*2, 0x1)",
    "-7 2 -13 1",
    "%3 = [10, 2, 4, 1]",
    "Out[3]: array([10,  2,  4,  1])",
    "xs = [10.0, 2., 4, 1]",
];
const COLUMNS: [&str; 6] = [
    "\"10\"\n\"2\"\n\"4\"\n\"1\"\n",
    "10,\n2,\n4,\n1,\n",
    "10;;\n2;;\n;;\n4;;\n1;;\n",
    "{\n 10, 2,\n 4, 1,\n};\n",
    "(10,\n 2, 4,\n Mod(1, 17))\n",
    "'10\n=\"2\"\n4\n1\n",
];
/// Their roots modulo 17, and the root of the polynomial.
const ROOTS: &str = "none\n6\n2\n1\n";
const SOLUTION: &str = "1\n";

#[test]
fn a_list_reads_the_same_in_each_form_and_place() {
    for (command, answer) in [("root", ROOTS), ("solve", SOLUTION)] {
        for list in LISTS {
            check(&run(&[command, "-F", "17", list], ""), answer, "");
        }
        for file in LISTS.into_iter().chain(COLUMNS) {
            check(&run(&[command, "-F", "17"], file), answer, "");
        }
    }
    check(&piped("solve --mod 17 [10,2,4,1]", ""), SOLUTION, "");
    check(&piped("order -F 17 [16,4]", ""), "2\n4\n", "");
    check(&piped("root -F 17 --all [4,1]", ""), "2 15\n1 16\n", "");
    check(&piped("generator -F 31 --factors {3;5}", ""), "3\n", "");
    check(
        &piped("solve -F 17 --descending [1,4,2,10]", ""),
        SOLUTION,
        "",
    );
    check(
        &piped("solve -F 17 --descending", "1\n4\n2\n10"),
        SOLUTION,
        "",
    );
}

#[test]
fn a_heading_is_skipped_with_a_note() {
    for heading in [
        "value",
        "x",
        "Index",
        "\"a_i\"",
        "Table 1: März, by size",
        "sep=;",
    ] {
        for data in ["10\n2\n4\n1", "-7\n-15\n4\n1", "[10, 2, 4, 1]"] {
            let file = format!("{heading}\n\n{data}\n");
            check(&piped("root -F 17", &file), ROOTS, "line 1");
            check(&piped("solve -F 17", &file), SOLUTION, "as a heading");
        }
    }
    check(
        &piped("prime", "n\n\"7\"\n[11, 12]\n"),
        &piped("prime 7 11 12", "").stdout,
        "heading",
    );
}

#[test]
fn in_an_extension_a_name_is_a_heading_unless_it_is_used_again() {
    let itself = "root -F 7^2 --modulus z^2+1 -n 1";
    check(&piped(itself, "alpha\n3\n(1, 2)\n"), "3\n15\n", "heading");
    check(&piped(itself, "alpha\nalpha^2\n"), "7\n6\n", "");
    check(&piped(itself, "z\n3\n"), "7\n3\n", "");
    check(&piped(itself, "[(1, 2), z]"), "15\n7\n", "");
}

#[test]
fn a_column_is_chosen_by_name_or_place() {
    let rows = "note,C,i\n\"a, \"\"b\"\"\",10,0\n,2,1\n\"two\nlines\",4,2\n,,\n#3,\"1\",3\n";
    for table in [
        rows.to_owned(),
        rows.replace(',', ";"),
        rows.replace(',', "\t"),
        format!("The value of c\n\n{rows}"),
        "# i c\n0   10\n1    2\n2    4\n3    1\n".to_owned(),
        "| c |\n|---|\n| 10 |\n| 2 |\n| 4 |\n| 1 |\n".to_owned(),
    ] {
        check(&piped("root -F 17 --column c", &table), ROOTS, "");
        check(&piped("solve -F 17 --column c", &table), SOLUTION, "");
    }
    check(&piped("root -F 17 --column 2", rows), ROOTS, "heading");
    check(&piped("root -F 17 --column 2", "1,2\n3,4\n"), "6\n2\n", "");
    check(
        &piped("prime --column n", "i;n\n1;7\n2;9\n"),
        &piped("prime 7 9", "").stdout,
        "",
    );
    for (table, cause) in [
        ("a,b\n1,2\n", "'a,b' has no one column 'c'"),
        ("c,c\n1,2\n", "no one column"),
        ("a,c\n1,\n", "line 2: column 'c': the cell is empty"),
        ("a,c\n1,2,345\n", "line 2: the row has 3 cells"),
        ("a,c\n\n1,\"2,345\"\n", "line 3: value '2,345'"),
        ("a,c\n1,#N/A\n", "line 2"),
        ("a,c\n1,pending\n2,4\n", "line 2"),
        ("a,c\n\"1,2\n3,4\n", "never closed"),
    ] {
        piped("root -F 17 --column c", table).refuses(cause);
    }
}

#[test]
fn what_may_be_a_table_or_one_number_gets_no_answer() {
    for (file, cause) in [
        ("4,9\n16,25\n", "--column"),
        ("4 9\n16 25\n", "--column"),
        ("1,234\n", "comma"),
        ("1 234\n", "operator"),
        ("1,5;2,5\n", "1,5"),
        ("value\n", "value 'value'"),
        ("NaN\n4\n", "line 1"),
        ("fade\n4\n", "line 1"),
        ("Mod(4, 19)\n4\n", "line 1"),
    ] {
        let run = piped("root -F 17", file);
        run.refuses(cause);
        assert_eq!(run.stdout, "");
    }
    let run = piped("solve -F 17", "id,value\n1,4\n");
    assert!(
        run.code == Some(2) && run.stderr.contains("--column"),
        "{run:?}"
    );
    piped("root -F 17 1,234", "").refuses("comma");
}

#[test]
fn a_formula_in_a_file_has_any_unknown() {
    for file in ["t^2 - 4", "-4\n+ y^2", "13 +\nx^2", "\"x^2 - 4\""] {
        check(&piped("solve -F 17", file), "2\n15\n", "");
    }
    check(
        &piped("solve -F 17", "Polynomial\nx^2 - 4"),
        "2\n15\n",
        "heading",
    );
}

#[test]
fn a_second_reading_gets_one_warning_and_the_released_answer() {
    let root = "root -F 103 -n 1";
    for (command, input, answer, told) in [
        (root, "50 -1\n7 -3\n", "49\n4\n", "two columns"),
        (root, "2^3\t+1\n", "9\n", "two columns"),
        (root, "7\t(3)\n", "21\n", "two columns"),
        (root, "2024-11-15\n", "41\n", "a date"),
        (root, "(103 - 3) // 4\n", "100\n", "'// 4' is skipped"),
        (root, "4\n#N/A\n#DIV/0!\n9\n", "4\n9\n", "spreadsheet"),
        (root, "1,2,\n3,4,\n", "1\n2\n3\n4\n", "2 rows of 2"),
        ("solve -F 17", "x^2 - 4 // x", "2\n15\n", "'// x'"),
        ("solve -F 17", "x\n-6\n-1\n", "7\n", "column of coeff"),
        ("solve -F 17", "1,234", "13\n", "one number"),
        ("solve -F 17", "2  -3 1", "1\n2\n", "FLINT"),
        ("solve -F 3", "2 3  2 1", "2\n", "and the modulus"),
        ("prime", "12\t+1\n", "12+1 is prime\n", "two columns"),
        (
            "prime",
            "10:M:1:2:257\n3 1\n",
            "3*2^1+1 is prime\n",
            "letter",
        ),
        (
            "root -F 103 --column 2",
            "a,4\nTotal,4",
            "2\n2\n",
            "a total",
        ),
        (
            "ec-root -F 103 --curve 2,3 -n 7 --decide inf",
            "",
            "no\n",
            "affine",
        ),
    ] {
        let run = piped(command, input);
        check(&run, answer, told);
        assert!(run.stderr.starts_with("ffroot: warning: "), "{run:?}");
    }
    for clean in [
        "50 - 1",
        "49 # 7 squared",
        "# 2024-03-05\n49",
        "####\n49",
        "2^6 -15",
    ] {
        check(&piped(root, clean), "49\n", "");
    }
    check(&piped("solve -F 17", "2 -3 1"), "1\n2\n", "");
    check(
        &piped("prime", "10:P:1:2:257\n3\t1\n"),
        "3*2^1+1 is prime\n",
        "",
    );
}

/// Which of the replies have a warning.
fn warned(run: &Run) -> Vec<bool> {
    run.stdout
        .lines()
        .map(|reply| reply.contains("\"warning\":"))
        .collect()
}

#[test]
fn in_json_a_warning_goes_with_its_own_reply() {
    let replies = piped(
        "root -F 103 --json",
        &format!("{}50 -1\n4\n", "4\n".repeat(9)),
    );
    assert_eq!(warned(&replies), Vec::from_iter((0..11).map(|i| i == 9)));
    assert_eq!(
        warned(&run(&["root", "-F", "103", "--json", "4", "50 -1"], "")),
        [false, true]
    );

    let requests = [
        (r#""op":"root","n":2,"a":4,"poly":"x^2+1""#, true),
        (r#""op":"root","n":2,"a":4,"poly":"x^2+1""#, true),
        (r#""op":"root","n":2,"a":4,"r":3"#, true),
        (r#""op":"root","n":2,"a":4,"factors":[5]"#, true),
        (r#""op":"solve","coeffs":[1,1],"factors":[5]"#, true),
        (
            r#""op":"root","n":2,"a":4,"factors":"2,3","id":1,"note":null,"one":false"#,
            false,
        ),
    ];
    let lines = requests.map(|(keys, _)| format!("{{\"field\":13,{keys}}}\n"));
    let replies = piped("batch", &lines.concat());
    assert_eq!(warned(&replies), requests.map(|(_, warns)| warns));
    assert_eq!(replies.stderr.lines().count(), 2, "{replies:?}");
}

#[test]
fn a_point_reads_the_same_in_each_form() {
    // The base point of P-224, from SEC 2.
    let x = "b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21";
    let y = "bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34";
    let itself = "ec-root --curve secp224r1 -n 1 --hex";
    let full = format!("04{x}{y}");
    let bytes = Vec::from_iter((0..57).map(|i| &full[2 * i..][..2]));
    let wrapped = Vec::from_iter(bytes.chunks(15).map(|line| line.join(":"))).join(":\n    ");
    for point in [
        "G".into(),
        format!("02{x}"),
        format!("0x02{}", x.to_uppercase()),
        format!("06{x}{y}"),
        format!("0x{x} 0x{y}"),
        format!("\"0x{x}\";\"0x{y}\""),
        full.clone(),
        wrapped,
    ] {
        let answer = format!("0x{x},0x{y}\n");
        check(&piped(itself, &point), &answer, "");
        let args = Vec::from_iter(itself.split(' ').chain([&*point]));
        check(&run(&args, ""), &answer, "");
    }
    let negative = piped("ec-root --curve p224 -n -1 --hex G", "").stdout;
    check(&piped(itself, &format!("03{x}")), &negative, "");
    for (point, cause) in [
        (format!("07{x}{y}"), "not on the curve"),
        (format!("04{x}{x}"), "not on the curve"),
        (format!("02{x}00"), "56 hexadecimal digits"),
        (format!("02{}", "f".repeat(56)), "below the order"),
    ] {
        piped(itself, &point).refuses(cause);
    }
    piped("ec-root -F 103 --curve 2,3 G", "").refuses("named curve");
}

#[test]
fn several_points_get_a_line_each() {
    let halve = "ec-root -F 5 --curve 0,4";
    check(&piped(halve, "0,2\n"), "0,3\n3,1\n", "");
    check(
        &piped(halve, "x,y\n0,2\n1,0\n00\n"),
        "0,3 3,1\nnone\n1,0\n",
        "heading",
    );
    check(
        &piped(&format!("{halve} --decide"), "0,2\n1,0"),
        "yes\nno\n",
        "",
    );
}
